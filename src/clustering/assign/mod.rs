//! From `U` to labels.

pub mod kmeans;
pub mod numbering;

use crate::Matrix;
use crate::linear::cloud::Cloud;
use kmeans::KMeans;

/// The restarts of k-means for a final answer.
pub const RESTARTS: usize = 10;

/// The clusters of the unit rows of `u`.
pub fn clusters(u: &Matrix, seed: u64) -> Vec<usize> {
    KMeans::new(&Cloud::unit_rows(u), u.ncols()).best(RESTARTS, seed).labels
}

/// The same, numbered like the `plain` ones: those followed to where they have moved, unless a
/// restart of k-means finds tighter ones.
pub fn settle(u: &Matrix, plain: &[usize], seed: u64) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k);
    let followed = kmeans.refine(plain);
    let best = followed.clone().or_tighter(kmeans.best(RESTARTS, seed));
    numbering::aligned(&best.labels, &followed.labels, k)
}
