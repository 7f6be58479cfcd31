//! Why a table could not be read.

use super::limits;
use super::wording::{Style, count, grouped, list, quoted};

/// Why a table could not be read or used. Each message gives the value, the rule and the way out.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages document the variants and their fields")]
pub enum Error {
    #[error("the file is empty; a table needs at least one row of values")]
    Empty,

    #[error(
        "the file has a header but no rows below it; if its first line is data, set the header \
         line to 0 (--header)"
    )]
    NoRows,

    #[error("this is {kind}, which is not read as a table; {advice}")]
    WrongFile { kind: &'static str, advice: &'static str },

    /// This build lacks the feature `parquet`.
    #[cfg(feature = "table")]
    #[error("this is a Parquet file, which this build does not read; add the feature `parquet`")]
    NoParquet,

    #[cfg(feature = "table")]
    #[error("{what} is not read; {advice}")]
    Unsupported { what: String, advice: &'static str },

    #[cfg(feature = "table")]
    #[error("the {kind} is damaged or cut short: {cause}; download or save it again")]
    Damaged { kind: &'static str, cause: String },

    #[cfg(feature = "table")]
    #[error(
        "the {kind} unpacks to more than the limit of {} MB; keep fewer rows or columns",
        limits::BYTES / 1_000_000
    )]
    UnpacksTooLarge { kind: &'static str },

    #[cfg(feature = "table")]
    #[error(
        "the file nests more than the limit of {} levels; flatten it to one record for each row",
        limits::DEPTH
    )]
    TooDeep,

    #[cfg(feature = "table")]
    #[error(
        "the zip file holds {}, but only one table is read; unpack it and open one, or name one as \
         the sheet (--sheet)",
        list(.names)
    )]
    SeveralTables { names: Vec<String> },

    #[cfg(feature = "table")]
    #[error(
        "the list {} has {}, but the other columns have {}; put null for a missing value",
        quoted(.name), count(*.found, "value"), grouped(*.expected)
    )]
    UnevenLists { name: String, found: usize, expected: usize },

    /// A row without a length is an object.
    #[cfg(feature = "table")]
    #[error(
        "row {row} has {}, but the table has {} in a row; make all rows alike, with null for a \
         missing value",
        row_length(*.found), row_length(*.expected)
    )]
    UnevenRows { row: usize, found: Option<usize>, expected: Option<usize> },

    #[error(
        "the file holds at least {megabytes} MB, but the limit is {} MB; keep fewer rows or columns",
        limits::BYTES / 1_000_000
    )]
    FileTooLarge { megabytes: u64 },

    #[error(
        "the workbook unpacks to more than the limit of {} MB; save the one sheet as CSV",
        limits::BYTES / 1_000_000
    )]
    WorkbookTooLarge,

    #[cfg(feature = "table")]
    #[error(
        "a sheet reaches down to {lowest} and across to {rightmost}, but the sheets of an xls or \
         ods file may span {} cells together; delete stray cells, or save it as xlsx or CSV",
        grouped(*.limit)
    )]
    SheetsTooWide { lowest: String, rightmost: String, limit: usize },

    #[error(
        "the table has more than the limit of {} {unit}; keep fewer rows or columns",
        grouped(*.limit)
    )]
    TooLarge { limit: usize, unit: &'static str },

    #[error(
        "{} is not a known encoding; try utf-8, utf-16le, windows-1252 or shift_jis (--encoding)",
        quoted(.name)
    )]
    UnknownEncoding { name: String },

    #[error("line {line} is not valid {encoding}; choose another encoding (--encoding)")]
    WrongEncoding { encoding: &'static str, line: usize },

    #[error("the workbook is damaged: {}; save it again, as xlsx or CSV", quoted(.cause))]
    Workbook { cause: String },

    #[error("there is no sheet {}; choose among {} (--sheet)", quoted(.name), list(.sheets))]
    UnknownSheet { name: String, sheets: Vec<String> },

    #[error("line {line} is not valid ARFF: {rule}")]
    Arff { line: usize, rule: String },

    #[error(
        "line {line} has {}, but the other rows have {expected}; put quotes around a cell that \
         holds the separator and NA in an empty one, or set the separator (--separator)",
        count(*.found, "cell")
    )]
    Ragged { line: usize, found: usize, expected: usize },

    #[error(
        "the header on line {line} has {}, but the rows have {cells} cells; put quotes around \
         numbers that hold the separator, or set the separator (--separator) or the header line \
         (--header)",
        count(*.names, "name")
    )]
    ShortHeader { line: usize, names: usize, cells: usize },

    #[error(
        "line {line} is blank or past the end, so it cannot be the header; give a line that has \
         names, or 0 for none (--header)"
    )]
    NoSuchHeader { line: usize },

    #[error(
        "there is no column {}; give a position from 1 to {}, or a name among {}",
        quoted(.name), .columns.len(), list(.columns)
    )]
    UnknownColumn { name: String, columns: Vec<String> },

    #[error(
        "{position} is both a position and the name of column {named}; write '#{position}' or \
         '#{named}'"
    )]
    AmbiguousColumn { position: usize, named: usize },

    #[error("{} are all chosen as the label, but there can be only one", list(.columns))]
    SeveralLabels { columns: Vec<String> },

    #[error(
        "the table has only 1 row, but at least 2 are needed to tell rows apart; add more rows"
    )]
    OneRow,

    #[error(
        "no column of numbers or categories can serve as a feature: {reasons}; make a column a \
         feature (--include), or check the separator (--separator) and the decimal mark \
         (--decimal)"
    )]
    NoFeatures { reasons: String },

    #[error(
        "column {} has {} different values, too many for one feature each; leave it out (--ignore)",
        quoted(.column), grouped(*.categories)
    )]
    TooManyCategories { column: String, categories: usize },

    #[error(
        "every row has a gap, most often in column {}, so none is left; fill the gaps with medians \
         (--missing median) or leave that column out (--ignore)",
        quoted(.column)
    )]
    AllRowsDropped { column: String },

    #[error(
        "the table has {} and {} of numbers, but a matrix of similarities or distances must be square; check the \
         header line (--header), or leave columns out (--ignore)",
        count(*.rows, "row"), count(*.columns, "column")
    )]
    NotSquare { rows: usize, columns: usize },

    #[error(
        "the table has {}, and no two of them are plainly the ends of edges; name those source and \
         target, or leave out all but them and the weight (--ignore)",
        count(*.columns, "column")
    )]
    NotEdges { columns: usize },

    #[error("line {line} has {found} in a cell that must {what}; complete or remove that edge")]
    BadEdge { line: usize, found: String, what: &'static str },

    #[error("{cause}")]
    Graph { cause: String },

    #[error(
        "the table lacks {}, which the encoder was fitted on; add what is missing, or rename the \
         right ones among {}",
        super::wording::columns(.missing), list(.columns)
    )]
    MissingColumns { missing: Vec<String>, columns: Vec<String> },
}

impl Error {
    /// The name of the variant, in camelCase. It stays the same when the message's wording changes.
    pub fn code(&self) -> &'static str {
        self.into()
    }

    pub(crate) fn message(&self, style: Style) -> String {
        style.apply(self.to_string())
    }
}

#[cfg(feature = "table")]
impl Error {
    pub(super) fn damaged(kind: &'static str, cause: &str) -> Self {
        // A library's message may quote the file.
        Self::Damaged { kind, cause: cause.chars().filter(|c| !c.is_control()).take(200).collect() }
    }
}

#[cfg(feature = "table")]
fn row_length(length: Option<usize>) -> String {
    length.map_or("values with names".into(), |length| count(length, "value"))
}
