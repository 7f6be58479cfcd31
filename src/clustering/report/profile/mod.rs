//! What sets each cluster apart, who is typical of it, and what it may be called.

mod contrast;
mod names;
mod shares;

pub use contrast::Contrast;
pub use shares::Share;

use crate::clustering::data::{Data, Source};
use crate::linear::cloud::sizes;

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
    /// Up to five features in which it differs most from the whole table, most of all first.
    pub features: Vec<Distinction>,
    /// Up to five measured features that are plainly high or low in most of its rows, the
    /// plainest first. Where a difference is small, or the work of a few rows, it is not here.
    pub traits: Vec<Distinction>,
    /// Up to five categories with a value that is clearly commoner here than in the whole table,
    /// by the widest margin first.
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
    /// The cluster's mean, in the feature's own unit.
    pub mean: f64,
    /// The mean of all rows.
    pub overall_mean: f64,
    /// The difference of the two, in standard deviations of all rows.
    pub effect: f64,
    /// Whether the feature stands for a category, which is better told by its share.
    pub categorical: bool,
}

/// The few items of greatest merit so far, the best first.
struct Best<T>(Vec<(f64, T)>);

impl<T> Best<T> {
    fn offer(&mut self, most: usize, merit: f64, item: impl FnOnce() -> T) {
        let rank = self.0.partition_point(|(other, _)| *other >= merit);
        if rank < most {
            self.0.insert(rank, (merit, item()));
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

pub fn profiles(data: &Data, labels: &[usize], k: usize) -> Vec<Profile> {
    let sizes = sizes(labels, k);
    let (mut features, mut traits) = (Best::for_each_of(k), Best::for_each_of(k));
    // How far each row lies from the heart of its cluster.
    let (mut remoteness, mut varying) = (vec![0.0; labels.len()], 0.0);
    let mut offsets = vec![0.0; k];
    for contrast in Contrast::of_each(data, labels, &sizes) {
        varying += 1.0;
        for ((far, &score), &label) in remoteness.iter_mut().zip(&contrast.scores).zip(labels) {
            *far += (score - contrast.leanings[label]) * (score - contrast.leanings[label]);
            offsets[label] += score * score / sizes[label] as f64;
        }
        if data.are_coordinates() {
            continue;
        }
        for cluster in 0..k {
            let describe = || contrast.distinction(data, cluster);
            features[cluster].offer(MOST_FEATURES, contrast.effect(cluster).abs(), describe);
            if contrast.is_plain(cluster) && data.features[contrast.index].category().is_none() {
                traits[cluster].offer(MOST_FEATURES, contrast.leanings[cluster].abs(), describe);
            }
        }
    }
    if let Source::Graph(graph) = &data.source {
        for edge in graph.edges().iter().filter(|edge| labels[edge.from] == labels[edge.to]) {
            remoteness[edge.from] -= edge.weight;
            remoteness[edge.to] -= edge.weight;
        }
    }
    let mut typical = Best::for_each_of(k);
    for (row, (far, &label)) in remoteness.iter().zip(labels).enumerate() {
        typical[label].offer(MOST_TYPICAL, -far, || row);
    }

    let shares = shares::shares(&data.categories, labels, &sizes);
    let has_features = varying > 0.0 && !data.are_coordinates();
    let evidence = |cluster: usize| names::Evidence {
        traits: &traits[cluster].0,
        shares: &shares[cluster],
        offset: has_features.then(|| offsets[cluster] / varying),
    };
    let names = names::distinct(&Vec::from_iter((0..k).map(evidence)), &data.features);
    let described = features.into_iter().zip(traits).zip(shares).zip(typical);
    let profile = |((name, size), (((features, traits), shares), typical))| Profile {
        name,
        size,
        features: Best::items(features),
        traits: Best::items(traits),
        shares,
        typical: Best::items(typical),
    };
    names.into_iter().zip(sizes).zip(described).map(profile).collect()
}
