//! Learns what a data row of a grid looks like (its length and its numeric columns), so that
//! headers, titles and comments can be distinguished from data.

use super::RecordStyle;
use crate::linear::order;
use crate::table::cell::is_annotated;
use crate::table::cell::number::{is_gap, is_number, parse_with_either_mark, trim};
use crate::table::grid::{Grid, Record, is_commented, typical_row_length};

/// The approximate number of cells sampled, in records spread evenly over the grid. This bounds the
/// cost for a large file.
const SAMPLE_CELLS: usize = 40_000;
/// The fewest records sampled, so that the header cannot dominate the sample of a very wide table.
const MIN_SAMPLE_RECORDS: usize = 50;

/// The shape of a typical data row.
pub struct RowShape {
    pub style: RecordStyle,
    /// The typical number of cells in a data row.
    pub width: usize,
    /// The indices of the columns that hold mostly numbers, in increasing order.
    pub numeric_columns: Vec<usize>,
    /// The median count of numbers in a data row.
    typical_number_count: usize,
    /// For each column, whether an annotated cell such as `<0.5` counts as a number.
    allows_annotations: Vec<bool>,
    /// Whether the table is all text except for a first column of increasing row numbers, as R and
    /// pandas write.
    is_indexed_text: bool,
}

impl RowShape {
    pub fn new(grid: &Grid, style: RecordStyle) -> Self {
        let cells: usize = grid.records().map(Record::len).sum();
        let stride = (cells / SAMPLE_CELLS).min(grid.len() / MIN_SAMPLE_RECORDS).max(1);
        let sample = || grid.records().step_by(stride);
        let width = typical_row_length(sample());
        // Only a record with some other cell than a number needs a closer look.
        let has_only_numbers = Vec::from_iter(sample().map(|record| record.cells().all(is_number)));
        let checked = || sample().zip(has_only_numbers.iter().copied());
        let allows_annotations = columns_allowing_annotations(checked());
        // Each number votes for its column being numeric, and each text cell against. Only records
        // with a number vote, because titles and headers would outvote the rows of a short table.
        let (mut votes, mut number_counts) = (Vec::new(), Vec::new());
        let has_any_number = |(record, _): &(Record, bool)| {
            record.cells().enumerate().any(|cell| counts_as_number(&allows_annotations, cell))
        };
        for (record, has_only_numbers) in checked().filter(has_any_number) {
            votes.resize(votes.len().max(record.len()), 0_isize);
            let mut numbers = 0;
            for (vote, (column, cell)) in votes.iter_mut().zip(record.cells().enumerate()) {
                let is_numeric =
                    has_only_numbers || counts_as_number(&allows_annotations, (column, cell));
                numbers += usize::from(is_numeric);
                *vote += if is_numeric { 1 } else { -isize::from(!is_gap(cell)) };
            }
            number_counts.push(numbers);
        }
        let mut numeric_columns: Vec<usize> =
            (0..votes.len()).filter(|&column| votes[column] > 0).collect();
        // If fewer than a tenth of the rows hold a number, the table is text with no numeric
        // column.
        if 10 * number_counts.len() < sample().filter(|record| record.len() == width).count() {
            numeric_columns.clear();
        }
        order::sort_by(&mut number_counts, |&count| count as f64);
        let typical_number_count =
            number_counts.get(number_counts.len() / 2).map_or(0, |&n| n.min(numeric_columns.len()));
        let first_numbers = sample().filter_map(|record| parse_with_either_mark(record.cell(0)));
        let is_indexed_text =
            numeric_columns == [0] && width > 1 && first_numbers.is_sorted_by(|a, b| a < b);
        Self {
            style,
            width,
            numeric_columns,
            typical_number_count,
            allows_annotations,
            is_indexed_text,
        }
    }

    /// The cells of a record that are in numeric columns, each with its column index.
    fn numeric_cells<'a>(&self, record: Record<'a>) -> impl Iterator<Item = (usize, &'a str)> {
        let columns = self.numeric_columns.iter().take_while(move |&&column| column < record.len());
        columns.map(move |&column| (column, record.cell(column)))
    }

    /// The count of numbers that a record has in the numeric columns.
    pub fn number_count(&self, record: Record) -> usize {
        self.numeric_cells(record)
            .filter(|&cell| counts_as_number(&self.allows_annotations, cell))
            .count()
    }

    /// The count of text cells, excluding gaps, that a record has in the numeric columns.
    pub fn text_count(&self, record: Record) -> usize {
        self.numeric_cells(record)
            .filter(|&cell| !counts_as_number(&self.allows_annotations, cell) && !is_gap(cell.1))
            .count()
    }

    /// Whether a record is clearly a data row: it is not a comment, and has over half as many
    /// numbers as a typical row. In a table of text, it must have full length and be over half
    /// filled.
    pub fn is_clear_data_row(&self, record: Record) -> bool {
        if self.numeric_columns.is_empty() {
            let is_mostly_filled =
                record.len() >= self.width && 2 * record.non_blank_cells().count() > self.width;
            return is_mostly_filled && !self.is_comment_or_rule(record);
        }
        2 * self.number_count(record) > self.typical_number_count
            && !self.is_comment_or_rule(record)
    }

    /// Whether a record looks like a header: it has at least as much text as numbers in the numeric
    /// columns, or it names every column except a first one of row numbers.
    pub fn looks_like_header(&self, record: Record) -> bool {
        let is_title = self.width > 1 && record.trimmed_len() == 1;
        let text_count = self.text_count(record);
        let names_all_but_index = self.is_indexed_text
            && trim(record.cell(0)).is_empty()
            && record.non_blank_cells().count() + 1 == self.width;
        let has_text = text_count > 0 && text_count >= self.number_count(record);
        !is_title && (has_text || names_all_but_index) && !is_horizontal_rule(record)
    }

    /// Whether a record is a comment or a horizontal rule. A data row may also start with `#`, as
    /// in `#1` or `#ff0000`, so a record that otherwise looks like a data row is not a comment.
    pub fn is_comment_or_rule(&self, record: Record) -> bool {
        if !is_commented(record) {
            return is_horizontal_rule(record);
        }
        let first = trim(record.cell(0));
        let starts_with_value = if self.numeric_columns.first() == Some(&0) {
            // In a numeric column, the only such value is a spreadsheet error such as #DIV/0!.
            first.ends_with(['!', '?']) && !first.contains(' ')
        } else {
            first.len() > 1 && (!self.numeric_columns.is_empty() || !first[1..].starts_with(' '))
        };
        let has_row_length = record.len() == self.width || self.style == RecordStyle::Sheet;
        !(starts_with_value
            && has_row_length
            && self.text_count(record) <= 1
            && (self.numeric_columns.is_empty() || self.number_count(record) > 0))
    }
}

fn counts_as_number(allows_annotations: &[bool], (column, cell): (usize, &str)) -> bool {
    is_number(cell) || (allows_annotations.get(column) == Some(&true) && is_annotated(cell))
}

/// For each column, whether annotated cells count as numbers. They count only in columns that also
/// have unannotated numbers, because `<30` among text is the name of a group. The result is empty
/// if just one record has annotated cells, because that record may be the header. Each record comes
/// with whether it has only numbers.
fn columns_allowing_annotations<'a>(
    records: impl Iterator<Item = (Record<'a>, bool)>,
) -> Vec<bool> {
    let (mut has_number, mut annotated_records) = (Vec::new(), 0);
    for (record, has_only_numbers) in records {
        has_number.resize(has_number.len().max(record.len()), false);
        let mut has_annotation = false;
        for (has_number, cell) in has_number.iter_mut().zip(record.cells()) {
            let is_plain = has_only_numbers || is_number(cell);
            *has_number |= is_plain;
            has_annotation |= !is_plain && is_annotated(cell);
        }
        annotated_records += usize::from(has_annotation);
    }
    if annotated_records > 1 { has_number } else { Vec::new() }
}

/// Whether a record is a horizontal rule, such as Markdown's `|---|:-:|`, or a code fence.
fn is_horizontal_rule(record: Record) -> bool {
    let is_dashes = |cell: &str| cell.len() >= 3 && cell.bytes().all(|b| b"-=:+_".contains(&b));
    let without_markers = record.non_blank_cells().map(|cell| cell.trim_start_matches(['#', ' ']));
    let mut cells = without_markers.filter(|cell| !cell.is_empty()).peekable();
    trim(record.cell(0)).starts_with("```") || (cells.peek().is_some() && cells.all(is_dashes))
}
