//! The object that `--json` prints.

use serde::Serialize;
use serde_json::{Map, Value};
use varsmooth::clustering::Report;

/// A report with one label and one confidence for each row of the table, not for each point.
///
/// For speed, those two long lists are serialised directly. Only the `rest` of the report, which is
/// short, is converted to a [`Value`].
#[derive(Serialize)]
pub struct Json<'a> {
    #[serde(flatten)]
    rest: Map<String, Value>,
    labels: Vec<Option<usize>>,
    confidence: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    embedding: Option<Vec<Option<Vec<f64>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Vec<&'a str>>,
    /// The column that `scores` compares with, if it may hold some other trait than the classes.
    #[serde(rename = "doubtfulLabel", skip_serializing_if = "Option::is_none")]
    doubtful_label: Option<String>,
}

impl<'a> Json<'a> {
    /// A row that was left out has NaN in `labels` and `confidence`. The `embedding` is given column
    /// by column.
    pub fn new(
        mut report: Report,
        labels: &[f64],
        confidence: Vec<f64>,
        embedding: Option<&[Vec<f64>]>,
        nodes: Option<Vec<&'a str>>,
        doubtful_label: Option<String>,
    ) -> serde_json::Result<Self> {
        (report.labels, report.confidence) = (Vec::new(), Vec::new());
        let mut rest: Map<_, _> = serde_json::from_value(serde_json::to_value(report)?)?;
        rest.retain(|name, _| name != "labels" && name != "confidence");
        let embedding = embedding.map(|columns| {
            let point = |row: usize| columns.iter().map(|column| column[row]).collect();
            (0..labels.len()).map(|row| (!labels[row].is_nan()).then(|| point(row))).collect()
        });
        let labels = labels.iter().map(|&label| (!label.is_nan()).then_some(label as usize));
        Ok(Self { rest, labels: labels.collect(), confidence, embedding, nodes, doubtful_label })
    }
}
