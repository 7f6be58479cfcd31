//! What was chosen for the user, and why.

use std::fmt::Debug;

use super::Setup;
use crate::clustering::network::TauReason;
use crate::clustering::{GraphKind, Method, Scale, Space};

/// One of the things that decide a run.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// `space`, `graph`, `regularise`, `k` or `lambda`.
    pub name: &'static str,
    /// The command's flags that set it so.
    pub flags: String,
    /// Why it is so, in a few words.
    pub reason: String,
}

/// Why a space and a graph were chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ChoiceReason {
    Only,
    Separate,
    Unscaled,
    /// The graph gave the best partition when k was chosen.
    WithK {
        tried: usize,
    },
    Tightest {
        tried: usize,
    },
    Compact {
        tried: usize,
    },
}

/// Why λ has its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LambdaReason {
    Given,
    Rule,
    /// A safe share of the rule's, where trials would take too long.
    Untried,
    /// The largest multiple of the rule's λ that did no harm. `harmful` counts the larger ones.
    Harmless {
        harmful: usize,
    },
    /// Every multiple that was tried did some harm.
    Gentlest,
}

fn word(variant: impl Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

/// `tried` is the largest k that was scored, if k was left open.
pub fn choices(
    setup: &Setup,
    reason: Option<ChoiceReason>,
    tau_reason: Option<TauReason>,
    tried: Option<usize>,
    lambda_reason: LambdaReason,
) -> Vec<Choice> {
    let mut all = Vec::new();
    if let Some((reason, kind)) = reason.zip(setup.graph.kind) {
        let flags = format!("--scale {} --space {}", word(setup.scale), word(setup.space));
        all.push(Choice { name: "space", flags, reason: of_space(setup.scale, setup.space) });
        let count = setup.graph.neighbors.filter(|_| kind == GraphKind::Knn);
        let flags =
            count.map_or(format!("--graph {}", word(kind)), |count| format!("--neighbors {count}"));
        all.push(Choice { name: "graph", flags, reason: of_graph(reason, setup.k) });
    }
    if let Some((tau, reason)) = setup.regularise.zip(tau_reason) {
        let reason = match reason {
            TauReason::Given => "given",
            TauReason::Pieces => "not needed, since each community is a separate piece",
            TauReason::Unneeded => "not needed, since no nodes dangle from the network",
            TauReason::Modularity => "of the values 0, 0.25 and 1, it gave the best modularity",
        };
        all.push(Choice {
            name: "regularise",
            flags: format!("--regularise {tau}"),
            reason: reason.into(),
        });
    }
    let reason =
        tried.map_or("given".into(), |most| format!("the best score of all from 2 to {most}"));
    all.push(Choice { name: "k", flags: format!("-k {}", setup.k), reason });
    if setup.method != Method::Sc {
        let reason = match lambda_reason {
            LambdaReason::Given => "given",
            LambdaReason::Rule | LambdaReason::Harmless { harmful: 0 } => {
                "by the rule, from the graph's next eigenvalue"
            }
            LambdaReason::Harmless { .. } => {
                "gentler than the rule's, which cut more edges than plain spectral clustering"
            }
            LambdaReason::Untried => {
                "gentler than the rule's, since trying that would take too long"
            }
            LambdaReason::Gentlest => {
                "the gentlest that was tried, since each cut more edges than plain spectral clustering"
            }
        };
        let flags =
            format!("--lambda {:e} --max-iterations {}", setup.lambda, setup.max_iterations);
        all.push(Choice { name: "lambda", flags, reason: reason.into() });
    }
    all
}

fn of_space(scale: Scale, space: Space) -> String {
    let columns = match scale {
        Scale::None => "the columns in their own units",
        Scale::Range => "each column scaled to its range",
        Scale::Standard => "each column scaled to the same deviation",
        Scale::Balanced => "each column given the same weight, with long tails compressed",
    };
    let made = match space {
        Space::Columns => "",
        Space::Components => "; the many columns are reduced to their leading principal components",
        Space::Whitened => "; correlated columns count less, so that no single trend dominates",
        Space::Directions => {
            "; rows are compared by direction, not size, so very large rows do not dominate"
        }
    };
    format!("{columns}{made}")
}

fn of_graph(reason: ChoiceReason, k: usize) -> String {
    match reason {
        ChoiceReason::Only => "the only graph that the settings allow".into(),
        ChoiceReason::Separate | ChoiceReason::Unscaled => {
            format!("it falls into {k} separate groups")
        }
        ChoiceReason::WithK { tried } => {
            format!("of {tried} that were tried, it gave the clusters that decided k")
        }
        ChoiceReason::Tightest { tried } => {
            format!("of {tried} that were tried, it has the tightest embedding")
        }
        ChoiceReason::Compact { tried } => {
            format!("of {tried} that were tried, its clusters are the most compact in the data")
        }
    }
}
