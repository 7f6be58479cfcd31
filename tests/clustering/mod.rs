//! Clustering, through the library's public interface.

mod awkward_data;
mod bad_input;
mod defaults;
mod distances;
mod large;
mod other_rows;
mod paper;
mod profiles;
mod starts;
mod stepping;
mod support;
mod tables;
mod verdict;
