//! Principal components.

use super::dense::{eigen_descending, gram, noise, product, symmetric_gram};
use super::eigensolver::{Operator, ritz};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// Up to this many columns, all components are found at once.
const FEW_COLUMNS: usize = 128;
/// A wider table gets subspace iteration, on a block with this many more vectors than are wanted.
const SPARE: usize = 10;
/// How many times that block is multiplied by `XᵀX`.
const POWERS: usize = 3;

/// The leading principal components of some points.
pub struct Components {
    /// The mean of each column.
    pub means: Vec<f64>,
    /// In falling order. Components that are only rounding error are left out.
    pub variances: Vec<f64>,
    pub axes: Matrix,
    /// The points along the axes.
    pub scores: Matrix,
}

/// `−XᵀX`, whose lowest eigenvectors are the principal axes.
enum Scatter<'a> {
    OfPoints(&'a Matrix),
    Formed(Matrix),
}

impl<'a> Scatter<'a> {
    /// Forms `XᵀX` if that is no larger than `X`, and makes the products with a block of this many
    /// `vectors` cheaper in all.
    fn new(points: &'a Matrix, vectors: usize) -> Self {
        let (rows, width) = points.shape();
        match width <= rows.min(2 * (POWERS + 1) * vectors) {
            true => Self::Formed(symmetric_gram(points, points)),
            false => Self::OfPoints(points),
        }
    }
}

impl Operator for Scatter<'_> {
    fn size(&self) -> usize {
        match self {
            Self::OfPoints(points) => points.ncols(),
            Self::Formed(scatter) => scatter.ncols(),
        }
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        -match self {
            Self::OfPoints(points) => gram(*points, &product(points, block)),
            Self::Formed(scatter) => product(scatter, block),
        }
    }
}

/// Moves the mean of each column to zero, and returns the means.
pub fn centre(points: &mut Matrix) -> Vec<f64> {
    let rows = points.nrows();
    let centre_column = |column: &mut [f64]| {
        // Measured from the first value, a constant column becomes exactly 0.
        let first = column[0];
        let mean = column.iter().map(|x| x - first).sum::<f64>() / rows as f64;
        column.iter_mut().for_each(|x| *x = *x - first - mean);
        first + mean
    };
    points.as_mut_slice().chunks_exact_mut(rows).map(centre_column).collect()
}

/// At least one and at most `count` principal components of the `points`.
pub fn components(mut points: Matrix, count: usize, progress: &mut Progress) -> Result<Components> {
    let means = centre(&mut points);
    // Squares of squares must neither overflow nor vanish.
    let unit = points.amax().max(1e-300);
    points /= unit;
    let (rows, width) = points.shape();
    let (squares, axes) = if width <= FEW_COLUMNS.max(count + SPARE) {
        eigen_descending(symmetric_gram(&points, &points))
    } else if rows <= 2 * FEW_COLUMNS {
        let sideways = points.transpose();
        let (squares, mixes) = eigen_descending(symmetric_gram(&sideways, &sideways));
        let mixes = mixes.resize_horizontally(count.min(rows), 0.0);
        let unit_length = |_, j: usize, x: f64| x / squares[j].max(1e-300).sqrt();
        let axes = product(&sideways, &mixes.map_with_location(unit_length));
        (squares, axes)
    } else {
        let mut block = gram(&points, &noise(rows, count + SPARE, 0));
        let scatter = Scatter::new(&points, count + SPARE);
        for power in 0..POWERS {
            progress.report("finding principal components", power, POWERS + 1)?;
            block =
                super::dense::orthonormal(scatter.apply(&block), &Matrix::zeros(width, 0), |_| ());
        }
        let (values, axes) = ritz(&scatter, block);
        (values.iter().map(|value| -value).collect(), axes)
    };
    let real = squares.iter().take(count).filter(|&&square| square > 1e-13 * squares[0]).count();
    let mut axes = axes.resize_horizontally(real.max(1), 0.0);
    for mut axis in axes.column_iter_mut() {
        // The sign is arbitrary; fixing it keeps a picture from flipping.
        axis *= axis[axis.iamax()].signum();
    }
    let variance =
        |j: usize| squares.get(j).map_or(0.0, |square| square.max(0.0) * unit * unit / rows as f64);
    let variances = (0..axes.ncols()).map(variance).collect();
    Ok(Components { means, scores: product(&points, &axes) * unit, variances, axes })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::progress::ignore;

    #[test]
    fn the_leading_variances_are_right_whether_or_not_the_scatter_matrix_is_formed() {
        for (rows, width, is_formed) in [(400, 150, true), (260, 280, false)] {
            let mut points = noise(rows, width, 1).map_with_location(|_, c, x| x / (1 + c) as f64);
            assert_eq!(matches!(Scatter::new(&points, 30), Scatter::Formed(_)), is_formed);
            let found = components(points.clone(), 20, &mut Progress(&mut ignore)).unwrap();
            centre(&mut points);
            let (exact, _) = eigen_descending(symmetric_gram(&points, &points) / rows as f64);
            assert!((0..10).all(|j| (found.variances[j] / exact[j] - 1.0).abs() < 1e-6));
        }
    }
}
