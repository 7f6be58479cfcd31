//! Says how far the clusters can be trusted.
//!
//! Groups are what shapeless data lacks, so the table is compared with one smooth cloud and with a
//! shuffled copy. Groups are also what comes back, so the clusters are compared with those of
//! resamples.

mod columns;
pub mod outliers;
mod references;
mod sample;
pub mod stability;

pub use columns::deciding_column;
pub use outliers::typicality;

use super::graph::builder::{GraphBuilder, GraphSpec};
use super::report::{Doubt, Verdict};
use super::select::GaussianFit;
use super::{Scale, Structure};
use crate::runtime::progress::Progress;
use crate::{Error, Result};
use columns::{DEEP_VALLEY, SHALLOW_VALLEY, SingleColumns};
use references::{Comparison, Reference};
use stability::{Resample, UNSTABLE};

/// The ratios of eigenvalues under which groups are clear, and weak. Generated tables without
/// groups stay above the first, and four in five stay above the second.
const CLEAR: f64 = 0.57;
const WEAK: f64 = 0.7;
/// A first comparison takes 300 rows, and a ratio under this makes a second with 1,000 needless.
const BEYOND_DOUBT: f64 = 0.3;
/// With fewer rows, a real valley in a column cannot be told from chance.
const ROWS_FOR_VALLEYS: usize = 100;
/// Slices of a cloud are never this tight in the embedding, and their Gaussian mixture never fits
/// better than one Gaussian by this many nats for each row. Without these two tests, 7 of 40 generated
/// tables of separate blobs are only weak, and two benchmark shapes that are found exactly get none.
const TIGHTER_THAN_SLICES: f64 = 0.97;
const BETTER_FIT: f64 = 0.3;
/// How many resamples check clusters that would be called clear.
const QUICK_RESAMPLES: u64 = 3;
/// If every cluster comes back this well in the first resample, the others are not needed.
const SURELY_STABLE: f64 = 0.85;
/// A chosen k is in doubt if the other good partitions agree with its clusters less than this. Without
/// this and the resamples, 15 of 200 public tables are called clear although 90% of their rows give
/// quite different clusters (ARI under 0.7). With them, about 5 are.
const LEAST_AGREEMENT: f64 = 0.75;

/// The plain spectral clusters that a verdict is about.
pub struct Clusters<'a> {
    pub spec: GraphSpec,
    pub k: usize,
    /// The cluster of each node.
    pub labels: &'a [usize],
    /// How tight the clusters are in the embedding, from 0 to 1.
    pub tightness: f64,
    /// Whether the graph fell into exactly these k components.
    pub are_separate: bool,
    /// If k was chosen, how well the other good partitions agree with these clusters.
    pub agreement: Option<f64>,
}

/// The verdict on a table, and the columns that make its groups each on their own, if any do.
/// `scale` is the scaling that suits the table.
pub fn of_points(
    builder: &mut GraphBuilder,
    scale: Scale,
    clusters: &Clusters,
    progress: &mut Progress,
) -> Result<(Verdict, Vec<usize>)> {
    let &Clusters { spec, k, labels, agreement, .. } = clusters;
    let scale = match spec.scale {
        Scale::None => Scale::None,
        // Without compression, the thin end of a long tail would pass for groups.
        _ if builder.columns.is_low_dimensional() => Scale::Balanced,
        _ => scale,
    };
    let of_rows = builder.nodes.per_row(labels);
    let single = SingleColumns::new(&builder.rows, builder.columns, &of_rows, k);
    let valley = match single.deepest_valley {
        ..DEEP_VALLEY => Structure::Clear,
        ..SHALLOW_VALLEY => Structure::Weak,
        _ => Structure::None,
    };
    let mut verdict =
        Verdict { structure: compare(builder, scale, clusters, valley, progress)?, doubt: None };
    if agreement.is_some_and(|agreement| agreement < LEAST_AGREEMENT) {
        verdict = verdict.doubted(Doubt::UncertainK);
    }
    let resample = &mut |seed| Resample::of_points(builder, spec, (labels, k), seed, progress);
    Ok((with_resamples(verdict, resample, (labels, k), &builder.counts)?, single.deciding))
}

/// Checks a clear verdict on a few resamples. `counts` has the number of rows in each node.
pub fn with_resamples(
    verdict: Verdict,
    resample: &mut dyn FnMut(u64) -> Result<Resample>,
    (labels, k): (&[usize], usize),
    counts: &[usize],
) -> Result<Verdict> {
    if verdict.structure != Structure::Clear {
        return Ok(verdict);
    }
    let mut resamples = vec![resample(0)?];
    let stability = |resamples: &[Resample]| stability::stability(resamples, labels, counts, k);
    if stability(&resamples).iter().any(|&of_cluster| of_cluster < SURELY_STABLE) {
        for seed in 1..QUICK_RESAMPLES {
            resamples.push(resample(seed)?);
        }
    }
    Ok(with_stability(verdict, &stability(&resamples)))
}

/// Clusters that do not come back are never clear.
pub fn with_stability(verdict: Verdict, stability: &[f64]) -> Verdict {
    match stability.iter().any(|&of_cluster| of_cluster < UNSTABLE) {
        true => verdict.doubted(Doubt::Unstable),
        false => verdict,
    }
}

/// The table must beat a smooth cloud. It must also beat a shuffled copy, except as far as the
/// `valley` in one of its columns shows groups, since shuffling keeps that valley. Clusters that are
/// more than slices raise the verdict by one level.
fn compare(
    builder: &mut GraphBuilder,
    scale: Scale,
    clusters: &Clusters,
    valley: Structure,
    progress: &mut Progress,
) -> Result<Structure> {
    let columns = builder.columns;
    let reaches = |comparison: &mut Comparison, level: Structure, progress: &mut Progress| {
        let threshold = if level == Structure::Clear { CLEAR } else { WEAK };
        // Shuffling a wide table gives noise, which is a smooth cloud.
        let needs_shuffle = !columns.is_wide()
            && comparison.rows() >= ROWS_FOR_VALLEYS
            && level.strength() > valley.strength();
        Ok::<_, Error>(
            comparison.beats(Reference::SmoothCloud, threshold, progress)?
                && (!needs_shuffle
                    || comparison.beats(Reference::ShuffledCopy, threshold, progress)?),
        )
    };
    let few_rows = 300.max(20 * clusters.k);
    if few_rows < builder.rows.nrows() {
        let sample = sample::sample(builder, few_rows, scale);
        let comparison = &mut Comparison::new(&sample, columns, clusters, progress)?;
        if comparison.beats(Reference::SmoothCloud, BEYOND_DOUBT, progress)?
            && reaches(comparison, Structure::Clear, progress)?
        {
            return Ok(Structure::Clear);
        }
    }
    let sample = sample::sample(builder, 1000.max(60 * clusters.k), scale);
    let comparison = &mut Comparison::new(&sample, columns, clusters, progress)?;
    let is_raised = are_more_than_slices(builder, scale, clusters, progress)?;
    Ok(match reaches(comparison, Structure::Weak, progress)? {
        true if is_raised || reaches(comparison, Structure::Clear, progress)? => Structure::Clear,
        false if !is_raised => Structure::None,
        _ => Structure::Weak,
    })
}

/// Whether the clusters show groups that the comparison of graphs underrates, such as groups that
/// overlap or that only a narrow gap divides.
fn are_more_than_slices(
    builder: &mut GraphBuilder,
    scale: Scale,
    &Clusters { k, labels, tightness, .. }: &Clusters,
    progress: &mut Progress,
) -> Result<bool> {
    // Repeated values, and chance gaps along a line, also give tight clusters that Gaussians fit.
    if columns::has_common_values(&builder.rows, builder.columns)
        || references::is_line(&builder.components(scale, progress)?.variances)
    {
        return Ok(false);
    }
    let fit = GaussianFit::new(builder, scale, progress)?;
    Ok(tightness > TIGHTER_THAN_SLICES
        || (fit.has_enough_rows(k) && fit.mixture_gain(labels, k) > BETTER_FIT))
}
