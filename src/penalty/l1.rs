//! The ℓ1 norm.

use super::{ScalarPenalty, check_lambda};
use crate::Result;

/// `λ Σ |zᵢ|`: convex, and shrinks large entries as much as small ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct L1 {
    lambda: f64,
}

impl L1 {
    /// Fails unless `lambda` is finite and not negative.
    pub fn new(lambda: f64) -> Result<Self> {
        check_lambda(lambda)?;
        Ok(Self { lambda })
    }
}

impl ScalarPenalty for L1 {
    fn cost(&self, size: f64) -> f64 {
        self.lambda * size
    }

    fn shrink(&self, size: f64, mu: f64) -> f64 {
        (size - mu * self.lambda).max(0.0)
    }

    fn concavity(&self) -> f64 {
        0.0
    }
}
