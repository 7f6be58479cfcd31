//! Passes over details above the header that look like rows, such as `Year,2020` or `Gain,1,1,2`.

use super::header::distinct;
use super::shape::Shape;
use crate::table::grid::is_commented;
use crate::table::grid::{Grid, Record};
use crate::table::number::trim;

/// So many may stand above a table that is twice as long.
const FEW: usize = 12;
/// And so many above one that is ten times as long.
const MANY: usize = 100;

/// The first record that is beyond doubt a row.
pub fn first_full_row(grid: &Grid, shape: &Shape) -> usize {
    let is_full = |index: &usize| shape.is_full(grid.record(*index));
    let Some(first) = (0..grid.len()).find(is_full) else { return 0 };
    let above = || grid.records().take(first);
    let has_header = above().any(|record| shape.is_names(record) && record.reach() >= shape.width);
    let restart = (first + 1..grid.len().min(first + MANY)).find(|&index| {
        let (record, details) = (grid.record(index), index - first);
        let is_set_off = || record.after_blank || is_mark(grid.record(index - 1), shape);
        shape.is_names(record)
            && shape.numbers(record) == 0
            && record.reach() >= shape.width.max(2)
            && !is_commented(record)
            && grid.len() - index > details * if details < FEW { 2 } else { 10 }
            && (is_set_off() || (!has_header && is_beyond_doubt(record, shape)))
            && above().all(|above| !above.filled().eq(record.filled()))
    });
    restart.and_then(|names| (names + 1..grid.len()).find(is_full)).unwrap_or(first)
}

/// A line such as `[Data]` or `-END HEADER-`.
fn is_mark(record: Record, shape: &Shape) -> bool {
    record.reach() == 1 && shape.width > 1 && !shape.is_full(record)
}

/// Gaps that are spelled as words repeat, and names do not.
fn is_beyond_doubt(record: Record, shape: &Shape) -> bool {
    let is_name = |&column: &usize| trim(record.cell(column)).starts_with(char::is_alphabetic);
    shape.numeric.len() > 1
        && shape.numeric.iter().all(is_name)
        && distinct(record) == record.filled().count()
}
