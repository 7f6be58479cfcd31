//! What the rows of a grid look like, so that other records can be told from them.

use std::collections::BTreeMap;

use super::Style;
use crate::table::grid::{Grid, Record};
use crate::table::number::{is_gap, is_number, is_word, trim};

/// About how many cells are looked at, in records spread evenly over the grid.
const SAMPLE_CELLS: usize = 40_000;

pub struct Shape {
    pub style: Style,
    /// The usual number of cells in a row.
    pub width: usize,
    /// The columns that mostly hold numbers, in order.
    pub numeric: Vec<usize>,
    /// The usual count of numbers in a row.
    usual_numbers: usize,
}

impl Shape {
    pub fn new(grid: &Grid, style: Style) -> Self {
        let cells: usize = grid.records().map(Record::len).sum();
        let stride = (cells / SAMPLE_CELLS).min(grid.len() / 50).max(1);
        let sample = || grid.records().step_by(stride);
        let width = usual_length(sample());
        // Titles and headers would outvote the rows of a short table, so only records that hold a
        // number have a say.
        let (mut votes, mut counts) = (Vec::new(), Vec::new());
        for record in sample().filter(|record| record.cells().any(is_number)) {
            votes.resize(votes.len().max(record.len()), 0_isize);
            let mut numbers = 0;
            for (vote, cell) in votes.iter_mut().zip(record.cells()) {
                let number = is_number(cell);
                numbers += usize::from(number);
                *vote += if number { 1 } else { -isize::from(!is_gap(cell)) };
            }
            counts.push(numbers);
        }
        let mut numeric: Vec<usize> =
            (0..votes.len()).filter(|&column| votes[column] > 0).collect();
        // A few numbers in a long table of text do not make a numeric column.
        if 10 * counts.len() < sample().filter(|record| record.len() == width).count() {
            numeric.clear();
        }
        counts.sort_unstable();
        let usual_numbers = counts.get(counts.len() / 2).map_or(0, |&n| n.min(numeric.len()));
        Self { style, width, numeric, usual_numbers }
    }

    /// The cells of a record that stand in numeric columns.
    pub fn numeric_cells<'a>(&self, record: Record<'a>) -> impl Iterator<Item = &'a str> {
        let columns = self.numeric.iter().take_while(move |&&column| column < record.len());
        columns.map(move |&column| record.cell(column))
    }

    pub fn numbers(&self, record: Record) -> usize {
        self.numeric_cells(record).filter(|cell| is_number(cell)).count()
    }

    pub fn words(&self, record: Record) -> usize {
        self.numeric_cells(record).filter(|cell| is_word(cell)).count()
    }

    /// Whether a record is beyond doubt a row: it has most of the numbers that rows have.
    pub fn is_full(&self, record: Record) -> bool {
        if self.numeric.is_empty() {
            let is_long = record.len() >= self.width && 2 * record.filled().count() > self.width;
            return is_long && !self.is_remark(record);
        }
        2 * self.numbers(record) > self.usual_numbers && !self.is_remark(record)
    }

    /// Whether a record has words where rows have numbers.
    pub fn is_names(&self, record: Record) -> bool {
        let is_title = self.width > 1 && record.reach() == 1;
        let words = self.words(record);
        !is_title && words > 0 && words >= self.numbers(record) && !is_rule(record)
    }

    /// A comment or a ruled line. A row may begin with `#` too, as in `#1` or `#ff0000`.
    pub fn is_remark(&self, record: Record) -> bool {
        if !is_commented(record) {
            return is_rule(record);
        }
        let first = trim(record.cell(0));
        let is_value = if self.numeric.first() == Some(&0) {
            // A spreadsheet's error, such as #DIV/0!.
            first.ends_with(['!', '?']) && !first.contains(' ')
        } else {
            first.len() > 1 && (!self.numeric.is_empty() || !first[1..].starts_with(' '))
        };
        let fits = record.len() == self.width || self.style == Style::Sheet;
        !(is_value
            && fits
            && self.words(record) <= 1
            && (self.numeric.is_empty() || self.numbers(record) > 0))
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

/// A line such as Markdown's `|---|:-:|` or a code fence.
fn is_rule(record: Record) -> bool {
    let is_dashes = |cell: &str| cell.len() >= 3 && cell.bytes().all(|b| b"-=:+_".contains(&b));
    trim(record.cell(0)).starts_with("```") || record.filled().all(is_dashes)
}
