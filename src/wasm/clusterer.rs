//! The class `Clusterer`, which runs a clustering one iteration at a time.

use js_sys::{Uint16Array, Uint32Array};
use wasm_bindgen::prelude::*;

use super::arguments::{self, ClusterOptions, OnProgress};
use super::corrections::{self, GivenCorrections};
use super::error::CodedError;
use super::results::{self, to_js};
use crate::clustering::views::Playback;
use crate::runtime::progress::Progress;
use crate::{Error, clustering};

/// A clustering that the caller drives step by step. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Clusterer(pub(super) Playback);

impl Clusterer {
    pub(super) fn from_data(
        data: clustering::Data,
        options: &clustering::Options,
        on_progress: Option<OnProgress>,
    ) -> Result<Self, CodedError> {
        let progress = &mut arguments::progress(on_progress);
        Ok(Self(Playback::new(clustering::Clusterer::with_progress(data, options, progress)?)))
    }
}

#[wasm_bindgen]
impl Clusterer {
    /// Starts again with other options. The graph and the start are reused if the new options allow
    /// it, and a random start then resumes from the end of its `graph` phase. After an error, the
    /// run is unchanged.
    pub fn restart(
        &mut self,
        options: Option<ClusterOptions>,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<(), CodedError> {
        Ok(self.0.restart(&arguments::options(options)?, &mut arguments::progress(on_progress))?)
    }

    /// Takes one iteration, or returns `undefined` if the run has ended.
    #[wasm_bindgen(unchecked_return_type = "TraceEntry | undefined")]
    pub fn step(&mut self) -> Result<JsValue, CodedError> {
        self.0.step()?.map_or(Ok(JsValue::UNDEFINED), |entry| to_js(&entry))
    }

    /// Does one part of the work that the option `stability` does at once, and returns the share
    /// that is done. Once that is 1, reports have each cluster's stability, until the graph changes.
    #[wasm_bindgen(js_name = measureStabilityStep)]
    pub fn measure_stability_step(&mut self) -> Result<f64, CodedError> {
        Ok(self.0.clusterer.measure_stability_step()?)
    }

    /// Why the run ended, once it has.
    #[wasm_bindgen(js_name = stopReason, unchecked_return_type = "StopReason | undefined")]
    pub fn stop_reason(&self) -> Result<JsValue, CodedError> {
        self.0.clusterer.stop_reason().map_or(Ok(JsValue::UNDEFINED), |reason| to_js(&reason))
    }

    /// The settings in force, the graph and its spectrum.
    #[wasm_bindgen(unchecked_return_type = "Setup")]
    pub fn setup(&self) -> Result<JsValue, CodedError> {
        to_js(&self.0.clusterer.setup())
    }

    /// One entry for the starting point, and one for each iteration so far.
    #[wasm_bindgen(unchecked_return_type = "TraceEntry[]")]
    pub fn trace(&self) -> Result<JsValue, CodedError> {
        to_js(&self.0.clusterer.trace())
    }

    /// The clusters at the latest iterate, and all that is known about them. With `corrections`, `k`,
    /// the labels, the confidence, the profiles, the quality, the modularity and the scores follow those.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self, corrections: Option<GivenCorrections>) -> Result<JsValue, CodedError> {
        to_js(&match corrections::convert(corrections)? {
            Some(corrections) => self.0.clusterer.corrected_report(&corrections)?,
            None => self.0.clusterer.report(),
        })
    }

    /// The iterations that `frame` can show. A long run keeps only some, and fewer of the later ones.
    #[wasm_bindgen(js_name = keptIterations)]
    pub fn kept_iterations(&self) -> Uint32Array {
        results::indices(self.0.kept_iterations())
    }

    /// The frame of the last kept iteration at or before `n`. Without `n`, the latest frame.
    #[wasm_bindgen(unchecked_return_type = "Frame")]
    pub fn frame(&self, n: Option<f64>) -> Result<JsValue, CodedError> {
        let frame = self.0.frame(iteration(n)?);
        to_js(&results::Frame {
            n: frame.iteration,
            labels: results::labels(&frame.labels),
            embedding: frame.embedding.as_slice().into(),
            moved: frame.moved,
            trace_term: frame.trace_term,
            penalty_term: frame.penalty_term,
            scores: frame.scores,
        })
    }

    /// Each row's cluster under plain spectral clustering. The clusters' numbers can change until
    /// the `graph` phase of a random start has ended, or until a run from a cold start has ended.
    #[wasm_bindgen(js_name = plainLabels)]
    pub fn plain_labels(&self) -> Uint16Array {
        results::labels(&self.0.plain_labels())
    }

    /// For each row, the position of its node in a frame's embedding. Identical rows share a node.
    #[wasm_bindgen(js_name = solvedIndex)]
    pub fn solved_index(&self) -> Uint32Array {
        results::indices(self.0.embedding_rows())
    }

    /// The graph's edges, as a flat list of pairs of row indices.
    pub fn edges(&self) -> Uint32Array {
        results::indices(self.0.edges())
    }

    /// The best three values of k, and the score of each k that was tried, even if k was given.
    #[wasm_bindgen(unchecked_return_type = "Evidence")]
    pub fn suggest(
        &self,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<JsValue, CodedError> {
        to_js(&self.0.evidence_for_k(&mut Progress(&mut arguments::progress(on_progress)))?)
    }

    /// Replaces the final clusters with `labels`, one for each row, so that a stored result can be
    /// shown unchanged. The labels apply to the report and the last frame of the finished run,
    /// until the next `restart`.
    pub fn adopt(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[] | Uint16Array")] labels: JsValue,
    ) -> Result<(), CodedError> {
        let labels: Vec<u32> = serde_wasm_bindgen::from_value(labels)?;
        Ok(self.0.adopt(&Vec::from_iter(labels.into_iter().map(|label| label as usize)))?)
    }

    /// Compares the report's clusters, or the corrected ones, with `classes`, one for each row.
    /// Throws if all are missing.
    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(string | number | null | undefined)[]")]
        classes: JsValue,
        corrections: Option<GivenCorrections>,
    ) -> Result<JsValue, CodedError> {
        let classes = arguments::texts(serde_wasm_bindgen::from_value(classes)?);
        let (scores, confusion) =
            self.0.compare(classes, corrections::convert(corrections)?.as_ref())?;
        to_js(&results::Comparison { scores, confusion })
    }

    /// The report's clusters, or the corrected ones, against the features that differ most between them.
    #[wasm_bindgen(js_name = heatMap, unchecked_return_type = "HeatMap")]
    pub fn heat_map(&self, corrections: Option<GivenCorrections>) -> Result<JsValue, CodedError> {
        to_js(&self.0.heat_map(corrections::convert(corrections)?.as_ref())?)
    }

    /// A 2D layout of the graph, as x and y for each row in turn. Neighbours lie together, but larger
    /// distances mean little. The same seed gives the same map.
    #[wasm_bindgen(js_name = neighbourMap)]
    pub fn neighbour_map(
        &self,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Vec<f32>, CodedError> {
        Ok(self.0.neighbour_map(&mut Progress(&mut arguments::progress(on_progress)))?)
    }

    /// Runs k-means on the scaled points, without a graph, as a baseline for comparison.
    #[wasm_bindgen(unchecked_return_type = "KMeans")]
    pub fn kmeans(&self) -> Result<JsValue, CodedError> {
        let (labels, scores) = self.0.kmeans();
        to_js(&results::KMeans { labels: results::labels(&labels), scores })
    }

    /// The points' two leading principal components. If the input is a graph, the rows of its
    /// eigenvectors serve as the points.
    #[wasm_bindgen(unchecked_return_type = "Projection")]
    pub fn projection(&self) -> Result<JsValue, CodedError> {
        let (points, explained) = self.0.projection()?;
        to_js(&results::Projection { points: points.as_slice().into(), explained })
    }

    /// Two directions of k entries each, one after the other, on which to project a frame's embedding.
    #[wasm_bindgen(js_name = embeddingAxes)]
    pub fn embedding_axes(&self) -> Result<Vec<f64>, CodedError> {
        Ok(self.0.embedding_axes()?.data.into())
    }

    /// UUᵀ at iteration `n`, as a picture of at most `size` × `size`.
    #[wasm_bindgen(unchecked_return_type = "Blocks")]
    pub fn blocks(&self, n: Option<f64>, size: f64) -> Result<JsValue, CodedError> {
        let (picture, order) = self.0.blocks(iteration(n)?, arguments::count("size", size)?);
        let values = picture.map(|value| value as f32).as_slice().into();
        to_js(&results::Blocks { size: picture.nrows(), values, order: results::indices(order) })
    }

    /// The current penalty, and its envelope at `mu`, for each of the `entries`.
    #[wasm_bindgen(js_name = penaltyCurve, unchecked_return_type = "PenaltyCurve")]
    pub fn penalty_curve(&self, mu: f64, entries: &[f64]) -> Result<JsValue, CodedError> {
        let (penalty, envelope) = self.0.penalty_curve(mu, entries)?;
        let (penalty, envelope) = (penalty.as_slice().into(), envelope.as_slice().into());
        to_js(&results::PenaltyCurve { penalty, envelope })
    }

    /// A histogram of the entries of UUᵀ at iteration `n`. Only the page uses it, so the package's
    /// type declarations leave it out.
    #[wasm_bindgen(js_name = _entryShares, skip_typescript)]
    pub fn entry_shares(&self, n: usize, low: f64, high: f64, bins: u8) -> Vec<f64> {
        self.0.entry_shares(n, [low, high], bins.into())
    }
}

fn iteration(n: Option<f64>) -> Result<usize, Error> {
    arguments::count("n", n.unwrap_or(f64::INFINITY))
}
