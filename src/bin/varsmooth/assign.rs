//! `varsmooth assign`: places the rows of a table in the clusters of a saved model.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use varsmooth::Note;
use varsmooth::clustering::{ClusterModel, Placement};
use varsmooth::table::Table;

use crate::columns::Extras;
use crate::failure::Failure;
use crate::input::{Reading, is_standard_input, read_file_with};
use crate::output::{Format, Output};
use crate::summary::{MOST_CLUSTERS, listed};
use crate::{terminal, work};

#[derive(Args)]
pub struct Assign {
    /// A model from `varsmooth cluster --save-model`, the page, or the npm or Python package
    model: PathBuf,
    /// The new rows, in any format that `cluster` reads. Columns are matched by name, and other
    /// columns are copied. Use - for standard input
    table: PathBuf,
    #[command(flatten)]
    extras: Extras,
    /// How many threads to use; the result is the same for any number (default: all cores)
    #[arg(long, value_name = "T")]
    threads: Option<NonZeroUsize>,
    /// Also print the notes that need no action
    #[arg(short, long)]
    verbose: bool,
    /// Print the whole result as one JSON object
    #[arg(long)]
    json: bool,
    /// Write to this file instead of standard output. The format is CSV unless the name ends in .tsv or .json; add .gz to compress it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// The object that `--json` prints.
#[derive(Serialize)]
struct Json<'a> {
    labels: &'a [usize],
    confidence: &'a [f64],
    outliers: &'a [usize],
    names: &'a [String],
    notes: &'a [Note],
}

impl Assign {
    pub fn run(&self) -> Result<(), Failure> {
        if is_standard_input(&self.model) && is_standard_input(&self.table) {
            return Err(Failure::usage(
                "the model and the table cannot both come from standard input; give one as a file",
            ));
        }
        let output = Output::new(self.output.as_deref(), self.json, &[&self.model, &self.table])?;
        if matches!(output.format(), Format::Network(_)) {
            return Err(Failure::usage(
                "-o asks for a network, but new rows are a table; end the name in .csv",
            ));
        }
        let model = self.read_model().map_err(|failure| failure.about(&self.model.display()))?;
        let options = self.reading.options();
        let table = read_file_with(&self.table, |bytes| Ok(model.read_table(&bytes, &options)?))?;
        let placement = work::run(self.threads, |show| model.place_with_progress(&table, show))?;

        summary(&placement, model.names(), &table).iter().for_each(|line| terminal::line(line));
        let Placement { labels, confidence, outliers, notes, .. } = &placement;
        let shown = notes.iter().filter(|note| self.verbose || note.needs_attention);
        shown.for_each(|note| terminal::note(&note.text));
        let names = model.names();
        if output.format() == Format::Json {
            return output.write_json(&Json { labels, confidence, outliers, names, notes });
        }
        let labels = labels.iter().map(|&label| label as f64).collect();
        let added = self.extras.columns(labels, confidence, names);
        match output.format() {
            Format::Tsv => output.write(|bytes| table.write_tsv(&added, bytes)),
            _ => output.write(|bytes| table.write_csv(&added, bytes)),
        }
    }

    fn read_model(&self) -> Result<ClusterModel, Failure> {
        let source: Box<dyn Read> = match is_standard_input(&self.model) {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(&self.model)?),
        };
        let mut bytes = Vec::new();
        source.take(ClusterModel::MOST_BYTES as u64).read_to_end(&mut bytes)?;
        Ok(ClusterModel::read(&bytes)?)
    }
}

/// How many new rows the clusters got, and which rows are outliers.
fn summary(placement: &Placement, names: &[String], table: &Table) -> Vec<String> {
    let mut sizes = vec![0; names.len()];
    placement.labels.iter().for_each(|&label| sizes[label] += 1);
    let mut shown = Vec::from_iter(0..names.len());
    shown.sort_by_key(|&label| usize::MAX - sizes[label]);
    let hidden = shown.split_off(shown.len().min(MOST_CLUSTERS)).len();
    shown.sort_unstable();

    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let (rows, k) = (table.rows(), names.len());
    let mut lines = vec![
        format!("{rows} new row{} placed among {k} cluster{}.", plural(rows), plural(k)),
        String::new(),
        format!("  {:>7}  {:>8}  name", "cluster", "new rows"),
    ];
    let row = |label: usize| format!("  {label:>7}  {:>8}  {}", sizes[label], names[label]);
    lines.extend(shown.into_iter().map(row));
    lines.extend((hidden > 0).then(|| format!("  and {hidden} others, which --json lists")));
    lines.push(String::new());
    let outliers =
        Vec::from_iter(placement.outliers.iter().map(|&row| table.line(row).to_string()));
    lines.extend((!outliers.is_empty()).then(|| {
        let noun = format!("line{}", plural(outliers.len()));
        format!("Outliers, unlike the rows that were clustered: {noun} {}", listed(&outliers))
    }));
    lines
}
