//! What sets each cluster apart.

use crate::Matrix;
use crate::clustering::space::scaling::mean_and_deviation;
use crate::linear::cloud::sizes;

const MOST_FEATURES: usize = 5;

/// One cluster, described.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Profile {
    /// The number of rows.
    pub size: usize,
    /// Up to five features in which it differs most from the whole table, most of all first.
    pub features: Vec<Distinction>,
}

/// How a cluster differs in one feature.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Distinction {
    /// The feature's position, from 0.
    pub index: usize,
    /// The feature's name.
    pub name: String,
    /// The cluster's mean, in the feature's own unit.
    pub mean: f64,
    /// The mean of all rows.
    pub overall_mean: f64,
    /// The difference of the two, in standard deviations of all rows.
    pub effect: f64,
}

pub fn profiles(
    points: Option<&Matrix>,
    names: &[String],
    labels: &[usize],
    k: usize,
) -> Vec<Profile> {
    let mut profiles: Vec<Profile> =
        sizes(labels, k).into_iter().map(|size| Profile { size, features: Vec::new() }).collect();
    let Some(points) = points else { return profiles };
    for (index, column) in points.as_slice().chunks_exact(labels.len()).enumerate() {
        let (overall_mean, deviation) = mean_and_deviation(column);
        let mut excesses = vec![0.0; k];
        column
            .iter()
            .zip(labels)
            .for_each(|(value, &label)| excesses[label] += value - overall_mean);
        for (profile, excess) in profiles.iter_mut().zip(excesses).filter(|_| deviation > 0.0) {
            let excess = excess / profile.size.max(1) as f64;
            let (mean, effect) = (overall_mean + excess, excess / deviation);
            let rank = profile.features.partition_point(|other| other.effect.abs() >= effect.abs());
            if rank < MOST_FEATURES {
                let name = names.get(index).cloned();
                let name = name.unwrap_or_else(|| format!("feature {}", index + 1));
                profile
                    .features
                    .insert(rank, Distinction { index, name, mean, overall_mean, effect });
                profile.features.truncate(MOST_FEATURES);
            }
        }
    }
    profiles
}
