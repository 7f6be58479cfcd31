//! Splits delimited text into cells.
//!
//! The `csv` crate cannot serve here: it knows neither runs of spaces nor padding before a quote,
//! and after a stray quote it silently takes the rest of the file for one cell.

use std::borrow::Cow;

use super::unquoted;
use crate::table::grid::{Grid, Record};
use crate::table::number::{is_number, is_word};
use crate::table::{Error, Separator};

/// A cursor that yields one cell after another.
pub struct Splitter<'a> {
    rest: &'a str,
    separator: Separator,
    /// The characters that may open a quoted cell.
    quotes: &'static [char],
    line: usize,
    /// Whether a quoted cell must end on the line where it starts.
    within_lines: bool,
    /// The first line with a quote that opens a cell but does not close it.
    pub stray_quote: Option<usize>,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, separator: Separator, first_line: usize) -> Self {
        let (quotes, line) = (&['"'], first_line);
        Self { rest: text, separator, quotes, line, within_lines: false, stray_quote: None }
    }

    pub fn with_single_quotes(self) -> Self {
        Self { quotes: &['"', '\''], ..self }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn read_all(&mut self) -> Result<Grid, Error> {
        let mut grid = Grid::new();
        grid.reserve(self.rest.len());
        self.read(grid, |_, _| false)
    }

    /// Adds records until the text ends, or `enough` says so of the grid and the bytes read.
    pub fn read(
        &mut self,
        mut grid: Grid,
        enough: impl Fn(&Grid, usize) -> bool,
    ) -> Result<Grid, Error> {
        let (length, mut separators) = (self.rest.len(), Vec::new());
        while !self.is_done() && !enough(&grid, length - self.rest.len()) {
            let (line, start, mut width) = (self.line, self.rest, 0);
            match self.unquoted_line(&mut separators) {
                Some(cells) => grid.push_cells(cells, &separators)?,
                None => self.record(|cell| {
                    width += 1;
                    grid.push(cell)
                })?,
            }
            if self.line > line + 1 && !self.within_lines {
                let widths = [width, grid.records().next_back().map_or(0, Record::len)];
                let text = &start[..start.len() - self.rest.len()];
                let mut apart =
                    Self { within_lines: true, ..Self::new(text, self.separator, line) };
                if let Some(rows) = apart.read_all().ok().filter(|rows| are_rows(rows, widths)) {
                    grid.discard_open();
                    rows.records().try_for_each(|row| grid.push_record(row.cells(), row.line))?;
                    self.stray_quote = self.stray_quote.or(apart.stray_quote);
                    continue;
                }
            }
            grid.end_record(line)?;
        }
        Ok(grid)
    }

    /// The next line as a whole, if each separator in it simply ends a cell.
    fn unquoted_line(&mut self, separators: &mut Vec<u32>) -> Option<&'a str> {
        if self.separator == Separator::Spaces || self.quotes != ['"'] {
            return None;
        }
        let end = unquoted::line(self.rest.as_bytes(), self.separator.byte(), separators)?;
        let (line, rest) = self.rest.split_at(end);
        self.rest = after_line_end(rest);
        self.line += 1;
        Some(line)
    }

    /// Hands each cell of the next record to `take`.
    pub fn record(&mut self, mut take: impl FnMut(&str) -> Result<(), Error>) -> Result<(), Error> {
        if self.separator == Separator::Spaces {
            self.rest = self.unpadded(self.rest);
        }
        loop {
            // Padding and both kinds of quote come before all digits and letters.
            let is_plain = self.rest.as_bytes().first().is_some_and(|&byte| byte > b'\'');
            match if is_plain { None } else { self.quoted_cell() } {
                Some(cell) => take(&cell)?,
                None => take(self.plain_cell())?,
            }
            if !self.pass_separator() {
                self.rest = after_line_end(self.rest);
                self.line += 1;
                return Ok(());
            }
        }
    }

    fn plain_cell(&mut self) -> &'a str {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        cell
    }

    /// None unless the cell is quoted properly; a stray quote is then an ordinary character.
    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let start = self.unpadded(self.rest);
        let quote = start.chars().next().filter(|first| self.quotes.contains(first))?;
        let (mut cell, mut rest) = (Cow::Borrowed(""), &start[1..]);
        while let Some((piece, after)) = rest.split_once(quote) {
            if self.within_lines && piece.contains(['\r', '\n']) {
                break;
            }
            let next =
                if self.separator == Separator::Spaces { after } else { self.unpadded(after) };
            if next.bytes().next().is_none_or(|byte| self.ends_cell(byte)) {
                cell += piece;
                self.line += count_line_ends(&cell);
                self.rest = next;
                return Some(cell);
            }
            // A quote inside is doubled, or follows a backslash as R and Weka write it.
            let (text, resume) = match (after.strip_prefix(quote), piece.strip_suffix('\\')) {
                (Some(resume), _) => (piece, resume),
                (None, Some(text)) => (text, after),
                (None, None) => break,
            };
            cell.to_mut().push_str(text);
            cell.to_mut().push(quote);
            rest = resume;
        }
        self.stray_quote.get_or_insert(self.line);
        None
    }

    /// Whether another cell follows on this line.
    fn pass_separator(&mut self) -> bool {
        let at_line_end = |text: &str| text.is_empty() || text.starts_with(['\r', '\n']);
        if self.separator == Separator::Spaces {
            self.rest = self.unpadded(self.rest);
            return !at_line_end(self.rest);
        }
        let more = !at_line_end(self.rest);
        self.rest = &self.rest[usize::from(more)..];
        more
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator.byte()
            || matches!(byte, b'\r' | b'\n')
            || (byte == b'\t' && self.separator == Separator::Spaces)
    }

    fn unpadded(&self, text: &'a str) -> &'a str {
        let is_padding = |byte| byte == b' ' || (byte == b'\t' && self.separator != Separator::Tab);
        &text[text.bytes().take_while(|&byte| is_padding(byte)).count()..]
    }
}

/// Whether the lines that a quoted cell runs over are rows, between two unrelated quotes: they have
/// a row's width, and are many or have numbers in the same columns.
fn are_rows(lines: &Grid, widths: [usize; 2]) -> bool {
    let Some(first) = lines.records().next().filter(|_| lines.len() > 1) else { return false };
    let count = |column: usize, kind: fn(&str) -> bool| {
        lines.records().filter(|line| kind(line.cell(column))).count()
    };
    // The last line of an honest cell, too, is followed by the numbers of its row.
    let is_repeated = |column: usize| count(column, is_number) > 1;
    let is_pure = |column: usize| count(column, is_number) == 0 || count(column, is_word) == 0;
    let are_alike = || (0..first.len()).any(is_repeated) && (0..first.len()).all(is_pure);
    first.len() > 1
        && widths.contains(&first.len())
        && lines.records().all(|line| line.len() == first.len())
        && ((lines.len() > 3 && first.len() > 2) || are_alike())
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

/// The text below its first line.
pub fn after_first_line(text: &str) -> &str {
    after_line_end(&text[lines(text).next().map_or(0, str::len)..])
}

pub fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends =
        |i: &usize| bytes[*i] == b'\n' || (bytes[*i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'));
    (0..bytes.len()).filter(ends).count()
}
