//! Tells apart the clusters that would otherwise share a name.

use super::Contrast;
use super::names::{short_column, short_name, shortened};
use crate::dataset::Feature;

/// Two clusters differ in a feature if their means are this many standard deviations apart.
const LEAST_DIFFERENCE: f64 = 0.25;
/// At most this many features are added to a name.
const MOST_ADDED: usize = 2;

/// What can tell clusters apart.
pub struct Differences<'a> {
    pub contrasts: &'a [Contrast],
    pub features: &'a [Feature],
    /// The mean square of the standard scores of each cluster's rows.
    pub spreads: &'a [f64],
    pub sizes: &'a [usize],
}

impl Differences<'_> {
    /// Extends each shared name, by a feature where that is possible, until all names differ.
    pub fn make_distinct(&self, names: &mut [String]) {
        extend_shared(names, |cluster, others| self.by_features(cluster, others));
        extend_shared(names, |cluster, others| self.by_spread(cluster, others));
        extend_shared(names, |cluster, _| Some(format!("{} rows", self.sizes[cluster])));
        extend_shared(names, |cluster, _| Some(format!("cluster {cluster}")));
    }

    /// The features in which the cluster differs most from each of the `others`.
    fn by_features(&self, cluster: usize, others: &[usize]) -> Option<String> {
        let (mut used, mut phrases) = (Vec::new(), Vec::new());
        for &other in others {
            let difference = |contrast: &Contrast| contrast.difference(cluster, other);
            let best =
                self.contrasts.iter().max_by(|a, b| difference(a).total_cmp(&difference(b)))?;
            if difference(best) >= LEAST_DIFFERENCE
                && !used.contains(&best.index)
                && used.len() < MOST_ADDED
            {
                used.push(best.index);
                phrases.push(self.phrase(best, cluster, others));
            }
        }
        (!phrases.is_empty()).then(|| phrases.join(", "))
    }

    fn phrase(&self, contrast: &Contrast, cluster: usize, others: &[usize]) -> String {
        let mean = contrast.mean(cluster);
        if contrast.is_categorical {
            let level = contrast.level.as_deref().map_or("yes".into(), shortened);
            let column = short_column(&contrast.column, self.features);
            return format!("{column}: {:.0}% {level}", 100.0 * mean);
        }
        let name = short_name(&contrast.name, self.features);
        if let Some(mean) = contrast.mean_text(Some(cluster)) {
            return format!("{name} around {mean}");
        } else if let &[other] = others {
            let side = if mean > contrast.mean(other) { "higher" } else { "lower" };
            return format!("{side} {name}");
        }
        // The fewest digits that tell this mean from the others, but at least two.
        let rounded =
            |value: f64, digits: usize| format!("{value:.digits$e}").parse().unwrap_or(value);
        let is_enough = |&digits: &usize| {
            others
                .iter()
                .all(|&other| rounded(contrast.mean(other), digits) != rounded(mean, digits))
        };
        format!("{name} around {}", rounded(mean, (1..5).find(is_enough).unwrap_or(5)))
    }

    /// Rings around one centre have the same means, but not the same distance from the centre.
    fn by_spread(&self, cluster: usize, others: &[usize]) -> Option<String> {
        let excess = |&other: &usize| self.spreads[cluster].sqrt() - self.spreads[other].sqrt();
        if others.iter().all(|other| excess(other) >= LEAST_DIFFERENCE) {
            Some("furthest out".into())
        } else {
            others
                .iter()
                .all(|other| excess(other) <= -LEAST_DIFFERENCE)
                .then(|| "furthest in".into())
        }
    }
}

/// Appends `addition(cluster, its namesakes)` to each name that several clusters have.
fn extend_shared(names: &mut [String], addition: impl Fn(usize, &[usize]) -> Option<String>) {
    let before = names.to_vec();
    for (cluster, name) in names.iter_mut().enumerate() {
        let is_namesake = |&other: &usize| other != cluster && before[other] == before[cluster];
        let others = Vec::from_iter((0..before.len()).filter(is_namesake));
        if let Some(more) = others.first().and_then(|_| addition(cluster, &others)) {
            // "high age" and "age around 70" make "high age, around 70".
            let repeated =
                more.split_once(" around ").filter(|(feature, _)| name.ends_with(feature));
            let more = repeated.map_or(more.clone(), |(_, value)| format!("around {value}"));
            *name = format!("{name}, {more}");
        }
    }
}
