//! Describes how a file was read: its format, its settings and its columns.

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
    /// The names of the sheets of a workbook. The list is empty for other files.
    pub sheets: Vec<String>,
    /// What the table is read as by default: points, unless it is almost certainly a graph.
    pub holds: Holds,
    /// The kind of graph that the table may hold instead, if that is likely but not certain.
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
    /// The column's name. It is never empty, and no other column has it.
    pub name: String,
    /// What the column is used for.
    pub role: Role,
    /// Why the column has that role.
    pub reason: String,
    /// Whether the column became the label only through its position or a vague name. It may then
    /// hold some other trait, so it also describes the clusters, and a score against it does not
    /// measure how correct the clusters are.
    pub doubtful_label: bool,
    /// Whether the column holds numbers, or answers that are read as numbers.
    pub numeric: bool,
    /// Whether the column gives one 0/1 feature for each of its values.
    pub one_hot: bool,
    /// What the column holds, which decides the features that it gives unless it is one-hot.
    pub kind: ColumnKind,
    /// For the kind `cyclic`, the value that is the same as 0.
    pub period: Option<f64>,
    /// For the kind `orderedAnswers`, the answers in the column from lowest to highest.
    pub order: Vec<String>,
    /// How many cells lack a number or, in a text column, how many cells are empty.
    pub missing: usize,
    /// The sum of the column's numbers. A text column has no sum.
    pub sum: Option<f64>,
    /// Whether the caller chose the role. If not, the role is a guess.
    #[serde(skip)]
    pub(super) is_chosen: bool,
    /// Whether the column is among the [`categories`](super::Features::categories).
    #[serde(skip)]
    pub(super) is_category: bool,
    /// Whether the gaps of a one-hot column get their own 0/1 feature. If not, a gap is 0 in all
    /// the features of the column.
    #[serde(skip)]
    pub(super) gap_is_level: bool,
}

/// What the cells of a column hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ColumnKind {
    /// One number in each cell.
    Numbers,
    /// A list of numbers in each cell.
    Vectors,
    /// Yes and No, or True and False.
    YesOrNo,
    /// Answers on a scale, such as "agree".
    OrderedAnswers,
    /// A few values that repeat.
    Categories,
    /// Durations, such as `1:09:23` or `1h 20m`.
    Durations,
    /// Dates or timestamps.
    Dates,
    /// Values that wrap round, such as times of day or compass bearings.
    Cyclic,
    /// Lists of options, such as `golf;chess`.
    MultipleChoice,
    /// Texts of several words.
    FreeText,
    /// Part of a series whose shapes are compared.
    Series,
    /// Any other text, such as names or codes, or nothing at all.
    Other,
}

/// The settings with which a file was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Dialect {
    /// The kind of file.
    pub format: Format,
    /// The text encoding. A workbook has none.
    pub encoding: Option<String>,
    /// The separator of delimited text.
    pub separator: Option<Separator>,
    /// The decimal mark of most columns.
    pub decimal: Decimal,
    /// The line that holds the column names, counted from 1, or 0 if there is no header.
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
    /// A sparse matrix that SciPy's `save_npz` wrote.
    SparseNpz,
    /// A network in GraphML.
    Graphml,
    /// A network in Gephi's GEXF.
    Gexf,
    /// A network in the Graph Modelling Language.
    Gml,
    /// A network in Pajek's format.
    Pajek,
}

impl Format {
    pub(super) fn is_workbook(self) -> bool {
        matches!(self, Self::Xlsx | Self::Xls | Self::Xlsb | Self::Ods)
    }

    /// Whether the format declares nodes and edges. Its table has a row for each edge.
    pub(super) fn is_network(self) -> bool {
        cfg!(feature = "table")
            && matches!(self, Self::Graphml | Self::Gexf | Self::Gml | Self::Pajek)
    }

    /// Whether the format stores the column names apart from the rows. The first record of the grid
    /// is then the names.
    pub(super) fn has_schema(self) -> bool {
        self != Self::Text && !self.is_workbook()
    }

    /// Whether a cell of a text column is a gap. In such a column, `NA` is an ordinary word.
    pub(super) fn is_empty_text(self, cell: &str) -> bool {
        trim(cell).is_empty() || (self == Self::Arff && cell == "?")
    }
}
