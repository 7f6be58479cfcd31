//! Validation of the matrices that a caller passes in.

use std::fmt::Display;

use crate::error::require;
use crate::{Error, Matrix, Result};

/// Fails at the first entry for which `holds` is false. The error names the entry as "row R, column
/// C" between `prefix` and `suffix`, and states the `rule`.
pub fn require_entries(
    matrix: &Matrix,
    (prefix, suffix): (&str, &str),
    rule: &str,
    holds: impl Fn(f64) -> bool,
) -> Result<()> {
    matrix.as_slice().iter().position(|&entry| !holds(entry)).map_or(Ok(()), |at| {
        let (row, column) = matrix.vector_to_matrix_index(at);
        let entry = format!("{prefix}row {}, column {}{suffix}", row + 1, column + 1);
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
    require_size_because(name, matrix, size, "")
}

/// Fails unless `matrix` has the same shape as `template`.
pub fn require_shape(
    name: &str,
    matrix: &Matrix,
    template_name: &str,
    template: &Matrix,
) -> Result<()> {
    require_size_because(
        name,
        matrix,
        template.shape(),
        format_args!("shaped like {template_name}, "),
    )
}

fn require_size_because(
    name: &str,
    matrix: &Matrix,
    size: (usize, usize),
    reason: impl Display,
) -> Result<()> {
    if matrix.shape() == size {
        return Ok(());
    }
    let found = format!("{}×{}", matrix.nrows(), matrix.ncols());
    Err(Error::invalid(name, found, format!("{reason}{}×{}", size.0, size.1)))
}
