//! Exact nearest neighbours, by comparing every pair.
//!
//! There are at most a few thousand points to search unless the exact solve is forced, and then
//! the penalty costs more per iteration than this search does once.

use super::cloud::{Cloud, Panels};
use super::parallel;
use super::progress::Progress;
use crate::Result;

/// Queries per task, and tasks between two reports of progress.
const TASK: usize = 128;
const BATCH: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Neighbour {
    pub index: usize,
    pub distance: f64,
}

/// Applies `digest` to the squared distances from each of the `queries` to all the `points`.
pub(super) fn scan<T: Send>(
    points: &Cloud,
    queries: &Cloud,
    progress: &mut Progress,
    digest: impl Fn(usize, &[f64]) -> T + Sync,
) -> Result<Vec<T>> {
    let panels = Panels::new(points);
    let queries: Vec<&[f64]> = queries.points().collect();
    let mut results = Vec::with_capacity(queries.len());
    for batch in queries.chunks(TASK * BATCH) {
        let done = results.len();
        progress.report("finding neighbours", done, queries.len())?;
        let tasks = parallel::each(batch.len().div_ceil(TASK), |task| {
            let (first, mut found) = (task * TASK, Vec::with_capacity(TASK));
            panels.distances(&batch[first..batch.len().min(first + TASK)], |query, squares| {
                found.push(digest(done + first + query, squares));
            });
            found
        });
        results.extend(tasks.into_iter().flatten());
    }
    Ok(results)
}

/// For each point, its `count` nearest others, nearest first.
pub(super) fn of_each(
    points: &Cloud,
    count: usize,
    progress: &mut Progress,
) -> Result<Vec<Vec<Neighbour>>> {
    scan(points, points, progress, |point, squares| {
        let mut found = nearest(squares, count + 1);
        found.retain(|neighbour| neighbour.index != point);
        found.truncate(count);
        found
    })
}

/// The `count` least distances, given their squares: nearest first, and ties by index.
pub(super) fn nearest(squares: &[f64], count: usize) -> Vec<Neighbour> {
    // At least `count` entries lie at or below the `count`-th least of the minima of disjoint
    // stripes, and few others do. The margin admits a larger square that has the same root.
    let count = count.min(squares.len());
    let stripes = (4 * count).min(squares.len());
    let mut minima = vec![f64::INFINITY; stripes];
    for chunk in squares.chunks(stripes) {
        for (least, &square) in minima.iter_mut().zip(chunk) {
            *least = if square < *least { square } else { *least };
        }
    }
    let bound = *minima.select_nth_unstable_by_key(count - 1, |x| x.to_bits()).1 * (1.0 + 1e-15);

    let mut found = Vec::with_capacity(2 * count);
    for (index, &square) in squares.iter().enumerate() {
        if square <= bound {
            found.push(Neighbour { index, distance: square.sqrt() });
        }
    }
    found.sort_unstable_by_key(|neighbour| (neighbour.distance.to_bits(), neighbour.index));
    found.truncate(count);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_agree_with_a_stable_sort_despite_ties() {
        let squares: Vec<f64> = (0..203).map(|i| f64::from(i * 37 % 11)).collect();
        let mut sorted: Vec<usize> = (0..squares.len()).collect();
        sorted.sort_by(|&a, &b| squares[a].total_cmp(&squares[b]));
        for count in [1, 7, 40, 203] {
            let found: Vec<usize> = nearest(&squares, count).iter().map(|n| n.index).collect();
            assert_eq!(found, sorted[..count]);
        }
    }
}
