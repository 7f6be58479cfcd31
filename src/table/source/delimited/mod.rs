//! Reads delimited text, such as CSV and TSV, and repairs common faults of exported files.

mod wrapped;

use super::separator::{self, SEPARATORS};
use super::split::{Splitter, after_first_line, lines};
use crate::table::cell::number::{is_number, trim};
use crate::table::grid::{Grid, Record};
use crate::table::notes::FormNote;
use crate::table::{Error, ReadOptions, Separator};

/// Returns the cells, and the separator that was set, declared in the file, or guessed.
pub fn read(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<(Grid, Separator), Error> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    let declared = lines(text).next().and_then(declared_separator);
    let (text, first_line) =
        if declared.is_some() { (after_first_line(text), 2) } else { (text, 1) };
    let explicit = options.separator.or(declared);
    let from_padding = || wrapped::padding_separator(text);
    let mut separator = explicit
        .or_else(from_padding)
        .unwrap_or_else(|| separator::guess(skip_preamble(text), notes));
    let mut splitter = Splitter::new(text, separator, first_line);
    let mut grid = splitter.read_all()?;
    if let Some(line) = splitter.unmatched_quote_line {
        notes.push(FormNote::UnclosedQuote { line });
    }
    if let Some(line) = find_rows_inside_quotes(&grid, separator) {
        notes.push(FormNote::RowsInsideQuotes { line });
    }
    wrapped::split_wrapped_rows(&mut grid, &mut separator, options.separator, notes)?;
    if separator == Separator::Tab && is_aligned_by_tabs(&grid) {
        notes.push(FormNote::RunsOfTabs);
        grid = without_blank_cells(&grid)?;
    }
    Ok((grid, separator))
}

/// Skips the metadata lines at the top of GEO files (`!`, `^`) and VCF files (`##`). They can be
/// longer than the sample from which the separator is guessed.
fn skip_preamble(text: &str) -> &str {
    let has_preamble = text.starts_with(['!', '^']) || text.starts_with("##");
    let mut rest = text;
    while has_preamble && rest.starts_with(['!', '^', '#', '\r', '\n']) {
        rest = after_first_line(rest);
    }
    if rest.is_empty() { text } else { rest }
}

/// Parses Excel's `sep=;` line. Excel may pad that line with more separators when it saves the
/// file.
fn declared_separator(line: &str) -> Option<Separator> {
    let (key, value) = line.trim_matches('"').split_once('=')?;
    let delimiter = value.bytes().next().filter(|_| key.eq_ignore_ascii_case("sep"))?;
    let mut candidates = SEPARATORS.into_iter().chain([Separator::Spaces]);
    candidates.find(|separator| {
        separator.byte() == delimiter && value.bytes().all(|b| b == delimiter || b == b' ')
    })
}

/// The line of the first record with a multi-line cell that holds a whole row's worth of
/// separators.
///
/// Two unmatched quotes, such as ditto marks, turn everything between them into one cell. The
/// splitter undoes that only when the lines are clearly rows, so the remaining cases get a note.
fn find_rows_inside_quotes(grid: &Grid, separator: Separator) -> Option<usize> {
    let delimiter = char::from(separator.byte());
    let holds_row = |record: &Record| {
        let has_row_of_separators =
            |cell: &str| cell.matches(delimiter).count() + 1 >= record.len().max(3);
        record.cells().any(|cell| cell.contains(['\r', '\n']) && has_row_of_separators(cell))
    };
    let next_lines = grid.records().skip(1).map(|next| next.line).chain([usize::MAX]);
    let multi_line =
        grid.records().zip(next_lines).filter(|(record, next)| record.line + 1 < *next);
    multi_line.map(|(record, _)| record).find(holds_row).map(|record| record.line)
}

/// Whether runs of tabs align the columns visually. The rows then differ in their number of cells,
/// but all have the same number of non-blank cells.
fn is_aligned_by_tabs(grid: &Grid) -> bool {
    let rows = || grid.records().filter(|record| record.len() > 1 && record.cells().any(is_number));
    let is_constant = |measure: fn(Record) -> usize| {
        let first = rows().next().map(measure);
        rows().all(|record| Some(measure(record)) == first)
    };
    !is_constant(|record| record.len())
        && !is_constant(|record| record.trimmed_len())
        && is_constant(|record| record.non_blank_cells().count())
}

fn without_blank_cells(grid: &Grid) -> Result<Grid, Error> {
    let mut compacted = Grid::new();
    compacted.blank_lines.clone_from(&grid.blank_lines);
    for record in grid.records() {
        if record.after_blank {
            compacted.add_blank_line();
        }
        compacted.push_record(record.cells().filter(|cell| !trim(cell).is_empty()), record.line)?;
    }
    Ok(compacted)
}
