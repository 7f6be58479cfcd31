//! The `varsmooth` command.

fn main() {}
