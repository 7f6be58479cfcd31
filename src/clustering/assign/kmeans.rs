//! k-means clustering by Lloyd's algorithm. No cluster is ever left empty.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::linear::cloud::{Cloud, Panels, QUERIES, sizes, squared_distance};
use crate::linear::dense::sum_of;
use crate::runtime::parallel;

pub(super) const MAX_ITERATIONS: usize = 100;
/// Lloyd's algorithm stops once an iteration reassigns at most one point in this many.
pub(super) const POINTS_PER_MOVE_AT_CONVERGENCE: usize = 4000;

/// A clustering of the points, with labels in `0..k`.
#[derive(Clone, Debug)]
pub struct Partition {
    pub labels: Vec<usize>,
    /// The weighted sum of squared distances to the centres.
    pub inertia: f64,
}

/// A k-means problem. `k` must not exceed the number of points.
#[derive(Clone, Copy)]
pub struct KMeans<'a> {
    points: &'a Cloud,
    /// The weight of each point. `None` gives every point the weight 1.
    weights: Option<&'a [f64]>,
    k: usize,
}

impl<'a> KMeans<'a> {
    pub fn new(points: &'a Cloud, k: usize) -> Self {
        Self { points, weights: None, k }
    }

    pub fn weighted(self, weights: Option<&'a [f64]>) -> Self {
        Self { weights, ..self }
    }

    /// The partition of lowest inertia among `restarts` runs from greedy k-means++ seeds, or `None`
    /// if `restarts` is 0.
    pub fn best(&self, restarts: usize, seed: u64) -> Option<Partition> {
        self.best_by(restarts, seed, |seeds| self.grow(seeds))
    }

    /// Like [`best`](Self::best), with another way to `grow` a partition from the indices of its seeds.
    pub(super) fn best_by(
        &self,
        restarts: usize,
        seed: u64,
        grow: impl Fn(&[usize]) -> Partition + Sync,
    ) -> Option<Partition> {
        let panels = (restarts > 0).then(|| Panels::new(self.points))?;
        let runs = parallel::each(restarts, |run| {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            random.set_stream(run as u64);
            grow(&self.seeds(&panels, &mut random))
        });
        runs.into_iter().reduce(Partition::or_tighter)
    }

    /// Runs Lloyd's algorithm from the means of the clusters in `labels`, and keeps their
    /// numbering.
    pub fn refine(&self, labels: &[usize]) -> Partition {
        self.lloyd(self.points.means(labels, self.weights, self.k), Some(labels))
    }

    /// Runs Lloyd's algorithm with the points at the indices `seeds` as the first centres.
    pub fn grow(&self, seeds: &[usize]) -> Partition {
        self.lloyd(self.points.select(seeds), None)
    }

    fn weight(&self, point: usize) -> f64 {
        self.weights.map_or(1.0, |weights| weights[point])
    }

    /// Greedy k-means++. For each centre it draws a few candidates, with probability proportional
    /// to their weighted squared distance from the nearest centre so far, and keeps the candidate
    /// that lowers the inertia most.
    fn seeds(&self, panels: &Panels, random: &mut ChaCha8Rng) -> Vec<usize> {
        let count = self.points.len();
        let (mut chosen, mut squares) = (Vec::new(), vec![f64::INFINITY; count]);
        let (mut merged, mut best_merged) = (squares.clone(), squares.clone());
        let mut candidates = vec![random.random_range(0..count as u32) as usize];
        while chosen.len() < self.k {
            let queries: Vec<&[f64]> =
                candidates.iter().map(|&point| self.points.point(point)).collect();
            let (mut least, mut best) = (f64::INFINITY, 0);
            panels.distances(&queries, |query, new| {
                merged.copy_from_slice(new);
                merged.iter_mut().zip(self.weights.unwrap_or_default()).for_each(|(x, w)| *x *= w);
                for (new, &old) in merged.iter_mut().zip(&squares) {
                    *new = if old < *new { old } else { *new };
                }
                let total = sum_of(&merged, |square| square);
                if query == 0 || total < least {
                    (least, best) = (total, candidates[query]);
                    std::mem::swap(&mut merged, &mut best_merged);
                }
            });
            chosen.push(best);
            std::mem::swap(&mut squares, &mut best_merged);
            let draw = |_| position_of_sum(&squares, least * random.random::<f64>());
            candidates = (0..QUERIES).map(draw).collect();
        }
        chosen
    }

    fn lloyd(&self, centres: Cloud, previous: Option<&[usize]>) -> Partition {
        let mut partition = self.assign(&centres, previous);
        for _ in 0..MAX_ITERATIONS {
            let centres = self.points.means(&partition.labels, self.weights, self.k);
            let after = self.assign(&centres, Some(&partition.labels));
            let before = std::mem::replace(&mut partition, after);
            let moved = super::numbering::differences(&partition.labels, &before.labels);
            if moved <= self.points.len() / POINTS_PER_MOVE_AT_CONVERGENCE
                || partition.inertia >= before.inertia
            {
                break;
            }
        }
        partition
    }

    /// Assigns each point to its nearest centre. The `previous` labels, if any, let most points
    /// skip the comparison with all centres.
    fn assign(&self, centres: &Cloud, previous: Option<&[usize]>) -> Partition {
        let (count, panels) = (self.points.len(), Panels::new(centres));
        let (mut labels, mut squares) = (vec![0; count], vec![f64::INFINITY; count]);
        // A point keeps its centre if it is nearer to it than half the distance from that centre to
        // any other centre (Elkan 2003).
        let mut safe_radius_squared = vec![0.0; self.k];
        if let Some(previous) = previous {
            panels.distances(&centres.points().collect::<Vec<_>>(), |centre, to_centres| {
                safe_radius_squared[centre] = min_excluding(to_centres, centre) / 4.0;
            });
            labels.copy_from_slice(previous);
            for ((point, &label), square) in self.points.points().zip(previous).zip(&mut squares) {
                *square = squared_distance(point, centres.point(label));
            }
        }
        let undecided: Vec<usize> =
            (0..count).filter(|&p| squares[p] >= safe_radius_squared[labels[p]]).collect();
        let queries: Vec<&[f64]> =
            undecided.iter().map(|&point| self.points.point(point)).collect();
        panels.distances(&queries, |query, to_centres| {
            let nearer = |best: (usize, f64), (centre, &square): (usize, &f64)| {
                if square < best.1 { (centre, square) } else { best }
            };
            (labels[undecided[query]], squares[undecided[query]]) =
                to_centres.iter().enumerate().fold((0, f64::INFINITY), nearer);
        });

        // An empty cluster takes the point that is farthest from its centre, among the clusters
        // that have more than one point.
        let mut sizes = sizes(&labels, self.k);
        while let Some(empty) = sizes.iter().position(|&size| size == 0) {
            let movable = (0..count).filter(|&point| sizes[labels[point]] > 1);
            let point = movable.max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let point = point.expect("there are at least k points");
            sizes[labels[point]] -= 1;
            (labels[point], squares[point], sizes[empty]) = (empty, 0.0, 1);
        }
        let inertia = squares.iter().enumerate().map(|(p, square)| square * self.weight(p)).sum();
        Partition { labels, inertia }
    }
}

impl Partition {
    /// The partition of lower inertia. `self` wins if the two differ only by rounding error.
    pub fn or_tighter(self, other: Self) -> Self {
        if other.inertia < self.inertia * (1.0 - 1e-12) { other } else { self }
    }
}

/// The position at which the running sum of the `terms` first exceeds `sum`, or 0 if it never does.
fn position_of_sum(terms: &[f64], mut sum: f64) -> usize {
    let mut skipped = 0;
    for chunk in terms.chunks_exact(64) {
        let of_chunk = sum_of(chunk, |term| term);
        if of_chunk > sum {
            break;
        }
        (sum, skipped) = (sum - of_chunk, skipped + chunk.len());
    }
    let exceeds = |&position: &usize| {
        sum -= terms[position];
        sum < 0.0
    };
    (skipped..terms.len()).find(exceeds).unwrap_or(0)
}

fn min_excluding(values: &[f64], skipped: usize) -> f64 {
    let others = values[..skipped].iter().chain(&values[skipped + 1..]);
    others.fold(f64::INFINITY, |least, &value| if value < least { value } else { least })
}

/// The simplified silhouette `1 − a/b` of each point, where `a` is the distance to its own
/// cluster's mean and `b` the distance to the nearest other mean. The value is 1 at the mean, and 0
/// on or beyond the border between two clusters.
pub fn silhouettes(points: &Cloud, labels: &[usize], k: usize) -> Vec<f64> {
    let (means, mut found) = (Panels::new(&points.means(labels, None, k)), Vec::new());
    means.distances(&points.points().collect::<Vec<_>>(), |point, to_centres| {
        let (own, other) = (to_centres[labels[point]], min_excluding(to_centres, labels[point]));
        found.push(if own < other { 1.0 - (own / other).sqrt() } else { 0.0 });
    });
    found
}

pub fn mean_silhouette(points: &Cloud, labels: &[usize], k: usize) -> f64 {
    silhouettes(points, labels, k).iter().sum::<f64>() / labels.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separate_groups_are_found() {
        let points = Cloud::new((0..30).map(|i| f64::from(i % 3 * 100 + i)).collect(), 1);
        let labels = KMeans::new(&points, 3).best(3, 1).unwrap().labels;
        assert_eq!(sizes(&labels, 3), [10, 10, 10]);
        assert!((3..30).all(|i| labels[i] == labels[i - 3]));
    }

    #[test]
    fn no_cluster_is_empty_even_if_all_points_coincide() {
        let points = Cloud::new(vec![1.0; 12], 2);
        assert!(!sizes(&KMeans::new(&points, 5).best(2, 0).unwrap().labels, 5).contains(&0));
    }

    #[test]
    fn a_heavy_point_holds_its_centre() {
        let points = Cloud::new(vec![0.0, 4.0, 7.0, 12.0], 1);
        let labels = |weights| KMeans::new(&points, 2).weighted(weights).grow(&[1, 3]).labels;
        assert_eq!(labels(Some(&[1.0, 9.0, 1.0, 1.0])), [0, 0, 0, 1]);
        assert_eq!(labels(Some(&[99.0, 1.0, 1.0, 1.0])), [0, 0, 1, 1]);
    }
}
