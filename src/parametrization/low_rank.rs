//! Matrices of bounded rank, as a product of two factors.

use super::Parametrization;
use crate::linear::checks::require_finite;
use crate::linear::dense::{gram, product};
use crate::{Error, Matrix, Result};

/// The m×n matrices of rank at most r, as `X = PQᵀ`. The coordinates stack the m×r factor `P` on
/// the n×r factor `Q`.
#[derive(Clone, Debug)]
pub struct LowRank {
    /// The number of rows m.
    rows: usize,
    start: Matrix,
}

impl LowRank {
    /// Starts from the matrix of this rank that is nearest to `start`.
    ///
    /// Gradient steps cannot raise the rank, because a zero column of both factors stays zero.
    /// `start` should therefore have at least this `rank`.
    pub fn new(start: &Matrix, rank: usize) -> Result<Self> {
        let (rows, columns) = start.shape();
        if rank == 0 || rank > rows.min(columns) {
            let rule = format!("from 1 to the shorter side of the {rows}×{columns} matrix");
            return Err(Error::invalid("the rank", rank, rule));
        }
        require_finite("the start", start)?;
        let svd = start.clone().svd(true, true);
        let (left, right) = svd.u.zip(svd.v_t).expect("both factors were asked for");
        // Factors of equal size make the problem equally well conditioned in both.
        let entry = |i: usize, j: usize| {
            let direction = if i < rows { left[(i, j)] } else { right[(j, i - rows)] };
            direction * svd.singular_values[j].sqrt()
        };
        Ok(Self { rows, start: Matrix::from_fn(rows + columns, rank, entry) })
    }
}

impl Parametrization for LowRank {
    fn start(&self) -> Matrix {
        self.start.clone()
    }

    fn point(&self, y: &Matrix) -> Matrix {
        product(&y.rows(0, self.rows).into_owned(), &y.rows_range(self.rows..).transpose())
    }

    fn pull_back(&self, y: &Matrix, gradient: &Matrix) -> Matrix {
        let (left, right) = y.rows_range_pair(..self.rows, self.rows..);
        let mut pulled = y.clone();
        pulled.rows_mut(0, self.rows).copy_from(&product(gradient, &right.into_owned()));
        pulled.rows_range_mut(self.rows..).copy_from(&gram(gradient, left));
        pulled
    }
}
