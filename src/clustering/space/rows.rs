//! A table's points with their rows and columns in another order, without a second copy of them.

use std::borrow::Cow;

use super::nodes::Nodes;
use crate::Matrix;
use crate::linear::dense::column_of;

pub struct Rows<'a> {
    source: Cow<'a, Matrix>,
    /// For each row and each column, its position in the `source`. `None` keeps the source's order.
    order: Option<(Vec<usize>, Vec<usize>)>,
}

impl<'a> Rows<'a> {
    pub fn new(source: Cow<'a, Matrix>) -> Self {
        Self { source, order: None }
    }

    /// `rows` and `columns` each list every position in the `source` once.
    pub fn reordered(source: Cow<'a, Matrix>, rows: Vec<usize>, columns: Vec<usize>) -> Self {
        Self { source, order: Some((rows, columns)) }
    }

    pub fn nrows(&self) -> usize {
        self.source.nrows()
    }

    pub fn ncols(&self) -> usize {
        self.source.ncols()
    }

    fn source_row(&self, row: usize) -> usize {
        self.order.as_ref().map_or(row, |(rows, _)| rows[row])
    }

    /// The values of column `c`, in no particular order.
    pub fn values(&self, c: usize) -> &[f64] {
        column_of(&self.source, self.order.as_ref().map_or(c, |(_, columns)| columns[c]))
    }

    pub fn column(&self, c: usize) -> Cow<'_, [f64]> {
        let values = self.values(c);
        match &self.order {
            Some((rows, _)) => rows.iter().map(|&row| values[row]).collect(),
            None => values.into(),
        }
    }

    /// A copy of these `rows`.
    pub fn select(&self, rows: &[usize]) -> Matrix {
        let sources = Vec::from_iter(rows.iter().map(|&row| self.source_row(row)));
        let mut selected = Vec::with_capacity(rows.len() * self.ncols());
        for values in (0..self.ncols()).map(|c| self.values(c)) {
            selected.extend(sources.iter().map(|&row| values[row]));
        }
        Matrix::from_vec(rows.len(), self.ncols(), selected)
    }

    pub fn part(&self, rows: &[usize]) -> Rows<'static> {
        Rows::new(Cow::Owned(self.select(rows)))
    }

    pub fn to_matrix(&self) -> Matrix {
        self.select(&Vec::from_iter(0..self.nrows()))
    }

    /// The largest absolute value.
    pub fn largest_size(&self) -> f64 {
        self.source.amax()
    }

    pub fn distinct(&self) -> Nodes {
        let order = Vec::from_iter((0..self.nrows()).map(|row| self.source_row(row)));
        Nodes::distinct_in_order(&self.source, &order)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reordered_rows_behave_like_a_reordered_copy() {
        let source = Matrix::from_row_slice(4, 2, &[1.0, 2.0, 3.0, 4.0, 1.0, 2.0, 5.0, 6.0]);
        let rows = Rows::reordered(Cow::Borrowed(&source), vec![3, 2, 1, 0], vec![1, 0]);
        let copy = Matrix::from_row_slice(4, 2, &[6.0, 5.0, 2.0, 1.0, 4.0, 3.0, 2.0, 1.0]);
        assert_eq!(rows.to_matrix(), copy);
        assert_eq!(*rows.column(1), [5.0, 1.0, 3.0, 1.0]);
        assert_eq!(rows.select(&[2, 0]), copy.select_rows(&[2, 0]));
        let Nodes { rows, of_rows } = rows.distinct();
        assert_eq!((rows, of_rows), (vec![0, 1, 2], vec![0, 1, 2, 1]));
    }
}
