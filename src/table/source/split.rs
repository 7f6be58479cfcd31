//! Splits delimited text into cells.
//!
//! The `csv` crate is not used because it supports neither runs of spaces as a separator nor
//! padding before a quote, and because after an unmatched quote it silently reads the rest of the
//! file as one cell.

use std::borrow::Cow;

use super::unquoted;
use crate::table::cell::number::{is_number, is_text_cell};
use crate::table::grid::{Grid, Record};
use crate::table::{Error, Separator};

/// A cursor over delimited text, which reads one record at a time.
pub struct Splitter<'a> {
    /// The text that has not been read yet.
    rest: &'a str,
    separator: Separator,
    /// The characters that may open a quoted cell.
    quotes: &'static [char],
    /// The number of the line on which `rest` starts.
    line: usize,
    /// Whether a quoted cell must end on the line where it starts.
    single_line_quotes: bool,
    /// The first line on which a quote opens a cell without closing it properly.
    pub unmatched_quote_line: Option<usize>,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, separator: Separator, first_line: usize) -> Self {
        let (quotes, line) = (&['"'], first_line);
        Self {
            rest: text,
            separator,
            quotes,
            line,
            single_line_quotes: false,
            unmatched_quote_line: None,
        }
    }

    /// Also accepts cells in single quotes, as ARFF writes them.
    pub fn with_single_quotes(self) -> Self {
        Self { quotes: &['"', '\''], ..self }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn read_all(&mut self) -> Result<Grid, Error> {
        let mut grid = Grid::new();
        // The cells are counted first, so that their list never has to grow. Each chunk's count fits in a
        // `u8`, which lets the compiler use SIMD.
        let separator = self.separator.byte();
        let ends_cell = |&byte: &u8| u8::from((byte == separator) | (byte == b'\n'));
        let count =
            |chunk: &[u8]| usize::from(chunk.iter().map(ends_cell).fold(0, u8::wrapping_add));
        let cells: usize = self.rest.as_bytes().chunks(128).map(count).sum();
        grid.reserve(
            self.rest.len(),
            if self.separator == Separator::Spaces { 0 } else { cells + 1 },
        );
        self.read(grid, |_, _| false)
    }

    /// Appends records to `grid` until the text ends or `should_stop` returns true. `should_stop`
    /// is given the grid and the number of bytes read so far.
    pub fn read(
        &mut self,
        mut grid: Grid,
        should_stop: impl Fn(&Grid, usize) -> bool,
    ) -> Result<Grid, Error> {
        let (length, mut separators) = (self.rest.len(), Vec::new());
        while !self.is_done() && !should_stop(&grid, length - self.rest.len()) {
            let (line, start, mut width) = (self.line, self.rest, 0);
            match self.unquoted_line(&mut separators) {
                Some(cells) => grid.push_cells(cells, &separators)?,
                None => self.record(|cell| {
                    width += 1;
                    grid.push(cell)
                })?,
            }
            // A record that spans several lines may be ordinary rows between two unmatched quotes.
            // Read those lines again one by one, and keep that reading if they look like rows.
            if self.line > line + 1 && !self.single_line_quotes {
                let expected_widths = [width, grid.records().next_back().map_or(0, Record::len)];
                let text = &start[..start.len() - self.rest.len()];
                let mut line_by_line =
                    Self { single_line_quotes: true, ..Self::new(text, self.separator, line) };
                if let Some(rows) = line_by_line
                    .read_all()
                    .ok()
                    .filter(|rows| look_like_rows(rows, expected_widths))
                {
                    grid.discard_open();
                    rows.records().try_for_each(|row| grid.push_record(row.cells(), row.line))?;
                    self.unmatched_quote_line =
                        self.unmatched_quote_line.or(line_by_line.unmatched_quote_line);
                    continue;
                }
            }
            grid.end_record(line)?;
        }
        Ok(grid)
    }

    /// The fast path: consumes the next line and stores the offsets of its separators. Returns
    /// `None` without consuming anything if the line needs the full parser, as when it has quotes.
    fn unquoted_line(&mut self, separators: &mut Vec<u32>) -> Option<&'a str> {
        if self.separator == Separator::Spaces || self.quotes != ['"'] {
            return None;
        }
        let end = unquoted::scan_line(self.rest.as_bytes(), self.separator.byte(), separators)?;
        let (line, rest) = self.rest.split_at(end);
        self.rest = after_line_end(rest);
        self.line += 1;
        Some(line)
    }

    /// Reads the next record, and calls `on_cell` with each of its cells.
    pub fn record(
        &mut self,
        mut on_cell: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.separator == Separator::Spaces {
            self.rest = self.skip_padding(self.rest);
        }
        loop {
            // In ASCII, the tab, the space and both quotes are at or below `'`. A cell that starts
            // with a higher byte cannot be quoted.
            let is_unquoted = self.rest.as_bytes().first().is_some_and(|&byte| byte > b'\'');
            match if is_unquoted { None } else { self.quoted_cell() } {
                Some(cell) => on_cell(&cell)?,
                None => on_cell(self.unquoted_cell())?,
            }
            if !self.skip_separator() {
                self.rest = after_line_end(self.rest);
                self.line += 1;
                return Ok(());
            }
        }
    }

    fn unquoted_cell(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        cell
    }

    /// Consumes a quoted cell. Returns `None` if the next cell is not properly quoted, in which
    /// case the caller treats any quote as an ordinary character.
    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let start = self.skip_padding(self.rest);
        let quote = start.chars().next().filter(|first| self.quotes.contains(first))?;
        let (mut cell, mut rest) = (Cow::Borrowed(""), &start[1..]);
        while let Some((piece, after)) = rest.split_once(quote) {
            if self.single_line_quotes && piece.contains(['\r', '\n']) {
                break;
            }
            let next =
                if self.separator == Separator::Spaces { after } else { self.skip_padding(after) };
            if next.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
                cell += piece;
                self.line += count_line_ends(&cell);
                self.rest = next;
                return Some(cell);
            }
            // A quote inside the cell is escaped by doubling it or, as R and Weka write it, with a
            // backslash.
            let (text, resume) = match (after.strip_prefix(quote), piece.strip_suffix('\\')) {
                (Some(resume), _) => (piece, resume),
                (None, Some(text)) => (text, after),
                (None, None) => break,
            };
            cell.to_mut().push_str(text);
            cell.to_mut().push(quote);
            rest = resume;
        }
        self.unmatched_quote_line.get_or_insert(self.line);
        None
    }

    /// Consumes the separator after a cell, and returns whether another cell follows on this line.
    fn skip_separator(&mut self) -> bool {
        let at_line_end = |text: &str| text.is_empty() || text.starts_with(['\r', '\n']);
        if self.separator == Separator::Spaces {
            self.rest = self.skip_padding(self.rest);
            return !at_line_end(self.rest);
        }
        let has_next_cell = !at_line_end(self.rest);
        self.rest = &self.rest[usize::from(has_next_cell)..];
        has_next_cell
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator.byte()
            || matches!(byte, b'\r' | b'\n')
            || (byte == b'\t' && self.separator == Separator::Spaces)
    }

    /// Removes leading spaces, and leading tabs unless the tab is the separator.
    fn skip_padding(&self, text: &'a str) -> &'a str {
        let is_padding = |byte| byte == b' ' || (byte == b'\t' && self.separator != Separator::Tab);
        &text[text.bytes().take_while(|&byte| is_padding(byte)).count()..]
    }
}

/// Whether the lines of an apparent multi-line cell are really rows between two unrelated quotes.
///
/// All lines must have the same width, which must be one of `expected_widths`. In addition, there
/// must be at least four lines of three cells, or the lines must have numbers in the same columns.
fn look_like_rows(lines: &Grid, expected_widths: [usize; 2]) -> bool {
    let Some(first) = lines.records().next().filter(|_| lines.len() > 1) else { return false };
    let count = |column: usize, kind: fn(&str) -> bool| {
        lines.records().filter(|line| kind(line.cell(column))).count()
    };
    // One number in a column is no evidence: the last line of a real multi-line cell is also
    // followed by the numbers of its row.
    let has_several_numbers = |column: usize| count(column, is_number) > 1;
    let has_one_type =
        |column: usize| count(column, is_number) == 0 || count(column, is_text_cell) == 0;
    let columns_agree =
        || (0..first.len()).any(has_several_numbers) && (0..first.len()).all(has_one_type);
    first.len() > 1
        && expected_widths.contains(&first.len())
        && lines.records().all(|line| line.len() == first.len())
        && ((lines.len() > 3 && first.len() > 2) || columns_agree())
}

fn after_line_end(text: &str) -> &str {
    text.strip_prefix("\r\n").or(text.strip_prefix(['\r', '\n'])).unwrap_or(text)
}

/// The lines of a text, whether they end in LF, CRLF or CR.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (line, rest) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
        let line = (!text.is_empty()).then_some(line);
        text = after_line_end(rest);
        line
    })
}

/// The text after its first line.
pub fn after_first_line(text: &str) -> &str {
    after_line_end(&text[lines(text).next().map_or(0, str::len)..])
}

/// Counts the line endings, whether they are LF, CRLF or CR.
pub fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends =
        |i: &usize| bytes[*i] == b'\n' || (bytes[*i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'));
    (0..bytes.len()).filter(ends).count()
}
