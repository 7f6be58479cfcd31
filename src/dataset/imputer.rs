//! Fills a gap from the rows that are most like its row (nearest-neighbour imputation).
//!
//! The column's median would give every gap the same value. Rows of a group that lies far from that
//! median would then leave the group, and form a cluster of their own.

use crate::linear::order;

/// A gap gets the median of this many donors. The number is odd, so the result is a real value.
const NEAREST: usize = 5;

/// A sample of rows from which gaps take their values.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Imputer {
    /// The donors' values, one donor after another, with the feature's median in place of a gap.
    donors: Vec<f64>,
    /// Which of those values are real.
    is_present: Vec<bool>,
    medians: Vec<f64>,
    /// What a difference in each feature is multiplied by in distances.
    weights: Vec<f64>,
}

impl Imputer {
    /// The `donors` have NaN for a gap. `is_level` marks the one-hot features. They keep their 0 and 1, and other features are
    /// standardised.
    pub fn fit(mut donors: Vec<f64>, medians: Vec<f64>, is_level: &[bool]) -> Self {
        let width = medians.len();
        let weight = |feature: usize| {
            let present = donors[feature..].iter().step_by(width).filter(|x| !x.is_nan());
            let offsets = present.map(|x| x - medians[feature]);
            let (count, squares) = offsets
                .clone()
                .fold((0.0, 0.0), |(count, squares), x| (count + 1.0, squares + x * x));
            let weight: f64 = match squares {
                _ if is_level[feature] => 1.0,
                1e-200..1e200 => f64::sqrt(count / squares),
                // The squares have underflowed or overflowed.
                _ => f64::sqrt(count) / offsets.fold(0.0, libm::hypot),
            };
            if weight.is_finite() { weight } else { 0.0 }
        };
        let weights = (0..width).map(weight).collect();
        let is_present = donors.iter().map(|x| !x.is_nan()).collect();
        for donor in donors.chunks_exact_mut(width.max(1)) {
            donor
                .iter_mut()
                .zip(&medians)
                .for_each(|(x, &median)| *x = if x.is_nan() { median } else { *x });
        }
        Self { donors, is_present, medians, weights }
    }

    /// Whether [`apply`](Self::apply) can take points with `width` features.
    #[cfg(feature = "table")]
    pub fn has_width(&self, width: usize) -> bool {
        [self.medians.len(), self.weights.len()] == [width; 2]
            && self.donors.len() == self.is_present.len()
            && self.donors.len().is_multiple_of(width)
    }

    /// Replaces each NaN in `point`. A feature that no donor has gets its median.
    pub fn apply(&self, point: &mut [f64]) {
        let width = point.len();
        // A row without any value is placed among the donors nearest to the medians.
        let is_empty = point.iter().all(|x| x.is_nan());
        let known = if is_empty { &self.medians } else { &*point };
        let distance = |donor: &[f64]| {
            let differences =
                known.iter().zip(donor).zip(&self.weights).map(|((x, y), weight)| (x - y) * weight);
            differences
                .filter(|difference| !difference.is_nan())
                .map(|difference| difference * difference)
                .sum()
        };
        let distances: Vec<f64> = self.donors.chunks_exact(width).map(distance).collect();
        for (feature, value) in point.iter_mut().enumerate().filter(|(_, x)| x.is_nan()) {
            let mut nearest: Vec<(f64, f64)> = Vec::with_capacity(NEAREST + 1);
            for (&distance, cell) in distances.iter().zip((feature..).step_by(width)) {
                if self.is_present[cell]
                    && nearest.get(NEAREST - 1).is_none_or(|last| distance < last.0)
                {
                    nearest.insert(
                        nearest.partition_point(|near| near.0 <= distance),
                        (distance, self.donors[cell]),
                    );
                    nearest.truncate(NEAREST);
                }
            }
            *value = match nearest.is_empty() {
                true => self.medians[feature],
                false => order::median(nearest.iter().map(|near| near.1).collect()),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Young rows earn about 20 and old rows about 90. No donor has the third feature.
    fn imputer() -> Imputer {
        let donor = |row: u8| match f64::from(row) {
            young @ ..12.0 => [20.0 + young, 15.0 + young, f64::NAN],
            old => [50.0 + old, 75.0 + old, f64::NAN],
        };
        Imputer::fit((0..18).flat_map(donor).collect(), vec![28.5, 23.5, 7.0], &[false; 3])
    }

    #[test]
    fn a_gap_gets_a_value_of_its_own_group_and_other_cells_stay() {
        let mut point = [64.0, f64::NAN, f64::NAN];
        imputer().apply(&mut point);
        assert_eq!(point, [64.0, 89.0, 7.0]);
    }

    #[test]
    fn a_row_without_values_lands_among_real_rows() {
        let mut point = [f64::NAN; 3];
        imputer().apply(&mut point);
        assert_eq!(point, [28.0, 23.0, 7.0]);
    }
}
