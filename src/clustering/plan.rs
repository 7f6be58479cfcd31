//! The options once they are checked, with the defaults filled in.

use super::optimise::Pairs;
use super::spectrum::Accuracy;
use super::{Distance, GraphKind, Method, Options, Preset, Scale, Space, Start, Steps};
use crate::error::require;
use crate::penalty::{check_beta, check_lambda};
use crate::smoothing::Settings;
use crate::{Error, Result};

/// The cost of an iteration grows with k, and nobody reads more clusters than this.
pub const MOST_CLUSTERS: usize = 100;

/// The limit on fast steps when λ is chosen automatically. The first few dozen steps move the
/// borders between clusters, mostly for the better. Later steps merge and split clusters, which
/// harms as often as it helps.
const SHORT_RUN: usize = 40;
/// The budget of operations for those steps, which keeps them to well under a second on a very large table.
const SHORT_WORK: f64 = 2.5e8;
/// Up to this many nodes, all pairs cost little more than blocks would.
pub const FEW_ROWS: usize = 1000;
/// λ is chosen by up to three trial runs. Above this many nodes, they take a quarter as many steps,
/// which changes no suite's mean ARI by more than 0.003.
const FEW_ROWS_IN_SHORT_RUN: usize = 500;

/// The checked options on which the graph and the start depend.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GraphPlan {
    pub k: Option<usize>,
    pub scale: Option<Scale>,
    pub space: Option<Space>,
    pub kind: GraphKind,
    pub neighbours: usize,
    pub distance: Distance,
    pub seed: u64,
    pub exact: bool,
    /// τ for a graph that the user gave.
    pub regularise: Option<f64>,
    /// Whether a graph that the user gave keeps its smallest pieces, and by default its degrees.
    pub is_paper: bool,
    pub has_verdict: bool,
}

/// The checked options of the optimisation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunPlan {
    pub method: Method,
    pub lambda: Option<f64>,
    pub beta: Option<f64>,
    /// Whether λ is to be picked by trial runs, not just by the rule.
    pub tune: bool,
    pub start: Start,
    /// The user's limit on iterations. Without one, the `settings` limit the penalty's phase.
    pub limit: Option<usize>,
    settings: Settings,
    /// Whether the penalty runs over all pairs, however many there are.
    all_pairs: bool,
    /// Whether the run is as short as the trials of λ.
    short: bool,
}

impl GraphPlan {
    /// τ for a graph that the user gave, unless it is left to be chosen.
    pub fn tau(&self) -> Option<f64> {
        self.regularise.or(self.is_paper.then_some(0.0))
    }

    /// The accuracy of the spectral start. The paper's graph and a small graph that the user gave are
    /// solved to the last digit, and with `exact` so is any graph that was not `chosen` among candidates.
    pub fn accuracy(&self, chosen: bool, nodes: usize, k: usize) -> Accuracy {
        match nodes * k {
            _ if !chosen
                && (self.exact
                    || self.kind == GraphKind::Refined
                    || (nodes <= FEW_ROWS && self.kind != GraphKind::Knn)) =>
            {
                Accuracy::Precise
            }
            ..500_000 => Accuracy::Fine,
            _ => Accuracy::Rough,
        }
    }
}

impl RunPlan {
    pub fn pairs(&self, nodes: usize) -> Pairs {
        let all = self.all_pairs
            || nodes <= FEW_ROWS
            || matches!(self.method, Method::Sc | Method::Relax);
        if all { Pairs::All } else { Pairs::Sampled }
    }

    pub fn settings(&self, nodes: usize, k: usize) -> Settings {
        let limit = if self.short {
            short_run(nodes, k).max_iterations
        } else {
            self.settings.max_iterations
        };
        Settings { max_iterations: limit, ..self.settings }
    }
}

/// The tolerance is loose, since the labels stop changing long before the objective does.
fn fast_settings() -> Settings {
    Settings { tolerance: 1e-2, max_iterations: 500, ..Settings::fast() }
}

/// The settings of a run whose λ is chosen automatically.
pub fn short_run(nodes: usize, k: usize) -> Settings {
    // The kernel's work on a row is that of about 100 more columns in the products of N×k matrices.
    let affordable = SHORT_WORK / (nodes as f64 * (k * (k + 100)) as f64);
    let most = if nodes <= FEW_ROWS_IN_SHORT_RUN { SHORT_RUN } else { SHORT_RUN / 4 };
    Settings { max_iterations: (affordable as usize).clamp(1, most), ..fast_settings() }
}

impl Options {
    /// Checks every rule that does not depend on the data.
    pub fn check(&self) -> Result<()> {
        self.plans().map(drop)
    }

    pub(super) fn plans(&self) -> Result<(GraphPlan, RunPlan)> {
        Ok((self.graph_plan()?, self.run_plan()?))
    }

    fn graph_plan(&self) -> Result<GraphPlan> {
        if let Some(k) = self.k.filter(|k| !(2..=MOST_CLUSTERS).contains(k)) {
            let rule = format!("from 2 to {MOST_CLUSTERS}; leave it out to have one suggested");
            return Err(Error::invalid("k", k, rule));
        }
        let paper = self.preset == Some(Preset::Paper);
        let kind = match (self.graph, self.neighbors) {
            (_, Some(0)) => return Err(Error::invalid("neighbors", 0, "at least 1; try 10")),
            (None | Some(GraphKind::Knn), Some(_)) => GraphKind::Knn,
            (Some(_), Some(count)) => {
                return Err(Error::invalid("neighbors", count, "left out unless the graph is knn"));
            }
            (Some(kind), None) => kind,
            (None, None) if paper => GraphKind::Refined,
            (None, None) => GraphKind::Auto,
        };
        if let Some(tau) = self.regularise {
            require("regularise", tau, (0.0..=100.0).contains(&tau), "from 0 to 100; try 0.25")?;
        }
        let distance = self.distance.unwrap_or(Distance::Euclidean);
        // Moving the origin, as scaling does, would change every direction.
        let unscaled = paper || distance == Distance::Cosine;
        Ok(GraphPlan {
            k: self.k,
            scale: self.scale.or(unscaled.then_some(Scale::None)),
            space: self.space,
            kind,
            neighbours: self.neighbors.unwrap_or(10),
            distance,
            seed: self.seed.unwrap_or(0),
            exact: self.exact,
            regularise: self.regularise,
            is_paper: paper,
            has_verdict: !self.no_verdict,
        })
    }

    fn run_plan(&self) -> Result<RunPlan> {
        // The bounds keep every slope finite in single precision, and lie far beyond any use.
        if let Some(lambda) = self.lambda {
            check_lambda(lambda)?;
            require("lambda", lambda, lambda <= 1e9, "at most 1e9; try 0.001")?;
        }
        if let Some(beta) = self.beta {
            check_beta(beta)?;
            require("beta", beta, (1e-15..=1e15).contains(&beta), "from 1e-15 to 1e15; try 0.01")?;
        }
        let paper = self.preset == Some(Preset::Paper);
        let method = self.method.unwrap_or(Method::Mcp);
        let steps = self.step.unwrap_or(if paper { Steps::Paper } else { Steps::Fast });
        let mut settings = match steps {
            Steps::Paper => Settings { recentre: !paper, ..Settings::paper() },
            Steps::Fast => fast_settings(),
        };
        let tune = !paper && self.lambda.is_none();
        let start = self.start.unwrap_or(Start::Spectral);
        if method == Method::Relax && start != Start::Spectral {
            let rule = "spectral for the method relax, which is convex and starts from no U; use \
                        l1 or mcp";
            return Err(Error::invalid("start", format!("{start:?}").to_lowercase(), rule));
        }
        if method == Method::Relax {
            settings.max_iterations = 500;
        }
        let short = tune && steps == Steps::Fast && start != Start::Cold && method != Method::Relax;
        let all_pairs = self.exact || paper || steps == Steps::Paper;
        if start == Start::Cold && steps == Steps::Fast {
            // The stop rule is relative to the total decrease, which is very large from a random U.
            settings.tolerance = 1e-6;
        }
        settings.alpha = self.alpha.unwrap_or(settings.alpha);
        settings.check(0.0)?;
        let Self { lambda, beta, max_iterations: limit, .. } = *self;
        Ok(RunPlan { method, lambda, beta, tune, start, limit, settings, all_pairs, short })
    }
}
