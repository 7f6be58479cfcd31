//! Finds the header, and with it the first row.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Style;
use super::details::first_full_row;
use super::number_header::is_header_of_numbers;
use super::shape::Shape;
use crate::table::Error;
use crate::table::grid::is_commented;
use crate::table::grid::{Grid, Record};
use crate::table::notes::FormNote;
use crate::table::number::trim;

const MOST_HEADER_ROWS: usize = 3;
/// A header may be taller if its rows are full, as are those that describe samples.
const MOST_FULL_HEADER_ROWS: usize = 30;
/// How many rows of categories are searched for the cells of a possible header.
const ROWS_COMPARED: usize = 1000;

/// The top of a table, as indices of records.
pub struct Top {
    /// The header rows. Records above are titles, and the rows start below.
    pub header: Range<usize>,
    /// The header row that holds the names; the others hold groups or units.
    pub names: Option<usize>,
}

impl Top {
    pub fn at(index: usize) -> Self {
        Self { header: index..index + 1, names: Some(index) }
    }

    pub fn headless(first_row: usize) -> Self {
        Self { header: first_row..first_row, names: None }
    }
}

pub fn record_on(grid: &Grid, line: usize) -> Result<usize, Error> {
    grid.records().position(|record| record.line == line).ok_or(Error::NoSuchHeader { line })
}

/// Without `may_have_header`, only titles are passed over.
pub fn find(grid: &Grid, shape: &Shape, may_have_header: bool, notes: &mut Vec<FormNote>) -> Top {
    let anchor = first_full_row(grid, shape);
    // Rows with many gaps may stand above the first full one.
    let is_sparse_row = |index: &usize| {
        let record = grid.record(*index);
        let is_alone = record.reach() == 1 && shape.numbers(record) == 0;
        let fits = record.len() == shape.width || shape.style == Style::Sheet;
        let is_title = is_alone || grid.record(index + 1).after_blank || shape.is_remark(record);
        shape.style == Style::Transposed || (fits && !is_title)
    };
    let first_row = (0..anchor).rev().take_while(is_sparse_row).last().unwrap_or(anchor);
    if !may_have_header {
        return Top::headless(first_row);
    }
    let first = grid.record(anchor);
    let top = if shape.numeric.is_empty() {
        is_header_of_text(grid, anchor).then(|| Top::at(anchor))
    } else {
        names_above(grid, shape, anchor)
    };
    let is_complete = |index| distinct(grid.record(index)) + 1 >= shape.width.max(3);
    let names = top.as_ref().and_then(|top| top.names);
    let stands_apart = first.after_blank && names.is_some_and(|index| !is_complete(index));
    let is_open =
        names.is_none_or(|index| stands_apart || (shape.width > 2 && !is_complete(index)));
    if is_open && is_header_of_numbers(grid, shape, anchor) {
        notes.push(FormNote::HeaderOfNumbers { line: first.line });
        return Top::at(anchor);
    }
    top.unwrap_or_else(|| {
        notes.push(FormNote::NoHeader { first_row: grid.record(first_row).line });
        Top::headless(first_row)
    })
}

/// The nearest run of records with words where the rows have numbers.
fn names_above(grid: &Grid, shape: &Shape, anchor: usize) -> Option<Top> {
    let is_names = |index: &usize| {
        let record = grid.record(*index);
        // NumPy writes its header as a comment, which then has a name for each column.
        let length = record.len()
            - usize::from(trim(record.cell(0)).len() == 1 && shape.style == Style::Spaced);
        let fits = length == shape.width
            && (shape.width > 1 || record.filled().all(|cell| cell.split(' ').count() <= 2));
        shape.is_names(record) && (!is_commented(record) || fits)
    };
    let is_plain = |index: &usize| !is_commented(grid.record(*index));
    let nearest = (0..anchor).rev().find(is_names)?;
    // A comment gives way to a proper header above it, but not to a title.
    let is_proper = |index: &usize| is_plain(index) && grid.record(*index).len() == shape.width;
    let above =
        (0..=nearest).rev().find(is_plain).filter(|index| is_names(index) && is_proper(index));
    let last = above.unwrap_or(nearest);
    let continues = |index: &usize| {
        let record = grid.record(*index);
        let is_full = record.filled().count() + 1 >= shape.width.max(4);
        // Prose in a comment may have a word for each column, but not above a row of units.
        let is_alike =
            !is_plain(&last) && (shape.style != Style::Spaced || is_units(grid.record(last)));
        shape.width > 1
            && (last - index < MOST_HEADER_ROWS || is_full)
            && is_names(index)
            && (is_plain(index) || is_alike)
            && !grid.record(index + 1).after_blank
            && (record.len() + 1 >= shape.width || shape.style == Style::Sheet)
    };
    let start =
        (0..last).rev().take(MOST_FULL_HEADER_ROWS).take_while(continues).last().unwrap_or(last);
    // Groups have gaps and units repeat, so the names are the fullest and most varied row.
    let names = (start..=last).rev().max_by_key(|&index| {
        let record = grid.record(index);
        (record.filled().count(), distinct(record))
    })?;
    // Below the names, a record that also holds a number is a row with stray words.
    let end = if names < last && shape.numbers(grid.record(last)) > 0 { last } else { last + 1 };
    Some(Top { header: start..end, names: Some(names) })
}

/// Units repeat, or stand in brackets.
fn is_units(record: Record) -> bool {
    distinct(record) < record.filled().count()
        || record.filled().skip(1).all(|cell| cell.starts_with(['(', '[']))
}

/// With no numbers to go by, the first record is a header if its cells do not come up again.
fn is_header_of_text(grid: &Grid, first: usize) -> bool {
    let names: BTreeSet<&str> = grid.record(first).filled().collect();
    let below = grid.records().skip(first + 1).flat_map(Record::filled);
    !below.take(1_000_000).any(|cell| names.contains(cell)) || is_above_categories(grid, first)
}

/// Among categories, a name may well be a value in another column, but not in its own. Two columns
/// prove nothing, since a node of a list of edges may always be at the same end.
fn is_above_categories(grid: &Grid, first: usize) -> bool {
    let (names, mut repeating) = (grid.record(first), 0);
    let rows = (first + 1..grid.len()).take(ROWS_COMPARED);
    for (column, name) in names.cells().map(trim).enumerate() {
        let values: BTreeSet<&str> =
            rows.clone().map(|row| trim(grid.record(row).cell(column))).collect();
        if !name.is_empty() && values.contains(name) {
            return false;
        }
        repeating += usize::from(2 * values.len() <= rows.len());
    }
    names.len() > 2 && 2 * repeating >= names.len()
}

pub fn distinct(record: Record) -> usize {
    record.filled().collect::<BTreeSet<_>>().len()
}
