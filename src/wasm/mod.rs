//! The npm package: conversion between JavaScript and Rust values, and nothing else.

mod arguments;
mod clusterer;
mod corrections;
mod error;
#[cfg(feature = "table")]
mod freed;
// The page's small build leaves out the lessons and saved models, as it does most formats.
#[cfg(feature = "table")]
mod lessons;
#[cfg(feature = "table")]
mod model;
mod options;
mod results;
mod table;

use wasm_bindgen::prelude::*;

use self::error::CodedError;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
    // The guard fails only where prototypes are frozen, and the package works without it.
    #[cfg(feature = "table")]
    let _ = freed::guard_all_classes();
}

/// Clusters the points from start to end. `Clusterer` does the same step by step.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn cluster(
    #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
    options: Option<arguments::ClusterOptions>,
) -> Result<JsValue, CodedError> {
    let (data, options) = arguments::data_and_options(points, options)?;
    results::to_js(&crate::clustering::cluster(data, &options)?)
}
