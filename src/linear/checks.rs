//! Checks and decompositions that several modules need.

use crate::error::require;
use crate::{Error, Matrix, Result};

/// Beyond this size, sums of squares may overflow.
const LARGEST: f64 = 1e100;

/// Fails at the first entry that is NaN, infinite or huge. Rows and columns count from 1.
pub fn require_finite(name: &str, matrix: &Matrix) -> Result<()> {
    matrix.iter().position(|entry| !(-LARGEST..=LARGEST).contains(entry)).map_or(Ok(()), |at| {
        let (row, column) = matrix.vector_to_matrix_index(at);
        let entry = format!("row {}, column {} of {name}", row + 1, column + 1);
        require(&entry, matrix[at], false, "a finite number, no larger than 1e100 in size")
    })
}

/// Fails unless the matrix has this many rows and columns.
pub fn require_size(name: &str, matrix: &Matrix, (rows, columns): (usize, usize)) -> Result<()> {
    if matrix.shape() == (rows, columns) {
        return Ok(());
    }
    let found = format!("{}×{}", matrix.nrows(), matrix.ncols());
    Err(Error::invalid(name, found, format!("{rows}×{columns}")))
}

/// All eigenvalues of a symmetric matrix, largest first, and their vectors.
pub fn eigen_descending(matrix: Matrix) -> (Vec<f64>, Matrix) {
    let eigen = matrix.symmetric_eigen();
    let mut order: Vec<usize> = (0..eigen.eigenvalues.len()).collect();
    order.sort_by(|&i, &j| eigen.eigenvalues[j].total_cmp(&eigen.eigenvalues[i]));
    let values = order.iter().map(|&i| eigen.eigenvalues[i]).collect();
    (values, eigen.eigenvectors.select_columns(&order))
}
