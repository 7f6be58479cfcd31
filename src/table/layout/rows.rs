//! Selects the data rows among the records below the header, and checks that their lengths agree.

use super::header::HeaderPosition;
use super::shape::RowShape;
use super::{RecordStyle, totals};
use crate::table::Error;
use crate::table::cell::number::{is_text_cell, trim};
use crate::table::grid::{Grid, Record};
use crate::table::notes::{FormNote, Skipped};

/// The number of records directly below the header that may be annotation rows, which describe the
/// columns. Further down, a row of text is kept as data with unreadable cells.
const MAX_ANNOTATION_ROWS: usize = 5;

/// The indices of the records that are data rows. Every skipped record is reported in `notes`.
pub fn select(
    grid: &Grid,
    shape: &RowShape,
    position: &HeaderPosition,
    notes: &mut Vec<FormNote>,
) -> Vec<usize> {
    let mut rows: Vec<usize> = (position.rows.end..grid.len()).collect();
    if shape.style == RecordStyle::Schema {
        return rows;
    } else if shape.style == RecordStyle::Transposed {
        let totals = rows.split_off(totals::first_summary_row(grid, shape, &rows));
        note_skipped(grid, &Vec::from_iter(0..position.rows.start), Skipped::NotSamples, notes);
        note_skipped(grid, &totals, Skipped::Totals, notes);
        return rows;
    }
    let header = position.names.map(|index| grid.record(index));
    let last_clear_row =
        (0..grid.len()).rfind(|&index| shape.is_clear_data_row(grid.record(index))).unwrap_or(0);
    let (mut comments, mut repeated_headers, mut annotation) = (Vec::new(), Vec::new(), Vec::new());
    rows.retain(|&index| {
        let record = grid.record(index);
        let is_subtitle = record.len() == 1
            && index < last_clear_row
            && shape.width > 2
            && shape.style != RecordStyle::Sheet;
        // A row of only dashes directly below the header gives the units of unitless quantities.
        let is_units = header.is_some()
            && index == position.rows.end
            && record.non_blank_cells().all(|cell| cell == "-")
            && record.trimmed_len() > 1;
        let is_near_header_or_end =
            index < position.rows.end + MAX_ANNOTATION_ROWS || index > last_clear_row;
        if header.is_some_and(|header| repeats_header(header, record)) {
            repeated_headers.push(index);
        } else if is_units
            || shape.is_comment_or_rule(record)
            || (is_subtitle && is_text_cell(record.cell(0)))
        {
            comments.push(index);
        } else if is_near_header_or_end && is_annotation_row(record, shape) {
            annotation.push(index);
        } else {
            return true;
        }
        false
    });
    let footer = rows.split_off(footer_start(grid, shape, &rows));
    let totals = rows.split_off(totals::first_summary_row(grid, shape, &rows));
    note_skipped(grid, &Vec::from_iter(0..position.rows.start), Skipped::Above, notes);
    note_skipped(grid, &comments, Skipped::Comments, notes);
    note_skipped(grid, &annotation, Skipped::Annotation, notes);
    note_skipped(grid, &repeated_headers, Skipped::RepeatedHeader, notes);
    note_skipped(grid, &totals, Skipped::Totals, notes);
    note_skipped(grid, &footer, Skipped::Below, notes);
    rows
}

/// Adds a note on the empty rows among the data `rows`. Without it, a user who joins the output to
/// the input by position would give each later row the wrong cluster.
pub fn note_empty_rows(grid: &Grid, rows: &[usize], width: usize, notes: &mut Vec<FormNote>) {
    let (Some(&first), Some(&last)) = (rows.first(), rows.last()) else { return };
    // Empty rows directly below the header shift the others too.
    let [start, end] = [first.saturating_sub(1), last].map(|index| grid.record(index).line);
    // A blank line without separators is a row only in a table of one column.
    let rows = grid.blank_lines.iter().filter(|&&(_, has_cells)| has_cells || width == 1);
    let lines = rows.map(|&(line, _)| line as usize).filter(|line| (start..end).contains(line));
    let lines = Vec::from_iter(lines);
    notes.extend((!lines.is_empty()).then_some(FormNote::EmptyRows { lines }));
}

/// Adds a note that `records` were skipped, and why, unless `records` is empty.
pub fn note_skipped(grid: &Grid, records: &[usize], why: Skipped, notes: &mut Vec<FormNote>) {
    if let Some(&first) = records.first() {
        let lines: Vec<usize> = records.iter().map(|&index| grid.record(index).line).collect();
        let start = grid.record(first).non_blank_cells().next().unwrap_or("").into();
        notes.push(match grid.is_transposed {
            true => FormNote::SkippedColumns { columns: lines, why, start },
            false => FormNote::SkippedLines { lines, why, start },
        });
    }
}

/// Whether `record` repeats the header, as happens when files are concatenated.
pub fn repeats_header(header: Record, record: Record) -> bool {
    header.len() == record.len() && record.cells().map(trim).eq(header.cells().map(trim))
}

/// Whether a record is an annotation row such as `group,ill,ill,well`. There must be at least three
/// numeric columns, with a word in each, and the words must not all be the same.
fn is_annotation_row(record: Record, shape: &RowShape) -> bool {
    let words = || shape.numeric_columns.iter().map(|&column| trim(record.cell(column)));
    shape.numeric_columns.len() > 2
        && shape.text_count(record) == shape.numeric_columns.len()
        && words().all(|word| word.starts_with(char::is_alphabetic))
        && words().zip(words().skip(1)).any(|(word, next)| word != next)
}

/// The position in `rows` at which the footer starts, or `rows.len()` if there is none. The footer
/// starts below the last clear data row, with text that follows a blank line, has the wrong number
/// of cells, reads like a sentence, or stands alone in a numeric column.
fn footer_start(grid: &Grid, shape: &RowShape, rows: &[usize]) -> usize {
    let Some(last_clear_row) =
        rows.iter().rposition(|&index| shape.is_clear_data_row(grid.record(index)))
    else {
        return rows.len();
    };
    let starts_footer = |&index: &usize| {
        let record = grid.record(index);
        let (first, numbers) =
            (record.non_blank_cells().next().unwrap_or(""), shape.number_count(record));
        let is_short = record.len() < shape.width && shape.style != RecordStyle::Sheet;
        let is_ragged =
            is_short || (record.len() > shape.width && shape.style != RecordStyle::Sheet);
        let is_sentence =
            first.contains(": ") || first.ends_with(':') || first.split(' ').count() > 4;
        let is_single_text = record.non_blank_cells().count() == 1 && is_text_cell(first);
        let has_text_in_numeric_column = shape.width > 1 && shape.text_count(record) > 0;
        (record.after_blank && is_text_cell(first) && (numbers == 0 || is_short))
            || (is_ragged
                && is_text_cell(first)
                && (numbers == 0 || is_sentence || has_text_in_numeric_column))
            || (is_single_text && (is_sentence || has_text_in_numeric_column))
    };
    let below = &rows[last_clear_row + 1..];
    last_clear_row + 1 + below.iter().position(starts_footer).unwrap_or(below.len())
}

/// The number of columns, without trailing ones that have neither a name nor a value.
///
/// In delimited text, a row with too many values is an error. A row with too few cells gets a note,
/// or is an error if spaces separate the cells.
pub fn width(
    grid: &Grid,
    shape: &RowShape,
    rows: &[usize],
    headings: Option<&[String]>,
    notes: &mut Vec<FormNote>,
) -> Result<usize, Error> {
    let headings = headings.unwrap_or(&[]);
    let named_columns =
        headings.iter().rposition(|name| !trim(name).is_empty()).map_or(0, |last| last + 1);
    let expected = shape.width.max(named_columns);
    let (mut width, mut short_lines) = (named_columns, Vec::new());
    for record in rows.iter().map(|&index| grid.record(index)) {
        let length = record.trimmed_len();
        width = width.max(length);
        let is_short = record.len() < if named_columns == 0 { shape.width } else { named_columns };
        match shape.style {
            RecordStyle::Delimited | RecordStyle::SpaceSeparated if length > expected => {
                return Err(Error::Ragged { line: record.line, found: length, expected });
            }
            RecordStyle::SpaceSeparated if record.len() < expected => {
                return Err(Error::Ragged { line: record.line, found: record.len(), expected });
            }
            RecordStyle::Delimited if is_short => short_lines.push(record.line),
            _ => {}
        }
    }
    if short_lines.len() == rows.len() {
        notes.push(FormNote::ExtraNames);
    } else if !short_lines.is_empty() {
        notes.push(FormNote::ShortRows { lines: short_lines, width });
    }
    Ok(width)
}
