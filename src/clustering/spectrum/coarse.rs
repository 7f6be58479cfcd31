//! Coarsens a graph by aggregation, as algebraic multigrid does. Each node of the coarse graph is
//! an aggregate of neighbouring nodes, and the lowest eigenvectors stay about the same.

use super::Laplacian;
use crate::clustering::graph::{Edge, Graph, Merge};

/// An edge is strong if its normalised weight is at least this fraction of the heaviest at its
/// node. Aggregates grow only along strong edges, so that none spans a weak link between clusters.
const STRONG_EDGE_RATIO: f64 = 0.2;
/// Coarsening must divide the number of edges by at least this factor. If it does not, the graph
/// has too little local structure for aggregates to preserve, and it is not coarsened.
const MIN_EDGE_REDUCTION: usize = 5;

pub(super) struct CoarseGraph {
    pub graph: Graph,
    /// For each aggregate, the part of its degree that comes from edges inside the aggregate.
    pub self_loops: Vec<f64>,
    /// The prolongation matrix: each node's aggregate, and the node's entry in the unit vector of
    /// that aggregate.
    pub interpolation: Vec<(usize, f64)>,
}

impl CoarseGraph {
    pub fn new(graph: &Graph, laplacian: &Laplacian) -> Option<Self> {
        let strong_neighbours = |node: usize| {
            let (columns, entries) = laplacian.row(node);
            let threshold = STRONG_EDGE_RATIO * entries.iter().copied().fold(0.0, f64::min);
            let strong = columns.iter().zip(entries).filter(move |(_, entry)| **entry <= threshold);
            strong.map(|(&column, _)| column as usize)
        };
        // In the first pass, an unassigned node forms an aggregate with its unassigned strong
        // neighbours if they are the majority. In the second pass, each remaining node joins a
        // strong neighbour's aggregate, or forms a new one if no such neighbour has any.
        let (mut aggregates, mut count) = (vec![usize::MAX; graph.nodes()], 0);
        for first_pass in [true, false] {
            for node in 0..graph.nodes() {
                let unassigned = |other: &usize| aggregates[*other] == usize::MAX;
                if !unassigned(&node)
                    || (first_pass
                        && 2 * strong_neighbours(node).filter(unassigned).count()
                            <= strong_neighbours(node).count())
                {
                    continue;
                }
                if let Some(other) =
                    strong_neighbours(node).find(|other| !first_pass && !unassigned(other))
                {
                    aggregates[node] = aggregates[other];
                } else {
                    strong_neighbours(node)
                        .chain([node])
                        .for_each(|other| aggregates[other] = aggregates[other].min(count));
                    count += 1;
                }
            }
        }

        Self::of_aggregates(graph, laplacian, &aggregates, count)
    }

    /// Adds up the edges between the `count` aggregates, and gives up once there are too many.
    fn of_aggregates(
        graph: &Graph,
        laplacian: &Laplacian,
        aggregates: &[usize],
        count: usize,
    ) -> Option<Self> {
        let degrees = graph.degrees();
        let roots = Vec::from_iter(degrees.iter().map(|degree| (degree + f64::EPSILON).sqrt()));
        let (mut members, mut volumes) = (vec![Vec::new(); count], vec![0.0; count]);
        for (node, (&aggregate, degree)) in aggregates.iter().zip(&degrees).enumerate() {
            members[aggregate].push(node);
            volumes[aggregate] += degree + f64::EPSILON;
        }
        let (mut self_loops, mut edges) = (Vec::with_capacity(count), Vec::new());
        // The weight from the current aggregate to each other one, and those for which it is not 0.
        let (mut weights, mut reached) = (vec![0.0; count], Vec::new());
        for (own, members) in members.iter().enumerate() {
            for &node in members {
                let (columns, entries) = laplacian.row(node);
                let others = columns.iter().map(|&column| column as usize).zip(entries);
                for (other, entry) in others.filter(|&(other, _)| other != node) {
                    let weight = &mut weights[aggregates[other]];
                    reached.extend((*weight == 0.0).then_some(aggregates[other]));
                    *weight -= entry * roots[node] * roots[other];
                }
            }
            self_loops.push(weights[own]);
            for other in reached.drain(..) {
                let weight = std::mem::take(&mut weights[other]);
                edges.extend((other > own).then(|| Edge::new(own, other, weight)));
            }
            if MIN_EDGE_REDUCTION * edges.len() > graph.edges().len() {
                return None;
            }
        }
        let entry =
            |(degree, &aggregate): (f64, &usize)| (aggregate, (degree / volumes[aggregate]).sqrt());
        let interpolation = degrees.into_iter().zip(aggregates).map(entry).collect();
        Some(Self { graph: Graph::new(count, edges, Merge::Sum), self_loops, interpolation })
    }
}
