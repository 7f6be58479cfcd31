//! How the clusters differ from the whole table in one feature.

use super::Distinction;
use super::two_values::TwoValues;
use crate::clustering::data::Data;
use crate::clustering::space::columns::few_values;
use crate::clustering::space::scaling::{Compression, mean_and_deviation};
use crate::dataset::FeatureKind;

/// A cluster is neither high nor low if its mean is within this many standard deviations of the
/// table's.
const LEAST_SCORE: f64 = 0.5;
/// What is said of a cluster must hold for this share of its rows.
pub const MOST_ROWS: f64 = 2.0 / 3.0;

/// One feature, in the table and in each cluster. Cells that were gaps count in none of the figures.
pub struct Contrast {
    pub index: usize,
    /// The feature's name, or `column=value` for a column of two values other than 0 and 1.
    pub name: String,
    /// The table's column from which the feature came.
    pub column: String,
    /// The value of that column for which the feature is 1, if it stands for one value.
    pub level: Option<String>,
    /// Whether the feature is 0 or 1 for a value of a category, so that its means are shares.
    pub is_categorical: bool,
    pub overall_mean: f64,
    deviation: f64,
    pub clusters: Vec<InCluster>,
}

/// One feature in one cluster.
#[derive(Clone, Copy, Default)]
pub struct InCluster {
    /// The number of cells that have a value.
    pub count: usize,
    pub gaps: usize,
    /// The cluster's mean, less the table's.
    excess: f64,
    /// The mean standard score. Scores are taken after a long tail is compressed, since beside a
    /// few very large values all other rows would seem alike.
    pub score: f64,
    /// The share of the cells whose score is above 0.
    above: f64,
}

impl Contrast {
    /// The contrast of each feature that varies, with each row's standard score, or NaN for a gap.
    pub fn of_each(
        data: &Data,
        labels: &[usize],
        k: usize,
    ) -> impl Iterator<Item = (Self, Vec<f64>)> {
        (0..data.features.len()).filter_map(move |index| Self::new(data, index, labels, k))
    }

    fn new(data: &Data, index: usize, labels: &[usize], k: usize) -> Option<(Self, Vec<f64>)> {
        let (feature, mut cells) = (&data.features[index], data.cells(index));
        let (mut name, mut is_categorical) = (feature.name.clone(), feature.category().is_some());
        let mut level = match feature.kind {
            FeatureKind::Level { category, level } => {
                Some(data.categories[category].levels[level].clone())
            }
            _ => None,
        };
        if let Some(TwoValues([low, high])) = TwoValues::of(feature, &cells) {
            cells.iter_mut().filter(|x| !x.is_nan()).for_each(|x| *x = f64::from(*x == high));
            (is_categorical, level) = (true, Some(high.to_string()));
            if [low, high] != [0.0, 1.0] {
                name = format!("{name}={high}");
            }
        }
        let values: Vec<f64> = cells.iter().copied().filter(|x| !x.is_nan()).collect();
        let (overall_mean, deviation) = values.first().map(|_| mean_and_deviation(&values))?;
        if deviation == 0.0 {
            return None;
        }
        // A rare answer makes its column skewed too, but that column has no tail.
        let compression = match few_values(&values) {
            Some(_) => Compression::None,
            None => Compression::fit(&values, false),
        };
        let (centre, spread) = mean_and_deviation(&compression.of_each(&values));

        let (mut scores, mut clusters) =
            (compression.of_each(&cells), vec![InCluster::default(); k]);
        for ((score, cell), &label) in scores.iter_mut().zip(cells).zip(labels) {
            let cluster = &mut clusters[label];
            if cell.is_nan() {
                cluster.gaps += 1;
                continue;
            }
            *score = (*score - centre) / spread;
            cluster.count += 1;
            cluster.excess += cell - overall_mean;
            cluster.score += *score;
            cluster.above += f64::from(*score > 0.0);
        }
        for InCluster { count, excess, score, above, .. } in &mut clusters {
            [excess, score, above].into_iter().for_each(|sum| *sum /= (*count).max(1) as f64);
        }
        let column = data.column_name(index).to_owned();
        Some((
            Self { index, name, column, level, is_categorical, overall_mean, deviation, clusters },
            scores,
        ))
    }

    /// The cluster's mean in the feature's own unit, or the table's if it has only gaps.
    pub fn mean(&self, cluster: usize) -> f64 {
        let mean = self.overall_mean + self.clusters[cluster].excess;
        // Rounding would leave a mean of zeros at 1e-16.
        if mean.abs() < 1e-10 * self.overall_mean.abs() { 0.0 } else { mean }
    }

    /// The cluster's mean less the table's, in standard deviations.
    pub fn effect(&self, cluster: usize) -> f64 {
        self.clusters[cluster].excess / self.deviation
    }

    /// The cluster's mean score, or 0 if its mean in the feature's own unit has the opposite sign.
    pub fn consistent_score(&self, cluster: usize) -> f64 {
        let score = self.clusters[cluster].score;
        if score * self.effect(cluster) > 0.0 { score } else { 0.0 }
    }

    /// Whether the cluster can be called high or low in this feature.
    pub fn is_trait(&self, cluster: usize) -> bool {
        let (score, InCluster { above, count, gaps, .. }) =
            (self.consistent_score(cluster), self.clusters[cluster]);
        let on_that_side = if score > 0.0 { above } else { 1.0 - above };
        !self.is_categorical
            && count > gaps
            && score.abs() >= LEAST_SCORE
            && on_that_side >= MOST_ROWS
    }

    pub fn distinction(&self, cluster: usize) -> Distinction {
        Distinction {
            index: self.index,
            name: self.name.clone(),
            column: self.column.clone(),
            level: self.level.clone(),
            mean: self.mean(cluster),
            gaps: self.clusters[cluster].gaps,
            overall_mean: self.overall_mean,
            effect: self.effect(cluster),
            categorical: self.is_categorical,
        }
    }
}
