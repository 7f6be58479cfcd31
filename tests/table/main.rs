//! The table reader.
#![cfg(all(not(target_arch = "wasm32"), feature = "table"))]

mod answers;
mod archive;
mod arff;
mod as_saved;
mod categories;
mod features;
mod forms;
mod graphs;
mod layout;
mod numbers;
mod properties;
mod refusals;
mod roles;
mod support;
mod text;
mod workbook;
mod write;
