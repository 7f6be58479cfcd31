//! Matches the header's cells to the columns, and gives each column a unique name.

use std::collections::{HashMap, HashSet};

use super::RecordStyle;
use super::header::HeaderPosition;
use super::shape::RowShape;
use crate::table::Error;
use crate::table::cell::number::{is_digits, trim};
use crate::table::grid::{Grid, is_commented};
use crate::table::notes::FormNote;

/// The most bytes in the name of a group of columns. Longer text above the column names is a title.
const MAX_GROUP_NAME_LENGTH: usize = 100;

/// The header's text for each column, or `None` if there is no usable header. The result may be
/// shorter or longer than the data rows. A header that is one name short gets an empty name.
pub fn headings(
    grid: &Grid,
    shape: &RowShape,
    position: &HeaderPosition,
    rows: &[usize],
    notes: &mut Vec<FormNote>,
) -> Result<Option<Vec<String>>, Error> {
    let Some(index) = position.names else { return Ok(None) };
    let (header, line) = (grid.record(index), grid.record(index).line);
    let mut headings: Vec<String> = header.cells().map(String::from).collect();
    if is_commented(header) {
        strip_comment_marker(&mut headings, shape);
    }
    if position.rows.len() > 1 {
        add_group_names(&mut headings, grid, position, index);
        let lines: Vec<usize> =
            position.rows.clone().map(|index| grid.record(index).line).collect();
        notes.push(FormNote::MultilineHeader { lines, names: line });
    }
    if !matches!(shape.style, RecordStyle::Delimited | RecordStyle::SpaceSeparated) {
        return Ok(Some(headings));
    }
    let longest_row = rows.iter().map(|&index| grid.record(index).trimmed_len()).max().unwrap_or(0);
    let (names, cells) = (headings.len(), shape.width.min(longest_row));
    if names + 1 < cells {
        return Err(Error::ShortHeader { line, names, cells });
    } else if names + 1 == cells {
        let lacks_first = starts_with_row_names(grid, shape, rows);
        headings.insert(if lacks_first { 0 } else { names }, String::new());
        notes.push(FormNote::HeaderLacksName { lacks_first });
    } else if names > shape.width && shape.style == RecordStyle::SpaceSeparated {
        notes.push(FormNote::NamesWithSpaces { line, words: names, width: shape.width });
        return Ok(None);
    }
    Ok(Some(headings))
}

/// Removes the comment marker from a header such as `# x y`. Column names that start with such a
/// character are kept: `#`, `# of rooms`, `% share`.
pub fn strip_comment_marker(headings: &mut Vec<String>, shape: &RowShape) {
    let without_marker = headings[0].trim_start_matches(['#', '%', '/', ' ']).to_owned();
    if without_marker.is_empty() && headings.len() > shape.width {
        headings.remove(0);
    } else if !without_marker.is_empty()
        && headings[0].starts_with("# ")
        && !without_marker.starts_with("of ")
    {
        headings[0] = without_marker;
    }
}

/// Completes empty and repeated names with the text in the other header rows. For example, a
/// repeated "length" below the group name "Sepal" becomes "Sepal length".
fn add_group_names(headings: &mut [String], grid: &Grid, position: &HeaderPosition, names: usize) {
    let mut occurrences = HashMap::new();
    for name in grid.record(names).non_blank_cells() {
        *occurrences.entry(name).or_insert(0) += 1;
    }
    let mut parts = vec![""; position.rows.len()];
    for (column, heading) in headings.iter_mut().enumerate() {
        for (part, index) in parts.iter_mut().zip(position.rows.clone()) {
            let cell = trim(grid.record(index).cell(column));
            // A group name is often a merged cell, so it carries over to the blank cells on its
            // right.
            if !cell.is_empty()
                || index >= names
                || trim(heading).is_empty()
                || part.len() > MAX_GROUP_NAME_LENGTH
            {
                *part = cell;
            }
        }
        if occurrences.get(trim(grid.record(names).cell(column))) != Some(&1) {
            *heading = parts.join(" ").trim().into();
        }
    }
}

/// Whether the first column looks like row names: text, or distinct whole numbers. R writes no
/// header cell for its row names.
fn starts_with_row_names(grid: &Grid, shape: &RowShape, rows: &[usize]) -> bool {
    let mut seen = HashSet::new();
    let mut first_cells = rows.iter().map(|&index| trim(grid.record(index).cell(0)));
    shape.numeric_columns.first() != Some(&0)
        || first_cells.all(|cell| is_digits(cell) && seen.insert(cell))
}

/// A unique, non-empty name for each column, with runs of whitespace reduced to one space. A column
/// without a heading is named like "column 3", and a repeated heading like "x (column 3)".
pub fn unique_names(
    headings: Option<&[String]>,
    width: usize,
    notes: &mut Vec<FormNote>,
) -> Vec<String> {
    let (mut taken, mut repeated) = (HashSet::new(), Vec::new());
    let name = |column: usize| {
        let heading = headings.map_or("", |headings| trim(&headings[column]));
        let mut name = heading.split_whitespace().collect::<Vec<_>>().join(" ");
        if name.is_empty() {
            name = format!("column {}", column + 1);
        }
        if taken.contains(&name) {
            name = unique_name(&format!("{name} (column {})", column + 1), |name| {
                taken.contains(name)
            });
            repeated.push(name.clone());
        }
        taken.insert(name.clone());
        name
    };
    let names = (0..width).map(name).collect();
    if !repeated.is_empty() {
        notes.push(FormNote::RepeatedNames { renamed: repeated });
    }
    names
}

/// Returns `name` if it is not taken, and otherwise the first free one of `name_2`, `name_3`, ….
pub fn unique_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let (mut candidate, mut number) = (name.to_owned(), 1);
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}
