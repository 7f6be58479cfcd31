//! Splits delimited text into cells.
//!
//! The `csv` crate cannot serve here: it knows neither runs of spaces nor padding before a quote,
//! and after a stray quote it silently takes the rest of the file for one cell.

use std::borrow::Cow;

use super::unquoted;
use crate::table::grid::Grid;
use crate::table::{Error, Separator};

/// A cursor that yields one cell after another.
pub struct Splitter<'a> {
    rest: &'a str,
    separator: Separator,
    /// The characters that may open a quoted cell.
    quotes: &'static [char],
    line: usize,
    /// The first line with a quote that opens a cell but does not close it.
    pub stray_quote: Option<usize>,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, separator: Separator, first_line: usize) -> Self {
        Self { rest: text, separator, quotes: &['"'], line: first_line, stray_quote: None }
    }

    pub fn with_single_quotes(self) -> Self {
        Self { quotes: &['"', '\''], ..self }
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
        while !self.rest.is_empty() && !enough(&grid, length - self.rest.len()) {
            let line = self.line;
            match self.unquoted_line(&mut separators) {
                Some(cells) => grid.push_cells(cells, &separators)?,
                None => self.record(|cell| grid.push(cell))?,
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
