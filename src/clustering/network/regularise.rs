//! Chooses τ, the multiple of the mean degree that is added to each degree.

use super::Mixing;
use super::pieces::{LEAST_COMMUNITY, is_minor};
use super::spectra::Spectra;
use crate::Result;
use crate::clustering::graph::Graph;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::trial::RoughClusters;
use crate::linear::cloud::sizes;
use crate::runtime::progress::Progress;

/// The τ that is used where only one is tried.
pub const USUAL_TAU: f64 = 0.25;
/// On 15 labelled networks, these values alone give a mean ARI of 0.46, 0.50 and 0.48, and the one
/// with the highest modularity gives 0.54. A fourth value, 0.03, adds nothing.
const TAUS: [f64; 3] = [0.0, USUAL_TAU, 1.0];
/// Regularising must raise the modularity by this factor. It bends the eigenvectors of long thin
/// clusters: on 8 dense affinities, the mean ARI is 0.68 without this margin and 0.80 with it.
const LEAST_GAIN: f64 = 1.03;

/// Why τ has its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TauReason {
    Given,
    /// The graph has exactly k pieces of comparable size.
    Pieces,
    /// Nothing dangles from the graph, and no community is tiny.
    Unneeded,
    Modularity,
}

/// Whether some node has at most two neighbours, as the nodes of dangling chains and trees do.
/// Neighbour graphs and dense affinities have no such node.
pub fn has_fringe(graph: &Graph) -> bool {
    let mut neighbours = vec![0_u32; graph.nodes()];
    for edge in graph.edges() {
        neighbours[edge.first()] += 1;
        neighbours[edge.second()] += 1;
    }
    neighbours.iter().any(|&count| count <= 2)
}

/// Whether a few loosely attached nodes have taken a cluster.
pub fn has_tiny_cluster(labels: &[usize], k: usize) -> bool {
    sizes(labels, k).iter().any(|&size| size < LEAST_COMMUNITY && is_minor(size, labels.len()))
}

/// The plain spectral clusters, from roughly computed eigenvectors.
pub fn rough_labels(
    graph: &Graph,
    tau: f64,
    k: usize,
    progress: &mut Progress,
) -> Result<Vec<usize>> {
    let spectrum = Spectrum::regularised(graph, tau, k, Accuracy::Rough, progress)?;
    Ok(RoughClusters::new(&spectrum, k, None).labels)
}

/// Keeps the paper's Laplacian where it works, and otherwise takes the τ whose `k` clusters have the
/// highest modularity. Modularity alone would rather halve a large cluster than keep a small one.
pub fn choose(
    graph: &Graph,
    k: usize,
    spectra: &mut Spectra,
    progress: &mut Progress,
) -> Result<(f64, TauReason)> {
    let pieces = graph.components();
    if pieces.len() == k && !is_minor(pieces[k - 1].len(), pieces[0].len()) {
        return Ok((0.0, TauReason::Pieces));
    }
    let mut best = (f64::NEG_INFINITY, 0.0);
    for tau in TAUS {
        let spectrum = spectra.take(graph, (tau, k), Accuracy::Rough, progress)?;
        let labels = RoughClusters::new(&spectrum, k, None).labels;
        spectra.keep(tau, spectrum);
        if tau == 0.0 && !has_fringe(graph) && !has_tiny_cluster(&labels, k) {
            return Ok((0.0, TauReason::Unneeded));
        }
        let margin = if tau == 0.0 { LEAST_GAIN } else { 1.0 };
        let merit = margin * Mixing::new(graph, &labels, k).modularity();
        if merit > best.0 {
            best = (merit, tau);
        }
    }
    Ok((best.1, TauReason::Modularity))
}
