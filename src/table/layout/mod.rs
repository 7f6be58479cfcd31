//! Finds the table in a grid: its header, its rows, and the lines around them that are neither.

mod convention;
mod details;
mod header;
mod names;
mod number_header;
mod rows;
mod shape;
mod totals;
mod transpose;

pub use names::unique;

use self::convention::Settled;
use self::header::Top;
use self::shape::Shape;
use super::grid::{Declared, Grid, Record};
use super::notes::FormNote;
use super::{Dialect, Error, Format, ReadOptions, Separator, limits};

/// The rows of a table, and the names of its columns.
#[derive(Debug)]
pub struct Body {
    grid: Grid,
    /// The record of each row.
    records: Vec<usize>,
    /// The header's cells as the file has them; none without a header.
    pub headings: Option<Vec<String>>,
    /// A distinct name for each column.
    pub names: Vec<String>,
    /// What messages call the place of a row in the file.
    pub place: &'static str,
}

impl Body {
    pub fn of_column(name: &str, cells: &[&str]) -> Result<Self, Error> {
        let mut grid = Grid::new();
        (1..).zip(cells).try_for_each(|(line, cell)| grid.push_record([*cell], line))?;
        Self::of_rows(grid, Some(vec![name.to_owned()]), 1, &mut Vec::new())
    }

    /// Every record of `grid` is a row. One that is shorter than `width` ends in empty cells.
    pub fn of_rows(
        grid: Grid,
        headings: Option<Vec<String>>,
        width: usize,
        notes: &mut Vec<FormNote>,
    ) -> Result<Self, Error> {
        limits::check_shape(grid.len(), width)?;
        let names = names::distinct(headings.as_deref(), width, notes);
        Ok(Self { records: (0..grid.len()).collect(), grid, headings, names, place: "line" })
    }

    #[allow(dead_code)]
    pub fn declared(&self, column: usize) -> Option<Declared> {
        self.grid.declared.get(column).copied().flatten()
    }

    pub fn rows(&self) -> usize {
        self.records.len()
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.records.iter().map(|&index| self.grid.record(index))
    }

    pub fn is_ascii(&self) -> bool {
        let is_ascii = |record: Record| record.cells().take(self.names.len()).all(str::is_ascii);
        self.grid.is_ascii() || self.records().all(is_ascii)
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.record(self.records[row]).cell(column)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        (0..self.rows()).map(move |row| self.cell(row, column))
    }

    pub fn line(&self, row: usize) -> usize {
        self.grid.record(self.records[row]).line
    }
}

/// What the kind of file says about its records.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Every record below the first is a row.
    Declared,
    /// Every record below the header is a row or a total, since the others have been dropped.
    Transposed,
    /// A row simply ends at its last value.
    Sheet,
    /// Rows are of one length, and an empty cell keeps its place.
    Separated,
    /// An empty cell leaves no trace, so a short row cannot be read.
    Spaced,
}

pub fn arrange(
    mut grid: Grid,
    options: &ReadOptions,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Result<Body, Error> {
    if grid.len() == 0 {
        return Err(Error::Empty);
    }
    let mut style = match (dialect.format, dialect.separator) {
        (format, _) if format.has_schema() => Style::Declared,
        (format, _) if format.is_workbook() => Style::Sheet,
        (_, Some(Separator::Spaces)) => Style::Spaced,
        _ => Style::Separated,
    };
    let mut header = options.header.or(grid.is_nameless.then_some(0));
    let is_nameless = grid.is_nameless && header == Some(0);
    let settled = if style != Style::Declared && header != Some(0) {
        convention::apply(&mut grid, header, options.transpose, notes)
    } else {
        Settled { header, ..Settled::default() }
    };
    header = settled.header;
    if options.transpose {
        let swapped = transpose::transpose(&grid, &settled, style, notes)?;
        (grid, header, style) = (swapped.grid, swapped.header, Style::Transposed);
        (dialect.header, dialect.transpose) = (if is_nameless { 0 } else { swapped.start }, true);
    }
    let shape = Shape::new(&grid, style);
    let top = match header {
        _ if is_nameless => Top::headless(0),
        _ if style == Style::Declared && !grid.is_nameless => Top::at(0),
        Some(line) if line > 0 => Top::at(header::record_on(&grid, line)?),
        _ => header::find(&grid, &shape, header.is_none(), notes),
    };
    if !options.transpose {
        dialect.header = top.names.map_or(0, |index| grid.record(index).line);
    }
    let records = rows::select(&grid, &shape, &top, notes);
    if records.is_empty() {
        return Err(Error::NoRows);
    }
    let headings = names::headings(&grid, &shape, &top, &records, notes)?;
    let width = rows::width(&grid, &shape, &records, headings.as_deref(), notes)?;
    limits::check_shape(records.len(), width)?;
    let headings = headings.map(|mut headings| {
        headings.resize(width, String::new());
        headings
    });
    let names = names::distinct(headings.as_deref(), width, notes);
    let place = match dialect.format {
        _ if grid.is_swapped => "file column",
        Format::Parquet | Format::Npy => "row",
        _ => "line",
    };
    Ok(Body { grid, records, headings, names, place })
}
