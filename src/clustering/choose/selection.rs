//! Choosing the spec for k clusters.

use super::alone::deciding_column;
use super::candidates::Candidates;
use super::judge::GaussianFit;
use crate::Result;
use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::report::ChoiceReason;
use crate::clustering::spectrum::Accuracy;
use crate::clustering::trial::{RepairedGraph, Trial};
use crate::clustering::{GraphKind, Scale, Space};
use crate::runtime::progress::Progress;

/// Candidates are compared on at most so many nodes. Thin shapes need more than blobs do.
const FLAT_NODES: usize = 12_000;
const OTHER_NODES: usize = 3000;
/// A sample tells nothing of clusters that have fewer nodes than this in it.
const LEAST_CLUSTER: usize = 30;
/// In a sample, nodes times k are at most this.
const MOST_ENTRIES: usize = 400_000;
/// Clusters this tight in the embedding are all but separate.
const SEPARATE: f64 = 0.9999;
/// Groups that are separate show in this many nodes.
const ENOUGH_NODES: usize = 800;

pub fn choose(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    k: usize,
    progress: &mut Progress,
) -> Result<(GraphSpec, ChoiceReason)> {
    let first = candidates.for_clusters[0];
    if candidates.for_clusters.len() == 1 {
        return Ok((first, ChoiceReason::Only));
    }
    let flat = builder.columns.is_low_dimensional();
    let most =
        if flat { FLAT_NODES.min(MOST_ENTRIES / k) } else { OTHER_NODES.max(LEAST_CLUSTER * k) };
    let Some(mut sample) = builder.sample(most) else {
        return compare(builder, candidates, k, progress);
    };
    // A small group that stands apart may have no row in a sample.
    let local = GraphSpec { kind: GraphKind::Local, ..first };
    if builder.plan.kind == GraphKind::Auto
        && falls_apart(builder, local, k, LEAST_CLUSTER, progress)?
    {
        Ok((local, ChoiceReason::Separate))
    } else if flat && most < 2 * LEAST_CLUSTER * k {
        Ok((first, ChoiceReason::TooLarge))
    } else {
        compare(&mut sample, candidates, k, progress)
    }
}

fn compare(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    k: usize,
    progress: &mut Progress,
) -> Result<(GraphSpec, ChoiceReason)> {
    let flat = builder.columns.is_low_dimensional();
    let judge =
        (!flat).then(|| GaussianFit::new(builder, candidates.judged_in, progress)).transpose()?;
    let (mut best, mut best_merit, mut best_tightness) =
        (candidates.for_clusters[0], f64::NEG_INFINITY, 0.0);
    let (mut queue, mut spare, mut tried) =
        (candidates.for_clusters.clone(), candidates.for_clumps, 0);
    while let Some(&spec) = queue.get(tried) {
        progress.report("trying graphs", tried, queue.len() + usize::from(spare.is_some()))?;
        tried += 1;
        let Trial { rough, repaired, .. } =
            Trial::new(builder, spec, k, Accuracy::Rough, progress)?;
        if repaired.components.len() > k {
            queue.extend(spare.take());
        }
        let merit = match &judge {
            Some(judge) => judge.gain(&rough.labels, k) * rough.tightness * rough.tightness,
            // A graph in more than k pieces says nothing about which belong together.
            None => rough.tightness - repaired.components.len().saturating_sub(k) as f64,
        };
        if merit > best_merit {
            (best, best_merit, best_tightness) = (spec, merit, rough.tightness);
        }
        if flat && merit > SEPARATE {
            return Ok((spec, ChoiceReason::Separate));
        }
    }

    // Scaling can stretch the noise of faint columns over a gap that is plain without it.
    let unscaled = GraphSpec { scale: Scale::None, space: Space::Columns, kind: GraphKind::Local };
    let free = builder.plan.scale.is_none()
        && builder.plan.space.is_none()
        && builder.plan.kind == GraphKind::Auto;
    if free && best_tightness < 0.99 && builder.rows.ncols() <= 100 {
        let mut sample = builder.sample(ENOUGH_NODES);
        let sample = match &mut sample {
            Some(sample) => sample,
            None => builder,
        };
        if falls_apart(sample, unscaled, k, (sample.counts.len() / (5 * k)).max(11), progress)? {
            return Ok((unscaled, ChoiceReason::Unscaled));
        }
    }
    Ok((
        best,
        if flat { ChoiceReason::Tightest { tried } } else { ChoiceReason::Compact { tried } },
    ))
}

/// Whether the spec's graph is exactly k pieces of at least `least` nodes, and a few strays; and
/// not just because one column has only a few values.
fn falls_apart(
    builder: &mut GraphBuilder,
    spec: GraphSpec,
    k: usize,
    least: usize,
    progress: &mut Progress,
) -> Result<bool> {
    let whole = RepairedGraph::new(builder.graph(spec, Some(k), progress)?);
    if whole.components.get(k - 1).is_none_or(|piece| piece.len() < least) {
        builder.cache(spec, k, whole.graph);
        return Ok(false);
    }
    let pieces = whole.attach(Vec::new(), builder, spec, k, progress)?.components;
    let mut labels = vec![0; builder.counts.len()];
    pieces
        .iter()
        .enumerate()
        .for_each(|(label, piece)| piece.iter().for_each(|&node| labels[node] = label));
    let by_steps = |column: usize| builder.columns.kinds[column].is_discrete();
    Ok(pieces.len() == k
        && !deciding_column(&builder.rows, builder.columns, &builder.nodes.per_row(&labels), k)
            .is_some_and(by_steps))
}
