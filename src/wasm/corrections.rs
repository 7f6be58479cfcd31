//! Corrected clusters and selections of rows, for JavaScript.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::arguments::{self, ClusterOptions, OnProgress};
use super::clusterer::Clusterer;
use super::error::CodedError;
use super::options::{names, read, shown};
use super::results::to_js;
use crate::{Error, clustering};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Corrections")]
    pub type GivenCorrections;

    #[wasm_bindgen(typescript_type = "number[] | Uint32Array")]
    pub type Rows;
}

/// Labels and names that take the place of a run's own, after clusters were split or merged or rows
/// were moved.
#[derive(Default, Deserialize, Serialize, tsify::Tsify)]
struct Corrections {
    /// The cluster of each row. Every number from 0 to the largest must be used, and none is changed.
    /// A network's unlabelled nodes stay unlabelled, whatever they have here.
    #[tsify(type = "number[] | Uint16Array")]
    labels: Option<Vec<u32>>,
    /// The name of each cluster. A cluster whose name is blank or absent is named from its profile.
    #[tsify(type = "(string | null | undefined)[]", optional)]
    names: Option<Vec<Option<String>>>,
}

pub fn convert(
    given: Option<GivenCorrections>,
) -> Result<Option<clustering::Corrections>, CodedError> {
    let Some(given) = given else { return Ok(None) };
    let Corrections { labels, names } = read(Some(&given), &names::<Corrections>()?)?;
    let labels = labels.into_iter().flatten().map(|label| label as usize).collect();
    Ok(Some(clustering::Corrections { labels, names: names.unwrap_or_default() }))
}

fn row_list(rows: Rows) -> Result<Vec<usize>, Error> {
    let list: Vec<u32> = serde_wasm_bindgen::from_value(rows.clone())
        .map_err(|_| Error::invalid("rows", shown(&rows), "a list of positions, counted from 0"))?;
    Ok(list.into_iter().map(|row| row as usize).collect())
}

#[wasm_bindgen]
impl Clusterer {
    /// Describes any selection of rows against the whole table, as a report describes a cluster.
    #[wasm_bindgen(unchecked_return_type = "Profile")]
    pub fn profile(&self, rows: Rows) -> Result<JsValue, CodedError> {
        to_js(&self.0.clusterer.profile(&row_list(rows)?)?)
    }

    /// Starts a clustering of these rows alone, with its own scaling, graph, k and verdict. That
    /// splits a cluster. Row i of the new clustering is `rows[i]`.
    pub fn part(
        &self,
        rows: Rows,
        options: Option<ClusterOptions>,
        #[wasm_bindgen(js_name = onProgress)] on_progress: Option<OnProgress>,
    ) -> Result<Clusterer, CodedError> {
        let data = self.0.clusterer.part(&row_list(rows)?)?;
        Self::from_data(data, &arguments::options(options)?, on_progress)
    }
}
