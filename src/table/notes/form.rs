//! Notes on a file's form. They apply whether the table is read as points or as a graph.

use super::{Describe, Skipped, SourceNote, ValueNote};
use crate::table::wording::{Style, count, list, numbered, quoted};

/// A guess or a repair that was made between the file's bytes and its values. Lines count from 1.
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
    /// One quoted cell spans several lines that look like rows.
    RowsInsideQuotes {
        line: usize,
    },
    /// Each of these lines is a whole row within one pair of quotes.
    WholeRowsQuoted {
        lines: Vec<usize>,
    },
    RunsOfTabs,
    /// These rows of an ARFF file have a weight.
    RowWeights {
        lines: Vec<usize>,
    },
    SeveralTables {
        lines: Vec<usize>,
    },
    WrongRowCount {
        declared: usize,
        found: usize,
    },
    HeaderOfNumbers {
        line: usize,
    },
    NoHeader {
        first_row: usize,
    },
    /// `names` is the one of the `lines` that has the column names.
    MultilineHeader {
        lines: Vec<usize>,
        names: usize,
    },
    HeaderLacksName {
        lacks_first: bool,
    },
    NamesWithSpaces {
        line: usize,
        words: usize,
        width: usize,
    },
    ExtraNames,
    RepeatedNames {
        renamed: Vec<String>,
    },
    /// In a transposed file, these columns are not rows of the table. `start` is the first text.
    SkippedColumns {
        columns: Vec<usize>,
        why: Skipped,
        start: String,
    },
    /// These lines are not rows of the table. `start` is the first text.
    SkippedLines {
        lines: Vec<usize>,
        why: Skipped,
        start: String,
    },
    /// These lines lie among the rows, but all their cells are empty.
    EmptyRows {
        lines: Vec<usize>,
    },
    ShortRows {
        lines: Vec<usize>,
        width: usize,
    },
    Source(SourceNote),
    Value(ValueNote),
}

impl Describe for FormNote {
    fn code(&self) -> &'static str {
        match self {
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.code(),
            Self::Source(note) => note.code(),
            Self::Value(note) => note.code(),
            _ => self.into(),
        }
    }

    fn text(&self, style: Style) -> String {
        match self {
            #[cfg(feature = "table")]
            Self::GuessedEncoding { encoding } => format!(
                "the file is not UTF-8, and was read as {encoding}; if letters look wrong, set the \
                 encoding{}",
                style.flag("--encoding")
            ),
            #[cfg(feature = "table")]
            Self::InvalidBytes { encoding, line } => format!(
                "some bytes are not valid {encoding}, first on line {line}; check the text there, \
                 or set the encoding{}",
                style.flag("--encoding")
            ),
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.text(style),
            Self::OneColumnWithCommas => format!(
                "the file was read as one column of numbers with commas in them; if it has two \
                 columns, set the separator{}",
                style.flag("--separator")
            ),
            Self::UnclosedQuote { line } => {
                format!("a quote on line {line} is never closed, so it was kept as text")
            }
            Self::RowsInsideQuotes { line } => format!(
                "a quoted cell that starts on line {line} spans lines that look like rows; if they \
                 are rows, remove the cell's quotes"
            ),
            Self::WholeRowsQuoted { lines } => format!(
                "a whole row is enclosed in quotes on {}, and was split into its cells",
                numbered("line", lines)
            ),
            Self::RunsOfTabs => {
                "each run of tabs was read as one separator, because only then do all rows have \
                 the same length"
                    .into()
            }
            Self::RowWeights { lines } => format!(
                "the weights in braces on {} were ignored, so all rows count equally",
                numbered("line", lines)
            ),
            Self::SeveralTables { lines } => format!(
                "the file holds tables that start on {}, and the first was read; to read another, \
                 set the header line{}",
                numbered("line", lines),
                style.flag("--header")
            ),
            Self::WrongRowCount { declared, found } => format!(
                "the file declares {} but has {found}; check that the file is complete",
                count(*declared, "row")
            ),
            Self::HeaderOfNumbers { line } => format!(
                "line {line} holds numbers but was read as the header; if it is data, set the \
                 header line to 0{}",
                style.flag("--header")
            ),
            Self::NoHeader { first_row } => format!(
                "no header was found, so the rows start on line {first_row}; if the file has a \
                 header, set the header line{}",
                style.flag("--header")
            ),
            Self::MultilineHeader { lines, names } => format!(
                "{} were read as the header, with the column names on line {names}; if that is \
                 wrong, set the header line{}",
                numbered("line", lines),
                style.flag("--header")
            ),
            Self::HeaderLacksName { lacks_first } => format!(
                "the header is one name short, so the {} column was read as having no name",
                if *lacks_first { "first" } else { "last" }
            ),
            Self::NamesWithSpaces { line, words, width } => format!(
                "the header on line {line} has {} for {}, so the columns were numbered; put quotes \
                 around names that contain spaces",
                count(*words, "word"),
                count(*width, "column")
            ),
            Self::ExtraNames => {
                "the header has more names than the rows have cells, so the names were matched to \
                 the columns from the left"
                    .into()
            }
            Self::RepeatedNames { renamed } => {
                format!("columns that repeat a name were renamed to {}", list(renamed))
            }
            Self::SkippedColumns { columns, why, start } => format!(
                "skipped {} {why}, starting with {}",
                numbered("file column", columns),
                quoted(start)
            ),
            Self::SkippedLines { lines, why, start } => {
                format!(
                    "skipped {} {why}, starting with {}",
                    numbered("line", lines),
                    quoted(start)
                )
            }
            Self::EmptyRows { lines } => format!(
                "every cell is empty on {}; such a row has no cluster and is not in the output, so \
                 do not match the output to the input by position",
                numbered("line", lines)
            ),
            Self::ShortRows { lines, width } => format!(
                "there are fewer than {width} cells on {}; the missing cells were read as gaps at \
                 the end of the row",
                numbered("line", lines)
            ),
            Self::Source(note) => note.text(style),
            Self::Value(note) => note.text(style),
        }
    }

    fn columns(&self) -> &[String] {
        match self {
            #[cfg(feature = "table")]
            Self::Sheet(note) => note.columns(),
            Self::Value(note) => note.columns(),
            Self::RepeatedNames { renamed } => renamed,
            _ => &[],
        }
    }
}
