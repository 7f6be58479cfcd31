#![doc = include_str!("front_page.md")]
// The unit tests run natively. Without this line, `wasm-pack test` would compile the whole crate a
// second time for tests that its runner cannot start.
#![cfg(not(all(test, target_arch = "wasm32")))]

pub mod applications;
pub mod clustering;
mod dataset;
mod error;
#[cfg(any(all(bindings, feature = "table"), test))]
mod lessons;
mod linear;
mod note;
pub mod parametrization;
pub mod penalty;
mod runtime;
pub mod smoothing;
#[cfg(feature = "plain-table")]
pub mod table;
#[cfg(feature = "table")]
mod typed_column;
#[cfg(bindings)]
mod wasm;

pub use dataset::Dataset;
pub use error::{Error, Result};
pub use nalgebra;
pub use note::Note;
#[cfg(feature = "table")]
pub use typed_column::TypedColumn;

/// The matrix type of every interface. A vector is a matrix with one column.
pub type Matrix = nalgebra::DMatrix<f64>;
