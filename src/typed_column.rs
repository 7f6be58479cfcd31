//! A column whose type is declared, such as one of a data frame.

/// The cells of a column whose type is declared, for
/// [`Table::from_columns`](crate::table::Table::from_columns).
///
/// `codes` has the position in `levels` of each row's value. `None`, or any other position, is a gap.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the enum describes the fields that its variants share")]
pub enum TypedColumn {
    /// Plain numbers. One that is not finite is a gap.
    Numbers(Vec<f64>),
    /// Categories without an order. Each level gives one 0/1 feature.
    Categories { levels: Vec<String>, codes: Vec<Option<usize>> },
    /// Categories with their `levels` from lowest to highest. The feature is the rank.
    Ordered { levels: Vec<String>, codes: Vec<Option<usize>> },
    /// Values that are read as they would be in a file, such as True and False, dates or durations.
    Written { levels: Vec<String>, codes: Vec<Option<usize>> },
}
