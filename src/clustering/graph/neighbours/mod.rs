//! Nearest neighbours, by whichever search is quickest for the points.

mod forest;
mod screen;
mod tree;

use crate::Result;
use crate::linear::cloud::{Cloud, Panels, squared_distance};
use crate::runtime::parallel;
use crate::runtime::progress::Progress;
use screen::Screen;
use tree::{Search, Tree};

/// Queries per task, and tasks between two reports of progress.
const TASK: usize = 128;
const BATCH: usize = 16;

/// With no more points than this, or longer lists, a tree does not pay.
const FEW_POINTS: usize = 600;
const LONG_LIST: usize = 100;
/// Measuring a point in the tree costs about as much as this many in a comparison of all pairs.
const TREE_COST: usize = 7;
/// The approximate search costs about as much as comparing each point with this many.
const FOREST_COST: usize = 24_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    pub index: usize,
    pub distance: f64,
}

/// For each point, the same number of others, nearest first.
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

/// Each point's `count` nearest others, or all if there are fewer. Unless they must be `exact`,
/// they are approximate where the points are too many and fill too many dimensions for a tree.
pub fn of_each(
    points: &Cloud,
    count: usize,
    exact: bool,
    progress: &mut Progress,
) -> Result<Lists> {
    let count = count.min(points.len() - 1);
    let approximate = !exact && points.len() > FOREST_COST.max(200 * count);
    let other_cost = if approximate { FOREST_COST } else { points.len() };
    let tree = (points.len() > FEW_POINTS && count <= LONG_LIST).then(|| Tree::new(points));
    let all = match tree.filter(|tree| TREE_COST * tree_effort(tree, count) < other_cost) {
        Some(tree) => by_tree(&tree, count, progress)?,
        None if approximate => by_forest(points, count, progress)?,
        None => by_all_pairs(points, count, progress)?,
    };
    Ok(Lists::new(all, count))
}

/// How many points a search of the tree measures, judged by a few.
fn tree_effort(tree: &Tree, count: usize) -> usize {
    const PROBES: usize = 16;
    let mut search = Search::default();
    for &point in
        tree.order.iter().skip(tree.order.len() / (2 * PROBES)).step_by(tree.order.len() / PROBES)
    {
        tree.search(point, count, &mut search);
    }
    search.measured / PROBES
}

fn by_tree(tree: &Tree, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let mut all = vec![Neighbour { index: 0, distance: 0.0 }; tree.order.len() * count];
    let work = |places: std::ops::Range<usize>| {
        let (mut search, mut found) = (Search::default(), Vec::with_capacity(places.len() * count));
        for &point in &tree.order[places] {
            tree.search(point, count, &mut search);
            found.extend(
                search.found.iter().map(|n| Neighbour { distance: n.distance.sqrt(), ..*n }),
            );
        }
        found
    };
    let mut points = tree.order.iter();
    in_tasks(tree.order.len(), progress, work, |found| {
        for (list, &point) in found.chunks_exact(count).zip(&mut points) {
            all[point * count..][..count].copy_from_slice(list);
        }
    })?;
    Ok(all)
}

fn by_forest(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    // Longer lists than are wanted give the descent more to go on.
    let longer = count.max(12);
    let (mut lists, mut all) = (forest::search(points, longer, progress)?, Vec::new());
    for (point, list) in points.points().zip(lists.chunks_exact_mut(longer)) {
        list.iter_mut()
            .for_each(|n| n.distance = squared_distance(point, points.point(n.index)).sqrt());
        nearest_first(list, count);
        all.extend_from_slice(&list[..count]);
    }
    Ok(all)
}

fn by_all_pairs(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let (screen, mut all) = (Screen::new(points), Vec::with_capacity(points.len() * count));
    let work = |range: std::ops::Range<usize>| {
        let queries: Vec<&[f64]> = range.clone().map(|point| points.point(point)).collect();
        let (mut near, mut found) = (Vec::new(), Vec::with_capacity(range.len() * count));
        screen.candidates(&queries, count + 1, |query, candidates| {
            let distance = |index| squared_distance(queries[query], points.point(index)).sqrt();
            let others = candidates.iter().filter(|&&index| index != range.start + query);
            near.clear();
            near.extend(others.map(|&index| Neighbour { index, distance: distance(index) }));
            nearest_first(&mut near, count);
            found.extend_from_slice(&near[..count]);
        });
        found
    };
    in_tasks(points.len(), progress, work, |found| all.extend(found))?;
    Ok(all)
}

/// Applies `digest` to the squared distances from each point to all.
pub fn scan<T: Send>(
    points: &Cloud,
    progress: &mut Progress,
    digest: impl Fn(usize, &[f64]) -> T + Sync,
) -> Result<Vec<T>> {
    let (panels, mut all) = (Panels::new(points), Vec::with_capacity(points.len()));
    let work = |range: std::ops::Range<usize>| {
        let (queries, mut found): (Vec<&[f64]>, _) =
            (range.clone().map(|p| points.point(p)).collect(), Vec::new());
        panels
            .distances(&queries, |query, squares| found.push(digest(range.start + query, squares)));
        found
    };
    in_tasks(points.len(), progress, work, |found| all.extend(found))?;
    Ok(all)
}

/// Puts the `count` nearest at the front: nearest first, and ties by index.
pub fn nearest_first(neighbours: &mut [Neighbour], count: usize) {
    let key = |n: &Neighbour| u128::from(n.distance.to_bits()) << 64 | n.index as u128;
    if neighbours.len() > 2 * count {
        neighbours.select_nth_unstable_by_key(count, key).0.sort_unstable_by_key(key);
    } else {
        neighbours.sort_unstable_by_key(key);
    }
}

/// Takes `new` into a list that is in that order, in place of its last, if it is nearer.
#[inline(always)]
fn offer(list: &mut [Neighbour], new: Neighbour) {
    let beats = |old: &Neighbour| {
        new.distance < old.distance || (new.distance == old.distance && new.index < old.index)
    };
    let mut place = list.len() - 1;
    if beats(&list[place]) {
        while place > 0 && beats(&list[place - 1]) {
            list[place] = list[place - 1];
            place -= 1;
        }
        list[place] = new;
    }
}

/// Shares out `work` on the numbers below `count`, and gives its results to `take` in order.
fn in_tasks<T: Send>(
    count: usize,
    progress: &mut Progress,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync,
    mut take: impl FnMut(T),
) -> Result<()> {
    for done in (0..count).step_by(TASK * BATCH) {
        progress.report("finding neighbours", done, count)?;
        let tasks = (count - done).div_ceil(TASK).min(BATCH);
        let range = |task: usize| done + task * TASK..count.min(done + (task + 1) * TASK);
        parallel::each(tasks, |task| work(range(task))).into_iter().for_each(&mut take);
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
                // Distances that only their square roots make equal may come in another order.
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
