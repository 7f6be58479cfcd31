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

mod candidates;
mod clock;
mod cloud;
mod clusterer;
mod data;
mod denoise;
mod graph;
mod kmeans;
mod model;
mod neighbours;
mod notes;
mod objective;
mod options;
mod parallel;
mod pca;
mod profile;
mod progress;
mod relaxation;
mod report;
mod run;
mod sample;
mod scaling;
mod scores;
mod selection;
mod settling;
mod spectrum;
mod suggestion;
mod tuning;
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
pub(crate) mod views;

pub use clusterer::Clusterer;
pub use data::Data;
pub use options::{Distance, GraphKind, Method, Options, Preset, Scale, Start, Steps};
pub use profile::{Distinction, Profile};
pub use progress::OnProgress;
pub use report::{Confusion, GraphSummary, Phase, Plain, Report, Setup, TraceEntry};
pub use scores::Scores;
pub use suggestion::Suggestion;
pub use tuning::Weights;

/// Clusters `data` from start to end. [`Clusterer`] does the same step by step.
pub fn cluster(data: Data, options: &Options) -> crate::Result<Report> {
    Clusterer::new(data, options)?.finish()
}
