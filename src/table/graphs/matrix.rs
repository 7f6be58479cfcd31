//! Reads a table as a matrix of similarities or of distances.

use super::Holds;
use super::square::{Names, Square};
use crate::table::notes::{GraphNote, texts};
use crate::table::wording::quoted;
use crate::table::{Error, Features, Role, Table};

impl Table {
    /// The table as a square matrix of similarities, with its columns in the order of the rows
    /// that have their names. A gap is 0, so one triangle is enough, and so is a negative
    /// correlation.
    ///
    /// # Errors
    ///
    /// If there is not one column of numbers for each row, leaving ids and labels aside, or an
    /// entry is negative and no correlation.
    pub fn affinity(&self) -> Result<Features, Error> {
        let square = self.square().map_err(|error| self.misfit(Holds::Affinity, error))?;
        let (side, bound) = (square.side(), square.bound());
        let mut data: Vec<f64> =
            (0..side * side).map(|at| square.entry(at / side, at % side)).collect();
        let gaps = data.iter().filter(|weight| weight.is_nan()).count();
        let mut notes = Vec::from_iter((gaps > 0).then_some(GraphNote::NoSimilarity { gaps }));
        if let Some(at) = data.iter().position(|&weight| weight < 0.0) {
            if data.iter().any(|weight| weight.abs() > bound) {
                let rule = "a similarity must be 0 or more, unless it is a correlation; put 0 for \
                            the negative values, or add a constant to all";
                return Err(self.bad_entry(&square, at / side, at % side, rule));
            }
            let count = data.iter().filter(|&&weight| weight < 0.0).count();
            notes.push(GraphNote::Negative { count });
        }
        data.iter_mut().for_each(|weight| *weight = weight.max(0.0));
        Ok(self.matrix(&square, data, "larger", notes))
    }

    /// The table as a full, symmetric matrix of distances with zeros on its diagonal. It is found
    /// as for [`affinity`](Self::affinity). One triangle is enough, and where the two entries of a
    /// pair differ, their mean counts.
    ///
    /// # Errors
    ///
    /// If it is not square, or a pair has no distance or a negative one.
    pub fn distances(&self) -> Result<Features, Error> {
        let square = self.square().map_err(|error| self.misfit(Holds::Distance, error))?;
        let (side, is_triangle) = (square.side(), square.is_triangle());
        let mut data = vec![0.0; side * side];
        for (i, j) in square.pairs() {
            let distance = square.merged(i, j, is_triangle);
            // One less a correlation may be rounded to just under 0.
            let is_negative = |&(i, j): &(usize, usize)| square.entry(i, j) < -1e-9;
            if let Some((i, j)) = [(i, j), (j, i)].into_iter().find(is_negative) {
                let rule = "a distance must be 0 or more; if these are correlations, say that the \
                            table holds similarities (--input affinity)";
                return Err(self.bad_entry(&square, i, j, rule));
            } else if distance.is_nan() {
                let rule = "each pair needs a distance on one side of the diagonal; fill it in, or \
                            remove that row and its column";
                return Err(self.bad_entry(&square, j, i, rule));
            }
            (data[i * side + j], data[j * side + i]) = (distance.max(0.0), distance.max(0.0));
        }
        Ok(self.matrix(&square, data, "mean", Vec::new()))
    }

    /// `merger` says what counts of a pair's two entries.
    fn matrix(
        &self,
        square: &Square,
        data: Vec<f64>,
        merger: &'static str,
        mut notes: Vec<GraphNote>,
    ) -> Features {
        let pairs = if square.is_triangle() { 0 } else { square.uneven_pairs() };
        notes.extend((pairs > 0).then_some(GraphNote::Uneven { pairs, merger }));
        notes.extend((!square.columns.is_sorted()).then_some(GraphNote::Reordered));
        notes.extend((square.names == Names::Different).then_some(GraphNote::OtherNames));
        let rows = Vec::from_iter(0..square.side());
        let mut is_outside = vec![true; self.columns().len()];
        square.columns.iter().for_each(|&column| is_outside[column] = false);
        let label = self.with_role(Role::Label).find(|&column| is_outside[column]);
        let describing =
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
            categories: describing.map(|column| self.levels(column, &rows).category).collect(),
            rows,
            warnings: texts(&notes),
            notes,
        }
    }

    fn bad_entry(&self, square: &Square, row: usize, column: usize, rule: &str) -> Error {
        let column = square.columns[column];
        let (cell, name) = (quoted(self.cell(row, column)), quoted(&self.columns()[column].name));
        let (place, line) = (self.body.place, self.line(row));
        Error::Graph { cause: format!("{place} {line} has {cell} under {name}, but {rule}") }
    }
}
