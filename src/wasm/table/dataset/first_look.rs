//! Starts a clustering that shows a large table on the way. Only the page uses it, so the package's
//! type declarations leave it out.

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::Dataset;
use crate::clustering::Data;
use crate::clustering::views::Playback;
use crate::clustering::views::first_look::FirstLook;
use crate::wasm::arguments::{self, ClusterOptions, OnProgress};
use crate::wasm::clusterer::Clusterer;
use crate::wasm::error::CodedError;
use crate::wasm::results::{self, Projection, to_js};

#[wasm_bindgen]
impl Dataset {
    /// Like `clusterer`. On a large table, it calls `onPoints` with a projection, and then
    /// `onClusters` with a first estimate of the labels.
    #[wasm_bindgen(js_name = _clustererWithFirstLook, skip_typescript)]
    pub fn clusterer_with_first_look(
        &self,
        options: Option<ClusterOptions>,
        on_progress: Option<OnProgress>,
        on_points: &Function,
        on_clusters: &Function,
    ) -> Result<Clusterer, CodedError> {
        let show = &mut |look| {
            let (callback, value) = match look {
                FirstLook::Points(points, explained) => {
                    (on_points, to_js(&Projection { points: points.as_slice().into(), explained }))
                }
                FirstLook::Clusters(labels) => (on_clusters, Ok(results::labels(&labels).into())),
            };
            // The run does not depend on its first look, so it goes on if that cannot be shown.
            drop(value.map(|value| callback.call1(&JsValue::NULL, &value)));
        };
        let (options, progress) =
            (arguments::options(options)?, &mut arguments::progress(on_progress));
        let data = Data::from_dataset(self.data.dataset.clone())?;
        Ok(Clusterer(Playback::with_first_look(data, &options, show, progress)?))
    }
}
