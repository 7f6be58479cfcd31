//! Reads CSV and its relatives.

mod wrapped;

use super::separator::{self, MARKS};
use super::split::{Splitter, after_first_line, lines};
use crate::table::grid::{Grid, Record};
use crate::table::notes::FormNote;
use crate::table::number::{is_number, trim};
use crate::table::{Error, ReadOptions, Separator};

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
    let given = options.separator.or(declared);
    let padding = || wrapped::padding(text);
    let mut separator =
        given.or_else(padding).unwrap_or_else(|| separator::guess(below_preamble(text), notes));
    let mut splitter = Splitter::new(text, separator, first_line);
    let mut grid = splitter.read_all()?;
    if let Some(line) = splitter.stray_quote {
        notes.push(FormNote::UnclosedQuote { line });
    }
    if let Some(line) = swallowed_rows(&grid, separator) {
        notes.push(FormNote::QuotedRows { line });
    }
    wrapped::unwrap(&mut grid, &mut separator, options.separator, notes)?;
    if separator == Separator::Tab && is_aligned_by_tabs(&grid) {
        notes.push(FormNote::RunsOfTabs);
        grid = without_blank_cells(&grid)?;
    }
    Ok((grid, separator))
}

/// The descriptions of GEO and VCF files can be longer than the sample that tells the separator.
fn below_preamble(text: &str) -> &str {
    let is_described = text.starts_with(['!', '^']) || text.starts_with("##");
    let mut rest = text;
    while is_described && rest.starts_with(['!', '^', '#', '\r', '\n']) {
        rest = after_first_line(rest);
    }
    if rest.is_empty() { text } else { rest }
}

/// Excel's `sep=;` line, which Excel itself may pad with more separators.
fn declared_separator(line: &str) -> Option<Separator> {
    let (key, value) = line.trim_matches('"').split_once('=')?;
    let mark = value.bytes().next().filter(|_| key.eq_ignore_ascii_case("sep"))?;
    let mut known = MARKS.into_iter().chain([Separator::Spaces]);
    known
        .find(|separator| separator.byte() == mark && value.bytes().all(|b| b == mark || b == b' '))
}

/// Two stray quotes, such as ditto marks, make one cell of all that stands between them. The
/// splitter undoes that only where the lines are beyond doubt rows.
fn swallowed_rows(grid: &Grid, separator: Separator) -> Option<usize> {
    let mark = char::from(separator.byte());
    let holds_row = |record: &Record| {
        let is_long = |cell: &str| cell.matches(mark).count() + 1 >= record.len().max(3);
        record.cells().any(|cell| cell.contains(['\r', '\n']) && is_long(cell))
    };
    let next_lines = grid.records().skip(1).map(|next| next.line).chain([usize::MAX]);
    let tall = grid.records().zip(next_lines).filter(|(record, next)| record.line + 1 < *next);
    tall.map(|(record, _)| record).find(holds_row).map(|record| record.line)
}

/// Whether the rows differ in length, but not in how many values they hold.
fn is_aligned_by_tabs(grid: &Grid) -> bool {
    let rows = || grid.records().filter(|record| record.len() > 1 && record.cells().any(is_number));
    let is_constant = |measure: fn(Record) -> usize| {
        let first = rows().next().map(measure);
        rows().all(|record| Some(measure(record)) == first)
    };
    !is_constant(|record| record.len())
        && !is_constant(|record| record.reach())
        && is_constant(|record| record.filled().count())
}

fn without_blank_cells(grid: &Grid) -> Result<Grid, Error> {
    let mut packed = Grid::new();
    for record in grid.records() {
        if record.after_blank {
            packed.add_blank_line();
        }
        packed.push_record(record.cells().filter(|cell| !trim(cell).is_empty()), record.line)?;
    }
    Ok(packed)
}
