//! A piecewise constant signal from a noisy one.

use super::{Solution, samples, solve};
use crate::parametrization::Euclidean;
use crate::penalty::Penalty;
use crate::smoothing::{Composite, Mapping, Settings, Smooth};
use crate::{Matrix, Result};

/// The curvature of `h` is 1 in any unit, so `η` need not depend on the data. A larger `η` leaves
/// less smoothing at the end, but shortens Böhm and Wright's fixed steps.
const ETA: f64 = 20.0;

/// Total-variation denoising: minimises `‖x − signal‖²/2 + penalty(Dx)`, where `Dx` holds the
/// differences of consecutive rows. Each column is a channel; a
/// [`Grouped::rows`](crate::penalty::Grouped::rows) penalty makes them jump together.
///
/// `∇h` is 1-Lipschitz and `‖D‖ < 2`, so `Settings::bohm_wright(1.0, 2.0)` is Böhm and Wright's
/// method for it.
///
/// [`Solution::point`] is `x`. Row `i` of [`Solution::sparse`] is the jump from row `i` to `i + 1`.
pub fn total_variation(
    signal: &Matrix,
    penalty: impl Penalty,
    settings: Settings,
) -> Result<Solution> {
    samples::check("the signal", signal)?;
    let problem = Composite::new(Distance(signal), penalty, Differences);
    solve(&problem, Euclidean::new(signal.clone()), settings, ETA)
}

/// `h(x) = ‖x − signal‖²/2`
struct Distance<'a>(&'a Matrix);

impl Smooth for Distance<'_> {
    fn value(&self, x: &Matrix) -> f64 {
        (x - self.0).norm_squared() / 2.0
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        x - self.0
    }
}

/// `G(x) = Dx`
struct Differences;

impl Mapping for Differences {
    fn apply(&self, x: &Matrix) -> Matrix {
        x.rows_range(1..) - x.rows(0, x.nrows() - 1)
    }

    fn pull_back(&self, _x: &Matrix, slope: &Matrix) -> Matrix {
        let mut pulled = slope.clone().insert_row(0, 0.0);
        let mut earlier = pulled.rows_mut(0, slope.nrows());
        earlier -= slope;
        pulled
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::tests::{assert_gradient_is_right, scattered};
    use crate::penalty::Mcp;

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let signal = scattered(9, 2);
        let problem = Composite::new(Distance(&signal), Mcp::new(1.0, 1.0).unwrap(), Differences);
        assert_gradient_is_right(&problem, &Euclidean::new(signal.map(f64::sin)));
    }
}
