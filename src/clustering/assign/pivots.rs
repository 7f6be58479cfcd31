//! Seeds for k-means by pivoted QR (Damle, Minden and Ying 2019): rows as orthogonal as can be.

use crate::Matrix;
use crate::linear::cloud::Cloud;
use crate::linear::dense::{add_scaled, dot};

/// So many rows are tried for each cluster.
const CANDIDATES: usize = 12;

/// One row for each column of the `embedding`, which has the unit rows of the first columns of `u`.
pub fn pivots(u: &Matrix, embedding: &Cloud) -> Vec<usize> {
    let (rows, k) = (u.nrows(), embedding.width());
    let mut squares = vec![0.0; rows];
    for column in u.as_slice().chunks_exact(rows).take(k) {
        squares.iter_mut().zip(column).for_each(|(square, x)| *square += x * x);
    }
    // Every cluster, however small, has the same sum of squares, so each gets its share of a draw by those.
    let (mut sum, spacing) = (0.0, 1.0 / CANDIDATES as f64);
    let mut candidates: Vec<usize> = (0..rows)
        .filter(|&row| {
            sum += squares[row];
            let due = sum >= spacing;
            sum %= spacing;
            due
        })
        .collect();
    if candidates.len() < 2 * k {
        candidates = (0..rows).collect();
    }

    let mut rests: Vec<Vec<f64>> =
        candidates.iter().map(|&row| embedding.point(row).to_vec()).collect();
    let mut lengths: Vec<f64> = rests.iter().map(|rest| dot(rest, rest)).collect();
    let mut next = || {
        // Unit rows tie at first, but for rounding, which must not decide.
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let pivot =
            lengths.iter().position(|&length| length >= longest * (1.0 - 1e-9)).unwrap_or(0);
        let axis: Vec<f64> = rests[pivot].iter().map(|x| x / longest.sqrt().max(1e-150)).collect();
        for (rest, length) in rests.iter_mut().zip(&mut lengths) {
            let along = dot(rest, &axis);
            add_scaled(rest, -along, &axis);
            *length -= along * along;
        }
        lengths[pivot] = -1.0;
        candidates[pivot]
    };
    (0..k).map(|_| next()).collect()
}
