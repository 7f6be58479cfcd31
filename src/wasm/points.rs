//! Clusters numbers that come from JavaScript arrays instead of a table.

use js_sys::{Array, Float64Array, Reflect, Symbol};
use wasm_bindgen::prelude::*;

use super::arguments::{CategoryOption, ClusterOptions, Input, OnProgress, all_options, texts};
use super::clusterer::Clusterer;
use super::error::CodedError;
use super::options::{kind, shown};
use super::results;
use crate::clustering::{Data, Options};
use crate::{Error, Matrix};

/// Clusters the points from start to end. `Clusterer` does the same step by step.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn cluster(
    #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
    options: Option<ClusterOptions>,
) -> Result<JsValue, CodedError> {
    let (data, options) = data_and_options(points, options)?;
    results::to_js(&crate::clustering::cluster(data, &options)?)
}

#[wasm_bindgen]
impl Clusterer {
    /// Builds the graph, finds the start, and chooses whatever the options leave open. If
    /// `onProgress` throws, the work is cancelled.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
        options: Option<ClusterOptions>,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Self, CodedError> {
        let (data, options) = data_and_options(points, options)?;
        Self::from_data(data, &options, on_progress)
    }
}

fn data_and_options(
    points: &JsValue,
    options: Option<ClusterOptions>,
) -> Result<(Data, Options), CodedError> {
    let (options, about) = all_options(options)?;
    let matrix = matrix(points, about.width)?;
    let mut data = match about.input.unwrap_or(Input::Points) {
        Input::Points => Data::points(matrix)?,
        Input::Affinity => Data::affinity(&matrix)?,
        Input::Distance => Data::distances(&matrix)?,
        Input::Edges => edges(&matrix)?,
    };
    if let Some(labels) = about.labels {
        data = data.with_labels(texts(labels))?;
    }
    for CategoryOption { name, levels, codes } in about.categories.unwrap_or_default() {
        data = data.with_category(name, levels, codes)?;
    }
    Ok((data.with_feature_names(about.feature_names.unwrap_or_default()), options))
}

pub fn matrix(points: &JsValue, width: Option<usize>) -> Result<Matrix, Error> {
    if kind(points) == "Float64Array" {
        let flat = points.unchecked_ref::<Float64Array>();
        let length = flat.length() as usize;
        return match width {
            Some(width) if width > 0 && length.is_multiple_of(width) => {
                Ok(Matrix::from_vec(width, length / width, flat.to_vec()).transpose())
            }
            _ => {
                let rule = format!("the length of a row, which divides the flat array's {length}");
                Err(Error::invalid(
                    "width",
                    width.map_or("missing".into(), |w| w.to_string()),
                    rule,
                ))
            }
        };
    }
    let Some(rows) = points.dyn_ref::<Array>() else {
        return Err(Error::invalid("points", shown(points), "an array of rows or a Float64Array"));
    };
    let (mut values, mut width) = (Vec::new(), None);
    for (number, row) in (1_u32..).zip(rows.iter()) {
        if !is_list(&row) {
            return Err(Error::invalid(
                format!("row {number}"),
                shown(&row),
                "an array of numbers",
            ));
        }
        let cells = Array::from(&row);
        let first = *width.get_or_insert(cells.length());
        if cells.length() != first {
            let rule = format!("that of the first row, {first}");
            return Err(Error::invalid(
                format!("the length of row {number}"),
                cells.length(),
                rule,
            ));
        }
        for (column, cell) in (1_u32..).zip(cells) {
            let name = || format!("the value in row {number}, column {column}");
            values.push(
                cell.as_f64().ok_or_else(|| Error::invalid(name(), shown(&cell), "a number"))?,
            );
        }
    }
    Ok(Matrix::from_vec(width.unwrap_or(0) as usize, rows.length() as usize, values).transpose())
}

/// Whether `row` is array-like or iterable. `Array.from` turns any other object into an empty array.
fn is_list(row: &JsValue) -> bool {
    let has = |key: &JsValue| Reflect::has(row, key).unwrap_or(false);
    row.is_object() && (Array::is_array(row) || has(&"length".into()) || has(&Symbol::iterator()))
}

fn edges(rows: &Matrix) -> Result<Data, Error> {
    if !(2..=3).contains(&rows.ncols()) {
        return Err(Error::invalid(
            "the length of an edge",
            rows.ncols(),
            "2 or 3: [from, to, weight]",
        ));
    }
    let ends = rows.columns(0, 2);
    if let Some(end) = ends.iter().find(|end| **end < 0.0 || end.fract() != 0.0) {
        return Err(Error::invalid("a node", end, "a whole number, 0 or more"));
    }
    let nodes = ends.iter().map(|&end| (end + 1.0) as usize).max().unwrap_or(0);
    let weight = |row: usize| rows.get((row, 2)).copied().unwrap_or(1.0);
    let edge = |row: usize| (rows[(row, 0)] as usize, rows[(row, 1)] as usize, weight(row));
    Data::edges(nodes, (0..rows.nrows()).map(edge))
}
