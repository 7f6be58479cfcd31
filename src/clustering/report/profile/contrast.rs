//! How the clusters differ from the whole table in one feature.

use super::Distinction;
use super::cyclic;
use super::two_values::TwoValues;
use crate::clustering::data::Data;
use crate::clustering::space::columns::few_values;
use crate::clustering::space::scaling::{Compression, mean_and_deviation};
use crate::dataset::{Cycle, FeatureKind, TimeUnit};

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
    pub(super) deviation: f64,
    pub(super) unit: Unit,
    pub clusters: Vec<InCluster>,
}

/// What a feature's values stand for.
#[derive(Clone, Copy)]
pub enum Unit {
    Number,
    Time(TimeUnit),
    /// `has_mean` is false if the table's values are spread too evenly round the circle.
    Cyclic {
        cycle: Cycle,
        has_mean: bool,
    },
}

/// One feature in one cluster.
#[derive(Clone, Copy, Default)]
pub struct InCluster {
    /// The number of cells that have a value.
    pub count: usize,
    pub gaps: usize,
    /// The cluster's mean, less the table's.
    pub(super) excess: f64,
    /// The mean standard score. Scores are taken after a long tail is compressed, since beside a
    /// few very large values all other rows would seem alike.
    pub score: f64,
    /// The share of the cells that agree with the mean: those on its side of the table's mean, or
    /// on a circle those near it.
    pub(super) agreeing: f64,
    /// Whether the cells are spread too evenly round a circle to have a mean.
    pub(super) lacks_mean: bool,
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
        let (mut unit, mut word_weights) = (Unit::Number, None);
        if let Some(origin) = feature.origin() {
            (is_categorical, level) = (origin.term.is_some(), origin.term.clone());
            match feature.kind {
                FeatureKind::Cosine(cycle) => {
                    return cyclic::contrast(data, index, cycle, labels, k);
                }
                FeatureKind::Sine => return None,
                FeatureKind::Time(time) => unit = Unit::Time(time),
                FeatureKind::Word => {
                    // A word is described by the share of the texts that have it.
                    word_weights = Some(cells.clone());
                    cells.iter_mut().filter(|x| **x > 0.0).for_each(|x| *x = 1.0);
                }
                _ => {}
            }
        }
        if let Some(TwoValues([low, high])) = TwoValues::of(feature, &cells) {
            cells.iter_mut().filter(|x| !x.is_nan()).for_each(|x| *x = f64::from(*x == high));
            (is_categorical, level) = (true, Some(high.to_string()));
            if [low, high] != [0.0, 1.0] {
                name = format!("{name}={high}");
            }
        }
        let values = match feature.gaps.is_empty() {
            true => cells.clone(),
            false => cells.iter().copied().filter(|x| !x.is_nan()).collect(),
        };
        let (overall_mean, deviation) = values.first().map(|_| mean_and_deviation(&values))?;
        if deviation == 0.0 {
            return None;
        }
        // A rare answer makes its column skewed too, but that column has no tail.
        let compression = match few_values(&values) {
            Some(_) => Compression::None,
            None => Compression::fit(&values, false),
        };
        let (mut scores, mut clusters) =
            (compression.of_each(&cells), vec![InCluster::default(); k]);
        let (centre, spread) = match compression {
            Compression::None => (overall_mean, deviation),
            _ => {
                let present = scores.iter().zip(&cells).filter(|(_, cell)| !cell.is_nan());
                mean_and_deviation(&Vec::from_iter(present.map(|(score, _)| *score)))
            }
        };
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
            cluster.agreeing += f64::from(*score > 0.0);
        }
        for InCluster { count, excess, score, agreeing, .. } in &mut clusters {
            [excess, &mut *score, &mut *agreeing]
                .into_iter()
                .for_each(|sum| *sum /= (*count).max(1) as f64);
            if *score <= 0.0 {
                *agreeing = 1.0 - *agreeing;
            }
        }
        if let Some(weights) = word_weights {
            scores = super::terms::word_scores(&weights, labels, &clusters);
        }
        let column = data.column_name(index).to_owned();
        Some((
            Self {
                index,
                name,
                column,
                level,
                is_categorical,
                overall_mean,
                deviation,
                unit,
                clusters,
            },
            scores,
        ))
    }

    /// The cluster's mean in the feature's own unit, or the table's if it has only gaps.
    pub fn mean(&self, cluster: usize) -> f64 {
        let mean = self.overall_mean + self.clusters[cluster].excess;
        if let Unit::Cyclic { cycle, .. } = self.unit() {
            return mean.rem_euclid(cycle.period);
        }
        // Rounding would leave a mean of zeros at 1e-16.
        if mean.abs() < 1e-10 * self.overall_mean.abs() { 0.0 } else { mean }
    }

    /// The cluster's mean less the table's, in standard deviations.
    pub fn effect(&self, cluster: usize) -> f64 {
        match self.unit() {
            Unit::Cyclic { .. } => self.clusters[cluster].score,
            _ => self.clusters[cluster].excess / self.deviation,
        }
    }

    /// How far two clusters' means are apart, in standard deviations.
    pub fn difference(&self, a: usize, b: usize) -> f64 {
        let [a, b] = [a, b].map(|cluster| self.clusters[cluster]);
        match self.unit() {
            _ if a.count.min(b.count) == 0 || a.lacks_mean || b.lacks_mean => 0.0,
            Unit::Cyclic { cycle, .. } => {
                cycle.difference(a.excess, b.excess).abs() / self.deviation
            }
            _ => (a.score - b.score).abs(),
        }
    }

    /// The mean of a cluster, or with `None` of the table, unless it is a plain number.
    pub fn mean_text(&self, cluster: Option<usize>) -> Option<String> {
        let mean = cluster.map_or(self.overall_mean, |cluster| self.mean(cluster));
        match self.unit() {
            Unit::Number => None,
            Unit::Time(unit) => Some(unit.write(mean, self.deviation)),
            Unit::Cyclic { cycle, has_mean } => {
                let has_mean = cluster.map_or(has_mean, |of| !self.clusters[of].lacks_mean);
                Some(if has_mean { cycle.write(mean) } else { "no clear mean".into() })
            }
        }
    }

    /// Only the full reader gives other units than numbers, so other builds need no code for them.
    #[inline(always)]
    fn unit(&self) -> Unit {
        if cfg!(feature = "table") { self.unit } else { Unit::Number }
    }

    /// The cluster's mean score, or 0 if its mean in the feature's own unit has the opposite sign.
    pub fn consistent_score(&self, cluster: usize) -> f64 {
        let score = self.clusters[cluster].score;
        if score * self.effect(cluster) > 0.0 { score } else { 0.0 }
    }

    /// Whether the cluster can be called high or low in this feature.
    pub fn is_trait(&self, cluster: usize) -> bool {
        let (score, InCluster { agreeing, count, gaps, .. }) =
            (self.consistent_score(cluster), self.clusters[cluster]);
        !self.is_categorical && count > gaps && score.abs() >= LEAST_SCORE && agreeing >= MOST_ROWS
    }

    pub fn distinction(&self, cluster: usize) -> Distinction {
        let sides = match self.unit() {
            Unit::Number => None,
            Unit::Time(TimeUnit::Date) => Some(["early", "late"]),
            Unit::Time(TimeUnit::Duration) => Some(["short", "long"]),
            Unit::Cyclic { .. } => Some([cyclic::SIDE; 2]),
        };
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
            mean_text: self.mean_text(Some(cluster)),
            overall_mean_text: self.mean_text(None),
            side: sides.map(|sides| sides[usize::from(self.effect(cluster) > 0.0)].into()),
        }
    }
}
