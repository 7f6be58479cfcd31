//! A connected graph as the layout sees it, and its coarser versions.

use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::clustering::graph::{Edge, Graph, Merge};
use crate::linear::order;

pub struct Level {
    pub graph: Graph,
    /// How strongly each node repels the others.
    pub masses: Vec<f32>,
}

impl Level {
    /// A node's mass is its degree plus one, as in ForceAtlas2, so that hubs get room for their
    /// neighbours. The weights are scaled to a mean of 1.
    pub fn finest(nodes: usize, mut edges: Vec<Edge>) -> Self {
        let mean = edges.iter().map(|edge| edge.weight).sum::<f64>() / edges.len() as f64;
        // Without limits, heavy edges would pull their ends onto one spot, and light ones let go.
        edges.iter_mut().for_each(|edge| edge.weight = (edge.weight / mean).clamp(0.05, 20.0));
        let graph = Graph::new(nodes, edges, Merge::Heaviest);
        let masses = graph.degrees().iter().map(|&degree| 1.0 + degree as f32).collect();
        Self { graph, masses }
    }

    /// Merges each node with a neighbour, so that at most half as many nodes are left. Also gives
    /// the coarse node of each of this level's nodes.
    pub fn coarser(&self, random: &mut ChaCha8Rng) -> (Self, Vec<usize>) {
        let closeness = |edge: &Edge| {
            edge.weight / f64::from(self.masses[edge.first()] * self.masses[edge.second()])
        };
        let mut edges = self.graph.edges().to_vec();
        edges.shuffle(random);
        order::sort_by(&mut edges, |edge| -closeness(edge));
        let (mut parents, mut count) = (vec![None; self.masses.len()], 0);
        for edge in &edges {
            if parents[edge.first()].is_none() && parents[edge.second()].is_none() {
                (parents[edge.first()], parents[edge.second()]) = (Some(count), Some(count));
                count += 1;
            }
        }
        // Every neighbour of a node that is left over is in a pair. The node joins the closest.
        for edge in &edges {
            parents[edge.first()] = parents[edge.first()].or(parents[edge.second()]);
            parents[edge.second()] = parents[edge.second()].or(parents[edge.first()]);
        }
        let parents = Vec::from_iter(parents.into_iter().map(|parent| parent.unwrap_or(0)));
        let mut masses = vec![0.0; count];
        parents.iter().zip(&self.masses).for_each(|(&parent, mass)| masses[parent] += mass);
        for edge in &mut edges {
            *edge = Edge::new(parents[edge.first()], parents[edge.second()], edge.weight);
        }
        (Self { graph: Graph::new(count, edges, Merge::Sum), masses }, parents)
    }
}
