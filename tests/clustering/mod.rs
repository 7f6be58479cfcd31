//! Clustering, through the library's public interface.

mod awkward_data;
mod bad_input;
mod corrections;
mod customers;
mod defaults;
mod distances;
mod everyday;
mod large;
mod model_file;
mod networks;
mod new_rows;
mod paper;
mod profiles;
mod score_floors;
mod starts;
mod stepping;
mod support;
mod tables;
mod typed_columns;
mod verdict;
