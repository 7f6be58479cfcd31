//! Writes a table back as CSV or TSV, with columns added.

use std::borrow::Cow;
use std::io::{self, Write};

use super::layout::unique;
use super::number::{is_number, trim};
use super::{Decimal, Separator, Table};

/// A numeric column to write after the table's own.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Added {
    /// Its name. If that is taken, it becomes `name_2`, `name_3` and so on.
    pub name: String,
    /// One value for each row of the table. NaN is written as an empty cell.
    pub values: Vec<f64>,
}

impl Added {
    /// A column with one value for each row; see [`Features::spread`](super::Features::spread).
    pub fn new(name: impl Into<String>, values: Vec<f64>) -> Self {
        Self { name: name.into(), values }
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
        let dialect = &self.inspection.dialect;
        let semicolons =
            dialect.decimal == Decimal::Comma || dialect.separator == Some(Separator::Semicolon);
        self.write(added, if semicolons { b';' } else { b',' }, output)
    }

    /// The same as [`write_csv`](Self::write_csv), with tabs between the cells.
    ///
    /// # Errors
    ///
    /// Those of `output`.
    pub fn write_tsv(&self, added: &[Added], output: impl Write) -> io::Result<()> {
        self.write(added, b'\t', output)
    }

    fn write(&self, added: &[Added], separator: u8, mut output: impl Write) -> io::Result<()> {
        let width = self.columns().len();
        let decimal_comma = self.inspection.dialect.decimal == Decimal::Comma;
        let mut header = self.body.headings.as_ref().unwrap_or(&self.body.names).clone();
        for column in added {
            let is_taken =
                |name: &str| header.iter().any(|other| trim(other).eq_ignore_ascii_case(name));
            header.push(unique(&column.name, is_taken));
        }
        // Without the mark, Excel reads UTF-8 as the local code page.
        if !(header.iter().all(|name| name.is_ascii()) && self.body.is_ascii()) {
            output.write_all("\u{feff}".as_bytes())?;
        }
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(output);
        let mut line: csv::ByteRecord =
            header.iter().map(|name| inert(name).into_owned()).collect();
        writer.write_byte_record(&line).map_err(io_error)?;
        for (row, record) in self.body.records().enumerate() {
            line.clear();
            (0..width).for_each(|column| line.push_field(inert(record.cell(column)).as_bytes()));
            for column in added {
                let value = column.values.get(row).filter(|value| value.is_finite());
                let text = value.map_or(String::new(), f64::to_string);
                line.push_field(
                    if decimal_comma { text.replace('.', ",") } else { text }.as_bytes(),
                );
            }
            writer.write_byte_record(&line).map_err(io_error)?;
        }
        writer.flush()
    }
}

/// Keeps a spreadsheet from running a cell. Signed numbers and a dash for a gap are harmless.
fn inert(cell: &str) -> Cow<'_, str> {
    if cell.bytes().next().is_none_or(|first| first.is_ascii_alphanumeric()) {
        return cell.into();
    }
    let text = trim(cell);
    let is_signed =
        text.starts_with(['+', '-', '＋', '－']) && text.chars().any(|c| c != '-' && c != '+');
    let is_formula = text.starts_with(['=', '@', '＝', '＠']) || (is_signed && !is_number(text));
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

/// Unwraps the cause, so that callers can still tell a closed pipe from a full disk.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        _ => io::ErrorKind::InvalidData.into(),
    }
}
