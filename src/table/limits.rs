//! Limits on the size of a table. Within them, time and memory are linear in the table's size.

use super::Error;

/// Under a fuzzer the limits are lower, so that the fuzzer reaches them and no input is slow.
const FUZZING_DIVISOR: usize = if cfg!(fuzzing) { 100 } else { 1 };

/// The largest size of a file in bytes, both before and after it is unpacked.
pub const BYTES: usize = 200_000_000 / FUZZING_DIVISOR;
/// The largest number of rows.
pub const ROWS: usize = 500_000 / FUZZING_DIVISOR;
/// The largest number of columns.
pub const COLUMNS: usize = 50_000 / FUZZING_DIVISOR;
/// The largest number of cells, which is rows times columns.
pub const CELLS: usize = 20_000_000 / FUZZING_DIVISOR;
/// The deepest nesting of objects and lists.
#[cfg(feature = "table")]
pub(super) const DEPTH: usize = 16;

/// Checks a file's size, so that a file that is too large need not be loaded.
///
/// # Errors
///
/// If `bytes` is more than [`BYTES`].
pub fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > BYTES as u64 {
        return Err(Error::FileTooLarge { megabytes: bytes.div_ceil(1_000_000) });
    }
    Ok(())
}

pub(super) fn check_shape(rows: usize, columns: usize) -> Result<(), Error> {
    check(rows, ROWS, "rows")?;
    check(columns, COLUMNS, "columns")?;
    check(rows.saturating_mul(columns), CELLS, "cells")
}

/// Limits the length of a name that a file stores once, but that is copied for many columns or for
/// every row.
#[cfg(feature = "table")]
pub(super) fn check_name(name: &str) -> Result<(), Error> {
    check(name.len(), 2000, "bytes in the name of a column")
}

pub(super) fn check(count: usize, limit: usize, unit: &'static str) -> Result<(), Error> {
    if count > limit { Err(Error::TooLarge { limit, unit }) } else { Ok(()) }
}
