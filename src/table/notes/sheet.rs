//! Notes on the sheet of a workbook.

use std::fmt::{self, Display, Formatter};

use crate::table::wording::{columns, count, list, numbered, quoted, series};

/// Where the table differs from what the sheet holds. A place is a row and a column from 0.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum SheetNote {
    Guessed { sheet: String, sheets: Vec<String> },
    HiddenRows { lines: Vec<usize>, are_read: bool },
    HiddenColumns { columns: Vec<usize> },
    Merged { places: Vec<(u32, u32)> },
    Strays { places: Vec<(u32, u32)> },
    Uncalculated { places: Vec<(u32, u32)>, names: Vec<String> },
}

impl Display for SheetNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Guessed { sheet, sheets } => write!(
                f,
                "read sheet {}; you can choose among {} (--sheet)",
                quoted(sheet),
                list(sheets)
            ),
            Self::HiddenRows { lines, are_read: false } => write!(
                f,
                "skipped {} that the sheet hides or filters out, on {}; to have hidden rows read, \
                 show them and save again",
                count(lines.len(), "row"),
                numbered("line", lines)
            ),
            Self::HiddenRows { lines, are_read: true } => write!(
                f,
                "read {} that the sheet hides or filters out, since hardly any other is left \
                 without the hidden ones",
                count(lines.len(), "row")
            ),
            Self::HiddenColumns { columns } => write!(
                f,
                "the sheet has {} ({}), and what is hidden is not clustered on unless you choose it",
                count(columns.len(), "hidden column"),
                series(columns.iter().map(|&column| letters(column as u32)))
            ),
            Self::Merged { places } => write!(
                f,
                "the value of each merged range was given to all its cells, at {}",
                addresses(places)
            ),
            Self::Strays { places } => write!(
                f,
                "skipped {} apart from the table, at {}",
                count(places.len(), "stray cell"),
                addresses(places)
            ),
            Self::Uncalculated { places, names } => {
                if !names.is_empty() {
                    write!(f, "in {}, ", columns(names))?;
                }
                write!(
                    f,
                    "formulas were never calculated, so there is no value at {}; open the file in \
                     a spreadsheet and save it again",
                    addresses(places)
                )
            }
        }
    }
}

/// `B2 and XFD7`.
fn addresses(places: &[(u32, u32)]) -> String {
    series(places.iter().copied().map(address))
}

pub fn address((row, column): (u32, u32)) -> String {
    format!("{}{}", letters(column), u64::from(row) + 1)
}

fn letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

impl super::Describe for SheetNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn columns(&self) -> Vec<String> {
        match self {
            Self::Uncalculated { names, .. } => names.clone(),
            _ => Vec::new(),
        }
    }
}
