//! Finds the header of a table, and so the record at which the data rows start.

use std::collections::HashSet;
use std::ops::Range;

use super::RecordStyle;
use super::number_header::is_header_of_numbers;
use super::preamble::first_clear_data_row;
use super::shape::RowShape;
use crate::table::Error;
use crate::table::cell::number::{is_text_cell, trim};
use crate::table::grid::{Grid, Record, is_commented};
use crate::table::notes::FormNote;

/// The most rows in an ordinary header: enough for group names, column names and units.
const MAX_HEADER_ROWS: usize = 3;
/// The most additional header rows if each has a value in nearly every column. Expression matrices
/// have many such rows, which describe the samples.
const MAX_DENSE_HEADER_ROWS: usize = 30;
/// The number of rows in which each column is searched for its supposed name. This bounds the cost
/// for a long table.
const ROWS_COMPARED: usize = 1000;
/// The number of leading columns in which a supposed header row is compared with the rows.
const COLUMNS_COMPARED: usize = 16;
/// The number of cells searched for any of the supposed names, which bounds the cost likewise.
const CELLS_COMPARED: usize = 1_000_000;

/// Where the header is, as indices of records.
pub struct HeaderPosition {
    /// The header rows. Records above them are titles, and the data rows start below them. Without
    /// a header, the range is empty and starts at the first data row.
    pub rows: Range<usize>,
    /// The header row that holds the column names. Any other header rows hold group names or units.
    pub names: Option<usize>,
}

impl HeaderPosition {
    /// A header that consists of the single record at `index`.
    pub fn at(index: usize) -> Self {
        Self { rows: index..index + 1, names: Some(index) }
    }

    pub fn without_header(first_row: usize) -> Self {
        Self { rows: first_row..first_row, names: None }
    }
}

/// The index of the record that starts on `line`, which the caller chose as the header.
pub fn record_on_line(grid: &Grid, line: usize) -> Result<usize, Error> {
    grid.records().position(|record| record.line == line).ok_or(Error::NoSuchHeader { line })
}

/// Guesses where the header is. If `may_have_header` is false, only skips the titles above the
/// data.
pub fn find(
    grid: &Grid,
    shape: &RowShape,
    may_have_header: bool,
    notes: &mut Vec<FormNote>,
) -> HeaderPosition {
    let clear_row = first_clear_data_row(grid, shape);
    // Data rows with many gaps may come before the first clear data row.
    let is_sparse_row = |index: &usize| {
        let record = grid.record(*index);
        let is_single_text = record.trimmed_len() == 1 && shape.number_count(record) == 0;
        let has_row_length = record.len() == shape.width || shape.style == RecordStyle::Sheet;
        let is_title = is_single_text
            || grid.record(index + 1).after_blank
            || shape.is_comment_or_rule(record);
        shape.style == RecordStyle::Transposed || (has_row_length && !is_title)
    };
    let first_row = (0..clear_row).rev().take_while(is_sparse_row).last().unwrap_or(clear_row);
    if !may_have_header {
        return HeaderPosition::without_header(first_row);
    }
    let clear_record = grid.record(clear_row);
    let position = if shape.numeric_columns.is_empty() {
        is_header_of_text_table(grid, clear_row).then(|| HeaderPosition::at(clear_row))
    } else {
        find_header_above(grid, shape, clear_row)
    };
    // The first data row may really be a header of numbers, such as years. That is tested only if
    // no header was found above it, or if the one found has too few names and so may be a title.
    let has_enough_names =
        |index| distinct_cell_count(grid.record(index)) + 1 >= shape.width.max(3);
    let names = position.as_ref().and_then(|position| position.names);
    let is_detached_title =
        clear_record.after_blank && names.is_some_and(|index| !has_enough_names(index));
    let is_undecided = names
        .is_none_or(|index| is_detached_title || (shape.width > 2 && !has_enough_names(index)));
    if is_undecided && is_header_of_numbers(grid, shape, clear_row) {
        notes.push(FormNote::HeaderOfNumbers { line: clear_record.line });
        return HeaderPosition::at(clear_row);
    }
    position.unwrap_or_else(|| {
        notes.push(FormNote::NoHeader { first_row: grid.record(first_row).line });
        HeaderPosition::without_header(first_row)
    })
}

/// Finds the header above the data row `clear_row`: the nearest run of records that have text in
/// the numeric columns.
fn find_header_above(grid: &Grid, shape: &RowShape, clear_row: usize) -> Option<HeaderPosition> {
    let may_be_header = |index: &usize| {
        let record = grid.record(*index);
        // NumPy writes its header as a comment, so a comment counts if it has one name per column.
        // When spaces separate the cells, the `#` is a cell of its own and is not counted.
        let length = record.len()
            - usize::from(
                trim(record.cell(0)).len() == 1 && shape.style == RecordStyle::SpaceSeparated,
            );
        let has_name_per_column = length == shape.width
            && (shape.width > 1
                || record.non_blank_cells().all(|cell| cell.split(' ').count() <= 2));
        shape.looks_like_header(record) && (!is_commented(record) || has_name_per_column)
    };
    let is_uncommented = |index: &usize| !is_commented(grid.record(*index));
    let nearest = (0..clear_row).rev().find(may_be_header)?;
    // If the nearest candidate is a comment, prefer a full-width header above the comments.
    let is_ordinary_header =
        |index: &usize| is_uncommented(index) && grid.record(*index).len() == shape.width;
    let ordinary_header = (0..=nearest)
        .rev()
        .find(is_uncommented)
        .filter(|index| may_be_header(index) && is_ordinary_header(index));
    let last = ordinary_header.unwrap_or(nearest);
    let extends_header = |index: &usize| {
        let record = grid.record(*index);
        let is_dense = record.non_blank_cells().count() + 1 >= shape.width.max(4);
        // A comment can extend only a header that is itself commented. When spaces separate the
        // cells, a sentence may have one word per column by chance, so units must follow it.
        let may_be_comment = !is_uncommented(&last)
            && (shape.style != RecordStyle::SpaceSeparated || looks_like_units(grid.record(last)));
        shape.width > 1
            && (last - index < MAX_HEADER_ROWS || is_dense)
            && may_be_header(index)
            && (is_uncommented(index) || may_be_comment)
            && !grid.record(index + 1).after_blank
            && (record.len() + 1 >= shape.width || shape.style == RecordStyle::Sheet)
    };
    let start = (0..last)
        .rev()
        .take(MAX_DENSE_HEADER_ROWS)
        .take_while(extends_header)
        .last()
        .unwrap_or(last);
    // A row of group names has blank cells and a row of units has repeats, so the column names are
    // in the row with the most non-blank cells, and then the most distinct ones.
    let names = (start..=last).rev().max_by_key(|&index| {
        let record = grid.record(index);
        (record.non_blank_cells().count(), distinct_cell_count(record))
    })?;
    // If the last record is below the names and also holds a number or a value that recurs, it is a
    // data row with some text in it, and not part of the header.
    let is_row =
        || shape.number_count(grid.record(last)) > 0 || has_recurring_text(grid, shape, last);
    let end = if names < last && is_row() { last } else { last + 1 };
    Some(HeaderPosition { rows: start..end, names: Some(names) })
}

/// Whether record `index` has a word in a text column that occurs again further down that column.
fn has_recurring_text(grid: &Grid, shape: &RowShape, index: usize) -> bool {
    let below = (index + 1..grid.len()).take(ROWS_COMPARED);
    let recurs = |(column, cell): (usize, &str)| {
        shape.numeric_columns.binary_search(&column).is_err()
            && is_text_cell(cell)
            && below
                .clone()
                .map(|row| grid.record(row))
                .any(|record| record.cell(column) == cell && shape.number_count(record) > 0)
    };
    grid.record(index).cells().enumerate().take(COLUMNS_COMPARED).any(recurs)
}

/// Whether a record looks like a row of units: some cells repeat, or all but the first are
/// bracketed.
fn looks_like_units(record: Record) -> bool {
    distinct_cell_count(record) < record.non_blank_cells().count()
        || record.non_blank_cells().skip(1).all(|cell| cell.starts_with(['(', '[']))
}

/// Whether record `first` is the header of a table without numeric columns. It is taken for the
/// header if none of its cells occurs again below, or if it names columns of categories.
fn is_header_of_text_table(grid: &Grid, first: usize) -> bool {
    let names: HashSet<&str> = grid.record(first).non_blank_cells().collect();
    let below = grid.records().skip(first + 1).flat_map(Record::non_blank_cells);
    !below.take(CELLS_COMPARED).any(|cell| names.contains(cell))
        || is_header_of_categories(grid, first)
}

/// Whether record `first` names columns of categories: no name occurs in its own column, and at
/// least half of the columns have repeating values. A name may occur in another column.
///
/// Tables with two columns are excluded, because in an edge list a node may appear in one column
/// only.
fn is_header_of_categories(grid: &Grid, first: usize) -> bool {
    let (names, mut repeating_columns) = (grid.record(first), 0);
    let rows = (first + 1..grid.len()).take(ROWS_COMPARED);
    for (column, name) in names.cells().map(trim).enumerate() {
        let values: HashSet<&str> =
            rows.clone().map(|row| trim(grid.record(row).cell(column))).collect();
        if !name.is_empty() && values.contains(name) {
            return false;
        }
        repeating_columns += usize::from(2 * values.len() <= rows.len());
    }
    names.len() > 2 && 2 * repeating_columns >= names.len()
}

/// The number of distinct non-blank cells in a record.
pub fn distinct_cell_count(record: Record) -> usize {
    record.non_blank_cells().collect::<HashSet<_>>().len()
}
