//! The backtracking line search.

use super::{Here, Move};
use crate::parametrization::Parametrization;
use crate::smoothing::Problem;
use crate::smoothing::iterate::Iterate;
use crate::{Error, Matrix, Result};

/// The search gives up once it has shrunk the step by this factor.
const SHORTEST_STEP: f64 = 8e-25;
/// It also gives up after this many trials, which only a `shrink` near 1 can reach.
const MOST_TRIALS: usize = 10_000;

/// Where to search.
pub(super) struct Line<'a> {
    pub direction: &'a Matrix,
    /// How fast `fₙ∘F` falls against the direction.
    pub slope: f64,
    /// The first `γ` to try.
    pub first: f64,
    /// A smaller decrease is rounding error, and is not looked for.
    pub noise: f64,
    /// Whether the first trial nearly always passes, so that its gradient will be needed.
    pub hopeful: bool,
}

/// A search that found no step.
pub(super) struct Miss {
    pub evaluations: usize,
    /// Whether rounding error cannot be why.
    pub failed: bool,
}

/// Shrinks `γ` until `fₙ(F(y − γ·direction)) ≤ fₙ(F(y)) − cγ·slope`.
pub(super) fn search(
    here: &Here<impl Problem, impl Parametrization>,
    &Line { direction, slope, first, noise, hopeful }: &Line,
) -> Result<std::result::Result<Move, Miss>> {
    let Here { problem, settings, iterate, mu, iteration, .. } = *here;
    let value = iterate.values.smoothed;
    let (mut size, mut trial, mut evaluations, mut failed) = (first, value, 0, false);
    while size * slope > noise && !trial.is_nan() {
        if size < first * SHORTEST_STEP || evaluations == MOST_TRIALS {
            failed = true;
            break;
        }
        let (coordinates, point) = here.along(direction, size);
        if !hopeful && coordinates == iterate.coordinates {
            break;
        }
        let (ceiling, mut ahead) = (value - settings.armijo * size * slope, None);
        trial = if hopeful && evaluations == 0 {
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
        // A rise well above rounding, over so short a step that curvature cannot cause it,
        // contradicts the gradient.
        let slight = (1e-9 * value.abs()).min(100.0 * size * slope);
        failed |= (1e3 * noise..slight).contains(&(trial - value));
        size *= settings.shrink;
    }
    // A long step may overflow and be shortened; any other non-finite value is a fault.
    if !trial.is_finite() {
        return Err(Error::NonFinite { what: "objective at a trial point", iteration });
    }
    Ok(Err(Miss { evaluations, failed }))
}
