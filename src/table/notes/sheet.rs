//! Notes on the sheet of a workbook.

use super::Describe;
use crate::table::wording::{Style, columns, count, list, numbered, quoted, series};

/// How the table differs from what the sheet holds. Each of the `places` is a cell's row and
/// column, counted from 0.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum SheetNote {
    GuessedSheet { sheet: String, sheets: Vec<String> },
    HiddenRows { lines: Vec<usize>, are_read: bool },
    HiddenColumns { columns: Vec<usize> },
    MergedCells { places: Vec<(u32, u32)> },
    PartlyPercent { columns: Vec<u32>, is_as_stored: bool },
    StrayCells { places: Vec<(u32, u32)> },
    UncalculatedFormulas { places: Vec<(u32, u32)>, names: Vec<String> },
}

impl Describe for SheetNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        match self {
            Self::GuessedSheet { sheet, sheets } => format!(
                "read sheet {}; you can choose among {}{}",
                quoted(sheet),
                list(sheets),
                style.flag("--sheet")
            ),
            Self::HiddenRows { lines, are_read: false } => format!(
                "skipped {} that the sheet hides or filters out, on {}; to include hidden rows, \
                 unhide them and save the file again",
                count(lines.len(), "row"),
                numbered("line", lines)
            ),
            Self::HiddenRows { lines, are_read: true } => format!(
                "read {} that the sheet hides or filters out, because hardly any rows are visible",
                count(lines.len(), "row")
            ),
            Self::HiddenColumns { columns } => format!(
                "the sheet has {} ({}); a hidden column is not a feature unless you make it one{}",
                count(columns.len(), "hidden column"),
                series(columns.iter().map(|&column| letters(column as u32))),
                style.flag("--include")
            ),
            Self::MergedCells { places } => format!(
                "the value of each merged range was copied to all its cells, at {}",
                addresses(places)
            ),
            Self::PartlyPercent { columns, is_as_stored } => format!(
                "only some numbers in the sheet's {} {} are formatted as percentages, and there 20% \
                 was read as {}, like the others; if that is wrong, give all the cells one format",
                if columns.len() == 1 { "column" } else { "columns" },
                series(columns.iter().copied().map(letters)),
                if *is_as_stored { "0.2" } else { "20" }
            ),
            Self::StrayCells { places } => format!(
                "skipped {} outside the table, at {}",
                count(places.len(), "stray cell"),
                addresses(places)
            ),
            Self::UncalculatedFormulas { places, names } => format!(
                "{}formulas were never calculated, so there is no value at {}; open the file in a \
                 spreadsheet and save it again",
                if names.is_empty() { String::new() } else { format!("in {}, ", columns(names)) },
                addresses(places)
            ),
        }
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::UncalculatedFormulas { names, .. } => names,
            _ => &[],
        }
    }
}

/// Lists cells by their addresses, as in `B2 and XFD7`.
fn addresses(places: &[(u32, u32)]) -> String {
    series(places.iter().copied().map(address))
}

/// A cell's address in a spreadsheet, such as `B2`.
pub fn address((row, column): (u32, u32)) -> String {
    format!("{}{}", letters(column), u64::from(row) + 1)
}

/// A column's letters in a spreadsheet: `A` for 0, `Z` for 25 and `AA` for 26.
fn letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
