//! Transposes a table that has one column for each sample, such as a gene expression matrix.

mod samples;

use super::convention::{self, ANNOTATION, KnownLayout};
use super::header::{self, HeaderPosition};
use super::shape::RowShape;
use super::{RecordStyle, names, rows};
use crate::table::cell::number::is_number;
use crate::table::grid::{Grid, Record, is_commented};
use crate::table::notes::{FormNote, Skipped};
use crate::table::{Error, limits};

/// A transposed grid, in which each record is a column of the file.
pub struct Transposed {
    /// The records, without the file's titles and footers, and without its columns that are not
    /// samples.
    pub grid: Grid,
    /// The line of the file on which the table starts.
    pub start: usize,
    /// The column of the file that holds the feature names, counted from 1, if it is known.
    pub header: Option<usize>,
}

/// Transposes the table in `grid`. Its lines of text are kept, because they become columns of
/// sample names or classes.
pub fn transpose(
    grid: &Grid,
    known: &KnownLayout,
    style: RecordStyle,
    notes: &mut Vec<FormNote>,
) -> Result<Transposed, Error> {
    let shape = RowShape::new(grid, style);
    let position = match known.header {
        Some(line) if line > 0 => HeaderPosition::at(header::record_on_line(grid, line)?),
        _ if style == RecordStyle::Schema && !grid.has_no_header => HeaderPosition::at(0),
        _ if style == RecordStyle::Schema => HeaderPosition::without_header(0),
        _ => header::find(grid, &shape, true, &mut Vec::new()),
    };
    let is_header_chosen = known.header.is_some_and(|line| line > 0);
    let start =
        if is_header_chosen { position.rows.start } else { table_start(grid, &shape, &position) };
    let (kept, skipped): (Vec<usize>, Vec<usize>) = (0..grid.len()).partition(|&index| {
        index >= start
            && (style == RecordStyle::Schema || is_in_table(grid, &shape, &position, index))
    });
    rows::note_skipped(grid, &skipped, Skipped::Outside, notes);
    let records: Vec<Record> = kept.iter().map(|&index| grid.record(index)).collect();
    let start = records.first().ok_or(Error::Empty)?.line;
    let names = position.names.filter(|names| kept.contains(names)).unwrap_or(kept[0]);
    let names_row = kept.partition_point(|&index| index < names);
    let (headings, width) = align_header(&records, names_row, &shape)?;

    let mut transposed = Grid::new();
    transposed.is_transposed = true;
    for column in 0..width {
        let cell = |row: usize| match row == names_row {
            true => headings.get(column).map_or("", String::as_str),
            false => records[row].cell(column),
        };
        transposed.push_record((0..records.len()).map(cell), column + 1)?;
    }
    if grid.has_no_header && !is_header_chosen {
        return Ok(Transposed { grid: transposed, start, header: None });
    }
    // An annotation line would not be a data row in the untransposed table, so the column that it
    // becomes must not be a feature.
    let is_annotation = |row: usize| {
        let is_above = position.names.is_some() && kept[row] < position.rows.start;
        is_above || known.annotation.binary_search(&records[row].line).is_ok()
    };
    (0..kept.len())
        .filter(|&row| is_annotation(row))
        .for_each(|row| transposed.declare(row, ANNOTATION));
    let has_numbers = |record| shape.number_count(record) >= shape.text_count(record).max(1);
    let is_measured = |&row: &usize| {
        kept[row] >= position.rows.end && !is_annotation(row) && has_numbers(records[row])
    };
    let measured: Vec<usize> = (0..kept.len()).filter(is_measured).collect();
    let mut header = convention::apply(&mut transposed, None, false, notes).header;
    if !shape.numeric_columns.is_empty() {
        let rows =
            samples::FileRows { names: position.names.map(|_| names_row), measured: &measured };
        header = samples::keep_samples(&mut transposed, &grid.declared, &rows, header, notes);
    }
    Ok(Transposed { grid: transposed, start, header })
}

/// The index of the table's first record. Lines directly above the header belong to the table if
/// they have a cell for each column, since they describe the samples. Comments among them are
/// passed over.
fn table_start(grid: &Grid, shape: &RowShape, position: &HeaderPosition) -> usize {
    let belongs = |&index: &usize| {
        let record = grid.record(index);
        let is_preamble = grid.record(index + 1).after_blank && shape.number_count(record) > 0;
        let has_row_length = record.len() == shape.width || shape.style == RecordStyle::Sheet;
        shape.is_comment_or_rule(record)
            || (has_row_length && !is_preamble && is_in_table(grid, shape, position, index))
    };
    (0..position.rows.start).rev().take_while(belongs).last().unwrap_or(position.rows.start)
}

/// Whether the record at `index` is part of the table, and not a title, a comment, a footer or a
/// repeated header.
fn is_in_table(grid: &Grid, shape: &RowShape, position: &HeaderPosition, index: usize) -> bool {
    let record = grid.record(index);
    if position.names == Some(index) && record.len() + 1 >= shape.width {
        return true;
    }
    let is_mostly_filled =
        record.len() + 1 >= shape.width && 2 * record.non_blank_cells().count() > shape.width;
    let has_two_numbers = record.cells().filter(|cell| is_number(cell)).nth(1).is_some();
    let has_three_values_at_full_length =
        record.len() == shape.width && record.non_blank_cells().count() > 2;
    let is_repeated_header =
        position.names.is_some_and(|names| rows::repeats_header(grid.record(names), record));
    !shape.is_comment_or_rule(record)
        && !is_repeated_header
        && (is_mostly_filled || has_two_numbers || has_three_values_at_full_length)
}

/// Aligns the header, which is `records[names]`, with the columns. Returns its cells and the number
/// of columns, or an error if the lines of delimited text differ in length.
fn align_header(
    records: &[Record],
    names: usize,
    shape: &RowShape,
) -> Result<(Vec<String>, usize), Error> {
    let mut headings: Vec<String> = records[names].cells().map(String::from).collect();
    if is_commented(records[names]) {
        names::strip_comment_marker(&mut headings, shape);
    }
    let others = || records[..names].iter().chain(&records[names + 1..]);
    let named_columns = records[names].trimmed_len().min(headings.len());
    let width = others().map(|record| record.trimmed_len()).fold(named_columns, usize::max);
    limits::check_shape(width.saturating_sub(1), records.len())?;
    if !matches!(shape.style, RecordStyle::Delimited | RecordStyle::SpaceSeparated) {
        return Ok((headings, width));
    }
    // R writes no header cell above its row names.
    if headings.len() + 1 == width {
        headings.insert(0, String::new());
    }
    let header_lengths = (records[names].line, headings.len(), named_columns);
    let lengths = others().map(|record| (record.line, record.len(), record.trimmed_len()));
    let has_wrong_length = |&(_, length, trimmed_len): &_| {
        trimmed_len > shape.width || length < width.min(shape.width)
    };
    match [header_lengths].into_iter().chain(lengths).find(has_wrong_length) {
        Some((line, found, _)) => Err(Error::Ragged { line, found, expected: shape.width }),
        None => Ok((headings, width)),
    }
}
