//! What the scan of a sheet finds before calamine reads its values: hidden rows and columns, merged
//! ranges, number formats, formulas without a result, and the memory that calamine will need.

use std::ops::Range;

use super::number_format::NumberFormat;
use super::sheet::Position;
use crate::table::notes::address;
use crate::table::{Error, limits};

/// The most cells that the sheets of an xls or ods file may span together. calamine stores such
/// sheets as full rectangles, at up to 150 bytes for each cell.
pub const MAX_SPANNED_CELLS: usize = 5_000_000;

/// Whether a formula's result is stored in the file. Libraries that write workbooks cannot evaluate
/// formulas, so they store either no result or the same placeholder for every formula.
#[derive(Clone, Copy, PartialEq)]
pub enum FormulaResult {
    Absent,
    /// A value such as 0 or empty text, which could also be a real result.
    MaybePlaceholder,
    Calculated,
}

#[derive(Default)]
pub struct SheetMetadata {
    pub hidden_rows: Vec<Range<u32>>,
    pub hidden_columns: Vec<Range<u32>>,
    /// The top left and bottom right cells of each merged range.
    pub merged: Vec<(Position, Position)>,
    /// The format of each cell whose format is not plain. Call `sorted` before looking one up.
    formats: Vec<(Position, NumberFormat)>,
    /// The formulas without a stored result.
    formulas_without_result: Vec<Position>,
    /// The formulas whose result may be a placeholder.
    placeholders: Vec<Position>,
    /// Whether some formula certainly has a real result. If so, the sheet was calculated, and the
    /// apparent placeholders are real results too.
    has_real_result: bool,
}

impl SheetMetadata {
    pub fn add_format(&mut self, position: Position, format: NumberFormat) {
        self.formats.extend((format != NumberFormat::Plain).then_some((position, format)));
    }

    pub fn sorted(mut self) -> Self {
        self.formats.sort_unstable_by_key(|&(position, _)| position);
        self
    }

    pub fn format(&self, position: Position) -> NumberFormat {
        let found = self.formats.binary_search_by_key(&position, |&(position, _)| position);
        found.map_or(NumberFormat::Plain, |index| self.formats[index].1)
    }

    pub fn add_formula(&mut self, position: Position, result: FormulaResult) {
        match result {
            FormulaResult::Absent => self.formulas_without_result.push(position),
            FormulaResult::MaybePlaceholder => self.placeholders.push(position),
            FormulaResult::Calculated => self.has_real_result = true,
        }
    }

    /// Removes and returns the positions of the formulas without a real result, in reading order.
    pub fn take_uncalculated(&mut self) -> Vec<Position> {
        let mut positions = std::mem::take(&mut self.formulas_without_result);
        if !self.has_real_result {
            positions.append(&mut self.placeholders);
        }
        positions.sort_unstable();
        positions
    }
}

/// Estimates the memory that calamine will need to load all sheets of an xls or ods file, and fails
/// if it is too much.
#[derive(Default)]
pub struct MemoryEstimate {
    /// The number of cells that the previous sheets span.
    previous_sheets_cells: u64,
    /// The lowest cell and the rightmost cell of the current sheet.
    extent: Option<(Position, Position)>,
    /// The bytes of text in all sheets so far.
    text_bytes: u64,
}

impl MemoryEstimate {
    pub fn start_sheet(&mut self) {
        (self.previous_sheets_cells, self.extent) = (self.spanned_cells(), None);
    }

    /// Accounts for a block of cells whose bottom right cell is `last`, and which together hold
    /// `text_bytes` of text.
    pub fn add(&mut self, last: Position, text_bytes: u64) -> Result<(), Error> {
        let (lowest, rightmost) = self.extent.unwrap_or((last, last));
        let (lowest, rightmost) =
            (lowest.max(last), if last.1 > rightmost.1 { last } else { rightmost });
        (self.extent, self.text_bytes) =
            (Some((lowest, rightmost)), self.text_bytes.saturating_add(text_bytes));
        if self.spanned_cells() > MAX_SPANNED_CELLS as u64 {
            let [lowest, rightmost] = [lowest, rightmost].map(address);
            return Err(Error::SheetsTooWide { lowest, rightmost, limit: MAX_SPANNED_CELLS });
        } else if self.text_bytes > limits::BYTES as u64 {
            return Err(Error::WorkbookTooLarge);
        }
        Ok(())
    }

    fn spanned_cells(&self) -> u64 {
        let area = |((row, _), (_, column)): (Position, Position)| {
            (u64::from(row) + 1).saturating_mul(u64::from(column) + 1)
        };
        self.previous_sheets_cells.saturating_add(self.extent.map_or(0, area))
    }
}
