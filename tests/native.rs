//! The integration tests that run natively, in one program so that they are compiled and linked once.
//!
//! `cargo test --test native table::` runs the tests of one folder.
#![cfg(not(target_arch = "wasm32"))]

mod clustering;
#[cfg(command)]
mod command;
#[cfg(feature = "parquet")]
mod formats;
#[cfg(command)]
mod released;
mod solver;
#[cfg(feature = "table")]
mod table;
