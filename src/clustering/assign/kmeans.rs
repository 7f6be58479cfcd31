//! k-means with greedy k-means++ seeding. No cluster is ever left empty.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::linear::cloud::{Cloud, Panels, QUERIES, sizes, squared_distance};
use crate::runtime::parallel;

const MOST_ITERATIONS: usize = 100;

/// A label below k for each point.
#[derive(Clone, Debug)]
pub struct Partition {
    pub labels: Vec<usize>,
    /// The sum of squared distances to the centres.
    pub inertia: f64,
}

/// Points made ready for partitioning into `k` clusters, no more than there are points.
pub struct KMeans<'a> {
    points: &'a Cloud,
    panels: Panels,
    k: usize,
}

impl<'a> KMeans<'a> {
    pub fn new(points: &'a Cloud, k: usize) -> Self {
        Self { points, panels: Panels::new(points), k }
    }

    /// The tightest partition among `restarts` seeded runs.
    pub fn best(&self, restarts: usize, seed: u64) -> Partition {
        let runs = parallel::each(restarts, |run| {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            random.set_stream(run as u64);
            self.lloyd(self.seed_centres(&mut random))
        });
        runs.into_iter().reduce(Partition::or_tighter).expect("there is at least one restart")
    }

    /// The partition that Lloyd's iterations reach from `labels`, whose numbering it keeps.
    pub fn refine(&self, labels: &[usize]) -> Partition {
        self.lloyd(self.points.means(labels, self.k))
    }

    /// Each centre is the best of a few points drawn by their squared distance to those before.
    fn seed_centres(&self, random: &mut ChaCha8Rng) -> Cloud {
        let count = self.points.len();
        let (mut chosen, mut squares) = (Vec::new(), vec![f64::INFINITY; count]);
        let mut drawn = vec![random.random_range(0..count as u32) as usize];
        while chosen.len() < self.k {
            let queries: Vec<&[f64]> =
                drawn.iter().map(|&point| self.points.point(point)).collect();
            let mut best = (f64::INFINITY, 0, Vec::new());
            self.panels.distances(&queries, |query, new| {
                let merged: Vec<f64> = new.iter().zip(&squares).map(|(a, b)| a.min(*b)).collect();
                let total: f64 = merged.iter().sum();
                if query == 0 || total < best.0 {
                    best = (total, drawn[query], merged);
                }
            });
            chosen.push(best.1);
            squares = best.2;
            let draw = |_| {
                let mut left = best.0 * random.random::<f64>();
                let passed = squares.iter().position(|square| {
                    left -= square;
                    left < 0.0
                });
                passed.unwrap_or(0)
            };
            drawn = (0..QUERIES).map(draw).collect();
        }
        self.points.select(&chosen)
    }

    fn lloyd(&self, mut centres: Cloud) -> Partition {
        let mut partition = self.assign(&centres);
        for _ in 0..MOST_ITERATIONS {
            centres = self.points.means(&partition.labels, self.k);
            let before = std::mem::replace(&mut partition, self.assign(&centres));
            if partition.labels == before.labels || partition.inertia >= before.inertia {
                break;
            }
        }
        partition
    }

    fn assign(&self, centres: &Cloud) -> Partition {
        let count = self.points.len();
        // Labels are floats here so that the loop below is vectorised.
        let (mut nearest, mut squares) = (vec![0.0; count], vec![f64::INFINITY; count]);
        self.panels.distances(&centres.points().collect::<Vec<_>>(), |centre, new| {
            for ((label, square), &new) in nearest.iter_mut().zip(&mut squares).zip(new) {
                *label = if new < *square { centre as f64 } else { *label };
                *square = if new < *square { new } else { *square };
            }
        });
        let mut labels: Vec<usize> = nearest.iter().map(|&label| label as u32 as usize).collect();

        // An empty cluster takes the worst placed point that is not alone in its own.
        let mut sizes = sizes(&labels, self.k);
        while let Some(empty) = sizes.iter().position(|&size| size == 0) {
            let movable = (0..count).filter(|&point| sizes[labels[point]] > 1);
            let point = movable.max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let point = point.expect("there are at least k points");
            sizes[labels[point]] -= 1;
            (labels[point], squares[point], sizes[empty]) = (empty, 0.0, 1);
        }
        Partition { labels, inertia: squares.iter().sum() }
    }
}

impl Partition {
    /// `other` only if it is tighter by more than rounding.
    pub fn or_tighter(self, other: Self) -> Self {
        if other.inertia < self.inertia * (1.0 - 1e-12) { other } else { self }
    }
}

/// For each point, `1 − a/b`, where `a` is its distance to its own cluster's mean and `b` to the
/// nearest other: 1 at the mean, and 0 on a border or beyond. This is the simplified silhouette.
pub fn silhouettes(points: &Cloud, labels: &[usize], k: usize) -> Vec<f64> {
    let means = points.means(labels, k);
    let of_point = |(point, &label): (&[f64], &usize)| {
        let to = |cluster: usize| squared_distance(point, means.point(cluster));
        let other =
            (0..k).filter(|&cluster| cluster != label).map(to).fold(f64::INFINITY, f64::min);
        if to(label) < other { 1.0 - (to(label) / other).sqrt() } else { 0.0 }
    };
    points.points().zip(labels).map(of_point).collect()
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
        let labels = KMeans::new(&points, 3).best(3, 1).labels;
        assert_eq!(sizes(&labels, 3), [10, 10, 10]);
        assert!((3..30).all(|i| labels[i] == labels[i - 3]));
    }

    #[test]
    fn no_cluster_is_empty_even_if_all_points_coincide() {
        let points = Cloud::new(vec![1.0; 12], 2);
        assert!(!sizes(&KMeans::new(&points, 5).best(2, 0).labels, 5).contains(&0));
    }
}
