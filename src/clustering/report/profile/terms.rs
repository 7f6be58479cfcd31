//! Describes clusters by the words of their texts, and by the options that their rows chose.

use super::contrast::{Contrast, InCluster, MOST_ROWS};
use super::names::shortened;
use super::shares::{MOST_SHARES, Share};
use crate::dataset::{Feature, FeatureKind};

/// A phrase lists at most this many words or options.
const TERMS_IN_PHRASE: usize = 3;
/// A word describes a cluster if it is this many times as common there as in the other rows.
const LEAST_RATIO: f64 = 2.0;
/// An option is named if this share of the cluster's rows chose it.
const OFTEN: f64 = 0.4;

/// Adds to each cluster's `shares` the words that its texts have most often in excess of the table's.
pub fn add_words(shares: &mut [Vec<Share>], contrasts: &[Contrast], features: &[Feature]) {
    for contrast in contrasts {
        let feature = &features[contrast.index];
        let origin = feature.origin().filter(|_| feature.kind == FeatureKind::Word);
        let Some(word) = origin.and_then(|origin| origin.term.as_ref()) else { continue };
        let overall_share = contrast.overall_mean;
        let all = contrast.clusters.iter().map(|cluster| cluster.count as f64).sum::<f64>();
        for (cluster, shares) in shares.iter_mut().enumerate() {
            let (share, texts) = (contrast.mean(cluster), contrast.clusters[cluster].count as f64);
            let elsewhere = (overall_share * all - share * texts) / (all - texts);
            let rank = shares.partition_point(|other| other.excess() >= share - overall_share);
            if rank < MOST_SHARES && share * texts > 1.5 && share >= LEAST_RATIO * elsewhere {
                let (column, level) = (contrast.column.clone(), word.clone());
                shares.insert(rank, Share { column, level, share, overall_share });
                shares.truncate(MOST_SHARES);
            }
        }
    }
}

/// Each row's score for one word: its cluster's score, plus the excess of the word's weight over
/// the cluster's mean weight. With standard scores, rare words would decide which texts are typical.
pub fn word_scores(weights: &[f64], labels: &[usize], clusters: &[InCluster]) -> Vec<f64> {
    let mut means = vec![0.0; clusters.len()];
    for (weight, &label) in weights.iter().zip(labels).filter(|(weight, _)| !weight.is_nan()) {
        means[label] += weight / clusters[label].count as f64;
    }
    let score = |(weight, &label): (&f64, &usize)| clusters[label].score + weight - means[label];
    weights.iter().zip(labels).map(score).collect()
}

/// Whether a column's features are words or options, if they are either.
#[inline(always)]
pub fn kind_of(column: &str, features: &[Feature]) -> Option<FeatureKind> {
    let has = |&kind: &FeatureKind| features.iter().any(|feature| feature.is_from(column, kind));
    [FeatureKind::Word, FeatureKind::Choice]
        .into_iter()
        .find(|kind| cfg!(feature = "table") && has(kind))
}

/// One phrase, with its score, for the words or the options of each column among the `shares`.
pub fn phrases(shares: &[Share], features: &[Feature]) -> Vec<(f64, String)> {
    let phrase = |(position, first): (usize, &Share)| {
        let column = &first.column;
        let kind = kind_of(column, features)?;
        shares[..position].iter().all(|earlier| earlier.column != *column).then_some(())?;
        let is_named = |found: &&Share| {
            found.column == *column && (kind == FeatureKind::Word || found.share >= OFTEN)
        };
        let named = Vec::from_iter(shares.iter().filter(is_named).take(TERMS_IN_PHRASE));
        let terms = Vec::from_iter(named.iter().map(|found| shortened(&found.level))).join(", ");
        let is_rarer = kind == FeatureKind::Choice && named.iter().any(|of| of.share < MOST_ROWS);
        let often = if is_rarer { "often " } else { "" };
        let is_only_column = features.iter().all(|of| of.kind != kind || of.is_from(column, kind));
        let text = match is_only_column && terms.contains(char::is_alphabetic) {
            true => format!("{often}{terms}"),
            false => format!("{}: {often}{terms}", shortened(column)),
        };
        (!named.is_empty()).then(|| (named.iter().map(|found| found.score()).sum(), text))
    };
    shares.iter().enumerate().filter_map(phrase).collect()
}
