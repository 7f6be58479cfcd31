//! From points to the affinity graph.

use crate::linear::order;

pub mod density;
pub mod local;
pub mod mend;
pub mod neighbours;
pub mod refined;
pub mod wide;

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

/// A weighted graph without loops. Its edges are sorted, and each pair appears once.
#[derive(Clone, Debug)]
pub struct Graph {
    nodes: usize,
    edges: Vec<Edge>,
}

impl Graph {
    /// Edges between the same two nodes are merged by `combine`. Loops and zero weights are dropped.
    pub fn new(nodes: usize, mut edges: Vec<Edge>, combine: fn(f64, f64) -> f64) -> Self {
        edges.retain(|edge| edge.weight > 0.0 && edge.from != edge.to);
        let mut spare = edges.clone();
        distribute(&edges, &mut spare, nodes, |edge| edge.to);
        distribute(&spare, &mut edges, nodes, |edge| edge.from);
        Self::merged(nodes, edges, combine)
    }

    /// This graph with a few more edges; where one exists already, the heavier stays.
    pub fn with(mut self, more: impl IntoIterator<Item = Edge>) -> Self {
        self.edges.extend(more);
        // This sort makes use of the part that is in order already.
        self.edges.sort_by_key(|edge| (edge.from, edge.to));
        Self::merged(self.nodes, self.edges, f64::max)
    }

    fn merged(nodes: usize, mut edges: Vec<Edge>, combine: fn(f64, f64) -> f64) -> Self {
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

    /// The sum of two graphs on the same nodes, each normalised by its degrees so that both count alike.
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

    /// The nodes of each connected component: the largest first, and ties by their first node.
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

    /// The share of a cluster's edge weight that leaves it, averaged over the clusters: the
    /// normalised cut divided by `k`. Spectral clustering is a relaxation of minimising it.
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

/// A stable counting sort of `edges` by one of their ends.
fn distribute(edges: &[Edge], sorted: &mut [Edge], nodes: usize, end: impl Fn(&Edge) -> usize) {
    let mut places = vec![0; nodes + 1];
    edges.iter().for_each(|edge| places[end(edge) + 1] += 1);
    (0..nodes).for_each(|node| places[node + 1] += places[node]);
    for edge in edges {
        sorted[places[end(edge)]] = *edge;
        places[end(edge)] += 1;
    }
}
