//! Nearest-neighbour graphs with a Gaussian kernel whose width follows the local density
//! (Zelnik-Manor and Perona 2004).

use super::{Edge, Graph};
use crate::clustering::graph::neighbours::{Lists, Neighbour};

/// Lighter edges are dropped. They join points that are far apart relative to their local scales,
/// and without them an almost separate group becomes a connected component.
const MIN_WEIGHT: f64 = 1e-3;

/// The size of the neighbourhood that each point's edges cover.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// How many nearest neighbours each point is joined to.
    pub neighbours: usize,
    /// A point's scale `σ` is the distance to its neighbour of this rank, counted from 1.
    pub scale_rank: usize,
}

/// Builds the graph with the weights `exp(−d²/(σᵢσⱼ))`. A weight is halved if only one end of the
/// edge has the other among its neighbours.
pub fn build(lists: &Lists, reach: Reach) -> Graph {
    let scale = |point: usize| lists.of(point)[reach.scale_rank - 1].distance.max(1e-150);
    let mut edges = Vec::with_capacity(lists.len() * reach.neighbours);
    for point in 0..lists.len() {
        for &Neighbour { index, distance } in &lists.of(point)[..reach.neighbours] {
            let weight = libm::exp(-distance * distance / (scale(point) * scale(index)));
            if weight >= MIN_WEIGHT {
                edges.push(Edge::new(point, index, weight / 2.0));
            }
        }
    }
    Graph::new(lists.len(), edges, |a, b| a + b)
}
