//! Compares a network with a copy that is rewired at random, and with random parts of its edges.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Mixing;
use super::pieces::Core;
use super::regularise::{USUAL_TAU, has_fringe, has_tiny_cluster, rough_labels};
use crate::Result;
use crate::clustering::Structure;
use crate::clustering::graph::{Edge, Graph, Merge};
use crate::clustering::report::{Doubt, Verdict};
use crate::clustering::verdict::stability::{KEPT, Resample};
use crate::clustering::verdict::with_resamples;
use crate::runtime::progress::Progress;

/// The separation of a random graph differs from its copies' by chance. This number over the root of
/// the number of edges is subtracted for that.
const NOISE: f64 = 1.0;
/// By how much the separation must then exceed the copies' for weak and for clear communities. The 15
/// labelled networks have an excess of 0.16 to 0.66, and planted partitions that are recovered with
/// an ARI over 0.5 have 0.14 or more.
const WEAK_EXCESS: f64 = 0.05;
const CLEAR_EXCESS: f64 = 0.15;
/// With a narrower eigengap, another eigenvector would divide the network as well. Graphs of one
/// Gaussian cloud in five dimensions have 0.02 to 0.09, and those of real clusters mostly over 0.3.
const LEAST_GAP: f64 = 0.1;
/// Copies are rewired until they have this many edges in all, since the modularity of one small
/// copy is noisy.
const REWIRED_EDGES: usize = 5000;
const MOST_COPIES: usize = 8;
/// Each edge is offered this many swaps as the first of a pair, and as many on average as the second.
const SWAP_ROUNDS: usize = 3;

/// The verdict on the `k` communities in `labels`, which have the eigengap `gap`.
pub fn judge(
    graph: &Graph,
    tau: f64,
    gap: f64,
    labels: &[usize],
    k: usize,
    progress: &mut Progress,
) -> Result<Verdict> {
    let edges = graph.edges().len();
    let copies = REWIRED_EDGES.div_ceil(edges).min(MOST_COPIES);
    let mut by_chance = 0.0;
    for seed in 0..copies {
        let copy = rewired(graph, seed as u64);
        let found = rough_labels(&copy, USUAL_TAU, k, progress)?;
        by_chance += separation(&copy, &found, k).max(0.0) / copies as f64;
    }
    let excess = separation(graph, labels, k) - by_chance - NOISE / (edges as f64).sqrt();

    // Any edge cuts a tree in two, so a high modularity says nothing about a tree.
    let is_tree = edges < graph.nodes() && graph.components().len() == 1;
    let structure = match excess {
        _ if is_tree => Structure::None,
        CLEAR_EXCESS.. => Structure::Clear,
        WEAK_EXCESS.. => Structure::Weak,
        _ => Structure::None,
    };
    let verdict = Verdict { structure, doubt: None };
    if structure != Structure::Clear || gap < LEAST_GAP {
        return Ok(verdict.doubted(Doubt::UncertainK));
    }
    let resample = &mut |seed| resample(graph, tau, k, seed, progress);
    with_resamples(verdict, resample, (labels, k), &vec![1; labels.len()])
}

/// How well the communities keep their edges inside, up to 1. A few dangling nodes do so in any
/// sparse graph, so a partition with a tiny cluster is held to what k equal communities can reach.
fn separation(graph: &Graph, labels: &[usize], k: usize) -> f64 {
    let mixing = Mixing::new(graph, labels, k);
    if has_tiny_cluster(labels, k) {
        mixing.modularity() / (1.0 - 1.0 / k as f64)
    } else {
        mixing.assortativity()
    }
}

/// Clusters a random part of the edges. The nodes that this cuts off get no label.
pub fn resample(
    graph: &Graph,
    tau: f64,
    k: usize,
    seed: u64,
    progress: &mut Progress,
) -> Result<Resample> {
    let mut edges = graph.edges().to_vec();
    edges.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    edges.truncate((KEPT * edges.len() as f64).ceil() as usize);
    let part = Core::without_strays(&Graph::new(graph.nodes(), edges, Merge::Heaviest));
    // Removing edges from a fringe leaves new dangling trees.
    let tau = if has_fringe(graph) { tau.max(USUAL_TAU) } else { tau };
    let mut labels = vec![None; graph.nodes()];
    if part.members.len() >= k {
        for (&node, label) in part.members.iter().zip(rough_labels(&part.graph, tau, k, progress)?)
        {
            labels[node] = Some(label as u8);
        }
    }
    Ok(Resample { labels })
}

/// A random graph in which each node has as many neighbours as in `graph`, made by swapping the ends
/// of pairs of edges (Maslov and Sneppen 2002). The weights are shuffled among the edges, which is
/// all that can change in a complete graph.
fn rewired(graph: &Graph, seed: u64) -> Graph {
    let (mut random, mut edges) = (ChaCha8Rng::seed_from_u64(seed), graph.edges().to_vec());
    // Counts the edges by a hash of their ends. A collision only refuses a swap that was allowed.
    let mut counts = vec![0_u8; (16 * edges.len()).next_power_of_two()];
    let shift = 64 - counts.len().ilog2();
    let slot = |edge: &Edge| {
        let key = ((edge.first() as u64) << 32 | edge.second() as u64)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15);
        ((key ^ key >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> shift) as usize
    };
    edges.iter().for_each(|edge| counts[slot(edge)] = counts[slot(edge)].saturating_add(1));
    for first in (0..SWAP_ROUNDS).flat_map(|_| 0..graph.edges().len()) {
        let second = random.random_range(0..edges.len() as u32) as usize;
        let (a, b) = (edges[first], edges[second]);
        let (c, d) =
            if random.random() { (b.first(), b.second()) } else { (b.second(), b.first()) };
        let swapped = [Edge::new(a.first(), c, b.weight), Edge::new(a.second(), d, a.weight)];
        if swapped.iter().all(|edge| edge.first() != edge.second() && counts[slot(edge)] == 0) {
            [a, b]
                .iter()
                .for_each(|edge| counts[slot(edge)] = counts[slot(edge)].saturating_sub(1));
            swapped.iter().for_each(|edge| counts[slot(edge)] += 1);
            [edges[first], edges[second]] = swapped;
        } else {
            (edges[first].weight, edges[second].weight) = (b.weight, a.weight);
        }
    }
    Graph::new(graph.nodes(), edges, Merge::Heaviest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rewiring_keeps_each_degree_and_few_edges() {
        let edges = (0..200).flat_map(|node| (1..=1 + node % 4).map(move |step| (node, step)));
        let edges = edges.map(|(node, step)| Edge::new(node, (node + step) % 200, 1.0));
        let ring = Graph::new(200, edges.collect(), Merge::Heaviest);
        let copy = rewired(&ring, 0);
        assert_eq!(copy.degrees(), ring.degrees());
        let kept = copy.edges().iter().filter(|edge| ring.edges().contains(edge)).count();
        assert!(kept < ring.edges().len() / 10, "{kept}");
    }
}
