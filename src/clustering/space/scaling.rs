//! Putting features on a common scale.

use std::f64::consts::SQRT_2;

use serde::{Deserialize, Deserializer, Serialize};

use super::columns::{Columns, Kind};
use super::rows::Rows;
use crate::Matrix;
use crate::clustering::{Distance, Scale};
use crate::linear::dense::{column_of, squared_row_lengths, sum_of};
use crate::linear::order;

/// The largest size of a value. Beyond it, the sum of a column could overflow.
pub const LARGEST_VALUE: f64 = 1e302;
/// The largest size of a scaled value. Beyond it, squared distances would overflow.
pub const LARGEST_SCALED: f64 = 1e150;
/// Numbers of these sizes can be squared, and the squares multiplied, without leaving the range of `f64`.
const ORDINARY_SIZES: std::ops::Range<f64> = 1e-50..1e50;
/// Extreme values are left out of a column's range if the empty interval before them is this many
/// times the range of the other values.
const OUTLIER_GAP: f64 = 2.0;
/// A column whose skewness is larger than this has a long tail, which is compressed.
const SKEWED: f64 = 1.5;

/// The scaling that was fitted to each column of a table.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Scaler {
    pub scale: Scale,
    columns: Vec<ColumnScaler>,
    /// Whether each row is then scaled to length 1. Between such rows, the squared distance is
    /// twice the cosine distance.
    normalises_rows: bool,
}

/// Maps `x` to `(compression(x) − origin) / unit`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct ColumnScaler {
    compression: Compression,
    origin: f64,
    /// Infinite for a column that weighs nothing, such as a word that every row has.
    #[serde(deserialize_with = "null_as_infinity")]
    unit: f64,
}

/// JSON has no infinity, and serde writes null in its place.
fn null_as_infinity<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or(f64::INFINITY))
}

/// A rising function that shortens a long tail, so that a few very large values do not hide the
/// differences among the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Compression {
    None,
    /// The logarithm of a positive amount. `least` is the lowest fitted value, and stands in for a
    /// new value that has no logarithm.
    Log {
        least: f64,
    },
    /// `ln(1 + x)` of a count.
    LogOfCount,
    /// Linear within about `unit` of the `median`, and logarithmic further out.
    Asinh {
        median: f64,
        unit: f64,
    },
}

impl Scaler {
    pub fn fit(points: &Rows, columns: &Columns, scale: Scale, distance: Distance) -> Self {
        let are_counts = scale == Scale::Balanced && columns.are_counts;
        let shared_units = shared_units(points, columns, scale);
        let common_unit = unit_for_size(match distance {
            Distance::Cosine => points.largest_size(),
            _ => columns.largest_deviation,
        });
        let fit_column = |(index, &kind): (usize, &Kind)| {
            let (column, mut compression) = (&*points.column(index), Compression::None);
            let (origin, unit) = match (scale, kind) {
                (Scale::None, _) => (0.0, common_unit),
                // The words of a text are weighted already.
                (_, Kind::Word) => (0.0, 1.0),
                (_, Kind::Circle) => (0.0, shared_units[index]),
                (_, Kind::Shape) => (mean_and_deviation(column).0, shared_units[index]),
                (Scale::Range, _) => robust_range(column),
                (Scale::Standard, _) => mean_and_deviation(column),
                _ if are_counts => {
                    compression = Compression::LogOfCount;
                    (0.0, 1.0 / inverse_document_frequency(column))
                }
                (_, Kind::Binary | Kind::Constant) => robust_range(column),
                // Two rows of different levels differ in two columns, and so lie 1 apart in all.
                (_, Kind::Level) => (0.0, SQRT_2),
                (_, Kind::FewValues | Kind::Continuous) => {
                    compression = Compression::fit(column, columns.is_low_dimensional());
                    let (mean, deviation) = mean_and_deviation(&compression.of_each(column));
                    // The result has a deviation of ½, like a 0/1 column that is half ones.
                    (mean, 2.0 * deviation)
                }
            };
            ColumnScaler { compression, origin, unit: if unit > 0.0 { unit } else { 1.0 } }
        };
        Self {
            scale,
            columns: columns.kinds.iter().enumerate().map(fit_column).collect(),
            normalises_rows: distance == Distance::Cosine || are_counts,
        }
    }

    /// The `points`, placed so that their Euclidean distance is the distance that was asked for.
    pub fn apply(&self, mut points: Matrix) -> Matrix {
        let rows = points.nrows().max(1);
        let columns = points.as_mut_slice().chunks_exact_mut(rows);
        for (column, &ColumnScaler { compression, origin, unit }) in columns.zip(&self.columns) {
            compression.apply_to(column);
            for x in column {
                *x = ((*x - origin) / unit).clamp(-LARGEST_SCALED, LARGEST_SCALED);
            }
        }
        if self.normalises_rows {
            let mut lengths = squared_row_lengths(&points, points.ncols());
            lengths.iter_mut().for_each(|length| *length = length.sqrt());
            for column in points.as_mut_slice().chunks_exact_mut(rows) {
                for (x, &length) in column.iter_mut().zip(&lengths) {
                    *x = if length > 0.0 { *x / length } else { 0.0 };
                }
            }
        }
        points
    }

    /// Whether it has a valid scaling for each of `width` columns.
    #[cfg(feature = "table")]
    pub fn takes_width(&self, width: usize) -> bool {
        let is_valid = |column: &ColumnScaler| match column.compression {
            Compression::Log { least: x } | Compression::Asinh { unit: x, .. } if x <= 0.0 => false,
            _ => column.unit > 0.0,
        };
        self.columns.len() == width && self.columns.iter().all(is_valid)
    }
}

/// The unit of each column of a circle or of a series. Scaling such columns one by one would bend
/// the circle, and amplify the noise where a series hardly varies.
fn shared_units(points: &Rows, columns: &Columns, scale: Scale) -> Vec<f64> {
    let mut units = vec![1.0; columns.kinds.len()];
    // The `group` gets the variance that scaling gives to this `count` of ordinary columns.
    let mut share = |group: Vec<usize>, count: usize| {
        let values = || group.iter().map(|&c| points.column(c));
        let deviations = values().map(|column| mean_and_deviation(&column).1);
        let deviation = deviations.fold(0.0, libm::hypot) / (count as f64).sqrt();
        let unit = match scale {
            Scale::Range => values().map(|column| robust_range(&column).1).fold(0.0, f64::max),
            Scale::Standard => deviation,
            _ => 2.0 * deviation,
        };
        group.iter().for_each(|&c| units[c] = unit);
    };
    if cfg!(feature = "table") {
        columns.circles.iter().for_each(|circle| share(circle.clone().collect(), 1));
        let series = (0..columns.kinds.len()).filter(|&c| columns.kinds[c] == Kind::Shape);
        share(series.clone().collect(), series.count());
    }
    units
}

impl Compression {
    /// No compression unless the column is skewed. With `prefer_log`, a positive amount gets the
    /// logarithm, which also spreads out its low values.
    pub fn fit(column: &[f64], prefer_log: bool) -> Self {
        if !is_skewed(column) {
            return Self::None;
        }
        let median = order::median(column.to_vec());
        let least = column.iter().copied().fold(f64::INFINITY, f64::min);
        if prefer_log && least > 0.0 && mean_and_deviation(column).0 > median {
            return Self::Log { least };
        }
        let offsets = column.iter().map(|x| (x - median).abs()).filter(|&offset| offset > 0.0);
        Self::Asinh { median, unit: order::median(offsets.collect()) }
    }

    fn apply(self, x: f64) -> f64 {
        match self {
            Self::None => x,
            Self::Log { least } => libm::log(if x > 0.0 { x } else { least }),
            Self::LogOfCount if x > 0.0 => libm::log1p(x),
            Self::LogOfCount => x,
            Self::Asinh { median, unit } => libm::asinh(((x - median) / unit).clamp(-1e300, 1e300)),
        }
    }

    fn apply_to(self, column: &mut [f64]) {
        if self != Self::None {
            column.iter_mut().for_each(|x| *x = self.apply(*x));
        }
    }

    pub fn of_each(self, column: &[f64]) -> Vec<f64> {
        let mut compressed = column.to_vec();
        self.apply_to(&mut compressed);
        compressed
    }
}

/// For each discrete column of the `scaled` points, the least step between its values. It is 0 for
/// the other columns.
pub fn steps(scaled: &Matrix, columns: &Columns) -> Vec<f64> {
    let step = |(c, kind): (usize, &Kind)| match kind {
        _ if columns.are_counts => 0.0,
        _ if !kind.is_discrete() => 0.0,
        _ => {
            let column = column_of(scaled, c);
            let values = super::columns::few_values(column).unwrap_or_default();
            let step =
                values.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min).unwrap_or(0.0);
            // The distance to one rare, far value is no regular step.
            if *kind == Kind::FewValues {
                step.min(2.0 * mean_and_deviation(column).1)
            } else {
                step
            }
        }
    };
    columns.kinds.iter().enumerate().map(step).collect()
}

pub fn is_skewed(column: &[f64]) -> bool {
    let (mean, deviation) = mean_and_deviation(column);
    let cube = |z: f64| z * z * z;
    sum_of(column, |x| cube((x - mean) / deviation)).abs() > SKEWED * column.len() as f64
}

/// The weight of a column of counts in tf-idf: the fewer rows have a count, the higher.
fn inverse_document_frequency(column: &[f64]) -> f64 {
    let present = column.iter().filter(|&&x| x > 0.0).count();
    libm::log(column.len() as f64 / present.max(1) as f64)
}

/// The least value, and how far above it the greatest lies. A typing error or a code such as 99999
/// would flatten the whole column, so values beyond a wide empty interval are left out if they are
/// among the outer twentieth at either end.
fn robust_range(values: &[f64]) -> (f64, f64) {
    let (mut ordered, tail) = (values.to_vec(), values.len() / 20);
    let (mut low, mut high) = (tail, values.len() - 1 - tail);
    // Only the tails have to be in order.
    order::select(&mut ordered, high);
    order::sort(&mut ordered[high + 1..]);
    order::select(&mut ordered[..high], low);
    order::sort(&mut ordered[..low]);
    if ordered[low] == ordered[high] {
        (low, high) = (0, values.len() - 1);
    }
    loop {
        let (least, greatest) = (ordered[low], ordered[high]);
        let widest = OUTLIER_GAP * (greatest - least);
        if low > 0 && least - ordered[low - 1] <= widest {
            low -= 1;
        } else if ordered.get(high + 1).is_some_and(|next| next - greatest <= widest) {
            high += 1;
        } else {
            return (least, greatest - least);
        }
    }
}

pub fn mean_and_deviation(values: &[f64]) -> (f64, f64) {
    // Measured from the first value, a constant column has a deviation of exactly 0.
    let (first, count) = (values[0], values.len() as f64);
    let offset = values.iter().map(|value| value - first).sum::<f64>() / count;
    let offsets = || values.iter().map(|value| value - first - offset);
    let deviation = (offsets().map(|x| x * x).sum::<f64>() / count).sqrt();
    if ORDINARY_SIZES.contains(&deviation) {
        return (first + offset, deviation);
    }
    // The squares may have underflowed or overflowed.
    let unit = unit_for_size(offsets().map(f64::abs).fold(0.0, f64::max));
    let squares = offsets().map(|x| (x / unit) * (x / unit));
    (first + offset, unit * (squares.sum::<f64>() / count).sqrt())
}

/// 1 for an ordinary `size` or 0. For an extreme size, a power of two near it, by which dividing is exact.
fn unit_for_size(size: f64) -> f64 {
    match size > 0.0 && !ORDINARY_SIZES.contains(&size) {
        true => libm::ldexp(1.0, libm::ilogb(size)),
        false => 1.0,
    }
}
