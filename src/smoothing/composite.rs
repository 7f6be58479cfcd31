//! A problem put together from `h`, `g` and `G`.

use super::{Evaluation, Problem};
use crate::Matrix;
use crate::penalty::Penalty;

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

    /// The Moreau envelope of `g` at `z`, and `z − prox(z)`.
    fn envelope(&self, z: &Matrix, mu: f64) -> (f64, Matrix) {
        let prox = self.penalty.prox(z, mu);
        let residual = z - &prox;
        (self.penalty.value(&prox) + residual.norm_squared() / (2.0 * mu), residual)
    }
}

impl<H: Smooth, P: Penalty, G: Mapping> Problem for Composite<H, P, G> {
    fn modulus(&self) -> f64 {
        self.penalty.modulus()
    }

    fn evaluate(&self, x: &Matrix, mu: f64) -> Evaluation {
        let (smooth, z) = (self.smooth.value(x), self.mapping.apply(x));
        let (envelope, residual) = self.envelope(&z, mu);
        let (first, second) =
            (self.smooth.gradient(x), self.mapping.pull_back(x, &(residual / mu)));
        // A part of the wrong shape is passed on, for the solver to name, since adding would panic.
        let gradient = match (first.shape() == x.shape(), second.shape() == x.shape()) {
            (true, true) => first + second,
            (true, false) => second,
            (false, _) => first,
        };
        Evaluation::new(smooth + self.penalty.value(&z), smooth + envelope, gradient)
    }

    fn smoothed(&self, x: &Matrix, mu: f64, _ceiling: f64) -> f64 {
        self.smooth.value(x) + self.envelope(&self.mapping.apply(x), mu).0
    }
}
