//! The smoothly clipped absolute deviation.

use super::{ScalarPenalty, check_beta, check_lambda};
use crate::Result;

/// Like ℓ1 for a size up to `β`, constant from `3.7β`, and a parabola between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scad {
    lambda: f64,
    beta: f64,
}

impl Scad {
    /// The cost is constant from this multiple of `β`.
    pub(crate) const SHAPE: f64 = 3.7;

    /// Fails unless `lambda ≥ 0` and `beta > 0`, and both are finite.
    pub fn new(lambda: f64, beta: f64) -> Result<Self> {
        check_lambda(lambda)?;
        check_beta(beta)?;
        Ok(Self { lambda, beta })
    }

    /// The length of the interval on which the cost is a parabola.
    fn width(&self) -> f64 {
        (Self::SHAPE - 1.0) * self.beta
    }
}

impl ScalarPenalty for Scad {
    fn cost(&self, size: f64) -> f64 {
        let capped = size.min(Self::SHAPE * self.beta);
        let excess = (capped - self.beta).max(0.0);
        self.lambda * (capped - excess * excess / (2.0 * self.width()))
    }

    fn shrink(&self, size: f64, mu: f64) -> f64 {
        let threshold = mu * self.lambda;
        if size <= self.beta + threshold {
            return (size - threshold).max(0.0);
        }
        let width = self.width();
        size.min((width * size - Self::SHAPE * self.beta * threshold) / (width - threshold))
    }

    fn concavity(&self) -> f64 {
        self.lambda / self.width()
    }
}
