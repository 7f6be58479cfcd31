//! Notes on the columns' roles. They apply only when the table is read as points.

use std::slice;

use super::Describe;
use crate::table::wording::{Style, columns, count, numbered, quoted, series};

/// A guessed role, or a doubt about a feature.
#[derive(strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum RoleNote {
    /// The columns are empty or constant.
    UninformativeColumns {
        names: Vec<String>,
        reason: &'static str,
    },
    SetAside {
        names: Vec<String>,
        reason: &'static str,
    },
    GuessedLabel {
        names: Vec<String>,
        reason: &'static str,
    },
    DoubtfulLabel {
        names: Vec<String>,
        reason: &'static str,
    },
    OneHotCategories {
        names: Vec<String>,
    },
    /// The columns hold categories that describe the clusters but are not features.
    DescriptiveCategories {
        names: Vec<String>,
    },
    YesOrNo {
        names: Vec<String>,
    },
    OrderedAnswers {
        names: Vec<String>,
        example: String,
        rank: usize,
    },
    /// A column that `holds` numbers, answers or lists has other text in some cells. `place` is the
    /// noun for a row's position in the file, such as "line".
    StrayText {
        name: String,
        holds: &'static str,
        example: String,
        place: &'static str,
        lines: Vec<usize>,
    },
    /// The remaining columns with stray text, once the first few have had a note each.
    MoreStrayText {
        names: Vec<String>,
    },
    PossibleCodes {
        names: Vec<String>,
    },
    PossibleIds {
        names: Vec<String>,
    },
    Vectors {
        names: Vec<String>,
        features: usize,
    },
    /// The columns have numbers such as 99 that probably stand for gaps.
    GapCodes {
        names: Vec<String>,
        codes: Vec<String>,
    },
    WideTable {
        features: usize,
        rows: usize,
    },
}

impl Describe for RoleNote {
    fn code(&self) -> &'static str {
        self.into()
    }

    fn text(&self, style: Style) -> String {
        let these = columns(self.columns());
        match self {
            Self::UninformativeColumns { reason, .. } => format!("set aside {these}: {reason}"),
            Self::SetAside { reason, .. } => format!(
                "set aside {these}: {reason}; you can change the role{}",
                style.flag("--include")
            ),
            Self::GuessedLabel { reason, .. } => format!(
                "{these} was read as the true classes, which are used only for scores: {reason}; \
                 you can change the role{}",
                style.flag("--include or --ignore")
            ),
            Self::DoubtfulLabel { reason, .. } => format!(
                "{these} may hold classes, so it is compared with the clusters but is not a \
                 feature: {reason}; you can change the role{}",
                style.flag("--labels, --include or --ignore")
            ),
            Self::OneHotCategories { .. } => format!(
                "the values in {these} were read as categories, with one 0/1 feature for each \
                 value and for gaps, because at most half of the columns are measurements; you can \
                 change the role{}",
                style.flag("--ignore or --labels")
            ),
            Self::DescriptiveCategories { .. } => format!(
                "the categories in {these} only describe the clusters, because most columns are \
                 numbers; to cluster on the categories too, change the role to feature{}",
                style.flag("--include")
            ),
            Self::YesOrNo { .. } => format!(
                "in {these}, yes or true was read as 1, and no or false as 0; you can change the \
                 role{}",
                style.flag("--ignore or --labels")
            ),
            Self::OrderedAnswers { example, rank, .. } => format!(
                "the ordered answers in {these} were read as ranks from 1, such as {rank} for {}; \
                 you can change the role{}",
                quoted(example),
                style.flag("--ignore, --labels or --one-hot")
            ),
            Self::StrayText { holds, example, place, lines, .. } => format!(
                "{these} holds {holds}, but has {}{} on {}, which counts as a gap",
                if lines.len() > 1 { "text such as " } else { "" },
                quoted(example),
                numbered(place, lines)
            ),
            Self::MoreStrayText { .. } => {
                format!("text that could not be read also counts as gaps in {these}")
            }
            Self::PossibleCodes { .. } => format!(
                "the values in {these} count as measurements, though they are only a few different \
                 whole numbers; if they are codes for categories, change the role{}",
                style.flag("--ignore, --labels or --one-hot")
            ),
            Self::PossibleIds { .. } => format!(
                "the numbers in {these} look like ids, row numbers or codes, but are used as \
                 features; if they are not measurements, change the role{}",
                style.flag("--id or --ignore")
            ),
            Self::Vectors { features, .. } => format!(
                "the lists of numbers in {these} were read as {}; you can change the role{}",
                count(*features, "feature"),
                style.flag("--ignore")
            ),
            Self::GapCodes { codes, .. } => format!(
                "an extreme value such as {} in {these} counts as a number; if it marks a gap, add \
                 it to the gap values{}",
                series(codes.iter().cloned()),
                style.flag_with("--na-values", &codes.join(","))
            ),
            Self::WideTable { features, rows } => format!(
                "there are {} but only {}; if each column is a sample, transpose the table{}",
                count(*features, "feature"),
                count(*rows, "row"),
                style.flag("--transpose")
            ),
        }
    }

    /// A column's role shows wherever the result does, so only doubts about its values count.
    fn needs_attention(&self) -> bool {
        matches!(
            self,
            Self::StrayText { .. }
                | Self::MoreStrayText { .. }
                | Self::PossibleCodes { .. }
                | Self::PossibleIds { .. }
                | Self::GapCodes { .. }
                | Self::WideTable { .. }
        )
    }

    fn columns(&self) -> &[String] {
        match self {
            Self::UninformativeColumns { names, .. }
            | Self::SetAside { names, .. }
            | Self::GuessedLabel { names, .. }
            | Self::DoubtfulLabel { names, .. }
            | Self::OneHotCategories { names }
            | Self::DescriptiveCategories { names }
            | Self::YesOrNo { names }
            | Self::OrderedAnswers { names, .. }
            | Self::MoreStrayText { names }
            | Self::PossibleCodes { names }
            | Self::PossibleIds { names }
            | Self::Vectors { names, .. }
            | Self::GapCodes { names, .. } => names,
            Self::StrayText { name, .. } => slice::from_ref(name),
            Self::WideTable { .. } => &[],
        }
    }
}
