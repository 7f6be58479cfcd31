//! From rows to the points between which distances are taken.

pub mod denoise;
pub mod sample;
pub mod scaling;
