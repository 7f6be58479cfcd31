//! The minimax concave penalty.

use super::{ScalarPenalty, check_beta, check_lambda};
use crate::Result;

/// `λ (a − a²/(2β))` for a size `a` up to `β`, and constant beyond, so large entries are left alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mcp {
    lambda: f64,
    beta: f64,
}

impl Mcp {
    /// Fails unless `lambda ≥ 0` and `beta > 0`, and both are finite.
    pub fn new(lambda: f64, beta: f64) -> Result<Self> {
        check_lambda(lambda)?;
        check_beta(beta)?;
        Ok(Self { lambda, beta })
    }
}

impl ScalarPenalty for Mcp {
    fn cost(&self, size: f64) -> f64 {
        let capped = size.min(self.beta);
        self.lambda * (capped - capped * capped / (2.0 * self.beta))
    }

    fn shrink(&self, size: f64, mu: f64) -> f64 {
        let threshold = mu * self.lambda;
        size.min((size - threshold).max(0.0) / (1.0 - threshold / self.beta))
    }

    fn concavity(&self) -> f64 {
        self.lambda / self.beta
    }
}
