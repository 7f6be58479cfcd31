//! The settings that a caller can give instead of leaving them to the reader's guess.

use serde::{Deserialize, Deserializer, Serialize};

/// How to read a table. By default, everything is guessed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The text encoding, such as `utf-8` or `windows-1252`. A byte-order mark overrides it.
    pub encoding: Option<String>,
    /// The separator between cells.
    pub separator: Option<Separator>,
    /// The decimal mark of every column.
    pub decimal: Option<Decimal>,
    /// The line that holds the column names, counted from 1, or 0 if there is no header.
    pub header: Option<usize>,
    /// The sheet of a workbook: its name, or its position from 1.
    pub sheet: Option<String>,
    /// Whether the file has a column for each sample, and a row for each feature.
    pub transpose: bool,
    /// What to do with rows that have gaps.
    pub missing: Missing,
    /// Further values that count as gaps in every column. A number matches however it is written,
    /// so 99 also matches 99.0.
    #[serde(deserialize_with = "strings_or_numbers")]
    #[cfg_attr(bindings, tsify(type = "(string | number)[]"))]
    pub na_values: Vec<String>,
    /// If this list is not empty, it replaces the guessed features. `one_hot` and `roles` can still
    /// add features.
    pub features: Vec<ColumnRef>,
    /// Columns to use as one 0/1 feature for each of their values, even if the values are numbers.
    pub one_hot: Vec<ColumnRef>,
    /// Roles that replace the guessed ones. If a column is listed twice, its last role is used. A
    /// text column that is made a feature is one-hot, unless it holds Yes and No or ordered answers,
    /// or has a [`kind`](super::Column::kind) with features of its own, such as dates or free text.
    pub roles: Vec<RoleChoice>,
    /// Columns of free text, whose words become features. Like `features`, this list replaces the
    /// guessed features.
    #[cfg(feature = "table")]
    pub text: Vec<ColumnRef>,
    /// Columns whose cells list several options, such as `golf;chess`. Each option becomes a feature.
    #[cfg(feature = "table")]
    pub multiple_choice: Vec<ColumnRef>,
    /// Columns whose values wrap round, or do not although they seem to. They become features.
    #[cfg(feature = "table")]
    pub wrap: Vec<Wrap>,
    /// Scales on which answers are ranked. If two apply to a column, the last is used.
    #[cfg(feature = "table")]
    pub orders: Vec<AnswerOrder>,
    /// Whether to compare the shapes of the series in the rows, whatever their sizes.
    #[cfg(feature = "table")]
    pub shapes: bool,
    /// How to read a date such as `01/02/2024`.
    #[cfg(feature = "table")]
    pub date_order: Option<DateOrder>,
}

fn strings_or_numbers<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a list of strings or numbers")]
    enum Value {
        Text(String),
        Number(f64),
    }
    let text = |value| match value {
        Value::Text(text) => text,
        Value::Number(number) => number.to_string(),
    };
    Ok(Vec::deserialize(deserializer)?.into_iter().map(text).collect())
}

/// The separator between the cells of a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Separator {
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// A tab.
    Tab,
    /// `|`
    Pipe,
    /// Any run of spaces and tabs.
    Spaces,
}

impl Separator {
    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Pipe => b'|',
            Self::Spaces => b' ',
        }
    }
}

/// The mark between a number's whole part and its fraction. The other mark may group thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// What to do with a row that has a gap in a feature.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Missing {
    /// Fill the gap with the median of its column.
    Median,
    /// Leave the row out.
    Drop,
    /// Fill the gap with the median of the five rows that are most similar in the other columns.
    /// A table of fewer than 20 rows gets the median of the column.
    #[default]
    Similar,
}

/// What a column is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// A coordinate of the points.
    Feature,
    /// The true class, used only for scores. At most one column has this role.
    Label,
    /// The name or id of each row.
    Id,
    /// Not clustered on, but copied to the output.
    Ignored,
}

/// A reference to one column or to a range of columns.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum ColumnRef {
    /// An index from 0.
    Index(usize),
    /// What a person types: a name, a position from 1 (`3` or `#3`), or a range of positions (`3-7`).
    Typed(String),
}

impl From<usize> for ColumnRef {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

impl From<&str> for ColumnRef {
    fn from(typed: &str) -> Self {
        Self::Typed(typed.to_owned())
    }
}

/// A role that the caller gives to a column.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RoleChoice {
    /// The column.
    pub column: ColumnRef,
    /// The role to give to the column.
    pub role: Role,
}

impl RoleChoice {
    /// Gives `role` to `column`.
    pub fn new(column: impl Into<ColumnRef>, role: Role) -> Self {
        Self { column: column.into(), role }
    }
}

/// The period after which the values of a column repeat.
#[cfg(feature = "table")]
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Wrap {
    /// The column.
    pub column: ColumnRef,
    /// The value that is the same as 0, such as 24 for hours or 360 for degrees. A period of 0 says
    /// that the values do not wrap round. With 24, a timestamp gives its time of day.
    pub period: f64,
}

#[cfg(feature = "table")]
impl Wrap {
    /// Gives `period` to `column`.
    pub fn new(column: impl Into<ColumnRef>, period: f64) -> Self {
        Self { column: column.into(), period }
    }
}

#[cfg(feature = "table")]
impl PartialEq for Wrap {
    fn eq(&self, other: &Self) -> bool {
        self.column == other.column && self.period.to_bits() == other.period.to_bits()
    }
}

#[cfg(feature = "table")]
impl Eq for Wrap {}

/// The answers of a scale, in order.
#[cfg(feature = "table")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AnswerOrder {
    /// The columns, which become features. Any other answer in them counts as a gap. If the list is
    /// empty, the scale applies to every column that has only these answers.
    #[serde(default)]
    pub columns: Vec<ColumnRef>,
    /// The answers from lowest to highest. Upper and lower case do not matter.
    pub answers: Vec<String>,
}

#[cfg(feature = "table")]
impl AnswerOrder {
    /// Ranks the `answers` in the `columns`.
    pub fn new(columns: Vec<ColumnRef>, answers: Vec<String>) -> Self {
        Self { columns, answers }
    }
}

/// Whether the day or the month comes first in a date that ends with its year.
#[cfg(feature = "table")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DateOrder {
    /// `31/12/2024`
    DayFirst,
    /// `12/31/2024`
    MonthFirst,
}
