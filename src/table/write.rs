//! Writes a table back as CSV or TSV, with columns added.

use std::borrow::Cow;
use std::io::{self, Write};

use super::cell::number::{is_number, trim};
use super::cell::plain::PlainNumber;
use super::layout::unique_name;
use super::{Decimal, Separator, Table};

/// How programs write infinity and NaN, without the sign.
const NOT_FINITE: [&str; 6] = ["inf", "infinity", "nan", "nan(ind)", "1.#inf", "1.#ind"];

/// A column to write after the table's own.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Added {
    /// The column's name. If the table already has it, it becomes `name_2`, `name_3` and so on.
    pub name: String,
    /// One value for each row of the table. NaN is written as an empty cell.
    pub values: Vec<f64>,
    /// The cells of a text column, which has no `values`.
    pub(super) texts: Vec<String>,
}

impl Added {
    /// A column with one value for each row; see [`Features::spread`](super::Features::spread).
    pub fn new(name: impl Into<String>, values: Vec<f64>) -> Self {
        Self { name: name.into(), values, texts: Vec::new() }
    }

    /// A column with one text for each row. As in any other cell, text that a spreadsheet
    /// would run as a formula is escaped.
    pub fn text(name: impl Into<String>, texts: Vec<String>) -> Self {
        Self { name: name.into(), values: Vec::new(), texts }
    }

    fn cell(&self, row: usize, decimal: Decimal) -> Cow<'_, str> {
        if let Some(text) = self.texts.get(row) {
            return escape_formula(text);
        }
        let value = self.values.get(row).filter(|value| value.is_finite());
        let text = value.map_or(String::new(), f64::to_string);
        if decimal == Decimal::Comma { text.replace('.', ",") } else { text }.into()
    }
}

impl Table {
    /// Frees the parsed numbers that writing CSV or TSV does not need. If `is_written` is false, it also
    /// frees the text of the cells. Columns and line numbers stay, but the table can no longer give a data
    /// set. Only the command calls this.
    #[cfg(command)]
    #[doc(hidden)]
    pub fn shrink(&mut self, is_written: bool) {
        if !is_written {
            self.body.free_cells();
        }
        let mut is_needed = vec![false; self.values.len()];
        for record in self.body.records() {
            for (is_needed, cell) in is_needed.iter_mut().zip(record.cells()) {
                *is_needed |= !is_plain(cell);
            }
        }
        let unneeded = self.values.iter_mut().zip(is_needed).filter(|(_, is_needed)| !is_needed);
        unneeded.for_each(|(values, _)| *values = Default::default());
    }

    /// Writes a header and every row, with its cells unchanged and the `added` columns after them.
    ///
    /// The result opens in a spreadsheet. It is UTF-8, with a byte-order mark unless it is all
    /// ASCII. The separator is a semicolon if the input had semicolons or decimal commas, and a
    /// comma otherwise. Text that a spreadsheet would run as a formula gets an apostrophe in front.
    ///
    /// # Errors
    ///
    /// If writing to `output` fails.
    pub fn write_csv(&self, added: &[Added], output: impl Write) -> io::Result<()> {
        self.write_csv_rows(&Vec::from_iter(0..self.rows()), added, output)
    }

    /// The same as [`write_csv`](Self::write_csv), with only the given `rows` in the given order.
    pub(crate) fn write_csv_rows(
        &self,
        rows: &[usize],
        added: &[Added],
        output: impl Write,
    ) -> io::Result<()> {
        let dialect = &self.inspection.dialect;
        let semicolons =
            dialect.decimal == Decimal::Comma || dialect.separator == Some(Separator::Semicolon);
        self.write(rows, added, if semicolons { b';' } else { b',' }, output)
    }

    /// The same as [`write_csv`](Self::write_csv), with tabs between the cells.
    ///
    /// # Errors
    ///
    /// If writing to `output` fails.
    pub fn write_tsv(&self, added: &[Added], output: impl Write) -> io::Result<()> {
        self.write(&Vec::from_iter(0..self.rows()), added, b'\t', output)
    }

    fn write(
        &self,
        rows: &[usize],
        added: &[Added],
        separator: u8,
        mut output: impl Write,
    ) -> io::Result<()> {
        let width = self.columns().len();
        let decimal = self.inspection.dialect.decimal;
        let mut header = self.body.headings.as_ref().unwrap_or(&self.body.names).clone();
        for column in added {
            let is_taken =
                |name: &str| header.iter().any(|other| trim(other).eq_ignore_ascii_case(name));
            header.push(unique_name(&column.name, is_taken));
        }
        // Without a byte-order mark, Excel reads UTF-8 as the local code page.
        let mut texts = header.iter().chain(added.iter().flat_map(|column| &column.texts));
        if !(texts.all(|text| text.is_ascii()) && self.body.is_ascii()) {
            output.write_all("\u{feff}".as_bytes())?;
        }
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(output);
        let mut line: csv::ByteRecord =
            header.iter().map(|name| escape_formula(name).into_owned()).collect();
        writer.write_byte_record(&line).map_err(io_error)?;
        for &row in rows {
            line.clear();
            for column in 0..width {
                let cell = self.body.cell(row, column);
                let is_value = || self.number(row, column).is_some() && !has_operator(cell);
                let escaped = escape_formula(cell);
                let is_kept = escaped.len() == cell.len() || is_value();
                line.push_field(if is_kept { cell } else { &escaped }.as_bytes());
            }
            added.iter().for_each(|column| line.push_field(column.cell(row, decimal).as_bytes()));
            writer.write_byte_record(&line).map_err(io_error)?;
        }
        writer.flush()
    }
}

/// Whether a numeric cell also has an operator or a function call, and so could run as a formula.
/// A leading sign, a unit and a few words are harmless.
fn has_operator(cell: &str) -> bool {
    let rest = trim(cell).trim_start_matches(['+', '-']);
    let is_call = |(at, _)| !rest[..at].ends_with(' ');
    rest.contains(['=', '+', '|', '!', '&', '@', '"']) || rest.match_indices('(').any(is_call)
}

/// Whether a cell is surely no formula: it starts with a letter or a digit, or is a negative number.
fn is_plain(cell: &str) -> bool {
    match cell.as_bytes().first() {
        Some(b'-') => PlainNumber::new(cell).is_some(),
        first => first.is_none_or(u8::is_ascii_alphanumeric),
    }
}

/// Puts an apostrophe before a cell that a spreadsheet would run as a formula. Signed numbers, and
/// dashes that mark a gap, are left alone.
fn escape_formula(cell: &str) -> Cow<'_, str> {
    if is_plain(cell) {
        return cell.into();
    }
    let text = trim(cell);
    let is_signed =
        text.starts_with(['+', '-', '＋', '－']) && text.chars().any(|c| c != '-' && c != '+');
    let is_harmless = || {
        let is_word =
            |word: &&str| text.get(1..).is_some_and(|rest| rest.eq_ignore_ascii_case(word));
        is_number(text) || NOT_FINITE.iter().any(is_word)
    };
    let is_formula = text.starts_with(['=', '@', '＝', '＠']) || (is_signed && !is_harmless());
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

/// Extracts the I/O error, so that callers can still tell a closed pipe from a full disk.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        _ => io::ErrorKind::InvalidData.into(),
    }
}
