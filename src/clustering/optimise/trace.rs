//! The record of a run, iteration by iteration.

use crate::smoothing::Step;

/// What an iteration minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// `tr(UᵀLU)` alone, as in the first phase of a random start and in plain spectral clustering.
    Graph,
    /// `tr(UᵀLU)` plus the penalty.
    #[default]
    Penalty,
}

/// The record of one iteration. Entry 0 describes the start. That entry, and every entry of the
/// convex relaxation, has only `n`, `phase`, `objective` and `seconds`.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TraceEntry {
    /// The number of the iteration.
    pub n: usize,
    /// Whether the objective includes the penalty.
    pub phase: Phase,
    /// The objective after the step, without smoothing.
    pub objective: f64,
    /// The time spent optimising so far.
    pub seconds: f64,
    /// The penalised objective before the step. It is given only for the first iteration after a
    /// graph phase.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub before: Option<f64>,
    /// The smoothing parameter μ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mu: Option<f64>,
    /// The smoothed objective before the step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub smoothed: Option<f64>,
    /// The norm of the smoothed objective's gradient before the step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gradient_norm: Option<f64>,
    /// The step size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
    /// How many trial points the line search evaluated.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tries: Option<usize>,
}

impl TraceEntry {
    pub(super) fn from_step(step: Step) -> Self {
        Self {
            n: step.iteration,
            objective: step.objective,
            mu: Some(step.mu),
            smoothed: Some(step.smoothed),
            gradient_norm: Some(step.gradient_norm),
            step: Some(step.step_size),
            tries: Some(step.evaluations),
            ..Self::default()
        }
    }
}
