//! The table reader, and the command's reading and writing.
#![cfg(all(not(target_arch = "wasm32"), feature = "table"))]

mod archive;
mod arff;
mod as_saved;
#[cfg(feature = "cli")]
mod command;
mod features;
mod forms;
mod layout;
mod numbers;
mod properties;
mod refusals;
mod roles;
mod support;
mod text;
mod workbook;
mod write;
