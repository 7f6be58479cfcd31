//! Finds the columns that form a series in each row, such as monthly sales, and removes each row's
//! size from them, so that rows are compared by their shapes.

use std::collections::BTreeMap;

use super::dates::is_calendar_word;
use crate::dataset::Normalisation;
use crate::linear::order;
use crate::table::{Role, Table};

/// The fewest values that have a shape, and the fewest for which comparing shapes is suggested.
pub const LEAST_VALUES: usize = 3;
const LEAST_VALUES_TO_SUGGEST: usize = 6;
const LEAST_ROWS_TO_SUGGEST: usize = 10;
/// Comparing shapes is suggested if the rows' means explain this share of the variance.
const MOSTLY_SIZE: f64 = 0.6;
/// The most rows, and the most values of each, from which a series is judged.
const SAMPLE_SIDE: usize = 200;
/// Whole numbers up to this are ratings, whose level is an answer and not a size.
const LARGEST_RATING: f64 = 10.0;

/// Some rows of a series, each with all its values present.
pub struct Sample(Vec<Vec<f64>>);

impl Table {
    /// The feature columns that hold plain numbers or vectors.
    pub(super) fn plain_number_columns(&self) -> Vec<usize> {
        let is_plain = |&column: &usize| {
            let values = &self.values[column];
            (values.is_written_as_numbers() || values.vectors().is_some())
                && values.derived.is_none()
                && !self.columns()[column].one_hot
        };
        self.with_role(Role::Feature).filter(is_plain).collect()
    }

    /// The largest set of those columns whose names differ only in numbers, months or weekdays.
    pub(super) fn series_columns(&self) -> Vec<usize> {
        let mut by_stem: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for column in self.plain_number_columns() {
            let name = self.columns()[column].name.to_lowercase();
            let is_stem = |word: &&str| !is_calendar_word(word) && !["am", "pm"].contains(word);
            let stem = name.split(|c: char| !c.is_alphabetic()).filter(is_stem).collect();
            by_stem.entry(stem).or_default().push(column);
        }
        by_stem.into_values().max_by_key(|columns| self.series_length(columns)).unwrap_or_default()
    }

    pub(super) fn series_length(&self, columns: &[usize]) -> usize {
        columns.iter().map(|&column| self.values[column].width()).sum()
    }

    /// A gap gets the mean of its row's other values.
    pub(super) fn sample_series(&self, columns: &[usize]) -> Sample {
        let stride = self.series_length(columns).div_ceil(SAMPLE_SIDE).max(1);
        let series = |row: usize| {
            let values = columns.iter().flat_map(|&column| {
                let (values, width) = (&self.values[column], self.values[column].width());
                &values.coordinates()[row * width..][..width]
            });
            let values = Vec::from_iter(values.copied().step_by(stride));
            let level = mean(values.iter().copied().filter(|x| !x.is_nan()));
            let filled = values.into_iter().map(|x| if x.is_nan() { level } else { x });
            level.is_finite().then(|| filled.collect())
        };
        let rows = (0..self.rows()).step_by(self.rows().div_ceil(SAMPLE_SIDE).max(1));
        Sample(rows.filter_map(series).collect())
    }
}

impl Sample {
    /// The ratio to the mean suits amounts whose variation grows with their size. It leaves a flat
    /// series flat, where standard scores would amplify its noise.
    pub fn normalisation(&self) -> Normalisation {
        let logs = |row: &Vec<f64>| {
            let (level, spread) = mean_and_spread(row.iter().copied());
            (level > 0.0 && spread > 0.0).then(|| [level, spread].map(libm::log))
        };
        let points = Vec::from_iter(self.0.iter().filter_map(logs));
        let [x, y] = [0, 1].map(|axis| mean(points.iter().map(|point| point[axis])));
        let slope = mean(points.iter().map(|point| (point[0] - x) * (point[1] - y)))
            / mean(points.iter().map(|point| (point[0] - x) * (point[0] - x)));
        let negatives = self.values().filter(|&value| value < 0.0).count();
        match 100 * negatives <= self.values().count() && slope >= 0.5 {
            true => Normalisation::RatioToMean,
            false => Normalisation::StandardScore,
        }
    }

    /// The share of the variance between rows that their means explain, if it is so large that
    /// comparing shapes is worth suggesting. Amounts are compared on a logarithmic scale.
    pub fn dominant_share_of_size(&self) -> Option<f64> {
        let length = self.0.first()?.len();
        // A few values need not be ratings, since gaps were filled with means.
        let is_rating = |value: f64| value.fract() == 0.0 && value.abs() <= LARGEST_RATING;
        let column_means = |rows: &[Vec<f64>]| {
            Vec::from_iter((0..length).map(|entry| mean(rows.iter().map(|row| row[entry]))))
        };
        if length < LEAST_VALUES_TO_SUGGEST
            || self.0.len() < LEAST_ROWS_TO_SUGGEST
            || 10 * self.values().filter(|&value| !is_rating(value)).count() < self.values().count()
        {
            return None;
        }
        let mut rows = self.0.clone();
        if self.normalisation() == Normalisation::RatioToMean {
            // The offset gives a zero a logarithm that is not far below the others.
            let levels = rows.iter().map(|row| mean(row.iter().copied())).filter(|&x| x > 0.0);
            let offset = 0.1 * order::median(levels.collect());
            rows.iter_mut().flatten().for_each(|x| *x = libm::log(x.max(0.0) + offset));
        }
        let centres = column_means(&rows);
        let (mut between, mut total) = (0.0, 0.0);
        for row in &rows {
            let (level, spread) = mean_and_spread(row.iter().zip(&centres).map(|(x, c)| x - c));
            between += level * level;
            total += level * level + spread * spread;
        }
        Some(between / total).filter(|&share| share >= MOSTLY_SIZE)
    }

    fn values(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flatten().copied()
    }
}

/// Removes each row's size from a series. Each of the `parts` is the numbers of one column, for
/// one of the `rows` after another. Gaps stay NaN, and a constant row becomes flat.
pub fn normalise_series(parts: &mut [&mut [f64]], rows: usize, normalisation: Normalisation) {
    for row in 0..rows {
        let range = |part: &[f64]| row * (part.len() / rows)..(row + 1) * (part.len() / rows);
        let values = parts.iter().flat_map(|part| &part[range(part)]);
        let present = values.copied().filter(|x| !x.is_nan());
        let (size, (level, spread)) =
            (mean(present.clone().map(f64::abs)), mean_and_spread(present));
        let normalised = |x: f64| match normalisation {
            Normalisation::RatioToMean if size > 0.0 => x / size,
            Normalisation::RatioToMean => 1.0,
            // Rounding leaves a constant row with a tiny spread.
            Normalisation::StandardScore if spread > 1e-12 * size => (x - level) / spread,
            Normalisation::StandardScore => 0.0,
        };
        for part in &mut *parts {
            let range = range(part);
            part[range].iter_mut().filter(|x| !x.is_nan()).for_each(|x| *x = normalised(*x));
        }
    }
}

/// NaN if there are no values.
fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
    sum / count
}

fn mean_and_spread(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let level = mean(values.clone());
    // Dividing by the largest offset keeps the squares of extreme values in range.
    let largest = values.clone().fold(f64::MIN_POSITIVE, |most, x| most.max((x - level).abs()));
    let offsets = values.map(|x| (x - level) / largest);
    (level, largest * mean(offsets.map(|offset| offset * offset)).sqrt())
}
