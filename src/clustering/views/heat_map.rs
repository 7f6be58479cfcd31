//! The clusters against the features that differ most between them.

use serde::Serialize;

use super::Playback;
use crate::Result;
use crate::clustering::report::profile::Contrast;
use crate::clustering::{Corrections, Labelling};
use crate::linear::order;

const MOST_FEATURES: usize = 40;

/// The report's clusters against the features that differ most between them.
#[derive(Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
pub struct HeatMap {
    /// At most 40, the most distinctive first.
    features: Vec<HeatFeature>,
    /// For each cluster, its mean of each of those, in the feature's own unit.
    means: Vec<Vec<f64>>,
    /// How far each mean lies from the table's, in standard deviations, with long tails compressed.
    effects: Vec<Vec<f64>>,
    /// How many of the cluster's cells are gaps, which each mean leaves out.
    gaps: Vec<Vec<usize>>,
    /// How many features vary at all.
    total: usize,
}

/// A feature of the heat map.
#[derive(Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct HeatFeature {
    /// Its position, from 0.
    index: usize,
    name: String,
    /// The table's column from which the feature came.
    column: String,
    /// The value of that column for which the feature is 1, if it stands for one value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    level: Option<String>,
    /// The mean of all rows.
    overall_mean: f64,
    /// Whether it stands for a category, so that its means are shares.
    categorical: bool,
    /// Each cluster's mean as it should be shown, for a date, a duration or a value that wraps round.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    mean_texts: Option<Vec<String>>,
    /// The mean of all rows in the same form.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    overall_mean_text: Option<String>,
}

impl Playback {
    pub fn heat_map(&self, corrections: Option<&Corrections>) -> Result<HeatMap> {
        let (data, Labelling { labels, k }) =
            (&self.clusterer.data, self.clusterer.labelling(corrections)?);
        let named = Contrast::of_each(data, &labels, k).filter(|_| !data.are_coordinates());
        let mut contrasts: Vec<_> = named.map(|(contrast, _)| contrast).collect();
        let total = contrasts.len();
        order::sort_by(&mut contrasts, |contrast| {
            -contrast.clusters.iter().map(|of| of.score * of.score * of.count as f64).sum::<f64>()
        });
        contrasts.truncate(MOST_FEATURES);
        let table = |cell: fn(&Contrast, usize) -> f64| {
            let row = |cluster| contrasts.iter().map(|contrast| cell(contrast, cluster)).collect();
            (0..k).map(row).collect()
        };
        let feature = |contrast: &Contrast| HeatFeature {
            index: contrast.index,
            name: contrast.name.clone(),
            column: contrast.column.clone(),
            level: contrast.level.clone(),
            overall_mean: contrast.overall_mean,
            categorical: contrast.is_categorical,
            mean_texts: (0..k).map(|cluster| contrast.mean_text(Some(cluster))).collect(),
            overall_mean_text: contrast.mean_text(None),
        };
        let gaps = |cluster: usize| contrasts.iter().map(|of| of.clusters[cluster].gaps).collect();
        Ok(HeatMap {
            features: contrasts.iter().map(feature).collect(),
            means: table(Contrast::mean),
            effects: table(Contrast::consistent_score),
            gaps: (0..k).map(gaps).collect(),
            total,
        })
    }
}
