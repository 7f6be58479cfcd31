//! The class `ClusterModel`, which places new rows and can be saved.

use js_sys::{Float32Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::arguments::{self, OnProgress};
use super::clusterer::Clusterer;
use super::corrections::{self, GivenCorrections};
use super::error::CodedError;
use super::results::{self, to_js};
use super::table::{Table, TableOptions, bytes_and_options, index_below};
use crate::clustering::{self, NewRows};
use crate::linear::dense::column_of;
use crate::table::Style;
use crate::{Error, Note};

/// What a model knows.
#[derive(Serialize, Tsify)]
struct AboutModel {
    /// The number of clusters.
    k: usize,
    /// The name of each cluster.
    names: Vec<String>,
    /// How many fitted rows each cluster has.
    sizes: Vec<usize>,
    /// The columns that a table of new rows must have. Empty if the features have no names.
    columns: Vec<String>,
    /// The number of fitted rows.
    rows: usize,
}

/// Where a model has placed new rows.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Placement {
    /// The cluster of each row, under the model's numbers.
    labels: Vec<usize>,
    /// For each row, from 0 to 1, on the scale of a report's confidence.
    confidence: Vec<f64>,
    /// The rows that are unlike any fitted row. They have the nearest label, with a confidence of 0.
    outliers: Vec<usize>,
    /// What the user should know, such as unseen categories, or that the data has drifted.
    notes: Vec<Note>,
    /// For each row in turn, the three nearest fitted rows of its cluster.
    #[serde(with = "preserve")]
    neighbours: Uint32Array,
    /// The weight of each of the `neighbours`. A row's three weights sum to 1, and the weighted mean
    /// of those rows' positions puts it into any picture of the fitted rows.
    #[serde(with = "preserve")]
    neighbour_weights: Float32Array,
}

/// The clusters of a run, in a form that places new rows and can be saved. It holds the features of
/// every row that was clustered. Call `free()` when done with it.
#[wasm_bindgen]
pub struct ClusterModel(clustering::ClusterModel);

#[wasm_bindgen]
impl ClusterModel {
    /// Reads the contents of a model's file.
    pub fn read(
        #[wasm_bindgen(unchecked_param_type = "Contents")] contents: &JsValue,
    ) -> Result<ClusterModel, CodedError> {
        let bytes = match contents.as_string() {
            Some(text) => text.into_bytes(),
            None => {
                let bytes = arguments::bytes("the model", contents)?;
                // Check the size before copying, because wasm never returns memory once it has grown.
                if bytes.length() as usize > clustering::ClusterModel::MOST_BYTES {
                    return Err(Error::NotAModel.into());
                }
                bytes.to_vec()
            }
        };
        Ok(Self(clustering::ClusterModel::read(&bytes)?))
    }

    /// The contents of the model's file, which the command and the Python package read too.
    #[wasm_bindgen(js_name = toBytes)]
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    /// The clusters' names and sizes, and the columns that new rows must have.
    #[wasm_bindgen(unchecked_return_type = "AboutModel")]
    pub fn about(&self) -> Result<JsValue, CodedError> {
        let Self(model) = self;
        to_js(&AboutModel {
            k: model.names().len(),
            names: model.names().to_vec(),
            sizes: model.sizes(),
            columns: model.columns().into_iter().map(String::from).collect(),
            rows: model.labels().len(),
        })
    }

    /// Reads a table of new rows. Unlike `new Table`, it also treats as gaps the `naValues` of the
    /// fitted table, and it recognises the header by the model's column names.
    #[wasm_bindgen(js_name = readTable)]
    pub fn read_table(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Contents")] contents: &JsValue,
        options: Option<TableOptions>,
    ) -> Result<Table, CodedError> {
        let (bytes, options) = bytes_and_options(contents, options)?;
        Ok(Table::of(self.0.read_table_with_style(&bytes, &options, Style::WithoutFlags)?.into()))
    }

    /// Places every row of a table. Columns are matched by name, in any order.
    #[wasm_bindgen(unchecked_return_type = "Placement")]
    pub fn place(
        &self,
        table: &Table,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<JsValue, CodedError> {
        self.placement(NewRows::Table(&table.table), on_progress)
    }

    /// Places points that have the model's features in their order.
    #[wasm_bindgen(js_name = placePoints, unchecked_return_type = "Placement")]
    pub fn place_points(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<JsValue, CodedError> {
        let points = super::points::matrix(points, Some(self.0.width()))?;
        self.placement(NewRows::Points(&points), on_progress)
    }

    /// Each new row's value of one of the model's features, counted from 0, with gaps filled.
    pub fn feature(&self, table: &Table, index: f64) -> Result<Vec<f64>, CodedError> {
        let feature = index_below(index, self.0.width(), "features")?;
        Ok(column_of(&self.0.encode(NewRows::Table(&table.table))?.points, feature).to_vec())
    }
}

impl ClusterModel {
    fn placement(
        &self,
        rows: NewRows,
        on_progress: Option<OnProgress>,
    ) -> Result<JsValue, CodedError> {
        let clustering::Placement { labels, confidence, outliers, neighbours, notes } =
            self.0.place_with_progress(rows, &mut arguments::progress(on_progress))?;
        let neighbours = neighbours.as_flattened();
        let weights = Vec::from_iter(neighbours.iter().map(|&(_, weight)| weight as f32));
        to_js(&Placement {
            labels,
            confidence,
            outliers,
            notes,
            neighbours: results::indices(neighbours.iter().map(|&(row, _)| row)),
            neighbour_weights: weights.as_slice().into(),
        })
    }
}

#[wasm_bindgen]
impl Clusterer {
    /// A model that places new rows in the current clusters, or in the corrected ones. Throws for a
    /// network, an affinity or distances.
    pub fn model(&self, corrections: Option<GivenCorrections>) -> Result<ClusterModel, CodedError> {
        Ok(ClusterModel(self.0.clusterer.model(corrections::convert(corrections)?.as_ref())?))
    }

    /// x and y for each row of a table of new rows, on the axes of `projection()`.
    #[wasm_bindgen(js_name = projectTable)]
    pub fn project_table(&self, table: &Table) -> Result<Vec<f32>, CodedError> {
        Ok(self.0.projection_of(NewRows::Table(&table.table))?)
    }

    /// x and y for each of the new points, on the axes of `projection()`.
    #[wasm_bindgen(js_name = projectPoints)]
    pub fn project_points(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
    ) -> Result<Vec<f32>, CodedError> {
        let width = self.0.clusterer.fitted_points()?.0.ncols();
        Ok(self.0.projection_of(NewRows::Points(&super::points::matrix(points, Some(width))?))?)
    }
}
