//! The general solver and its applications, through the public interface.

#![cfg(not(target_arch = "wasm32"))]

mod applications;
mod faults;
mod parametrizations;
#[path = "../../examples/planted/mod.rs"]
mod planted;
mod problems;
mod steps;
mod stopping;
mod total_variation;
