//! Reads a table as a matrix of similarities or of distances.

use super::Holds;
use super::square::{NameMatch, SquareMatrix};
use crate::table::notes::{GraphNote, texts};
use crate::table::wording::quoted;
use crate::table::{Error, Features, Role, Table};

impl Table {
    /// Reads the table as a square matrix of similarities. If the rows and columns have the same
    /// names, the columns are put in the order of the rows.
    ///
    /// Missing entries become 0, so one triangle is enough. Negative correlations become 0 too.
    ///
    /// # Errors
    ///
    /// If the table does not have one numeric column for each row, not counting ids and labels, or
    /// if it has negative entries and is not a correlation or covariance matrix.
    pub fn affinity(&self) -> Result<Features, Error> {
        let square =
            self.square().map_err(|error| self.explain_wrong_kind(Holds::Affinity, error))?;
        let (size, covariance_bound) = (square.size(), square.covariance_bound());
        let mut data: Vec<f64> =
            (0..size * size).map(|index| square.entry(index / size, index % size)).collect();
        let gaps = data.iter().filter(|weight| weight.is_nan()).count();
        let mut notes =
            Vec::from_iter((gaps > 0).then_some(GraphNote::MissingSimilarities { gaps }));
        if let Some(index) = data.iter().position(|&weight| weight < 0.0) {
            if data.iter().any(|weight| weight.abs() > covariance_bound) {
                let rule = "a similarity must be 0 or more, unless it is a correlation; put 0 for \
                            the negative values, or add a constant to all";
                return Err(self.bad_entry_error(&square, index / size, index % size, rule));
            }
            let count = data.iter().filter(|&&weight| weight < 0.0).count();
            notes.push(GraphNote::NegativeCorrelations { count });
        }
        data.iter_mut().for_each(|weight| *weight = weight.max(0.0));
        Ok(self.matrix_features(&square, data, "larger", notes))
    }

    /// Reads the table as a full, symmetric matrix of distances with zeros on its diagonal. Columns
    /// are matched to rows as in [`affinity`](Self::affinity).
    ///
    /// One triangle is enough. Where the entries (i, j) and (j, i) differ, their mean is used.
    ///
    /// # Errors
    ///
    /// If the table is not square, or the distance of some pair is missing or negative.
    pub fn distances(&self) -> Result<Features, Error> {
        let square =
            self.square().map_err(|error| self.explain_wrong_kind(Holds::Distance, error))?;
        let (size, is_triangle) = (square.size(), square.is_triangle());
        let mut data = vec![0.0; size * size];
        for (i, j) in square.pairs() {
            let distance = square.pair_value(i, j, is_triangle);
            // A distance computed as 1 − correlation may be slightly negative through rounding.
            let is_negative = |&(i, j): &(usize, usize)| square.entry(i, j) < -1e-9;
            if let Some((i, j)) = [(i, j), (j, i)].into_iter().find(is_negative) {
                return Err(Error::NegativeDistance { entry: self.describe_entry(&square, i, j) });
            } else if distance.is_nan() {
                let rule = "each pair needs a distance on one side of the diagonal; fill it in, or \
                            remove that row and its column";
                return Err(self.bad_entry_error(&square, j, i, rule));
            }
            (data[i * size + j], data[j * size + i]) = (distance.max(0.0), distance.max(0.0));
        }
        Ok(self.matrix_features(&square, data, "mean", Vec::new()))
    }

    /// Wraps a matrix as [`Features`], with notes on how it was read. `merger` is the word,
    /// "larger" or "mean", by which the note on asymmetry says how the entries (i, j) and (j, i)
    /// are combined.
    fn matrix_features(
        &self,
        square: &SquareMatrix,
        data: Vec<f64>,
        merger: &'static str,
        mut notes: Vec<GraphNote>,
    ) -> Features {
        let pairs = if square.is_triangle() { 0 } else { square.asymmetric_pairs() };
        notes.extend((pairs > 0).then_some(GraphNote::AsymmetricMatrix { pairs, merger }));
        notes.extend((!square.columns.is_sorted()).then_some(GraphNote::MatchedByName));
        notes
            .extend((square.names == NameMatch::Different).then_some(GraphNote::MatchedByPosition));
        let rows = Vec::from_iter(0..square.size());
        let mut is_outside = vec![true; self.columns().len()];
        square.columns.iter().for_each(|&column| is_outside[column] = false);
        let label = self.with_role(Role::Label).find(|&column| is_outside[column]);
        let category_columns =
            (0..is_outside.len()).filter(|&c| is_outside[c] && self.columns()[c].is_category);
        let notes = self.style.notes(&notes);
        Features {
            data,
            width: rows.len(),
            names: square
                .columns
                .iter()
                .map(|&column| self.columns()[column].name.clone())
                .collect(),
            filled: vec![0.0; rows.len()],
            labels: label.map(|column| self.classes(column, 0..rows.len())),
            categories: category_columns
                .map(|column| self.levels(column, &rows).category)
                .collect(),
            rows,
            warnings: texts(&notes),
            notes,
        }
    }

    /// The error for a matrix entry that breaks `rule`, with its line and column name.
    fn bad_entry_error(
        &self,
        square: &SquareMatrix,
        row: usize,
        column: usize,
        rule: &str,
    ) -> Error {
        Error::Graph { cause: format!("{}, but {rule}", self.describe_entry(square, row, column)) }
    }

    /// Says where an entry is and what it holds, as in `line 3 has "-1" under "b"`.
    fn describe_entry(&self, square: &SquareMatrix, row: usize, column: usize) -> String {
        let column = square.columns[column];
        let (cell, name) = (quoted(self.cell(row, column)), quoted(&self.columns()[column].name));
        let (place, line) = (self.body.position_noun, self.line(row));
        format!("{place} {line} has {cell} under {name}")
    }
}
