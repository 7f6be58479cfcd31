//! `varsmooth cluster`: clusters the rows of a table and writes the result.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use varsmooth::clustering::{ClusterModel, Clusterer, Data, Options, Report};
use varsmooth::table::{Added, Holds, Table, TableData};
use varsmooth::{Matrix, Note};

use crate::columns::Extras;
use crate::failure::Failure;
use crate::input::Input;
use crate::json::Json;
use crate::output::{Format, Output};
use crate::summary::Summary;
use crate::{details, terminal, work};

/// From this many cells on, it is worth the time to free the table's own copy of the numbers.
const MANY_CELLS: usize = 1_000_000;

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
    #[command(flatten)]
    extras: Extras,
    /// Add each row's k coordinates in the embedding, as columns or as a field of the JSON
    #[arg(long)]
    embedding: bool,
    /// Save a model with which `varsmooth assign` places new rows. It holds the features of these rows
    #[arg(long, value_name = "FILE")]
    save_model: Option<PathBuf>,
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
        let model_output = self.save_model.as_deref();
        let model_output =
            model_output.map(|path| Output::for_model(path, &inputs, &output)).transpose()?;
        let (mut input, read) = self.read()?;
        let TableData { holds, dataset, nodes, rows, doubtful_label, doubtful_classes, .. } = read;
        if matches!(output.format(), Format::Network(_)) && holds != Holds::Edges {
            return Err(Failure::usage(
                "-o asks for a network, but the table is not read as a list of edges; end the name \
                 in .csv, or add --input edges",
            ));
        }
        if holds == Holds::Points && input.rows() * input.columns().len() >= MANY_CELLS {
            input.shrink(output.format() != Format::Json);
        }
        let table = nodes.as_ref().unwrap_or(&input);
        let notes = dataset.notes().to_vec();
        let mut data = Data::from_dataset(dataset)?;
        if let Some(classes) = doubtful_classes {
            // The summary and the JSON show the agreement with this column, and mark it as doubtful.
            data = data.with_labels(classes)?;
        }
        if model_output.is_some() {
            data.check_can_place().map_err(|error| Failure::input(error).about(&"--save-model"))?;
        }
        // The table's notes may explain why it could not be clustered.
        let Solved { mut report, embedding, model } =
            self.solve(data).inspect_err(|_| self.print_notes(&notes))?;
        if let Some((output, model)) = model_output.zip(model) {
            output.write(|bytes| bytes.write_all(&model.to_bytes()))?;
        }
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

        // A row of the table that was left out, or that has no label, gets NaN.
        let column = |values: &[f64]| {
            let mut column = vec![f64::NAN; table.rows()];
            rows.iter().zip(values).for_each(|(&row, &value)| column[row] = value);
            report.unlabelled.iter().for_each(|&point| column[rows[point]] = f64::NAN);
            column
        };
        let labels = column(&Vec::from_iter(report.labels.iter().map(|&label| label as f64)));
        let confidence = column(&report.confidence);
        let embedding =
            embedding.map(|u| Vec::from_iter(u.as_slice().chunks_exact(u.nrows()).map(column)));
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
                embedding.as_deref(),
                (holds == Holds::Edges).then(node_names),
                doubtful_label,
            )?);
        }
        let names = Vec::from_iter(report.clusters.iter().map(|profile| profile.name.clone()));
        let mut added = self.extras.columns(labels, &confidence, &names);
        let axes = (1..).zip(embedding.into_iter().flatten());
        added.extend(axes.map(|(axis, values)| Added::new(format!("embedding_{axis}"), values)));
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

    fn solve(&self, data: Data) -> Result<Solved, Failure> {
        work::run(self.threads, |show| {
            let mut clusterer = Clusterer::with_progress(data, &self.options, show)?;
            Ok(Solved {
                report: clusterer.finish_with_progress(show)?,
                embedding: self.embedding.then(|| clusterer.embedding()),
                model: self.save_model.as_ref().map(|_| clusterer.model(None)).transpose()?,
            })
        })
    }
}

/// The report, and what else the flags ask for.
struct Solved {
    report: Report,
    embedding: Option<Matrix>,
    model: Option<ClusterModel>,
}
