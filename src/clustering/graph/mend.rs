//! Repairs that keep outliers and stray components from deciding the clusters.

use super::{Edge, Graph};
use crate::Result;
use crate::clustering::graph::neighbours::{self, Lists, Neighbour};
use crate::linear::cloud::Cloud;
use crate::linear::order;
use crate::runtime::progress::Progress;

/// A group smaller than a neighbourhood may be outliers.
pub const LARGEST_STRAY: usize = 10;
/// About so many points are compared, each with each, to join components.
const MOST_COMPARED: usize = 2000;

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
pub fn attach(graph: Graph, groups: &[Vec<usize>], lists: &Lists) -> Graph {
    graph.with(groups.iter().flat_map(|group| {
        let outside = |n: &&Neighbour| group.binary_search(&n.index).is_err();
        let nearest = group.iter().filter_map(|&point| lists.of(point).iter().find(outside));
        let anchor = nearest.min_by(|a, b| a.distance.total_cmp(&b.distance));
        anchor.into_iter().flat_map(|anchor| group.iter().map(|&p| Edge::new(p, anchor.index, 1.0)))
    }))
}

/// Joins components by their closest points until `k` are left, so that each stays whole and the
/// start is unique. Near and small ones go first.
pub fn join(mut graph: Graph, points: &Cloud, k: usize, progress: &mut Progress) -> Result<Graph> {
    let mut components = graph.components();
    while components.len() > k {
        // A few points of each component tell well enough which is nearest.
        let stride = graph.nodes().div_ceil(MOST_COMPARED);
        let spread = |(owner, nodes): (usize, &Vec<usize>)| {
            Vec::from_iter(nodes.iter().step_by(stride).map(|&node| (node, owner)))
        };
        let (nodes, owners): (Vec<usize>, Vec<usize>) =
            components.iter().enumerate().flat_map(spread).unzip();
        let exits = exits(&points.select(&nodes), &owners, progress)?;
        let mut shortest = vec![None::<(f64, usize, usize)>; components.len()];
        for (from, exit) in exits.into_iter().enumerate() {
            let (Some(exit), owner) = (exit, owners[from]) else { continue };
            let cost = exit.distance * exit.distance * components[owner].len() as f64;
            if shortest[owner].is_none_or(|(least, ..)| cost < least) {
                shortest[owner] = Some((cost, nodes[from], nodes[exit.index]));
            }
        }
        let mut bridges: Vec<_> = shortest.into_iter().flatten().collect();
        order::sort_by(&mut bridges, |bridge| bridge.0);
        // A bridge may be listed from both its ends, so this joins some, and never too many.
        let chosen = bridges.iter().take((components.len() - k).div_ceil(2));
        graph = graph.with(chosen.map(|&(_, from, to)| Edge::new(from, to, 1.0)));
        components = graph.components();
    }
    Ok(graph)
}

/// For each point, the nearest with another owner, if that is easily found. For some point it is.
fn exits(
    points: &Cloud,
    owners: &[usize],
    progress: &mut Progress,
) -> Result<Vec<Option<Neighbour>>> {
    if points.len() <= 2 * MOST_COMPARED {
        return neighbours::scan(points, progress, |point, squares| {
            let others = (0..squares.len()).filter(|&other| owners[other] != owners[point]);
            let index = others.min_by(|&a, &b| squares[a].total_cmp(&squares[b]))?;
            Some(Neighbour { index, distance: squares[index].sqrt() })
        });
    }
    // Then most owners have only one point here.
    let lists = neighbours::of_each(points, 2, false, progress)?;
    let exit =
        |point: usize| lists.of(point).iter().find(|n| owners[n.index] != owners[point]).copied();
    Ok((0..points.len()).map(exit).collect())
}
