//! Variable smoothing, and sparse spectral clustering built on it.

#[cfg(feature = "table")]
pub mod table;
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
mod wasm;
