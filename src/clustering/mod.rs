//! Sparse spectral clustering.
//!
//! Points become a neighbour graph with Laplacian `L`. From the k lowest eigenvectors of `L`, the
//! [solver](crate::smoothing) minimises `tr(UᵀLU) + λ Σ r((UUᵀ)ᵢⱼ)` over `UᵀU = I`, and k-means on
//! the rows of `U` gives the clusters.
//!
//! ```
//! use varsmooth::Matrix;
//! use varsmooth::clustering::{Data, Options, cluster};
//!
//! // Two concentric rings of 100 points each.
//! let points = Matrix::from_fn(200, 2, |row, column| {
//!     let (radius, angle) = (if row < 100 { 1.0 } else { 3.0 }, row as f64);
//!     radius * if column == 0 { angle.cos() } else { angle.sin() }
//! });
//! let mut options = Options::default();
//! options.k = Some(2);
//!
//! let report = cluster(Data::points(points)?, &options)?;
//! assert_eq!(report.labels, [[0; 100], [1; 100]].concat());
//! # Ok::<(), varsmooth::Error>(())
//! ```

// The stages, in the order in which the data passes them. Each uses only earlier ones, and none is
// visible outside this module.
mod space;

mod graph;

mod spectrum;

mod optimise;

mod assign;

// These run the stages, and describe the result.
mod budget;
mod classes;
mod clusterer;
mod corrections;
mod data;
mod model;
mod network;
mod options;
#[cfg(feature = "table")]
mod placing;
mod plan;
mod report;
mod row_order;
mod select;
mod trial;
mod verdict;
#[cfg(any(bindings, test))]
pub(crate) mod views;

pub use crate::runtime::progress::OnProgress;
pub use clusterer::Clusterer;
pub use corrections::Corrections;
#[cfg(any(bindings, test))]
pub(crate) use corrections::Labelling;
pub use data::Data;
pub use optimise::{Pairs, Phase, TraceEntry, Weights};
pub use options::{Distance, GraphKind, Method, Options, Preset, Scale, Space, Start, Steps};
#[cfg(feature = "table")]
pub use placing::{ClusterModel, NewRows, Placement};
pub use report::profile::{Distinction, Profile, Share};
pub use report::{
    Choice, Confusion, GraphSummary, KScore, Plain, Report, Scores, Setup, Structure, Suggestion,
};

/// Clusters `data` from start to end. [`Clusterer`] does the same step by step.
pub fn cluster(data: Data, options: &Options) -> crate::Result<Report> {
    Clusterer::new(data, options)?.finish()
}
