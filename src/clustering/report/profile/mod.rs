//! What sets each cluster apart, which rows are typical of it, and its name.

mod communities;
mod contrast;
mod cyclic;
mod names;
mod namesakes;
mod shares;
mod terms;
mod two_values;

pub use contrast::Contrast;
pub use shares::Share;

use crate::clustering::data::{Data, Source};
use crate::linear::cloud::sizes;
use namesakes::Differences;

const MOST_FEATURES: usize = 5;
const MOST_TYPICAL: usize = 5;

/// One cluster, described.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Profile {
    /// What sets it apart, in a few words: "high income, low spending". No two clusters share one.
    pub name: String,
    /// The number of rows.
    pub size: usize,
    /// In a graph that the user gave, the share of its members' edge weight that stays inside it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inside: Option<f64>,
    /// How well it comes back when the rows are resampled: its mean Jaccard overlap with the most
    /// similar cluster, over runs on random parts of the rows. From 0.75 it is stable, and under
    /// 0.6 it should not be trusted. Present only if stability was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stability: Option<f64>,
    /// Up to five features in which it differs most from the whole table, most of all first.
    pub features: Vec<Distinction>,
    /// Up to five measured features that are clearly high or low in most of its rows, the clearest
    /// first. A difference that is small, or that comes from a few rows, is left out.
    pub traits: Vec<Distinction>,
    /// Up to five categories with a value that is clearly commoner here than in the whole table,
    /// by the widest margin first. An option of a multiple-choice question and a word of a text
    /// count as such values, so a column can occur more than once.
    pub shares: Vec<Share>,
    /// Up to five of its points, from 0: those nearest to its mean, or in a graph those with the
    /// most edge weight inside it. The most typical comes first.
    pub typical: Vec<usize>,
}

/// How a cluster differs in one feature.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Distinction {
    /// The feature's position, from 0.
    pub index: usize,
    /// The feature's name.
    pub name: String,
    /// The table's column from which the feature came.
    pub column: String,
    /// The value of that column for which the feature is 1, if it stands for one value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<String>,
    /// The cluster's mean, in the feature's own unit, over the cells that have a value.
    pub mean: f64,
    /// How many of the cluster's cells are gaps, which the mean leaves out.
    pub gaps: usize,
    /// The mean of all cells that have a value.
    pub overall_mean: f64,
    /// The difference of the two, in standard deviations of all rows.
    pub effect: f64,
    /// Whether the feature is 1 for one value of a category, or of a column with only two values,
    /// and otherwise 0. Its means are then shares.
    pub categorical: bool,
    /// The mean as it should be shown, for a date, a duration or a value that wraps round. The
    /// `mean` of a date or a duration is in seconds, and that of a wrapping value is circular.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mean_text: Option<String>,
    /// The overall mean in the same form.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub overall_mean_text: Option<String>,
    /// The word that replaces "high" or "low" for such a feature: "early" or "late" for a date,
    /// "short" or "long" for a duration, and "typical" for a value that wraps round.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<String>,
}

/// The few items of highest score so far, the best first.
struct Best<T>(Vec<(f64, T)>);

impl<T> Best<T> {
    fn offer(&mut self, most: usize, score: f64, item: impl FnOnce() -> T) {
        let rank = self.0.partition_point(|(other, _)| *other >= score);
        if rank < most {
            self.0.insert(rank, (score, item()));
            self.0.truncate(most);
        }
    }

    fn for_each_of(k: usize) -> Vec<Self> {
        (0..k).map(|_| Self(Vec::new())).collect()
    }

    fn items(self) -> Vec<T> {
        self.0.into_iter().map(|(_, item)| item).collect()
    }
}

/// The profiles of the `k` clusters. The `unlabelled` rows count in none of them.
pub fn profiles(data: &Data, labels: &[usize], unlabelled: &[usize], k: usize) -> Vec<Profile> {
    let mut labels = labels.to_vec();
    unlabelled.iter().for_each(|&row| labels[row] = k);
    let mut profiles = describe_all(data, &labels, k + usize::from(!unlabelled.is_empty()));
    profiles.truncate(k);
    profiles
}

fn describe_all(data: &Data, labels: &[usize], k: usize) -> Vec<Profile> {
    let sizes = sizes(labels, k);
    // Each row's squared distance from its cluster's mean, and each cluster's mean squared distance
    // from the table's mean, both in standard scores.
    let (mut distances, mut spreads) = (vec![0.0; labels.len()], vec![0.0; k]);
    let mut contrasts = Vec::new();
    for (contrast, scores) in Contrast::of_each(data, labels, k) {
        for ((distance, score), &label) in distances.iter_mut().zip(scores).zip(labels) {
            // A gap counts as one standard deviation, so that a row of gaps is not typical.
            let [own, overall] = [score - contrast.clusters[label].score, score]
                .map(|offset| if offset.is_nan() { 1.0 } else { offset * offset });
            *distance += own;
            spreads[label] += overall / sizes[label] as f64;
        }
        contrasts.push(contrast);
    }
    spreads.iter_mut().for_each(|spread| *spread /= contrasts.len().max(1) as f64);
    if let Source::Graph(graph) = &data.source {
        for edge in
            graph.edges().iter().filter(|edge| labels[edge.first()] == labels[edge.second()])
        {
            distances[edge.first()] -= edge.weight;
            distances[edge.second()] -= edge.weight;
        }
    }
    let mut typical = Best::for_each_of(k);
    for (row, (distance, &label)) in distances.iter().zip(labels).enumerate() {
        typical[label].offer(MOST_TYPICAL, -distance, || row);
    }

    let mut coded = Vec::new();
    if data.are_coordinates() {
        contrasts.clear();
    } else if contrasts.iter().any(|contrast| contrast.is_categorical) {
        coded = two_values::categories(data);
    }
    let mut shares =
        shares::shares(&Vec::from_iter(data.categories.iter().chain(&coded)), labels, &sizes);
    terms::add_words(&mut shares, &contrasts, &data.features);
    let describe = |(cluster, (shares, typical)): (usize, (Vec<Share>, Best<usize>))| {
        let (mut features, mut traits) = (Best(Vec::new()), Best(Vec::new()));
        for contrast in contrasts.iter().filter(|contrast| contrast.clusters[cluster].count > 0) {
            let distinction = || contrast.distinction(cluster);
            features.offer(MOST_FEATURES, contrast.effect(cluster).abs(), distinction);
            if contrast.is_trait(cluster) {
                traits.offer(MOST_FEATURES, contrast.clusters[cluster].score.abs(), distinction);
            }
        }
        let phrases = names::phrases(&traits.0, &shares, &data.features);
        let profile = Profile {
            name: String::new(),
            size: sizes[cluster],
            stability: None,
            inside: None,
            features: features.items(),
            traits: traits.items(),
            shares,
            typical: typical.items(),
        };
        (profile, phrases)
    };
    let (mut profiles, phrases): (Vec<_>, Vec<_>) =
        shares.into_iter().zip(typical).enumerate().map(describe).unzip();

    if let Source::Graph(graph) = &data.source {
        for (profile, phrases) in profiles.iter_mut().zip(&phrases) {
            profile.name = phrases[..phrases.len().min(names::PHRASES)].join(", ");
        }
        communities::describe(&mut profiles, graph, labels, &data.node_names);
        return profiles;
    }
    let mut names = names::from_phrases(&phrases, (!contrasts.is_empty()).then_some(&spreads));
    Differences {
        contrasts: &contrasts,
        features: &data.features,
        spreads: &spreads,
        sizes: &sizes,
    }
    .make_distinct(&mut names);
    profiles.iter_mut().zip(names).for_each(|(profile, name)| profile.name = name);
    profiles
}
