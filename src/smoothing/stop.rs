//! When a run ends, and why.

use super::{Settings, StepRule};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StopReason {
    /// The stop rule of the fast steps was met. Over the later half of the run, in which `μ` fell
    /// by a fixed factor, the objective moved by less than `tolerance` times its total decrease,
    /// and the smoothed objective is within a tenth of the true one. For the convex relaxation,
    /// this means that the iterates have stopped moving.
    Converged,
    /// The paper's rule: one step moved the objective by less than `tolerance`. This can also
    /// happen far from a minimum, while the smoothing still flattens the whole penalty.
    ObjectiveStalled,
    /// The limit on iterations was reached.
    MaxIterations,
    /// The gradient of the smoothed objective is exactly zero.
    ZeroGradient,
    /// No step, however short, passed the Armijo test. Either the gradient is wrong (see
    /// [`check_gradient`](super::check_gradient)), or the paper's steps have reached rounding error.
    LineSearchFailed,
    /// A function of the problem returned NaN, an infinity or a matrix of the wrong shape.
    Failed,
    /// There is no penalty, so the start is already the answer.
    NoPenalty,
}

/// Convergence is judged on the later half of a run, which needs at least this many iterations.
const MIN_ITERATIONS: usize = 10;
/// In a converged run, the smoothed objective is below the true one by at most this fraction.
const MAX_SMOOTHING_GAP: f64 = 0.1;
/// The total decrease is taken to be at least this fraction of the objective, so that a run that
/// starts at a minimum can converge too.
const MIN_DECREASE: f64 = 1e-4;

/// Applies the stop rule to the true objective at every iterate so far, and the latest smoothed one.
pub(super) fn reason(settings: &Settings, objectives: &[f64], smoothed: f64) -> Option<StopReason> {
    let iteration = objectives.len() - 1;
    let met = match (settings.step, objectives) {
        (StepRule::Fast, _) => {
            converged(objectives, smoothed, settings.tolerance).then_some(StopReason::Converged)
        }
        (_, [.., before, after]) if (before - after).abs() < settings.tolerance => {
            Some(StopReason::ObjectiveStalled)
        }
        _ => None,
    };
    met.or((iteration >= settings.max_iterations).then_some(StopReason::MaxIterations))
}

fn converged(objectives: &[f64], smoothed: f64, tolerance: f64) -> bool {
    let iteration = objectives.len() - 1;
    let (first, last) = (objectives[0], objectives[iteration]);
    let size = first.abs().max(last.abs());
    let allowed = tolerance * (first - last).max(MIN_DECREASE * size);
    tolerance > 0.0
        && iteration >= MIN_ITERATIONS
        && last - smoothed <= MAX_SMOOTHING_GAP * size
        && objectives[iteration / 2..].iter().all(|value| (value - last).abs() <= allowed)
}
