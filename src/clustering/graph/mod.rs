//! Builds the weighted affinity graph from the points.

use crate::linear::order;

pub mod builder;
mod density;
mod local;
pub mod mend;
pub mod neighbours;
mod refined;
mod wide;

/// An undirected edge with a positive weight, and `from < to`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub weight: f64,
}

impl Edge {
    pub fn new(a: usize, b: usize, weight: f64) -> Self {
        Self { from: a.min(b), to: a.max(b), weight }
    }
}

/// A weighted graph without self-loops. Its edges are sorted, and each pair of nodes appears once.
#[derive(Clone, Debug)]
pub struct Graph {
    nodes: usize,
    edges: Vec<Edge>,
}

impl Graph {
    /// Merges the weights of parallel edges with `combine`, and drops self-loops and zero weights.
    pub fn new(nodes: usize, mut edges: Vec<Edge>, combine: fn(f64, f64) -> f64) -> Self {
        edges.retain(|edge| edge.weight > 0.0 && edge.from != edge.to);
        let mut by_second_end = edges.clone();
        counting_sort(&edges, &mut by_second_end, nodes, |edge| edge.to);
        counting_sort(&by_second_end, &mut edges, nodes, |edge| edge.from);
        Self::from_sorted(nodes, edges, combine)
    }

    /// Adds a few edges. Where two nodes are already joined, the greater weight is kept.
    pub fn with(mut self, more: impl IntoIterator<Item = Edge>) -> Self {
        self.edges.extend(more);
        // The standard stable sort is fast here, because the old edges are already in order.
        self.edges.sort_by_key(|edge| (edge.from, edge.to));
        Self::from_sorted(self.nodes, self.edges, f64::max)
    }

    fn from_sorted(nodes: usize, mut edges: Vec<Edge>, combine: fn(f64, f64) -> f64) -> Self {
        edges.dedup_by(|edge, kept| {
            let same = (edge.from, edge.to) == (kept.from, kept.to);
            if same {
                kept.weight = combine(kept.weight, edge.weight);
            }
            same
        });
        edges.shrink_to_fit();
        Self { nodes, edges }
    }

    /// Multiplies each edge's weight by the factors of its two ends.
    pub fn reweigh(&mut self, factors: &[f64]) {
        self.edges.iter_mut().for_each(|edge| edge.weight *= factors[edge.from] * factors[edge.to]);
    }

    /// The sum of two graphs on the same nodes. Each is first normalised by its degrees, so that
    /// both have equal influence.
    pub fn blended(self, other: Self) -> Self {
        let (nodes, mut edges) = (self.nodes, Vec::new());
        for mut graph in [self, other] {
            graph.reweigh(&Vec::from_iter(
                graph.degrees().iter().map(|degree| 1.0 / (degree + 1e-12).sqrt()),
            ));
            edges.append(&mut graph.edges);
        }
        Self::new(nodes, edges, |a, b| a + b)
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn degrees(&self) -> Vec<f64> {
        let mut degrees = vec![0.0; self.nodes];
        for edge in &self.edges {
            degrees[edge.from] += edge.weight;
            degrees[edge.to] += edge.weight;
        }
        degrees
    }

    /// The nodes of each connected component. Larger components come first, and components of equal
    /// size are ordered by their first node.
    pub fn components(&self) -> Vec<Vec<usize>> {
        fn root(parents: &mut [usize], mut node: usize) -> usize {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        }
        let mut parents: Vec<usize> = (0..self.nodes).collect();
        for edge in &self.edges {
            let (a, b) = (root(&mut parents, edge.from), root(&mut parents, edge.to));
            parents[a.max(b)] = a.min(b);
        }
        let mut components = vec![Vec::new(); self.nodes];
        for node in 0..self.nodes {
            components[root(&mut parents, node)].push(node);
        }
        components.retain(|component| !component.is_empty());
        order::sort_by(&mut components, |component| -(component.len() as f64));
        components
    }

    /// The normalised cut divided by `k`: the fraction of a cluster's edge weight that leaves the
    /// cluster, averaged over the clusters. Spectral clustering minimises a relaxation of this
    /// value.
    pub fn mean_cut(&self, labels: &[usize], k: usize) -> f64 {
        let (mut cuts, mut volumes) = (vec![0.0; k], vec![f64::MIN_POSITIVE; k]);
        for edge in &self.edges {
            let ends = [labels[edge.from], labels[edge.to]];
            for end in ends {
                cuts[end] += if ends[0] == ends[1] { 0.0 } else { edge.weight };
                volumes[end] += edge.weight;
            }
        }
        cuts.iter().zip(volumes).map(|(cut, volume)| cut / volume).sum::<f64>() / k as f64
    }
}

/// Writes `edges` to `sorted` in the order of the node that `end` picks. The sort is stable.
fn counting_sort(edges: &[Edge], sorted: &mut [Edge], nodes: usize, end: impl Fn(&Edge) -> usize) {
    let mut next_slot = vec![0; nodes + 1];
    edges.iter().for_each(|edge| next_slot[end(edge) + 1] += 1);
    (0..nodes).for_each(|node| next_slot[node + 1] += next_slot[node]);
    for edge in edges {
        sorted[next_slot[end(edge)]] = *edge;
        next_slot[end(edge)] += 1;
    }
}
