//! When a run ends, and why.

use super::{Settings, StepRule};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StopReason {
    /// The rule of the fast steps. Over the later half of the run, in which the smoothing faded
    /// by a fixed factor, the objective moved by less than `tolerance` times its whole decrease;
    /// and the smoothing now hides less than a tenth of the objective. For the convex relaxation:
    /// its iterates have stopped moving.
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

/// A shorter run has too short a later half to judge by.
const SHORTEST_RUN: usize = 10;
/// The share of the objective that smoothing may hide in a converged run.
const HIDDEN_SHARE: f64 = 0.1;
/// A run that starts at a minimum has no decrease to compare with; this share of the objective
/// stands in for it.
const LEAST_DECREASE: f64 = 1e-4;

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
    let allowed = tolerance * (first - last).max(LEAST_DECREASE * size);
    tolerance > 0.0
        && iteration >= SHORTEST_RUN
        && last - smoothed <= HIDDEN_SHARE * size
        && objectives[iteration / 2..].iter().all(|value| (value - last).abs() <= allowed)
}
