//! The `varsmooth` command: it parses the arguments, calls the library and prints the result.

// `wasm-pack test` builds every program of the crate for the web, where this one is left empty.
#![cfg_attr(not(command), no_main)]
#![cfg(command)]

mod assign;
mod cluster;
mod columns;
mod details;
mod failure;
mod input;
mod inspect;
mod json;
mod output;
mod summary;
mod terminal;
mod work;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

// With the system's allocator, a short run spends a fifth of its time on page faults.
#[cfg(not(target_arch = "wasm32"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Sparse spectral clustering by variable smoothing.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 on success, 1 for bad input, 2 for bad usage.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Cluster the rows of a table, and print them with a cluster column added
    Cluster(Box<cluster::Cluster>),
    /// Place new rows in the clusters of a saved model, and print them with a cluster column added
    Assign(Box<assign::Assign>),
    /// Show how a table is read, and what each column is used for
    Inspect(Box<inspect::Inspect>),
}

fn main() -> ExitCode {
    failure::finish(match Arguments::parse().command {
        Command::Cluster(cluster) => cluster.run(),
        Command::Assign(assign) => assign.run(),
        Command::Inspect(inspect) => inspect.run(),
    })
}
