//! The stepping class.

use js_sys::{Uint16Array, Uint32Array};
use wasm_bindgen::prelude::*;

use super::arguments::{self, ClusterOptions, OnProgress};
use super::error::CodedError;
use super::results::{self, to_js};
use crate::clustering::views::Playback;
use crate::runtime::progress::Progress;
use crate::{Error, clustering};

/// A clustering that the caller drives step by step. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Clusterer(Playback);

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
    /// Builds the graph, finds the start, and chooses whatever the options leave open. If
    /// `onProgress` throws, the work is cancelled.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Points")] points: &JsValue,
        options: Option<ClusterOptions>,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Self, CodedError> {
        let (data, options) = arguments::data_and_options(points, options)?;
        Self::from_data(data, &options, on_progress)
    }

    /// Starts again with other options. The graph and the start are reused if they allow it, and a
    /// random start goes on from the end of its first phase. After an error, the run is as it was.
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

    /// The start, and every iteration so far.
    #[wasm_bindgen(unchecked_return_type = "TraceEntry[]")]
    pub fn trace(&self) -> Result<JsValue, CodedError> {
        to_js(&self.0.clusterer.trace())
    }

    /// The clusters at the latest iterate, and all that is known about them.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> Result<JsValue, CodedError> {
        to_js(&self.0.clusterer.report())
    }

    /// The iterations that `frame` can show. A long run is thinned, the later part most.
    #[wasm_bindgen(js_name = keptIterations)]
    pub fn kept_iterations(&self) -> Uint32Array {
        results::indices(self.0.kept_iterations())
    }

    /// The kept iteration at or before `n`; by default the latest.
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

    /// Each row's cluster under plain spectral clustering. From a random start, the numbers are
    /// final once the first phase has ended, and from a cold one once the run has.
    #[wasm_bindgen(js_name = plainLabels)]
    pub fn plain_labels(&self) -> Uint16Array {
        results::labels(&self.0.plain_labels())
    }

    /// For each row, the position of its node in a frame's embedding. Identical rows share a node.
    #[wasm_bindgen(js_name = solvedIndex)]
    pub fn solved_index(&self) -> Uint32Array {
        results::indices(self.0.embedding_rows())
    }

    /// The two rows of each edge of the graph in turn.
    pub fn edges(&self) -> Uint32Array {
        results::indices(self.0.edges())
    }

    /// The best three values of k and the score of each that was tried, whether or not one was given.
    #[wasm_bindgen(unchecked_return_type = "Evidence")]
    pub fn suggest(
        &self,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<JsValue, CodedError> {
        to_js(&self.0.evidence_for_k(&mut Progress(&mut arguments::progress(on_progress)))?)
    }

    /// Makes these labels, one for each row, the clusters of this run once it has ended: in the
    /// report and in the last frame, until the next `restart`. Stored results then open unchanged.
    pub fn adopt(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number[] | Uint16Array")] labels: JsValue,
    ) -> Result<(), CodedError> {
        let labels: Vec<u32> = serde_wasm_bindgen::from_value(labels)?;
        Ok(self.0.adopt(&Vec::from_iter(labels.into_iter().map(|label| label as usize)))?)
    }

    /// The report's clusters against any classes, one for each row. Throws if all are gaps.
    #[wasm_bindgen(unchecked_return_type = "Comparison")]
    pub fn compare(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(string | number | null | undefined)[]")]
        classes: JsValue,
    ) -> Result<JsValue, CodedError> {
        let classes = arguments::texts(serde_wasm_bindgen::from_value(classes)?);
        let (scores, confusion) = self.0.compare(classes)?;
        to_js(&results::Comparison { scores, confusion })
    }

    /// The report's clusters against the features that differ most between them.
    #[wasm_bindgen(js_name = heatMap, unchecked_return_type = "HeatMap")]
    pub fn heat_map(&self) -> Result<JsValue, CodedError> {
        to_js(&self.0.heat_map())
    }

    /// The graph in a plane, as x and y for each row in turn. Neighbours lie together, but larger
    /// distances mean little. The same seed gives the same map.
    #[wasm_bindgen(js_name = neighbourMap)]
    pub fn neighbour_map(
        &self,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Vec<f32>, CodedError> {
        Ok(self.0.neighbour_map(&mut Progress(&mut arguments::progress(on_progress)))?)
    }

    /// k-means on the scaled points themselves, for comparison.
    #[wasm_bindgen(unchecked_return_type = "KMeans")]
    pub fn kmeans(&self) -> Result<JsValue, CodedError> {
        let (labels, scores) = self.0.kmeans();
        to_js(&results::KMeans { labels: results::labels(&labels), scores })
    }

    /// The points in a plane. For a user's own graph, its eigenvectors stand in for points.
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
}

fn iteration(n: Option<f64>) -> Result<usize, Error> {
    arguments::count("n", n.unwrap_or(f64::INFINITY))
}
