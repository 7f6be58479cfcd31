//! Helpers for a matrix that holds one sample in each row.

use crate::linear::{checks::require_finite, dense::eigen_descending};
use crate::smoothing::Mapping;
use crate::{Error, Matrix, Result};

/// `G(U) = XU`: the samples' coordinates along the columns of `U`.
pub(super) struct Coordinates<'a>(pub &'a Matrix);

impl Mapping for Coordinates<'_> {
    fn apply(&self, axes: &Matrix) -> Matrix {
        self.0 * axes
    }

    fn pull_back(&self, _axes: &Matrix, slope: &Matrix) -> Matrix {
        self.0.tr_mul(slope)
    }
}

/// Fails unless there are samples, and they are finite.
pub(super) fn check(name: &str, samples: &Matrix) -> Result<()> {
    if samples.is_empty() {
        let shape = format!("{}×{}", samples.nrows(), samples.ncols());
        return Err(Error::invalid(format!("the size of {name}"), shape, "at least 1×1"));
    }
    require_finite(name, samples)
}

/// Fails unless `count` is from 1 to `most`.
pub(super) fn check_count(name: &str, count: usize, most: usize, samples: &Matrix) -> Result<()> {
    if (1..=most).contains(&count) {
        return Ok(());
    }
    let rule = format!("from 1 to {most}, since the samples have {} columns", samples.ncols());
    Err(Error::invalid(name, count, rule))
}

/// The samples scaled to length 1. A sample at 0 stays there.
pub(super) fn directions(samples: &Matrix) -> Matrix {
    let mut directions = samples.clone();
    for mut row in directions.row_iter_mut() {
        row.try_normalize_mut(0.0);
    }
    directions
}

/// The eigenvectors of `XᵀX`, from the largest eigenvalue down.
pub(super) fn principal_axes(samples: &Matrix) -> Matrix {
    // With entries up to 1 the squares can neither overflow nor all vanish.
    let scaled = samples / samples.amax().max(f64::MIN_POSITIVE);
    eigen_descending(scaled.tr_mul(&scaled)).1
}

/// The upper median, if there are any values.
pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The median size of the values that are not 0, or 1 if all are.
pub(super) fn typical_size<'a>(values: impl Iterator<Item = &'a f64>) -> f64 {
    median(values.map(|value| value.abs()).filter(|&size| size > 0.0)).unwrap_or(1.0)
}
