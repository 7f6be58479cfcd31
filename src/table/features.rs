//! From a table to the points that are clustered.

use super::categories::look_alikes;
use super::notes::{FeatureNote, sentences};
use super::wording::{quoted, series};
use super::{Column, Error, Role, Table, limits};
use crate::dataset::Category;
use crate::linear::order;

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
    /// The name of each coordinate; `column=value` for a one-hot one, and `column[1]` and so on
    /// for a vector in one cell.
    pub names: Vec<String>,
    /// The table row of each point, in rising order.
    pub rows: Vec<usize>,
    /// For each point, the share of the feature columns in which a gap was filled in.
    pub filled: Vec<f64>,
    /// The true class of each point, where known, if the table has a label column.
    pub labels: Option<Vec<Option<String>>>,
    /// The categories, whether they are features or not, by which to describe the clusters.
    pub categories: Vec<Category>,
    /// Notes on gaps and classes, beyond those of [`Table::warnings`].
    pub warnings: Vec<String>,
}

/// How a column turns into coordinates.
enum Coding<'a> {
    /// `numbers` has one value for each of the `medians`, row after row.
    Numbers { numbers: &'a [f64], medians: Vec<f64> },
    /// A gap without a coordinate of its own has the code `width`, and so is all zeros.
    OneHot { codes: &'a [u32], width: usize },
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
        let (rows, filled) = self.rows_to_use(&mut notes)?;
        let describe =
            |(c, column): (usize, &Column)| column.is_category.then(|| self.levels(c, &rows));
        let levels: Vec<_> = self.columns().iter().enumerate().map(describe).collect();
        let (mut names, mut codings) = (Vec::new(), Vec::new());
        for &column in &chosen {
            let first = names.len();
            let coding = match levels[column].as_ref().filter(|_| self.columns()[column].one_hot) {
                Some((category, has_gaps)) => {
                    let is_left_out = *has_gaps && !self.columns()[column].gap_is_level;
                    one_hot(category, is_left_out, &mut names, &mut notes)?
                }
                None => self.number_coding(column, &mut names),
            };
            codings.push((first, coding));
        }
        let width = names.len();
        limits::check_shape(rows.len(), width)?;
        let mut data = vec![0.0; rows.len() * width];
        for (start, block) in (0..).step_by(BLOCK).zip(data.chunks_mut(BLOCK * width)) {
            for (first, coding) in &codings {
                let points = block.chunks_exact_mut(width);
                match coding {
                    Coding::Numbers { numbers, medians } => {
                        for (point, &row) in points.zip(&rows[start..]) {
                            for (entry, &median) in medians.iter().enumerate() {
                                let number = numbers[row * medians.len() + entry];
                                point[first + entry] =
                                    if number.is_nan() { median } else { number };
                            }
                        }
                    }
                    Coding::OneHot { codes, width } => {
                        for (point, &code) in points.zip(&codes[start..]) {
                            if (code as usize) < *width {
                                point[first + code as usize] = 1.0;
                            }
                        }
                    }
                }
            }
        }
        let labels = self.with_role(Role::Label).next().map(|column| {
            let labels = self.classes(column, rows.iter().copied());
            let alike = look_alikes(labels.iter().flatten());
            notes.extend(alike.map(|classes| FeatureNote::LookAlikes { classes }));
            labels
        });
        let categories = levels.into_iter().flatten().map(|(category, _)| category).collect();
        Ok(Features {
            data,
            width,
            names,
            rows,
            filled,
            labels,
            categories,
            warnings: sentences(&notes),
        })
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

    /// Also appends the names of the column's coordinates.
    fn number_coding(&self, column: usize, names: &mut Vec<String>) -> Coding<'_> {
        let (Column { name, missing, .. }, values) =
            (&self.columns()[column], &self.values[column]);
        let (numbers, width) = (values.coordinates(), values.width());
        if width == 1 {
            names.push(name.clone());
        } else {
            names.extend((1..=width).map(|entry| format!("{name}[{entry}]")));
        }
        let middle = |entry: usize| {
            let present = numbers[entry..].iter().step_by(width).filter(|number| !number.is_nan());
            if *missing > 0 { median(present.copied().collect()) } else { 0.0 }
        };
        Coding::Numbers { numbers, medians: (0..width).map(middle).collect() }
    }
}

/// Also appends the names of the coordinates.
fn one_hot<'a>(
    Category { name, levels, codes }: &'a Category,
    without_last: bool,
    names: &mut Vec<String>,
    notes: &mut Vec<FeatureNote>,
) -> Result<Coding<'a>, Error> {
    let width = levels.len() - usize::from(without_last);
    limits::check_shape(codes.len(), names.len() + width)
        .map_err(|_| Error::TooManyCategories { column: name.clone(), categories: width })?;
    names.extend(levels[..width].iter().map(|level| format!("{name}={level}")));
    let alike = look_alikes(levels.iter());
    notes.extend(alike.map(|levels| FeatureNote::AlikeLevels { name: name.clone(), levels }));
    Ok(Coding::OneHot { codes, width })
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
    if count == 0 {
        return 0.0;
    }
    let mut ranked = |rank| order::select(&mut numbers, rank);
    ranked((count - 1) / 2).midpoint(ranked(count / 2))
}
