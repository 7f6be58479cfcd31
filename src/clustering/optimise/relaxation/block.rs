//! ADMM's updates on one diagonal block.
//!
//! Where `|Lᵢⱼ| ≤ λ` for all pairs across two sets of rows, the threshold keeps `P` at 0 between
//! them, and then `Q` and `Y` stay 0 there too. So the matrices split exactly into one block per
//! component of the graph `|Lᵢⱼ| > λ`, and the blocks share only the shift of their eigenvalues.

use nalgebra_sparse::CsrMatrix;

use super::eigenpairs::Eigenpairs;
use crate::Matrix;
use crate::linear::dense::column_of;
use crate::linear::order;

/// `Q` is formed this many columns at a time, so that they are compared while still in cache.
const PANEL: usize = 32;

/// The part of the iterate on some of the rows.
pub(super) struct Block {
    pub rows: Vec<usize>,
    /// The entries of `L` in each column, by position in the block.
    laplacian: Vec<Vec<(usize, f64)>>,
    /// `P`
    sparse: Matrix,
    /// `Q`
    pub feasible: Matrix,
    /// `P + Y/m`, of which `Q` is the projection. The next `Y` is `m(target − Q)`.
    target: Matrix,
    top: Eigenpairs,
}

/// An eigenpair of `P + Y/m`, whose vector is 0 outside `rows`.
pub(super) struct Eigenpair<'a> {
    pub value: f64,
    pub rows: &'a [usize],
    pub vector: &'a [f64],
}

/// The blocks at `P = Q = Y = 0`.
pub(super) fn split(laplacian: &CsrMatrix<f64>, start: &Matrix, lambda: f64) -> Vec<Block> {
    let mut seen = vec![false; laplacian.nrows()];
    let mut blocks = Vec::new();
    for first in 0..seen.len() {
        let (mut rows, mut waiting) = (Vec::new(), vec![first]);
        while let Some(row) = waiting.pop() {
            if !std::mem::replace(&mut seen[row], true) {
                rows.push(row);
                let strong = entries(laplacian, row).filter(|(_, value)| value.abs() > lambda);
                waiting.extend(strong.map(|(other, _)| other));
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
            top: Eigenpairs::new(start.select_rows(&rows)),
            rows,
        }
    }

    /// Updates `Y` and `P`, as `m` goes from `old_weight` to `weight`. Returns how far `P` moved.
    pub fn threshold(&mut self, lambda: f64, old_weight: f64, weight: f64) -> f64 {
        let size = self.rows.len();
        let (ratio, limit) = (old_weight / weight, lambda / weight);
        let (mut pull, mut moved) = (vec![0.0; size], vec![0.0; size]);
        for (j, entries) in self.laplacian.iter().enumerate() {
            entries.iter().for_each(|&(i, value)| pull[i] = value / weight);
            let feasible = column_of(&self.feasible, j);
            let sparse = &mut self.sparse.as_mut_slice()[j * size..][..size];
            let target = &mut self.target.as_mut_slice()[j * size..][..size];
            for i in 0..size {
                let dual = ratio * (target[i] - feasible[i]);
                let free = feasible[i] - dual - pull[i];
                let shrunk = free - free.clamp(-limit, limit);
                moved[i] = larger(moved[i], (shrunk - sparse[i]).abs());
                (sparse[i], target[i]) = (shrunk, shrunk + dual);
            }
            entries.iter().for_each(|&(i, _)| pull[i] = 0.0);
        }
        self.top.follow(&self.target);
        moved.into_iter().fold(0.0, larger)
    }

    /// Finds the eigenpairs of `P + Y/m` above `shift`.
    pub fn refine(&mut self, shift: f64) {
        self.top.refine(&self.target, shift);
    }

    /// Updates `Q`. Returns how far it moved, or how far it is from `P` if that is more.
    pub fn project(&mut self, shift: f64) -> f64 {
        let size = self.rows.len();
        let mut factor = self.top.vectors().columns(0, self.top.count_above(shift)).into_owned();
        for (mut column, value) in factor.column_iter_mut().zip(self.top.values()) {
            column *= (value - shift).min(1.0).sqrt();
        }
        let transposed = factor.transpose();
        let mut moved = vec![0.0; size];
        for first in (0..size).step_by(PANEL) {
            let panel = &factor * transposed.columns(first, PANEL.min(size - first));
            for (j, new) in (first..).zip(panel.as_slice().chunks_exact(size)) {
                let sparse = column_of(&self.sparse, j);
                let old = &mut self.feasible.as_mut_slice()[j * size..][..size];
                for i in 0..size {
                    let gap = larger((new[i] - old[i]).abs(), (new[i] - sparse[i]).abs());
                    (moved[i], old[i]) = (larger(moved[i], gap), new[i]);
                }
            }
        }
        moved.into_iter().fold(0.0, larger)
    }

    /// This block's part of `⟨Q, L⟩ + λ‖Q‖₁`.
    pub fn objective(&self, lambda: f64) -> f64 {
        let (mut cut, mut sizes) = (0.0, vec![0.0; self.rows.len()]);
        for (j, entries) in self.laplacian.iter().enumerate() {
            let column = column_of(&self.feasible, j);
            cut += entries.iter().map(|&(i, value)| value * column[i]).sum::<f64>();
            sizes.iter_mut().zip(column).for_each(|(size, entry)| *size += entry.abs());
        }
        cut + lambda * sizes.iter().sum::<f64>()
    }

    /// The known eigenpairs, largest first.
    pub fn eigenpairs(&self) -> impl Iterator<Item = Eigenpair<'_>> {
        let vectors = self.top.vectors().as_slice().chunks_exact(self.rows.len());
        let pair = |(&value, vector)| Eigenpair { value, rows: &self.rows, vector };
        self.top.values().iter().zip(vectors).map(pair)
    }
}

/// `f64::max` without its care for NaN, so that it is one vector instruction.
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
