//! From a table to the points that are clustered.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

use super::notes::{FeatureNote, sentences};
use super::number::{is_word, trim};
use super::wording::{quoted, series};
use super::{Column, Error, Missing, Role, Table, limits};

/// Points are filled this many at a time, so that they stay in the cache from column to column.
const BLOCK: usize = 64;

/// The points that a table describes, with no gaps left.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Features {
    /// The coordinates, one point after another.
    pub data: Vec<f64>,
    /// The number of coordinates of each point.
    pub width: usize,
    /// The name of each coordinate; `column=value` for a one-hot one.
    pub names: Vec<String>,
    /// The table row of each point, in rising order.
    pub rows: Vec<usize>,
    /// The true class of each point, where known, if the table has a label column.
    pub labels: Option<Vec<Option<String>>>,
    /// Notes on gaps and classes, beyond those of [`Table::warnings`].
    pub warnings: Vec<String>,
}

/// How a column turns into coordinates.
enum Coding<'a> {
    Number {
        median: f64,
    },
    /// The offset of each value's coordinate. An empty cell has none, and so is all zeros.
    OneHot(BTreeMap<Cow<'a, str>, usize>),
}

impl Table {
    /// The feature columns as numbers, with gaps filled or their rows left out.
    ///
    /// # Errors
    ///
    /// If no feature or no row is left, or one-hot features would pass the [`limits`].
    pub fn features(&self) -> Result<Features, Error> {
        let chosen: Vec<usize> = self.with_role(Role::Feature).collect();
        if chosen.is_empty() {
            return Err(self.no_features());
        }
        let mut notes = Vec::new();
        let rows = self.rows_to_use(&chosen, &mut notes)?;
        let (mut names, mut codings) = (Vec::new(), Vec::new());
        for &column in &chosen {
            codings.push((names.len(), self.coding(column, &rows, &mut names)?));
        }
        let width = names.len();
        let mut data = vec![0.0; rows.len() * width];
        for (block, rows) in data.chunks_mut(BLOCK * width).zip(rows.chunks(BLOCK)) {
            for (&column, (first, coding)) in chosen.iter().zip(&codings) {
                let points = block.chunks_exact_mut(width).zip(rows);
                match coding {
                    Coding::Number { median } => {
                        let numbers = &self.values[column].numbers;
                        for (point, &row) in points {
                            point[*first] =
                                if numbers[row].is_nan() { *median } else { numbers[row] };
                        }
                    }
                    Coding::OneHot(offsets) => {
                        for (point, &row) in points {
                            if let Some(category) = self.category(row, column) {
                                point[first + offsets[&category]] = 1.0;
                            }
                        }
                    }
                }
            }
        }
        let labels = self.with_role(Role::Label).next().map(|column| {
            let labels = self.classes(column, rows.iter().copied());
            notes.extend(look_alikes(&labels));
            labels
        });
        Ok(Features { data, width, names, rows, labels, warnings: sentences(&notes) })
    }

    pub(super) fn classes(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Vec<Option<String>> {
        rows.map(|row| self.category(row, column).map(Cow::into_owned)).collect()
    }

    pub(super) fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.columns().len()).filter(move |&column| self.columns()[column].role == role)
    }

    fn no_features(&self) -> Error {
        if self.rows() == 1 {
            return Error::OneRow;
        }
        let reasons = self
            .columns()
            .iter()
            .map(|column| format!("{} ({})", quoted(&column.name), column.reason));
        Error::NoFeatures { reasons: format!("found only {}", series(reasons)) }
    }

    /// A cell as a class. Numbers are spelled one way, so that 2 and 2.0 are the same.
    pub(super) fn category(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        let cell = trim(self.cell(row, column));
        if self.columns()[column].numeric {
            return match self.number(row, column) {
                Some(number) => Some((number + 0.0).to_string().into()),
                None => is_word(cell).then_some(cell.into()),
            };
        }
        (!self.inspection.dialect.format.is_empty_text(cell)).then_some(cell.into())
    }

    fn rows_to_use(
        &self,
        chosen: &[usize],
        notes: &mut Vec<FeatureNote>,
    ) -> Result<Vec<usize>, Error> {
        let mut gappy: Vec<usize> =
            chosen.iter().copied().filter(|&column| self.columns()[column].missing > 0).collect();
        gappy.sort_by_key(|&column| std::cmp::Reverse(self.columns()[column].missing));
        let names: Vec<String> =
            gappy.iter().map(|&column| self.columns()[column].name.clone()).collect();
        let is_gap = |row: usize, column: usize| {
            if self.columns()[column].one_hot {
                self.category(row, column).is_none()
            } else {
                self.number(row, column).is_none()
            }
        };
        let gaps: Vec<usize> = (0..self.rows())
            .map(|row| gappy.iter().filter(|&&column| is_gap(row, column)).count())
            .collect();
        let lines = |least: usize| -> Vec<usize> {
            (0..self.rows()).filter(|&row| gaps[row] >= least).map(|row| self.line(row)).collect()
        };
        let (incomplete, void) = (lines(1), lines(chosen.len()));
        let place = self.body.place;
        if self.missing == Missing::Drop && !incomplete.is_empty() {
            if incomplete.len() == self.rows() {
                return Err(Error::AllRowsDropped { column: names[0].clone() });
            }
            notes.push(FeatureNote::LeftOut { place, lines: incomplete });
            return Ok((0..self.rows()).filter(|&row| gaps[row] == 0).collect());
        }
        if !incomplete.is_empty() {
            let has_one_hot = gappy.iter().any(|&column| self.columns()[column].one_hot);
            notes.push(FeatureNote::Filled {
                gaps: gaps.iter().sum(),
                rows: incomplete.len(),
                names,
                has_one_hot,
            });
        }
        if !void.is_empty() {
            notes.push(FeatureNote::NoValues { place, lines: void });
        }
        Ok((0..self.rows()).collect())
    }

    /// Also appends the names of the column's coordinates.
    fn coding(
        &self,
        column: usize,
        rows: &[usize],
        names: &mut Vec<String>,
    ) -> Result<Coding<'_>, Error> {
        let Column { name, one_hot, missing, .. } = &self.columns()[column];
        if !one_hot {
            names.push(name.clone());
            let median =
                if *missing > 0 { median(self.values[column].present().collect()) } else { 0.0 };
            return Ok(Coding::Number { median });
        }
        let (mut offsets, first) = (BTreeMap::new(), names.len());
        for category in rows.iter().filter_map(|&row| self.category(row, column)) {
            offsets.entry(category).or_insert(0);
        }
        let categories = offsets.len();
        limits::check_shape(rows.len(), first + categories)
            .map_err(|_| Error::TooManyCategories { column: name.clone(), categories })?;
        for (category, offset) in &mut offsets {
            *offset = names.len() - first;
            names.push(format!("{name}={category}"));
        }
        Ok(Coding::OneHot(offsets))
    }
}

impl Features {
    /// Spreads one value for each point over the `rows` of the table; a row left out gets NaN.
    pub fn spread(&self, values: &[f64], rows: usize) -> Vec<f64> {
        let mut column = vec![f64::NAN; rows];
        for (&row, &value) in self.rows.iter().zip(values).take_while(|(row, _)| **row < rows) {
            column[row] = value;
        }
        column
    }
}

fn median(mut numbers: Vec<f64>) -> f64 {
    let count = numbers.len();
    let mut ranked = |rank| *numbers.select_nth_unstable_by(rank, f64::total_cmp).1;
    ranked((count - 1) / 2).midpoint(ranked(count / 2))
}

/// A note on the first two classes that differ only in case, spaces or a full stop.
fn look_alikes(labels: &[Option<String>]) -> Option<FeatureNote> {
    let (mut spellings, mut seen) = (BTreeMap::new(), HashSet::new());
    labels.iter().flatten().filter(|&label| seen.insert(label)).find_map(|label| {
        let plain = label.trim_end_matches('.').to_lowercase().replace(' ', "");
        let first = *spellings.entry(plain).or_insert(label);
        (first != label)
            .then(|| FeatureNote::LookAlikes { classes: [first.clone(), label.clone()] })
    })
}
