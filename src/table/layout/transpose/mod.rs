//! Swaps rows and columns, for files that have a column for each sample.

mod samples;

use super::convention::{self, ANNOTATION, Settled};
use super::header::{self, Top};
use super::shape::Shape;
use super::{Style, names, rows};
use crate::table::grid::is_commented;
use crate::table::grid::{Grid, Record};
use crate::table::notes::{FormNote, Skipped};
use crate::table::number::is_number;
use crate::table::{Error, limits};

pub struct Swapped {
    /// Without titles, footers, and the file's columns that are no samples.
    pub grid: Grid,
    /// The line of the file on which the table starts.
    pub start: usize,
    /// The column of the file, from 1, that is known to hold the names.
    pub header: Option<usize>,
}

/// Lines of text stay, since they become columns of names or classes.
pub fn transpose(
    grid: &Grid,
    settled: &Settled,
    style: Style,
    notes: &mut Vec<FormNote>,
) -> Result<Swapped, Error> {
    let shape = Shape::new(grid, style);
    let top = match settled.header {
        Some(line) if line > 0 => Top::at(header::record_on(grid, line)?),
        _ if style == Style::Declared && !grid.is_nameless => Top::at(0),
        _ if style == Style::Declared => Top::headless(0),
        _ => header::find(grid, &shape, true, &mut Vec::new()),
    };
    let is_chosen = settled.header.is_some_and(|line| line > 0);
    let start = if is_chosen { top.header.start } else { first_kept(grid, &shape, &top) };
    let (kept, skipped): (Vec<usize>, Vec<usize>) = (0..grid.len()).partition(|&index| {
        index >= start && (style == Style::Declared || is_kept(grid, &shape, &top, index))
    });
    rows::note_skipped(grid, &skipped, Skipped::Outside, notes);
    let records: Vec<Record> = kept.iter().map(|&index| grid.record(index)).collect();
    let start = records.first().ok_or(Error::Empty)?.line;
    let names = top.names.filter(|names| kept.contains(names)).unwrap_or(kept[0]);
    let place = kept.partition_point(|&index| index < names);
    let (headings, width) = aligned(&records, place, &shape)?;

    let mut swapped = Grid::new();
    swapped.is_swapped = true;
    for column in 0..width {
        let cell = |row: usize| match row == place {
            true => headings.get(column).map_or("", String::as_str),
            false => records[row].cell(column),
        };
        swapped.push_record((0..records.len()).map(cell), column + 1)?;
    }
    if grid.is_nameless && !is_chosen {
        return Ok(Swapped { grid: swapped, start, header: None });
    }
    // What is no row without transposing is no feature with it.
    let is_annotation = |row: usize| {
        let is_above = top.names.is_some() && kept[row] < top.header.start;
        is_above || settled.annotation.binary_search(&records[row].line).is_ok()
    };
    (0..kept.len())
        .filter(|&row| is_annotation(row))
        .for_each(|row| swapped.declare(row, ANNOTATION));
    let has_numbers = |record| shape.numbers(record) >= shape.words(record).max(1);
    let is_measured = |&row: &usize| {
        kept[row] >= top.header.end && !is_annotation(row) && has_numbers(records[row])
    };
    let measured: Vec<usize> = (0..kept.len()).filter(is_measured).collect();
    let mut header = convention::apply(&mut swapped, None, false, notes).header;
    if !shape.numeric.is_empty() {
        let rows = samples::Rows { names: top.names.map(|_| place), measured: &measured };
        header = samples::keep(&mut swapped, &grid.declared, &rows, header, notes);
    }
    Ok(Swapped { grid: swapped, start, header })
}

/// Lines above the header belong to the table as long as they have a cell for each column.
fn first_kept(grid: &Grid, shape: &Shape, top: &Top) -> usize {
    let belongs = |&index: &usize| {
        let record = grid.record(index);
        let is_detail = grid.record(index + 1).after_blank && shape.numbers(record) > 0;
        let fits = record.len() == shape.width || shape.style == Style::Sheet;
        shape.is_remark(record) || (fits && !is_detail && is_kept(grid, shape, top, index))
    };
    (0..top.header.start).rev().take_while(belongs).last().unwrap_or(top.header.start)
}

fn is_kept(grid: &Grid, shape: &Shape, top: &Top, index: usize) -> bool {
    let record = grid.record(index);
    if top.names == Some(index) && record.len() + 1 >= shape.width {
        return true;
    }
    let is_long = record.len() + 1 >= shape.width && 2 * record.filled().count() > shape.width;
    let has_values = record.cells().filter(|cell| is_number(cell)).nth(1).is_some();
    let is_padded = record.len() == shape.width && record.filled().count() > 2;
    let is_repeat = top.names.is_some_and(|names| rows::is_same(grid.record(names), record));
    !shape.is_remark(record) && !is_repeat && (is_long || has_values || is_padded)
}

/// The cells of the record at `names` above their columns, and the number of columns.
fn aligned(records: &[Record], names: usize, shape: &Shape) -> Result<(Vec<String>, usize), Error> {
    let mut headings: Vec<String> = records[names].cells().map(String::from).collect();
    if is_commented(records[names]) {
        names::uncomment(&mut headings, shape);
    }
    let others = || records[..names].iter().chain(&records[names + 1..]);
    let named = records[names].reach().min(headings.len());
    let width = others().map(|record| record.reach()).fold(named, usize::max);
    limits::check_shape(width.saturating_sub(1), records.len())?;
    if !matches!(shape.style, Style::Separated | Style::Spaced) {
        return Ok((headings, width));
    }
    // R leaves out the corner above the row names.
    if headings.len() + 1 == width {
        headings.insert(0, String::new());
    }
    let lengths = others().map(|record| (record.line, record.len(), record.reach()));
    let misfit = |&(_, length, reach): &_| reach > shape.width || length < width.min(shape.width);
    match [(records[names].line, headings.len(), named)].into_iter().chain(lengths).find(misfit) {
        Some((line, found, _)) => Err(Error::Ragged { line, found, expected: shape.width }),
        None => Ok((headings, width)),
    }
}
