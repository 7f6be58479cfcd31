//! A graph whose neighbourhoods cover a fixed fraction of all points, but which has no more edges
//! than an ordinary nearest-neighbour graph.
//!
//! The points are partitioned into random blocks. A point's ten nearest neighbours within its block
//! are a sample of its nearest several hundred among all points. Such a graph copes well with noise
//! and overlapping clusters, but cannot follow thin shapes.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::neighbours::{self, Lists, Neighbour};
use super::{Edge, Graph, Merge, apply_gaussian_kernel};
use crate::Result;
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;

/// Added to every edge's weight, so that no point becomes disconnected.
const WEIGHT_FLOOR: f64 = 1e-4;
/// Up to this `reach`, a point is joined to all of its `reach` nearest neighbours, not to a sample.
const MAX_UNSAMPLED_REACH: usize = 60;
/// From this many points on, fewer edges per point describe the graph equally well.
const MANY_POINTS: usize = 20_000;

/// Whether each of `count` points is joined to all of its `reach` nearest neighbours.
pub fn is_unsampled(count: usize, reach: usize) -> bool {
    reach <= MAX_UNSAMPLED_REACH && count < MANY_POINTS
}

/// Joins each point to the first `reach` neighbours in its list.
pub fn from_lists(lists: &Lists, reach: usize) -> Graph {
    let mut edges = Vec::with_capacity(lists.len() * reach);
    for point in 0..lists.len() {
        let list = lists.of(point)[..reach].iter();
        edges.extend(list.map(|near| Edge::new(point, near.index, near.distance)));
    }
    let scales = (0..lists.len()).map(|point| lists.of(point)[reach / 2].distance);
    weighted(edges, &Vec::from_iter(scales))
}

/// Joins each point to a random sample of about its `reach` nearest neighbours.
pub fn build(points: &Cloud, reach: usize, exact: bool, progress: &mut Progress) -> Result<Graph> {
    let count = points.len();
    if is_unsampled(count, reach) {
        return Ok(from_lists(&neighbours::of_each(points, reach, exact, progress)?, reach));
    }
    let (partitions, per_partition) = if count < MANY_POINTS { (3, 10) } else { (2, 5) };
    let (blocks, mut random) = ((reach / per_partition).max(1), ChaCha8Rng::seed_from_u64(0));
    let (mut edges, mut scales) =
        (Vec::with_capacity(count * partitions * per_partition), vec![0.0; count]);
    let mut order: Vec<usize> = (0..count).collect();
    for _ in 0..partitions {
        if blocks > 1 {
            order.shuffle(&mut random);
        }
        for block in 0..blocks {
            let members: Vec<usize> = order[block..].iter().step_by(blocks).copied().collect();
            let lists =
                neighbours::of_each(&points.select(&members), per_partition, exact, progress)?;
            for (position, &point) in members.iter().enumerate() {
                let list = lists.of(position);
                scales[point] += list[list.len() / 2].distance / partitions as f64;
                edges.extend(list.iter().map(|&Neighbour { index, distance }| {
                    Edge::new(point, members[index], distance)
                }));
            }
        }
    }
    Ok(weighted(edges, &scales))
}

/// Turns the length that each edge holds as its `weight` into a weight, given each point's scale.
fn weighted(mut edges: Vec<Edge>, scales: &[f64]) -> Graph {
    let count = scales.len();
    let min_scale = (0.1 * scales.iter().sum::<f64>() / count as f64).max(1e-150);
    for edge in &mut edges {
        let scale_product =
            scales[edge.first()].max(min_scale) * scales[edge.second()].max(min_scale);
        edge.weight = edge.weight * edge.weight / scale_product;
    }
    apply_gaussian_kernel(&mut edges);
    edges.iter_mut().for_each(|edge| edge.weight = (edge.weight + WEIGHT_FLOOR) / 2.0);
    Graph::new(count, edges, Merge::Sum)
}
