//! Seeds for k-means by column-pivoted QR (Damle, Minden and Ying 2019), which picks rows of the
//! embedding that are as close to orthogonal as possible.

use crate::Matrix;
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, column_of, squared_row_lengths};

/// About this many rows per cluster are sampled as candidate pivots.
const CANDIDATES_PER_CLUSTER: usize = 12;

/// Picks `k` rows by their directions in the first `k` columns of `u`.
pub fn pivots(u: &Matrix, k: usize) -> Vec<usize> {
    pivots_given(u, k, &squared_row_lengths(u, k))
}

/// The [`pivots`], given the squared length of each row.
pub(super) fn pivots_given(u: &Matrix, k: usize, leverages: &[f64]) -> Vec<usize> {
    let rows = u.nrows();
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

    // The residuals are the rows of a matrix, so that each step works on whole columns.
    let directions =
        Cloud::unit_rows(&Matrix::from_fn(candidates.len(), k, |row, c| u[(candidates[row], c)]));
    let mut residuals = directions.to_matrix();
    let mut squared_norms = squared_row_lengths(&residuals, k);
    let mut projections = vec![0.0; candidates.len()];
    let mut next_pivot = || {
        // At first all rows have norm 1. The tolerance keeps rounding error from breaking that tie.
        let longest = squared_norms.iter().copied().fold(0.0, f64::max);
        let pivot = squared_norms
            .iter()
            .position(|&squared_norm| squared_norm >= longest * (1.0 - 1e-9))
            .unwrap_or(0);
        let length = longest.sqrt().max(1e-150);
        let axis = Vec::from_iter((0..k).map(|c| residuals[(pivot, c)] / length));
        projections.fill(0.0);
        for (c, &entry) in axis.iter().enumerate() {
            add_scaled(&mut projections, entry, column_of(&residuals, c));
        }
        let columns = residuals.as_mut_slice().chunks_exact_mut(candidates.len());
        columns.zip(axis).for_each(|(column, entry)| add_scaled(column, -entry, &projections));
        squared_norms.iter_mut().zip(&projections).for_each(|(norm, x)| *norm -= x * x);
        squared_norms[pivot] = -1.0;
        candidates[pivot]
    };
    (0..k).map(|_| next_pivot()).collect()
}
