//! The class `Dataset`: a table's contents, ready to be clustered.

#[cfg(feature = "table")]
mod first_look;
#[cfg(feature = "table")]
mod network;

use std::rc::Rc;

use js_sys::{Float64Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Table, index_below};
use crate::Note;
use crate::clustering::Data;
use crate::table::{self, Holds, TableData};
use crate::wasm::arguments::{self, ClusterOptions, OnProgress};
use crate::wasm::clusterer::Clusterer;
use crate::wasm::error::CodedError;
use crate::wasm::results;

/// Everything about a data set except its numbers.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct AboutDataset {
    /// What the table was read as.
    holds: Holds,
    /// Each point's row in `rowTable()`.
    #[serde(with = "preserve")]
    rows: Uint32Array,
    /// For each point, the share of the feature columns in which a gap was filled in.
    #[serde(with = "preserve")]
    filled: Float64Array,
    /// The name of each feature. For a square matrix, the names of its columns in the order of the
    /// points. Empty for a list of edges.
    feature_names: Vec<String>,
    /// The names of the columns of categories, whether or not they are features.
    categories: Vec<String>,
    /// The true class of each point, if the table has a label column that is not doubtful.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(string | null)[]", optional)]
    labels: Option<Vec<Label>>,
    /// The name of the label column, if it may hold some other trait than the true classes. The
    /// clusters are then not scored against it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    doubtful_label: Option<String>,
    /// All the notes that apply to this reading of the table.
    notes: Vec<Note>,
}

/// A class as a string, or `null` for a gap. An `Option` would give `undefined` instead.
#[derive(Serialize)]
pub struct Label(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

pub fn labels(classes: &[Option<String>]) -> Vec<Label> {
    let label = |class: &Option<String>| class.as_ref().map_or(JsValue::NULL, JsValue::from);
    classes.iter().map(label).map(Label).collect()
}

/// A table's contents, ready to be clustered. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Dataset {
    data: TableData,
    row_table: Rc<table::Table>,
    /// The table that was read, and what the caller said that it holds.
    #[cfg_attr(not(feature = "table"), expect(dead_code, reason = "only networks need it"))]
    input: (Rc<table::Table>, Option<Holds>),
}

impl Dataset {
    pub(super) fn new(input: &Rc<table::Table>, said: Option<Holds>, mut data: TableData) -> Self {
        let row_table = data.nodes.take().map_or_else(|| Rc::clone(input), Rc::new);
        Self { data, row_table, input: (Rc::clone(input), said) }
    }
}

#[cfg(feature = "table")]
#[wasm_bindgen]
impl Dataset {
    /// For a list of edges, the network as GraphML or GEXF. The nodes have the columns of
    /// `rowTable()` and the `added` ones, which have a value for each point or for each node.
    #[wasm_bindgen(js_name = toNetwork)]
    pub fn to_network(
        &self,
        format: Ts<table::NetworkFormat>,
        added: Vec<Ts<super::AddedColumn>>,
    ) -> Result<Vec<u8>, CodedError> {
        if self.data.holds != Holds::Edges {
            return Err(CodedError::invalid(
                &"only a list of edges can be written as a network; use rowTable().toCsv instead",
            ));
        }
        let added = added.iter().map(Ts::to_rust).collect::<Result<Vec<_>, _>>()?;
        let added = super::added::columns(added, &self.data.rows, self.row_table.rows())?;
        let ((input, said), mut bytes) = (&self.input, Vec::new());
        input.write_network(*said, &self.row_table, &added, format.to_rust()?, &mut bytes)?;
        Ok(bytes)
    }
}

#[wasm_bindgen]
impl Dataset {
    /// Everything about the data set except its numbers.
    pub fn about(&self) -> Result<Ts<AboutDataset>, CodedError> {
        let TableData { holds, dataset, rows, filled, matrix_columns, .. } = &self.data;
        let mut feature_names = matrix_columns.clone();
        feature_names.extend(dataset.feature_names().map(String::from));
        let mut categories = Vec::from_iter(dataset.categories.iter().map(|of| of.name.clone()));
        // A multiple-choice question has a category for each option.
        categories.dedup();
        let about = AboutDataset {
            holds: *holds,
            rows: results::indices(rows.clone()),
            filled: filled.as_slice().into(),
            feature_names,
            categories,
            labels: dataset.classes.as_deref().map(labels),
            doubtful_label: self.data.doubtful_label.clone(),
            notes: dataset.notes().to_vec(),
        };
        Ok(about.into_ts()?)
    }

    /// The table whose rows are the points: the input, or for a list of edges the table of its nodes.
    #[wasm_bindgen(js_name = rowTable)]
    pub fn row_table(&self) -> Table {
        Table::of(Rc::clone(&self.row_table))
    }

    /// Each point's value of one feature, counted from 0. Throws for a graph, which has no features.
    pub fn feature(&self, index: f64) -> Result<Float64Array, CodedError> {
        let points = self.data.dataset.points();
        let (values, width) = points.map_or((&[][..], 0), |all| (all.as_slice(), all.ncols()));
        let (feature, rows) = (index_below(index, width, "features")?, self.data.rows.len());
        Ok(values[feature * rows..][..rows].into())
    }

    /// Starts a clustering, as `new Clusterer` does. Options that describe the data, such as
    /// `labels`, are ignored. The data set stays usable.
    pub fn clusterer(
        &self,
        options: Option<ClusterOptions>,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Clusterer, CodedError> {
        let options = arguments::options(options)?;
        Clusterer::from_data(Data::from_dataset(self.data.dataset.clone())?, &options, on_progress)
    }
}
