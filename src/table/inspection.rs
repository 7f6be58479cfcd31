//! The account of how a file was read.

use serde::Serialize;

use super::cell::number::trim;
use super::{Decimal, Holds, Role, Separator};
use crate::Note;

/// How a file was read.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Inspection {
    /// The number of rows.
    pub rows: usize,
    /// The columns, in the file's order.
    pub columns: Vec<Column>,
    /// The settings that were used, whether given or guessed.
    pub dialect: Dialect,
    /// The sheets of a workbook; empty for other files.
    pub sheets: Vec<String>,
    /// What it plainly holds: points, unless it is beyond much doubt a graph.
    pub holds: Holds,
    /// The graph that it may hold instead of points, where that is likely but not plain.
    pub perhaps: Option<Holds>,
    /// Numbers among the features, such as 99, that probably stand for gaps. They count as values
    /// unless they are among the [`na_values`](super::ReadOptions::na_values).
    pub gap_codes: Vec<String>,
    /// The text of each of the `notes`.
    pub warnings: Vec<String>,
    /// What was guessed, skipped or set aside.
    pub notes: Vec<Note>,
}

/// One column of a table.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Column {
    /// Its name, which is never empty and which no other column has.
    pub name: String,
    /// What it is used for.
    pub role: Role,
    /// Why it has that role.
    pub reason: String,
    /// Whether it is the label only by its place or by a vague name. It may then be any trait, so
    /// it also describes the clusters, and a score against it is no measure of their truth.
    pub doubtful_label: bool,
    /// Whether it holds numbers or answers that are read as such, rather than text or nothing.
    pub numeric: bool,
    /// Whether it gives one 0/1 feature for each of its values.
    pub one_hot: bool,
    /// The cells without a number in a numeric column, or the empty cells in a text column.
    pub missing: usize,
    /// The sum of the numbers present; none for text.
    pub sum: Option<f64>,
    /// Whether its role is the caller's word, rather than a guess.
    #[serde(skip)]
    pub(super) is_chosen: bool,
    /// Whether it is among the [`categories`](super::Features::categories).
    #[serde(skip)]
    pub(super) is_category: bool,
    /// Whether its gaps get a 0/1 feature of their own, rather than zeros in all the others.
    #[serde(skip)]
    pub(super) gap_is_level: bool,
}

/// The settings with which a file was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Dialect {
    /// The kind of file.
    pub format: Format,
    /// The text encoding; none for a workbook.
    pub encoding: Option<String>,
    /// The separator of delimited text.
    pub separator: Option<Separator>,
    /// The decimal mark of most columns.
    pub decimal: Decimal,
    /// The line that holds the names, from 1, or 0 for none.
    pub header: usize,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// Whether rows and columns were swapped.
    pub transpose: bool,
}

impl Dialect {
    pub(super) fn new(format: Format) -> Self {
        Self {
            format,
            encoding: None,
            separator: None,
            decimal: Decimal::Point,
            header: 0,
            sheet: None,
            transpose: false,
        }
    }
}

/// A kind of file that holds a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Format {
    /// Delimited text, such as CSV.
    Text,
    /// An Excel workbook.
    Xlsx,
    /// Weka's attribute-relation format.
    Arff,
    /// A workbook of Excel 97 to 2003.
    Xls,
    /// A binary Excel workbook.
    Xlsb,
    /// An OpenDocument spreadsheet.
    Ods,
    /// JSON, or JSON Lines.
    Json,
    /// Apache Parquet.
    Parquet,
    /// A NumPy array.
    Npy,
    /// A matrix in the Matrix Market exchange format.
    MatrixMarket,
}

impl Format {
    pub(super) fn is_workbook(self) -> bool {
        matches!(self, Self::Xlsx | Self::Xls | Self::Xlsb | Self::Ods)
    }

    /// Whether the format itself tells names from rows. Its grid then starts with the names.
    pub(super) fn has_schema(self) -> bool {
        self != Self::Text && !self.is_workbook()
    }

    /// Whether a cell of a text column has no value. There, `NA` is a word like any other.
    pub(super) fn is_empty_text(self, cell: &str) -> bool {
        trim(cell).is_empty() || (self == Self::Arff && cell == "?")
    }
}
