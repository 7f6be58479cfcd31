//! What a drawing of the user's own graph needs. None of it depends on a clustering.

use super::layout::lay_out;
use crate::clustering::Data;
use crate::clustering::data::Source;
use crate::clustering::graph::Graph;
use crate::runtime::progress::Progress;
use crate::{Error, Result};

/// A whole network, with the pieces that are too small to be a community.
pub struct Network<'a>(&'a Graph);

impl<'a> Network<'a> {
    pub fn of(data: &'a Data) -> Result<Self> {
        let Source::Graph(graph) = &data.source else {
            let rule = "a list of edges or an affinity matrix; for points, use the neighbour map";
            return Err(Error::invalid("the input", "points or distances", rule));
        };
        Ok(Self(graph))
    }

    /// The two nodes of each edge in turn.
    pub fn ends(&self) -> impl Iterator<Item = usize> {
        self.0.edges().iter().flat_map(|edge| [edge.first(), edge.second()])
    }

    pub fn weights(&self) -> Vec<f32> {
        self.0.edges().iter().map(|edge| edge.weight as f32).collect()
    }

    /// The number of neighbours of each node.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.0.nodes()];
        self.ends().for_each(|node| degrees[node] += 1);
        degrees
    }

    /// x and y for each node in turn.
    pub fn positions(&self, progress: &mut Progress) -> Result<Vec<f32>> {
        lay_out(self.0, progress)
    }
}
