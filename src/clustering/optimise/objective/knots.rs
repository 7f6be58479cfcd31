//! The penalties and their envelopes, in the form that the kernel sums.
//!
//! Each is piecewise quadratic. Its slope is a sum of terms `c · clamp(z, −w, w)`, one for each
//! knot `w`, so its value needs only `Σ s` and `Σ s²` for `s = min(|z|, w)`, and no branch.

use crate::Result;
use crate::penalty::{L1, Mcp, Penalty, Scad};

/// How many functions one pass can sum.
pub(super) const SUMS: usize = 3;

/// One of the penalties on the entries of `UUᵀ`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    L1 { lambda: f64 },
    Mcp { lambda: f64, beta: f64 },
    Scad { lambda: f64, beta: f64 },
}

/// What one knot adds to each sum, and to the slope of the first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knot {
    pub width: f64,
    /// The weights of `Σ s`.
    pub linear: [f64; SUMS],
    /// The weights of `Σ s²`.
    pub square: [f64; SUMS],
}

impl Knot {
    /// `c`
    pub fn slope(&self) -> f64 {
        2.0 * self.square[0]
    }
}

impl Shape {
    /// The same penalty as the general solver knows it.
    pub fn penalty(self) -> Result<Box<dyn Penalty>> {
        Ok(match self {
            Self::L1 { lambda } => Box::new(L1::new(lambda)?),
            Self::Mcp { lambda, beta } => Box::new(Mcp::new(lambda, beta)?),
            Self::Scad { lambda, beta } => Box::new(Scad::new(lambda, beta)?),
        })
    }

    /// The knots for the envelopes at up to [`SUMS`] values of `μ`. `μ = 0` is the penalty itself.
    pub(super) fn knots(self, mus: &[f64]) -> Vec<Knot> {
        let mut knots: Vec<Knot> = Vec::with_capacity(8);
        for (sum, &mu) in mus.iter().enumerate() {
            let mut add = |width: f64, linear: f64, curvature: f64| {
                let found = knots.iter().position(|knot| knot.width == width);
                let index = found.unwrap_or_else(|| {
                    knots.push(Knot { width, ..Knot::default() });
                    knots.len() - 1
                });
                knots[index].linear[sum] += linear;
                knots[index].square[sum] += curvature / 2.0;
            };
            // `steepest` is the slope just outside the threshold t = μλ, extended back to zero.
            let (lambda, steepest) = match self {
                Self::L1 { lambda } => {
                    add(f64::INFINITY, lambda, 0.0);
                    (lambda, lambda)
                }
                Self::Mcp { lambda, beta } => {
                    let steepest = lambda / (1.0 - mu * lambda / beta);
                    add(beta, steepest, -steepest / beta);
                    (lambda, steepest)
                }
                Self::Scad { lambda, beta } => {
                    let (bend, flat) = (beta + mu * lambda, Scad::SHAPE * beta);
                    let curvature = lambda / (flat - bend);
                    add(flat, curvature * flat, -curvature);
                    add(bend, -curvature * bend, curvature);
                    (lambda, lambda)
                }
            };
            if mu > 0.0 && lambda > 0.0 {
                add(mu * lambda, -steepest, steepest / lambda / mu);
            }
        }
        knots
    }
}
