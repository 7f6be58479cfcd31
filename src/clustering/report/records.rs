//! What a clustering returns. With serde, these are the command's and the package's JSON.

use super::profile::Profile;
use super::{Choice, Scores, Structure};
use crate::Note;
use crate::clustering::optimise::{Pairs, TraceEntry, Weights};
use crate::clustering::{GraphKind, Method, Scale, Space, Start, Steps};
use crate::smoothing::StopReason;

macro_rules! record {
    ($($(#[$meta:meta])* pub struct $name:ident { $($body:tt)* })*) => {$(
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(bindings, derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        $(#[$meta])*
        pub struct $name { $($body)* }
    )*};
}

record! {
    /// What is known before the first step: the settings in force, the graph and its spectrum.
    pub struct Setup {
        /// Whether the data has groups at all.
        pub structure: Structure,
        /// That verdict in plain words.
        pub verdict: &'static str,
        /// The space and the graph, or a network's regularisation, then k and λ, each with its reason and its flags.
        pub choices: Vec<Choice>,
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
        /// What `objective` and the trace were summed over.
        pub pairs: Pairs,
        /// The scaling of the features.
        pub scale: Scale,
        /// The space in which distances were measured.
        pub space: Space,
        /// For a graph that the user gave, the multiple of the mean degree that was added to each degree.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub regularise: Option<f64>,
        /// λ and β by the data-dependent rule: the middle of their useful range.
        pub rule: Weights,
        /// The number of points.
        pub rows: usize,
        /// The number of nodes in the graph: fewer if rows repeat, or if some are unlabelled.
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
        /// To how many nearest neighbours each point is joined, where that number is fixed.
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

    /// The result of a clustering.
    pub struct Report {
        /// The settings, the graph and its spectrum. In JSON its fields stand at the top level.
        #[serde(flatten)]
        pub setup: Setup,
        /// The cluster of each row, from 0 in order of first appearance.
        pub labels: Vec<usize>,
        /// For each row, from 0 on a border between clusters to 1 at the centre of its own. It is
        /// not a probability.
        pub confidence: Vec<f64>,
        /// The positions in `labels` of the rows that lie far from every cluster. They keep the
        /// label of the nearest, with a confidence of 0.
        pub outliers: Vec<usize>,
        /// The positions in `labels` of a network's nodes that belong to no community, because they
        /// lie in pieces too small to be one. Their label is 0 and means nothing, their confidence
        /// is 0, and `clusters`, `scores` and `modularity` leave them out.
        pub unlabelled: Vec<usize>,
        /// The size and the distinctive features of each cluster.
        pub clusters: Vec<Profile>,
        /// The true objective at the end.
        pub objective: f64,
        /// Why the run ended; absent while it has not.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub stop_reason: Option<StopReason>,
        /// The start and every iteration.
        pub trace: Vec<TraceEntry>,
        /// The share of a cluster's edge weight that stays inside it, averaged over the clusters: 1
        /// minus the normalised cut over k. It compares runs on one graph. It is no evidence of
        /// groups, since slices of a shapeless cloud score near 1 too; `structure` is.
        pub quality: f64,
        /// For a graph that the user gave, Newman's modularity: the share of the edge weight that
        /// stays inside communities, less the share that would if edges joined nodes at random.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub modularity: Option<f64>,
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
        /// The score of every k that was tried, if none was given.
        pub k_scores: Vec<KScore>,
        /// What the user should know about this result, each with a code.
        pub notes: Vec<Note>,
        /// The text of each of the `notes`.
        pub warnings: Vec<String>,
    }

    /// Plain spectral clustering, to set beside the sparse result.
    pub struct Plain {
        /// How many rows the penalty moved to another cluster.
        pub moved: usize,
        /// As in the report.
        pub quality: f64,
        /// Agreement with the true labels, if there are any.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub scores: Option<Scores>,
    }

    /// A number of clusters, with the evidence for it.
    #[derive(Copy)]
    pub struct Suggestion {
        /// The number of clusters.
        pub k: usize,
        /// The overall evidence. Higher is better.
        pub score: f64,
        /// The jump after the k-th eigenvalue, as a share of the next one.
        pub eigengap: f64,
        /// How tight the k clusters are in the embedding, from 0 to 1.
        pub silhouette: f64,
    }

    /// The evidence for one number of clusters.
    #[derive(Copy)]
    pub struct KScore {
        /// The number of clusters.
        pub k: usize,
        /// Higher is better; it compares values of k on one table.
        pub score: f64,
    }

    /// How the rows of each class fall into clusters.
    pub struct Confusion {
        /// The classes, in order of first appearance.
        pub classes: Vec<String>,
        /// For each cluster, its number of rows from each class.
        pub counts: Vec<Vec<usize>>,
    }
}
