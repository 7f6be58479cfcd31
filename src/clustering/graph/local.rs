//! Nearest-neighbour graphs with a Gaussian kernel whose width follows the local density
//! (Zelnik-Manor and Perona 2004).

use super::{Edge, Graph, Merge, apply_gaussian_kernel};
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
    let scales = Vec::from_iter((0..lists.len()).map(scale));
    let mut edges = Vec::with_capacity(lists.len() * reach.neighbours);
    for (point, scale) in scales.iter().enumerate() {
        edges.extend(lists.of(point)[..reach.neighbours].iter().map(
            |&Neighbour { index, distance }| {
                Edge::new(point, index, distance * distance / (scale * scales[index]))
            },
        ));
    }
    apply_gaussian_kernel(&mut edges);
    for Edge { weight, .. } in &mut edges {
        *weight = if *weight >= MIN_WEIGHT { *weight / 2.0 } else { 0.0 };
    }
    Graph::new(lists.len(), edges, Merge::Sum)
}
