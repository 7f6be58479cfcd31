//! Notes on how cells became numbers.

use std::fmt::{self, Display, Formatter};

use crate::table::wording::{columns, list, quoted};

/// A guess about the values of some columns.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum ValueNote {
    MixedMarks { names: Vec<String> },
    DoubtfulMark { names: Vec<String>, example: String, taken_for: f64 },
    OwnMark { names: Vec<String>, mark: &'static str },
    Units { names: Vec<String>, example: String },
    Annotated { names: Vec<String>, treatment: &'static str, example: String, taken_for: f64 },
    UnusedGapValues { values: Vec<String> },
}

impl Display for ValueNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::MixedMarks { names } => write!(
                f,
                "both decimal points and decimal commas were read in {}; to allow only one, set \
                 the decimal mark (--decimal)",
                columns(names)
            ),
            Self::DoubtfulMark { names, example, taken_for } => write!(
                f,
                "the numbers in {} read two ways, and {} was taken for {taken_for}; if that is \
                 wrong, set the decimal mark (--decimal)",
                columns(names),
                quoted(example)
            ),
            Self::OwnMark { names, mark } => write!(
                f,
                "only {} was read with a decimal {mark}; if the {mark} means something else there, \
                 set the decimal mark (--decimal)",
                columns(names)
            ),
            Self::Annotated { names, treatment, example, taken_for } => {
                write!(f, "in {}, {treatment}: {} is {taken_for}", columns(names), quoted(example))
            }
            Self::UnusedGapValues { values } => {
                write!(f, "no cell holds {}; check the gap values (--na-values)", list(values))
            }
            Self::Units { names, example } => write!(
                f,
                "a unit such as {} was taken off the numbers in {}",
                quoted(example),
                columns(names)
            ),
        }
    }
}

impl super::Describe for ValueNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn columns(&self) -> Vec<String> {
        match self {
            Self::MixedMarks { names, .. }
            | Self::DoubtfulMark { names, .. }
            | Self::OwnMark { names, .. }
            | Self::Units { names, .. }
            | Self::Annotated { names, .. } => names.clone(),
            _ => Vec::new(),
        }
    }
}
