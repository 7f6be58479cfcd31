//! What a clustering returns. With serde, these are the command's and the package's JSON.

use super::{GraphKind, Method, Profile, Scale, Scores, Start, Steps, Suggestion, Weights};
use crate::smoothing::{Step, StopReason};

macro_rules! record {
    ($($(#[$meta:meta])* pub struct $name:ident { $($body:tt)* })*) => {$(
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        $(#[$meta])*
        pub struct $name { $($body)* }
    )*};
}

/// What an iteration minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Phase {
    /// `tr(UᵀLU)` alone: the first phase of a random start, and all of plain spectral clustering.
    Graph,
    /// That term and the penalty.
    #[default]
    Penalty,
}

record! {
    /// What is known before the first step: the settings in force, the graph and its spectrum.
    pub struct Setup {
        /// The number of clusters.
        pub k: usize,
        /// The penalty.
        pub method: Method,
        /// λ; 0 for plain spectral clustering.
        pub lambda: f64,
        /// β, which only MCP and SCAD use.
        pub beta: f64,
        /// α
        pub alpha: f64,
        /// The solver's steps.
        pub step: Steps,
        /// Where the solver starts.
        pub start: Start,
        /// The limit on iterations, over both phases of a random start.
        pub max_iterations: usize,
        /// The scaling of the features.
        pub scale: Scale,
        /// λ and β by the data-dependent rule: the middle of their useful range.
        pub rule: Weights,
        /// The number of points.
        pub rows: usize,
        /// The number of nodes in the graph: fewer if rows repeat, or representatives are used.
        pub solved_rows: usize,
        /// The graph.
        pub graph: GraphSummary,
        /// The k + 1 lowest eigenvalues of its Laplacian.
        pub eigenvalues: Vec<f64>,
    }

    /// The graph that was clustered.
    pub struct GraphSummary {
        /// How it was built; absent for a user's own.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub kind: Option<GraphKind>,
        /// How many neighbours each point chose, where that number is fixed.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub neighbors: Option<usize>,
        /// The number of edges.
        pub edges: usize,
        /// The sum of their weights.
        pub weight_sum: f64,
        /// The number of connected components, before any were joined to leave k.
        pub components: usize,
        /// Their sizes in rows, largest first.
        pub component_sizes: Vec<usize>,
    }

    /// One iteration. Entry 0 is the start, and like the relaxation's has only the first four fields.
    #[derive(Copy, Default)]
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

    /// The result of a clustering.
    pub struct Report {
        /// The settings, the graph and its spectrum. In JSON its fields stand at the top level.
        #[serde(flatten)]
        pub setup: Setup,
        /// The cluster of each row, from 0 in order of first appearance.
        pub labels: Vec<usize>,
        /// For each row, from 0 on a border between clusters to 1 at the heart of its own. It is
        /// not a probability.
        pub confidence: Vec<f64>,
        /// The size and the distinctive features of each cluster.
        pub clusters: Vec<Profile>,
        /// The true objective at the end.
        pub objective: f64,
        /// Why the run ended; absent while it has not.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub stop_reason: Option<StopReason>,
        /// The start and every iteration.
        pub trace: Vec<TraceEntry>,
        /// The label-free score: the share of a cluster's edge weight that stays inside it, averaged
        /// over the clusters. That is 1 minus the normalised cut over k.
        pub quality: f64,
        /// Agreement with the true labels, if there are any.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub scores: Option<Scores>,
        /// Clusters against true classes, if there are any, and no more than 1,000.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub confusion: Option<Confusion>,
        /// Plain spectral clustering on the same graph.
        pub plain: Plain,
        /// The best three values of k, if none was given.
        pub suggestions: Vec<Suggestion>,
        /// Notes that the user should read.
        pub warnings: Vec<String>,
    }

    /// Plain spectral clustering, to set beside the sparse result.
    pub struct Plain {
        /// How many rows the penalty moved to another cluster.
        pub moved: usize,
        /// The label-free score.
        pub quality: f64,
        /// Agreement with the true labels, if there are any.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub scores: Option<Scores>,
    }

    /// How the rows of each class fall into clusters.
    pub struct Confusion {
        /// The classes, in order of first appearance.
        pub classes: Vec<String>,
        /// For each cluster, its number of rows from each class.
        pub counts: Vec<Vec<usize>>,
    }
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
