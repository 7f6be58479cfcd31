//! A table's contents as plain JavaScript values, for the functions that take arrays.

use std::rc::Rc;

use js_sys::{Float64Array, Uint32Array};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Table;
use super::dataset::{Label, labels};
use crate::table::{self, Holds};
use crate::wasm::error::CodedError;
use crate::wasm::results;

/// The points that a table describes, with no gaps left.
#[derive(Serialize, Tsify)]
pub struct Features {
    /// The coordinates, one point after another.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    data: Float64Array,
    /// The number of coordinates of each point.
    width: usize,
    /// The name of each coordinate.
    names: Vec<String>,
    /// The table row of each point.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    rows: Uint32Array,
    /// For each point, the share of the feature columns in which a gap was filled in.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    filled: Float64Array,
    /// The true class of each point, if the table has a label column.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(string | null)[]", optional)]
    labels: Option<Vec<Label>>,
    /// The columns of categories, whether or not they are features. Pass them as the option
    /// `categories`.
    categories: Vec<Category>,
    /// The text of the notes on gaps and classes. `inspect()` does not include them.
    warnings: Vec<String>,
}

/// A column of categories, or of Yes and No, by which clusters can be described.
#[derive(Serialize, Tsify)]
pub struct Category {
    /// The column's name.
    name: String,
    /// The column's values, in sorted order, and then `(empty)` if it has gaps.
    levels: Vec<String>,
    /// The position in `levels` of each point's value.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    codes: Uint32Array,
}

/// The table as a list of edges. It is cached because `edges()` and `nodes()` each need it.
pub struct Graph {
    edges: Vec<(usize, usize, f64)>,
    nodes: Rc<table::Table>,
}

impl Table {
    fn graph(&self) -> Result<&Graph, CodedError> {
        if let Some(graph) = self.graph.get() {
            return Ok(graph);
        }
        let table::EdgeList { edges, nodes, .. } = self.table.edge_list()?;
        Ok(self.graph.get_or_init(|| Graph { edges, nodes: nodes.into() }))
    }
}

#[wasm_bindgen]
impl Table {
    /// The warnings in `inspect()` that are about the file's form. They also apply to a graph.
    #[wasm_bindgen(js_name = formWarnings)]
    pub fn form_warnings(&self) -> Vec<String> {
        self.table.form_warnings().to_vec()
    }

    /// The warnings that apply when the table is read as `holds(said)`. Those that `features()`,
    /// `affinity()` and `distances()` return are not included.
    pub fn warnings(&self, said: Option<Ts<Holds>>) -> Result<Vec<String>, CodedError> {
        let said = said.as_ref().map(Ts::to_rust).transpose()?;
        let mut warnings = self.table.warnings_as(said);
        if self.table.holds(said) == Holds::Edges {
            warnings.append(&mut self.table.edge_list_as(said)?.warnings);
        }
        Ok(warnings)
    }

    /// The feature columns as numbers. Throws if the table has no feature.
    pub fn features(&self) -> Result<Ts<Features>, CodedError> {
        convert(self.table.features()?)
    }

    /// The table as a square matrix of similarities, for `input: "affinity"`. A gap is 0.
    pub fn affinity(&self) -> Result<Ts<Features>, CodedError> {
        convert(self.table.affinity()?)
    }

    /// The table as a full, symmetric matrix of distances, for `input: "distance"`.
    pub fn distances(&self) -> Result<Ts<Features>, CodedError> {
        convert(self.table.distances()?)
    }

    /// The table as a list of edges, for `input: "edges"` with `width: 3`. The ends are rows of
    /// `nodes()`.
    pub fn edges(&self) -> Result<Vec<f64>, CodedError> {
        let edges = &self.graph()?.edges;
        Ok(edges.iter().flat_map(|&(from, to, weight)| [from as f64, to as f64, weight]).collect())
    }

    /// For a list of edges, a new table that names each node.
    pub fn nodes(&self) -> Result<Table, CodedError> {
        Ok(Self::of(Rc::clone(&self.graph()?.nodes)))
    }
}

fn convert(features: table::Features) -> Result<Ts<Features>, CodedError> {
    let category = |table::Category { name, levels, codes }| Category {
        name,
        levels,
        codes: codes.as_slice().into(),
    };
    let features = Features {
        data: features.data.as_slice().into(),
        width: features.width,
        names: features.names,
        rows: results::indices(features.rows),
        filled: features.filled.as_slice().into(),
        labels: features.labels.as_deref().map(labels),
        categories: features.categories.into_iter().map(category).collect(),
        warnings: features.warnings,
    };
    Ok(features.into_ts()?)
}
