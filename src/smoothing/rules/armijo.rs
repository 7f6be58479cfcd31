//! The backtracking line search.

use super::{Here, Move};
use crate::parametrization::Parametrization;
use crate::smoothing::Problem;
use crate::smoothing::iterate::Iterate;
use crate::{Error, Matrix, Result};

/// The search gives up once it has shrunk the step by this factor.
const SHORTEST_STEP: f64 = 8e-25;
/// It also gives up after this many trials, which only a `shrink` near 1 can reach.
const MAX_TRIALS: usize = 10_000;

/// The line along which to search, and how to search it.
pub(super) struct Line<'a> {
    pub direction: &'a Matrix,
    /// The rate at which `fₙ∘F` decreases along `−direction`.
    pub slope: f64,
    /// The first `γ` to try.
    pub first: f64,
    /// The rounding error of the objective. The search ends once the predicted decrease is smaller.
    pub noise: f64,
    /// Whether the first trial also computes the gradient for the next iteration. That saves work
    /// for a rule whose first trial nearly always passes.
    pub look_ahead: bool,
}

/// A search that found no step.
pub(super) struct NoStep {
    pub evaluations: usize,
    /// Whether the search failed for another reason than rounding error, such as a wrong gradient.
    pub failed: bool,
}

/// Shrinks `γ` until `fₙ(F(y − γ·direction)) ≤ fₙ(F(y)) − cγ·slope`.
pub(super) fn search(
    here: &Here<impl Problem, impl Parametrization>,
    &Line { direction, slope, first, noise, look_ahead }: &Line,
) -> Result<std::result::Result<Move, NoStep>> {
    let Here { problem, settings, iterate, mu, iteration, .. } = *here;
    let value = iterate.values.smoothed;
    let (mut size, mut trial, mut evaluations, mut failed) = (first, value, 0, false);
    while size * slope > noise && !trial.is_nan() {
        if size < first * SHORTEST_STEP || evaluations == MAX_TRIALS {
            failed = true;
            break;
        }
        let (coordinates, point) = here.along(direction, size);
        if !look_ahead && coordinates == iterate.coordinates {
            break;
        }
        let (ceiling, mut ahead) = (value - settings.armijo * size * slope, None);
        trial = if look_ahead && evaluations == 0 {
            let (smoothed, next) = problem.look_ahead(&point, mu, here.next_mu());
            ahead = Some(next);
            smoothed
        } else {
            problem.smoothed(&point, mu, ceiling)
        };
        evaluations += 1;
        if trial <= ceiling && trial.is_finite() {
            let to = match ahead {
                Some(values) => Iterate { coordinates, point, values },
                None => here.evaluated((coordinates, point)),
            };
            return Ok(Ok(Move { size, evaluations, to }));
        }
        // If the objective rises by far more than rounding error, over a step too short for
        // curvature to explain the rise, then the gradient is wrong.
        let max_rise = (1e-9 * value.abs()).min(100.0 * size * slope);
        failed |= (1e3 * noise..max_rise).contains(&(trial - value));
        size *= settings.shrink;
    }
    // A long step may overflow, and is then shortened. A value that is still not finite here comes
    // from a fault in the problem's functions.
    if !trial.is_finite() {
        return Err(Error::NonFinite { what: "objective at a trial point", iteration });
    }
    Ok(Err(NoStep { evaluations, failed }))
}
