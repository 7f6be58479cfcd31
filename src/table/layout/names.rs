//! Matches the header's cells to the columns, and gives each column a name of its own.

use std::collections::{BTreeMap, BTreeSet};

use super::Style;
use super::header::Top;
use super::shape::Shape;
use crate::table::Error;
use crate::table::grid::Grid;
use crate::table::grid::is_commented;
use crate::table::notes::FormNote;
use crate::table::number::{is_digits, trim};

/// Longer text above the names is a title, and does not name a group of columns.
const LONGEST_GROUP: usize = 100;

/// The header's cell for each column, as far as it has any.
pub fn headings(
    grid: &Grid,
    shape: &Shape,
    top: &Top,
    rows: &[usize],
    notes: &mut Vec<FormNote>,
) -> Result<Option<Vec<String>>, Error> {
    let Some(index) = top.names else { return Ok(None) };
    let (header, line) = (grid.record(index), grid.record(index).line);
    let mut headings: Vec<String> = header.cells().map(String::from).collect();
    if is_commented(header) {
        uncomment(&mut headings, shape);
    }
    if top.header.len() > 1 {
        qualify(&mut headings, grid, top, index);
        let lines: Vec<usize> = top.header.clone().map(|index| grid.record(index).line).collect();
        notes.push(FormNote::TallHeader { lines, names: line });
    }
    if !matches!(shape.style, Style::Separated | Style::Spaced) {
        return Ok(Some(headings));
    }
    let reach = rows.iter().map(|&index| grid.record(index).reach()).max().unwrap_or(0);
    let (names, cells) = (headings.len(), shape.width.min(reach));
    if names + 1 < cells {
        return Err(Error::ShortHeader { line, names, cells });
    } else if names + 1 == cells {
        let lacks_first = starts_with_row_names(grid, shape, rows);
        headings.insert(if lacks_first { 0 } else { names }, String::new());
        notes.push(FormNote::NameShort { lacks_first });
    } else if names > shape.width && shape.style == Style::Spaced {
        notes.push(FormNote::NamesWithSpaces { line, words: names, width: shape.width });
        return Ok(None);
    }
    Ok(Some(headings))
}

/// Takes the mark off `# x y`, but leaves a column that is called `#` or `% share`.
pub fn uncomment(headings: &mut Vec<String>, shape: &Shape) {
    let bare = headings[0].trim_start_matches(['#', '%', '/', ' ']).to_owned();
    if bare.is_empty() && headings.len() > shape.width {
        headings.remove(0);
    } else if !bare.is_empty() && headings[0].starts_with("# ") && !bare.starts_with("of ") {
        headings[0] = bare;
    }
}

/// Completes empty and repeated names from the other header rows, as in "Sepal length".
fn qualify(headings: &mut [String], grid: &Grid, top: &Top, names: usize) {
    let mut uses = BTreeMap::new();
    for name in grid.record(names).filled() {
        *uses.entry(name).or_insert(0) += 1;
    }
    let mut parts = vec![""; top.header.len()];
    for (column, heading) in headings.iter_mut().enumerate() {
        for (part, index) in parts.iter_mut().zip(top.header.clone()) {
            let cell = trim(grid.record(index).cell(column));
            // A merged cell above the names reaches over the columns to its right.
            if !cell.is_empty()
                || index >= names
                || trim(heading).is_empty()
                || part.len() > LONGEST_GROUP
            {
                *part = cell;
            }
        }
        if uses.get(trim(grid.record(names).cell(column))) != Some(&1) {
            *heading = parts.join(" ").trim().into();
        }
    }
}

/// R leaves out the name above its row names, which are text or distinct whole numbers.
fn starts_with_row_names(grid: &Grid, shape: &Shape, rows: &[usize]) -> bool {
    let mut seen = BTreeSet::new();
    let mut firsts = rows.iter().map(|&index| trim(grid.record(index).cell(0)));
    shape.numeric.first() != Some(&0) || firsts.all(|cell| is_digits(cell) && seen.insert(cell))
}

/// Names on one line, none empty and no two alike.
pub fn distinct(
    headings: Option<&[String]>,
    width: usize,
    notes: &mut Vec<FormNote>,
) -> Vec<String> {
    let (mut taken, mut repeated) = (BTreeSet::new(), Vec::new());
    let name = |column: usize| {
        let heading = headings.map_or("", |headings| trim(&headings[column]));
        let mut name = heading.split_whitespace().collect::<Vec<_>>().join(" ");
        if name.is_empty() {
            name = format!("column {}", column + 1);
        }
        if taken.contains(&name) {
            name = unique(&format!("{name} (column {})", column + 1), |name| taken.contains(name));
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

/// `name`, or else the first of `name_2`, `name_3`, … that is free.
pub fn unique(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let (mut candidate, mut number) = (name.to_owned(), 1);
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}
