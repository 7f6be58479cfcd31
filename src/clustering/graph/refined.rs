//! The paper's graph: the refined neighbour graph of Alshammari, Stavrakakis and Takatsuka (2021).

use super::{Edge, Graph, Merge};
use crate::clustering::graph::neighbours::{self, Neighbour};
use crate::linear::cloud::Cloud;
use crate::linear::order;
use crate::runtime::progress::Progress;
use crate::{Error, Result};

/// A point's distance threshold and its scale are computed from this many of its smallest
/// distances, including the zero distance to itself.
const BASELINE_SIZE: usize = 7;
const MAX_NEIGHBOURS: usize = 2001;

/// Joins two points if each selects the other as a neighbour, with the weight `exp(−d²/(σᵢσⱼ))`.
pub fn build(points: &Cloud, progress: &mut Progress) -> Result<Graph> {
    if points.len() <= BASELINE_SIZE {
        let rule = format!("more than {BASELINE_SIZE} for the refined graph; try the graph auto");
        return Err(Error::invalid("the number of rows", points.len(), rule));
    }
    let limit = (points.len() - 1).min(MAX_NEIGHBOURS);
    let chosen = neighbours::scan(points, progress, |_, squared_distances| {
        select_neighbours(squared_distances, limit)
    })?;

    let mut edges = Vec::new();
    for (point, (scale, neighbours)) in chosen.iter().enumerate() {
        for &Neighbour { index, distance } in neighbours.iter().filter(|n| n.index > point) {
            let (other_scale, other_neighbours) = &chosen[index];
            if other_neighbours.binary_search_by_key(&point, |n| n.index).is_ok() {
                let exponent = distance * distance / (scale * other_scale + f64::EPSILON);
                edges.push(Edge::new(point, index, libm::exp(-exponent)));
            }
        }
    }
    Ok(Graph::new(points.len(), edges, Merge::Heaviest))
}

/// Returns one point's scale `σ` and the neighbours that it keeps, sorted by index.
fn select_neighbours(squared_distances: &[f64], limit: usize) -> (f64, Vec<Neighbour>) {
    let mut count = limit.min(32);
    let all = squared_distances.iter().enumerate();
    let mut sorted: Vec<_> =
        all.map(|(index, x)| Neighbour { index, distance: x.sqrt() }).collect();
    loop {
        neighbours::sort_nearest_first(&mut sorted, count);
        let kept = last_kept(&sorted[..count]).map(|last| last + 1);
        if let Some(kept) = kept.or((count == limit).then_some(limit)) {
            let scale = sorted[BASELINE_SIZE - 1].distance;
            sorted = sorted[..kept].to_vec();
            sorted.retain(|neighbour| neighbour.distance > 0.0);
            order::sort_by(&mut sorted, |neighbour| neighbour.index as f64);
            return (scale, sorted);
        }
        count = limit.min(4 * count);
    }
}

/// The first position in `sorted` at which the running mean of the distances exceeds the threshold,
/// which is the mean plus one standard deviation of the baseline distances.
fn last_kept(sorted: &[Neighbour]) -> Option<usize> {
    let baseline = sorted[..BASELINE_SIZE].iter().map(|neighbour| neighbour.distance);
    let mean = baseline.clone().sum::<f64>() / BASELINE_SIZE as f64;
    let variance =
        baseline.map(|d| (d - mean) * (d - mean)).sum::<f64>() / (BASELINE_SIZE - 1) as f64;
    let (threshold, mut sum) = (mean + variance.sqrt(), 0.0);
    (0..sorted.len()).find(|&position| {
        sum += sorted[position].distance;
        sum / (position + 1) as f64 > threshold
    })
}
