//! The nonsmooth term `g`: weakly convex functions with a known proximity operator.

#[cfg(any(bindings, test))]
mod envelope;
mod grouped;
mod l1;
mod mcp;
mod scad;

#[cfg(any(bindings, test))]
pub(crate) use envelope::envelope_at;
pub use grouped::Grouped;
pub use l1::L1;
pub use mcp::Mcp;
pub use scad::Scad;

use crate::error::require;
use crate::{Matrix, Result};

/// A weakly convex function `g` of a matrix.
pub trait Penalty {
    /// `g(z)`
    fn value(&self, z: &Matrix) -> f64;

    /// The point `p` that minimises `g(p) + ‖p − z‖² / (2μ)`, for `μ · modulus < 1`.
    fn prox(&self, z: &Matrix, mu: f64) -> Matrix;

    /// The least `η` for which `g + η‖·‖²/2` is convex: 0 for a convex function.
    fn modulus(&self) -> f64;
}

/// A penalty on the size `a ≥ 0` of one number. It is a [`Penalty`] entry by entry, and
/// [`Grouped`] applies it to whole rows or columns.
pub trait ScalarPenalty {
    /// `λ r(a)`
    fn cost(&self, size: f64) -> f64;

    /// The absolute value of the prox of a number whose absolute value is `size`.
    fn shrink(&self, size: f64, mu: f64) -> f64;

    /// The modulus of weak convexity: the greatest rate at which the slope of the cost falls.
    fn concavity(&self) -> f64;
}

impl<P: ScalarPenalty> Penalty for P {
    fn value(&self, z: &Matrix) -> f64 {
        z.as_slice().iter().map(|z| self.cost(z.abs())).sum()
    }

    fn prox(&self, z: &Matrix, mu: f64) -> Matrix {
        z.map(|z| self.shrink(z.abs(), mu).copysign(z))
    }

    fn modulus(&self) -> f64 {
        self.concavity()
    }
}

pub(crate) fn check_lambda(lambda: f64) -> Result<()> {
    require("lambda", lambda, lambda >= 0.0, "a finite number, 0 or more; try 0.001")
}

pub(crate) fn check_beta(beta: f64) -> Result<()> {
    require("beta", beta, beta > 0.0, "a finite number greater than 0; try 0.01")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_prox_is_the_minimiser(penalty: &impl ScalarPenalty) {
        for mu in [0.05, 0.3, 0.45] {
            let mu = mu / penalty.concavity().max(1.0);
            for size in (0..60).map(|i| f64::from(i) * 0.05) {
                let cost = |p: &f64| penalty.cost(p.abs()) + (p - size).powi(2) / (2.0 * mu);
                let grid = (-500..3500).map(|i| f64::from(i) * 1e-3);
                let best = grid.min_by(|p, q| cost(p).total_cmp(&cost(q))).unwrap();
                assert!((penalty.shrink(size, mu) - best).abs() < 1e-3, "at {size}, mu {mu}");
            }
        }
    }

    #[test]
    fn each_prox_agrees_with_brute_force_minimisation() {
        for (lambda, beta) in [(0.7, 1.5), (2.0, 0.4), (0.0, 1.0)] {
            assert_prox_is_the_minimiser(&L1::new(lambda).unwrap());
            assert_prox_is_the_minimiser(&Mcp::new(lambda, beta).unwrap());
            assert_prox_is_the_minimiser(&Scad::new(lambda, beta).unwrap());
        }
    }

    #[test]
    fn the_prox_keeps_signs() {
        let z = Matrix::from_row_slice(1, 3, &[-2.0, 0.1, 2.0]);
        assert_eq!(L1::new(1.0).unwrap().prox(&z, 0.5).as_slice(), [-1.5, 0.0, 1.5]);
    }

    #[test]
    fn a_bad_weight_is_named_with_its_value() {
        assert!(L1::new(-1.0).unwrap_err().to_string().starts_with("lambda is -1, but"));
        assert!(Mcp::new(1.0, f64::NAN).unwrap_err().to_string().starts_with("beta is NaN, but"));
        assert!(Scad::new(f64::INFINITY, 1.0).is_err());
    }
}
