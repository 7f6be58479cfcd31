//! How the clusters stand in one feature.

use super::Distinction;
use crate::clustering::data::{Data, Source};
use crate::clustering::space::columns::few_values;
use crate::clustering::space::scaling::{Compression, mean_and_deviation};
use crate::linear::dense::column_of;

/// In standard deviations. A cluster that is nearer than this to the mean is neither high nor low.
const LEAST_LEANING: f64 = 0.5;
/// What is said of a cluster must hold for this share of its rows.
pub const MOST_ROWS: f64 = 2.0 / 3.0;

pub struct Contrast {
    pub index: usize,
    pub overall_mean: f64,
    pub deviation: f64,
    /// Each cluster's mean, less the overall one.
    pub excesses: Vec<f64>,
    /// Each row's standard score, once a long tail is drawn in. Beside a few giants, all other
    /// rows would seem alike.
    pub scores: Vec<f64>,
    /// Each cluster's mean score.
    pub leanings: Vec<f64>,
    /// The share of each cluster's rows that score above 0.
    pub above: Vec<f64>,
}

impl Contrast {
    /// For each feature that varies.
    pub fn of_each(data: &Data, labels: &[usize], sizes: &[usize]) -> impl Iterator<Item = Self> {
        let points = match &data.source {
            Source::Points(points) => Some(points),
            Source::Graph(_) => None,
        };
        let indices = 0..points.map_or(0, |points| points.ncols());
        indices.filter_map(move |index| Self::new(index, column_of(points?, index), labels, sizes))
    }

    fn new(index: usize, column: &[f64], labels: &[usize], sizes: &[usize]) -> Option<Self> {
        let (overall_mean, deviation) = mean_and_deviation(column);
        if deviation == 0.0 {
            return None;
        }
        // A rare flag or answer is skewed too, but has no tail.
        let compression = if few_values(column).is_none() {
            Compression::fit(column, false)
        } else {
            Compression::None
        };
        let mut scores = compression.of_each(column);
        let (centre, spread) = mean_and_deviation(&scores);
        let mut sums = vec![[0.0; 3]; sizes.len()];
        for ((score, value), &label) in scores.iter_mut().zip(column).zip(labels) {
            *score = (*score - centre) / spread;
            let [excess, leaning, above] = &mut sums[label];
            *excess += value - overall_mean;
            *leaning += *score;
            *above += f64::from(*score > 0.0);
        }
        let [excesses, leanings, above] = [0, 1, 2].map(|part| {
            sums.iter().zip(sizes).map(|(sums, &size)| sums[part] / size.max(1) as f64).collect()
        });
        Some(Self { index, overall_mean, deviation, excesses, scores, leanings, above })
    }

    pub fn mean(&self, cluster: usize) -> f64 {
        let mean = self.overall_mean + self.excesses[cluster];
        // Rounding would leave a mean of zeros at 1e-16.
        if mean.abs() < 1e-10 * self.overall_mean.abs() { 0.0 } else { mean }
    }

    pub fn effect(&self, cluster: usize) -> f64 {
        self.excesses[cluster] / self.deviation
    }

    /// The leaning, or 0 if the mean in the feature's own unit lies on the other side.
    pub fn agreed_leaning(&self, cluster: usize) -> f64 {
        let leaning = self.leanings[cluster];
        if leaning * self.effect(cluster) > 0.0 { leaning } else { 0.0 }
    }

    /// Whether the cluster can be called high or low.
    pub fn is_plain(&self, cluster: usize) -> bool {
        let (leaning, above) = (self.agreed_leaning(cluster), self.above[cluster]);
        leaning.abs() >= LEAST_LEANING
            && MOST_ROWS <= if leaning > 0.0 { above } else { 1.0 - above }
    }

    pub fn distinction(&self, data: &Data, cluster: usize) -> Distinction {
        Distinction {
            index: self.index,
            name: data.features[self.index].name.clone(),
            mean: self.mean(cluster),
            overall_mean: self.overall_mean,
            effect: self.effect(cluster),
            categorical: data.features[self.index].category().is_some(),
        }
    }
}
