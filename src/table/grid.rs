//! The cells of a file, before anything is known about headers or numbers.

use std::collections::BTreeMap;

use super::number::{is_gap, is_number, trim};
use super::{Error, limits};

/// Room for titles, headers and footers. The exact limits apply once the rows are known.
const SPARE_RECORDS: usize = 10_000;
const SPARE_CELLS: usize = 1_000_000;

/// Records of any length, in one string: a cell costs five bytes beside its text.
#[derive(Debug)]
pub struct Grid {
    text: String,
    /// Cell i is `text[bounds[i]..bounds[i + 1] - 1]`. One byte follows each cell, as a separator
    /// does in a file, so that a whole line can be copied at once.
    bounds: Vec<u32>,
    records: Vec<Span>,
    /// The first cell of the record that is being written.
    open: usize,
    after_blank: bool,
    /// Whether a format with a schema has no record of names, so that every record is a row.
    pub is_nameless: bool,
    /// What the file says of each column, as far as it says anything.
    pub declared: Vec<Option<Declared>>,
    /// Whether the records are the columns of the file.
    pub is_swapped: bool,
}

/// What a file says that one of its columns is for.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(dead_code)]
pub enum Declared {
    Class,
    /// Categories, even if they are written as numbers.
    Categories,
    /// No feature, and why.
    Aside(&'static str),
}

#[derive(Debug, Clone, Copy)]
struct Span {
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
            open: 0,
            after_blank: false,
            is_nameless: false,
            declared: Vec::new(),
            is_swapped: false,
        }
    }

    pub fn reserve(&mut self, bytes: usize) {
        self.text.reserve_exact(bytes + 1);
    }

    /// Adds a cell to the open record.
    pub fn push(&mut self, cell: &str) -> Result<(), Error> {
        self.push_cells(cell, &[])
    }

    /// Adds several cells, parted by the single bytes at the offsets `separators`.
    pub fn push_cells(&mut self, cells: &str, separators: &[u32]) -> Result<(), Error> {
        if self.bounds.len() + separators.len() > limits::CELLS + SPARE_CELLS {
            return Err(Error::TooLarge { limit: limits::CELLS, unit: "cells" });
        }
        // A legacy byte decodes to at most three, so only the repeated defaults of a sparse ARFF
        // file get this far. The check also keeps offsets within 32 bits.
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

    /// Closes the open record, which began on `line`. A blank one is not kept.
    pub fn end_record(&mut self, line: usize) -> Result<(), Error> {
        let bounds = &self.bounds[self.open..];
        if (Record { text: &self.text, bounds, line, after_blank: false }).filled().next().is_none()
        {
            self.discard_open();
            self.add_blank_line();
            return Ok(());
        }
        self.end_row(line)
    }

    /// Closes the open record, and keeps it even if it is blank.
    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        if self.records.len() >= limits::ROWS + SPARE_RECORDS {
            return Err(Error::TooLarge { limit: limits::ROWS, unit: "rows" });
        }
        let after_blank = std::mem::take(&mut self.after_blank);
        let (first, end, line) = (self.open as u32, self.bounds.len() - 1, line as u32);
        self.records.push(Span { first, end: end as u32, line, after_blank });
        self.open = end;
        Ok(())
    }

    /// Forgets the cells of the open record.
    pub fn discard_open(&mut self) {
        self.text.truncate(self.bounds[self.open] as usize);
        self.bounds.truncate(self.open + 1);
    }

    /// Keeps the records with these indices.
    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let mut indices = 0..;
        self.records.retain(|_| indices.next().is_some_and(&is_kept));
    }

    pub fn declare(&mut self, column: usize, declared: Declared) {
        self.declared.resize(self.declared.len().max(column + 1), None);
        self.declared[column] = Some(declared);
    }

    pub fn add_blank_line(&mut self) {
        self.after_blank = true;
    }

    pub fn push_record<'a>(
        &mut self,
        cells: impl IntoIterator<Item = &'a str>,
        line: usize,
    ) -> Result<(), Error> {
        cells.into_iter().try_for_each(|cell| self.push(cell))?;
        self.end_record(line)
    }

    pub fn len(&self) -> usize {
        self.records.len()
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

/// The cells of one line, or of several where quotes hold line breaks.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    text: &'a str,
    bounds: &'a [u32],
    pub line: usize,
    /// Whether a blank line stands right above it.
    pub after_blank: bool,
}

impl<'a> Record<'a> {
    pub fn len(self) -> usize {
        self.bounds.len() - 1
    }

    /// Empty past the end.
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
    pub fn filled(self) -> impl Iterator<Item = &'a str> {
        self.cells().map(trim).filter(|cell| !cell.is_empty())
    }

    /// The length without blank cells at the end.
    pub fn reach(self) -> usize {
        self.cells().rposition(|cell| !trim(cell).is_empty()).map_or(0, |last| last + 1)
    }
}

/// The commonest length of a record, where each number adds to its record's weight.
pub fn usual_length<'a>(records: impl Iterator<Item = Record<'a>>) -> usize {
    let mut weights = BTreeMap::new();
    for record in records {
        // The cap keeps one very long record from outweighing all others.
        let numbers = record.cells().filter(|cell| is_number(cell)).take(3).count();
        let weight = if is_commented(record) { 1 } else { 2 + 8 * numbers };
        *weights.entry(record.len()).or_insert(0) += weight;
    }
    weights.into_iter().max_by_key(|&(_, weight)| weight).map_or(0, |(length, _)| length)
}

pub fn is_commented(record: Record) -> bool {
    let first = trim(record.cell(0));
    (first.starts_with(['#', '%']) || first.starts_with("//"))
        && !is_gap(first)
        && !is_number(first)
}
