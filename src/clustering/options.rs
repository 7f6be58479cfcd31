//! What a user may set, and the plan that results once it is checked.

use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::penalty::{check_beta, check_lambda};
use crate::smoothing::Settings;
use crate::{Error, Result};

/// The cost of an iteration grows with k, and nobody reads more clusters than this.
const MOST_CLUSTERS: usize = 100;

/// The limit on fast steps where λ is ours to choose. The first few dozen move the borders between
/// clusters, mostly for the better. Later ones merge and split clusters, as often for the worse.
pub(super) const SHORT_RUN: usize = 40;

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($body:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[serde(rename_all = "lowercase")]
        #[non_exhaustive]
        pub enum $name { $($body)* }
    };
}

choice! {
    /// The penalty on the entries of `UUᵀ`.
    Method {
        /// None: plain spectral clustering
        Sc,
        /// The ℓ1 norm
        L1,
        /// The minimax concave penalty
        Mcp,
        /// The smoothly clipped absolute deviation
        Scad,
        /// The ℓ1 norm on the convex relaxation, by ADMM; needs N×N memory
        Relax,
    }
}

choice! {
    /// How each feature is scaled before distances are taken.
    Scale {
        /// Left as it is
        None,
        /// To the range from 0 to 1, leaving aside a few values far from all others
        Range,
        /// To mean 0 and standard deviation 1
        Standard,
    }
}

choice! {
    /// How the graph is built from the points.
    GraphKind {
        /// The clearest of a few neighbour graphs, mended against outliers
        Auto,
        /// The paper's refined neighbour graph
        Refined,
        /// One neighbour graph, with a given number of neighbours
        Knn,
    }
}

choice! {
    /// How far apart two points are.
    Distance {
        /// In a straight line
        Euclidean,
        /// By direction alone
        Cosine,
    }
}

choice! {
    /// How the solver steps.
    Steps {
        /// The paper's gradient steps and stop rule
        Paper,
        /// Quasi-Newton steps and a scale-free stop rule
        Fast,
    }
}

choice! {
    /// Where the solver starts.
    Start {
        /// At the lowest eigenvectors, which are plain spectral clustering's answer
        Spectral,
        /// At a random U, with the penalty off until the graph's term has settled
        Random,
        /// At a random U, with the penalty on at once; it may stick in a poor minimum
        Cold,
    }
}

choice! {
    /// A named set of defaults.
    Preset {
        /// Unscaled features, the refined graph, and the paper's steps
        Paper,
    }
}

/// The settings of a clustering. Whatever is left at `None` is chosen from the data, without labels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// The number of clusters, from 2 to 100 (default: suggested from the data)
    #[cfg_attr(feature = "cli", arg(short))]
    pub k: Option<usize>,
    /// The penalty (default: mcp)
    #[cfg_attr(feature = "cli", arg(long))]
    pub method: Option<Method>,
    /// λ, the weight of the penalty (default: chosen from the data)
    #[cfg_attr(feature = "cli", arg(long, allow_hyphen_values = true))]
    pub lambda: Option<f64>,
    /// β, the size of entry at which MCP and SCAD ease off (default: chosen from the data)
    #[cfg_attr(feature = "cli", arg(long, allow_hyphen_values = true))]
    pub beta: Option<f64>,
    /// α, above 1: the larger, the more slowly the smoothing fades (default: 2)
    #[cfg_attr(feature = "cli", arg(long, allow_hyphen_values = true))]
    pub alpha: Option<f64>,
    /// The scaling of each feature (default: range, or none with cosine distance)
    #[cfg_attr(feature = "cli", arg(long))]
    pub scale: Option<Scale>,
    /// The graph (default: auto, or knn if a number of neighbours is given)
    #[cfg_attr(feature = "cli", arg(long))]
    pub graph: Option<GraphKind>,
    /// The number of neighbours in the knn graph (default: 10)
    #[cfg_attr(feature = "cli", arg(long, alias = "neighbours"))]
    pub neighbors: Option<usize>,
    /// The distance between points (default: euclidean)
    #[cfg_attr(feature = "cli", arg(long))]
    pub distance: Option<Distance>,
    /// The solver's steps (default: fast)
    #[cfg_attr(feature = "cli", arg(long))]
    pub step: Option<Steps>,
    /// Where the solver starts (default: spectral)
    #[cfg_attr(feature = "cli", arg(long))]
    pub start: Option<Start>,
    /// Other defaults; whatever is set explicitly overrides them
    #[cfg_attr(feature = "cli", arg(long))]
    pub preset: Option<Preset>,
    /// The limit on iterations, over both phases of a random start (default, once the penalty is
    /// on: 500; 40 if lambda is left to be chosen; 2000 with the paper's steps)
    #[cfg_attr(feature = "cli", arg(long))]
    pub max_iterations: Option<usize>,
    /// The seed for k-means, a random start and the draw of representative rows (default: 0)
    #[cfg_attr(feature = "cli", arg(long))]
    pub seed: Option<u64>,
    /// Solve on every row, however many, instead of on representatives
    #[cfg_attr(feature = "cli", arg(long))]
    pub exact: bool,
}

/// The checked options on which the graph and the start depend.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct GraphPlan {
    pub k: Option<usize>,
    /// `None` is range scaling, unless the graph `auto` finds that no scaling is far better.
    pub scale: Option<Scale>,
    pub kind: GraphKind,
    pub neighbours: usize,
    pub distance: Distance,
    pub seed: u64,
    pub exact: bool,
}

/// The checked options of the optimisation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RunPlan {
    pub method: Method,
    pub lambda: Option<f64>,
    pub beta: Option<f64>,
    pub steps: Steps,
    /// Whether λ is to be picked by trial runs, not just by the rule.
    pub tune: bool,
    pub start: Start,
    /// The limit that was given. Without one, that of the `settings` holds for the penalty's phase.
    pub limit: Option<usize>,
    pub settings: Settings,
}

impl RunPlan {
    /// How many iterations the penalty gets, after a first phase of this many.
    pub fn penalty_limit(&self, spent: usize) -> usize {
        self.limit.map_or(self.settings.max_iterations, |limit| limit - spent)
    }
}

/// Labels settle long before the objective's last digits do.
pub(super) fn fast_settings() -> Settings {
    Settings { tolerance: 1e-2, max_iterations: 500, ..Settings::fast() }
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
        let distance = self.distance.unwrap_or(Distance::Euclidean);
        // Moving the origin, as scaling does, would change every direction.
        let unscaled = paper || distance == Distance::Cosine;
        Ok(GraphPlan {
            k: self.k,
            scale: self.scale.or(unscaled.then_some(Scale::None)),
            kind,
            neighbours: self.neighbors.unwrap_or(10),
            distance,
            seed: self.seed.unwrap_or(0),
            exact: self.exact,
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
        settings.max_iterations = match method {
            Method::Relax => 500,
            _ if tune && steps == Steps::Fast && start != Start::Cold => SHORT_RUN,
            _ => settings.max_iterations,
        };
        if start == Start::Cold && steps == Steps::Fast {
            // The stop rule measures against the whole decrease, which from noise is vast.
            settings.tolerance = 1e-6;
        }
        settings.alpha = self.alpha.unwrap_or(settings.alpha);
        settings.check(0.0)?;
        let Self { lambda, beta, max_iterations: limit, .. } = *self;
        Ok(RunPlan { method, lambda, beta, steps, tune, start, limit, settings })
    }
}
