//! Notes that depend on the file's format.

use super::Describe;
use crate::table::wording::Style;
#[cfg(feature = "table")]
use crate::table::wording::{count, grouped, list, quoted};

/// A note from the stage that turns a file's bytes into cells.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum SourceNote {
    SheetOptionUnused,
    #[cfg(feature = "table")]
    Format(FormatNote),
}

/// A note on one of the formats that the feature `table` adds.
#[cfg(feature = "table")]
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum FormatNote {
    HeaderOptionUnused,
    Unzipped {
        name: String,
        others: usize,
    },
    /// The rows of a JSON file are under `path`, beside `others` that were left out.
    NestedRows {
        path: String,
        others: Vec<String>,
        has_choice: bool,
    },
    /// A JSON object of objects does not say whether its outer or its inner keys name the rows.
    GuessedRowKeys {
        example: String,
    },
    SeveralArrays,
    SeveralNetworks,
    FlattenedArray {
        shape: Vec<usize>,
    },
    Libsvm,
}

#[cfg(feature = "table")]
impl From<FormatNote> for super::FormNote {
    fn from(note: FormatNote) -> Self {
        Self::Source(SourceNote::Format(note))
    }
}

impl Describe for SourceNote {
    fn code(&self) -> &'static str {
        match self {
            Self::SheetOptionUnused => self.into(),
            #[cfg(feature = "table")]
            Self::Format(note) => note.code(),
        }
    }

    fn text(&self, style: Style) -> String {
        match self {
            Self::SheetOptionUnused => format!(
                "the choice of sheet{} has no effect, because this file is not a workbook",
                style.flag("--sheet")
            ),
            #[cfg(feature = "table")]
            Self::Format(note) => note.text(style),
        }
    }
}

#[cfg(feature = "table")]
impl Describe for FormatNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        match self {
            Self::HeaderOptionUnused => format!(
                "the header line{} has no effect, because this file names its own columns",
                style.flag("--header")
            ),
            Self::Unzipped { name, others } => format!(
                "read {} from the zip file, and ignored {}",
                quoted(name),
                count(*others, "other file")
            ),
            Self::NestedRows { path, others, has_choice } => {
                let place = if path.is_empty() { "its lists".into() } else { quoted(path) };
                let text =
                    format!("read the file's rows from {place}, and left out {}", list(others));
                if *has_choice {
                    format!(
                        "{text}; to read another list, name it as the sheet{}",
                        style.flag("--sheet")
                    )
                } else {
                    text
                }
            }
            Self::GuessedRowKeys { example } => format!(
                "the file does not say which of its keys name the rows, so keys such as {} were \
                 used; if these name the columns, transpose the table{}",
                quoted(example),
                style.flag("--transpose")
            ),
            Self::SeveralArrays => "the file holds several arrays; only the first was read".into(),
            Self::SeveralNetworks => {
                "the file holds several networks; only the first was read".into()
            }
            Self::FlattenedArray { shape } => {
                let shape: Vec<String> = shape.iter().copied().map(grouped).collect();
                format!(
                    "the array is {}; all axes after the first became columns",
                    shape.join(" × ")
                )
            }
            Self::Libsvm => format!(
                "the file was read in LIBSVM's format, where a line has a class and then \
                 index:value pairs, and an absent index is 0; if it is an ordinary table, set the \
                 separator{}",
                style.flag("--separator")
            ),
        }
    }
}
