//! Notes on how the feature columns became points without gaps.

use std::slice;

use super::Describe;
use crate::table::Missing;
use crate::table::wording::{Style, columns, count, list, numbered, quoted};

/// How gaps, levels and classes were treated. `place` is the noun for a row's position in the file,
/// such as "line". The last three notes arise only when an encoder is applied to another table.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum FeatureNote {
    RowsDropped { place: &'static str, lines: Vec<usize> },
    GapsFilled { gaps: usize, rows: usize, names: Vec<String>, has_one_hot: bool, missing: Missing },
    RowsMostlyGaps { place: &'static str, lines: Vec<usize> },
    RowsWithoutValues { place: &'static str, lines: Vec<usize> },
    SimilarClasses { name: String, classes: [String; 2] },
    SimilarLevels { name: String, levels: [String; 2] },
    UnseenLevels { name: String, levels: Vec<String> },
    UnreadableCells { name: String, example: String, place: &'static str, lines: Vec<usize> },
    GapsFilledAsFitted { names: Vec<String> },
}

impl Describe for FeatureNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        let these = columns(self.columns());
        match self {
            Self::RowsDropped { place, lines } => {
                format!(
                    "left out {} with gaps: {}",
                    count(lines.len(), "row"),
                    numbered(place, lines)
                )
            }
            Self::GapsFilled { gaps, rows, has_one_hot, missing, .. } => format!(
                "filled {} in {} with {} {these}{}; you can leave out rows with gaps \
                 instead{}",
                count(*gaps, "gap"),
                count(*rows, "row"),
                if *missing == Missing::Median {
                    "the median of"
                } else {
                    "what similar rows have in"
                },
                if *has_one_hot { ", or with zeros in a one-hot column" } else { "" },
                style.flag("--missing drop")
            ),
            Self::RowsMostlyGaps { place, lines } => format!(
                "most features are filled-in gaps on {}, so the cluster given there is unreliable",
                numbered(place, lines)
            ),
            Self::RowsWithoutValues { place, lines } => format!(
                "no feature has a value on {}, so the cluster given there is meaningless",
                numbered(place, lines)
            ),
            Self::SimilarClasses { classes, .. } => format!(
                "the classes {} look alike, but count as two; if they are one class, spell them \
                 the same",
                list(classes)
            ),
            Self::SimilarLevels { levels, .. } => format!(
                "{} in {these} look alike, but count as two values; if they are one value, spell \
                 them the same",
                list(levels)
            ),
            Self::UnseenLevels { levels, .. } => format!(
                "{these} holds {}, which the fitted table did not; such a row gets 0 in every \
                 feature of that column",
                list(levels)
            ),
            Self::UnreadableCells { example, place, lines, .. } => format!(
                "{these} has a different kind of value from the fitted table on {}, starting with \
                 {}; such a cell counts as a gap",
                numbered(place, lines),
                quoted(example)
            ),
            Self::GapsFilledAsFitted { .. } => format!(
                "the gaps in {these} were filled from the fitted table, or with zeros in a one-hot \
                 column"
            ),
        }
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::GapsFilled { names, .. } | Self::GapsFilledAsFitted { names } => names,
            Self::SimilarClasses { name, .. }
            | Self::SimilarLevels { name, .. }
            | Self::UnseenLevels { name, .. }
            | Self::UnreadableCells { name, .. } => slice::from_ref(name),
            _ => &[],
        }
    }
}
