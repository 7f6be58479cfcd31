//! Converts JavaScript arguments to Rust values, with errors that name what was wrong.

use std::ops::ControlFlow;

use js_sys::{Array, ArrayBuffer, Function, Reflect, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::error::CodedError;
use super::options::{kind, names, read, shown};
use crate::Error;
use crate::clustering::Options;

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
pub struct DataOptions {
    /// The length of a row, if the points come as one flat array.
    pub width: Option<usize>,
    /// What the rows are (default: points).
    pub input: Option<Input>,
    /// The true class of each row, used only for scores. `null`, `undefined` and NaN mean unknown.
    #[tsify(type = "(string | number | null | undefined)[] | Float64Array")]
    pub labels: Option<Vec<Option<Label>>>,
    /// The features' names, for the clusters' profiles.
    pub feature_names: Option<Vec<String>>,
    /// Categorical columns for the clusters' profiles. They do not affect the clustering.
    pub categories: Option<Vec<CategoryOption>>,
}

/// A category, as `Table.features()` gives it.
#[derive(Deserialize, serde::Serialize, tsify::Tsify)]
#[serde(expecting = "a list of objects with a name, levels and codes")]
pub struct CategoryOption {
    pub name: String,
    pub levels: Vec<String>,
    /// The position in `levels` of each row's value.
    #[tsify(type = "Uint32Array | number[]")]
    pub codes: Vec<u32>,
}

/// What the input rows are: points, a square matrix of similarities or of distances, or edges as
/// `[from, to, weight?]` with nodes counted from 0.
#[derive(Clone, Copy, Deserialize, serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Input {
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

pub fn all_options(given: Option<ClusterOptions>) -> Result<(Options, DataOptions), CodedError> {
    let (given, known) = (given.as_deref(), names::<Options>()?.concat(&names::<DataOptions>()?));
    Ok((read(given, &known)?, read(given, &known)?))
}
