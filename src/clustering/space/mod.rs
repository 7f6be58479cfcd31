//! From rows to the points between which distances are taken.

pub mod denoise;
pub mod nodes;
pub mod scaling;
