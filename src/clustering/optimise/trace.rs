//! The record of a run, iteration by iteration.

use crate::smoothing::Step;

/// What an iteration minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// `tr(UᵀLU)` alone: the first phase of a random start, and all of plain spectral clustering.
    Graph,
    /// That term and the penalty.
    #[default]
    Penalty,
}

/// One iteration. Entry 0 is the start, and like the relaxation's has only the first four fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TraceEntry {
    /// The iteration.
    pub n: usize,
    /// Whether the penalty is on.
    pub phase: Phase,
    /// The true objective after the step.
    pub objective: f64,
    /// The time spent optimising so far.
    pub seconds: f64,
    /// Where the penalty comes on after a first phase: the objective with it, before the step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub before: Option<f64>,
    /// The smoothing parameter μ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mu: Option<f64>,
    /// The smoothed objective before the step.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub smoothed: Option<f64>,
    /// The norm of its gradient before the step.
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
