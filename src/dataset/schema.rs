//! What each feature stands for.

use std::ops::Range;

use super::{Cycle, TimeUnit};

/// One coordinate of the points.
#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    /// The name that the user sees.
    pub name: String,
    pub kind: FeatureKind,
    /// The rows, in rising order, whose cell was empty and whose value was filled in.
    pub gaps: Vec<usize>,
    /// Whether the user asked for this feature, so that clustering must not set it aside.
    pub is_required: bool,
    /// Where a feature came from that was computed from the cells of a column.
    pub origin: Option<Origin>,
}

/// The source of a computed feature.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub column: String,
    /// The option or the word for which the feature stands.
    pub term: Option<String>,
}

/// How a feature relates to the column that it came from. Each `category` is a position in the
/// data set's list of categories.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FeatureKind {
    /// A number, as the cell had it.
    Number,
    /// The rank of an ordered answer such as "agree", or 0 and 1 for No and Yes.
    Answer {
        category: Option<usize>,
    },
    /// 1 where the row has one level of a category, and 0 elsewhere. The levels of a category
    /// are adjacent features.
    Level {
        category: usize,
        level: usize,
    },
    /// One of several adjacent 0/1 columns that were one-hot encoded already in the input. `first`
    /// is the position of the first such feature.
    Indicator {
        first: usize,
    },
    /// A date or a duration, in seconds.
    Time(TimeUnit),
    /// The first coordinate of a value's place on a circle. The next feature is the second.
    Cosine(Cycle),
    Sine,
    /// 1 where the row chose one option of a multiple-choice question. The options of a question
    /// are adjacent features.
    Choice,
    /// The weight of one word in a text. All words share a unit.
    Word,
    /// One value of a series whose size was removed. All such values share a unit.
    Shape,
}

impl Feature {
    /// The position of the category that this feature stands for, if there is one.
    pub fn category(&self) -> Option<usize> {
        match self.kind {
            FeatureKind::Answer { category } => category,
            FeatureKind::Level { category, .. } => Some(category),
            _ => None,
        }
    }

    /// The origin of a computed feature. Only the full reader computes features, so the code that
    /// depends on this method is left out of a build without that reader.
    #[inline(always)]
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref().filter(|_| cfg!(feature = "table"))
    }

    /// Whether this is a feature of that `kind` which was computed from that `column`.
    pub fn is_from(&self, column: &str, kind: FeatureKind) -> bool {
        self.origin().is_some_and(|origin| self.kind == kind && origin.column == column)
    }
}

/// The positions of the features of each one-hot category that has two or more.
pub fn one_hot_groups(features: &[Feature]) -> impl Iterator<Item = Range<usize>> {
    let are_one_category = |a: &Feature, b: &Feature| match (a.kind, b.kind) {
        (FeatureKind::Level { .. }, FeatureKind::Level { .. }) => a.category() == b.category(),
        (FeatureKind::Indicator { .. }, _) => a.kind == b.kind,
        _ => false,
    };
    let mut end = 0;
    features.chunk_by(are_one_category).filter_map(move |group| {
        end += group.len();
        (group.len() > 1).then(|| end - group.len()..end)
    })
}

/// A column of categories, or of Yes and No, by which clusters can be described.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Category {
    /// The column's name.
    pub name: String,
    /// Its values, in sorted order, and then `(empty)` if it has gaps. Where a fitted encoder was
    /// applied to another table, the levels that have a feature come first.
    pub levels: Vec<String>,
    /// The position in `levels` of each point's value.
    pub codes: Vec<u32>,
}

impl Category {
    /// The level of the rows that have no value.
    pub(crate) const GAP_LEVEL: &str = "(empty)";
}
