//! Writes a table back as CSV or TSV, with columns added.

use std::borrow::Cow;
use std::io::{self, Write};

use super::cell::number::{is_number, trim};
use super::layout::unique_name;
use super::{Decimal, Separator, Table};

/// How programs spell what is no finite number, after its sign.
const NOT_FINITE: [&str; 6] = ["inf", "infinity", "nan", "nan(ind)", "1.#inf", "1.#ind"];

/// A column to write after the table's own.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Added {
    /// Its name. If that is taken, it becomes `name_2`, `name_3` and so on.
    pub name: String,
    /// One value for each row of the table. NaN is written as an empty cell.
    pub values: Vec<f64>,
    /// What a column of text has in place of `values`.
    texts: Vec<String>,
}

impl Added {
    /// A column with one value for each row; see [`Features::spread`](super::Features::spread).
    pub fn new(name: impl Into<String>, values: Vec<f64>) -> Self {
        Self { name: name.into(), values, texts: Vec::new() }
    }

    /// A column with one text for each row. A formula is kept from running, as in any other cell.
    pub fn text(name: impl Into<String>, texts: Vec<String>) -> Self {
        Self { name: name.into(), values: Vec::new(), texts }
    }

    fn cell(&self, row: usize, decimal: Decimal) -> Cow<'_, str> {
        if let Some(text) = self.texts.get(row) {
            return inert(text);
        }
        let value = self.values.get(row).filter(|value| value.is_finite());
        let text = value.map_or(String::new(), f64::to_string);
        if decimal == Decimal::Comma { text.replace('.', ",") } else { text }.into()
    }
}

impl Table {
    /// Writes a header and every row, with its cells unchanged and the `added` columns after them.
    ///
    /// The result opens in a spreadsheet. It is UTF-8, marked as such unless it is all ASCII. It
    /// has semicolons if the input had those or decimal commas, and commas otherwise. Text that a
    /// spreadsheet would run as a formula gets an apostrophe in front.
    ///
    /// # Errors
    ///
    /// Those of `output`.
    pub fn write_csv(&self, added: &[Added], output: impl Write) -> io::Result<()> {
        self.write_csv_rows(&Vec::from_iter(0..self.rows()), added, output)
    }

    /// Only these `rows`, in their order.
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
    /// Those of `output`.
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
        // Without the mark, Excel reads UTF-8 as the local code page.
        let mut texts = header.iter().chain(added.iter().flat_map(|column| &column.texts));
        if !(texts.all(|text| text.is_ascii()) && self.body.is_ascii()) {
            output.write_all("\u{feff}".as_bytes())?;
        }
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(output);
        let mut line: csv::ByteRecord =
            header.iter().map(|name| inert(name).into_owned()).collect();
        writer.write_byte_record(&line).map_err(io_error)?;
        for &row in rows {
            line.clear();
            for column in 0..width {
                let cell = self.body.cell(row, column);
                let is_value = || self.number(row, column).is_some() && !has_operator(cell);
                let safe = inert(cell);
                let is_kept = safe.len() == cell.len() || is_value();
                line.push_field(if is_kept { cell } else { &safe }.as_bytes());
            }
            added.iter().for_each(|column| line.push_field(column.cell(row, decimal).as_bytes()));
            writer.write_byte_record(&line).map_err(io_error)?;
        }
        writer.flush()
    }
}

/// Whether more than a sign, a unit or a few words stand beside a cell's number.
fn has_operator(cell: &str) -> bool {
    let rest = trim(cell).trim_start_matches(['+', '-']);
    let is_call = |(at, _)| !rest[..at].ends_with(' ');
    rest.contains(['=', '+', '|', '!', '&', '@', '"']) || rest.match_indices('(').any(is_call)
}

/// Keeps a spreadsheet from running a cell. Signed numbers and the signs for a gap are harmless.
fn inert(cell: &str) -> Cow<'_, str> {
    if cell.bytes().next().is_none_or(|first| first.is_ascii_alphanumeric()) {
        return cell.into();
    }
    let text = trim(cell);
    let is_signed =
        text.starts_with(['+', '-', '＋', '－']) && text.chars().any(|c| c != '-' && c != '+');
    let is_harmless = || {
        let is_spelled =
            |word: &&str| text.get(1..).is_some_and(|rest| rest.eq_ignore_ascii_case(word));
        is_number(text) || NOT_FINITE.iter().any(is_spelled)
    };
    let is_formula = text.starts_with(['=', '@', '＝', '＠']) || (is_signed && !is_harmless());
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

/// Unwraps the cause, so that callers can still tell a closed pipe from a full disk.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        _ => io::ErrorKind::InvalidData.into(),
    }
}
