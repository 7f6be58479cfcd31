//! `tr(UᵀLU) + λ Σ r((UUᵀ)ᵢⱼ)` as a problem for the general solver, without ever storing `UUᵀ`.

mod kernel;
mod knots;
mod lanes;
mod tile;

use std::sync::{Arc, Mutex, PoisonError};

pub(super) use knots::Shape;

use super::spectrum::Laplacian;
use crate::dense::dot;
use crate::matrix::require_size;
use crate::smoothing::{Evaluation, Problem};
use crate::{Matrix, Result};
use kernel::Kernel;
use knots::SUMS;

/// Rounding errors in single precision largely cancel over the many entries.
const SINGLE_PRECISION: f64 = 2e-8;

pub(super) struct Objective {
    laplacian: Arc<Laplacian>,
    k: usize,
    shape: Shape,
    modulus: f64,
    precision: f64,
    kernel: Mutex<AnyKernel>,
}

enum AnyKernel {
    Double(Kernel<f64>),
    /// Twice as many lanes, with the sums of tiles still added in double precision.
    Single(Kernel<f32>),
}

impl Objective {
    pub fn new(laplacian: Arc<Laplacian>, k: usize, shape: Shape, single: bool) -> Result<Self> {
        let modulus = shape.penalty()?.modulus();
        let (kernel, precision) = if single {
            (AnyKernel::Single(Kernel::new(laplacian.size(), k)), SINGLE_PRECISION)
        } else {
            (AnyKernel::Double(Kernel::new(laplacian.size(), k)), f64::EPSILON)
        };
        Ok(Self { laplacian, k, shape, modulus, precision, kernel: Mutex::new(kernel) })
    }

    fn penalties(
        &self,
        u: &Matrix,
        mus: &[f64],
        ceiling: f64,
        eu: Option<&mut Matrix>,
    ) -> [f64; SUMS] {
        let knots = self.shape.knots(mus);
        match &mut *self.kernel.lock().unwrap_or_else(PoisonError::into_inner) {
            AnyKernel::Double(kernel) => kernel.run(u, &knots, ceiling, eu),
            AnyKernel::Single(kernel) => kernel.run(u, &knots, ceiling, eu),
        }
    }

    /// The objective smoothed by each of the `mus`, and its gradient `2(LU + EU)` for the first.
    fn values_and_gradient(&self, u: &Matrix, mus: &[f64]) -> ([f64; SUMS], Matrix) {
        let mut half = self.laplacian.apply(u);
        let trace = dot(u.as_slice(), half.as_slice());
        let penalties = self.penalties(u, mus, f64::INFINITY, Some(&mut half));
        (penalties.map(|penalty| trace + penalty), half * 2.0)
    }
}

impl Problem for Objective {
    fn modulus(&self) -> f64 {
        self.modulus
    }

    fn evaluate(&self, u: &Matrix, mu: f64) -> Evaluation {
        let ([smoothed, objective, _], gradient) = self.values_and_gradient(u, &[mu, 0.0]);
        Evaluation::new(objective, smoothed, gradient)
    }

    fn smoothed(&self, u: &Matrix, mu: f64, ceiling: f64) -> f64 {
        let trace = self.laplacian.trace(u);
        if trace > ceiling || trace.is_nan() {
            return trace;
        }
        (trace + self.penalties(u, &[mu], ceiling - trace, None)[0]).min(f64::MAX)
    }

    fn look_ahead(&self, u: &Matrix, mu: f64, next_mu: f64) -> (f64, Evaluation) {
        let ([next, objective, smoothed], gradient) =
            self.values_and_gradient(u, &[next_mu, 0.0, mu]);
        (smoothed, Evaluation::new(objective, next, gradient))
    }

    fn precision(&self) -> f64 {
        self.precision
    }

    fn check(&self, u: &Matrix, _mu: f64) -> Result<()> {
        require_size("U", u, (self.laplacian.size(), self.k))
    }
}

#[cfg(test)]
mod tests;
