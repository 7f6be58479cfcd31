//! Nearest-neighbour graphs whose weights follow the local density (Zelnik-Manor and Perona 2004).

use super::{Edge, Graph};
use crate::clustering::graph::neighbours::{Lists, Neighbour};

/// A lighter edge joins points that are far apart by the measure of their own neighbourhoods, and
/// is dropped, so that what is all but separate counts as a component.
const LIGHTEST: f64 = 1e-3;

/// How far a point's edges reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    /// How many nearest neighbours each point is joined to.
    pub neighbours: usize,
    /// A point's scale `σ` is the distance to this neighbour, counted from 1.
    pub scale_rank: usize,
}

/// Weights are `exp(−d²/(σᵢσⱼ))`, halved where only one end chose the other.
pub fn build(lists: &Lists, reach: Reach) -> Graph {
    let scale = |point: usize| lists.of(point)[reach.scale_rank - 1].distance.max(1e-150);
    let mut edges = Vec::with_capacity(lists.len() * reach.neighbours);
    for point in 0..lists.len() {
        for &Neighbour { index, distance } in &lists.of(point)[..reach.neighbours] {
            let weight = libm::exp(-distance * distance / (scale(point) * scale(index)));
            if weight >= LIGHTEST {
                edges.push(Edge::new(point, index, weight / 2.0));
            }
        }
    }
    Graph::new(lists.len(), edges, |a, b| a + b)
}
