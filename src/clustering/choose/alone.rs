//! Whether one column alone decides the clusters.

use crate::Matrix;
use crate::clustering::space::columns::Columns;
use crate::clustering::space::scaling::mean_and_deviation;
use crate::linear::cloud::sizes;

/// A column decides if the clusters explain this share of its variance, and of no other's that much.
const DECIDING: f64 = 0.9;
const BYSTANDER: f64 = 0.1;

/// That column, or the first of that category's. Among two or three measurements it is no surprise.
pub fn deciding_column(
    points: &Matrix,
    columns: &Columns,
    labels: &[usize],
    k: usize,
) -> Option<usize> {
    let (rows, sizes) = (points.nrows(), sizes(labels, k));
    let explained = |column: &[f64]| {
        let ((mean, deviation), mut sums) = (mean_and_deviation(column), vec![0.0; k]);
        column
            .iter()
            .zip(labels)
            .for_each(|(x, &label)| sums[label] += (x - mean) / deviation.max(1e-300));
        sums.iter().zip(&sizes).map(|(sum, &size)| sum * sum / size.max(1) as f64).sum::<f64>()
            / rows as f64
    };
    let shares: Vec<f64> = points.as_slice().chunks_exact(rows).map(explained).collect();
    let top = (0..shares.len()).max_by(|&a, &b| shares[a].total_cmp(&shares[b]))?;
    let own = columns
        .categories
        .iter()
        .find(|levels| levels.contains(&top))
        .cloned()
        .unwrap_or(top..top + 1);
    // By chance alone, k clusters explain about (k − 1)/N.
    let idle =
        |c: usize| own.contains(&c) || shares[c] < BYSTANDER + 2.0 * (k - 1) as f64 / rows as f64;
    let surprising = own.len() < shares.len()
        && (columns.kinds[top].is_discrete() || !columns.is_low_dimensional());
    (surprising && shares[top] >= DECIDING && (0..shares.len()).all(idle)).then_some(own.start)
}
