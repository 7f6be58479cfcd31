//! Reads one triangle of a matrix. It may be the lower or the upper one, with short rows or padded
//! ones, and with or without its diagonal, row names and a header.

use super::{Rectangle, is_comment};
use crate::table::Error;
use crate::table::cell::number::{is_gap, is_number, is_text_cell, parse_with_either_mark, trim};
use crate::table::grid::{Grid, Record};

/// The fewest rows in a triangle. Two rows can differ in length by one by chance, as when the last
/// has a missing value.
const MIN_ROWS: usize = 3;
/// The most records above the first row of the triangle, for titles and the header.
const MAX_LEADING_RECORDS: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    Lower,
    Upper,
}

#[derive(Default)]
pub struct Row<'a> {
    pub name: String,
    pub values: Vec<&'a str>,
    pub line: usize,
    /// The original record, which is copied unchanged if it already has the full width.
    pub original: Option<Record<'a>>,
}

/// Returns `None` if the grid does not end in a triangle.
pub fn read(grid: &Grid) -> Option<Result<Rectangle, Error>> {
    let (start, triangle) = find_triangle(grid)?;
    let header = start.checked_sub(1).map(|above| grid.record(above));
    let header = header
        .filter(|header| !is_comment(header) && header.trimmed_len() + 2 > grid.len() - start);
    let records = || grid.records().skip(start);
    // Numbers are row names only if they are consecutive integers that also occur in the header.
    let row_numbers = records().map(|record| trim(record.cell(0)).parse::<i64>().ok());
    let has_names = records().all(|record| is_text_cell(record.cell(0)))
        || header.is_some_and(|header| {
            let second = trim(grid.record(start + 1).cell(0));
            row_numbers.is_sorted_by(|a, b| a.is_some() && a.and_then(|a| a.checked_add(1)) == *b)
                && header.non_blank_cells().any(|name| name == second)
        });
    let mut rows = records()
        .map(|record| parse_row(record, has_names, triangle))
        .collect::<Option<Vec<_>>>()?;
    let listed_rows = rows.len();
    let shortest = rows[if triangle == Triangle::Lower { 0 } else { listed_rows - 1 }].values.len();
    let mut columns: Vec<&str> =
        header.map_or(Vec::new(), |header| header.non_blank_cells().collect());
    let corner = header.filter(|header| has_names && !trim(header.cell(0)).is_empty());
    let has_corner = corner.is_some() && columns.len() > listed_rows;
    let corner = if has_corner { columns.remove(0) } else { "" };

    // R omits the row and the column that would be empty, so its row names and column names are
    // offset by one.
    let has_offset_names = has_names && columns.len() == listed_rows && {
        let later = |row: usize| row + usize::from(triangle == Triangle::Upper);
        let earlier = |row: usize| row + usize::from(triangle == Triangle::Lower);
        (0..listed_rows - 1).all(|row| rows[later(row)].name == columns[earlier(row)])
    };
    // Without the diagonal, one row has no values, and the file may omit it.
    let omits_empty_row = shortest == 1
        && (has_offset_names
            || (!has_names
                && if header.is_some() {
                    columns.len() > listed_rows
                } else {
                    !has_diagonal(&rows, triangle)
                }));
    if shortest > 1
        || (header.is_some()
            && !has_offset_names
            && columns.len() != listed_rows + usize::from(omits_empty_row))
    {
        return None;
    }
    let mut names: Vec<String> = columns.iter().map(|&name| name.into()).collect();
    if omits_empty_row {
        let at = if triangle == Triangle::Lower { 0 } else { listed_rows };
        let name = names.get(at.min(listed_rows - 1)).cloned().unwrap_or_default();
        rows.insert(at, Row { name, line: grid.record(start).line, ..Row::default() });
        rows.iter_mut().for_each(|row| row.original = row.original.filter(|_| !has_names));
    }
    if has_names && (omits_empty_row || header.is_none()) {
        names = rows.iter().map(|row| row.name.clone()).collect();
    }
    // A cohort table also has one value fewer in each row, but all of its rows start in the first
    // column.
    let names_match = !has_names || rows.iter().map(|row| &row.name).eq(&names);
    let has_equal_lengths = records().all(|record| record.len() == grid.record(start).len());
    let starts_left = is_number(grid.record(grid.len() - 2).cell(usize::from(has_names)));
    if triangle == Triangle::Upper && starts_left && (has_equal_lengths || !names_match) {
        return None;
    }
    let headings = has_names.then(|| corner.to_owned()).into_iter().chain(names);
    let headings = (has_names || header.is_some()).then(|| headings.collect());
    let skipped_records = start - usize::from(header.is_some());
    Some(to_rectangle(
        &rows,
        triangle,
        headings,
        has_names,
        header.map_or(0, |header| header.line),
        skipped_records,
    ))
}

/// Finds the run of records at the end of the grid in which each has one value more than the one
/// before (a lower triangle) or one fewer (an upper triangle). Returns its first record.
fn find_triangle(grid: &Grid) -> Option<(usize, Triangle)> {
    let value_count =
        |index: usize| grid.record(index).cells().filter(|cell| !is_gap(cell)).count() as isize;
    let last = grid.len() - 1;
    let step = value_count(last) - value_count(last - 1);
    let is_row = |index: usize| {
        !grid.record(index).cells().skip(1).any(is_text_cell) && !is_comment(&grid.record(index))
    };
    let continues = |&index: &usize| {
        step.abs() == 1 && value_count(index + 1) - value_count(index) == step && is_row(index)
    };
    let start = (0..last).rev().take_while(continues).last()?;
    let triangle = if step > 0 { Triangle::Lower } else { Triangle::Upper };
    (grid.len() - start >= MIN_ROWS && start <= MAX_LEADING_RECORDS).then_some((start, triangle))
}

/// Parses a row. Returns `None` unless its values are adjacent and, in a lower triangle, start in
/// the first column.
fn parse_row(record: Record<'_>, has_name: bool, triangle: Triangle) -> Option<Row<'_>> {
    let cells = || record.cells().skip(usize::from(has_name));
    let gaps = cells().take_while(|cell| triangle == Triangle::Upper && is_gap(cell)).count();
    let values: Vec<&str> = cells().skip(gaps).take_while(|cell| is_number(cell)).collect();
    let name = if has_name { trim(record.cell(0)).into() } else { String::new() };
    let has_nothing_else = cells().skip(gaps + values.len()).all(is_gap);
    has_nothing_else.then_some(Row { name, values, line: record.line, original: Some(record) })
}

/// Whether the triangle includes its diagonal, which is recognised by being constant.
fn has_diagonal(rows: &[Row], triangle: Triangle) -> bool {
    let diagonal_entry = |row: &Row| {
        let cell = if triangle == Triangle::Lower { row.values.last() } else { row.values.first() };
        cell.and_then(|cell| parse_with_either_mark(cell))
    };
    rows.iter().all(|row| diagonal_entry(row) == diagonal_entry(&rows[0]))
}

/// Builds the square table, with the values of a lower triangle aligned left and those of an upper
/// triangle aligned right.
pub fn to_rectangle(
    rows: &[Row],
    triangle: Triangle,
    headings: Option<Vec<String>>,
    has_names: bool,
    header_line: usize,
    skipped_records: usize,
) -> Result<Rectangle, Error> {
    let (mut grid, width) = (Grid::new(), rows.len() + usize::from(has_names));
    for row in rows {
        if let Some(record) = row.original.filter(|record| record.len() == width) {
            record.cells().try_for_each(|cell| grid.push(cell))?;
        } else {
            let indent =
                if triangle == Triangle::Upper { rows.len() - row.values.len() } else { 0 };
            let name = has_names.then_some(row.name.as_str());
            let values = std::iter::repeat_n("", indent).chain(row.values.iter().copied());
            name.into_iter().chain(values).try_for_each(|cell| grid.push(cell))?;
        }
        grid.end_row(row.line)?;
    }
    Ok(Rectangle { rows: grid, headings, width, header_line, skipped_records })
}
