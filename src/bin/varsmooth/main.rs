//! The `varsmooth` command: arguments and printing.

mod input;
mod inspect;
mod output;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Sparse spectral clustering by variable smoothing.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 on success, 1 for bad input, 2 for bad usage.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show how a table is read, and what each column is used for
    Inspect(inspect::Inspect),
}

fn main() -> ExitCode {
    output::finish(match Arguments::parse().command {
        Command::Inspect(inspect) => inspect.run(),
    })
}
