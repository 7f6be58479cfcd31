//! Coarsens a graph by aggregation, as algebraic multigrid does. Each node of the coarse graph is
//! an aggregate of neighbouring nodes, and the lowest eigenvectors stay about the same.

use super::Laplacian;
use crate::clustering::graph::{Edge, Graph};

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

        let (mut self_loops, mut volumes, mut edges) =
            (vec![0.0; count], vec![0.0; count], Vec::new());
        for edge in graph.edges() {
            match (aggregates[edge.first()], aggregates[edge.second()]) {
                (a, b) if a == b => self_loops[a] += 2.0 * edge.weight,
                (a, b) => edges.push(Edge::new(a, b, edge.weight)),
            }
        }
        let degrees = graph.degrees();
        degrees
            .iter()
            .zip(&aggregates)
            .for_each(|(degree, &aggregate)| volumes[aggregate] += degree + f64::EPSILON);
        let interpolation_entry =
            |(degree, aggregate): (f64, usize)| (aggregate, (degree / volumes[aggregate]).sqrt());
        let (coarse, interpolation) = (
            Graph::new(count, edges, |a, b| a + b),
            degrees.into_iter().zip(aggregates).map(interpolation_entry),
        );
        (MIN_EDGE_REDUCTION * coarse.edges().len() <= graph.edges().len()).then(|| Self {
            graph: coarse,
            self_loops,
            interpolation: interpolation.collect(),
        })
    }
}
