//! Choosing λ and β without labels.

use super::Model;
use crate::Result;
use crate::clustering::optimise::{Run, Task, Weights};
use crate::clustering::plan::{FEW_ROWS, RunPlan, short_run};
use crate::clustering::{Method, Start};
use crate::runtime::progress::Progress;

/// The multiples of the rule's λ that are tried. ℓ1 also wears down the entries inside a cluster,
/// so it bears less.
const SHARES: [f64; 2] = [1.0, 0.25];
const L1_SHARES: [f64; 2] = [0.25, 0.0625];

/// A finished run, and its nodes' clusters.
pub struct Outcome {
    pub run: Run,
    pub labels: Vec<usize>,
}

/// The task with the weights given, and for the rest the rule's, or those of the trial run that
/// cuts least. Where that trial is the very task, it comes too, so that it need not be run again.
pub fn task(
    model: &Model,
    plan: &RunPlan,
    progress: &mut Progress,
) -> Result<(Task, Option<Outcome>)> {
    let rule = Weights::by_rule(&model.spectrum, model.k);
    let (RunPlan { method, start, limit, .. }, nodes) = (*plan, model.graph.nodes());
    let (pairs, settings) = (plan.pairs(nodes), plan.settings(nodes, model.k));
    let with = |lambda: f64| {
        let weights = Weights { lambda, beta: plan.beta.unwrap_or(rule.beta) };
        Task { k: model.k, method, weights, start, pairs, seed: model.plan.seed, limit, settings }
    };
    let shares = match (method, plan.lambda) {
        (Method::Sc, _) => return Ok((with(0.0), None)),
        (_, Some(lambda)) => return Ok((with(lambda), None)),
        _ if !plan.tune => return Ok((with(rule.lambda), None)),
        // Its trials would take too long, so it gets ℓ1's gentler setting.
        (Method::Relax, _) => return Ok((with(L1_SHARES[1] * rule.lambda), None)),
        (Method::L1, _) => L1_SHARES,
        (Method::Mcp | Method::Scad, _) => SHARES,
    };

    let mut best: Option<(f64, Outcome)> = None;
    for (index, share) in shares.into_iter().enumerate() {
        let (start, settings) = (Start::Spectral, short_run(nodes, model.k));
        let trial = Task { start, limit: None, settings, ..with(share * rule.lambda) };
        let (mut run, length) = (Run::new(&model.spectrum, trial)?, settings.max_iterations);
        while let Some(entry) = run.step()? {
            progress.report("choosing lambda", index * length + entry.n, shares.len() * length)?;
        }
        let labels = model.settle(&run.point());
        let cut = model.graph.mean_cut(&labels, model.k);
        if best.as_ref().is_none_or(|best| cut < best.0) {
            best = Some((cut, Outcome { run, labels }));
        }
        if cut <= model.graph.mean_cut(&model.plain, model.k) && nodes > FEW_ROWS || cut == 0.0 {
            break;
        }
    }
    let (_, winner) = best.expect("a share was tried");
    let task = with(winner.run.task.weights.lambda);
    Ok((task, (task == winner.run.task && winner.run.trace.len() > 1).then_some(winner)))
}
