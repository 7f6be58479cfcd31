//! The ways of writing a graph that are no rectangle under a header of words.

mod dictionaries;
mod phylip;
mod triangle;

use crate::table::grid::{Grid, Record};
use crate::table::layout::Body;
use crate::table::notes::{FormNote, Skipped};
use crate::table::number::{is_digits, is_number, trim};
use crate::table::{Dialect, Error, ReadOptions};

/// A graph's cells as a rectangle.
struct Rectangle {
    rows: Grid,
    headings: Option<Vec<String>>,
    width: usize,
    /// The line of the header, or 0.
    header: usize,
    /// How many records stand above the header and the rows.
    titles: usize,
}

/// The table, if the grid has one of these forms. An ordinary one is told by a few of its records.
pub fn arrange(
    grid: &Grid,
    options: &ReadOptions,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Result<Option<Body>, Error> {
    if grid.len() < 3 || options.transpose || dialect.format.has_schema() {
        return Ok(None);
    }
    let found = dictionaries::read(grid, dialect.separator)
        .or_else(|| phylip::read(grid))
        .or_else(|| triangle::read(grid))
        .or_else(|| under_numbers(grid));
    let fits = |found: &Rectangle| options.header.is_none_or(|line| line == found.header);
    let Some(found) = found.transpose()?.filter(fits) else { return Ok(None) };
    dialect.header = found.header;
    if found.titles > 0 {
        let lines = grid.records().take(found.titles).map(|record| record.line).collect();
        let start = grid.record(0).filled().next().unwrap_or("").into();
        notes.push(FormNote::Skipped { lines, why: Skipped::Above, start });
    }
    Body::of_rows(found.rows, found.headings, found.width, notes).map(Some)
}

/// A matrix whose rows and columns are named by the same whole numbers, in any order.
fn under_numbers(grid: &Grid) -> Option<Result<Rectangle, Error>> {
    let header = grid.record(0);
    // Without names, a matrix whose diagonal is left empty also starts with its first column.
    let is_corner = !is_number(header.cell(0)) && is_number(grid.record(1).cell(1));
    if header.len() != grid.len() || !is_corner {
        return None;
    }
    let mut columns: Vec<&str> = header.cells().skip(1).map(trim).collect();
    let mut rows: Vec<&str> = grid.records().skip(1).map(|record| trim(record.cell(0))).collect();
    columns.sort_unstable();
    rows.sort_unstable();
    let are_ids =
        rows.is_sorted_by(|a, b| a < b) && rows.iter().all(|id| !id.is_empty() && is_digits(id));
    let is_even = grid.records().all(|record| record.len() == header.len());
    (are_ids && is_even && rows == columns).then(|| {
        let mut rows = Grid::new();
        grid.records().skip(1).try_for_each(|row| rows.push_record(row.cells(), row.line))?;
        let headings = Some(header.cells().map(String::from).collect());
        Ok(Rectangle { rows, headings, width: header.len(), header: header.line, titles: 0 })
    })
}

fn is_comment(record: &Record) -> bool {
    trim(record.cell(0)).starts_with(['#', '%'])
}
