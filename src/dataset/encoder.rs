//! What is learnt from a table in order to turn its rows into points.
//!
//! This file holds only the value. The table reader fits and applies it.
//!
//! A saved model holds these types as serde writes them, so their fields are part of that file's
//! format. Give a new field a default, and check its values in `stored.rs`.

use serde::{Deserialize, Serialize};

/// Turns the rows of a table into points, in the same way for every table that it is applied to.
///
/// It holds, for each feature column by name, the levels of a category, the ranks of ordered
/// answers, the length of a vector, the format of dates, the options of a multiple-choice question,
/// the words of a text with their weights, and the medians and sample rows that fill gaps.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "table", derive(Deserialize), serde(try_from = "super::stored::Unchecked"))]
#[serde(rename_all = "camelCase")]
pub struct Encoder {
    /// The feature columns, in the order of the features that they give.
    pub(crate) columns: Vec<EncodedColumn>,
    /// The scales of answers. The questions of a survey share theirs, so each is stored once.
    pub(crate) scales: Vec<Ranks>,
    /// The further values that the caller named as gaps when the fitted table was read.
    pub(crate) na_values: Vec<String>,
    /// Fills the gaps in numbers and answers. Without it, a gap gets its column's median.
    #[cfg(feature = "plain-table")]
    pub(crate) imputer: Option<super::Imputer>,
}

/// Every answer on one scale, in lower case with single spaces, and the number that it stands for.
/// Answers that no row gave are included.
pub type Ranks = Vec<(String, u8)>;

/// A feature column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct EncodedColumn {
    pub name: String,
    pub encoding: Encoding,
    /// Whether the user made it a feature, so that clustering must not set it aside.
    pub is_required: bool,
}

/// How the cells of a column become features.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Encoding {
    /// Each cell holds one number, or a vector with one entry for each of the `medians`.
    Numbers { medians: Vec<f64> },
    /// Each cell holds an answer. `scale` is a position in [`Encoder::scales`].
    Answers { scale: usize, is_yes_or_no: bool, median: f64 },
    /// Each of the `levels` gives one 0/1 feature.
    OneHot {
        /// The values that were seen, in sorted order. Gaps are not among them.
        levels: Vec<String>,
        /// Whether cells are compared as numbers, so that 2 and 2.0 are the same level.
        is_numeric: bool,
        /// Whether one more feature marks the gaps. If not, a gap is 0 in every feature.
        has_gap_feature: bool,
    },
    /// The features are computed from the cells by a `reading`. Each has one of the `medians`.
    Derived { reading: super::reading::Reading, medians: Vec<f64> },
}
