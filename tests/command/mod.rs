//! The `varsmooth` command, as a user runs it.

mod assign;
mod clustering;
mod columns;
mod formats;
mod networks;
mod node_tables;
mod output;
mod reading;
mod summary;
mod support;
