//! The normalised Laplacian `L = I − D^(−1/2) W D^(−1/2)`, stored as a sparse matrix.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};
use nalgebra_sparse::CsrMatrix;

use crate::Matrix;
use crate::clustering::graph::Graph;
use crate::linear::dense::dot;

/// One row of a panel of up to eight consecutive columns.
pub(super) type Row = [f64; 8];

#[derive(Clone, Debug)]
pub struct Laplacian(CsrMatrix<f64>);

impl Laplacian {
    /// A [`Graph`] has no self-loops, so their weights are passed in `self_loops`, and `degrees`
    /// must include them.
    pub fn new(graph: &Graph, degrees: &[f64], self_loops: Option<&[f64]>) -> Self {
        let scales: Vec<f64> = degrees.iter().map(|d| 1.0 / (d + f64::EPSILON).sqrt()).collect();
        let nodes = graph.nodes();
        let mut offsets = vec![0; nodes + 1];
        for edge in graph.edges() {
            offsets[edge.from + 1] += 1;
            offsets[edge.to + 1] += 1;
        }
        (0..nodes).for_each(|node| offsets[node + 1] += offsets[node] + 1);
        let (mut columns, mut entries) = (vec![0; offsets[nodes]], vec![0.0; offsets[nodes]]);
        let mut next_slot = offsets.clone();
        let mut push = |row: usize, column: usize, entry: f64| {
            (columns[next_slot[row]], entries[next_slot[row]]) = (column, entry);
            next_slot[row] += 1;
        };
        let mut edges = graph.edges().iter().peekable();
        for node in 0..nodes {
            let self_loop =
                self_loops.map_or(0.0, |weights| weights[node] * scales[node] * scales[node]);
            push(node, node, 1.0 - self_loop);
            while let Some(edge) = edges.next_if(|edge| edge.from == node) {
                let entry = -edge.weight * scales[edge.from] * scales[edge.to];
                push(edge.from, edge.to, entry);
                push(edge.to, edge.from, entry);
            }
        }
        let matrix = CsrMatrix::try_from_csr_data(nodes, nodes, offsets, columns, entries);
        Self(matrix.expect("in this order every row arrives sorted"))
    }

    pub fn size(&self) -> usize {
        self.0.nrows()
    }

    pub fn matrix(&self) -> &CsrMatrix<f64> {
        &self.0
    }

    /// `tr(UᵀLU)`
    pub fn trace(&self, u: &Matrix) -> f64 {
        dot(u.as_slice(), self.apply(u).as_slice())
    }

    /// `L · block`
    pub fn apply(&self, block: &Matrix) -> Matrix {
        let (offsets, columns, entries) = self.0.csr_data();
        let mut product = vec![[0.0; 8]; self.size()];
        transform_by_rows(block, |rows| {
            dispatch!(Level::new(), simd => {
                for (out, range) in product.iter_mut().zip(offsets.windows(2)) {
                    let (range, mut sum) = (range[0]..range[1], f64x8::splat(simd, 0.0));
                    for (&column, &entry) in columns[range.clone()].iter().zip(&entries[range]) {
                        sum += f64x8::load_array_ref(simd, &rows[column]) * entry;
                    }
                    sum.store_array(out);
                }
            });
            std::mem::swap(rows, &mut product);
        })
    }
}

/// Applies `transform` to `block` in row-major panels of eight columns, so that a sparse operator
/// loads each of its entries once for all eight columns.
pub(super) fn transform_by_rows(
    block: &Matrix,
    mut transform: impl FnMut(&mut Vec<Row>),
) -> Matrix {
    /// This many rows fit in the L1 cache while the panel is transposed, column after column.
    const CHUNK_ROWS: usize = 256;
    let height = block.nrows();
    let (mut rows, mut result) = (vec![[0.0; 8]; height], Matrix::zeros(height, block.ncols()));
    for (from, to) in
        block.as_slice().chunks(8 * height).zip(result.as_mut_slice().chunks_mut(8 * height))
    {
        for (first, rows) in (0..).step_by(CHUNK_ROWS).zip(rows.chunks_mut(CHUNK_ROWS)) {
            if from.len() < 8 * height {
                rows.fill([0.0; 8]);
            }
            for (lane, column) in (0..8).zip(from.chunks_exact(height)) {
                rows.iter_mut().zip(&column[first..]).for_each(|(row, x)| row[lane] = *x);
            }
        }
        transform(&mut rows);
        for (first, rows) in (0..).step_by(CHUNK_ROWS).zip(rows.chunks(CHUNK_ROWS)) {
            for (lane, column) in (0..8).zip(to.chunks_exact_mut(height)) {
                rows.iter().zip(&mut column[first..]).for_each(|(row, x)| *x = row[lane]);
            }
        }
    }
    result
}
