//! What a column holds, where that is more than plain numbers, answers or categories.

#![cfg_attr(not(feature = "table"), allow(dead_code, reason = "only the full reader finds these"))]

use crate::dataset::{AngleFormat, Reading, TimeFormat};
use crate::table::ColumnKind;

/// The kind of cells from which features are computed, if the column becomes a feature.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Content {
    Times(TimeFormat),
    Angles {
        format: AngleFormat,
        period: f64,
    },
    Choices {
        separator: char,
    },
    /// `is_prose` distinguishes sentences from short texts, which may be names or titles.
    Words {
        is_prose: bool,
    },
}

impl Content {
    pub const PROSE: Self = Self::Words { is_prose: true };

    pub fn kind(self) -> ColumnKind {
        match self {
            Self::Times(TimeFormat::Durations { .. }) => ColumnKind::Durations,
            Self::Times(_) => ColumnKind::Dates,
            Self::Angles { .. } => ColumnKind::Cyclic,
            Self::Choices { .. } => ColumnKind::MultipleChoice,
            Self::Words { .. } => ColumnKind::FreeText,
        }
    }
}

/// The features that were computed from a column's cells.
#[derive(Debug)]
pub struct Derived {
    pub reading: Reading,
    /// The features of one row after another, with NaN for a gap.
    pub numbers: Vec<f64>,
}
