//! Seeds for k-means by column-pivoted QR (Damle, Minden and Ying 2019), which picks rows of the
//! embedding that are as close to orthogonal as possible.

use crate::Matrix;
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, dot, squared_row_lengths};

/// About this many rows per cluster are sampled as candidate pivots.
const CANDIDATES_PER_CLUSTER: usize = 12;

/// Picks `k` rows by their directions in the first `k` columns of `u`.
pub fn pivots(u: &Matrix, k: usize) -> Vec<usize> {
    let (rows, leverages) = (u.nrows(), squared_row_lengths(u, k));
    // Sample rows systematically, in proportion to their squared norms (leverage scores). These sum
    // to about 1 over each cluster, so even a small cluster gets its share of candidates.
    let (mut sum, spacing) = (0.0, 1.0 / CANDIDATES_PER_CLUSTER as f64);
    let mut candidates: Vec<usize> = (0..rows)
        .filter(|&row| {
            sum += leverages[row];
            let is_sampled = sum >= spacing;
            if is_sampled {
                sum %= spacing;
            }
            is_sampled
        })
        .collect();
    if candidates.len() < 2 * k {
        candidates = (0..rows).collect();
    }

    let directions =
        Cloud::unit_rows(&Matrix::from_fn(candidates.len(), k, |row, c| u[(candidates[row], c)]));
    let mut residuals: Vec<Vec<f64>> = directions.points().map(<[f64]>::to_vec).collect();
    let mut squared_norms: Vec<f64> =
        residuals.iter().map(|residual| dot(residual, residual)).collect();
    let mut next_pivot = || {
        // At first all rows have norm 1. The tolerance keeps rounding error from breaking that tie.
        let longest = squared_norms.iter().copied().fold(0.0, f64::max);
        let pivot = squared_norms
            .iter()
            .position(|&squared_norm| squared_norm >= longest * (1.0 - 1e-9))
            .unwrap_or(0);
        let axis: Vec<f64> =
            residuals[pivot].iter().map(|x| x / longest.sqrt().max(1e-150)).collect();
        for (residual, squared_norm) in residuals.iter_mut().zip(&mut squared_norms) {
            let projection = dot(residual, &axis);
            add_scaled(residual, -projection, &axis);
            *squared_norm -= projection * projection;
        }
        squared_norms[pivot] = -1.0;
        candidates[pivot]
    };
    (0..k).map(|_| next_pivot()).collect()
}
