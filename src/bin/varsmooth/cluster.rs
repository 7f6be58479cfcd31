//! `varsmooth cluster`

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::{Value, json};
use varsmooth::Matrix;
use varsmooth::clustering::{Clusterer, Data, Options, Report};
use varsmooth::table::{Added, Features};

use crate::input::Input;
use crate::output::{self, Destination, Failure};
use crate::summary;

#[derive(Args)]
pub struct Cluster {
    #[command(flatten)]
    options: Options,
    /// How many threads to use; the result does not depend on it (default: all cores)
    #[arg(long, value_name = "T")]
    threads: Option<NonZeroUsize>,
    /// Add a confidence column after the cluster column
    #[arg(long)]
    confidence: bool,
    /// Print the whole result as one JSON object
    #[arg(long)]
    json: bool,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Cluster {
    pub fn run(&self) -> Result<(), Failure> {
        self.options.check()?;
        let destination = Destination::new(self.output.as_deref(), &self.input.file)?;
        let table = self.input.read()?;
        let mut features = table.features()?;
        let mut warnings = [table.warnings(), &features.warnings].concat();
        warnings.iter().for_each(|warning| output::note(warning));

        let mut report = self.solve(data(&mut features)?)?;
        report.warnings.iter().for_each(|warning| output::note(warning));
        summary::lines(&report).iter().for_each(|line| output::note(line));

        if self.json {
            warnings.append(&mut report.warnings);
            let mut object = json!(report);
            object["warnings"] = json!(warnings);
            for field in ["labels", "confidence"] {
                object[field] = spread(object[field].take(), &features.rows, table.rows());
            }
            return destination.write_json(&object);
        }
        let labels: Vec<f64> = report.labels.iter().map(|&label| label as f64).collect();
        let mut added = vec![Added::new("cluster", features.spread(&labels, table.rows()))];
        if self.confidence {
            let rounded: Vec<f64> =
                report.confidence.iter().map(|c| (c * 1e3).round() / 1e3).collect();
            added.push(Added::new("confidence", features.spread(&rounded, table.rows())));
        }
        destination.write(|out| table.write_csv(&added, out))
    }

    fn solve(&self, data: Data) -> Result<Report, Failure> {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        // Far more threads than cores would only take time to start.
        let threads = self.threads.map_or(cores, NonZeroUsize::get).min(8 * cores);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        // It is drawn only where standard error is a terminal.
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
            let limit = clusterer.setup().max_iterations;
            while let Some(entry) = clusterer.step()? {
                let _ = show(&format!("iteration {}", entry.n), entry.n as f64 / limit as f64);
            }
            Ok(clusterer.report())
        })
    }
}

/// Takes the numbers out of `features`, which may be large.
fn data(features: &mut Features) -> Result<Data, Failure> {
    let points = Matrix::from_row_slice(
        features.rows.len(),
        features.width,
        &std::mem::take(&mut features.data),
    );
    let data = Data::points(points)?.with_feature_names(features.names.clone());
    Ok(match features.labels.take() {
        Some(labels) => data.with_labels(labels)?,
        None => data,
    })
}

/// One value for each of the table's rows, `null` for those left out.
fn spread(per_point: Value, rows: &[usize], count: usize) -> Value {
    let mut per_row = vec![Value::Null; count];
    for (value, &row) in per_point.as_array().into_iter().flatten().zip(rows) {
        per_row[row] = value.clone();
    }
    Value::Array(per_row)
}
