//! Places new rows in the clusters of a finished run.
//!
//! A new row goes through the run's encoding, scaling and projection. Its nearest fitted rows then
//! vote on its cluster. A vote needs only the fitted rows' labels, so it serves corrected clusters too.

mod file;
mod notes;
mod outliers;
mod rows;
mod vote;

pub use rows::NewRows;

use serde::{Deserialize, Serialize};

use super::data::Source;
use super::graph::neighbours::Index;
use super::report::profile::profiles;
use super::space::FittedSpace;
use super::{Clusterer, Corrections, Data};
use crate::dataset::Encoder;
use crate::linear::cloud::sizes;
use crate::runtime::parallel;
use crate::runtime::progress::{self, OnProgress, Progress};
use crate::{Error, Matrix, Note, Result};
use outliers::OutlierRule;
use vote::{Vote, Voters};

/// The number of new rows in one task for a thread.
const ROWS_PER_TASK: usize = 256;
/// The number of tasks between two progress reports.
const TASKS_PER_REPORT: usize = 16;

/// The clusters of a finished run, in a form that places new rows and can be saved.
///
/// It holds the features of every row that was clustered.
///
/// ```
/// use varsmooth::clustering::{ClusterModel, Clusterer, Data, Options};
/// use varsmooth::table::{ReadOptions, Table};
///
/// let line = |row| format!("{},{}\n", 20 + row % 7 + row / 20 * 40, 30 + row % 5);
/// let file = format!("age,visits\n{}", String::from_iter((0..40).map(line)));
/// let table = Table::read(file.as_bytes(), &ReadOptions::default())?;
/// let mut options = Options::default();
/// options.k = Some(2);
/// let data = Data::from_dataset(table.dataset(None)?.dataset)?;
/// let mut clusterer = Clusterer::new(data, &options)?;
/// clusterer.finish()?;
/// let saved = clusterer.model(None)?.to_bytes();
///
/// let model = ClusterModel::read(&saved)?;
/// let new = model.read_table(b"visits,age\n31,64\n33,22\n", &ReadOptions::default())?;
/// assert_eq!(model.place(&new)?.labels, [1, 0]);
/// # Ok::<(), varsmooth::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClusterModel {
    fitted: Fitted,
    voters: Voters,
}

/// All that a model's file holds.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Fitted {
    /// The name of each cluster.
    names: Vec<String>,
    /// The name of each feature. It is empty for points whose features had no distinct names.
    feature_names: Vec<String>,
    /// Turns a table's rows into features. Points that were given as a matrix have none.
    encoder: Option<Encoder>,
    space: FittedSpace,
    vote: Vote,
    outlier_rule: OutlierRule,
    /// The cluster of each fitted row.
    labels: Vec<usize>,
    /// Each fitted row's confidence, before outliers are considered.
    confidence: Vec<f64>,
    /// The features of each fitted row, with gaps filled.
    #[serde(with = "crate::linear::stored_rows")]
    rows: Matrix,
}

/// Where a [`ClusterModel`] has placed new rows.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The cluster of each row, under the model's numbers.
    pub labels: Vec<usize>,
    /// For each row, from 0 to 1, on the scale of [`Report::confidence`](super::Report::confidence).
    /// It is lower where the nearest fitted rows disagree or lie far away, and where the row has gaps.
    pub confidence: Vec<f64>,
    /// The positions of the rows that are unlike any fitted row. They have the label of the nearest
    /// cluster, with a confidence of 0.
    pub outliers: Vec<usize>,
    /// For each row, the three nearest fitted rows of its cluster, with weights that sum to 1. The
    /// weighted mean of their positions puts the row into any picture of the fitted rows.
    pub neighbours: Vec<[(usize, f64); 3]>,
    /// What the user should know, such as unseen categories, or that the data has drifted.
    pub notes: Vec<Note>,
}

impl Clusterer {
    /// A model that places new rows in the current clusters, or in the corrected ones.
    ///
    /// # Errors
    ///
    /// [`Error::NoPoints`] for a network, an affinity or distances. Otherwise the same as for
    /// [`corrected_report`](Self::corrected_report).
    pub fn model(&self, corrections: Option<&Corrections>) -> Result<ClusterModel> {
        let (rows, space) = self.fitted_points()?;
        let (data, labelling) = (&self.data, self.labelling(corrections)?);
        let (labels, k) = (labelling.labels, labelling.k);
        let mut clusters = profiles(data, &labels, &[], k);
        corrections.inspect(|corrections| corrections.rename(&mut clusters));

        let (nodes, node_labels) = (&self.model.nodes, self.commonest_of_nodes(&labels));
        let fitted = Fitted {
            names: clusters.into_iter().map(|profile| profile.name).collect(),
            feature_names: rows::feature_names(data),
            encoder: data.encoder.as_deref().cloned(),
            vote: Vote::fit(&space.apply(&rows.select_rows(&nodes.rows)), &node_labels, k),
            outlier_rule: OutlierRule::fit(self, rows, space, (&node_labels, k)),
            space: space.clone(),
            confidence: self.corrected_confidence(&labels),
            labels,
            rows: rows.clone(),
        };
        Ok(ClusterModel::new(fitted))
    }

    /// The rows' features and the space that was fitted to them, unless the input has no features.
    pub(crate) fn fitted_points(&self) -> Result<(&Matrix, &FittedSpace)> {
        let rows = self.data.placeable_rows()?;
        Ok((rows, &self.model.points.as_ref().expect("points are given a space").space))
    }
}

impl Data {
    /// Fails with [`Error::NoPoints`] unless a clustering of this data can give a [`ClusterModel`].
    pub fn check_can_place(&self) -> Result<()> {
        self.placeable_rows().map(drop)
    }

    fn placeable_rows(&self) -> Result<&Matrix> {
        match &self.source {
            _ if self.are_coordinates() => Err(Error::NoPoints { input: "a matrix of distances" }),
            Source::Points(rows) => Ok(rows),
            Source::Graph(_) => Err(Error::NoPoints { input: "a network or an affinity matrix" }),
        }
    }
}

impl ClusterModel {
    fn new(fitted: Fitted) -> Self {
        let points = fitted.vote.project(fitted.space.apply(&fitted.rows));
        Self { voters: Voters::new(&points, &fitted.labels, &fitted.confidence), fitted }
    }

    /// The name of each cluster.
    pub fn names(&self) -> &[String] {
        &self.fitted.names
    }

    /// How many fitted rows each cluster has.
    pub fn sizes(&self) -> Vec<usize> {
        sizes(&self.fitted.labels, self.fitted.names.len())
    }

    /// The cluster of each fitted row.
    pub fn labels(&self) -> &[usize] {
        &self.fitted.labels
    }

    /// Places each of the `rows`, a [`Table`](crate::table::Table) or a [`Matrix`], in a cluster. The
    /// model does not change, and no row's result depends on the other new rows.
    ///
    /// # Errors
    ///
    /// If a table lacks one of the [`columns`](Self::columns), or if a matrix has the wrong width or
    /// a value that is not finite.
    pub fn place<'a>(&self, rows: impl Into<NewRows<'a>>) -> Result<Placement> {
        self.place_with_progress(rows, &mut progress::ignore)
    }

    /// Like [`place`](Self::place), with reports of progress that can cancel it.
    pub fn place_with_progress<'a>(
        &self,
        rows: impl Into<NewRows<'a>>,
        on_progress: &mut OnProgress,
    ) -> Result<Placement> {
        self.place_encoded(self.encode(rows.into())?, &mut Progress(on_progress))
    }

    fn place_encoded(&self, new: rows::Encoded, progress: &mut Progress) -> Result<Placement> {
        let Fitted { space, vote, outlier_rule, rows: fitted_rows, .. } = &self.fitted;
        let index = Index::new(&self.voters.points, vote.neighbours);
        let detector = outlier_rule.detector(fitted_rows, &space.preparation);
        let count = new.points.nrows();
        let place_from = |first: usize| {
            let rows = new.points.rows(first, ROWS_PER_TASK.min(count - first)).into_owned();
            let mut outcomes = Vec::new();
            index.search(&vote.project(space.apply(&rows)), |nearest| {
                outcomes.push(self.voters.decide(nearest));
            });
            let labels = Vec::from_iter(outcomes.iter().map(|outcome| outcome.label));
            outcomes.into_iter().zip(detector.typicality(&rows, &labels))
        };
        let mut placement = Placement::default();
        for done in (0..count).step_by(ROWS_PER_TASK * TASKS_PER_REPORT) {
            progress.report("placing new rows", done, count)?;
            let tasks = (count - done).div_ceil(ROWS_PER_TASK).min(TASKS_PER_REPORT);
            let placed = parallel::each(tasks, |task| place_from(done + task * ROWS_PER_TASK));
            for (row, (outcome, typicality)) in (done..).zip(placed.into_iter().flatten()) {
                let familiarity = typicality * new.known_shares[row];
                placement.labels.push(outcome.label);
                placement.confidence.push(outcome.confidence * familiarity);
                placement.neighbours.push(outcome.neighbours);
                placement.outliers.extend((familiarity == 0.0).then_some(row));
            }
        }
        placement.notes = new.notes;
        let outliers = placement.outliers.len();
        placement.notes.extend(notes::on_outliers(outliers, count, outlier_rule.fitted_share));
        Ok(placement)
    }
}
