//! The points of a table as a flat list of numbers.

use super::encoder::{Fitted, Purpose};
use super::notes::texts;
use super::{Error, Table};
use crate::Note;
use crate::dataset::Category;

/// The points that a table describes, with no gaps left.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Features {
    /// The coordinates, one point after another.
    pub data: Vec<f64>,
    /// The number of coordinates of each point.
    pub width: usize,
    /// The name of each coordinate. A level of a one-hot column is named `column=value`, and the
    /// entries of a vector are named `column[1]`, `column[2]` and so on.
    pub names: Vec<String>,
    /// The table row of each point, in rising order.
    pub rows: Vec<usize>,
    /// For each point, the share of the feature columns in which a gap was filled in.
    pub filled: Vec<f64>,
    /// The true class of each point, where known, if the table has a label column.
    pub labels: Option<Vec<Option<String>>>,
    /// The columns of categories that can describe the clusters, whether or not they are features.
    pub categories: Vec<Category>,
    /// The text of the notes on gaps and classes. [`Table::warnings`] does not include them.
    pub warnings: Vec<String>,
    /// The same notes, with their codes.
    pub(super) notes: Vec<Note>,
}

impl Table {
    /// The feature columns as numbers, with gaps filled or their rows left out.
    ///
    /// # Errors
    ///
    /// If no feature or no row is left, or one-hot features would exceed the
    /// [`limits`](super::limits).
    pub fn features(&self) -> Result<Features, Error> {
        let Fitted { encoded, filled, classes, notes } = self.fit(Purpose::ThisTable)?;
        let (names, notes) = (encoded.encoder.feature_names(), self.style.notes(&notes));
        Ok(Features {
            data: encoded.row_major(),
            width: names.len(),
            names,
            rows: encoded.rows,
            filled,
            labels: classes,
            categories: encoded.categories,
            warnings: texts(&notes),
            notes,
        })
    }
}

impl Features {
    /// Turns one value for each point into one for each of the table's `rows`. A row that was left
    /// out gets NaN.
    pub fn spread(&self, values: &[f64], rows: usize) -> Vec<f64> {
        let mut column = vec![f64::NAN; rows];
        for (&row, &value) in self.rows.iter().zip(values).take_while(|(row, _)| **row < rows) {
            column[row] = value;
        }
        column
    }
}
