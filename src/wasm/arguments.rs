//! Converts JavaScript arguments to Rust values, with errors that name what was wrong.

use std::ops::ControlFlow;

use js_sys::{Array, ArrayBuffer, Float64Array, Function, Reflect, Symbol, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::error::CodedError;
use super::options::{kind, names, read, shown};
use crate::clustering::{Data, Options};
use crate::{Error, Matrix};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** An array of rows, or all rows in one flat array, whose `width` is then given in the options. */
export type Points = ArrayLike<number>[] | Float64Array;
/** Called during long phases with a description of the phase and the fraction of it that is done. */
export type OnProgress = (phase: string, share: number) => void;
/** The contents of a file: its bytes, any view of them, or its text. */
export type Contents = ArrayBufferLike | ArrayBufferView | number[] | string;
// The classes use `Symbol.dispose`, which older settings of TypeScript's `lib` do not declare.
declare global {
    interface SymbolConstructor {
        readonly dispose: unique symbol;
    }
}
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "(Options & DataOptions) | ReadonlyMap<string, unknown>")]
    pub type ClusterOptions;

    #[wasm_bindgen(typescript_type = "OnProgress")]
    pub type OnProgress;
}

/// The options that describe the data rather than the method. `restart` ignores them.
#[derive(Default, Deserialize, serde::Serialize, tsify::Tsify)]
#[serde(default, rename_all = "camelCase")]
struct DataOptions {
    /// The length of a row, if the points come as one flat array.
    width: Option<usize>,
    /// What the rows are (default: points).
    input: Option<Input>,
    /// The true class of each row, used only for scores. `null`, `undefined` and NaN mean unknown.
    #[tsify(type = "(string | number | null | undefined)[] | Float64Array")]
    labels: Option<Vec<Option<Label>>>,
    /// The features' names, for the clusters' profiles.
    feature_names: Option<Vec<String>>,
    /// Categorical columns for the clusters' profiles. They do not affect the clustering.
    categories: Option<Vec<CategoryOption>>,
}

/// A category, as `Table.features()` gives it.
#[derive(Deserialize, serde::Serialize, tsify::Tsify)]
#[serde(expecting = "a list of objects with a name, levels and codes")]
struct CategoryOption {
    name: String,
    levels: Vec<String>,
    /// The position in `levels` of each row's value.
    #[tsify(type = "Uint32Array | number[]")]
    codes: Vec<u32>,
}

/// What the input rows are: points, a square matrix of similarities or of distances, or edges as
/// `[from, to, weight?]` with nodes counted from 0.
#[derive(Clone, Copy, Deserialize, serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
enum Input {
    Points,
    Affinity,
    Distance,
    Edges,
}

#[derive(Deserialize, serde::Serialize)]
#[serde(untagged, expecting = "a label is a string, a number or null")]
pub enum Label {
    Text(String),
    Number(f64),
}

pub fn data_and_options(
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

/// Converts labels to text. NaN, like a missing label, becomes `None`.
pub fn texts(labels: Vec<Option<Label>>) -> impl Iterator<Item = Option<String>> {
    labels.into_iter().map(|label| match label? {
        Label::Text(text) => Some(text),
        Label::Number(number) => (!number.is_nan()).then(|| number.to_string()),
    })
}

pub fn options(options: Option<ClusterOptions>) -> Result<Options, CodedError> {
    Ok(all_options(options)?.0)
}

/// Checks and converts a count or an index. JavaScript's own conversion to an integer would turn
/// Infinity into 0, and -1 into 2³² − 1.
pub fn count(name: &str, value: f64) -> Result<usize, Error> {
    if value >= 0.0 && value.floor() == value {
        return Ok(value as usize);
    }
    Err(Error::invalid(name, shown(&value.into()), "a whole number, 0 or more, or Infinity"))
}

/// The bytes of a buffer, of a view of a buffer, or of an array. Only an array is copied. An error
/// calls the contents by `name`.
pub fn bytes(name: &str, contents: &JsValue) -> Result<Uint8Array, Error> {
    let is_view = ArrayBuffer::is_view(contents);
    if is_view || ["ArrayBuffer", "SharedArrayBuffer"].contains(&kind(contents).as_str()) {
        let field = |name: &str| Reflect::get(contents, &name.into()).unwrap_or_default();
        let number = |name: &str| field(name).as_f64().unwrap_or(0.0) as u32;
        if number("byteLength") == 0 {
            // A buffer that was transferred to a worker is empty, and a new view of it would throw.
            return Ok(Uint8Array::new_with_length(0));
        }
        let buffer = if is_view { field("buffer") } else { contents.clone() };
        let (offset, length) = (number("byteOffset"), number("byteLength"));
        return Ok(Uint8Array::new_with_byte_offset_and_length(&buffer, offset, length));
    }
    let is_byte = |entry: JsValue| entry.as_f64().is_some_and(|n| n == f64::from(n as u8));
    if contents.dyn_ref::<Array>().is_some_and(|array| array.iter().all(is_byte)) {
        return Ok(Uint8Array::new(contents));
    }
    let rule = "a string, an ArrayBuffer or a view of one; for a File or a Response, pass \
                `await file.arrayBuffer()`";
    Err(Error::invalid(name, shown(contents), rule))
}

/// Adapts a JavaScript progress callback for the library. If it throws, the work is cancelled.
pub fn progress(callback: Option<OnProgress>) -> impl FnMut(&str, f64) -> ControlFlow<()> {
    let callback = callback.and_then(|callback| callback.dyn_into::<Function>().ok());
    move |phase, share| match callback
        .as_ref()
        .map(|f| f.call2(&JsValue::NULL, &phase.into(), &share.into()))
    {
        Some(Err(_)) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    }
}

fn all_options(given: Option<ClusterOptions>) -> Result<(Options, DataOptions), CodedError> {
    let (given, known) = (given.as_deref(), names::<Options>()?.concat(&names::<DataOptions>()?));
    Ok((read(given, &known)?, read(given, &known)?))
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
