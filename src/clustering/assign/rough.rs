//! k-means in single precision, for the many partitions that are only compared with each other.
//!
//! Each SIMD lane holds one point, so the nearest centre is found without a branch. The means are
//! updated only for the points that move.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use super::kmeans::{POINTS_PER_MOVE_AT_CONVERGENCE, Partition};
use super::pivots::{leverages, pivots};
use crate::Matrix;
use crate::linear::cloud::MIN_ROW_NORM;

/// This many centres are compared at once, so that their sums do not wait for each other.
const CENTRES_AT_ONCE: usize = 4;

/// Runs at most this many of Lloyd's `iterations` from the pivots, on the rows of the first `k`
/// columns of `u` scaled to length 1. No cluster is left empty.
pub fn rough_partition(
    u: &Matrix,
    k: usize,
    weights: Option<&[f64]>,
    iterations: usize,
) -> Partition {
    let (points, count) = (UnitRows::new(u, k), u.nrows());
    let weight = |point: usize| weights.map_or(1.0, |weights| weights[point]);
    let mut centres = Vec::from_iter(pivots(u, k).into_iter().flat_map(|row| points.point(row)));
    // Every point begins in the extra cluster k, which is never read.
    let (mut labels, mut sizes) = (vec![k; count], vec![0; k + 1]);
    let (mut sums, mut totals) = (vec![0.0; (k + 1) * k], vec![0.0; k + 1]);
    sizes[k] = count;
    let (mut nearest, mut squares) = (Vec::new(), Vec::new());
    let mut inertia = f64::INFINITY;
    for _ in 0..=iterations {
        points.nearest(&centres, &mut nearest, &mut squares);
        let squares = &mut squares.as_flattened_mut()[..count];
        let mut moved = 0;
        let mut relabel = |point: usize, to: usize, labels: &mut [usize], sizes: &mut [usize]| {
            let from = std::mem::replace(&mut labels[point], to);
            for (label, weight) in [(from, -weight(point)), (to, weight(point))] {
                totals[label] += weight;
                let cells = sums[label * k..].iter_mut().zip(points.point(point));
                cells.for_each(|(sum, x)| *sum += weight * f64::from(x));
            }
            (sizes[from], sizes[to], moved) = (sizes[from] - 1, sizes[to] + 1, moved + 1);
        };
        for (point, &to) in nearest.as_flattened()[..count].iter().enumerate() {
            if labels[point] != to as i32 as usize {
                relabel(point, to as usize, &mut labels, &mut sizes);
            }
        }
        // An empty cluster takes the point that is farthest from its centre.
        while let Some(empty) = sizes[..k].iter().position(|&size| size == 0) {
            let movable = (0..count).filter(|&point| sizes[labels[point]] > 1);
            let point = movable.max_by(|&a, &b| squares[a].total_cmp(&squares[b]));
            let point = point.expect("there are at least k points");
            squares[point] = 0.0;
            relabel(point, empty, &mut labels, &mut sizes);
        }
        let terms = squares.iter().enumerate().map(|(point, &x)| weight(point) * f64::from(x));
        let before = std::mem::replace(&mut inertia, terms.sum());
        if moved <= count / POINTS_PER_MOVE_AT_CONVERGENCE || inertia >= before {
            break;
        }
        for ((centre, sums), total) in centres.chunks_mut(k).zip(sums.chunks(k)).zip(&totals) {
            centre.iter_mut().zip(sums).for_each(|(x, sum)| *x = flushed(sum / total));
        }
    }
    Partition { labels, inertia }
}

/// Rounds to single precision, and to 0 where products would be subnormal and therefore slow.
fn flushed(x: f64) -> f32 {
    if x.abs() < 1e-12 { 0.0 } else { x as f32 }
}

/// Points of length 1 or 0, in panels of eight points.
struct UnitRows {
    /// For each panel, one vector for each of the `width` coordinates.
    vectors: Vec<[f32; 8]>,
    squared_norms: Vec<[f32; 8]>,
    width: usize,
}

impl UnitRows {
    fn new(u: &Matrix, width: usize) -> Self {
        let (mut factors, panels) = (leverages(u, width), u.nrows().div_ceil(8));
        let mut squared_norms = vec![[0.0; 8]; panels];
        for (factor, norm) in factors.iter_mut().zip(squared_norms.as_flattened_mut()) {
            let length = factor.sqrt();
            (*factor, *norm) = if length > MIN_ROW_NORM { (1.0 / length, 1.0) } else { (0.0, 0.0) };
        }
        let mut vectors = vec![[0.0; 8]; panels * width];
        for (c, column) in u.as_slice().chunks_exact(u.nrows()).take(width).enumerate() {
            let parts = column.chunks(8).zip(factors.chunks(8));
            for (vector, (values, factors)) in vectors[c..].iter_mut().step_by(width).zip(parts) {
                let cells = vector.iter_mut().zip(values).zip(factors);
                cells.for_each(|((lane, x), factor)| *lane = flushed(x * factor));
            }
        }
        Self { vectors, squared_norms, width }
    }

    fn point(&self, index: usize) -> impl Iterator<Item = f32> {
        self.vectors[index / 8 * self.width..][..self.width]
            .iter()
            .map(move |lanes| lanes[index % 8])
    }

    /// Writes the number of each point's nearest centre to `labels`, and the squared distance from that
    /// centre to `squares`.
    fn nearest(&self, centres: &[f32], labels: &mut Vec<[f32; 8]>, squares: &mut Vec<[f32; 8]>) {
        // ‖x − c‖² = ‖x‖² + ‖c‖² − 2⟨x, c⟩. A group holds the ‖c‖² of its centres, and then their −2c.
        let (width, k) = (self.width, centres.len() / self.width);
        let mut groups = vec![[0.0; CENTRES_AT_ONCE]; k.div_ceil(CENTRES_AT_ONCE) * (width + 1)];
        groups.iter_mut().step_by(width + 1).for_each(|norms| norms.fill(f32::INFINITY));
        for (index, centre) in centres.chunks_exact(width).enumerate() {
            let norm: f32 = centre.iter().map(|x| x * x).sum();
            let values = std::iter::once(norm).chain(centre.iter().map(|x| -2.0 * x));
            let group = groups[index / CENTRES_AT_ONCE * (width + 1)..].iter_mut();
            group.zip(values).for_each(|(slots, x)| slots[index % CENTRES_AT_ONCE] = x);
        }
        labels.resize(self.squared_norms.len(), [0.0; 8]);
        squares.resize(self.squared_norms.len(), [0.0; 8]);
        dispatch!(Level::new(), simd => {
            let panels = self.vectors.chunks_exact(width).zip(&self.squared_norms);
            for ((panel, norms), (labels, squares)) in panels.zip(labels.iter_mut().zip(squares)) {
                let (mut least, mut nearest) = (f32x8::splat(simd, f32::INFINITY), f32x8::splat(simd, 0.0));
                let mut label = nearest;
                for group in groups.chunks_exact(width + 1) {
                    let mut sums = [least; CENTRES_AT_ONCE];
                    for (sum, &norm) in sums.iter_mut().zip(&group[0]) {
                        *sum = f32x8::splat(simd, norm);
                    }
                    for (lanes, factors) in panel.iter().zip(&group[1..]) {
                        let lanes = f32x8::load_array_ref(simd, lanes);
                        for (sum, &factor) in sums.iter_mut().zip(factors) {
                            *sum += lanes * factor;
                        }
                    }
                    for sum in sums {
                        let is_nearer = sum.simd_lt(least);
                        (least, nearest) = (is_nearer.select(sum, least), is_nearer.select(label, nearest));
                        label += 1.0;
                    }
                }
                nearest.store_array(labels);
                (least + f32x8::load_array_ref(simd, norms)).abs().store_array(squares);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::super::kmeans::KMeans;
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
