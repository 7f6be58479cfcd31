//! `varsmooth cluster`: clusters the rows of a table and writes the result.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use varsmooth::Note;
use varsmooth::clustering::{Clusterer, Data, Options, Report};
use varsmooth::table::{Added, Holds, Table, TableData};

use crate::failure::Failure;
use crate::input::Input;
use crate::json::Json;
use crate::output::{Format, Output};
use crate::summary::Summary;
use crate::{details, terminal};

#[derive(Args)]
pub struct Cluster {
    #[command(flatten)]
    options: Options,
    /// What the table holds (default: points, unless it is clearly a graph)
    #[arg(long = "input", value_name = "KIND")]
    holds: Option<Holds>,
    /// A table about the nodes of a list of edges, joined by name. Its columns describe the
    /// communities and are added to the output; --labels and --id then refer to this table
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    /// The sheet of --nodes, by name or position; or a file in a zip, or a list in JSON, by name
    #[arg(long, value_name = "SHEET", requires = "nodes")]
    nodes_sheet: Option<String>,
    /// How many threads to use; the result is the same for any number (default: all cores)
    #[arg(long, value_name = "T")]
    threads: Option<NonZeroUsize>,
    /// Add a confidence column after the cluster column
    #[arg(long)]
    confidence: bool,
    /// Add a cluster_name column, with a name made from what sets each cluster apart
    #[arg(long)]
    names: bool,
    /// Also print every note, the reason for each choice, the profiles and the solver's run
    #[arg(short, long)]
    verbose: bool,
    /// Print the whole result as one JSON object
    #[arg(long)]
    json: bool,
    /// Write to this file instead of standard output. The format is CSV unless the name ends in .tsv or .json or, for a network, .graphml or .gexf; add .gz to compress it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Cluster {
    pub fn run(&self) -> Result<(), Failure> {
        self.options.check()?;
        let inputs =
            Vec::from_iter([&self.input.file].into_iter().chain(&self.nodes).map(PathBuf::as_path));
        let output = Output::new(self.output.as_deref(), self.json, &inputs)?;
        let (input, read) = self.read()?;
        let TableData { holds, dataset, nodes, rows, doubtful_label, doubtful_classes, .. } = read;
        if matches!(output.format(), Format::Network(_)) && holds != Holds::Edges {
            return Err(Failure::usage(
                "-o asks for a network, but the table is not read as a list of edges; end the name \
                 in .csv, or add --input edges",
            ));
        }
        let table = nodes.as_ref().unwrap_or(&input);
        let notes = dataset.notes().to_vec();
        let mut data = Data::from_dataset(dataset)?;
        if let Some(classes) = doubtful_classes {
            // The summary and the JSON show the agreement with this column, and mark it as doubtful.
            data = data.with_labels(classes)?;
        }
        // The table's notes may explain why it could not be clustered.
        let mut report = self.solve(data).inspect_err(|_| self.print_notes(&notes))?;
        // The table's notes come before those on the result.
        report.warnings.splice(..0, notes.iter().map(|note| note.text.clone()));
        report.notes.splice(..0, notes);
        let summary = Summary {
            report: &report,
            holds,
            table,
            rows: &rows,
            doubtful_label: doubtful_label.as_deref(),
        };
        summary.lines().iter().for_each(|line| terminal::line(line));
        self.print_notes(&report.notes);
        if self.verbose {
            terminal::line("");
            details::lines(&report, doubtful_label.is_none())
                .iter()
                .for_each(|line| terminal::line(line));
        }

        let mut labels =
            spread(report.labels.iter().map(|&label| label as f64), &rows, table.rows());
        let mut confidence = spread(report.confidence.iter().copied(), &rows, table.rows());
        for &point in &report.unlabelled {
            (labels[rows[point]], confidence[rows[point]]) = (f64::NAN, f64::NAN);
        }
        if output.format() == Format::Json {
            report
                .outliers
                .iter_mut()
                .chain(&mut report.unlabelled)
                .for_each(|point| *point = rows[*point]);
            let node_names = || (0..table.rows()).map(|row| table.cell(row, 0)).collect();
            return output.write_json(&Json::new(
                report,
                &labels,
                confidence,
                (holds == Holds::Edges).then(node_names),
                doubtful_label,
            )?);
        }
        let name = |label: &f64| {
            let profile = report.clusters.get(*label as usize).filter(|_| !label.is_nan());
            profile.map_or(String::new(), |profile| profile.name.clone())
        };
        let names = labels.iter().filter(|_| self.names).map(name).collect();
        let mut added = vec![Added::new("cluster", labels)];
        if self.names {
            added.push(Added::text("cluster_name", names));
        }
        if self.confidence {
            let rounded = confidence.iter().map(|share| (share * 1e3).round() / 1e3);
            added.push(Added::new("confidence", rounded.collect()));
        }
        match output.format() {
            Format::Network(format) => {
                output.write(|bytes| input.write_network(self.holds, table, &added, format, bytes))
            }
            Format::Tsv => output.write(|bytes| table.write_tsv(&added, bytes)),
            _ => output.write(|bytes| table.write_csv(&added, bytes)),
        }
    }

    /// The input, and its data set.
    fn read(&self) -> Result<(Table, TableData), Failure> {
        let Some(path) = &self.nodes else {
            let input = self.input.read()?;
            let data = input.dataset(self.holds)?;
            return Ok((input, data));
        };
        let (edges, nodes) = self.input.read_with_nodes(path, self.nodes_sheet.as_deref())?;
        let data = edges.dataset_with_nodes(self.holds, &nodes)?;
        Ok((edges, data))
    }

    fn print_notes(&self, notes: &[Note]) {
        let shown = notes.iter().filter(|note| self.verbose || note.needs_attention);
        shown.for_each(|note| terminal::note(&note.text));
    }

    fn solve(&self, data: Data) -> Result<Report, Failure> {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        // Far more threads than cores would only take time to start.
        let threads = self.threads.map_or(cores, NonZeroUsize::get).min(8 * cores);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        // The bar is drawn only where standard error is a terminal.
        let bar = ProgressBar::new(100)
            .with_style(ProgressStyle::with_template("{msg:24} {bar:40} {elapsed}")?)
            .with_finish(ProgressFinish::AndClear);
        let mut show = |phase: &str, share: f64| {
            bar.set_message(phase.to_owned());
            bar.set_position((100.0 * share) as u64);
            ControlFlow::Continue(())
        };
        pool.install(|| {
            let mut clusterer = Clusterer::with_progress(data, &self.options, &mut show)?;
            Ok(clusterer.finish_with_progress(&mut show)?)
        })
    }
}

/// Puts each point's value in its row of a column of this `length`. Rows that were left out get NaN.
fn spread(values: impl Iterator<Item = f64>, rows: &[usize], length: usize) -> Vec<f64> {
    let mut column = vec![f64::NAN; length];
    rows.iter().zip(values).for_each(|(&row, value)| column[row] = value);
    column
}
