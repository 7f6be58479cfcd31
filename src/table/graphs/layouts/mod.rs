//! Reads graph files that are not a rectangular table under a text header, and rearranges them into
//! one: triangular matrices, PHYLIP matrices, NetworkX edge lists, and matrices with numeric names.

mod networkx;
mod phylip;
mod triangle;

use crate::table::cell::number::{is_digits, is_number, trim};
use crate::table::grid::{Grid, Record};
use crate::table::layout::Body;
use crate::table::notes::{FormNote, Skipped};
use crate::table::{Dialect, Error, ReadOptions};

/// The cells of a graph file, rearranged into a rectangular table.
struct Rectangle {
    rows: Grid,
    headings: Option<Vec<String>>,
    width: usize,
    /// The line number of the header, or 0 if there is none.
    header_line: usize,
    /// The number of records above the table that were skipped.
    skipped_records: usize,
}

/// Returns the table if the grid has one of these layouts. An ordinary table is ruled out after a
/// few of its records, so this is cheap.
pub fn arrange(
    grid: &Grid,
    options: &ReadOptions,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Result<Option<Body>, Error> {
    if grid.len() < 3 || options.transpose || dialect.format.has_schema() {
        return Ok(None);
    }
    let found = networkx::read(grid, dialect.separator)
        .or_else(|| phylip::read(grid))
        .or_else(|| triangle::read(grid))
        .or_else(|| read_numbered_matrix(grid));
    let agrees_with_options =
        |found: &Rectangle| options.header.is_none_or(|line| line == found.header_line);
    let Some(found) = found.transpose()?.filter(agrees_with_options) else { return Ok(None) };
    dialect.header = found.header_line;
    if found.skipped_records > 0 {
        let lines = grid.records().take(found.skipped_records).map(|record| record.line).collect();
        let start = grid.record(0).non_blank_cells().next().unwrap_or("").into();
        notes.push(FormNote::SkippedLines { lines, why: Skipped::Above, start });
    }
    Body::from_rows(found.rows, found.headings, found.width, notes).map(Some)
}

/// Reads a matrix whose rows and columns are named by the same integers, in any order. Its header
/// would otherwise be taken for a row of data.
fn read_numbered_matrix(grid: &Grid) -> Option<Result<Rectangle, Error>> {
    let header = grid.record(0);
    // An empty first cell is not enough to show a header, because a matrix with no names and an
    // empty diagonal starts with one too. The next diagonal cell must hold a number.
    let has_corner_cell = !is_number(header.cell(0)) && is_number(grid.record(1).cell(1));
    if header.len() != grid.len() || !has_corner_cell {
        return None;
    }
    let mut columns: Vec<&str> = header.cells().skip(1).map(trim).collect();
    let mut rows: Vec<&str> = grid.records().skip(1).map(|record| trim(record.cell(0))).collect();
    columns.sort_unstable();
    rows.sort_unstable();
    let are_ids =
        rows.is_sorted_by(|a, b| a < b) && rows.iter().all(|id| !id.is_empty() && is_digits(id));
    let has_equal_lengths = grid.records().all(|record| record.len() == header.len());
    (are_ids && has_equal_lengths && rows == columns).then(|| {
        let mut rows = Grid::new();
        grid.records().skip(1).try_for_each(|row| rows.push_record(row.cells(), row.line))?;
        let headings = Some(header.cells().map(String::from).collect());
        Ok(Rectangle {
            rows,
            headings,
            width: header.len(),
            header_line: header.line,
            skipped_records: 0,
        })
    })
}

fn is_comment(record: &Record) -> bool {
    trim(record.cell(0)).starts_with(['#', '%'])
}
