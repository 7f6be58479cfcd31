//! Tracks the clusters of a run from a random start, so that they keep their numbers between frames.

use crate::Matrix;
use crate::clustering::assign::kmeans::KMeans;
use crate::clustering::assign::numbering::aligned;
use crate::clustering::assign::pivots;
use crate::linear::cloud::Cloud;

/// The clusters of `u`, numbered like those of the iterate `before` it.
///
/// Starting k-means from the earlier clusters gives steady frames, but can keep a poor local
/// minimum. So k-means is also started from the `plain` clusters, and the tighter result is taken.
pub(super) fn follow(u: &Matrix, before: Option<&[usize]>, plain: &[usize]) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k);
    let Some(before) = before else { return kmeans.grow(&pivots(u, k)).labels };
    let labels = kmeans.refine(before).or_tighter(kmeans.refine(plain)).labels;
    aligned(&labels, before, k)
}
