//! Reads PHYLIP's distance matrix. The first line has the number of rows. Each row then has a name
//! and its distances, which may wrap over several lines.

use super::Rectangle;
use super::triangle::{Row, Triangle, to_rectangle};
use crate::table::Error;
use crate::table::cell::number::is_number;
use crate::table::grid::{Grid, Record};

pub fn read(grid: &Grid) -> Option<Result<Rectangle, Error>> {
    let mut first = grid.record(0).non_blank_cells();
    let count: usize =
        first.next()?.parse().ok().filter(|count| (3..grid.len()).contains(count))?;
    if first.next().is_some() || words(grid.record(grid.len() - 1)).next().is_none() {
        return None;
    }
    let (is_wrapped, mut rows) = (grid.len() > count + 1, Vec::<Row>::new());
    for record in grid.records().skip(1) {
        let mut cells: Vec<&str> = words(record).collect();
        // A name may contain spaces. It may be a number only if no row is wrapped, because a line
        // of numbers would otherwise be a continuation.
        let name_words = cells.iter().rposition(|cell| !is_number(cell)).map_or(0, |last| last + 1);
        if name_words == 0 && is_wrapped {
            rows.last_mut()?.values.append(&mut cells);
        } else {
            let values = cells.split_off(name_words.max(1).min(cells.len()));
            rows.push(Row { name: cells.join(" "), values, line: record.line, original: None });
        }
    }
    let length = |row: usize| rows[row].values.len();
    let has_lengths =
        |expected: &dyn Fn(usize) -> usize| (0..count).all(|row| length(row) == expected(row));
    if rows.len() != count {
        return None;
    }
    // The matrix is full, or is a triangle with or without its diagonal.
    let triangle =
        if has_lengths(&|_| count) || has_lengths(&|row| row) || has_lengths(&|row| row + 1) {
            Triangle::Lower
        } else if has_lengths(&|row| count - row) || has_lengths(&|row| count - row - 1) {
            Triangle::Upper
        } else {
            return None;
        };
    let headings = [String::new()].into_iter().chain(rows.iter().map(|row| row.name.clone()));
    Some(to_rectangle(&rows, triangle, Some(headings.collect()), true, 0, 0))
}

/// Splits a record at any whitespace. Names are padded with spaces even if tabs separate the
/// numbers.
fn words<'a>(record: Record<'a>) -> impl Iterator<Item = &'a str> {
    record.non_blank_cells().flat_map(str::split_whitespace)
}
