//! Exact nearest neighbours, by comparing every pair.
//!
//! There are at most a few thousand points to search unless the exact solve is forced, and then
//! the penalty costs more per iteration than this search does once.

mod screen;

use crate::Result;
use crate::linear::cloud::{Cloud, Panels, squared_distance};
use crate::runtime::parallel;
use crate::runtime::progress::Progress;
use screen::Screen;

/// Queries per task, and tasks between two reports of progress.
const TASK: usize = 128;
const BATCH: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    pub index: usize,
    pub distance: f64,
}

/// Applies `digest` to the squared distances from each of the `queries` to all the `points`.
pub fn scan<T: Send>(
    points: &Cloud,
    queries: &Cloud,
    progress: &mut Progress,
    digest: impl Fn(usize, &[f64]) -> T + Sync,
) -> Result<Vec<T>> {
    let panels = Panels::new(points);
    in_tasks(queries, progress, |first, queries, found| {
        panels.distances(queries, |query, squares| found.push(digest(first + query, squares)));
    })
}

/// Applies `digest` to the `count` points nearest to each of the `queries`, or to all if there are fewer.
pub fn search<T: Send>(
    points: &Cloud,
    queries: &Cloud,
    count: usize,
    progress: &mut Progress,
    digest: impl Fn(usize, &[Neighbour]) -> T + Sync,
) -> Result<Vec<T>> {
    let (screen, count) = (Screen::new(points, queries), count.min(points.len()));
    in_tasks(queries, progress, |first, queries, found| {
        let mut near = Vec::new();
        screen.candidates(queries, count, |query, candidates| {
            let distance = |index| squared_distance(queries[query], points.point(index)).sqrt();
            near.clear();
            near.extend(
                candidates.iter().map(|&index| Neighbour { index, distance: distance(index) }),
            );
            nearest_first(&mut near, count);
            found.push(digest(first + query, &near[..count]));
        });
    })
}

/// For each point, its `count` nearest others, nearest first.
pub fn of_each(
    points: &Cloud,
    count: usize,
    progress: &mut Progress,
) -> Result<Vec<Vec<Neighbour>>> {
    search(points, points, count + 1, progress, |point, near| {
        let mut others = Vec::with_capacity(count);
        others.extend(near.iter().filter(|neighbour| neighbour.index != point).take(count));
        others
    })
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

/// `work` gets the position of a task's first query and its queries, and adds a result for each.
fn in_tasks<T: Send>(
    queries: &Cloud,
    progress: &mut Progress,
    work: impl Fn(usize, &[&[f64]], &mut Vec<T>) + Sync,
) -> Result<Vec<T>> {
    let queries: Vec<&[f64]> = queries.points().collect();
    let mut results = Vec::with_capacity(queries.len());
    for batch in queries.chunks(TASK * BATCH) {
        let done = results.len();
        progress.report("finding neighbours", done, queries.len())?;
        let tasks = parallel::each(batch.len().div_ceil(TASK), |task| {
            let (first, mut found) = (task * TASK, Vec::with_capacity(TASK));
            work(done + first, &batch[first..batch.len().min(first + TASK)], &mut found);
            found
        });
        results.extend(tasks.into_iter().flatten());
    }
    Ok(results)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::progress::ignore;

    #[test]
    fn the_search_agrees_with_a_stable_sort_despite_ties_shifts_and_outliers() {
        let tied = |i: u32| f64::from(i * i % 7);
        let shifted = |i: u32| 1e9 * f64::from(i / 9 % 2) + 1e-3 * f64::from(i).sin();
        let lopsided = |i: u32| if i == 40 { 1e140 } else { 1e-20 * f64::from(i).sin() };
        for value in [tied, shifted, lopsided] as [fn(u32) -> f64; 3] {
            let points = Cloud::new((0..203 * 9).map(value).collect(), 9);
            for count in [1, 7, 40, 300] {
                let indices = |_, near: &[Neighbour]| near.iter().map(|n| n.index).collect();
                let found: Vec<Vec<usize>> =
                    search(&points, &points, count, &mut Progress(&mut ignore), indices).unwrap();
                for (query, found) in points.points().zip(found) {
                    let mut sorted: Vec<usize> = (0..points.len()).collect();
                    sorted.sort_by_key(|&i| {
                        squared_distance(query, points.point(i)).sqrt().to_bits()
                    });
                    assert_eq!(found, sorted[..count.min(203)]);
                }
            }
        }
    }
}
