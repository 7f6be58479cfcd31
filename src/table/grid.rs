//! Stores the cells of a file as text, before anything is known about headers or numbers.
//!
//! A *record* is the cells of one line of the file. A record may turn out to be a row of data, a
//! header, a title or a comment; the `layout` module decides which.

use std::collections::HashMap;

use super::cell::number::{is_gap, is_number, trim};
use super::{Error, limits};

/// The number of records allowed beyond the limit on rows, to leave room for titles, headers and
/// footers. The exact limit is checked once the data rows are known.
const EXTRA_RECORDS: usize = 10_000;
/// The number of cells allowed beyond the limit on cells, for the same reason.
const EXTRA_CELLS: usize = 1_000_000;

/// The records of a file, which may differ in length. All text is kept in one string, so a cell
/// takes only five bytes in addition to its text.
#[derive(Debug)]
pub struct Grid {
    text: String,
    /// Cell i is `text[bounds[i]..bounds[i + 1] - 1]`. One byte follows each cell, as a separator
    /// does in a file, so that a whole line can be copied at once.
    bounds: Vec<u32>,
    records: Vec<RecordSpan>,
    /// The index of the first cell of the open record, which is the record still being written.
    open_start: usize,
    /// Whether a blank line has been seen since the last record was closed.
    after_blank: bool,
    /// The lines that were dropped because they are blank, each with whether it has several cells,
    /// as `,,` does.
    pub blank_lines: Vec<(u32, bool)>,
    /// Whether the file is known to have no header, as in a plain NumPy array, so that every record
    /// is a data row. Only formats with a schema set this.
    pub has_no_header: bool,
    /// The role that the file declares for each column, if any. May be shorter than the records.
    pub declared: Vec<Option<Declared>>,
    /// Whether the grid was transposed, so that each record is a column of the file.
    pub is_transposed: bool,
}

/// A role that the file itself declares for a column, for example in an Orange header.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Declared {
    /// The true class of each row.
    Class,
    /// Categories, even if they are written as numbers.
    Categories,
    /// The index of a pandas data frame, which names or groups the rows.
    #[cfg_attr(not(feature = "table"), expect(dead_code, reason = "only typed formats have one"))]
    Index,
    /// Dates, as milliseconds since the start of 1970.
    #[cfg_attr(not(feature = "table"), expect(dead_code, reason = "only JSON has such dates"))]
    UnixMilliseconds,
    /// Not a feature. The text is the reason that the user is shown.
    Excluded(&'static str),
}

/// One record: the range `first..end` of its cells, and its position in the file.
#[derive(Debug, Clone, Copy)]
struct RecordSpan {
    first: u32,
    end: u32,
    line: u32,
    after_blank: bool,
}

impl Grid {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            bounds: vec![0],
            records: Vec::new(),
            open_start: 0,
            after_blank: false,
            blank_lines: Vec::new(),
            has_no_header: false,
            declared: Vec::new(),
            is_transposed: false,
        }
    }

    /// Reserves memory for `bytes` bytes of text in about this many `cells`.
    pub fn reserve(&mut self, bytes: usize, cells: usize) {
        self.bounds.reserve_exact(cells.min(limits::CELLS + EXTRA_CELLS));
        self.text.reserve_exact(bytes + 1);
    }

    /// Adds a cell to the open record.
    pub fn push(&mut self, cell: &str) -> Result<(), Error> {
        self.push_cells(cell, &[])
    }

    /// Adds several cells to the open record at once. `separators` holds the offsets in `cells` of
    /// the one-byte separators between them.
    pub fn push_cells(&mut self, cells: &str, separators: &[u32]) -> Result<(), Error> {
        if self.bounds.len() + separators.len() > limits::CELLS + EXTRA_CELLS {
            return Err(Error::TooLarge { limit: limits::CELLS, unit: "cells" });
        }
        // One byte of a legacy encoding decodes to at most three bytes of UTF-8, so only a sparse
        // ARFF file, whose default values are repeated, can exceed this limit. The check also keeps
        // offsets within 32 bits.
        if self.text.len() + cells.len() > 3 * limits::BYTES {
            return Err(Error::TooLarge { limit: limits::BYTES, unit: "characters" });
        }
        let start = self.text.len() as u32;
        self.bounds.extend(separators.iter().map(|offset| start + offset + 1));
        self.text.push_str(cells);
        self.text.push('\n');
        self.bounds.push(self.text.len() as u32);
        Ok(())
    }

    /// Closes the open record, which began on `line`. If all its cells are blank, the record is
    /// dropped and counts as a blank line.
    pub fn end_record(&mut self, line: usize) -> Result<(), Error> {
        let bounds = &self.bounds[self.open_start..];
        if (Record { text: &self.text, bounds, line, after_blank: false })
            .non_blank_cells()
            .next()
            .is_none()
        {
            let has_cells = bounds.len() > 2;
            self.discard_open();
            self.skip_blank_line(line, has_cells);
            return Ok(());
        }
        self.end_row(line)
    }

    /// Closes the open record, and keeps it even if all its cells are blank.
    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        if self.records.len() >= limits::ROWS + EXTRA_RECORDS {
            return Err(Error::TooLarge { limit: limits::ROWS, unit: "rows" });
        }
        let after_blank = std::mem::take(&mut self.after_blank);
        let (first, end, line) = (self.open_start as u32, self.bounds.len() - 1, line as u32);
        self.records.push(RecordSpan { first, end: end as u32, line, after_blank });
        self.open_start = end;
        Ok(())
    }

    /// Removes the cells of the open record.
    pub fn discard_open(&mut self) {
        self.text.truncate(self.bounds[self.open_start] as usize);
        self.bounds.truncate(self.open_start + 1);
    }

    /// Keeps only the records for whose index `is_kept` returns true.
    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let mut indices = 0..;
        self.records.retain(|_| indices.next().is_some_and(&is_kept));
    }

    pub fn declare(&mut self, column: usize, declared: Declared) {
        self.declared.resize(self.declared.len().max(column + 1), None);
        self.declared[column] = Some(declared);
    }

    /// Marks the next record as following a blank line.
    pub fn add_blank_line(&mut self) {
        self.after_blank = true;
    }

    /// The same, and remembers the `line`, so that a note can say which rows were empty.
    pub fn skip_blank_line(&mut self, line: usize, has_cells: bool) {
        self.add_blank_line();
        if self.blank_lines.len() < limits::ROWS {
            self.blank_lines.push((line as u32, has_cells));
        }
    }

    /// Adds a complete record, unless all its cells are blank.
    pub fn push_record<'a>(
        &mut self,
        cells: impl IntoIterator<Item = &'a str>,
        line: usize,
    ) -> Result<(), Error> {
        cells.into_iter().try_for_each(|cell| self.push(cell))?;
        self.end_record(line)
    }

    /// The number of records.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Frees the text, and leaves each record without cells.
    #[cfg(command)]
    pub fn free_cells(&mut self) {
        (self.text, self.bounds, self.open_start) = (String::new(), vec![0], 0);
        self.records.iter_mut().for_each(|record| (record.first, record.end) = (0, 0));
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    #[inline]
    pub fn record(&self, index: usize) -> Record<'_> {
        let span = self.records[index];
        Record {
            text: &self.text,
            bounds: &self.bounds[span.first as usize..=span.end as usize],
            line: span.line as usize,
            after_blank: span.after_blank,
        }
    }

    pub fn records(&self) -> impl DoubleEndedIterator<Item = Record<'_>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.record(index))
    }
}

/// The cells of one line of the file, or of several lines if a quoted cell contains line breaks.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    text: &'a str,
    bounds: &'a [u32],
    /// The line on which the record starts, counted from 1. In a transposed grid, this is the
    /// column of the file.
    pub line: usize,
    /// Whether the line directly above the record is blank.
    pub after_blank: bool,
}

impl<'a> Record<'a> {
    /// The number of cells, including blank ones.
    pub fn len(self) -> usize {
        self.bounds.len() - 1
    }

    /// The text of a cell, or the empty string if the record has no such column.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.len() {
            return "";
        }
        &self.text[self.bounds[column] as usize..self.bounds[column + 1] as usize - 1]
    }

    pub fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator {
        self.bounds.windows(2).map(move |ends| &self.text[ends[0] as usize..ends[1] as usize - 1])
    }

    /// The cells that are not blank, trimmed.
    pub fn non_blank_cells(self) -> impl Iterator<Item = &'a str> {
        self.cells().map(trim).filter(|cell| !cell.is_empty())
    }

    /// The number of cells up to and including the last one that is not blank.
    pub fn trimmed_len(self) -> usize {
        self.cells().rposition(|cell| !trim(cell).is_empty()).map_or(0, |last| last + 1)
    }
}

/// The typical number of cells in a data row, found by a weighted vote among the records. Records
/// with numbers weigh most and comments least, so that a long preamble does not outvote a short
/// table.
pub fn typical_row_length<'a>(records: impl Iterator<Item = Record<'a>>) -> usize {
    // Most records are as long as the one before, so their weights are added up before any is hashed.
    let (mut weights, mut runs) = (HashMap::new(), Vec::<(usize, usize)>::new());
    for record in records {
        // At most three numbers count, so that one very long record cannot outweigh all others.
        let numbers = record.cells().filter(|cell| is_number(cell)).take(3).count();
        let weight = if is_commented(record) { 1 } else { 2 + 8 * numbers };
        match runs.last_mut() {
            Some((length, sum)) if *length == record.len() => *sum += weight,
            _ => runs.push((record.len(), weight)),
        }
    }
    runs.into_iter().for_each(|(length, weight)| *weights.entry(length).or_insert(0) += weight);
    // Of equal weights, the greater length wins.
    let votes = weights.into_iter().map(|(length, weight)| (weight, length));
    votes.max().map_or(0, |(_, length)| length)
}

/// Whether a record starts with a comment marker: `#`, `%` or `//`. A gap such as `#N/A` and a
/// number such as `%5` are not comments.
pub fn is_commented(record: Record) -> bool {
    let first = trim(record.cell(0));
    (first.starts_with(['#', '%']) || first.starts_with("//"))
        && !is_gap(first)
        && !is_number(first)
}
