//! Clustering, through the library's public interface.

mod awkward_data;
mod bad_input;
mod defaults;
mod distances;
mod everyday;
mod large;
mod networks;
mod other_rows;
mod paper;
mod profiles;
mod score_floors;
mod starts;
mod stepping;
mod support;
mod tables;
mod verdict;
