//! Sparse storage for the cells of one sheet, shared by all workbook formats.

use calamine::DataRef;

use super::damaged;
use super::metadata::SheetMetadata;
use super::number_format::NumberFormat;
use super::percent::PercentUse;
use crate::table::cell::number::trim;
use crate::table::{Decimal, Error, limits};

// The bit fields of a `Cell`. Excel's 2^20 rows and 2^14 columns fit with room to spare.
const ROW_BITS: u32 = 21;
const COLUMN_BITS: u32 = 16;
const TEXT_BITS: u32 = 64 - ROW_BITS - COLUMN_BITS;
/// The most cells in a sheet: the limit for a table, plus 5% for titles, headers and footers.
const MAX_CELLS: usize = limits::CELLS + limits::CELLS / 20;

/// A zero-based row and column.
pub type Position = (u32, u32);

/// A row, a column and the index of the cell's text, packed so that cells sort in reading order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell(u64);

impl Cell {
    pub fn row(self) -> u32 {
        (self.0 >> (COLUMN_BITS + TEXT_BITS)) as u32
    }

    pub fn column(self) -> u32 {
        (self.0 >> TEXT_BITS) as u32 % (1 << COLUMN_BITS)
    }

    pub fn position(self) -> Position {
        (self.row(), self.column())
    }

    fn text_index(self) -> usize {
        self.0 as usize % (1 << TEXT_BITS)
    }
}

#[derive(Default)]
pub struct Sheet {
    pub cells: Vec<Cell>,
    /// The texts of all cells, back to back. `text_ends` has the end offset of each.
    texts: String,
    text_ends: Vec<u32>,
    /// The total length of all cells. It can exceed the length of `texts`, because the cells of a
    /// merged range share one text.
    total_bytes: usize,
    decimal: Option<Decimal>,
    /// Whether some non-integer values are stored as numbers rather than as text.
    pub own_fractions: bool,
    pub percent_use: PercentUse,
    pub metadata: SheetMetadata,
}

impl Sheet {
    pub fn new(decimal: Option<Decimal>) -> Self {
        Self { decimal, ..Self::default() }
    }

    pub fn text(&self, cell: Cell) -> &str {
        let start = cell.text_index().checked_sub(1).map_or(0, |before| self.text_ends[before]);
        &self.texts[start as usize..self.text_ends[cell.text_index()] as usize]
    }

    /// Adds a cell, unless its text is blank.
    pub fn put(&mut self, position: Position, text: &str) -> Result<(), Error> {
        if trim(text).is_empty() {
            return Ok(());
        }
        self.texts.push_str(text);
        self.text_ends.push(self.texts.len() as u32);
        self.add(position, self.text_ends.len() - 1, text.len())
    }

    pub fn put_bool(&mut self, position: Position, value: bool) -> Result<(), Error> {
        self.put(position, if value { "TRUE" } else { "FALSE" })
    }

    /// Adds a number as its format displays it, with the decimal mark that the user set.
    pub fn put_number(
        &mut self,
        position: Position,
        number: f64,
        format: NumberFormat,
    ) -> Result<(), Error> {
        self.percent_use.add(position.1, number, format);
        match format {
            NumberFormat::Time(_) => self.put(position, &format.display(number)),
            _ => self.put_digits(position, &format.display(number)),
        }
    }

    /// Adds a number that is written with a decimal point.
    pub fn put_digits(&mut self, position: Position, text: &str) -> Result<(), Error> {
        self.own_fractions |= text.contains('.');
        match self.decimal {
            Some(Decimal::Comma) => self.put(position, &text.replace('.', ",")),
            _ => self.put(position, text),
        }
    }

    /// Adds a cell from calamine's streaming reader for xlsx or xlsb.
    pub fn put_streamed(
        &mut self,
        cell: &calamine::Cell<DataRef>,
        format: NumberFormat,
    ) -> Result<(), Error> {
        let position = cell.get_position();
        match cell.get_value() {
            DataRef::Empty => Ok(()),
            DataRef::Int(number) => self.put_number(position, *number as f64, format),
            DataRef::Float(number) => self.put_number(position, *number, format),
            DataRef::DateTime(time) => self.put_number(position, time.as_f64(), format),
            DataRef::Bool(value) => self.put_bool(position, *value),
            DataRef::SharedString(text) => self.put(position, text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                self.put(position, text)
            }
            DataRef::Error(error) => self.put(position, &error.to_string()),
        }
    }

    /// Adds a cell at `position` with the same text as `cell`.
    pub fn copy(&mut self, cell: Cell, position: Position) -> Result<(), Error> {
        self.add(position, cell.text_index(), self.text(cell).len())
    }

    fn add(
        &mut self,
        (row, column): Position,
        text_index: usize,
        length: usize,
    ) -> Result<(), Error> {
        check_cell_count(self.cells.len() + 1)?;
        self.total_bytes += length;
        if self.total_bytes > limits::BYTES {
            return Err(Error::WorkbookTooLarge);
        } else if row >> ROW_BITS > 0 || column >> COLUMN_BITS > 0 {
            return Err(damaged("a cell lies beyond the edge of its sheet"));
        }
        let position_bits = u64::from(row) << COLUMN_BITS | u64::from(column);
        self.cells.push(Cell(position_bits << TEXT_BITS | text_index as u64));
        Ok(())
    }

    /// Sorts the cells into reading order, and keeps one cell for each position.
    pub fn sort(&mut self) {
        self.cells.sort_unstable();
        self.cells.dedup_by_key(|cell| cell.position());
    }

    /// The cells of each non-empty row. The sheet must be sorted.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[Cell]> {
        self.cells.chunk_by(|a, b| a.row() == b.row())
    }

    /// The number of cells in each column, up to the last non-empty column.
    pub fn column_heights(&self) -> Vec<usize> {
        let last = self.cells.iter().map(|cell| cell.column() as usize).max();
        let mut column_heights = vec![0; last.map_or(0, |last| last + 1)];
        self.cells.iter().for_each(|cell| column_heights[cell.column() as usize] += 1);
        column_heights
    }
}

/// Fails if a sheet would have too many cells. Call this before allocating them.
pub fn check_cell_count(cells: usize) -> Result<(), Error> {
    let too_many = Error::TooLarge { limit: limits::CELLS, unit: "cells" };
    if cells > MAX_CELLS { Err(too_many) } else { Ok(()) }
}
