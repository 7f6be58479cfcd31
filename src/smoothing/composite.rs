//! A problem put together from `h`, `g` and `G`.

use super::{Evaluation, Problem};
use crate::linear::checks::require_shape;
use crate::penalty::Penalty;
use crate::{Matrix, Result};

/// The smooth term `h`.
pub trait Smooth {
    /// `h(x)`
    fn value(&self, x: &Matrix) -> f64;

    /// `∇h(x)`, shaped like `x`.
    fn gradient(&self, x: &Matrix) -> Matrix;
}

/// The smooth map `G` inside the penalty.
pub trait Mapping {
    /// `G(x)`
    fn apply(&self, x: &Matrix) -> Matrix;

    /// The adjoint of the derivative of `G` at `x`, applied to `slope`: `Aᵀ · slope` if `G(x) = Ax`.
    fn pull_back(&self, x: &Matrix, slope: &Matrix) -> Matrix;
}

/// `h = 0`
#[derive(Clone, Copy, Debug)]
pub struct Zero;

impl Smooth for Zero {
    fn value(&self, _x: &Matrix) -> f64 {
        0.0
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        Matrix::zeros(x.nrows(), x.ncols())
    }
}

/// `G(x) = x`
#[derive(Clone, Copy, Debug)]
pub struct Identity;

impl Mapping for Identity {
    fn apply(&self, x: &Matrix) -> Matrix {
        x.clone()
    }

    fn pull_back(&self, _x: &Matrix, slope: &Matrix) -> Matrix {
        slope.clone()
    }
}

/// The problem `h + g∘G`.
#[derive(Clone, Debug)]
pub struct Composite<H, P, G> {
    smooth: H,
    penalty: P,
    mapping: G,
}

impl<H: Smooth, P: Penalty, G: Mapping> Composite<H, P, G> {
    /// `smooth(x) + penalty(mapping(x))`
    pub fn new(smooth: H, penalty: P, mapping: G) -> Self {
        Self { smooth, penalty, mapping }
    }

    /// `prox_μg(G(x))`. Smoothing leaves tiny entries in `G(x)` where the penalty wants zeros; for
    /// the solver's last point and `μ`, this has exact zeros there.
    pub fn sparse(&self, x: &Matrix, mu: f64) -> Matrix {
        self.penalty.prox(&self.mapping.apply(x), mu)
    }

    /// The Moreau envelope of `g` at `z`, and `z − prox(z)`.
    fn envelope(&self, z: &Matrix, mu: f64) -> Result<(f64, Matrix)> {
        let prox = self.penalty.prox(z, mu);
        require_shape("the prox of g", &prox, "G(x)", z)?;
        let residual = z - &prox;
        Ok((self.penalty.value(&prox) + residual.norm_squared() / (2.0 * mu), residual))
    }

    fn try_evaluate(&self, x: &Matrix, mu: f64) -> Result<Evaluation> {
        let (smooth, z) = (self.smooth.value(x), self.mapping.apply(x));
        let (envelope, residual) = self.envelope(&z, mu)?;
        let gradient = self.smooth.gradient(x);
        require_shape("the gradient of h", &gradient, "the point", x)?;
        let pulled = self.mapping.pull_back(x, &(residual / mu));
        require_shape("the pull-back of G", &pulled, "the point", x)?;
        Ok(Evaluation::new(smooth + self.penalty.value(&z), smooth + envelope, gradient + pulled))
    }
}

// `check` names a wrong shape at the start. One that only appears later ends the run as NaN.
impl<H: Smooth, P: Penalty, G: Mapping> Problem for Composite<H, P, G> {
    fn modulus(&self) -> f64 {
        self.penalty.modulus()
    }

    fn evaluate(&self, x: &Matrix, mu: f64) -> Evaluation {
        self.try_evaluate(x, mu).unwrap_or_else(|_| Evaluation::new(f64::NAN, f64::NAN, x.clone()))
    }

    fn smoothed(&self, x: &Matrix, mu: f64, _ceiling: f64) -> f64 {
        let envelope = self.envelope(&self.mapping.apply(x), mu);
        self.smooth.value(x) + envelope.map_or(f64::NAN, |(value, _)| value)
    }

    fn check(&self, x: &Matrix, mu: f64) -> Result<()> {
        self.try_evaluate(x, mu).map(drop)
    }
}
