//! Notes on a file's form, which hold whatever the table is used for.

use std::fmt::{self, Display, Formatter};

use super::{Skipped, SourceNote, ValueNote};
use crate::table::wording::{count, list, numbered, quoted};

/// A guess or a repair on the way from bytes to values. Lines count from 1.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum FormNote {
    #[cfg(feature = "table")]
    GuessedEncoding {
        encoding: &'static str,
    },
    #[cfg(feature = "table")]
    InvalidBytes {
        encoding: &'static str,
        line: usize,
    },
    #[cfg(feature = "table")]
    Sheet(super::SheetNote),
    OneColumnWithCommas,
    UnclosedQuote {
        line: usize,
    },
    QuotedRows {
        line: usize,
    },
    WrappedLines {
        lines: Vec<usize>,
    },
    RunsOfTabs,
    RowWeights {
        lines: Vec<usize>,
    },
    SeveralTables {
        lines: Vec<usize>,
    },
    RowCount {
        declared: usize,
        found: usize,
    },
    HeaderOfNumbers {
        line: usize,
    },
    NoHeader {
        first_row: usize,
    },
    TallHeader {
        lines: Vec<usize>,
        names: usize,
    },
    NameShort {
        lacks_first: bool,
    },
    NamesWithSpaces {
        line: usize,
        words: usize,
        width: usize,
    },
    NamesToSpare,
    RepeatedNames {
        renamed: Vec<String>,
    },
    /// Columns of a file that is transposed.
    SkippedColumns {
        columns: Vec<usize>,
        why: Skipped,
        start: String,
    },
    Skipped {
        lines: Vec<usize>,
        why: Skipped,
        start: String,
    },
    ShortRows {
        lines: Vec<usize>,
        width: usize,
    },
    Source(SourceNote),
    Value(ValueNote),
}

impl Display for FormNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            #[cfg(feature = "table")]
            Self::GuessedEncoding { encoding } => write!(
                f,
                "the file is not UTF-8, and was read as {encoding}; if letters look wrong, set the \
                 encoding (--encoding)"
            ),
            #[cfg(feature = "table")]
            Self::InvalidBytes { encoding, line } => write!(
                f,
                "some bytes are not valid {encoding}, first on line {line}; check the text there, \
                 or set the encoding (--encoding)"
            ),
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.fmt(f),
            Self::OneColumnWithCommas => f.write_str(
                "the file was read as one column of numbers with commas in them; if it has two \
                 columns, set the separator (--separator)",
            ),
            Self::UnclosedQuote { line } => write!(
                f,
                "a quote on line {line} opens a cell but does not close it, and was kept as text"
            ),
            Self::QuotedRows { line } => write!(
                f,
                "a quoted cell that starts on line {line} runs over lines that look like rows; if \
                 they are, remove its quotes"
            ),
            Self::WrappedLines { lines } => write!(
                f,
                "a whole row stands in quotes on {}, and was split into its cells",
                numbered("line", lines)
            ),
            Self::RowWeights { lines } => write!(
                f,
                "the weights in braces on {} were left out, so every row counts alike",
                numbered("line", lines)
            ),
            Self::SeveralTables { lines } => write!(
                f,
                "the file holds tables that start on {}, and the first was read; for another, set \
                 the header line (--header)",
                numbered("line", lines)
            ),
            Self::RowCount { declared, found } => write!(
                f,
                "the file declares {} but has {found}; check that it is complete",
                count(*declared, "row")
            ),
            Self::RunsOfTabs => f.write_str(
                "runs of tabs were read as one, since only then are the rows of equal length",
            ),
            Self::HeaderOfNumbers { line } => write!(
                f,
                "line {line} holds numbers but was taken for the header; if it is data, set the \
                 header line to 0 (--header)"
            ),
            Self::NoHeader { first_row } => write!(
                f,
                "no header was found, so the rows start on line {first_row}; if there is one, set \
                 the header line (--header)"
            ),
            Self::TallHeader { lines, names } => write!(
                f,
                "the header was taken to be {}, with the names on line {names}; if not, set the \
                 header line (--header)",
                numbered("line", lines)
            ),
            Self::NameShort { lacks_first } => write!(
                f,
                "the header is one name short; the {} column was taken to lack it",
                if *lacks_first { "first" } else { "last" }
            ),
            Self::NamesWithSpaces { line, words, width } => write!(
                f,
                "the header on line {line} has {} for {}, so the columns were numbered; put quotes \
                 around names that hold spaces",
                count(*words, "word"),
                count(*width, "column")
            ),
            Self::NamesToSpare => f.write_str(
                "the header has more names than the rows have cells; they were matched from the \
                 left",
            ),
            Self::RepeatedNames { renamed } => {
                write!(f, "repeated names were told apart as {}", list(renamed))
            }
            Self::SkippedColumns { columns, why, start } => write!(
                f,
                "skipped {} {why}, starting with {}",
                numbered("file column", columns),
                quoted(start)
            ),
            Self::Skipped { lines, why, start } => write!(
                f,
                "skipped {} {why}, starting with {}",
                numbered("line", lines),
                quoted(start)
            ),
            Self::ShortRows { lines, width } => write!(
                f,
                "there are fewer than {width} cells on {}; the last ones were taken to be empty",
                numbered("line", lines)
            ),
            Self::Source(note) => note.fmt(f),
            Self::Value(note) => note.fmt(f),
        }
    }
}

impl super::Describe for FormNote {
    fn code(&self) -> &'static str {
        match self {
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.code(),
            Self::Source(note) => note.code(),
            Self::Value(note) => note.code(),
            _ => self.into(),
        }
    }

    fn columns(&self) -> Vec<String> {
        match self {
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.columns(),
            Self::Value(note) => note.columns(),
            Self::RepeatedNames { renamed } => renamed.clone(),
            _ => Vec::new(),
        }
    }
}
