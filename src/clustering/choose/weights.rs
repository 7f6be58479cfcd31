//! Choosing λ and β without labels.

use super::model::Model;
use super::options::{RunPlan, SHORT_RUN, fast_settings};
use super::progress::Progress;
use super::run::Run;
use super::{Method, Start, Steps};
use crate::Result;
use crate::smoothing::Settings;

/// The multiples of the rule's λ that are tried. ℓ1 also wears down the entries inside a cluster,
/// so it bears less.
const SHARES: [f64; 2] = [1.0, 0.25];
const L1_SHARES: [f64; 2] = [0.25, 0.0625];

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

/// The weights given, and for the rest the rule's, or those of the trial run that cuts least.
pub(super) fn weights(model: &Model, plan: &RunPlan, progress: &mut Progress) -> Result<Weights> {
    let rule = rule(model);
    let beta = plan.beta.unwrap_or(rule.beta);
    let weights = |share: f64| Weights { lambda: share * rule.lambda, beta };
    let shares = match (plan.method, plan.lambda) {
        (Method::Sc, _) => return Ok(weights(0.0)),
        (_, Some(lambda)) => return Ok(Weights { lambda, beta }),
        _ if !plan.tune => return Ok(weights(1.0)),
        // Its trials would take too long, so it gets ℓ1's gentler setting.
        (Method::Relax, _) => return Ok(weights(L1_SHARES[1])),
        (Method::L1, _) => L1_SHARES,
        (Method::Mcp | Method::Scad, _) => SHARES,
    };

    let settings = Settings { max_iterations: SHORT_RUN, ..fast_settings() };
    let trial =
        RunPlan { steps: Steps::Fast, start: Start::Spectral, limit: None, settings, ..*plan };
    let mut best = (f64::INFINITY, rule);
    for (index, share) in shares.into_iter().enumerate() {
        let mut run = Run::new(model, trial, weights(share))?;
        while let Some(entry) = run.step()? {
            let (done, total) = (index * SHORT_RUN + entry.n, shares.len() * SHORT_RUN);
            progress.report("choosing lambda", done, total)?;
        }
        let cut = model.graph.mean_cut(&model.settle(&run.point()), model.k);
        if cut < best.0 {
            best = (cut, run.weights);
        }
        if cut == 0.0 {
            break;
        }
    }
    Ok(best.1)
}
