//! The `varsmooth` command, as a user runs it.
#![cfg(all(not(target_arch = "wasm32"), feature = "cli"))]

mod clustering;
mod formats;
mod output;
mod reading;
mod support;
