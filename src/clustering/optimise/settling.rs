//! The first phase of a random start: `tr(UᵀLU)` alone, from noise.
//!
//! On the Grassmann manifold that term has no local minimum but the spectral answer, so the phase
//! ends where the spectral start begins.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::clustering::spectrum::{Laplacian, Spectrum};
use crate::linear::dense::{dot, orthonormal};
use crate::parametrization::Cayley;
use crate::smoothing::{Evaluation, Problem, Settings, Solver, Step};
use crate::{Matrix, Result};

/// The phase ends here, settled or not. Long thin shapes of many rows can need more.
pub(super) const MOST_ITERATIONS: usize = 3000;
/// A step turns a column of `U` by about 1.4 times this, in radians. Left alone, the solver would
/// do most of the way in three leaps, and there would be nothing to watch.
const LONGEST_STEP: f64 = 0.04;
/// The squared sine of the angle to the spectral answer at which the term has settled.
const SETTLED: f64 = 1e-6;

/// An N×k matrix with orthonormal columns, drawn from the seed.
pub(super) fn random_point(nodes: usize, k: usize, seed: u64) -> Matrix {
    let (mut random, none) = (ChaCha8Rng::seed_from_u64(seed), Matrix::zeros(nodes, 0));
    // A stream of its own, which k-means does not use.
    random.set_stream(u64::MAX);
    loop {
        // Close to normal, so that a row's direction favours no corner.
        let entry = |_, _| (0..4).map(|_| random.random::<f64>() - 0.5).sum();
        let point = orthonormal(Matrix::from_fn(nodes, k, entry), &none, |_| ());
        if point.ncols() == k {
            return point;
        }
    }
}

struct GraphTerm(Arc<Laplacian>);

impl Problem for GraphTerm {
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

/// The solver on the graph's term. It always takes the fast steps: the paper's would need about as
/// many iterations as one over the eigengap.
pub(super) struct Settling {
    solver: Solver<GraphTerm, Cayley>,
    /// The value at which the term has settled.
    goal: f64,
    stalled: bool,
}

impl Settling {
    pub fn new(spectrum: &Spectrum, start: &Matrix) -> Result<Self> {
        let k = start.ncols();
        let settings = Settings {
            tolerance: 0.0,
            max_iterations: usize::MAX,
            longest_step: LONGEST_STEP * (k as f64).sqrt(),
            memory: super::memory(start.len()),
            ..Settings::fast()
        };
        // The excess over the least value is at least the eigengap times the squared sine.
        let (least, next) = (spectrum.values[..k].iter().sum::<f64>(), spectrum.next_value(k));
        let gap = (next - spectrum.values[k - 1]).max(0.01 * next);
        let term = GraphTerm(spectrum.laplacian().clone());
        let solver = Solver::new(term, Cayley::new(start)?, settings)?;
        Ok(Self { solver, goal: least + SETTLED * gap, stalled: false })
    }

    pub fn step(&mut self) -> Result<Option<Step>> {
        let step = self.solver.try_next()?;
        self.stalled = step.is_none_or(|step| step.step_size == 0.0);
        Ok(step)
    }

    pub fn is_settled(&self) -> bool {
        self.stalled || self.objective() <= self.goal
    }

    pub fn objective(&self) -> f64 {
        self.solver.objective()
    }

    pub fn point(&self) -> &Matrix {
        self.solver.point()
    }
}
