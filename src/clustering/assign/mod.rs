//! From `U` to labels.

pub mod kmeans;
pub mod numbering;
mod pivots;

use super::plan::GraphPlan;
use crate::Matrix;
use crate::linear::cloud::Cloud;
use kmeans::{KMeans, Partition};
pub use pivots::pivots;

const MOST_RESTARTS: usize = 10;

/// How many random restarts of k-means are worth their cost. Those help where a few points can
/// trap it; with many, the seeds from the pivots do as well.
pub fn restarts(points: &Cloud, k: usize) -> usize {
    let most = if points.len() <= 1000 { MOST_RESTARTS } else { 3 };
    (4_000_000 / points.len() / (k * points.width()).max(100)).min(most)
}

/// The clusters of the unit rows of the start `u`. Any `rough` ones have grown from its pivots already.
pub fn plain(
    u: &Matrix,
    weights: Option<&[f64]>,
    rough: Option<&[usize]>,
    plan: &GraphPlan,
) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k).weighted(weights);
    let pivoted =
        rough.map_or_else(|| kmeans.grow(&pivots(u, &embedding)), |rough| kmeans.refine(rough));
    match restarted(&kmeans, &embedding, plan) {
        Some(restarted) => restarted.or_tighter(pivoted).labels,
        None => pivoted.labels,
    }
}

/// The `plain` clusters, followed to where they have moved in `u`, unless a new start of k-means
/// finds tighter ones. They keep their numbers.
pub fn following(
    u: &Matrix,
    weights: Option<&[f64]>,
    plain: &[usize],
    plan: &GraphPlan,
) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k).weighted(weights);
    let followed = kmeans.refine(plain);
    let Some(restarted) = restarted(&kmeans, &embedding, plan) else { return followed.labels };
    let pivoted = kmeans.grow(&pivots(u, &embedding));
    let best = followed.clone().or_tighter(restarted).or_tighter(pivoted);
    numbering::aligned(&best.labels, &followed.labels, k)
}

fn restarted(kmeans: &KMeans, embedding: &Cloud, plan: &GraphPlan) -> Option<Partition> {
    let count = if plan.exact { MOST_RESTARTS } else { restarts(embedding, embedding.width()) };
    kmeans.best(count, plan.seed)
}
