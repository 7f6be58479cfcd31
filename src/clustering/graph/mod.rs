//! Builds the weighted affinity graph from the points.

use crate::linear::dense::exp_of_negated;
use crate::linear::order;

pub mod builder;
mod density;
mod local;
pub mod mend;
pub mod neighbours;
mod refined;
mod wide;

/// An undirected edge with a positive weight. Its ends take 32 bits each, since edges are most of a
/// large run's memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    ends: [u32; 2],
    pub weight: f64,
}

impl Edge {
    pub fn new(a: usize, b: usize, weight: f64) -> Self {
        Self { ends: [a.min(b) as u32, a.max(b) as u32], weight }
    }

    /// The end with the lower number.
    pub fn first(&self) -> usize {
        self.ends[0] as usize
    }

    /// The end with the higher number.
    pub fn second(&self) -> usize {
        self.ends[1] as usize
    }
}

/// The weight that several edges between the same two nodes get together.
#[derive(Clone, Copy)]
pub enum Merge {
    Sum,
    Heaviest,
}

/// A weighted graph without self-loops. Its edges are sorted, and each pair of nodes appears once.
#[derive(Clone, Debug)]
pub struct Graph {
    nodes: usize,
    edges: Vec<Edge>,
}

impl Graph {
    /// Drops self-loops and zero weights, and merges parallel edges.
    pub fn new(nodes: usize, mut edges: Vec<Edge>, merge: Merge) -> Self {
        // Two counting sorts put the edges in order: first by their second end, then by their first.
        let kept =
            || edges.iter().filter(|edge| edge.weight > 0.0 && edge.first() != edge.second());
        let (mut first_slots, mut second_slots) = (vec![0_u32; nodes + 1], vec![0_u32; nodes + 1]);
        for edge in kept() {
            first_slots[edge.first() + 1] += 1;
            second_slots[edge.second() + 1] += 1;
        }
        for slots in [&mut first_slots, &mut second_slots] {
            (0..nodes).for_each(|node| slots[node + 1] += slots[node]);
        }
        let take = |slot: &mut u32| std::mem::replace(slot, *slot + 1) as usize;
        let mut by_second = vec![Edge::new(0, 0, 0.0); second_slots[nodes] as usize];
        kept().for_each(|&edge| by_second[take(&mut second_slots[edge.second()])] = edge);
        edges.truncate(by_second.len());
        by_second.into_iter().for_each(|edge| edges[take(&mut first_slots[edge.first()])] = edge);

        // The first edge between two nodes is merged with a weight of 0, which avoids an unpredictable branch.
        let (mut length, mut last) = (0, Edge::new(0, 0, 0.0));
        for position in 0..edges.len() {
            let Edge { ends, weight } = edges[position];
            let is_new = ends != last.ends;
            let earlier = last.weight * f64::from(!is_new);
            let weight = match merge {
                Merge::Sum => earlier + weight,
                Merge::Heaviest => earlier.max(weight),
            };
            last = Edge { ends, weight };
            length += usize::from(is_new);
            edges[length - 1] = last;
        }
        // Copying frees the memory of the merged edges. `shrink_to_fit` may keep it allocated.
        Self { nodes, edges: edges[..length].to_vec() }
    }

    /// Adds a few edges. Where two nodes are already joined, the greater weight is kept.
    pub fn with(mut self, more: impl IntoIterator<Item = Edge>) -> Self {
        self.edges.extend(more);
        // The standard stable sort is fast here, because the old edges are already in order.
        self.edges.sort_by_key(|edge| (edge.first(), edge.second()));
        self.edges.dedup_by(|edge, kept| {
            let same = (edge.first(), edge.second()) == (kept.first(), kept.second());
            if same {
                kept.weight = kept.weight.max(edge.weight);
            }
            same
        });
        self.edges.shrink_to_fit();
        self
    }

    /// Multiplies each edge's weight by the factors of its two ends.
    pub fn reweigh(&mut self, factors: &[f64]) {
        self.edges
            .iter_mut()
            .for_each(|edge| edge.weight *= factors[edge.first()] * factors[edge.second()]);
    }

    /// The sum of two graphs on the same nodes. Each is first normalised by its degrees, so that
    /// both have equal influence.
    pub fn blended(self, other: Self) -> Self {
        let (nodes, mut edges) =
            (self.nodes, Vec::with_capacity(self.edges.len() + other.edges.len()));
        for mut graph in [self, other] {
            graph.reweigh(&Vec::from_iter(
                graph.degrees().iter().map(|degree| 1.0 / (degree + 1e-12).sqrt()),
            ));
            edges.append(&mut graph.edges);
        }
        Self::new(nodes, edges, Merge::Sum)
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
            degrees[edge.first()] += edge.weight;
            degrees[edge.second()] += edge.weight;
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
        let mut count = self.nodes;
        for edge in &self.edges {
            if parents[edge.first()] == parents[edge.second()] {
                continue;
            }
            let (a, b) = (root(&mut parents, edge.first()), root(&mut parents, edge.second()));
            (parents[a.max(b)], parents[edge.second()]) = (a.min(b), a.min(b));
            count -= usize::from(a != b);
            if count == 1 {
                return vec![Vec::from_iter(0..self.nodes)];
            }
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
        let share = |[inside, leaving]: [f64; 2]| leaving / (inside + leaving + f64::MIN_POSITIVE);
        self.weights_by_cluster(labels, k).into_iter().map(share).sum::<f64>() / k as f64
    }

    /// For each of the `k` clusters, the weight of its edges that stay inside, and of those that leave.
    /// An edge counts once at each of its ends.
    pub fn weights_by_cluster(&self, labels: &[usize], k: usize) -> Vec<[f64; 2]> {
        // Successive edges mostly join the same clusters. With four sums for each pair of clusters,
        // their additions do not wait for each other.
        let mut between = vec![[0.0; 4]; k * k];
        for (position, edge) in self.edges.iter().enumerate() {
            between[labels[edge.first()] * k + labels[edge.second()]][position % 4] += edge.weight;
        }
        let mut weights = vec![[0.0; 2]; k];
        for (pair, sums) in between.iter().enumerate() {
            let (ends, sum) = ([pair / k, pair % k], sums.iter().sum::<f64>());
            ends.iter().for_each(|&end| weights[end][usize::from(ends[0] != ends[1])] += sum);
        }
        weights
    }
}

/// Replaces each weight `w` by the Gaussian kernel `exp(−w)`, for many edges at once.
pub fn apply_gaussian_kernel(edges: &mut [Edge]) {
    for edges in edges.chunks_mut(64) {
        let mut weights = [0.0; 64];
        weights.iter_mut().zip(&*edges).for_each(|(weight, edge)| *weight = edge.weight);
        exp_of_negated(&mut weights);
        edges.iter_mut().zip(weights).for_each(|(edge, weight)| edge.weight = weight);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_are_sorted_and_merged_without_loops_or_zero_weights() {
        let given = [(3, 1, 1.0), (0, 3, 2.0), (2, 2, 9.0), (1, 3, 0.5), (1, 0, 4.0), (0, 2, 0.0)];
        let edges = |all: &[(usize, usize, f64)]| {
            Vec::from_iter(all.iter().map(|&(a, b, weight)| Edge::new(a, b, weight)))
        };
        let graph = Graph::new(5, edges(&given), Merge::Sum);
        assert_eq!(graph.edges(), edges(&[(0, 1, 4.0), (0, 3, 2.0), (1, 3, 1.5)]));
        assert_eq!(graph.components(), [vec![0, 1, 3], vec![2], vec![4]]);
    }
}
