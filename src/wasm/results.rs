//! From Rust's results to JavaScript's: plain objects, with typed arrays for what is large.

use js_sys::{Float32Array, Float64Array, Uint16Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, preserve};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::error::CodedError;
use crate::clustering::{Confusion, Scores};

pub fn to_js(value: &impl Serialize) -> Result<JsValue, CodedError> {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

pub fn labels(labels: &[usize]) -> Uint16Array {
    labels.iter().map(|&label| label as u16).collect::<Vec<_>>().as_slice().into()
}

pub fn indices(indices: impl IntoIterator<Item = usize>) -> Uint32Array {
    indices.into_iter().map(|index| index as u32).collect::<Vec<_>>().as_slice().into()
}

/// One iterate, ready to draw.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    /// The iteration.
    pub n: usize,
    /// Each row's cluster, numbered to match `plainLabels()`, so that colours never swap. The last
    /// frame of a finished run has the report's clusters, under these numbers.
    #[serde(with = "preserve")]
    pub labels: Uint16Array,
    /// The rows of U at length 1, one after another: `solvedRows` × k.
    #[serde(with = "preserve")]
    pub embedding: Float32Array,
    /// How many rows have left their plain spectral cluster.
    pub moved: usize,
    /// tr(UᵀLU)
    pub trace_term: f64,
    /// The rest of the objective.
    pub penalty_term: f64,
    /// Agreement with the true labels, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Scores>,
}

/// k-means on the scaled points themselves.
#[derive(Serialize, Tsify)]
pub struct KMeans {
    /// Each row's cluster, numbered to match `plainLabels()`.
    #[serde(with = "preserve")]
    pub labels: Uint16Array,
    /// Agreement with the true labels, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Scores>,
}

/// How the clusters meet some classes.
#[derive(Serialize, Tsify)]
pub struct Comparison {
    /// Their agreement.
    pub scores: Scores,
    /// Their table, if there are no more than 1,000 classes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub confusion: Option<Confusion>,
}

/// The two leading principal components of the scaled points.
#[derive(Serialize, Tsify)]
pub struct Projection {
    /// x and y for each row in turn, in an arbitrary unit.
    #[serde(with = "preserve")]
    pub points: Float32Array,
    /// Each axis's share of the variance.
    pub explained: [f64; 2],
}

/// UUᵀ, sorted by cluster and averaged down to a picture.
#[derive(Serialize, Tsify)]
pub struct Blocks {
    /// The picture's side, in pixels.
    pub size: usize,
    /// The pixels, row by row.
    #[serde(with = "preserve")]
    pub values: Float32Array,
    /// The solved rows, in the picture's order.
    #[serde(with = "preserve")]
    pub order: Uint32Array,
}

/// The penalty on one entry, and its smoothing.
#[derive(Serialize, Tsify)]
pub struct PenaltyCurve {
    /// λ·r(z)
    #[serde(with = "preserve")]
    pub penalty: Float64Array,
    /// Its Moreau envelope.
    #[serde(with = "preserve")]
    pub envelope: Float64Array,
}
