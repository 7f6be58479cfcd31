//! Why a table could not be read or used.

use std::fmt::{self, Display, Formatter};
use std::slice;

use super::graphs::Detection;
use super::notes::{Describe, GraphNote};
use super::wording::{self, Style, count, grouped, list, quoted};
use super::{Holds, limits};

const LIMIT_MEGABYTES: usize = limits::BYTES / 1_000_000;

/// Why a table could not be read or used. Each message gives the value, the rule and the way out.
#[derive(Debug, Clone, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "a variant's fields are the figures in its message")]
pub enum Error {
    /// The file has no cells.
    Empty,
    /// The file has a header and nothing below it.
    NoRows,
    /// The file is of a known `kind` that is not a table, such as an image.
    WrongFile { kind: &'static str, advice: &'static str },
    /// The file is neither text nor of a known binary format.
    BinaryFile,
    /// The file is Parquet, and this build lacks the feature `parquet`.
    #[cfg(feature = "table")]
    NoParquet,
    /// The file uses a part of its format that is not supported.
    #[cfg(feature = "table")]
    Unsupported { what: String, advice: &'static str },
    /// The file breaks the rules of its format.
    #[cfg(feature = "table")]
    Damaged { kind: &'static str, cause: String },
    /// A compressed file unpacks to more than [`limits::BYTES`].
    #[cfg(feature = "table")]
    UnpacksTooLarge { kind: &'static str },
    /// Objects or lists are nested too deeply.
    #[cfg(feature = "table")]
    TooDeep,
    /// A zip file holds several tables, and none was chosen.
    #[cfg(feature = "table")]
    SeveralTables { names: Vec<String> },
    /// The columns of a JSON file differ in length.
    #[cfg(feature = "table")]
    UnevenLists { name: String, found: usize, expected: usize },
    /// The rows of a JSON file differ in length. A length of `None` means that a row is an object.
    #[cfg(feature = "table")]
    UnevenRows { row: usize, found: Option<usize>, expected: Option<usize> },
    /// The file is larger than [`limits::BYTES`].
    FileTooLarge { megabytes: u64 },
    /// A workbook unpacks to more than [`limits::BYTES`].
    WorkbookTooLarge,
    /// The sheets of an xls or ods file span too many cells, counting the empty ones.
    #[cfg(feature = "table")]
    SheetsTooWide { lowest: String, rightmost: String, limit: usize },
    /// The table exceeds one of the [`limits`].
    TooLarge { limit: usize, unit: &'static str },
    /// The chosen encoding has an unknown name.
    UnknownEncoding { name: String },
    /// The text is not valid in the chosen encoding.
    WrongEncoding { encoding: &'static str, line: usize },
    /// A workbook is damaged.
    Workbook { cause: String },
    /// The chosen sheet does not exist.
    UnknownSheet { name: String, sheets: Vec<String> },
    /// A line of an ARFF file breaks a rule of the format.
    Arff { line: usize, rule: String },
    /// A row has a different number of cells from the others.
    Ragged { line: usize, found: usize, expected: usize },
    /// The header has too few names for the rows.
    ShortHeader { line: usize, names: usize, cells: usize },
    /// The chosen header line is blank or past the end of the file.
    NoSuchHeader { line: usize },
    /// An option refers to a column that does not exist.
    UnknownColumn { name: String, columns: Vec<String> },
    /// An option refers to a column by a number that is also another column's name.
    AmbiguousColumn { position: usize, named: usize },
    /// More than one column was chosen as the label.
    SeveralLabels { columns: Vec<String> },
    /// An order has too few or too many answers, or a repeated or blank one.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    BadOrder { answers: Vec<String> },
    /// An order names no column, and no column has only its answers.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    UnusedOrder { answers: Vec<String> },
    /// Most answers in a column are not in the order that was given for it.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    UnlistedAnswers { column: String, unlisted: Vec<String> },
    /// A column cannot wrap round with the period that was given for it.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    BadPeriod { column: String, period: String, rule: &'static str },
    /// A column of text or of options has none that could be a feature.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    NoTerms { column: String },
    /// Shapes were to be compared, but a row has too few numbers to have a shape.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    ShortSeries { values: usize },
    /// The table has a single row, so every column is constant.
    OneRow,
    /// No column has the role of a feature.
    NoFeatures { reasons: String },
    /// A one-hot column has so many values that its features would exceed the [`limits`].
    TooManyCategories { column: String, categories: usize },
    /// Rows with gaps are left out, and every row has one.
    AllRowsDropped { column: String },
    /// The table was to be read as a matrix, but is not square.
    NotSquare { rows: usize, columns: usize },
    /// The table was to be read as edges, but no two columns can be their ends.
    NotEdges { columns: usize },
    /// An edge lacks an end or a valid weight.
    BadEdge { line: usize, found: String, what: &'static str },
    /// No column of a table about the nodes has a node's name.
    #[cfg(feature = "table")]
    #[non_exhaustive]
    NoNodeNames { examples: Vec<String> },
    /// A table about the nodes was given for a table that is not read as a list of edges.
    #[cfg(feature = "table")]
    NodesWithoutEdgeList,
    /// A matrix has an invalid entry, or its rows cannot be matched to its columns.
    Graph { cause: String },
    /// A matrix of distances has a negative entry.
    #[non_exhaustive]
    NegativeDistance { entry: String },
    /// The table was to be read as a matrix but `looks_like` a list of edges, or the reverse.
    #[non_exhaustive]
    OtherGraph { looks_like: Holds, is_certain: bool, reason: &'static str },
    /// An encoder was applied to a table that lacks some of the fitted columns.
    #[non_exhaustive]
    MissingColumns { missing: Vec<String>, columns: Vec<String> },
}

impl Error {
    /// The name of the variant, in camelCase. It stays the same when the message's wording changes.
    pub fn code(&self) -> &'static str {
        self.into()
    }

    #[cfg(feature = "table")]
    pub(super) fn damaged(kind: &'static str, cause: &str) -> Self {
        // A library's message may quote the file, so it is kept short and printable.
        Self::Damaged { kind, cause: cause.chars().filter(|c| !c.is_control()).take(200).collect() }
    }

    /// The message for the user. [`Display`] gives it with the command's flags.
    pub(crate) fn message(&self, style: Style) -> String {
        match self {
            Self::Empty => "the file is empty; a table needs at least one row of values".into(),
            Self::NoRows => format!(
                "the file has a header but no rows below it; if its first line is data, set the \
                 header line to 0{}",
                style.flag("--header")
            ),
            Self::WrongFile { kind, advice } => {
                format!("this is {kind}, which cannot be read as a table; {advice}")
            }
            Self::BinaryFile => format!(
                "this is a binary file, which cannot be read as a table; export the data as CSV, or \
                 if the file is text, set the encoding{}",
                style.flag("--encoding")
            ),
            #[cfg(feature = "table")]
            Self::NoParquet => {
                "this is a Parquet file, which this build cannot read; add the feature `parquet`"
                    .into()
            }
            #[cfg(feature = "table")]
            Self::Unsupported { what, advice } => format!("{what} is not supported; {advice}"),
            #[cfg(feature = "table")]
            Self::Damaged { kind, cause } => {
                format!("the {kind} is damaged or cut short: {cause}; download or save it again")
            }
            #[cfg(feature = "table")]
            Self::UnpacksTooLarge { kind } => format!(
                "the {kind} unpacks to more than the limit of {LIMIT_MEGABYTES} MB; keep fewer rows \
                 or columns"
            ),
            #[cfg(feature = "table")]
            Self::TooDeep => format!(
                "the file nests more than the limit of {} levels; flatten it to one record for each \
                 row",
                limits::DEPTH
            ),
            #[cfg(feature = "table")]
            Self::SeveralTables { names } => format!(
                "the zip file holds {}, but only one table can be read; unpack the zip file and \
                 open one table, or name one as the sheet{}",
                list(names),
                style.flag("--sheet")
            ),
            #[cfg(feature = "table")]
            Self::UnevenLists { name, found, expected } => format!(
                "the list {} has {}, but the other columns have {}; put null for a missing value",
                quoted(name),
                count(*found, "value"),
                grouped(*expected)
            ),
            #[cfg(feature = "table")]
            Self::UnevenRows { row, found, expected } => {
                let values = |length: Option<usize>| {
                    length.map_or("named values".into(), |length| count(length, "value"))
                };
                format!(
                    "row {row} has {}, but the table has {} in each row; give all rows the same \
                     form, with null for a missing value",
                    values(*found),
                    values(*expected)
                )
            }
            Self::FileTooLarge { megabytes } => format!(
                "the file holds at least {megabytes} MB, but the limit is {LIMIT_MEGABYTES} MB; keep \
                 fewer rows or columns"
            ),
            Self::WorkbookTooLarge => format!(
                "the workbook unpacks to more than the limit of {LIMIT_MEGABYTES} MB; save the sheet \
                 that you need as CSV"
            ),
            #[cfg(feature = "table")]
            Self::SheetsTooWide { lowest, rightmost, limit } => format!(
                "a sheet reaches down to {lowest} and across to {rightmost}, but the sheets of an \
                 xls or ods file may span at most {} cells together; delete stray cells, or save \
                 the file as xlsx or CSV",
                grouped(*limit)
            ),
            Self::TooLarge { limit, unit } => format!(
                "the table has more than the limit of {} {unit}; keep fewer rows or columns",
                grouped(*limit)
            ),
            Self::UnknownEncoding { name } => format!(
                "{} is not a known encoding; try utf-8, utf-16le, windows-1252 or shift_jis{}",
                quoted(name),
                style.flag("--encoding")
            ),
            Self::WrongEncoding { encoding, line } => format!(
                "line {line} is not valid {encoding}; choose another encoding{}",
                style.flag("--encoding")
            ),
            Self::Workbook { cause } => {
                format!("the workbook is damaged: {}; save it again, as xlsx or CSV", quoted(cause))
            }
            Self::UnknownSheet { name, sheets } => format!(
                "there is no sheet {}; choose among {}{}",
                quoted(name),
                list(sheets),
                style.flag("--sheet")
            ),
            Self::Arff { line, rule } => format!("line {line} is not valid ARFF: {rule}"),
            Self::Ragged { line, found, expected } => format!(
                "line {line} has {}, but the other rows have {expected}; put quotes around any cell \
                 that contains the separator, write NA in empty cells, or set the separator{}",
                count(*found, "cell"),
                style.flag("--separator")
            ),
            Self::ShortHeader { line, names, cells } => format!(
                "the header on line {line} has {}, but the rows have {cells} cells; put quotes \
                 around numbers that contain the separator, or set the separator{} or the header \
                 line{}",
                count(*names, "name"),
                style.flag("--separator"),
                style.flag("--header")
            ),
            Self::NoSuchHeader { line } => format!(
                "line {line} is blank or past the end, so it cannot be the header; give a line that \
                 has the column names, or 0 for no header{}",
                style.flag("--header")
            ),
            Self::UnknownColumn { name, columns } => format!(
                "there is no column {}; give a position from 1 to {}, or a name among {}",
                quoted(name),
                columns.len(),
                list(columns)
            ),
            Self::AmbiguousColumn { position, named } => format!(
                "{position} is both a position and the name of column {named}; write '#{position}' \
                 or '#{named}'"
            ),
            Self::SeveralLabels { columns } => format!(
                "{} are chosen as the label, but there can be only one label; choose one of them",
                list(columns)
            ),
            #[cfg(feature = "table")]
            Self::BadOrder { answers } => format!(
                "the order lists {}, but it needs 2 to 255 answers that are all different and not \
                 blank; list each answer once, from lowest to highest{}",
                if answers.is_empty() { "nothing".into() } else { list(answers) },
                style.flag_with("--order", "low,medium,high")
            ),
            #[cfg(feature = "table")]
            Self::UnusedOrder { answers } => format!(
                "no column has only the answers {}; list all the answers, or name the columns that \
                 the order is for{}",
                list(answers),
                style.flag_with("--order", "COLUMN=ANSWER,…")
            ),
            #[cfg(feature = "table")]
            Self::UnlistedAnswers { column, unlisted } => format!(
                "at most half of the answers in {} are in the order that was given{}; add the \
                 others to the order{}",
                wording::columns(slice::from_ref(column)),
                if unlisted.is_empty() {
                    "".into()
                } else {
                    format!(", which lacks {}", list(unlisted))
                },
                style.flag("--order")
            ),
            #[cfg(feature = "table")]
            Self::BadPeriod { column, period, rule } => format!(
                "{} was given the period {period}, but {rule}; change or remove the period{}",
                wording::columns(slice::from_ref(column)),
                style.flag("--wrap")
            ),
            #[cfg(feature = "table")]
            Self::NoTerms { column } => format!(
                "{} has no word or option that some rows share and others lack, so it cannot tell \
                 which rows are alike; leave the column out{}, or use its cells as categories{}",
                wording::columns(slice::from_ref(column)),
                style.flag("--ignore"),
                style.flag("--one-hot")
            ),
            #[cfg(feature = "table")]
            Self::ShortSeries { values } => format!(
                "each row has {} among its features, but a shape needs at least 3; make more \
                 columns features{}, or do not compare shapes{}",
                count(*values, "number"),
                style.flag("--include"),
                style.flag("--shapes")
            ),
            Self::OneRow => {
                "the table has only 1 row, but at least 2 are needed to compare rows; add more rows"
                    .into()
            }
            Self::NoFeatures { reasons } => format!(
                "no column of numbers or categories can serve as a feature: {reasons}; make a column \
                 a feature{}, or check the separator{} and the decimal mark{}",
                style.flag("--include"),
                style.flag("--separator"),
                style.flag("--decimal")
            ),
            Self::TooManyCategories { column, categories } => format!(
                "column {} has {} different values, too many to give each its own feature; leave \
                 the column out{}",
                quoted(column),
                grouped(*categories),
                style.flag("--ignore")
            ),
            Self::AllRowsDropped { column } => format!(
                "every row has a gap, most often in {}, so no row is left; fill the gaps with \
                 medians{} or leave that column out{}",
                wording::columns(slice::from_ref(column)),
                style.flag("--missing median"),
                style.flag("--ignore")
            ),
            Self::NotSquare { rows, columns } => format!(
                "the table has {} and {} of numbers, but a matrix of similarities or distances must \
                 be square; check the header line{}, or leave columns out{}",
                count(*rows, "row"),
                count(*columns, "column"),
                style.flag("--header"),
                style.flag("--ignore")
            ),
            Self::NotEdges { columns } => format!(
                "the table has {}, and no two of them are clearly the ends of edges; name the two \
                 columns source and target, or leave out all columns except the ends and the \
                 weight{}",
                count(*columns, "column"),
                style.flag("--ignore")
            ),
            Self::BadEdge { line, found, what } => format!(
                "line {line} has {found} in a cell that must {what}; correct or remove that edge"
            ),
            #[cfg(feature = "table")]
            Self::NoNodeNames { examples } => format!(
                "the table of nodes names none of the network's nodes, such as {}; give it a column \
                 with these names, and make no other column the id{}. For a two-mode list, call that \
                 column like the column of the edges that it describes",
                list(examples),
                style.flag("--id")
            ),
            #[cfg(feature = "table")]
            Self::NodesWithoutEdgeList => format!(
                "a table of nodes{} can be joined only to a list of edges, but this table is read as \
                 points or as a matrix; add the columns to the table itself, or say that it holds \
                 edges{}",
                style.flag("--nodes"),
                style.flag("--input edges")
            ),
            Self::Graph { cause } => cause.clone(),
            Self::NegativeDistance { entry } => format!(
                "{entry}, but a distance must be 0 or more; if the entries are correlations, say \
                 that the table holds similarities{}",
                style.flag("--input affinity")
            ),
            &Self::OtherGraph { looks_like: holds, is_certain, reason } => {
                GraphNote::LooksLikeGraph(Detection { holds, is_certain, reason }).text(style)
            }
            Self::MissingColumns { missing, columns } => format!(
                "the table lacks {}, but the encoder needs every column that it was fitted on; add \
                 what is missing, or correct a name among {}",
                wording::columns(missing),
                list(columns)
            ),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&self.message(Style::WithFlags))
    }
}

impl std::error::Error for Error {}
