//! Principal components.

use super::dense::{gram, product, symmetric_gram};
use super::eigensolver::{self, Operator};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// Up to this many columns, forming `XᵀX` is cheaper than multiplying by `X` twice per iteration.
const FORMED: usize = 256;

/// `−XᵀX`, whose lowest eigenvectors are the principal axes.
enum Scatter<'a> {
    Formed(Matrix),
    Factored(&'a Matrix),
}

impl Operator for Scatter<'_> {
    fn size(&self) -> usize {
        match self {
            Self::Formed(matrix) => matrix.ncols(),
            Self::Factored(matrix) => matrix.ncols(),
        }
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        -match self {
            Self::Formed(scatter) => product(scatter, block),
            Self::Factored(points) => gram(*points, &product(points, block)),
        }
    }
}

/// The `count` largest variances of the `centred` points, in falling order, and their axes.
pub fn axes(centred: &Matrix, count: usize, progress: &mut Progress) -> Result<(Vec<f64>, Matrix)> {
    let scatter = match centred.ncols() {
        ..=FORMED => Scatter::Formed(symmetric_gram(centred, centred)),
        _ => Scatter::Factored(centred),
    };
    let (values, axes) = eigensolver::lowest(&scatter, count, 1e-2, None, progress)?;
    Ok((values.iter().map(|value| -value / centred.nrows() as f64).collect(), axes))
}
