//! Nearest-neighbour search. It picks the fastest of three methods for the given points: a k-d
//! tree, a comparison of all pairs, or an approximate random projection forest.

mod forest;
#[cfg(feature = "table")]
mod index;
mod ranking;
mod screen;
mod tree;

#[cfg(feature = "table")]
pub use index::Index;

use crate::Result;
use crate::linear::cloud::{Cloud, Panels, squared_distance};
use crate::runtime::parallel;
use crate::runtime::progress::Progress;
use ranking::Ranking;
use screen::Screen;
use tree::{Search, Tree};

/// The number of query points in one task for a thread.
const QUERIES_PER_TASK: usize = 128;
/// The number of tasks between two progress reports.
const TASKS_PER_REPORT: usize = 16;

/// Up to this many points, comparing all pairs is faster than building a k-d tree.
const MAX_POINTS_WITHOUT_TREE: usize = 2000;
/// For more neighbours per point than this, the k-d tree is slower than the other searches.
const MAX_NEIGHBOURS_FOR_TREE: usize = 100;
/// One distance in the k-d tree costs about as much as this many in the comparison of all pairs.
const TREE_COST: usize = 7;
/// Per point, the approximate search costs about as much as this many distances in the comparison
/// of all pairs.
const FOREST_COST: usize = 24_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    pub index: usize,
    pub distance: f64,
}

impl Neighbour {
    /// Whether it is nearer than the `other`, or as near and of a lower index.
    #[inline(always)]
    fn is_before(&self, other: &Self) -> bool {
        (self.distance < other.distance)
            | ((self.distance == other.distance) & (self.index < other.index))
    }
}

/// The neighbour list of every point. All lists have `count` entries, nearest first.
#[derive(Clone)]
pub struct Lists {
    all: Vec<Neighbour>,
    pub count: usize,
}

impl Lists {
    pub fn new(all: Vec<Neighbour>, count: usize) -> Self {
        Self { all, count }
    }

    pub fn len(&self) -> usize {
        self.all.len() / self.count
    }

    pub fn of(&self, point: usize) -> &[Neighbour] {
        &self.all[point * self.count..][..self.count]
    }
}

/// Finds each point's `count` nearest neighbours, or all other points if there are fewer. Unless
/// `exact` is set, the search is approximate when there are too many points to compare all pairs
/// and their intrinsic dimension is too high for a k-d tree.
pub fn of_each(
    points: &Cloud,
    count: usize,
    exact: bool,
    progress: &mut Progress,
) -> Result<Lists> {
    let count = count.min(points.len() - 1);
    // The page's small build gets only a few hundred points, so it needs no code for more.
    if cfg!(all(bindings, not(all_bindings))) {
        return Ok(Lists::new(by_all_pairs(points, count, progress)?, count));
    }
    let approximate = !exact && points.len() > FOREST_COST.max(200 * count);
    let other_cost = if approximate { FOREST_COST } else { points.len() };
    let tree = (points.len() > MAX_POINTS_WITHOUT_TREE && count <= MAX_NEIGHBOURS_FOR_TREE)
        .then(|| Tree::new(points));
    let all = match tree.filter(|tree| TREE_COST * distances_per_search(tree, count) < other_cost) {
        Some(tree) => by_tree(&tree, count, progress)?,
        None if approximate => by_forest(points, count, progress)?,
        None => by_all_pairs(points, count, progress)?,
    };
    Ok(Lists::new(all, count))
}

/// Estimates from a few trial searches how many distances one search of the tree computes.
fn distances_per_search(tree: &Tree, count: usize) -> usize {
    const PROBES: usize = 16;
    let mut search = Search::default();
    for &point in
        tree.order.iter().skip(tree.order.len() / (2 * PROBES)).step_by(tree.order.len() / PROBES)
    {
        tree.search(point, count, &mut search);
    }
    search.distance_count / PROBES
}

fn by_tree(tree: &Tree, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let mut all = vec![Neighbour { index: 0, distance: 0.0 }; tree.order.len() * count];
    let work = |positions: std::ops::Range<usize>| {
        let (mut search, mut found) =
            (Search::default(), Vec::with_capacity(positions.len() * count));
        for &point in &tree.order[positions] {
            tree.search(point, count, &mut search);
            found.extend(
                search.found.iter().map(|n| Neighbour { distance: n.distance.sqrt(), ..*n }),
            );
        }
        found
    };
    let mut points = tree.order.iter();
    run_in_tasks(tree.order.len(), progress, work, |found| {
        for (list, &point) in found.chunks_exact(count).zip(&mut points) {
            all[point * count..][..count].copy_from_slice(list);
        }
    })?;
    Ok(all)
}

fn by_forest(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    // Longer lists give the neighbour descent more candidates to explore.
    let list_length = count.max(12);
    let mut lists = forest::search(points, list_length, progress)?;
    for (index, point) in points.points().enumerate() {
        let list = &mut lists[index * list_length..][..list_length];
        list.iter_mut()
            .for_each(|n| n.distance = squared_distance(point, points.point(n.index)).sqrt());
        sort_nearest_first(list, count);
        lists.copy_within(index * list_length..index * list_length + count, index * count);
    }
    lists.truncate(points.len() * count);
    Ok(lists)
}

fn by_all_pairs(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let (screen, mut all) = (Screen::new(points), Vec::with_capacity(points.len() * count));
    let work = |range: std::ops::Range<usize>| {
        let queries: Vec<&[f64]> = range.clone().map(|point| points.point(point)).collect();
        let (mut ranking, mut found) =
            (Ranking::default(), Vec::with_capacity(range.len() * count));
        screen.candidates(&queries, count + 1, |query, candidates| {
            let nearest = ranking.nearest(queries[query], points, candidates, count + 1);
            let own = nearest.iter().position(|near| near.index == range.start + query);
            let own = own.unwrap_or(count);
            found.extend_from_slice(&nearest[..own]);
            found.extend_from_slice(&nearest[own + 1..]);
        });
        found
    };
    run_in_tasks(points.len(), progress, work, |found| all.extend(found))?;
    Ok(all)
}

/// Calls `summarise` with each point's index and its squared distances to all points, and collects
/// the results.
pub fn scan<T: Send>(
    points: &Cloud,
    progress: &mut Progress,
    summarise: impl Fn(usize, &[f64]) -> T + Sync,
) -> Result<Vec<T>> {
    let (panels, mut all) = (Panels::new(points), Vec::with_capacity(points.len()));
    let work = |range: std::ops::Range<usize>| {
        let (queries, mut found): (Vec<&[f64]>, _) =
            (range.clone().map(|p| points.point(p)).collect(), Vec::new());
        panels.distances(&queries, |query, squares| {
            found.push(summarise(range.start + query, squares))
        });
        found
    };
    run_in_tasks(points.len(), progress, work, |found| all.extend(found))?;
    Ok(all)
}

/// Moves the `count` nearest neighbours to the front, sorted by distance and then by index.
pub fn sort_nearest_first(neighbours: &mut [Neighbour], count: usize) {
    let key = |n: &Neighbour| u128::from(n.distance.to_bits()) << 64 | n.index as u128;
    if neighbours.len() > 2 * count {
        neighbours.select_nth_unstable_by_key(count, key).0.sort_unstable_by_key(key);
    } else {
        neighbours.sort_unstable_by_key(key);
    }
}

/// Inserts `new` into a list that is sorted by distance and then by index, and drops the last
/// entry. Does nothing if `new` would come after the last entry.
#[inline(always)]
fn insert_if_nearer(list: &mut [Neighbour], new: Neighbour) {
    let mut position = list.len() - 1;
    if new.is_before(&list[position]) {
        while position > 0 && new.is_before(&list[position - 1]) {
            list[position] = list[position - 1];
            position -= 1;
        }
        list[position] = new;
    }
}

/// Runs `work` in parallel on consecutive ranges that cover `0..count`, and passes the results to
/// `consume` in order.
fn run_in_tasks<T: Send>(
    count: usize,
    progress: &mut Progress,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync,
    mut consume: impl FnMut(T),
) -> Result<()> {
    for done in (0..count).step_by(QUERIES_PER_TASK * TASKS_PER_REPORT) {
        progress.report("finding neighbours", done, count)?;
        let tasks = (count - done).div_ceil(QUERIES_PER_TASK).min(TASKS_PER_REPORT);
        let range = |task: usize| {
            done + task * QUERIES_PER_TASK..count.min(done + (task + 1) * QUERIES_PER_TASK)
        };
        parallel::each(tasks, |task| work(range(task))).into_iter().for_each(&mut consume);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::dense::noise;
    use crate::runtime::progress::ignore;

    fn indices(found: Result<Vec<Neighbour>>) -> Vec<usize> {
        found.unwrap().iter().map(|neighbour| neighbour.index).collect()
    }

    #[test]
    fn both_exact_searches_agree_with_a_stable_sort_despite_ties_shifts_and_outliers() {
        let tied = |i: u32| f64::from(i * i % 7);
        let shifted = |i: u32| 1e9 * f64::from(i / 3 % 2) + 1e-3 * f64::from(i).sin();
        let lopsided = |i: u32| if i == 40 { 1e140 } else { 1e-20 * f64::from(i).sin() };
        let progress = &mut Progress(&mut ignore);
        for value in [tied, shifted, lopsided] as [fn(u32) -> f64; 3] {
            let points = Cloud::new((0..203 * 3).map(value).collect(), 3);
            for count in [1, 7, 40, 202] {
                let nearest = |point: usize| {
                    let mut others: Vec<usize> = (0..203).filter(|&other| other != point).collect();
                    let square = |other| squared_distance(points.point(point), points.point(other));
                    others.sort_by_key(|&other| square(other).sqrt().to_bits());
                    others.into_iter().take(count)
                };
                let expected: Vec<usize> = (0..203).flat_map(nearest).collect();
                assert_eq!(indices(by_all_pairs(&points, count, progress)), expected);
                // The tree ranks by squared distance, so it may order two points differently whose
                // distances are equal only after the square root is rounded.
                let distances = |found: Result<Vec<Neighbour>>| {
                    Vec::from_iter(found.unwrap().iter().map(|n| n.distance))
                };
                let by_tree = by_tree(&Tree::new(&points), count, progress);
                assert_eq!(distances(by_tree), distances(by_all_pairs(&points, count, progress)));
            }
        }
    }

    #[test]
    fn the_approximate_search_finds_most_true_neighbours() {
        let (points, progress) =
            (Cloud::from_rows(&noise(4000, 20, 1)), &mut Progress(&mut ignore));
        let [found, exact] = [by_forest, by_all_pairs].map(|by| indices(by(&points, 10, progress)));
        let hits = |(found, exact): (&[usize], &[usize])| {
            exact.iter().filter(|n| found.contains(n)).count()
        };
        let hits: usize = found.chunks(10).zip(exact.chunks(10)).map(hits).sum();
        assert!(hits > 36_000, "{hits} of 40,000");
    }
}
