//! From a matrix of distances to points, by principal coordinates (Torgerson 1952, Gower 1966).
//! The points are then clustered like any table.

use super::projection::MOST_COMPONENTS;
use crate::Matrix;
use crate::linear::dense::{dot, eigen_descending, noise, orthonormal, product};
use crate::linear::eigensolver::{Operator, ritz};
use crate::linear::pca::centre;

/// Up to this many rows, all axes are found at once.
const FEW_ROWS: usize = 256;
/// With more rows, subspace iteration multiplies a block this many times. The block has twice as
/// many vectors as axes are wanted, which leaves room for the negative eigenvalues of distances that are not Euclidean.
const POWERS: usize = 3;

pub struct Coordinates {
    pub points: Matrix,
    /// How far the points' inner products agree with those that the distances imply, from 0 to 1.
    pub fit: f64,
}

/// The inner products, negated so that the leading axes are the lowest eigenvectors.
struct Negated<'a>(&'a Matrix);

impl Operator for Negated<'_> {
    fn size(&self) -> usize {
        self.0.nrows()
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        -product(self.0, block)
    }
}

/// `distances` is symmetric, with a largest entry of 1 and a diagonal of 0.
pub fn principal(distances: Matrix) -> Coordinates {
    let rows = distances.nrows();
    let first_alike = |row: usize| {
        (0..row).find(|&other| {
            distances[(other, row)] == 0.0 && distances.column(row) == distances.column(other)
        })
    };
    let sources: Vec<usize> = (0..rows).map(|row| first_alike(row).unwrap_or(row)).collect();

    let mut products = distances;
    products.apply(|entry| *entry = -0.5 * (*entry * *entry));
    centre(&mut products);
    products.transpose_mut();
    centre(&mut products);
    let total = dot(products.as_slice(), products.as_slice());
    let (values, vectors) = leading(products);
    // Rounding the distances adds false positive and negative eigenvalues of about equal size, so
    // the most negative one tells which positive ones to drop.
    let faint = (-2.0 * values[values.len() - 1] / values[0]).clamp(1e-9, 1e-3) * values[0];
    let real = values.iter().take(MOST_COMPONENTS).filter(|&&value| value > faint);
    let values: Vec<f64> = real.copied().collect();
    // Identical rows get identical points, whatever the rounding.
    let at = |row: usize, axis: usize| vectors[(sources[row], axis)] * values[axis].sqrt();
    Coordinates {
        points: Matrix::from_fn(rows, values.len(), at),
        fit: dot(&values, &values) / total,
    }
}

fn leading(products: Matrix) -> (Vec<f64>, Matrix) {
    let (rows, operator) = (products.nrows(), Negated(&products));
    if rows <= FEW_ROWS {
        return eigen_descending(products);
    }
    let mut block = noise(rows, 2 * MOST_COMPONENTS, 0);
    for _ in 0..POWERS {
        block = orthonormal(operator.apply(&block), &Matrix::zeros(rows, 0), |_| ());
    }
    let (values, vectors) = ritz(&operator, block);
    (values.iter().map(|value| -value).collect(), vectors)
}
