//! Views a table as a square matrix, by finding the column that corresponds to each row.

use std::collections::HashMap;

use super::normalise_name;
use crate::table::cell::number::trim;
use crate::table::wording::quoted;
use crate::table::{Error, Role, Table};

/// How many leading columns are searched for the row names, which may follow an index or a label.
const MAX_NAME_COLUMNS: usize = 3;

/// A table viewed as a square matrix.
pub struct SquareMatrix<'a> {
    /// For each row, the table column that corresponds to it.
    pub columns: Vec<usize>,
    pub names: NameMatch,
    /// The values of each column in `columns`.
    numbers: Vec<&'a [f64]>,
}

/// How the row names compare with the column names.
#[derive(Clone, Copy, PartialEq)]
pub enum NameMatch {
    /// The rows or the columns have no names, or no name occurs in both.
    Absent,
    /// Both are the same numbers. This is weak evidence of a matrix, since pandas numbers the rows
    /// and columns of any square frame alike.
    SameNumbers,
    Same,
    Different,
}

impl SquareMatrix<'_> {
    pub fn size(&self) -> usize {
        self.columns.len()
    }

    /// The value at a row and a column of the matrix, or NaN if it is missing.
    pub fn entry(&self, row: usize, column: usize) -> f64 {
        self.numbers[column][row]
    }

    /// Every pair of rows (i, j) with i < j.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.size()).flat_map(|j| (0..j).map(move |i| (i, j)))
    }

    /// Whether all entries on one side of the diagonal are missing or 0.
    pub fn is_triangle(&self) -> bool {
        let is_empty_entry = |i, j| self.entry(i, j).is_nan() || self.entry(i, j) == 0.0;
        self.pairs().all(|(i, j)| is_empty_entry(i, j))
            || self.pairs().all(|(i, j)| is_empty_entry(j, i))
    }

    /// The single value of a pair: the entry that is present, or else the mean of the entries (i,
    /// j) and (j, i). It is NaN if both are missing.
    pub fn pair_value(&self, i: usize, j: usize, is_triangle: bool) -> f64 {
        match (self.entry(i, j), self.entry(j, i)) {
            (one, other) | (other, one) if other.is_nan() => one,
            (one, other) if is_triangle => one + other,
            (one, other) => one.midpoint(other),
        }
    }

    /// The number of pairs whose entries (i, j) and (j, i) differ by more than rounding.
    pub fn asymmetric_pairs(&self) -> usize {
        let differs = |a: f64, b: f64| (a - b).abs() > 1e-5 * a.abs().max(b.abs());
        self.pairs().filter(|&(i, j)| differs(self.entry(i, j), self.entry(j, i))).count()
    }

    /// The largest magnitude that a correlation or covariance in this matrix can have: the largest
    /// diagonal entry, with a margin for rounding, or 1 if the diagonal is missing.
    pub fn covariance_bound(&self) -> f64 {
        let diagonal = (0..self.size()).map(|i| self.entry(i, i));
        let largest = diagonal.fold(f64::NAN, f64::max);
        if largest.is_nan() { 1.0 } else { largest * (1.0 + 1e-6) }
    }
}

impl Table {
    /// Views the table as a square matrix. Columns are matched to rows by name if every row has a
    /// column with its name, and otherwise by position.
    pub(super) fn square(&self) -> Result<SquareMatrix<'_>, Error> {
        let (rows, mut candidates) = (self.rows(), self.graph_columns());
        // Keep empty columns, because a triangle without its diagonal has one.
        candidates.retain(|&c| {
            self.values[c].is_written_as_numbers() || self.columns()[c].missing == rows
        });
        let numbers =
            |columns: &[usize]| columns.iter().map(|&c| &self.values[c].numbers[..]).collect();
        let is_data_column =
            |&&c: &&usize| ![Role::Id, Role::Label].contains(&self.columns()[c].role);
        let data_columns: Vec<usize> = candidates.iter().filter(is_data_column).copied().collect();
        let not_square = Error::NotSquare { rows, columns: data_columns.len() };
        if candidates.len() < rows {
            return Err(not_square);
        }
        let found = self.columns_by_name(&candidates);
        if let Some((names, matches)) = &found
            && let Some(columns) = matches.iter().copied().collect::<Option<Vec<usize>>>()
        {
            let mut is_unused = vec![true; self.columns().len()];
            columns.iter().chain([names]).for_each(|&column| is_unused[column] = false);
            if candidates.iter().any(|&c| is_unused[c] && self.columns()[c].role == Role::Feature) {
                return Err(not_square);
            }
            let names =
                if self.values[*names].numeric { NameMatch::SameNumbers } else { NameMatch::Same };
            return Ok(SquareMatrix { numbers: numbers(&columns), columns, names });
        }
        // The roles were guessed as if the rows were points, so they are used to drop id and label
        // columns only if there are more columns than rows.
        let columns = if candidates.len() == rows { candidates } else { data_columns };
        if columns.len() != rows {
            return Err(not_square);
        }
        let Some((names, matches)) = found.filter(|(names, _)| !self.values[*names].numeric) else {
            return Ok(SquareMatrix {
                numbers: numbers(&columns),
                columns,
                names: NameMatch::Absent,
            });
        };
        let is_reordered =
            matches.iter().zip(&columns).any(|(found, at)| found.is_some_and(|c| c != *at));
        if is_reordered && let Some(row) = matches.iter().position(Option::is_none) {
            let cause = format!(
                "the row {} on {} {} has no column of the same name, and the columns are in a \
                 different order from the rows; give the rows and the columns the same names",
                quoted(self.cell(row, names)),
                self.body.position_noun,
                self.line(row)
            );
            return Err(Error::Graph { cause });
        }
        Ok(SquareMatrix { numbers: numbers(&columns), columns, names: NameMatch::Different })
    }

    /// Finds the column of row names that matches the most headings. Returns that column and, for
    /// each row, the one of `columns` that has the row's name.
    fn columns_by_name(&self, columns: &[usize]) -> Option<(usize, Vec<Option<usize>>)> {
        let headings = self.body.headings.as_ref()?;
        let matches = |names: usize, key: fn(&str) -> String| {
            let mut unmatched: HashMap<String, Vec<usize>> = HashMap::new();
            for &column in columns.iter().rev().filter(|&&column| column != names) {
                unmatched.entry(key(&headings[column])).or_default().push(column);
            }
            let cells = self.body.column(names).map(key);
            (
                names,
                cells
                    .map(|name| unmatched.get_mut(&name).filter(|_| !name.is_empty())?.pop())
                    .collect(),
            )
        };
        let exact: fn(&str) -> String = |name| trim(name).into();
        let mut best: Option<(usize, Vec<Option<usize>>)> = None;
        let score = |(names, found): &(usize, Vec<Option<usize>>)| {
            2 * found.iter().flatten().count()
                + usize::from(self.columns()[*names].role == Role::Id)
        };
        for names in 0..headings.len().min(MAX_NAME_COLUMNS) {
            for found in [exact, normalise_like_r].map(|key| matches(names, key)) {
                if score(&found) > best.as_ref().map_or(0, score) {
                    best = Some(found);
                }
            }
        }
        best
    }
}

/// Normalises a name so that it matches the column name that R makes of it. R turns "New York" into
/// `New.York`, and "12" into `X12`.
fn normalise_like_r(name: &str) -> String {
    let name = normalise_name(name);
    let number =
        name.strip_prefix('x').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    number.unwrap_or(&name).into()
}
