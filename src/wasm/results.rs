//! Converts Rust results to plain JavaScript objects, with typed arrays for long lists.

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
    /// The rows of U, each scaled to length 1, as a row-major `solvedRows` × k matrix.
    #[serde(with = "preserve")]
    pub embedding: Float32Array,
    /// How many rows have left their plain spectral cluster.
    pub moved: usize,
    /// The graph's term of the objective, tr(UᵀLU).
    pub trace_term: f64,
    /// The penalty's term of the objective.
    pub penalty_term: f64,
    /// Agreement with the true labels, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Scores>,
}

/// The result of k-means on the scaled points, without a graph.
#[derive(Serialize, Tsify)]
pub struct KMeans {
    /// Each row's cluster, numbered to match `plainLabels()`.
    #[serde(with = "preserve")]
    pub labels: Uint16Array,
    /// Agreement with the true labels, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<Scores>,
}

/// A comparison of the clusters with given classes.
#[derive(Serialize, Tsify)]
pub struct Comparison {
    /// How well the clusters agree with the classes.
    pub scores: Scores,
    /// The counts of clusters against classes, if there are no more than 1,000 classes.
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
    /// The graph's nodes, in the order of the picture's rows.
    #[serde(with = "preserve")]
    pub order: Uint32Array,
}

/// The penalty and its smoothed form, at given values z of an entry of UUᵀ.
#[derive(Serialize, Tsify)]
pub struct PenaltyCurve {
    /// The penalty λ·r(z) at each z.
    #[serde(with = "preserve")]
    pub penalty: Float64Array,
    /// The penalty's Moreau envelope at each z.
    #[serde(with = "preserve")]
    pub envelope: Float64Array,
}
