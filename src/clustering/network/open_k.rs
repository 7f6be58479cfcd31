//! Chooses the number of communities.

use super::Mixing;
use super::regularise::{USUAL_TAU, has_fringe, has_tiny_cluster};
use super::spectra::Spectra;
use crate::Result;
use crate::clustering::graph::Graph;
use crate::clustering::select::{
    Evidence, Partition, eigengap, first_spectrum, largest_k, summarise,
};
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::trial::{ROUGH_ITERATIONS, RoughClusters};
use crate::linear::order;
use crate::runtime::progress::Progress;

/// A partition scores its likelihood gain, times its eigengap, times its tightness to this power. The
/// gain alone cuts up every large community. On 15 labelled networks, the powers 2, 4 and 8 give a
/// mean ARI of 0.44, 0.48 and 0.48, and on 9 neighbour graphs 0.55, 0.65 and 0.76.
const TIGHTNESS_POWER: f64 = 8.0;
/// Dangling trees add eigenvalues at random, so a network that has any counts its gaps to this power.
/// On the 15 networks, the power 1 gives 0.46 and 0.5 gives 0.48.
const FRINGED_GAP_POWER: f64 = 0.5;
/// Every k up to this is scored. A larger k is scored only if it has one of the widest eigengaps.
const ALWAYS_SCORED: usize = 20;
const WIDEST_GAPS: usize = 4;
/// Each k is first scored after one iteration of k-means. Only this many of the best are then scored
/// again after all iterations, which changes the chosen k on none of the 15 labelled networks.
const FINISHED: usize = 6;
/// From this many nodes on, it pays to ask first whether a few eigenvalues are enough.
const MANY_NODES: usize = 2000;

/// The evidence for each k, with the degrees regularised by `tau` if that is given, and the spectra
/// behind it.
pub fn evidence(
    graph: &Graph,
    tau: Option<f64>,
    progress: &mut Progress,
) -> Result<(Evidence, Spectra)> {
    let is_fringed = has_fringe(graph);
    let gap_power = if is_fringed { FRINGED_GAP_POWER } else { 1.0 };
    // Only the paper's Laplacian shows separate pieces as an exact gap.
    let needs_plain = !is_fringed || graph.components().len() > 1;
    let mut next_tau = Some(tau.unwrap_or(if needs_plain { 0.0 } else { USUAL_TAU }));
    let (mut kept, mut partitions) = (Spectra::default(), Vec::<Partition>::new());
    while let Some(current) = next_tau {
        let spectrum = spectrum(graph, current, progress)?;
        let largest = largest_k(&spectrum);
        let mut by_gap = Vec::from_iter(ALWAYS_SCORED + 1..=largest);
        order::sort_by(&mut by_gap, |&k| -eigengap(&spectrum, k));
        by_gap.truncate(WIDEST_GAPS);
        let partition = |k: usize, iterations: usize| {
            let clusters = RoughClusters::after(iterations, &spectrum, k, None);
            let gap = eigengap(&spectrum, k);
            let score = Mixing::new(graph, &clusters.labels, k).likelihood_gain()
                * libm::pow(clusters.tightness.max(0.0), TIGHTNESS_POWER)
                * libm::pow(gap, gap_power);
            Partition { k, graph: kept.spectra.len(), clusters, gap, score, agreement: 1.0 }
        };
        let mut found = Vec::new();
        for k in (2..=largest).filter(|k| *k <= ALWAYS_SCORED || by_gap.contains(k)) {
            progress.report("choosing k", k, largest)?;
            found.push(partition(k, 1));
        }
        order::sort_by(&mut found, |partition| -partition.score);
        for promising in found.iter_mut().take(FINISHED) {
            *promising = partition(promising.k, ROUGH_ITERATIONS);
        }
        partitions.append(&mut found);
        kept.keep(current, spectrum);
        order::sort_by(&mut partitions, |partition| -partition.score);
        let may_mislead =
            is_fringed || has_tiny_cluster(&partitions[0].clusters.labels, partitions[0].k);
        next_tau = (tau.is_none() && current == 0.0 && may_mislead).then_some(USUAL_TAU);
    }
    Ok((summarise(partitions, &kept.spectra).0, kept))
}

/// The spectrum as far as it may hold communities. Once an eigenvalue is no lower than those of a
/// random graph, no later one shows a community.
fn spectrum(graph: &Graph, tau: f64, progress: &mut Progress) -> Result<Spectrum> {
    if graph.nodes() >= MANY_NODES {
        let few = Spectrum::regularised(graph, tau, ALWAYS_SCORED, Accuracy::Rough, progress)?;
        if few.values[ALWAYS_SCORED] >= few.laplacian().lowest_by_chance() {
            return Ok(few);
        }
    }
    first_spectrum(graph, tau, true, None, progress)
}
