//! What a user may set.

use serde::{Deserialize, Serialize};

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($body:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(command, derive(clap::ValueEnum))]
        #[cfg_attr(bindings, derive(tsify::Tsify))]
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
        /// To the range from 0 to 1, ignoring a few extreme values
        Range,
        /// To mean 0 and standard deviation 1
        Standard,
        /// Numbers to the same deviation after long tails are compressed, each category to weigh as
        /// much as one column, and word counts by tf-idf
        Balanced,
    }
}

choice! {
    /// The space in which distances are measured, after scaling.
    Space {
        /// The features themselves
        Columns,
        /// Their first 100 principal components
        Components,
        /// The first 50 components, each divided by the square root of its standard deviation
        Whitened,
        /// The whitened components with each row scaled to length 1, so that only direction counts
        Directions,
    }
}

choice! {
    /// How the graph is built from the points.
    GraphKind {
        /// The best of a few graphs, with outliers attached to their neighbours
        Auto,
        /// The paper's refined neighbour graph
        Refined,
        /// One neighbour graph, with a given number of neighbours
        Knn,
        /// Ten neighbours, weighted by the distance to the third; for thin curves
        Narrow,
        /// Ten neighbours, weighted by the distance to the seventh
        Local,
        /// Thirty neighbours, or twenty from 50,000 rows on, weighted likewise
        Broad,
        /// Ten neighbours, joined more strongly where points are dense
        Density,
        /// A sample of a large neighbourhood; for noise and overlap
        Wide,
        /// The local graph plus a very wide graph on the first k principal components; the wide
        /// graph alone if the other components are noise
        Blend,
        /// A sample of the nearest twelfth of all rows, whatever k is
        Regional,
    }
}

impl GraphKind {
    /// Whether the graph is built exactly as defined, with no reordering of rows and no repairs.
    pub(super) fn is_explicit(self) -> bool {
        matches!(self, Self::Knn | Self::Refined)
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
        /// At a random U, with the penalty on at once; it may end in a poor local minimum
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
#[cfg_attr(command, derive(clap::Args))]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// The number of clusters, from 2 to 100 (default: suggested from the data)
    #[cfg_attr(command, arg(short))]
    pub k: Option<usize>,
    /// The penalty (default: mcp)
    #[cfg_attr(command, arg(long))]
    pub method: Option<Method>,
    /// λ, the weight of the penalty (default: chosen from the data)
    #[cfg_attr(command, arg(long, allow_hyphen_values = true))]
    pub lambda: Option<f64>,
    /// β, the size of entry at which MCP and SCAD ease off (default: chosen from the data)
    #[cfg_attr(command, arg(long, allow_hyphen_values = true))]
    pub beta: Option<f64>,
    /// α, above 1: the larger, the more slowly the smoothing is reduced (default: 2)
    #[cfg_attr(command, arg(long, allow_hyphen_values = true))]
    pub alpha: Option<f64>,
    /// The scaling of each feature (default: chosen with the graph auto, else range; none with
    /// cosine distance)
    #[cfg_attr(command, arg(long))]
    pub scale: Option<Scale>,
    /// The space in which distances are measured (default: chosen with the graph auto, else columns)
    #[cfg_attr(command, arg(long))]
    pub space: Option<Space>,
    /// The graph (default: auto, or knn if a number of neighbours is given)
    #[cfg_attr(command, arg(long))]
    pub graph: Option<GraphKind>,
    /// The number of neighbours in the knn graph (default: 10)
    #[cfg_attr(command, arg(long, alias = "neighbours"))]
    pub neighbors: Option<usize>,
    /// The distance between points (default: euclidean)
    #[cfg_attr(command, arg(long))]
    pub distance: Option<Distance>,
    /// For a list of edges or an affinity matrix: add this multiple of the mean degree to each degree,
    /// so that dangling nodes take no cluster; 0 is the paper's Laplacian (default: chosen from the data)
    #[cfg_attr(
        command,
        arg(long, alias = "regularize", value_name = "TAU", allow_hyphen_values = true)
    )]
    pub regularise: Option<f64>,
    /// The solver's steps (default: fast)
    #[cfg_attr(command, arg(long))]
    pub step: Option<Steps>,
    /// Where the solver starts (default: spectral)
    #[cfg_attr(command, arg(long))]
    pub start: Option<Start>,
    /// Other defaults; whatever is set explicitly overrides them
    #[cfg_attr(command, arg(long))]
    pub preset: Option<Preset>,
    /// The limit on iterations, over both phases of a random start (default, once the penalty is
    /// on: 500; at most 40 if lambda is left to be chosen; 2000 with the paper's steps)
    #[cfg_attr(command, arg(long))]
    pub max_iterations: Option<usize>,
    /// The seed for k-means, a random start and the penalty's blocks of rows (default: 0)
    #[cfg_attr(command, arg(long))]
    pub seed: Option<u64>,
    /// Find exact neighbours and sum the penalty over all pairs of rows, however many
    #[cfg_attr(command, arg(long))]
    pub exact: bool,
    /// Measure how well each cluster comes back on 20 random parts of the rows, or of a network's edges
    #[cfg_attr(command, arg(long))]
    pub stability: bool,
    /// Do not check whether the data has groups, which saves time; the structure is then "unchecked"
    #[cfg_attr(command, arg(long))]
    pub no_verdict: bool,
}
