//! A smaller graph with about the same lowest eigenvectors, whose nodes are clumps of the graph's.

use super::Laplacian;
use crate::Matrix;
use crate::clustering::graph::{Edge, Graph};

/// An edge binds a clump only if it has this share of the weight of its node's heaviest, so that no
/// clump straddles a weak link.
const STRONG: f64 = 0.2;
/// Where the edges do not fall by this factor, the graph has no layout that clumps could keep.
const THINNING: usize = 5;

pub(super) struct Coarse {
    pub graph: Graph,
    /// For each clump, the degrees that stay inside it.
    pub loops: Vec<f64>,
    /// Each node's clump, and its entry in the clump's unit vector.
    members: Vec<(usize, f64)>,
}

impl Coarse {
    pub fn new(graph: &Graph, laplacian: &Laplacian) -> Option<Self> {
        let (offsets, columns, entries) = laplacian.matrix().csr_data();
        let strong = |node: usize| {
            let range = offsets[node]..offsets[node + 1];
            let least = STRONG * entries[range.clone()].iter().copied().fold(0.0, f64::min);
            range.filter(move |&at| entries[at] <= least).map(|at| columns[at])
        };
        // A free node takes its free neighbours if most are; a node that is left joins a neighbour.
        let (mut clumps, mut count) = (vec![usize::MAX; graph.nodes()], 0);
        for choosy in [true, false] {
            for node in 0..graph.nodes() {
                let free = |other: &usize| clumps[*other] == usize::MAX;
                if !free(&node)
                    || (choosy && 2 * strong(node).filter(free).count() <= strong(node).count())
                {
                    continue;
                }
                if let Some(other) = strong(node).find(|other| !choosy && !free(other)) {
                    clumps[node] = clumps[other];
                } else {
                    strong(node)
                        .chain([node])
                        .for_each(|other| clumps[other] = clumps[other].min(count));
                    count += 1;
                }
            }
        }

        let (mut loops, mut volumes, mut edges) = (vec![0.0; count], vec![0.0; count], Vec::new());
        for &Edge { from, to, weight } in graph.edges() {
            match (clumps[from], clumps[to]) {
                (a, b) if a == b => loops[a] += 2.0 * weight,
                (a, b) => edges.push(Edge::new(a, b, weight)),
            }
        }
        let degrees = graph.degrees();
        degrees
            .iter()
            .zip(&clumps)
            .for_each(|(degree, &clump)| volumes[clump] += degree + f64::EPSILON);
        let member = |(degree, clump): (f64, usize)| (clump, (degree / volumes[clump]).sqrt());
        let (coarse, members) =
            (Graph::new(count, edges, |a, b| a + b), degrees.into_iter().zip(clumps).map(member));
        (THINNING * coarse.edges().len() <= graph.edges().len()).then(|| Self {
            graph: coarse,
            loops,
            members: members.collect(),
        })
    }

    /// Vectors on the clumps, as vectors on the nodes.
    pub fn spread(&self, block: &Matrix) -> Matrix {
        let columns = block.as_slice().chunks_exact(block.nrows());
        let mut entries = Vec::with_capacity(self.members.len() * block.ncols());
        for column in columns {
            entries.extend(self.members.iter().map(|&(clump, share)| share * column[clump]));
        }
        Matrix::from_vec(self.members.len(), block.ncols(), entries)
    }
}
