//! A graph whose edges are heavy where points are dense, so that it is cut along the valleys.

use super::neighbours::Lists;
use super::{Edge, Graph};
use crate::linear::order;

/// A point's sparseness is the distance to this neighbour.
const CORE_RANK: usize = 7;

/// An edge's weight falls with the fourth power of its mutual reachability (Campello and others
/// 2013): the greatest of its length and the sparseness of its two ends.
pub fn build(lists: &Lists, neighbours: usize) -> Graph {
    let core = |point: usize| lists.of(point)[CORE_RANK.min(neighbours) - 1].distance;
    let cores: Vec<f64> = (0..lists.len()).map(core).collect();
    let usual = order::median(cores.clone()).max(1e-150);
    let mut edges = Vec::with_capacity(lists.len() * neighbours);
    for point in 0..lists.len() {
        for other in &lists.of(point)[..neighbours] {
            let ratio =
                usual / other.distance.max(cores[point]).max(cores[other.index]).max(1e-150);
            let weight = ((ratio * ratio) * (ratio * ratio)).clamp(1e-6, 1e4);
            edges.push(Edge::new(point, other.index, weight / 2.0));
        }
    }
    Graph::new(lists.len(), edges, |a, b| a + b)
}
