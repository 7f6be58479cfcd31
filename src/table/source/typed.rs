//! Builds a grid for the formats that have typed values and keep their column names apart from the
//! rows: JSON, npy, Parquet and Matrix Market.

mod columns;

use super::Source;
use crate::table::cell::number::{is_number, is_text_cell};
use crate::table::grid::{Declared, Grid};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Decimal, Dialect, Error, Format, ReadOptions, limits};

/// The most bytes of text in a grid. An 8-byte number takes about 20 bytes as text, so twice the
/// file size limit is enough for the largest allowed number of cells.
pub const MAX_TEXT_BYTES: usize = 2 * limits::BYTES;

/// A grid that is filled row by row. It has no header unless [`push_header`](Self::push_header) is
/// called first.
pub struct TypedGrid {
    grid: Grid,
    decimal: Option<Decimal>,
    own_fractions: bool,
    /// The bytes of text so far, counting one separator for each cell.
    text_bytes: usize,
}

impl TypedGrid {
    pub fn new(options: &ReadOptions) -> Self {
        let mut grid = Grid::new();
        grid.has_no_header = true;
        // The buffer grows by doubling. Starting at the limit divided by a power of two makes it
        // end at the limit, rather than at nearly twice the limit.
        grid.reserve(MAX_TEXT_BYTES >> 12, 0);
        Self { grid, decimal: options.decimal, own_fractions: false, text_bytes: 0 }
    }

    pub fn push_header(&mut self, names: &[impl AsRef<str>]) -> Result<(), Error> {
        self.grid.has_no_header = false;
        names.iter().try_for_each(|name| self.push_text(name.as_ref()))?;
        self.end_row(1)
    }

    pub fn declare(&mut self, column: usize, declared: Declared) {
        self.grid.declare(column, declared);
    }

    pub fn push_text(&mut self, cell: &str) -> Result<(), Error> {
        self.text_bytes += cell.len() + 1;
        if self.text_bytes > MAX_TEXT_BYTES {
            return Err(Error::UnpacksTooLarge { kind: "file" });
        }
        self.grid.push(cell)
    }

    /// Adds a number that is written with a decimal point. If the user set the decimal comma for
    /// the file's text cells, the number is rewritten with a comma so that it parses the same way.
    pub fn push_number(&mut self, digits: &str) -> Result<(), Error> {
        self.own_fractions = self.own_fractions || digits.contains('.');
        match self.decimal {
            Some(Decimal::Comma) => self.push_text(&digits.replace('.', ",")),
            _ => self.push_text(digits),
        }
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        self.grid.end_row(line)
    }

    /// Completes the grid. If the file has no column names, a first row that looks like a header is
    /// allowed to be one.
    pub fn finish(
        self,
        format: Format,
        options: &ReadOptions,
        notes: &mut Vec<FormNote>,
    ) -> Source {
        let Self { mut grid, own_fractions, .. } = self;
        if grid.has_no_header {
            grid.has_no_header = options.header.is_some() || !starts_with_header(&grid);
        } else if options.header.is_some_and(|line| line != 1) && !options.transpose {
            notes.push(FormatNote::HeaderOptionUnused.into());
        }
        Source { own_fractions, ..Source::new(grid, Dialect::new(format)) }
    }
}

/// Checks the size limits against the table as it will be after `--transpose`. The orientation
/// matters because more rows are allowed than columns.
pub fn check_shape(rows: usize, columns: usize, options: &ReadOptions) -> Result<(), Error> {
    let (rows, columns) = if options.transpose { (columns, rows) } else { (rows, columns) };
    limits::check_shape(rows, columns)
}

/// Whether the first row looks like a header: it has no numbers, and has a word in some column
/// where the second row has a number.
fn starts_with_header(grid: &Grid) -> bool {
    let mut records = grid.records();
    let Some((first, second)) = records.next().zip(records.next()) else { return false };
    !first.cells().any(is_number)
        && first
            .cells()
            .zip(second.cells())
            .any(|(name, cell)| is_text_cell(name) && is_number(cell))
}
