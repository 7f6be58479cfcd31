//! The methods of `Dataset` that describe and draw a network.

use js_sys::{Float32Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Dataset;
use crate::clustering::Data;
use crate::clustering::views::network::Network;
use crate::runtime::progress::Progress;
use crate::wasm::arguments::{self, OnProgress};
use crate::wasm::error::CodedError;
use crate::wasm::results;

/// A network, ready to draw. Each pair of nodes has at most one edge, and there are no loops.
#[derive(Serialize, Tsify)]
pub struct Drawing {
    /// x and y for each point in turn, in an arbitrary unit.
    #[serde(with = "preserve")]
    positions: Float32Array,
    /// The two points of each edge in turn.
    #[serde(with = "preserve")]
    ends: Uint32Array,
    /// The weight of each edge, in an arbitrary unit.
    #[serde(with = "preserve")]
    weights: Float32Array,
}

/// The columns from which a list of edges was read, counted from 0.
#[derive(Serialize, Tsify)]
pub struct EdgeColumns {
    /// The columns with the two ends of each edge.
    ends: [usize; 2],
    /// The column with the weights or the distances, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    weights: Option<usize>,
}

#[wasm_bindgen]
impl Dataset {
    /// Lays out a list of edges or an affinity matrix by forces. The layout depends on the edges
    /// alone, and is the same every time. If `onProgress` throws, the work is cancelled.
    pub fn drawing(
        &self,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Ts<Drawing>, CodedError> {
        let data = Data::from_dataset(self.data.dataset.clone())?;
        let network = Network::of(&data)?;
        let positions = network.positions(&mut Progress(&mut arguments::progress(on_progress)))?;
        let drawing = Drawing {
            positions: positions.as_slice().into(),
            ends: results::indices(network.ends()),
            weights: network.weights().as_slice().into(),
        };
        Ok(drawing.into_ts()?)
    }

    /// For a list of edges or an affinity matrix, the number of neighbours of each point.
    pub fn degrees(&self) -> Result<Vec<u32>, CodedError> {
        Ok(Network::of(&Data::from_dataset(self.data.dataset.clone())?)?.degrees())
    }

    /// For a list of edges, the columns of the input that were used.
    #[wasm_bindgen(js_name = edgeColumns)]
    pub fn edge_columns(&self) -> Result<Ts<EdgeColumns>, CodedError> {
        let (input, said) = &self.input;
        let (ends, weights) = input.ends_and_weights(*said)?;
        Ok(EdgeColumns { ends, weights }.into_ts()?)
    }
}
