//! Repairs to a graph that keep outliers and tiny components from becoming clusters of their own.

use super::{Edge, Graph};
use crate::Result;
use crate::clustering::graph::neighbours::{self, Lists, Neighbour};
use crate::linear::cloud::{Cloud, Panels};
use crate::linear::dense::least_of;
use crate::linear::order;
use crate::runtime::progress::Progress;

/// The most nodes in a stray group: a group that fits in one neighbourhood may be outliers.
pub const LARGEST_STRAY: usize = 10;
/// To join components, all pairwise distances are computed in a sample of about this many points.
const JOIN_SAMPLE_SIZE: usize = 2000;

/// Decides by size whether a group of nodes is a stray (a few outliers) or may be a cluster.
pub struct Strays<'a> {
    /// The number of input rows that each node represents.
    counts: &'a [usize],
    /// A group with more input rows than this is not a stray.
    max_stray_rows: usize,
}

impl<'a> Strays<'a> {
    /// Limits a stray group to a tenth of the rows of an average cluster, when there are `k`
    /// clusters.
    pub fn new(counts: &'a [usize], k: usize) -> Self {
        let rows: usize = counts.iter().sum();
        Self { counts, max_stray_rows: rows / (10 * k) }
    }

    /// Whether all these disconnected groups, the small ones included, are plausible clusters: at
    /// least two are not strays, and each has at least two nodes and three rows.
    pub fn could_be_clusters(&self, groups: &[Vec<usize>]) -> bool {
        let large = groups.iter().filter(|group| !self.is_stray(group)).count();
        large >= 2 && groups.iter().all(|group| group.len() > 1 && self.rows(group) > 2)
    }

    fn rows(&self, group: &[usize]) -> usize {
        group.iter().map(|&node| self.counts[node]).sum()
    }

    pub fn is_stray(&self, group: &[usize]) -> bool {
        group.len() <= LARGEST_STRAY && self.rows(group) <= self.max_stray_rows
    }
}

/// Joins every node of each group to one anchor, the nearest point outside the group. The group
/// then lands in the anchor's cluster, and cannot become a bridge between two clusters.
///
/// Each group must be sorted, and must have no more nodes than one neighbour list has entries.
pub fn attach(graph: Graph, groups: &[Vec<usize>], lists: &Lists) -> Graph {
    graph.with(groups.iter().flat_map(|group| {
        let outside = |n: &&Neighbour| group.binary_search(&n.index).is_err();
        let nearest = group.iter().filter_map(|&point| lists.of(point).iter().find(outside));
        let anchor = nearest.min_by(|a, b| a.distance.total_cmp(&b.distance));
        anchor.into_iter().flat_map(|anchor| group.iter().map(|&p| Edge::new(p, anchor.index, 1.0)))
    }))
}

/// Adds edges between the closest points of different components until at most `k` components are
/// left. Then no component is split, and the spectral start is unique. Components that are small
/// and near another are joined first.
pub fn join(mut graph: Graph, points: &Cloud, k: usize, progress: &mut Progress) -> Result<Graph> {
    let mut components = graph.components();
    while components.len() > k {
        // A sample of each component is enough to find the nearest other component.
        let stride = graph.nodes().div_ceil(JOIN_SAMPLE_SIZE);
        let sample = |(component, nodes): (usize, &Vec<usize>)| {
            Vec::from_iter(nodes.iter().step_by(stride).map(|&node| (node, component)))
        };
        let (nodes, component_of): (Vec<usize>, Vec<usize>) =
            components.iter().enumerate().flat_map(sample).unzip();
        let nearest = nearest_outside(&points.select(&nodes), &component_of, progress)?;
        let mut cheapest = vec![None::<(f64, usize, usize)>; components.len()];
        for (from, neighbour) in nearest.into_iter().enumerate() {
            let (Some(neighbour), component) = (neighbour, component_of[from]) else { continue };
            let cost = neighbour.distance * neighbour.distance * components[component].len() as f64;
            if cheapest[component].is_none_or(|(least, ..)| cost < least) {
                cheapest[component] = Some((cost, nodes[from], nodes[neighbour.index]));
            }
        }
        let mut bridges: Vec<_> = cheapest.into_iter().flatten().collect();
        order::sort_by(&mut bridges, |bridge| bridge.0);
        // Each round joins up to half of the surplus components. It joins fewer where a bridge is
        // listed from both of its ends, and never leaves fewer than k.
        let chosen = bridges.iter().take((components.len() - k).div_ceil(2));
        graph = graph.with(chosen.map(|&(_, from, to)| Edge::new(from, to, 1.0)));
        components = graph.components();
    }
    Ok(graph)
}

/// For each point, the nearest point of another component, where that is cheap to find. At least one
/// entry is not `None`. The points must be in the order of their components.
fn nearest_outside(
    points: &Cloud,
    component_of: &[usize],
    progress: &mut Progress,
) -> Result<Vec<Option<Neighbour>>> {
    if points.len() <= 2 * JOIN_SAMPLE_SIZE {
        // The first component is the largest, and any bridge from it is also found from its other end.
        let skipped = component_of.partition_point(|&component| component == 0);
        let queries = Vec::from_iter(points.points().skip(skipped));
        let mut found = vec![None; skipped];
        progress.report("finding neighbours", 0, 1)?;
        Panels::new(points).distances(&queries, |query, squares| {
            let own = component_of[skipped + query];
            let [start, end] = [own, own + 1].map(|of| component_of.partition_point(|&c| c < of));
            let least = least_of(&squares[..start]).min(least_of(&squares[end..]));
            let mut others = (0..start).chain(end..squares.len());
            let index = others.find(|&index| squares[index] == least).unwrap_or(0);
            found.push(Some(Neighbour { index, distance: least.sqrt() }));
        });
        return Ok(found);
    }
    // The sample is only this large if most components have a single point in it, and the nearest
    // neighbour of such a point belongs to another component.
    let lists = neighbours::of_each(points, 2, false, progress)?;
    let neighbour = |point: usize| {
        lists.of(point).iter().find(|n| component_of[n.index] != component_of[point]).copied()
    };
    Ok((0..points.len()).map(neighbour).collect())
}
