//! Repairs that keep outliers and stray components from deciding the clusters.

use super::{Edge, Graph};
use crate::Result;
use crate::clustering::graph::neighbours::{self, Neighbour};
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;

/// A group smaller than a neighbourhood may be outliers.
pub const LARGEST_STRAY: usize = 10;

/// Tells outliers from clusters, by size.
pub struct Strays<'a> {
    /// How many input rows each node stands for.
    counts: &'a [usize],
    /// The most rows that a stray group has.
    largest: usize,
}

impl<'a> Strays<'a> {
    /// A stray group is also under a tenth of an average cluster.
    pub fn new(counts: &'a [usize], k: usize) -> Self {
        let rows: usize = counts.iter().sum();
        Self { counts, largest: rows / (10 * k) }
    }

    /// Whether separate pieces look like clusters, small ones and all: several are large, and none
    /// is just one or two rows.
    pub fn could_be_clusters(&self, pieces: &[Vec<usize>]) -> bool {
        let large = pieces.iter().filter(|piece| !self.is_stray(piece)).count();
        large >= 2 && pieces.iter().all(|piece| piece.len() > 1 && self.rows(piece) > 2)
    }

    fn rows(&self, group: &[usize]) -> usize {
        group.iter().map(|&node| self.counts[node]).sum()
    }

    pub fn is_stray(&self, group: &[usize]) -> bool {
        group.len() <= LARGEST_STRAY && self.rows(group) <= self.largest
    }
}

/// Hangs each group on the one point outside it that is nearest. The group then follows that point,
/// and cannot become a bridge between two clusters.
///
/// Each group's nodes are sorted, and no more numerous than a list of neighbours is long.
pub fn attach(graph: Graph, groups: &[Vec<usize>], lists: &[Vec<Neighbour>]) -> Graph {
    graph.with(groups.iter().flat_map(|group| {
        let outside = |n: &&Neighbour| group.binary_search(&n.index).is_err();
        let nearest = group.iter().filter_map(|&point| lists[point].iter().find(outside));
        let anchor = nearest.min_by(|a, b| a.distance.total_cmp(&b.distance));
        anchor.into_iter().flat_map(|anchor| group.iter().map(|&p| Edge::new(p, anchor.index, 1.0)))
    }))
}

/// Joins components by their closest points until `k` are left, so that each stays whole and the
/// start is unique. Near and small ones go first.
pub fn join(mut graph: Graph, points: &Cloud, k: usize, progress: &mut Progress) -> Result<Graph> {
    let mut components = graph.components();
    while components.len() > k {
        let mut owners = vec![0; graph.nodes()];
        for (owner, component) in components.iter().enumerate() {
            component.iter().for_each(|&node| owners[node] = owner);
        }
        let exits = neighbours::scan(points, points, progress, |point, squares| {
            let others = (0..squares.len()).filter(|&other| owners[other] != owners[point]);
            others.map(|other| (squares[other], point, other)).min_by(|a, b| a.0.total_cmp(&b.0))
        })?;
        let mut bridges: Vec<(f64, usize, usize)> = components
            .iter()
            .filter_map(|component| {
                let shortest = component.iter().filter_map(|&node| exits[node]);
                let (square, from, to) = shortest.min_by(|a, b| a.0.total_cmp(&b.0))?;
                Some((square * component.len() as f64, from, to))
            })
            .collect();
        bridges.sort_by(|a, b| a.0.total_cmp(&b.0));
        // A bridge may be listed from both its ends, so this joins some, and never too many.
        let chosen = bridges.iter().take((components.len() - k).div_ceil(2));
        graph = graph.with(chosen.map(|&(_, from, to)| Edge::new(from, to, 1.0)));
        components = graph.components();
    }
    Ok(graph)
}
