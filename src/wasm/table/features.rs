//! The points of a table as a plain JavaScript object.

use js_sys::{Float64Array, Uint32Array};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::table;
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

/// A class as a string, or `null` for a gap. An `Option` would give `undefined` instead.
#[derive(Serialize)]
pub struct Label(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

pub fn labels(classes: &[Option<String>]) -> Vec<Label> {
    let label = |class: &Option<String>| class.as_ref().map_or(JsValue::NULL, JsValue::from);
    classes.iter().map(label).map(Label).collect()
}

pub fn convert(features: table::Features) -> Result<Ts<Features>, CodedError> {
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
