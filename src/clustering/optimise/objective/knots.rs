//! The penalties and their Moreau envelopes, in the form that the kernel sums.
//!
//! Each of these functions is piecewise quadratic. Its derivative is a sum of terms
//! `c · clamp(z, −w, w)`, one for each breakpoint (*knot*) `w`. Summing the function over many `z`
//! therefore needs only `Σ s` and `Σ s²` for `s = min(|z|, w)`, which take no branches.

use crate::Result;
use crate::penalty::{L1, Mcp, Penalty, Scad};

/// The most functions that one pass can sum: one for each value of `μ`.
pub(super) const MAX_SUMS: usize = 3;

/// One of the penalties on the entries of `UUᵀ`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PenaltyShape {
    L1 { lambda: f64 },
    Mcp { lambda: f64, beta: f64 },
    Scad { lambda: f64, beta: f64 },
}

/// One breakpoint, with its contribution to each of the functions that a pass sums.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Knot {
    /// The position `w` of the breakpoint.
    pub width: f64,
    /// The coefficient of `Σ s` in each function.
    pub linear: [f64; MAX_SUMS],
    /// The coefficient of `Σ s²` in each function.
    pub square: [f64; MAX_SUMS],
}

impl Knot {
    /// The factor `c` of `clamp(z, −w, w)` in the derivative of the first function.
    pub fn slope(&self) -> f64 {
        2.0 * self.square[0]
    }
}

impl PenaltyShape {
    /// The equivalent [`Penalty`] of the general solver.
    pub fn penalty(self) -> Result<Box<dyn Penalty>> {
        Ok(match self {
            Self::L1 { lambda } => Box::new(L1::new(lambda)?),
            Self::Mcp { lambda, beta } => Box::new(Mcp::new(lambda, beta)?),
            Self::Scad { lambda, beta } => Box::new(Scad::new(lambda, beta)?),
        })
    }

    /// The knots of the envelopes for up to [`MAX_SUMS`] values of `μ`. With `μ = 0` the envelope
    /// is the penalty itself.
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
            // The envelope is quadratic up to the threshold μλ. `slope_at_zero` is the derivative
            // of the piece just beyond that threshold, extrapolated back to zero.
            let (lambda, slope_at_zero) = match self {
                Self::L1 { lambda } => {
                    add(f64::INFINITY, lambda, 0.0);
                    (lambda, lambda)
                }
                Self::Mcp { lambda, beta } => {
                    let slope_at_zero = lambda / (1.0 - mu * lambda / beta);
                    add(beta, slope_at_zero, -slope_at_zero / beta);
                    (lambda, slope_at_zero)
                }
                Self::Scad { lambda, beta } => {
                    let (bend_start, bend_end) = (beta + mu * lambda, Scad::SHAPE * beta);
                    let curvature = lambda / (bend_end - bend_start);
                    add(bend_end, curvature * bend_end, -curvature);
                    add(bend_start, -curvature * bend_start, curvature);
                    (lambda, lambda)
                }
            };
            if mu > 0.0 && lambda > 0.0 {
                add(mu * lambda, -slope_at_zero, slope_at_zero / lambda / mu);
            }
        }
        knots
    }
}
