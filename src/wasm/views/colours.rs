//! The clusters of a run from noise, under numbers that hold from frame to frame.

use crate::Matrix;
use crate::clustering::assign::kmeans::KMeans;
use crate::clustering::assign::numbering::aligned;
use crate::clustering::assign::pivots;
use crate::linear::cloud::Cloud;

/// The clusters of `u`, numbered like those of the iterate `before` it.
///
/// Following those is steady, but can stay in a poor minimum of k-means that an earlier iterate
/// had. So k-means is also started from the `plain` clusters, and the tighter result stands.
pub(super) fn follow(u: &Matrix, before: Option<&[usize]>, plain: &[usize]) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k);
    let Some(before) = before else { return kmeans.grow(&pivots(u, &embedding)).labels };
    let labels = kmeans.refine(before).or_tighter(kmeans.refine(plain)).labels;
    aligned(&labels, before, k)
}
