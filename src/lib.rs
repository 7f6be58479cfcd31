#![doc = include_str!("front_page.md")]

pub mod applications;
pub mod clustering;
mod error;
mod linear;
pub mod parametrization;
pub mod penalty;
mod runtime;
pub mod smoothing;
#[cfg(feature = "plain-table")]
pub mod table;
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
mod wasm;

pub use error::{Error, Result};
pub use nalgebra;

/// The matrix type of every interface. A vector is a matrix with one column.
pub type Matrix = nalgebra::DMatrix<f64>;
