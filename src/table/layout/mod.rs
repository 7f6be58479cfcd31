//! Finds the table in a grid: the header, the data rows, and the titles, comments, totals and
//! footers to skip.
//!
//! The steps are: apply a known file convention (`convention`), transpose if asked (`transpose`),
//! learn what a data row looks like (`shape`), find the header (`header`), select the data rows
//! (`rows`) and name the columns (`names`).

mod convention;
mod header;
mod names;
mod number_header;
mod preamble;
mod rows;
mod shape;
mod totals;
mod transpose;

pub use names::unique_name;

use self::convention::KnownLayout;
use self::header::HeaderPosition;
use self::shape::RowShape;
use super::grid::{Declared, Grid, Record};
use super::notes::FormNote;
use super::{Dialect, Error, Format, ReadOptions, Separator, limits};

/// The data rows of a table, and the names of its columns.
#[derive(Debug)]
pub struct Body {
    grid: Grid,
    /// For each data row, the index of its record in `grid`.
    records: Vec<usize>,
    /// The header's text for each column, which may be empty or repeated. `None` without a header.
    pub headings: Option<Vec<String>>,
    /// A unique, non-empty name for each column.
    pub names: Vec<String>,
    /// The noun with which messages give a row's position: "line", "row" or "file column".
    pub position_noun: &'static str,
}

impl Body {
    /// Builds a table in which every record of `grid` is a data row. A record with fewer than
    /// `width` cells is read as if it ended in empty cells.
    pub fn from_rows(
        grid: Grid,
        headings: Option<Vec<String>>,
        width: usize,
        notes: &mut Vec<FormNote>,
    ) -> Result<Self, Error> {
        limits::check_shape(grid.len(), width)?;
        let names = names::unique_names(headings.as_deref(), width, notes);
        Ok(Self {
            records: (0..grid.len()).collect(),
            grid,
            headings,
            names,
            position_noun: "line",
        })
    }

    /// The role that the file declares for a column, if any.
    pub fn declared(&self, column: usize) -> Option<Declared> {
        self.grid.declared.get(column).copied().flatten()
    }

    pub fn rows(&self) -> usize {
        self.records.len()
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.records.iter().map(|&index| self.grid.record(index))
    }

    /// Whether the data rows contain only ASCII text.
    pub fn is_ascii(&self) -> bool {
        let is_ascii = |record: Record| record.cells().take(self.names.len()).all(str::is_ascii);
        self.grid.is_ascii() || self.records().all(is_ascii)
    }

    #[cfg(command)]
    pub fn free_cells(&mut self) {
        self.grid.free_cells();
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.record(self.records[row]).cell(column)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.rows()).map(move |row| self.cell(row, column))
    }

    /// The line of the file on which a row starts, counted from 1.
    pub fn line(&self, row: usize) -> usize {
        self.grid.record(self.records[row]).line
    }
}

/// What the file format guarantees about its records, which decides how much must be guessed.
#[derive(Clone, Copy, PartialEq)]
enum RecordStyle {
    /// A format with a schema, such as ARFF or Parquet. Every record below the header is a data
    /// row.
    Schema,
    /// A transposed grid. Every record below the header is a data row or a total, because all other
    /// records were dropped while transposing.
    Transposed,
    /// A sheet of a workbook. A record ends at its last value, so its length proves nothing.
    Sheet,
    /// Text with a separator such as a comma. Empty cells are kept, so all rows have the same
    /// length.
    Delimited,
    /// Text separated by runs of spaces. An empty cell is invisible, so the cells of a short row
    /// cannot be matched to their columns.
    SpaceSeparated,
}

/// Finds the header and the data rows in `grid`, and records the header's line in `dialect`.
pub fn find_table(
    mut grid: Grid,
    options: &ReadOptions,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Result<Body, Error> {
    if grid.len() == 0 {
        return Err(Error::Empty);
    }
    let mut style = match (dialect.format, dialect.separator) {
        (format, _) if format.has_schema() => RecordStyle::Schema,
        (format, _) if format.is_workbook() => RecordStyle::Sheet,
        (_, Some(Separator::Spaces)) => RecordStyle::SpaceSeparated,
        _ => RecordStyle::Delimited,
    };
    // The header's line: `Some(0)` means that there is no header, and `None` that it must be
    // guessed.
    let mut header = options.header.or(grid.has_no_header.then_some(0));
    let has_no_header = grid.has_no_header && header == Some(0);
    let known = if style != RecordStyle::Schema && header != Some(0) {
        convention::apply(&mut grid, header, options.transpose, notes)
    } else {
        KnownLayout { header, ..KnownLayout::default() }
    };
    header = known.header;
    if options.transpose {
        let transposed = transpose::transpose(&grid, &known, style, notes)?;
        (grid, header, style) = (transposed.grid, transposed.header, RecordStyle::Transposed);
        (dialect.header, dialect.transpose) =
            (if has_no_header { 0 } else { transposed.start }, true);
    }
    let shape = RowShape::new(&grid, style);
    let position = match header {
        _ if has_no_header => HeaderPosition::without_header(0),
        _ if style == RecordStyle::Schema && !grid.has_no_header => HeaderPosition::at(0),
        Some(line) if line > 0 => HeaderPosition::at(header::record_on_line(&grid, line)?),
        _ => header::find(&grid, &shape, header.is_none(), notes),
    };
    if !options.transpose {
        dialect.header = position.names.map_or(0, |index| grid.record(index).line);
    }
    let records = rows::select(&grid, &shape, &position, notes);
    if records.is_empty() {
        return Err(Error::NoRows);
    }
    let headings = names::headings(&grid, &shape, &position, &records, notes)?;
    let width = rows::width(&grid, &shape, &records, headings.as_deref(), notes)?;
    limits::check_shape(records.len(), width)?;
    rows::note_empty_rows(&grid, &records, width, notes);
    let headings = headings.map(|mut headings| {
        headings.resize(width, String::new());
        headings
    });
    let names = names::unique_names(headings.as_deref(), width, notes);
    let position_noun = match dialect.format {
        _ if grid.is_transposed => "file column",
        Format::Parquet | Format::Npy | Format::SparseNpz => "row",
        _ => "line",
    };
    Ok(Body { grid, records, headings, names, position_noun })
}
