//! The exact nearest neighbours, among a fixed set of points, of points from outside that set.

use super::screen::Screen;
use super::tree::{Search, Tree};
use super::{
    MAX_POINTS_WITHOUT_TREE, Neighbour, TREE_COST, distances_per_search, sort_nearest_first,
};
use crate::linear::cloud::{Cloud, squared_distance};

/// A query's coordinate is moved to at most this many times the points' extent from them, which keeps
/// its distances within single precision.
const FARTHEST: f64 = 1e3;

/// Points that are ready to be searched.
pub struct Index<'a> {
    points: &'a Cloud,
    count: usize,
    method: Method<'a>,
    /// The greatest difference in any coordinate between the first point and another.
    extent: f64,
}

enum Method<'a> {
    Tree(Tree<'a>),
    AllPairs(Screen),
}

impl<'a> Index<'a> {
    /// An index that finds the `count` nearest of the `points`, or all of them if there are fewer.
    pub fn new(points: &'a Cloud, count: usize) -> Self {
        let count = count.min(points.len());
        let tree = (points.len() > MAX_POINTS_WITHOUT_TREE).then(|| Tree::new(points));
        let method = tree
            .filter(|tree| TREE_COST * distances_per_search(tree, count) < points.len())
            .map_or_else(|| Method::AllPairs(Screen::new(points)), Method::Tree);
        let offsets = points.points().flat_map(|point| point.iter().zip(points.point(0)));
        let extent = offsets.map(|(x, first)| (x - first).abs()).fold(0.0, f64::max);
        Self { points, count, method, extent }
    }

    /// Calls `visit` with the neighbours of each query in turn, nearest first. Their `distance` fields
    /// hold squared distances.
    pub fn search(&self, queries: &Cloud, mut visit: impl FnMut(&[Neighbour])) {
        let reach = FARTHEST * self.extent;
        let offsets = queries.points().flat_map(|query| query.iter().zip(self.points.point(0)));
        let bounded = offsets.map(|(x, first)| x.clamp(first - reach, first + reach));
        let queries = Cloud::new(bounded.collect(), queries.width());
        match &self.method {
            Method::Tree(tree) => {
                let mut search = Search::default();
                for query in queries.points() {
                    tree.search_near(query, usize::MAX, self.count, &mut search);
                    visit(&search.found);
                }
            }
            Method::AllPairs(screen) => {
                let (queries, mut near) = (Vec::from_iter(queries.points()), Vec::new());
                screen.candidates(&queries, self.count, |query, candidates| {
                    let square = |index| squared_distance(queries[query], self.points.point(index));
                    near.clear();
                    near.extend(
                        candidates
                            .iter()
                            .map(|&index| Neighbour { index, distance: square(index) }),
                    );
                    sort_nearest_first(&mut near, self.count);
                    visit(&near[..self.count]);
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::dense::noise;

    #[test]
    fn both_methods_find_the_true_neighbours_of_near_and_far_queries() {
        for (rows, width, has_tree) in [(3000, 2, true), (700, 30, false), (4, 3, false)] {
            let points = Cloud::from_rows(&noise(rows, width, 1));
            let index = Index::new(&points, 7);
            assert_eq!(matches!(index.method, Method::Tree(_)), has_tree);
            for size in [1.0, 100.0] {
                let (queries, mut found) =
                    (Cloud::from_rows(&(noise(21, width, 2) * size)), Vec::new());
                index.search(&queries, |near| found.extend(near.iter().map(|n| n.index)));
                let nearest = |query| {
                    let mut all = Vec::from_iter(0..rows);
                    all.sort_by_key(|&row| squared_distance(query, points.point(row)).to_bits());
                    all.into_iter().take(7)
                };
                assert_eq!(found, Vec::from_iter(queries.points().flat_map(nearest)));
            }
            let far = Cloud::new(vec![1e150; width], width);
            index.search(&far, |near| assert!(near.iter().all(|n| n.index < rows)));
        }
    }
}
