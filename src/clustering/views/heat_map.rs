//! The clusters against the features that differ most between them.

use serde::Serialize;

use super::Playback;
use crate::clustering::report::profile::Contrast;
use crate::linear::cloud::sizes;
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
    /// The mean of all rows.
    overall_mean: f64,
    /// Whether it stands for a category, so that its means are shares.
    categorical: bool,
}

impl Playback {
    pub fn heat_map(&self) -> HeatMap {
        let (data, k, labels) =
            (&self.clusterer.data, self.clusterer.model.k, self.report_labels());
        let sizes = sizes(&labels, k);
        let named = Contrast::of_each(data, &labels, &sizes).filter(|_| !data.are_coordinates());
        let mut contrasts: Vec<_> =
            named.map(|contrast| Contrast { scores: Vec::new(), ..contrast }).collect();
        let total = contrasts.len();
        order::sort_by(&mut contrasts, |contrast| {
            let between = contrast.leanings.iter().zip(&sizes);
            -between.map(|(leaning, &size)| leaning * leaning * size as f64).sum::<f64>()
        });
        contrasts.truncate(MOST_FEATURES);
        let table = |cell: fn(&Contrast, usize) -> f64| {
            let row = |cluster| contrasts.iter().map(|contrast| cell(contrast, cluster)).collect();
            (0..k).map(row).collect()
        };
        let feature = |&Contrast { index, overall_mean, .. }| HeatFeature {
            index,
            name: data.features[index].name.clone(),
            overall_mean,
            categorical: data.features[index].category().is_some(),
        };
        HeatMap {
            features: contrasts.iter().map(feature).collect(),
            means: table(Contrast::mean),
            effects: table(Contrast::agreed_leaning),
            total,
        }
    }
}
