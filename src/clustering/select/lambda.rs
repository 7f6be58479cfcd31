//! Choosing λ and β without labels.

use crate::Result;
use crate::clustering::assign::numbering::differences;
use crate::clustering::model::Model;
use crate::clustering::optimise::{Run, Task, Weights};
use crate::clustering::plan::{FEW_ROWS, RunPlan, short_run};
use crate::clustering::report::LambdaReason;
use crate::clustering::{Method, Start};
use crate::runtime::progress::Progress;

/// The multiples of the rule's λ that are tried in turn. ℓ1 also shrinks the entries inside a
/// cluster, so it gets smaller multiples.
const SHARES: [f64; 3] = [1.0, 0.25, 0.03125];
const L1_SHARES: [f64; 3] = [0.25, 0.0625, 0.0078125];
/// A trial with fewer iterations than this cannot show harm, and is only this short on a table
/// so large that each iteration is slow.
const LEAST_TRIAL: usize = 10;
/// A trial is dropped if it has done harm after this many iterations, or halfway through if that is sooner.
const EARLY_CHECK: usize = 8;
/// A run that moves at most one node in this many counts as harmless.
const FEW_MOVED: usize = 200;

/// A finished run, and its nodes' clusters.
pub struct Outcome {
    pub run: Run,
    pub labels: Vec<usize>,
}

pub struct Chosen {
    pub task: Task,
    pub lambda_reason: LambdaReason,
    /// The end of this task, if a trial has computed it already.
    pub finished_trial: Option<Outcome>,
}

/// The task with the weights given. A λ that is left open is the strongest whose clusters cut no
/// more of the graph than the plain ones.
pub fn choose(model: &Model, plan: &RunPlan, progress: &mut Progress) -> Result<Chosen> {
    let (rule, nodes) = (Weights::by_rule(&model.spectrum, model.k), model.graph.nodes());
    let RunPlan { method, start, limit, .. } = *plan;
    let (pairs, settings, short) =
        (plan.pairs(nodes), plan.settings(nodes, model.k), short_run(nodes, model.k));
    let with = |lambda: f64| {
        let weights = Weights { lambda, beta: plan.beta.unwrap_or(rule.beta) };
        Task { k: model.k, method, weights, start, pairs, seed: model.plan.seed, limit, settings }
    };
    let untried = |lambda: f64, lambda_reason| {
        Ok(Chosen { task: with(lambda), lambda_reason, finished_trial: None })
    };
    let shares = match (method, plan.lambda) {
        (Method::Sc, _) => return untried(0.0, LambdaReason::Given),
        (_, Some(lambda)) => return untried(lambda, LambdaReason::Given),
        _ if !plan.tune => return untried(rule.lambda, LambdaReason::Rule),
        // Its trials would take too long, so it gets ℓ1's gentler setting.
        (Method::Relax, _) => return untried(L1_SHARES[1] * rule.lambda, LambdaReason::Untried),
        (Method::L1, _) => L1_SHARES,
        (Method::Mcp | Method::Scad, _) => SHARES,
    };
    // On a larger network, the trials would take half of the run's time, and nearly always end at the
    // smallest λ.
    if model.network.is_some() && nodes > FEW_ROWS {
        return untried(shares[2] * rule.lambda, LambdaReason::Untried);
    } else if short.max_iterations < LEAST_TRIAL {
        return untried(shares[1] * rule.lambda, LambdaReason::Untried);
    }

    let measure =
        |labels: &[usize]| (model.graph.mean_cut(labels, model.k), model.modularity(labels));
    let (plain_cut, plain_modularity) = measure(&model.plain);
    let is_harmless = |labels: &[usize]| {
        // A network's cut also falls when a dangling chain takes a cluster, but its modularity drops.
        let (cut, modularity) = measure(labels);
        (cut <= plain_cut && modularity >= plain_modularity)
            || differences(labels, &model.plain) <= nodes / FEW_MOVED
    };
    let early = EARLY_CHECK.min(short.max_iterations / 2);
    'shares: for (harmful, share) in shares.into_iter().enumerate() {
        let (task, is_last) = (with(share * rule.lambda), harmful + 1 == shares.len());
        let trial = Task { start: Start::Spectral, limit: None, settings: short, ..task };
        let mut run = Run::new(&model.spectrum, trial)?;
        while let Some(entry) = run.step()? {
            progress.report("choosing lambda", entry.n, short.max_iterations)?;
            // Most harm shows early, which spares the rest of the trial.
            if entry.n == early && !is_last && !is_harmless(&model.plain_moved_to(&run.point())) {
                continue 'shares;
            }
        }
        let labels = model.clusters_of(&run.point());
        let harmless = is_harmless(&labels);
        if harmless || is_last {
            let lambda_reason =
                if harmless { LambdaReason::Harmless { harmful } } else { LambdaReason::Gentlest };
            let finished_trial =
                (task == trial && run.trace.len() > 1).then_some(Outcome { run, labels });
            return Ok(Chosen { task, lambda_reason, finished_trial });
        }
    }
    unreachable!("the last share is taken")
}
