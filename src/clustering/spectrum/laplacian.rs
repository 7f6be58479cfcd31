//! The normalised Laplacian `L = I − D^(−1/2) W D^(−1/2)`, stored as a sparse matrix.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use nalgebra_sparse::CsrMatrix;

use crate::Matrix;
use crate::clustering::graph::Graph;
use crate::linear::dense::dot;

/// The entries in compressed sparse rows. Columns take 32 bits, which `CsrMatrix` does not offer.
#[derive(Clone, Debug)]
pub struct Laplacian {
    offsets: Vec<usize>,
    columns: Vec<u32>,
    entries: Vec<f64>,
}

impl Laplacian {
    /// A [`Graph`] has no self-loops, so their weights are passed in `self_loops`, and `degrees`
    /// must include them.
    pub fn new(graph: &Graph, degrees: &[f64], self_loops: Option<&[f64]>) -> Self {
        let scales: Vec<f64> = degrees.iter().map(|d| 1.0 / (d + f64::EPSILON).sqrt()).collect();
        let nodes = graph.nodes();
        let mut offsets = vec![0; nodes + 1];
        for edge in graph.edges() {
            offsets[edge.first() + 1] += 1;
            offsets[edge.second() + 1] += 1;
        }
        (0..nodes).for_each(|node| offsets[node + 1] += offsets[node] + 1);
        let (mut columns, mut entries) = (vec![0; offsets[nodes]], vec![0.0; offsets[nodes]]);
        let mut next_slot = offsets.clone();
        let mut push = |row: usize, column: usize, entry: f64| {
            (columns[next_slot[row]], entries[next_slot[row]]) = (column as u32, entry);
            next_slot[row] += 1;
        };
        let mut edges = graph.edges().iter().peekable();
        for node in 0..nodes {
            let self_loop =
                self_loops.map_or(0.0, |weights| weights[node] * scales[node] * scales[node]);
            push(node, node, 1.0 - self_loop);
            while let Some(edge) = edges.next_if(|edge| edge.first() == node) {
                let entry = -edge.weight * scales[edge.first()] * scales[edge.second()];
                push(edge.first(), edge.second(), entry);
                push(edge.second(), edge.first(), entry);
            }
        }
        Self { offsets, columns, entries }
    }

    pub fn size(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The columns of a row's nonzero entries in rising order, and those entries.
    #[inline(always)]
    pub fn row(&self, row: usize) -> (&[u32], &[f64]) {
        let range = self.offsets[row]..self.offsets[row + 1];
        (&self.columns[range.clone()], &self.entries[range])
    }

    pub fn nonzero_count(&self) -> usize {
        self.entries.len()
    }

    /// About the lowest eigenvalue, after the first, that a random graph with entries of these sizes
    /// would have. It is the edge of Wigner's semicircle.
    pub fn lowest_by_chance(&self) -> f64 {
        // Each entry on the diagonal is 1.
        let mean_square = dot(&self.entries, &self.entries) / self.size() as f64 - 1.0;
        1.0 - 2.0 * mean_square.max(0.0).sqrt()
    }

    pub fn to_csr(&self) -> CsrMatrix<f64> {
        let Self { offsets, columns, entries } = self.clone();
        let columns = columns.into_iter().map(|column| column as usize).collect();
        CsrMatrix::try_from_csr_data(self.size(), self.size(), offsets, columns, entries)
            .expect("every row is sorted")
    }

    /// `tr(UᵀLU)`
    pub fn trace(&self, u: &Matrix) -> f64 {
        dot(u.as_slice(), self.apply(u).as_slice())
    }

    /// `L · block`
    pub fn apply(&self, block: &Matrix) -> Matrix {
        let (height, mut product) = (self.size(), Matrix::zeros(self.size(), block.ncols()));
        let panels = block.as_slice().chunks(12 * height);
        for (from, to) in panels.zip(product.as_mut_slice().chunks_mut(12 * height)) {
            match from.len() / height {
                ..=4 => self.apply_to_panel::<1>(from, to),
                5..=8 => self.apply_to_panel::<2>(from, to),
                _ => self.apply_to_panel::<3>(from, to),
            }
        }
        product
    }

    /// Multiplies up to `4·V` columns, and loads each entry of the Laplacian once for all of them.
    fn apply_to_panel<const V: usize>(&self, from: &[f64], to: &mut [f64]) {
        let (height, rows) = (self.size(), to_rows::<4, V>(from, self.size()));
        dispatch!(Level::new(), simd => {
            let load = |lanes: &[f64; 4]| f64x4::load_array_ref(simd, lanes);
            for node in 0..height {
                let (columns, entries) = self.row(node);
                let (column_pairs, last_column) = columns.as_chunks::<2>();
                let (entry_pairs, last_entry) = entries.as_chunks::<2>();
                // Adding the terms in pairs halves the chain of additions that wait for each other.
                let mut sums = [f64x4::splat(simd, 0.0); V];
                for (&[a, b], &[x, y]) in column_pairs.iter().zip(entry_pairs) {
                    let (a, b) = (&rows[a as usize], &rows[b as usize]);
                    for v in 0..V {
                        sums[v] += load(&a[v]) * x + load(&b[v]) * y;
                    }
                }
                if let ([a], [x]) = (last_column, last_entry) {
                    for (sum, lanes) in sums.iter_mut().zip(&rows[*a as usize]) {
                        *sum += load(lanes) * *x;
                    }
                }
                let mut row = [[0.0; 4]; V];
                for v in 0..V {
                    sums[v].store_array(&mut row[v]);
                }
                for (to, x) in to[node..].iter_mut().step_by(height).zip(row.as_flattened()) {
                    *to = *x;
                }
            }
        });
    }
}

/// The rows of up to `N·V` consecutive `columns` of this `height`, padded with zeros.
pub(super) fn to_rows<const N: usize, const V: usize>(
    columns: &[f64],
    height: usize,
) -> Vec<[[f64; N]; V]> {
    /// This many rows fit in the L1 cache while they are filled, column after column.
    const CHUNK_ROWS: usize = 256;
    let mut rows = vec![[[0.0; N]; V]; height];
    for (first, rows) in (0..).step_by(CHUNK_ROWS).zip(rows.chunks_mut(CHUNK_ROWS)) {
        for (lane, column) in (0..N * V).zip(columns.chunks_exact(height)) {
            let cells = rows.iter_mut().zip(&column[first..]);
            cells.for_each(|(row, x)| row.as_flattened_mut()[lane] = *x);
        }
    }
    rows
}
