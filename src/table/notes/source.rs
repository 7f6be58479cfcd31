//! Notes on the kind of file.

use std::fmt::{self, Display, Formatter};

#[cfg(feature = "table")]
use crate::table::wording::{count, grouped, list, quoted};

/// What was made of a file before it had cells.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum SourceNote {
    NoSheets,
    #[cfg(feature = "table")]
    Format(FormatNote),
}

/// A note on one of the formats that come with the feature `table`.
#[cfg(feature = "table")]
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum FormatNote {
    OwnNames,
    Unzipped { name: String, others: usize },
    Wrapped { path: String, others: Vec<String>, has_choice: bool },
    GuessedRows { example: String },
    MoreArrays,
    Flattened { shape: Vec<usize> },
    Libsvm,
}

#[cfg(feature = "table")]
impl From<FormatNote> for super::FormNote {
    fn from(note: FormatNote) -> Self {
        Self::Source(SourceNote::Format(note))
    }
}

impl Display for SourceNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::NoSheets => {
                f.write_str("the choice of sheet has no effect, since this is not a workbook")
            }
            #[cfg(feature = "table")]
            Self::Format(note) => note.fmt(f),
        }
    }
}

#[cfg(feature = "table")]
impl Display for FormatNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::OwnNames => f.write_str(
                "the header line (--header) has no effect, since this file names its own columns",
            ),
            Self::Unzipped { name, others } => write!(
                f,
                "read {} from the zip file, and passed over {}",
                quoted(name),
                count(*others, "other file")
            ),
            Self::Wrapped { path, others, has_choice } => {
                let place = if path.is_empty() { "its lists".into() } else { quoted(path) };
                write!(f, "took the file's rows from {place}, and left out {}", list(others))?;
                f.write_str(if *has_choice { "; choose others as the sheet (--sheet)" } else { "" })
            }
            Self::GuessedRows { example } => write!(
                f,
                "the file does not say which of its keys name the rows, so those like {} were taken; \
                 if they name the columns, swap rows and columns (--transpose)",
                quoted(example)
            ),
            Self::MoreArrays => {
                f.write_str("the file holds several arrays; only the first was read")
            }
            Self::Flattened { shape } => {
                let shape: Vec<String> = shape.iter().copied().map(grouped).collect();
                write!(
                    f,
                    "the array is {}; all axes after the first became columns",
                    shape.join(" × ")
                )
            }
            Self::Libsvm => f.write_str(
                "read as LIBSVM's lines of a class and index:value, with 0 for an absent index; if \
                 they are plain cells, set the separator (--separator)",
            ),
        }
    }
}

impl super::Describe for SourceNote {
    fn code(&self) -> &'static str {
        match self {
            #[cfg(feature = "table")]
            Self::Format(note) => note.into(),
            Self::NoSheets => self.into(),
        }
    }

    fn columns(&self) -> Vec<String> {
        Vec::new()
    }
}
