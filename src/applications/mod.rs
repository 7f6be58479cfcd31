//! Ready-made problems, each a few lines over the one [`Solver`].
//!
//! The paper names these applications and states none of them; the formulations are ours. Samples
//! are the rows of a matrix. Unless [`Settings::eta`] is set, each function picks `η` from the
//! scale of its data, so that the answer does not depend on the data's unit.

mod completion;
mod dictionary;
mod robust_sparse_pca;
mod samples;
mod sparse_pca;
mod subspace;
mod total_variation;

pub use completion::robust_completion;
pub use dictionary::orthogonal_dictionary;
pub use robust_sparse_pca::robust_sparse_pca;
pub use sparse_pca::{sparse_pca, sparse_variable_pca};
pub use subspace::robust_subspace;
pub use total_variation::total_variation;

use nalgebra::DMatrix;

use crate::parametrization::Parametrization;
use crate::penalty::{Penalty, ScalarPenalty};
use crate::smoothing::{Composite, Mapping, Problem, Settings, Smooth, Solver, StopReason};
use crate::{Matrix, Result};

/// Where a run ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The answer. Each function says what it holds.
    pub point: Matrix,
    /// What the penalty acts on, with exact zeros where smoothing left tiny entries: see
    /// [`Composite::sparse`].
    pub sparse: Matrix,
    /// The true objective at the answer.
    pub objective: f64,
    /// How many steps were taken.
    pub iterations: usize,
    /// Why the run ended.
    pub stop_reason: StopReason,
}

impl Solution {
    /// Which entries of [`sparse`](Self::sparse) are not zero.
    pub fn support(&self) -> DMatrix<bool> {
        self.sparse.map(|entry| entry != 0.0)
    }

    /// The rows of [`sparse`](Self::sparse) that are not all zero, from 0.
    pub fn supported_rows(&self) -> Vec<usize> {
        (0..self.sparse.nrows()).filter(|&i| self.sparse.row(i).iter().any(|&x| x != 0.0)).collect()
    }
}

/// The `η` for which the first envelope is quadratic for sizes up to about `width`, whatever `λ`
/// is.
fn eta_for(penalty: &impl ScalarPenalty, width: f64) -> f64 {
    // The envelope is quadratic up to μλ = λ/(τη), and cost(width)/width is at most λ.
    let eta = penalty.cost(width) / width / width;
    if eta > 0.0 { eta } else { 1.0 }
}

/// Runs the solver to its end, with `eta` unless the settings have their own.
fn solve<H: Smooth, P: Penalty, G: Mapping>(
    problem: &Composite<H, P, G>,
    start: impl Parametrization,
    mut settings: Settings,
    eta: f64,
) -> Result<Solution> {
    settings.eta.get_or_insert(eta.max(problem.modulus()));
    let mut solver = Solver::new(problem, start, settings)?;
    let iterations = solver.by_ref().count();
    Ok(Solution {
        stop_reason: solver.finish()?,
        sparse: problem.sparse(solver.point(), solver.mu()),
        point: solver.point().clone(),
        objective: solver.objective(),
        iterations,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::smoothing::check_gradient;

    pub fn scattered(rows: usize, columns: usize) -> Matrix {
        Matrix::from_fn(rows, columns, |i, j| ((1 + i * i + 7 * j * (i + j)) as f64).sin())
    }

    pub fn assert_gradient_is_right(problem: &impl Problem, start: &impl Parametrization) {
        let error = check_gradient(problem, start, 0.3).unwrap();
        assert!(error < 1e-6, "{error}");
    }
}
