//! `varsmooth inspect`: shows how a table is read.

use std::io::{self, Write};

use clap::Args;
use varsmooth::table::{Dialect, Holds, Inspection};

use crate::failure::Failure;
use crate::input::Input;
use crate::output::Output;
use crate::terminal::{self, printable};

#[derive(Args)]
pub struct Inspect {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl Inspect {
    pub fn run(&self) -> Result<(), Failure> {
        // A table that gives no data set is still shown, since its roles tell what to change.
        let inspection = self.input.read()?.inspect_dataset();
        if self.json {
            return Output::STANDARD.write_json(&inspection);
        }
        Output::STANDARD.write(|output| print(&inspection, output))?;
        inspection.warnings.iter().for_each(|warning| terminal::note(warning));
        Ok(())
    }
}

fn print(inspection: &Inspection, output: &mut dyn Write) -> io::Result<()> {
    let Inspection { rows, columns, dialect, .. } = inspection;
    writeln!(output, "rows: {rows}, columns: {}\n{}\n", columns.len(), settings(dialect))?;
    // Roles are guessed for a table of points, and are not used for a graph.
    let graph = match inspection.holds {
        Holds::Edges => Some("a list of edges"),
        Holds::Bipartite => Some("a two-mode list of edges"),
        Holds::Affinity => Some("a matrix of similarities"),
        Holds::Distance => Some("a matrix of distances"),
        _ => None,
    };
    if let Some(graph) = graph {
        writeln!(output, "This is {graph}. The roles below apply only with --input points.\n")?;
    }
    let names: Vec<String> = columns.iter().map(|column| printable(&column.name)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(4, 40);
    writeln!(output, "{:>5}  {:width$}  {:7}  {:>7}  why", "#", "name", "role", "missing")?;
    for (position, (name, column)) in (1..).zip(names.iter().zip(columns)) {
        let (role, missing, reason) = (lowercase_name(column.role), column.missing, &column.reason);
        writeln!(output, "{position:>5}  {name:width$}  {role:7}  {missing:>7}  {reason}")?;
    }
    Ok(())
}

/// Lists the settings that were used, with the values that their flags accept.
fn settings(dialect: &Dialect) -> String {
    let header =
        if dialect.header == 0 { "none".into() } else { format!("line {}", dialect.header) };
    let settings = [
        ("format", Some(lowercase_name(dialect.format))),
        ("sheet", dialect.sheet.as_deref().map(printable)),
        ("encoding", dialect.encoding.clone()),
        ("separator", dialect.separator.map(lowercase_name)),
        ("decimal", Some(lowercase_name(dialect.decimal))),
        ("header", Some(header)),
        ("transposed", dialect.transpose.then(|| "yes".into())),
    ];
    let given =
        settings.into_iter().filter_map(|(name, value)| Some(format!("{name}: {}", value?)));
    given.collect::<Vec<_>>().join(", ")
}

fn lowercase_name(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}
