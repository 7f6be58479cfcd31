//! k-means in single precision, for the many partitions that are only compared with each other.
//!
//! The means are updated only for the points that move.

use fearless_simd::{Level, dispatch, f32x16, prelude::*};

use super::kmeans::{POINTS_PER_MOVE_AT_CONVERGENCE, Partition};
use super::pivots::pivots_given;
use super::unit_rows::{LANES, UnitRows, flushed};
use crate::Matrix;
use crate::linear::dense::{squared_row_lengths, sum_of};

/// The label of a point before the first iteration.
const NO_CLUSTER: f32 = -1.0;

/// Runs at most this many of Lloyd's `iterations` from the pivots, on the rows of the first `k`
/// columns of `u` scaled to length 1. No cluster is left empty.
pub fn rough_partition(
    u: &Matrix,
    k: usize,
    weights: Option<&[f64]>,
    iterations: usize,
) -> Partition {
    let squares = squared_row_lengths(u, k);
    lloyd(&UnitRows::new(u, k, &squares), &pivots_given(u, k, &squares), weights, iterations)
}

/// Runs at most this many of Lloyd's `iterations`, with the points at the indices `seeds` as the first
/// centres. There are as many seeds as the points have coordinates.
pub(super) fn lloyd(
    points: &UnitRows,
    seeds: &[usize],
    weights: Option<&[f64]>,
    iterations: usize,
) -> Partition {
    let (k, count) = (seeds.len(), points.count);
    let mut centres = Vec::from_iter(seeds.iter().flat_map(|&row| points.point(row)));
    let mut clusters = Clusters {
        points,
        weights,
        labels: vec![[NO_CLUSTER; LANES]; count.div_ceil(LANES)],
        sizes: vec![0; k],
        sums: vec![0.0; k * k],
        totals: vec![0.0; k],
    };
    let (mut nearest, mut squares) = (Vec::new(), Vec::new());
    let mut inertia = f64::INFINITY;
    for _ in 0..=iterations {
        points.nearest(&centres, &mut nearest, &mut squares);
        let squares = &mut squares.as_flattened_mut()[..count];
        let moved = clusters.follow(&nearest) + clusters.fill_empty(squares);
        let sum = match weights {
            Some(weights) => weights.iter().zip(&*squares).map(|(w, &x)| w * f64::from(x)).sum(),
            None => sum_of(squares, f64::from),
        };
        let before = std::mem::replace(&mut inertia, sum);
        if moved <= count / POINTS_PER_MOVE_AT_CONVERGENCE || inertia >= before {
            break;
        }
        let sums = clusters.sums.chunks(k).zip(&clusters.totals);
        for (centre, (sums, total)) in centres.chunks_mut(k).zip(sums) {
            centre.iter_mut().zip(sums).for_each(|(x, sum)| *x = flushed(sum / total));
        }
    }
    Partition { labels: (0..count).map(|point| clusters.label(point)).collect(), inertia }
}

/// The points' clusters, with the sums from which the means follow.
struct Clusters<'a> {
    points: &'a UnitRows,
    weights: Option<&'a [f64]>,
    /// In the form that [`UnitRows::nearest`] gives, so that a whole panel can be compared at once.
    labels: Vec<[f32; LANES]>,
    sizes: Vec<usize>,
    /// The weighted sum of each cluster's points, and the sum of their weights.
    sums: Vec<f64>,
    totals: Vec<f64>,
}

impl Clusters<'_> {
    fn label(&self, point: usize) -> usize {
        self.labels.as_flattened()[point] as i32 as usize
    }

    #[inline(always)]
    fn add(&mut self, point: usize, sign: isize) {
        let (label, width) = (self.label(point), self.points.width);
        let weight = sign as f64 * self.weights.map_or(1.0, |weights| weights[point]);
        self.totals[label] += weight;
        self.sizes[label] = self.sizes[label].wrapping_add_signed(sign);
        let cells = self.sums[label * width..][..width].iter_mut().zip(self.points.point(point));
        cells.for_each(|(sum, x)| *sum += weight * f64::from(x));
    }

    #[inline(always)]
    fn relabel(&mut self, point: usize, to: f32) {
        if self.labels.as_flattened()[point] != NO_CLUSTER {
            self.add(point, -1);
        }
        self.labels.as_flattened_mut()[point] = to;
        self.add(point, 1);
    }

    /// Moves each point to its `nearest` centre, and returns how many have moved.
    fn follow(&mut self, nearest: &[[f32; LANES]]) -> usize {
        dispatch!(Level::new(), simd => {
            let mut moved = 0;
            for (panel, new) in nearest.iter().enumerate() {
                let old = f32x16::load_array_ref(simd, &self.labels[panel]);
                let in_use = (1 << (self.points.count - LANES * panel).min(LANES)) - 1;
                let mut differing = !old.simd_eq(f32x16::load_array_ref(simd, new)).to_bitmask() & in_use;
                while differing != 0 {
                    let lane = differing.trailing_zeros() as usize;
                    self.relabel(LANES * panel + lane, new[lane]);
                    (differing, moved) = (differing & (differing - 1), moved + 1);
                }
            }
            moved
        })
    }

    /// Gives each empty cluster the point that is farthest from its centre, and returns how many
    /// points have moved. `squares` has each point's squared distance from its centre.
    fn fill_empty(&mut self, squares: &mut [f32]) -> usize {
        let mut moved = 0;
        while let Some(empty) = self.sizes.iter().position(|&size| size == 0) {
            let movable = (0..squares.len()).filter(|&point| self.sizes[self.label(point)] > 1);
            let point = movable.max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let point = point.expect("there are at least k points");
            self.relabel(point, empty as f32);
            (squares[point], moved) = (0.0, moved + 1);
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use super::super::kmeans::KMeans;
    use super::super::pivots;
    use super::*;
    use crate::linear::cloud::{Cloud, sizes};
    use crate::linear::dense::noise;

    #[test]
    fn it_agrees_with_k_means_in_double_precision() {
        let weights = Vec::from_iter((0..301).map(|point| f64::from(1 + point % 3)));
        for (k, weights) in [(2, None), (5, Some(&weights[..])), (9, None)] {
            let u = noise(301, k, 1) / 5.0;
            let exact =
                KMeans::new(&Cloud::unit_rows(&u), k).weighted(weights).grow(&pivots(&u, k));
            let rough = rough_partition(&u, k, weights, 100);
            assert_eq!(rough.labels, exact.labels);
            assert!((rough.inertia / exact.inertia - 1.0).abs() < 1e-5);
        }
    }

    #[test]
    fn no_cluster_is_empty_even_if_all_points_coincide() {
        let labels = rough_partition(&Matrix::repeat(9, 4, 0.3), 4, None, 12).labels;
        assert!(!sizes(&labels, 4).contains(&0));
    }
}
