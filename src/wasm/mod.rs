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
#[cfg(all_bindings)]
mod points;
mod results;
mod table;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
    // The guard fails only where prototypes are frozen, and the package works without it.
    #[cfg(feature = "table")]
    let _ = freed::guard_all_classes();
}
