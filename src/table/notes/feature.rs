//! Notes on the way from a table to numbers without gaps.

use std::fmt::{self, Display, Formatter};

use crate::table::wording::{columns, count, list, numbered, quoted};

/// What became of gaps and classes. `place` is what the file calls a row's position.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum FeatureNote {
    LeftOut { place: &'static str, lines: Vec<usize> },
    Filled { gaps: usize, rows: usize, names: Vec<String>, has_one_hot: bool },
    MostlyFilled { place: &'static str, lines: Vec<usize> },
    NoValues { place: &'static str, lines: Vec<usize> },
    SimilarClasses { name: String, classes: [String; 2] },
    SimilarLevels { name: String, levels: [String; 2] },
    UnseenLevels { name: String, levels: Vec<String> },
    UnreadableCells { name: String, example: String, place: &'static str, lines: Vec<usize> },
    FilledAsFitted { names: Vec<String> },
}

impl Display for FeatureNote {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::LeftOut { place, lines } => write!(
                f,
                "left out {} with gaps: {}",
                count(lines.len(), "row"),
                numbered(place, lines)
            ),
            Self::Filled { gaps, rows, names, has_one_hot } => write!(
                f,
                "filled {} in {} with the median of {}{}; you can leave such rows out instead \
                 (--missing drop)",
                count(*gaps, "gap"),
                count(*rows, "row"),
                columns(names),
                if *has_one_hot { ", or with zeros where one-hot" } else { "" }
            ),
            Self::UnseenLevels { name, levels } => write!(
                f,
                "{} has {}, which the encoder was not fitted on; such a row is 0 in every feature of the column",
                columns(&[name]),
                list(levels)
            ),
            Self::UnreadableCells { name, example, place, lines } => write!(
                f,
                "{} cannot be read as it was fitted on {}, starting with {}; such a cell counts as a gap",
                columns(&[name]),
                numbered(place, lines),
                quoted(example)
            ),
            Self::FilledAsFitted { names } => write!(
                f,
                "filled the gaps in {} with the fitted medians, or with zeros in a one-hot column",
                columns(names)
            ),
            Self::MostlyFilled { place, lines } => write!(
                f,
                "most features are filled-in gaps on {}, so the result there says little",
                numbered(place, lines)
            ),
            Self::NoValues { place, lines } => write!(
                f,
                "no feature has a value on {}, so the result there says nothing",
                numbered(place, lines)
            ),
            Self::SimilarClasses { classes, .. } => {
                write!(f, "the classes {} look alike, but count as two", list(classes))
            }
            Self::SimilarLevels { name, levels } => {
                write!(f, "{} in {} look alike, but count as two", list(levels), columns(&[name]))
            }
        }
    }
}

impl super::Describe for FeatureNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn columns(&self) -> Vec<String> {
        match self {
            Self::Filled { names, .. } | Self::FilledAsFitted { names, .. } => names.clone(),
            Self::SimilarClasses { name, .. }
            | Self::SimilarLevels { name, .. }
            | Self::UnseenLevels { name, .. }
            | Self::UnreadableCells { name, .. } => vec![name.clone()],
            _ => Vec::new(),
        }
    }
}
