//! The general solver and its applications, through the public interface.

mod applications;
mod faults;
mod parametrizations;
#[path = "../../examples/planted/mod.rs"]
mod planted;
mod problems;
mod steps;
mod stopping;
mod total_variation;
