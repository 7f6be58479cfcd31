//! `tr(UᵀLU) + λ Σ r((UUᵀ)ᵢⱼ)` as a problem for the general solver, without ever storing `UUᵀ`.

mod blocks;
mod kernel;
mod knots;
mod lanes;
mod tile;

use std::sync::{Arc, Mutex, PoisonError};

pub use knots::PenaltyShape;

use crate::clustering::spectrum::Laplacian;
use crate::linear::checks::require_size;
use crate::linear::dense::dot;
use crate::smoothing::{Evaluation, Problem};
use crate::{Matrix, Result};
use blocks::BlockSampler;
use kernel::Kernel;
use knots::MAX_SUMS;

/// The relative error of the objective with single-precision products. It is below `f32::EPSILON`
/// because rounding errors largely cancel over the many entries.
const SINGLE_PRECISION_ERROR: f64 = 2e-8;

pub struct Objective {
    laplacian: Arc<Laplacian>,
    k: usize,
    shape: PenaltyShape,
    modulus: f64,
    precision: f64,
    kernel: Mutex<AnyKernel>,
}

enum AnyKernel {
    Double(Kernel<f64>),
    /// Has twice as many SIMD lanes. The sums of the tiles are still added in double precision.
    Single(Kernel<f32>),
    Sampled(BlockSampler),
}

/// How the penalty is summed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Summation {
    /// Over all pairs, in double precision.
    Double,
    /// Over all pairs, with products in single precision.
    Single,
    /// Over the pairs within random blocks of rows, drawn from this seed, with products in single
    /// precision.
    Sampled(u64),
}

impl Objective {
    pub fn new(
        laplacian: Arc<Laplacian>,
        k: usize,
        shape: PenaltyShape,
        summation: Summation,
    ) -> Result<Self> {
        let modulus = shape.penalty()?.modulus();
        let rows = laplacian.size();
        let (kernel, precision) = match summation {
            Summation::Double => (AnyKernel::Double(Kernel::new(rows, k)), f64::EPSILON),
            Summation::Single => (AnyKernel::Single(Kernel::new(rows, k)), SINGLE_PRECISION_ERROR),
            Summation::Sampled(seed) => {
                (AnyKernel::Sampled(BlockSampler::new(rows, k, seed)), SINGLE_PRECISION_ERROR)
            }
        };
        Ok(Self { laplacian, k, shape, modulus, precision, kernel: Mutex::new(kernel) })
    }

    /// Returns the objective smoothed with each of the `mus`, and a matrix. If `with_gradient` is
    /// set, the matrix is half the gradient for the first `μ`: `LU + EU`, where `E` holds the
    /// derivative of the smoothed penalty at each entry of `UUᵀ`.
    fn pass(
        &self,
        u: &Matrix,
        mus: &[f64],
        ceiling: f64,
        with_gradient: bool,
    ) -> ([f64; MAX_SUMS], Matrix) {
        let (knots, request) = (self.shape.knots(mus), (ceiling, with_gradient));
        let trace = || {
            let lu = self.laplacian.apply(u);
            (dot(u.as_slice(), lu.as_slice()), lu)
        };
        match &mut *self.kernel.lock().unwrap_or_else(PoisonError::into_inner) {
            AnyKernel::Double(kernel) => kernel.run(u, &knots, request, trace),
            AnyKernel::Single(kernel) => kernel.run(u, &knots, request, trace),
            AnyKernel::Sampled(blocks) => {
                let (value, mut half_gradient) = trace();
                let sums = blocks.run(u, &knots, with_gradient.then_some(&mut half_gradient));
                (sums.map(|sum| value + sum), half_gradient)
            }
        }
    }
}

impl Problem for Objective {
    fn modulus(&self) -> f64 {
        self.modulus
    }

    fn evaluate(&self, u: &Matrix, mu: f64) -> Evaluation {
        let ([smoothed, objective, _], half_gradient) =
            self.pass(u, &[mu, 0.0], f64::INFINITY, true);
        Evaluation::new(objective, smoothed, half_gradient * 2.0)
    }

    fn smoothed(&self, u: &Matrix, mu: f64, ceiling: f64) -> f64 {
        match self.pass(u, &[mu], ceiling, false).0[0] {
            f64::INFINITY => f64::MAX,
            value => value,
        }
    }

    fn look_ahead(&self, u: &Matrix, mu: f64, next_mu: f64) -> (f64, Evaluation) {
        let ([next, objective, smoothed], half_gradient) =
            self.pass(u, &[next_mu, 0.0, mu], f64::INFINITY, true);
        (smoothed, Evaluation::new(objective, next, half_gradient * 2.0))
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
