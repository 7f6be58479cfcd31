//! Chooses the graph for a given k.

use super::Selection;
use super::candidates::Candidates;
use super::consensus::Voters;
use super::gaussian_fit::GaussianFit;
use super::score::Information;
use crate::Result;
use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::graph::mend::LARGEST_STRAY;
use crate::clustering::report::ChoiceReason;
use crate::clustering::spectrum::Accuracy;
use crate::clustering::trial::{RepairedGraph, Trial};
use crate::clustering::verdict::deciding_column;
use crate::clustering::{GraphKind, Scale, Space};
use crate::linear::order;
use crate::runtime::progress::Progress;

/// A sample has at least this many nodes for each cluster.
const NODES_PER_CLUSTER: usize = 100;
/// A separate piece of the graph is a group if it has this many nodes. Smaller pieces are often
/// near copies of one row.
const LEAST_GROUP: usize = 20;
/// A partition's weight in the vote is its score to this power, so only near ties are outvoted.
const VOTE_POWER: f64 = 10.0;
/// A value this many times its column's median is of another order of magnitude.
const GIANT: f64 = 10.0;

pub fn choose(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    k: usize,
    progress: &mut Progress,
) -> Result<Selection> {
    if let [only] = candidates.for_given_k[..] {
        return Ok(Selection::new(only, k, ChoiceReason::Only));
    }
    // A winning trial on all rows is reused as the final graph, so a sample pays only on a much larger table.
    let shape = builder.columns.shape;
    let mut sample = (builder.counts.len() > shape.sample_size())
        .then(|| builder.sample(shape.sample_size_for(k).max(NODES_PER_CLUSTER * k)))
        .flatten();
    // A sample may miss a small group that is separate in the whole table.
    let local = candidates.for_open_k[0];
    let is_auto = builder.plan.kind == GraphKind::Auto;
    if sample.is_some()
        && is_auto
        && may_fall_into(k.div_ceil(2), builder, local, k, progress)?
        && has_separate_groups(builder, local, k, LEAST_GROUP, progress)?
    {
        return Ok(Selection::new(local, k, ChoiceReason::Separate));
    }
    let is_whole = sample.is_none();
    let builder = match &mut sample {
        Some(sample) => sample,
        None => builder,
    };

    // Scaling can stretch the noise of narrow columns until it bridges a gap in a wide one.
    if is_auto
        && builder.plan.scale.is_none()
        && builder.plan.space.is_none()
        && !builder.columns.is_wide()
    {
        let unscaled =
            GraphSpec { scale: Scale::None, space: Space::Columns, kind: GraphKind::Local };
        let least = (builder.counts.len() / (5 * k)).max(LEAST_GROUP);
        if may_fall_into(k, builder, unscaled, k, progress)?
            && has_separate_groups(builder, unscaled, k, least, progress)?
            && !has_separate_groups(builder, local, k, least, progress)?
        {
            return Ok(Selection::new(unscaled, k, ChoiceReason::Unscaled));
        }
    }

    let (specs, tried) = (&candidates.for_given_k, candidates.for_given_k.len());
    builder.find_neighbours(specs, Some(k), progress)?;
    let selected = |position: usize, trial, reason| Selection {
        trial: is_whole.then_some(trial),
        ..Selection::new(specs[position], k, reason)
    };
    let mut trials = Vec::new();
    for (done, &spec) in specs.iter().enumerate() {
        progress.report("trying graphs", done, tried)?;
        let trial = Trial::new(builder, spec, k, Accuracy::Rough, progress)?;
        // No other graph could give tighter clusters than k components are.
        if builder.columns.is_low_dimensional() && trial.repaired.components.len() == k {
            return Ok(selected(done, trial, ChoiceReason::Separate));
        }
        trials.push(trial);
    }
    if builder.columns.is_low_dimensional() {
        // A graph in more than k pieces does not say which of them belong together.
        let extra_pieces = |trial: &Trial| trial.repaired.components.len().saturating_sub(k) as f64;
        let best =
            first_best(trials.iter().map(|trial| trial.rough.tightness - extra_pieces(trial)));
        return Ok(selected(best, trials.swap_remove(best), ChoiceReason::Tightest { tried }));
    }

    let information = Information::Gaussian(GaussianFit::new(builder, candidates.scale, progress)?);
    let scores =
        Vec::from_iter(trials.iter().map(|trial| information.score_for_given_k(&trial.rough, k)));
    let labels = || trials.iter().map(|trial| &trial.rough.labels[..]);
    let voters = Voters::new(scores.iter().copied().zip(labels()), VOTE_POWER);
    let best = first_best(labels().map(|labels| voters.agreement(labels)));
    // Slicing a large group scores more than finding a small one, but leaves no eigengap. Only the
    // local graph can vouch for a small group, since it would also show many more such clumps.
    let is_separate = |&i: &usize| {
        specs[i].kind == GraphKind::Local
            && trials[i].has_eigengap(k)
            && 2.0 * scores[i] >= scores[best]
            && (specs[i].scale == Scale::Balanced || !has_giants(builder))
    };
    let (best, reason) =
        match (0..tried).find(is_separate).filter(|_| !trials[best].has_eigengap(k)) {
            Some(separate) => (separate, ChoiceReason::Separate),
            None => (best, ChoiceReason::Compact { tried }),
        };
    Ok(selected(best, trials.swap_remove(best), reason))
}

/// Whether a positive column, such as a population, has values many times its median. Such rows lie
/// apart on any linear scale, so that is no evidence of a small group.
fn has_giants(builder: &GraphBuilder) -> bool {
    (0..builder.rows.ncols()).map(|c| builder.rows.values(c)).any(|column| {
        let limit = GIANT * order::median(column.to_vec());
        column.iter().all(|&x| x > 0.0) && column.iter().any(|&x| x > limit)
    })
}

/// The position of the greatest value. A tie goes to the first.
fn first_best(values: impl DoubleEndedIterator<Item = f64> + ExactSizeIterator) -> usize {
    values.enumerate().rev().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(position, _)| position)
}

/// Whether the graph of a small sample has this many `pieces`, which spares most tables a search of
/// all their rows. Thin shapes can touch in a sample, and are quick to search, so they always pass.
fn may_fall_into(
    pieces: usize,
    builder: &GraphBuilder,
    spec: GraphSpec,
    k: usize,
    progress: &mut Progress,
) -> Result<bool> {
    if pieces < 2 || builder.columns.is_low_dimensional() {
        return Ok(true);
    }
    let Some(mut sample) = builder.sample(NODES_PER_CLUSTER * k) else { return Ok(true) };
    Ok(sample.graph(spec, Some(k), progress)?.components().len() >= pieces)
}

/// Whether the graph falls into exactly k groups of at least `least` nodes and some outliers, and
/// not merely because one column has only a few values.
fn has_separate_groups(
    builder: &mut GraphBuilder,
    spec: GraphSpec,
    k: usize,
    least: usize,
    progress: &mut Progress,
) -> Result<bool> {
    let RepairedGraph { graph, components, .. } =
        RepairedGraph::new(builder.graph(spec, Some(k), progress)?);
    builder.cache(spec, k, graph);
    let large = components.iter().filter(|piece| piece.len() > LARGEST_STRAY).count();
    if large != k || components[k - 1].len() < least {
        return Ok(false);
    }
    let mut labels = vec![0; builder.counts.len()];
    for (label, piece) in components.iter().take(k).enumerate() {
        piece.iter().for_each(|&node| labels[node] = label);
    }
    let deciding =
        deciding_column(&builder.rows, builder.columns, &builder.nodes.per_row(&labels), k);
    Ok(!deciding.is_some_and(|column| builder.columns.kinds[column].is_discrete()))
}
