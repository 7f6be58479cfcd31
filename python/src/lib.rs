//! The extension module `varsmooth._native`: conversion between Python and Rust values, and nothing
//! else. `varsmooth/_native.pyi` declares its types.

mod arrays;
mod clustering;
mod error;
mod minimize;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::clustering::{Model, fit, read_model};
    #[pymodule_export]
    use super::minimize::minimize;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
