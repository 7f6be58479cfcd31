//! Checks on a caller's matrices.

use std::fmt::Display;

use crate::error::require;
use crate::{Error, Matrix, Result};

/// Fails at the first entry of which the `rule` does not hold. The two words stand around its place.
pub fn require_entries(
    matrix: &Matrix,
    (before, after): (&str, &str),
    rule: &str,
    holds: impl Fn(f64) -> bool,
) -> Result<()> {
    matrix.as_slice().iter().position(|&entry| !holds(entry)).map_or(Ok(()), |at| {
        let (row, column) = matrix.vector_to_matrix_index(at);
        let entry = format!("{before}row {}, column {}{after}", row + 1, column + 1);
        require(&entry, matrix[at], false, rule)
    })
}

/// Fails at the first entry that is NaN, or so large that sums of squares may overflow.
pub fn require_finite(name: &str, matrix: &Matrix) -> Result<()> {
    let rule = "a finite number, no larger than 1e100 in size";
    require_entries(matrix, ("", &format!(" of {name}")), rule, |entry| entry.abs() <= 1e100)
}

/// Fails unless the matrix has this many rows and columns.
pub fn require_size(name: &str, matrix: &Matrix, size: (usize, usize)) -> Result<()> {
    require_with(name, matrix, size, "")
}

/// Fails unless `matrix` is shaped like `model`.
pub fn require_shape(name: &str, matrix: &Matrix, like: &str, model: &Matrix) -> Result<()> {
    require_with(name, matrix, model.shape(), format_args!("shaped like {like}, "))
}

fn require_with(
    name: &str,
    matrix: &Matrix,
    size: (usize, usize),
    why: impl Display,
) -> Result<()> {
    if matrix.shape() == size {
        return Ok(());
    }
    let found = format!("{}×{}", matrix.nrows(), matrix.ncols());
    Err(Error::invalid(name, found, format!("{why}{}×{}", size.0, size.1)))
}
