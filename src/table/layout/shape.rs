//! What the rows of a grid look like, so that other records can be told from them.

use super::Style;
use crate::table::cell::is_annotated;
use crate::table::grid::{Grid, Record, is_commented, usual_length};
use crate::table::number::{is_gap, is_number, parse_either, trim};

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
    /// For each column, whether a cell such as `<0.5` counts as a number there.
    annotated: Vec<bool>,
    /// Whether the only numbers are those that R and pandas give to the rows.
    is_indexed_text: bool,
}

impl Shape {
    pub fn new(grid: &Grid, style: Style) -> Self {
        let cells: usize = grid.records().map(Record::len).sum();
        let stride = (cells / SAMPLE_CELLS).min(grid.len() / 50).max(1);
        let sample = || grid.records().step_by(stride);
        let width = usual_length(sample());
        let annotated = annotated_columns(sample());
        // Titles and headers would outvote the rows of a short table, so only records that hold a
        // number have a say.
        let (mut votes, mut counts) = (Vec::new(), Vec::new());
        let has_value =
            |record: &Record| record.cells().enumerate().any(|cell| is_value(&annotated, cell));
        for record in sample().filter(has_value) {
            votes.resize(votes.len().max(record.len()), 0_isize);
            let mut numbers = 0;
            for (vote, (column, cell)) in votes.iter_mut().zip(record.cells().enumerate()) {
                let number = is_value(&annotated, (column, cell));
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
        let firsts = sample().filter_map(|record| parse_either(record.cell(0)));
        let is_indexed_text = numeric == [0] && width > 1 && firsts.is_sorted_by(|a, b| a < b);
        Self { style, width, numeric, usual_numbers, annotated, is_indexed_text }
    }

    /// The cells of a record that stand in numeric columns.
    fn numeric_cells<'a>(&self, record: Record<'a>) -> impl Iterator<Item = (usize, &'a str)> {
        let columns = self.numeric.iter().take_while(move |&&column| column < record.len());
        columns.map(move |&column| (column, record.cell(column)))
    }

    pub fn numbers(&self, record: Record) -> usize {
        self.numeric_cells(record).filter(|&cell| is_value(&self.annotated, cell)).count()
    }

    pub fn words(&self, record: Record) -> usize {
        self.numeric_cells(record)
            .filter(|&cell| !is_value(&self.annotated, cell) && !is_gap(cell.1))
            .count()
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
        let is_above_index = self.is_indexed_text
            && trim(record.cell(0)).is_empty()
            && record.filled().count() + 1 == self.width;
        let has_words = words > 0 && words >= self.numbers(record);
        !is_title && (has_words || is_above_index) && !is_rule(record)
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

fn is_value(annotated: &[bool], (column, cell): (usize, &str)) -> bool {
    is_number(cell) || (annotated.get(column) == Some(&true) && is_annotated(cell))
}

/// The columns that have plain numbers, since `<30` among words is the name of a group. None, if
/// only one record has annotated cells: that may be the header.
fn annotated_columns<'a>(records: impl Iterator<Item = Record<'a>>) -> Vec<bool> {
    let (mut has_number, mut annotated) = (Vec::new(), 0);
    for record in records {
        has_number.resize(has_number.len().max(record.len()), false);
        let mut is_found = false;
        for (has_number, cell) in has_number.iter_mut().zip(record.cells()) {
            let is_plain = is_number(cell);
            *has_number |= is_plain;
            is_found |= !is_plain && is_annotated(cell);
        }
        annotated += usize::from(is_found);
    }
    if annotated > 1 { has_number } else { Vec::new() }
}

/// A line such as Markdown's `|---|:-:|` or a code fence.
fn is_rule(record: Record) -> bool {
    let is_dashes = |cell: &str| cell.len() >= 3 && cell.bytes().all(|b| b"-=:+_".contains(&b));
    let bare = record.filled().map(|cell| cell.trim_start_matches(['#', ' ']));
    let mut cells = bare.filter(|cell| !cell.is_empty()).peekable();
    trim(record.cell(0)).starts_with("```") || (cells.peek().is_some() && cells.all(is_dashes))
}
