//! Finds the first data row, skipping a preamble of metadata that looks like data, such as
//! `Year,2020` or `Gain,1,1,2` above the header.

use super::header::distinct_cell_count;
use super::shape::RowShape;
use crate::table::cell::number::trim;
use crate::table::grid::{Grid, Record, is_commented};

/// A preamble with fewer records than this needs a table over twice as long below it. A longer
/// preamble is more likely to be data, and needs a table over ten times as long.
const SHORT_PREAMBLE: usize = 12;
/// The number of records searched for the end of a preamble, so that a line of text far down in the
/// data is not taken for the header.
const MAX_PREAMBLE: usize = 100;

/// The index of the first record that is clearly a data row, or 0 if there is none.
///
/// Records that look like data are a preamble if a convincing header follows them: a full-width
/// line of names that does not repeat an earlier line. That header must come after a blank line or
/// a section marker, or else be the first header and unmistakable.
pub fn first_clear_data_row(grid: &Grid, shape: &RowShape) -> usize {
    let is_data_row = |index: &usize| shape.is_clear_data_row(grid.record(*index));
    let Some(first) = (0..grid.len()).find(is_data_row) else { return 0 };
    let above = || grid.records().take(first);
    let has_header = above()
        .any(|record| shape.looks_like_header(record) && record.trimmed_len() >= shape.width);
    let header_below = (first + 1..grid.len().min(first + MAX_PREAMBLE)).find(|&index| {
        let (record, preamble_length) = (grid.record(index), index - first);
        let starts_section =
            || record.after_blank || is_section_marker(grid.record(index - 1), shape);
        shape.looks_like_header(record)
            && shape.number_count(record) == 0
            && record.trimmed_len() >= shape.width.max(2)
            && !is_commented(record)
            && grid.len() - index
                > preamble_length * if preamble_length < SHORT_PREAMBLE { 2 } else { 10 }
            && (starts_section() || (!has_header && is_unmistakable_header(record, shape)))
            && above().all(|above| !above.non_blank_cells().eq(record.non_blank_cells()))
    });
    header_below.and_then(|names| (names + 1..grid.len()).find(is_data_row)).unwrap_or(first)
}

/// Whether a record is a section marker: a single cell such as `[Data]` or `-END HEADER-`.
fn is_section_marker(record: Record, shape: &RowShape) -> bool {
    record.trimmed_len() == 1 && shape.width > 1 && !shape.is_clear_data_row(record)
}

/// Whether a record has a word in each of several numeric columns, and no repeated cell. A data row
/// whose gaps are written as words would repeat the same word.
fn is_unmistakable_header(record: Record, shape: &RowShape) -> bool {
    let is_name = |&column: &usize| trim(record.cell(column)).starts_with(char::is_alphabetic);
    shape.numeric_columns.len() > 1
        && shape.numeric_columns.iter().all(is_name)
        && distinct_cell_count(record) == record.non_blank_cells().count()
}
