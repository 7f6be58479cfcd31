//! A spreadsheet that opens CSV with the wrong separator puts each line into one cell, and on
//! saving wraps all lines, or those that need it, in quotes.

use crate::table::grid::{Grid, Record, usual_length};
use crate::table::notes::FormNote;
use crate::table::number::{is_number, trim};
use crate::table::source::separator::{self, MARKS};
use crate::table::source::split::{Splitter, lines};
use crate::table::{Error, Separator};

const RECORDS_SAMPLED: usize = 200;

/// The spreadsheet's own separator, if it pads each of the first lines after one quoted cell.
pub fn padding(text: &str) -> Option<Separator> {
    MARKS.into_iter().find(|separator| {
        let mark = char::from(separator.byte());
        let is_padded = |line: &&str| {
            let cell =
                line.trim_end_matches(mark).strip_prefix('"').and_then(|l| l.strip_suffix('"'));
            line.ends_with(mark) && cell.is_some_and(|cell| !cell.replace("\"\"", "").contains('"'))
        };
        // A title may be padded too, but not most lines.
        let sample = || lines(text).take(RECORDS_SAMPLED);
        2 * sample().filter(is_padded).count() > sample().count()
    })
}

/// Splits such lines again. `chosen` is a separator that may not be overruled.
pub fn unwrap(
    grid: &mut Grid,
    separator: &mut Separator,
    chosen: Option<Separator>,
    notes: &mut Vec<FormNote>,
) -> Result<(), Error> {
    let outer = *separator;
    let is_plain = |record: &Record| !record.cell(0).starts_with(['!', '^']);
    let stride = grid.len().div_ceil(RECORDS_SAMPLED).max(1);
    let sample: Vec<Record> = grid.records().step_by(stride).filter(is_plain).collect();
    let are_most = 2 * sample.iter().filter(|record| record.reach() == 1).count() > sample.len();
    let inner = if are_most { inner_separator(&sample, outer, chosen) } else { None };
    let width = usual_length(sample.into_iter());
    let is_wrapped = |record: &Record| match inner {
        Some(inner) => {
            inner != outer
                || (record.reach() == 1 && record.cell(0).bytes().any(|byte| byte == inner.byte()))
        }
        None => record.reach() == 1 && is_row(record.cell(0), outer, width),
    };
    let lines: Vec<usize> = grid.records().filter(is_wrapped).map(|record| record.line).collect();
    if lines.is_empty() {
        return Ok(());
    }
    *separator = inner.unwrap_or(outer);
    let mut split = Grid::new();
    for record in grid.records() {
        if record.after_blank {
            split.add_blank_line();
        }
        if is_wrapped(&record) {
            let line = whole(record, outer);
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
    notes.push(FormNote::WrappedLines { lines });
    Ok(())
}

/// The spreadsheet has also cut a line wherever that held its own separator.
fn whole(record: Record, outer: Separator) -> String {
    let cells: Vec<&str> = record.cells().take(record.reach()).collect();
    cells.join(&char::from(outer.byte()).to_string())
}

/// What parts the lone cells into rows of one length, unless they are one column after all: of
/// numbers, of vectors, or of text under a name that does not split.
fn inner_separator(
    sample: &[Record],
    outer: Separator,
    chosen: Option<Separator>,
) -> Option<Separator> {
    let cells: Vec<String> = sample.iter().map(|&record| whole(record, outer)).collect();
    let is_value = |cell: &&String| is_number(cell) || trim(cell).starts_with(['[', '(', '{']);
    if 2 * cells.iter().filter(is_value).count() >= cells.len() {
        return None;
    }
    let text = cells.join("\n");
    let inner = chosen.unwrap_or_else(|| separator::guess(&text, &mut Vec::new()));
    let split = Splitter::new(&text, inner, 1).read_all().ok()?;
    let width = usual_length(split.records());
    let titles = split.records().position(|record| record.len() == width)?;
    let has_number = |record: Record| record.cells().any(is_number);
    let has_numbers = split.records().skip(titles).any(has_number);
    let is_named = titles == 0 || (has_numbers && !has_number(split.record(titles)));
    let regular = split.records().filter(|record| record.len() == width).count();
    let is_regular = width > 1 && 5 * regular >= 4 * (split.len() - titles);
    // Lone lines above a short table are its preamble, whatever they hold.
    let was_table = inner != outer && sample.iter().rev().take(2).all(|record| record.reach() > 1);
    (is_regular && is_named && !was_table && (has_numbers || inner != Separator::Spaces))
        .then_some(inner)
}

/// Whether a lone cell among rows is one of them. A title has neither quotes nor several numbers.
fn is_row(cell: &str, separator: Separator, width: usize) -> bool {
    let (mut cells, mut numbers) = (0, 0);
    let mut splitter = Splitter::new(cell, separator, 1);
    let counted = splitter.record(|cell| {
        (cells, numbers) = (cells + 1, numbers + usize::from(is_number(cell)));
        Ok(())
    });
    let is_alike = counted.is_ok() && splitter.is_done() && width > 1 && cells == width;
    is_alike && separator != Separator::Spaces && (cell.contains('"') || numbers > 1)
}
