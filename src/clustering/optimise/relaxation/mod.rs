//! The convex relaxation of Lu, Yan and Lin, by ADMM.
//!
//! It minimises `⟨P, L⟩ + λ‖P‖₁` subject to `0 ⪯ P ⪯ I` and `tr P = k`. ADMM adds a copy `Q` with
//! the constraint `P = Q`, a multiplier `Y` and a penalty weight `m`. Each iteration sets
//! `P = soft_threshold(Q − (Y + L)/m, λ/m)`, sets `Q` to the projection of `P + Y/m` on the
//! feasible set, and adds `m(P − Q)` to `Y`. The reported iterate is `Q`, which is always feasible.

mod block;
mod eigenpairs;
#[cfg(test)]
mod tests;

use nalgebra_sparse::CsrMatrix;

use crate::linear::dense::{column_of, dot};
use crate::linear::order;
use crate::penalty::check_lambda;
use crate::smoothing::StopReason;
use crate::{Error, Matrix, Result};
use block::Block;

/// Three N×N matrices are kept: 150 MB at 2,500 rows, 216 MB at 3,000.
const MAX_ROWS: usize = if cfg!(target_arch = "wasm32") { 2500 } else { 3000 };

/// The penalty weight `m` starts here, and grows geometrically up to [`MAX_WEIGHT`].
const INITIAL_WEIGHT: f64 = 1e-4;
const WEIGHT_GROWTH: f64 = 1.1;
const MAX_WEIGHT: f64 = 1e10;
/// The run has converged once every entry of `P − Q`, and the change in every entry of `P` and `Q`,
/// is smaller than this.
const TOLERANCE: f64 = 1e-8;

pub fn check_rows(rows: usize) -> Result<()> {
    if rows > MAX_ROWS {
        let rule = format!(
            "at most {MAX_ROWS} for the method relax, which stores a number for every pair of \
             rows; use l1 or mcp, or fewer rows"
        );
        return Err(Error::invalid("the number of rows", rows, rule));
    }
    Ok(())
}

/// A run of ADMM, one iteration at a time.
pub struct Relaxation {
    blocks: Vec<Block>,
    start: Matrix,
    lambda: f64,
    /// The penalty weight `m` of the latest iteration.
    weight: f64,
    iteration: usize,
    max_iterations: usize,
    objective: f64,
    converged: bool,
}

impl Relaxation {
    /// `start` holds the k lowest eigenvectors of `laplacian`.
    pub fn new(
        laplacian: &CsrMatrix<f64>,
        start: &Matrix,
        lambda: f64,
        max_iterations: usize,
    ) -> Result<Self> {
        check_lambda(lambda)?;
        Ok(Self {
            blocks: block::split(laplacian, start, lambda),
            start: start.clone(),
            lambda,
            weight: INITIAL_WEIGHT / WEIGHT_GROWTH,
            iteration: 0,
            max_iterations,
            objective: objective_at(laplacian, start, lambda),
            converged: false,
        })
    }

    /// Takes one iteration and returns the objective after it, unless the run has ended.
    pub fn step(&mut self) -> Option<f64> {
        if self.stop_reason().is_some() {
            return None;
        }
        let weight = (self.weight * WEIGHT_GROWTH).min(MAX_WEIGHT);
        let mut movement = 0.0_f64;
        for block in &mut self.blocks {
            movement = movement.max(block.threshold(self.lambda, self.weight, weight));
        }

        // Refinement can only raise the eigenvalue estimates, and with them the shift. An eigenpair
        // below the current shift can therefore be left unrefined.
        let lowest_shift = self.shift();
        self.blocks.iter_mut().for_each(|block| block.refine(lowest_shift));
        let shift = self.shift();
        for block in &mut self.blocks {
            movement = movement.max(block.project(shift));
        }

        self.objective = self.blocks.iter().map(|block| block.objective(self.lambda)).sum();
        self.converged = movement < TOLERANCE;
        self.weight = weight;
        self.iteration += 1;
        Some(self.objective)
    }

    /// The objective `⟨Q, L⟩ + λ‖Q‖₁`. Before the first step, `Q` is taken to be `UUᵀ` for the
    /// start `U`.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The top k eigenvectors of the iterate.
    pub fn embedding(&self) -> Matrix {
        if self.iteration == 0 {
            return self.start.clone();
        }
        let mut pairs: Vec<_> = self.blocks.iter().flat_map(Block::eigenpairs).collect();
        order::sort_by(&mut pairs, |pair| -pair.value);
        let mut embedding = Matrix::zeros(self.start.nrows(), self.start.ncols());
        for (mut column, pair) in embedding.column_iter_mut().zip(pairs) {
            pair.rows.iter().zip(pair.vector).for_each(|(&row, &entry)| column[row] = entry);
        }
        embedding
    }

    /// Why the run ended, once it has.
    pub fn stop_reason(&self) -> Option<StopReason> {
        let at_limit = (self.iteration >= self.max_iterations).then_some(StopReason::MaxIterations);
        self.converged.then_some(StopReason::Converged).or(at_limit)
    }

    fn shift(&self) -> f64 {
        let pairs = self.blocks.iter().flat_map(Block::eigenpairs);
        shift_for(&pairs.map(|pair| pair.value).collect::<Vec<_>>(), self.start.ncols())
    }
}

/// Finds by bisection the shift `s` for which `Σ clamp(value − s, 0, 1) = k`. The projection on the
/// feasible set maps each eigenvalue to its term in this sum.
fn shift_for(values: &[f64], k: usize) -> f64 {
    let mut low = values.iter().copied().fold(f64::INFINITY, f64::min) - 1.0;
    let mut high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        let trace: f64 = values.iter().map(|value| (value - middle).clamp(0.0, 1.0)).sum();
        // If a whole interval of shifts gives the trace k, take its upper end, which leaves the
        // fewest eigenpairs to refine.
        *(if trace >= k as f64 { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The objective at `UUᵀ`.
fn objective_at(laplacian: &CsrMatrix<f64>, embedding: &Matrix, lambda: f64) -> f64 {
    let rows = embedding.transpose();
    let entry = |i, j| dot(column_of(&rows, i), column_of(&rows, j));
    let trace_term: f64 = laplacian.triplet_iter().map(|(i, j, weight)| weight * entry(i, j)).sum();
    trace_term + lambda * rows.column_iter().map(|row| (embedding * row).lp_norm(1)).sum::<f64>()
}
