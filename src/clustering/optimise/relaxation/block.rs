//! ADMM's updates on one diagonal block.
//!
//! If `|Lᵢⱼ| ≤ λ` for all pairs between two sets of rows, soft thresholding keeps `P` at 0 between
//! the sets, and then `Q` and `Y` stay 0 there too. The matrices are therefore exactly block
//! diagonal, with one block for each connected component of the graph `|Lᵢⱼ| > λ`. The blocks are
//! coupled only by the common shift of their eigenvalues in the projection.

use nalgebra_sparse::CsrMatrix;

use super::eigenpairs::Eigenpairs;
use crate::Matrix;
use crate::linear::dense::column_of;
use crate::linear::order;

/// The new `Q` is formed this many columns at a time, so that they are still in the cache when they
/// are compared with the old `Q` and with `P`.
const PANEL_COLUMNS: usize = 32;

/// One diagonal block of the ADMM iterate.
pub(super) struct Block {
    pub rows: Vec<usize>,
    /// The nonzero entries of each column of `L`, with rows numbered within the block.
    laplacian: Vec<Vec<(usize, f64)>>,
    /// `P`, the copy of the iterate that soft thresholding makes sparse.
    sparse: Matrix,
    /// `Q`, the copy of the iterate that meets the constraints.
    pub feasible: Matrix,
    /// `P + Y/m`, whose projection is `Q`. `Y` is not stored: its next value is `m(target − Q)`.
    target: Matrix,
    top_pairs: Eigenpairs,
}

/// An eigenpair of `P + Y/m`, whose vector is 0 outside `rows`.
pub(super) struct Eigenpair<'a> {
    pub value: f64,
    pub rows: &'a [usize],
    pub vector: &'a [f64],
}

/// Splits the problem into its diagonal blocks, each starting at `P = Q = Y = 0`.
pub(super) fn split(laplacian: &CsrMatrix<f64>, start: &Matrix, lambda: f64) -> Vec<Block> {
    let mut seen = vec![false; laplacian.nrows()];
    let mut blocks = Vec::new();
    for first in 0..seen.len() {
        let (mut rows, mut stack) = (Vec::new(), vec![first]);
        while let Some(row) = stack.pop() {
            if !std::mem::replace(&mut seen[row], true) {
                rows.push(row);
                let strong = entries(laplacian, row).filter(|(_, value)| value.abs() > lambda);
                stack.extend(strong.map(|(other, _)| other));
            }
        }
        if !rows.is_empty() {
            order::sort_by(&mut rows, |&row| row as f64);
            blocks.push(Block::new(laplacian, start, rows));
        }
    }
    blocks
}

fn entries(matrix: &CsrMatrix<f64>, row: usize) -> impl Iterator<Item = (usize, f64)> {
    let offsets = matrix.row_offsets();
    (offsets[row]..offsets[row + 1]).map(|at| (matrix.col_indices()[at], matrix.values()[at]))
}

impl Block {
    fn new(laplacian: &CsrMatrix<f64>, start: &Matrix, rows: Vec<usize>) -> Self {
        let inside = |(other, value)| Some((rows.binary_search(&other).ok()?, value));
        let column = |&row| entries(laplacian, row).filter_map(inside).collect();
        let zeros = || Matrix::zeros(rows.len(), rows.len());
        Self {
            laplacian: rows.iter().map(column).collect(),
            sparse: zeros(),
            feasible: zeros(),
            target: zeros(),
            top_pairs: Eigenpairs::new(start.select_rows(&rows)),
            rows,
        }
    }

    /// Updates `Y` and `P`, as `m` goes from `old_weight` to `weight`. Returns the largest change
    /// in an entry of `P`.
    pub fn threshold(&mut self, lambda: f64, old_weight: f64, weight: f64) -> f64 {
        let size = self.rows.len();
        let (ratio, cutoff) = (old_weight / weight, lambda / weight);
        let (mut scaled_laplacian, mut moved) = (vec![0.0; size], vec![0.0; size]);
        for (j, entries) in self.laplacian.iter().enumerate() {
            entries.iter().for_each(|&(i, value)| scaled_laplacian[i] = value / weight);
            let feasible = column_of(&self.feasible, j);
            let sparse = &mut self.sparse.as_mut_slice()[j * size..][..size];
            let target = &mut self.target.as_mut_slice()[j * size..][..size];
            for i in 0..size {
                let dual = ratio * (target[i] - feasible[i]);
                let unshrunk = feasible[i] - dual - scaled_laplacian[i];
                let shrunk = unshrunk - unshrunk.clamp(-cutoff, cutoff);
                moved[i] = fast_max(moved[i], (shrunk - sparse[i]).abs());
                (sparse[i], target[i]) = (shrunk, shrunk + dual);
            }
            entries.iter().for_each(|&(i, _)| scaled_laplacian[i] = 0.0);
        }
        self.top_pairs.update(&self.target);
        moved.into_iter().fold(0.0, fast_max)
    }

    /// Finds the eigenpairs of `P + Y/m` above `shift`.
    pub fn refine(&mut self, shift: f64) {
        self.top_pairs.refine(&self.target, shift);
    }

    /// Updates `Q`. Returns the largest change in an entry of `Q`, or the largest entry of
    /// `|Q − P|` if that is greater.
    pub fn project(&mut self, shift: f64) -> f64 {
        let size = self.rows.len();
        let mut factor =
            self.top_pairs.vectors().columns(0, self.top_pairs.count_above(shift)).into_owned();
        for (mut column, value) in factor.column_iter_mut().zip(self.top_pairs.values()) {
            column *= (value - shift).min(1.0).sqrt();
        }
        let transposed = factor.transpose();
        let mut moved = vec![0.0; size];
        for first in (0..size).step_by(PANEL_COLUMNS) {
            let panel = &factor * transposed.columns(first, PANEL_COLUMNS.min(size - first));
            for (j, new) in (first..).zip(panel.as_slice().chunks_exact(size)) {
                let sparse = column_of(&self.sparse, j);
                let old = &mut self.feasible.as_mut_slice()[j * size..][..size];
                for i in 0..size {
                    let gap = fast_max((new[i] - old[i]).abs(), (new[i] - sparse[i]).abs());
                    (moved[i], old[i]) = (fast_max(moved[i], gap), new[i]);
                }
            }
        }
        moved.into_iter().fold(0.0, fast_max)
    }

    /// This block's part of `⟨Q, L⟩ + λ‖Q‖₁`.
    pub fn objective(&self, lambda: f64) -> f64 {
        let (mut trace_term, mut sizes) = (0.0, vec![0.0; self.rows.len()]);
        for (j, entries) in self.laplacian.iter().enumerate() {
            let column = column_of(&self.feasible, j);
            trace_term += entries.iter().map(|&(i, value)| value * column[i]).sum::<f64>();
            sizes.iter_mut().zip(column).for_each(|(size, entry)| *size += entry.abs());
        }
        trace_term + lambda * sizes.iter().sum::<f64>()
    }

    /// The tracked eigenpairs of `P + Y/m`, largest first.
    pub fn eigenpairs(&self) -> impl Iterator<Item = Eigenpair<'_>> {
        let vectors = self.top_pairs.vectors().as_slice().chunks_exact(self.rows.len());
        let pair = |(&value, vector)| Eigenpair { value, rows: &self.rows, vector };
        self.top_pairs.values().iter().zip(vectors).map(pair)
    }
}

/// `f64::max` without its handling of NaN, so that it compiles to one SIMD instruction.
fn fast_max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
