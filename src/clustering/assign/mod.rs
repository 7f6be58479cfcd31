//! Turns `U` into labels, by k-means on its rows scaled to length 1.

pub mod kmeans;
pub mod numbering;
mod pivots;
mod rough;
mod unit_rows;

use super::plan::GraphPlan;
use crate::Matrix;
use crate::linear::cloud::Cloud;
use crate::linear::dense::squared_row_lengths;
use kmeans::{KMeans, MAX_ITERATIONS, Partition};
pub use pivots::pivots;
pub use rough::rough_partition;
use unit_rows::UnitRows;

const MAX_RESTARTS: usize = 10;

/// The number of random restarts of k-means that are worth their cost, for `count` points with
/// `width` coordinates. Restarts help on small data, where a few points can trap k-means in a poor
/// local minimum. On large data the seeds from pivoted QR do as well.
pub fn restarts((count, width): (usize, usize), k: usize) -> usize {
    let most = if count <= 1000 { MAX_RESTARTS } else { 3 };
    (4_000_000 / count / (k * width).max(100)).min(most)
}

/// The labels of plain spectral clustering, from the spectral start `u`. `rough` may hold labels
/// that k-means has already reached from the pivots of `u`, which are then only refined.
pub fn plain(
    u: &Matrix,
    weights: Option<&[f64]>,
    rough: Option<&[usize]>,
    plan: &GraphPlan,
) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k).weighted(weights);
    let pivoted = rough.map_or_else(|| kmeans.grow(&pivots(u, k)), |rough| kmeans.refine(rough));
    match best_of_restarts(&kmeans, u, weights, plan) {
        Some(restarted) => restarted.or_tighter(pivoted).labels,
        None => pivoted.labels,
    }
}

/// The labels for an optimised `u`. k-means starts from the `plain` labels, and where restarts are
/// affordable also from new seeds. The partition of lowest inertia wins, and its clusters are
/// numbered to match `plain`.
pub fn following(
    u: &Matrix,
    weights: Option<&[f64]>,
    plain: &[usize],
    plan: &GraphPlan,
) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k).weighted(weights);
    let followed = kmeans.refine(plain);
    let Some(restarted) = best_of_restarts(&kmeans, u, weights, plan) else {
        return followed.labels;
    };
    let pivoted = kmeans.grow(&pivots(u, k));
    let best = followed.clone().or_tighter(restarted).or_tighter(pivoted);
    numbering::aligned(&best.labels, &followed.labels, k)
}

/// The restarts run in single precision, and only the best one is finished in double precision.
fn best_of_restarts(
    kmeans: &KMeans,
    u: &Matrix,
    weights: Option<&[f64]>,
    plan: &GraphPlan,
) -> Option<Partition> {
    let k = u.ncols();
    let count = if plan.exact { MAX_RESTARTS } else { restarts(u.shape(), k) };
    let points = (count > 0).then(|| UnitRows::new(u, k, &squared_row_lengths(u, k)))?;
    let grow = |seeds: &[usize]| rough::lloyd(&points, seeds, weights, MAX_ITERATIONS);
    Some(kmeans.refine(&kmeans.best_by(count, plan.seed, grow)?.labels))
}
