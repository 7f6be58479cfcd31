//! Repairs files in which whole rows are wrapped in quotes, such as `"a,b,c";;`.
//!
//! A spreadsheet that opens a CSV file with the wrong separator puts each line into one cell. On
//! saving, it quotes every such cell, or those that need it. In this module, the outer separator is
//! the spreadsheet's, and the inner separator is that of the original file.

use crate::table::cell::number::{is_number, trim};
use crate::table::grid::{Grid, Record, typical_row_length};
use crate::table::notes::FormNote;
use crate::table::source::separator::{self, SEPARATORS};
use crate::table::source::split::{Splitter, lines};
use crate::table::{Error, Separator};

/// How many records are examined to decide whether rows are wrapped.
const SAMPLE_RECORDS: usize = 200;

/// The outer separator, if most of the first lines are one quoted cell padded with that separator.
pub fn padding_separator(text: &str) -> Option<Separator> {
    let sample = Vec::from_iter(lines(text).take(SAMPLE_RECORDS));
    SEPARATORS.into_iter().find(|separator| {
        let delimiter = char::from(separator.byte());
        let is_padded = |line: &&str| {
            let cell = line
                .trim_end_matches(delimiter)
                .strip_prefix('"')
                .and_then(|l| l.strip_suffix('"'));
            line.ends_with(delimiter)
                && cell.is_some_and(|cell| !cell.replace("\"\"", "").contains('"'))
        };
        // A title line may be padded in the same way, so a majority is required.
        2 * sample.iter().copied().filter(is_padded).count() > sample.len()
    })
}

/// Splits each wrapped row into its cells, and sets `separator` to the inner separator. If the user
/// `requested` a separator, no other inner separator is considered.
pub fn split_wrapped_rows(
    grid: &mut Grid,
    separator: &mut Separator,
    requested: Option<Separator>,
    notes: &mut Vec<FormNote>,
) -> Result<(), Error> {
    let outer = *separator;
    let is_not_metadata = |record: &Record| !record.cell(0).starts_with(['!', '^']);
    let stride = grid.len().div_ceil(SAMPLE_RECORDS).max(1);
    let sample: Vec<Record> = grid.records().step_by(stride).filter(is_not_metadata).collect();
    let most_have_one_cell =
        2 * sample.iter().filter(|record| record.trimmed_len() == 1).count() > sample.len();
    let inner = if most_have_one_cell { inner_separator(&sample, outer, requested) } else { None };
    let width = typical_row_length(sample.into_iter());
    let is_wrapped = |record: &Record| match inner {
        Some(inner) => {
            inner != outer
                || (record.trimmed_len() == 1
                    && record.cell(0).bytes().any(|byte| byte == inner.byte()))
        }
        None => record.trimmed_len() == 1 && is_wrapped_row(record.cell(0), outer, width),
    };
    let lines: Vec<usize> = grid.records().filter(is_wrapped).map(|record| record.line).collect();
    if lines.is_empty() {
        return Ok(());
    }
    *separator = inner.unwrap_or(outer);
    let mut split = Grid::new();
    split.blank_lines.clone_from(&grid.blank_lines);
    for record in grid.records() {
        if record.after_blank {
            split.add_blank_line();
        }
        if is_wrapped(&record) {
            let line = original_line(record, outer);
            let mut splitter = Splitter::new(&line, *separator, record.line);
            while !splitter.is_done() {
                splitter.record(|cell| split.push(cell))?;
            }
            split.end_record(record.line)?;
        } else {
            split.push_record(record.cells(), record.line)?;
        }
    }
    *grid = split;
    notes.push(FormNote::WholeRowsQuoted { lines });
    Ok(())
}

/// Restores the original line. The spreadsheet split it wherever it contained the outer separator.
fn original_line(record: Record, outer: Separator) -> String {
    let cells: Vec<&str> = record.cells().take(record.trimmed_len()).collect();
    cells.join(&char::from(outer.byte()).to_string())
}

/// The separator that splits the single-cell records into rows of equal width.
///
/// Returns `None` if the file really has one column: of numbers, of vectors, or of text under a
/// header that does not split.
fn inner_separator(
    sample: &[Record],
    outer: Separator,
    requested: Option<Separator>,
) -> Option<Separator> {
    let cells: Vec<String> = sample.iter().map(|&record| original_line(record, outer)).collect();
    let is_value = |cell: &&String| is_number(cell) || trim(cell).starts_with(['[', '(', '{']);
    if 2 * cells.iter().filter(is_value).count() >= cells.len() {
        return None;
    }
    let text = cells.join("\n");
    let inner = requested.unwrap_or_else(|| separator::guess(&text, &mut Vec::new()));
    let split = Splitter::new(&text, inner, 1).read_all().ok()?;
    let width = typical_row_length(split.records());
    let title_lines = split.records().position(|record| record.len() == width)?;
    let has_number = |record: Record| record.cells().any(is_number);
    let has_numbers = split.records().skip(title_lines).any(has_number);
    let first_row_splits =
        title_lines == 0 || (has_numbers && !has_number(split.record(title_lines)));
    let consistent_records = split.records().filter(|record| record.len() == width).count();
    let is_consistent = width > 1 && 5 * consistent_records >= 4 * (split.len() - title_lines);
    // If the last records already have several cells, the file is a short table below a long
    // preamble, whatever the preamble contains.
    let ends_with_table =
        inner != outer && sample.iter().rev().take(2).all(|record| record.trimmed_len() > 1);
    (is_consistent
        && first_row_splits
        && !ends_with_table
        && (has_numbers || inner != Separator::Spaces))
        .then_some(inner)
}

/// Whether a single-cell record among ordinary rows is a wrapped row. It must split into `width`
/// cells, and must contain quotes or several numbers, which a title would not.
fn is_wrapped_row(cell: &str, separator: Separator, width: usize) -> bool {
    let (mut cells, mut numbers) = (0, 0);
    let mut splitter = Splitter::new(cell, separator, 1);
    let result = splitter.record(|cell| {
        (cells, numbers) = (cells + 1, numbers + usize::from(is_number(cell)));
        Ok(())
    });
    let has_row_width = result.is_ok() && splitter.is_done() && width > 1 && cells == width;
    has_row_width && separator != Separator::Spaces && (cell.contains('"') || numbers > 1)
}
