//! A neighbour graph whose edges are heavy where points are dense, so that the cheapest cuts run
//! through regions of low density.

use super::neighbours::Lists;
use super::{Edge, Graph, Merge};
use crate::linear::order;

/// A point's core distance is the distance to its neighbour of this rank, counted from 1.
const CORE_RANK: usize = 7;

/// Joins each point to its `neighbours` nearest. An edge's weight falls with the fourth power of
/// its mutual reachability distance (Campello and others 2013), which is the greatest of the edge's
/// length and the core distances of its two ends.
pub fn build(lists: &Lists, neighbours: usize) -> Graph {
    let core_distance = |point: usize| lists.of(point)[CORE_RANK.min(neighbours) - 1].distance;
    let core_distances: Vec<f64> = (0..lists.len()).map(core_distance).collect();
    let median_core = order::median(core_distances.clone()).max(1e-150);
    let mut edges = Vec::with_capacity(lists.len() * neighbours);
    for point in 0..lists.len() {
        for other in &lists.of(point)[..neighbours] {
            let reachability =
                other.distance.max(core_distances[point]).max(core_distances[other.index]);
            let ratio = median_core / reachability.max(1e-150);
            let weight = ((ratio * ratio) * (ratio * ratio)).clamp(1e-6, 1e4);
            edges.push(Edge::new(point, other.index, weight / 2.0));
        }
    }
    Graph::new(lists.len(), edges, Merge::Sum)
}
