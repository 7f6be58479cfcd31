//! The graph phase, with which a random start begins: it minimises `tr(UᵀLU)` without the penalty.
//!
//! On the Grassmann manifold the only local minimum of that term is the spectral solution, so the
//! phase ends at the spectral start.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::clustering::spectrum::{Laplacian, Spectrum};
use crate::linear::dense::{dot, orthonormal};
use crate::parametrization::Cayley;
use crate::smoothing::{Evaluation, Problem, Settings, Solver, Step};
use crate::{Matrix, Result};

/// The phase ends after this many iterations even if it has not converged, as can happen on long
/// thin shapes with many rows.
pub(super) const MAX_ITERATIONS: usize = 3000;
/// A step rotates a column of `U` by at most about 1.4 times this angle, in radians. Without the
/// cap the solver would cover most of the distance in three steps, and the page could not show the
/// clusters forming.
const MAX_STEP_PER_COLUMN: f64 = 0.04;
/// The phase has converged once the squared sine of the angle between `U` and the spectral solution
/// is below this.
const SETTLED_SINE_SQUARED: f64 = 1e-6;

/// A random N×k matrix with orthonormal columns.
pub(super) fn random_point(nodes: usize, k: usize, seed: u64) -> Matrix {
    let (mut random, no_columns) = (ChaCha8Rng::seed_from_u64(seed), Matrix::zeros(nodes, 0));
    // Use a random stream that k-means, which has the same seed, does not use.
    random.set_stream(u64::MAX);
    loop {
        // A sum of four uniform numbers is nearly Gaussian, so the directions of the rows are
        // nearly uniform.
        let entry = |_, _| (0..4).map(|_| random.random::<f64>() - 0.5).sum();
        let point = orthonormal(Matrix::from_fn(nodes, k, entry), &no_columns, |_| ());
        if point.ncols() == k {
            return point;
        }
    }
}

/// `tr(UᵀLU)` as a problem for the general solver.
struct TraceTerm(Arc<Laplacian>);

impl Problem for TraceTerm {
    fn modulus(&self) -> f64 {
        0.0
    }

    fn evaluate(&self, u: &Matrix, _mu: f64) -> Evaluation {
        let lu = self.0.apply(u);
        let value = dot(u.as_slice(), lu.as_slice());
        Evaluation::new(value, value, lu * 2.0)
    }

    fn look_ahead(&self, u: &Matrix, mu: f64, _next_mu: f64) -> (f64, Evaluation) {
        let values = self.evaluate(u, mu);
        (values.smoothed, values)
    }
}

/// The solver of the graph phase. It always takes the fast steps, because the paper's steps would
/// need about `1 / eigengap` iterations.
pub(super) struct GraphPhase {
    solver: Solver<TraceTerm, Cayley>,
    /// The phase has converged once the objective is at or below this value.
    target: f64,
    stalled: bool,
}

impl GraphPhase {
    pub fn new(spectrum: &Spectrum, start: &Matrix) -> Result<Self> {
        let k = start.ncols();
        let settings = Settings {
            tolerance: 0.0,
            max_iterations: usize::MAX,
            longest_step: MAX_STEP_PER_COLUMN * (k as f64).sqrt(),
            memory: super::lbfgs_memory(start.len()),
            ..Settings::fast()
        };
        // The objective exceeds its minimum by at least the eigengap times the squared sine.
        let (minimum, next) = (spectrum.values[..k].iter().sum::<f64>(), spectrum.next_value(k));
        let gap = (next - spectrum.values[k - 1]).max(0.01 * next);
        let term = TraceTerm(spectrum.laplacian().clone());
        let solver = Solver::new(term, Cayley::new(start)?, settings)?;
        Ok(Self { solver, target: minimum + SETTLED_SINE_SQUARED * gap, stalled: false })
    }

    pub fn step(&mut self) -> Result<Option<Step>> {
        let step = self.solver.try_next()?;
        self.stalled = step.is_none_or(|step| step.step_size == 0.0);
        Ok(step)
    }

    pub fn is_settled(&self) -> bool {
        self.stalled || self.objective() <= self.target
    }

    pub fn objective(&self) -> f64 {
        self.solver.objective()
    }

    pub fn point(&self) -> &Matrix {
        self.solver.point()
    }
}
