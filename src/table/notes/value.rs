//! Notes on how cells were read as numbers.

use super::Describe;
use crate::table::wording::{Style, columns, list, quoted};

/// A guess about the values in some columns. `taken_for` is the number that `example` was read as.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum ValueNote {
    MixedDecimalMarks { names: Vec<String> },
    AmbiguousDecimalMark { names: Vec<String>, example: String, taken_for: f64 },
    DifferentDecimalMark { names: Vec<String>, mark: &'static str },
    UnitsRemoved { names: Vec<String>, example: String },
    Annotations { names: Vec<String>, treatment: &'static str, example: String, taken_for: f64 },
    UnusedGapValues { values: Vec<String> },
}

impl Describe for ValueNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        match self {
            Self::MixedDecimalMarks { names } => format!(
                "both decimal points and decimal commas were read in {}; to allow only one, set \
                 the decimal mark{}",
                columns(names),
                style.flag("--decimal")
            ),
            Self::AmbiguousDecimalMark { names, example, taken_for } => format!(
                "the numbers in {} could have a decimal mark or a thousands separator, and {} was \
                 read as {taken_for}; if that is wrong, set the decimal mark{}",
                columns(names),
                quoted(example),
                style.flag("--decimal")
            ),
            Self::DifferentDecimalMark { names, mark } => format!(
                "unlike the rest of the table, the numbers in {} were read with a decimal {mark}; \
                 if the {mark} means something else there, set the decimal mark{}",
                columns(names),
                style.flag("--decimal")
            ),
            Self::UnitsRemoved { names, example } => format!(
                "a unit such as {} was removed from the numbers in {}",
                quoted(example),
                columns(names)
            ),
            Self::Annotations { names, treatment, example, taken_for } => {
                format!("in {}, {treatment}: {} is {taken_for}", columns(names), quoted(example))
            }
            Self::UnusedGapValues { values } => format!(
                "no cell holds {}; check the values that you listed as gaps{}",
                list(values),
                style.flag("--na-values")
            ),
        }
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::MixedDecimalMarks { names }
            | Self::AmbiguousDecimalMark { names, .. }
            | Self::DifferentDecimalMark { names, .. }
            | Self::UnitsRemoved { names, .. }
            | Self::Annotations { names, .. } => names,
            Self::UnusedGapValues { .. } => &[],
        }
    }
}
