//! Reads the text of a single cell, without knowing its column or its table. Every stage of the
//! reader may use this module, and it uses none of them.

pub mod annotation;
pub mod list;
pub mod number;
pub mod plain;

pub use annotation::is_annotated;
pub use list::{is_bracketed, is_vector};
