//! Choosing λ and β without labels.

use super::model::Model;
use super::options::RunPlan;
use super::progress::Progress;
use crate::Result;

/// The weight of the penalty, and the size of entry at which it eases off.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Weights {
    /// λ
    pub lambda: f64,
    /// β
    pub beta: f64,
}

/// Within one of k equal clusters an entry of `UUᵀ` is about `k/N`, and leaving the start costs about
/// the next eigenvalue. β is a share of the first, and λ makes the two terms comparable.
pub(super) fn rule(model: &Model) -> Weights {
    let entry = model.k as f64 / model.graph.nodes() as f64;
    Weights { lambda: model.spectrum.next_value(model.k) * entry, beta: 0.3 * entry }
}

pub(super) fn weights(model: &Model, plan: &RunPlan, _progress: &mut Progress) -> Result<Weights> {
    let rule = rule(model);
    let lambda =
        if plan.method == super::Method::Sc { 0.0 } else { plan.lambda.unwrap_or(rule.lambda) };
    let _ = plan.tune;
    Ok(Weights { lambda, beta: plan.beta.unwrap_or(rule.beta) })
}
