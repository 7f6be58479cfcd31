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

/// The clusters of the unit rows of `u`.
///
/// Given the `plain` ones, they are those followed to where they have moved, unless a new start of
/// k-means finds tighter ones, and are numbered like them.
pub fn clusters(
    u: &Matrix,
    weights: Option<&[f64]>,
    plain: Option<&[usize]>,
    plan: &GraphPlan,
) -> Vec<usize> {
    let (embedding, k) = (Cloud::unit_rows(u), u.ncols());
    let kmeans = KMeans::new(&embedding, k).weighted(weights);
    let followed = plain.map(|plain| kmeans.refine(plain));
    let restarted =
        kmeans.best(if plan.exact { MOST_RESTARTS } else { restarts(&embedding, k) }, plan.seed);
    let pivoted =
        (restarted.is_some() || followed.is_none()).then(|| kmeans.grow(&pivots(u, &embedding)));
    let all = followed.clone().into_iter().chain(restarted).chain(pivoted);
    let best = all.reduce(Partition::or_tighter).expect("one start was made").labels;
    followed.map(|followed| numbering::aligned(&best, &followed.labels, k)).unwrap_or(best)
}
