//! What pictures of a run need: its past iterates, and projections of the data.

#[cfg(feature = "table")]
pub mod first_look;
mod heat_map;
mod history;
#[cfg(feature = "table")]
mod layout;
mod neighbour_map;
#[cfg(feature = "table")]
pub mod network;
mod pictures;
#[cfg(test)]
mod tests;
mod tracking;

use crate::clustering::assign::kmeans::KMeans;
use crate::clustering::assign::numbering::aligned;
use crate::clustering::classes::Classes;
use crate::clustering::model::Model;
use crate::clustering::select::Evidence;
use crate::clustering::{
    Clusterer, Confusion, Corrections, Labelling, OnProgress, Options, Phase, Scores, Start,
    TraceEntry,
};
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;
use crate::{Error, Matrix, Result};
use history::{History, Iterate};

/// A clustering that remembers its iterates.
pub struct Playback {
    pub clusterer: Clusterer,
    history: History,
    /// Stored clusters of the nodes, which replace the solver's when the run ends.
    adopted: Option<Vec<usize>>,
}

/// One iterate, ready to draw.
pub struct Frame {
    pub iteration: usize,
    /// For each row, numbered like the plain clusters.
    pub labels: Vec<usize>,
    /// The unit rows of `U`, one after another.
    pub embedding: Vec<f32>,
    /// How many rows have left their plain spectral cluster.
    pub moved: usize,
    /// `tr(UᵀLU)`
    pub trace_term: f64,
    pub penalty_term: f64,
    pub scores: Option<Scores>,
}

impl Playback {
    pub fn new(clusterer: Clusterer) -> Self {
        let mut playback = Self { clusterer, history: History::default(), adopted: None };
        playback.record();
        playback
    }

    pub fn restart(&mut self, options: &Options, on_progress: &mut OnProgress) -> Result<()> {
        self.clusterer.restart_with_progress(options, on_progress)?;
        self.adopted = None;
        match self.clusterer.run.latest().n {
            0 => {
                self.history = History::default();
                self.record();
            }
            resumed => self.history.rewind(resumed),
        }
        Ok(())
    }

    pub fn step(&mut self) -> Result<Option<TraceEntry>> {
        let entry = self.clusterer.step()?.inspect(|_| self.record());
        self.apply_adopted();
        Ok(entry)
    }

    /// Makes `labels`, one for each row, the clusters of this run once it has ended.
    pub fn adopt(&mut self, labels: &[usize]) -> Result<()> {
        let Model { nodes, plain, k, .. } = &self.clusterer.model;
        if labels.len() != nodes.of_rows.len() {
            let rule = format!("the number of rows, {}", nodes.of_rows.len());
            return Err(Error::invalid("the number of labels", labels.len(), rule));
        }
        if let Some(label) = labels.iter().find(|&label| label >= k) {
            return Err(Error::invalid("a label", label, format!("below k, {k}")));
        }
        let of_nodes: Vec<usize> = nodes.rows.iter().map(|&row| labels[row]).collect();
        if let Some(row) =
            (0..labels.len()).find(|&row| labels[row] != of_nodes[nodes.of_rows[row]])
        {
            let rule = "that of the earlier row with the same values";
            return Err(Error::invalid(format!("the label of row {}", row + 1), labels[row], rule));
        }
        self.adopted = Some(aligned(&of_nodes, plain, *k));
        self.apply_adopted();
        Ok(())
    }

    fn apply_adopted(&mut self) {
        if let Some(labels) = self.adopted.take_if(|_| self.clusterer.stop_reason().is_some()) {
            self.clusterer.node_labels = labels.into();
        }
    }

    fn record(&mut self) {
        let Clusterer { model, run, .. } = &self.clusterer;
        let (TraceEntry { n, phase, .. }, u) = (*run.latest(), run.point());
        let has_random_start = run.task.start == Start::Cold
            || (run.task.start == Start::Random && phase == Phase::Graph);
        let labels = has_random_start.then(|| {
            let before = n.checked_sub(1).and_then(|before| self.history.at(before).labels());
            tracking::follow(&u, before.as_deref(), &model.plain)
        });
        self.history.push(Iterate::new(n, phase, &u, labels));
    }

    pub fn kept_iterations(&self) -> impl Iterator<Item = usize> {
        self.history.iterations()
    }

    /// The kept iterate at or before `iteration`, with its nodes' clusters.
    fn iterate(&self, iteration: usize) -> (usize, Matrix, Vec<usize>) {
        let Clusterer { model, run, .. } = &self.clusterer;
        let kept = self.history.at(iteration);
        let (iteration, u, plain) = (kept.iteration, kept.point(), self.plain());
        let labels = match kept.labels() {
            _ if iteration == run.latest().n && run.stop_reason().is_some() => {
                let reference = kept.labels().unwrap_or(plain);
                match run.task.start {
                    Start::Spectral => self.clusterer.node_labels().to_vec(),
                    _ => aligned(self.clusterer.node_labels(), &reference, model.k),
                }
            }
            Some(labels) => labels,
            None if iteration == 0 => plain,
            // Following the plain clusters is quick, and steady from frame to frame.
            None => KMeans::new(&Cloud::unit_rows(&u), model.k).refine(&plain).labels,
        };
        (iteration, u, labels)
    }

    /// The iterate whose cluster numbers all frames share: the last one before the penalty comes
    /// on, or the latest if there is no such phase.
    fn reference_iterate(&self) -> &Iterate {
        let handover = self.clusterer.run.handover.as_ref();
        self.history.at(handover.map_or(usize::MAX, |handover| handover.iteration))
    }

    /// The nodes' plain clusters, under the numbers that the frames use.
    fn plain(&self) -> Vec<usize> {
        let model = &self.clusterer.model;
        match self.reference_iterate().labels() {
            Some(labels) => aligned(&model.plain, &labels, model.k),
            None => model.plain.clone(),
        }
    }

    pub fn frame(&self, iteration: usize) -> Frame {
        let Clusterer { model, run, .. } = &self.clusterer;
        let (iteration, u, labels) = self.iterate(iteration);
        let (labels, TraceEntry { objective, phase, .. }) =
            (model.nodes.per_row(&labels), run.trace[iteration]);
        let trace_term =
            if phase == Phase::Graph { objective } else { model.spectrum.laplacian().trace(&u) };
        let listed = Cloud::unit_rows(&u).select(&model.nodes.row_order().nodes);
        Frame {
            iteration,
            embedding: listed.points().flatten().map(|&x| x as f32).collect(),
            moved: self.clusterer.moved(&labels, &self.plain_labels()),
            trace_term,
            penalty_term: objective - trace_term,
            scores: self.clusterer.scores(&labels),
            labels,
        }
    }

    pub fn plain_labels(&self) -> Vec<usize> {
        self.clusterer.model.nodes.per_row(&self.plain())
    }

    /// For each row, the place of its node in a frame's embedding.
    pub fn embedding_rows(&self) -> Vec<usize> {
        let nodes = &self.clusterer.model.nodes;
        nodes.per_row(&nodes.row_order().places)
    }

    /// The two rows of each edge in turn.
    pub fn edges(&self) -> impl Iterator<Item = usize> {
        let model = &self.clusterer.model;
        model
            .graph
            .edges()
            .iter()
            .flat_map(|edge| [edge.first(), edge.second()])
            .map(|node| model.nodes.rows[node])
    }

    pub fn evidence_for_k(&self, progress: &mut Progress) -> Result<Evidence> {
        self.clusterer.model.evidence_for_k(&self.clusterer.data, progress)
    }

    /// The report's clusters, or the corrected ones, against any `classes`, one for each row.
    pub fn compare(
        &self,
        classes: impl IntoIterator<Item = Option<String>>,
        corrections: Option<&Corrections>,
    ) -> Result<(Scores, Option<Confusion>)> {
        let Labelling { labels, k } = self.clusterer.labelling(corrections)?;
        let classes = Classes::new(classes, labels.len())?
            .ok_or_else(|| Error::invalid("the number of known classes", 0, "at least 1"))?;
        let confusion = Confusion::new(&classes, &labels, k);
        Ok((Scores::against(&classes, &labels), confusion))
    }
}
