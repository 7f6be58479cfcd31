//! From a table or a matrix of new rows to the model's features.

use std::borrow::Cow;
use std::collections::HashSet;

use super::{ClusterModel, Fitted};
use crate::clustering::data::{Data, unnamed_features};
use crate::dataset::{
    Category, Dataset, EncodedColumn, Encoder, Encoding, Feature, FeatureKind, Values,
};
use crate::linear::checks::require_entries;
use crate::linear::dense::column_of;
use crate::linear::order;
use crate::table::{ReadOptions, Role, Style, Table};
use crate::{Error, Matrix, Note, Result};

/// The rows that a [`ClusterModel`] places.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum NewRows<'a> {
    /// A table. Its columns are matched by name, in any order, and other columns are ignored. If
    /// the model's features have no names, they are the table's numeric features in order.
    Table(&'a Table),
    /// One point in each row, with the model's features in their order.
    Points(&'a Matrix),
}

impl<'a> From<&'a Table> for NewRows<'a> {
    fn from(table: &'a Table) -> Self {
        Self::Table(table)
    }
}

impl<'a> From<&'a Matrix> for NewRows<'a> {
    fn from(points: &'a Matrix) -> Self {
        Self::Points(points)
    }
}

/// New rows as features.
pub struct Encoded<'a> {
    pub points: Cow<'a, Matrix>,
    /// For each row, the share of the columns in use that hold a value which the model can compare.
    /// It is 0 if at least half of them hold an unseen category, or if all are gaps.
    pub known_shares: Vec<f64>,
    pub notes: Vec<Note>,
}

impl ClusterModel {
    /// The names of the columns that a table of new rows must have. It is empty if the model was
    /// fitted to points whose features had no names.
    pub fn columns(&self) -> Vec<&str> {
        match &self.fitted.encoder {
            Some(encoder) => encoder.columns.iter().map(|column| column.name.as_str()).collect(),
            None => self.fitted.feature_names.iter().map(String::as_str).collect(),
        }
    }

    /// The number of features, which is the width of a matrix of new rows.
    pub fn width(&self) -> usize {
        self.fitted.rows.ncols()
    }

    /// Reads a table of new rows. Unlike [`Table::read`], it also treats as gaps the values that
    /// were named for the fitted table, and it recognises the header by the model's column names.
    ///
    /// # Errors
    ///
    /// The same as for [`Table::read`].
    pub fn read_table(&self, bytes: &[u8], options: &ReadOptions) -> Result<Table> {
        self.read_table_with_style(bytes, options, Style::WithFlags)
    }

    pub(crate) fn read_table_with_style(
        &self,
        bytes: &[u8],
        options: &ReadOptions,
        style: Style,
    ) -> Result<Table> {
        let mut options = options.clone();
        options.na_values.extend(self.fitted.encoder.iter().flat_map(|e| e.na_values.clone()));
        let read = |header| {
            Table::read_with_style(bytes.into(), &ReadOptions { header, ..options.clone() }, style)
        };
        let has_columns = |table: &Table| {
            let names = HashSet::<_>::from_iter(table.columns().iter().map(|c| c.name.as_str()));
            self.columns().iter().all(|name| names.contains(name))
        };
        let guessed = read(options.header);
        if options.header.is_some() || guessed.as_ref().is_ok_and(has_columns) {
            return Ok(guessed?);
        }
        // A few rows give the reader little evidence of whether the first line is a header.
        let other = [1, 0].into_iter().find_map(|line| read(Some(line)).ok().filter(has_columns));
        Ok(other.map_or(guessed, Ok)?)
    }

    pub(crate) fn encode<'a>(&self, rows: NewRows<'a>) -> Result<Encoded<'a>> {
        self.fitted.schema().encode(rows)
    }
}

#[cfg(any(bindings, test))]
impl crate::clustering::Clusterer {
    /// New rows as this clustering scales its own, before any projection.
    pub(in crate::clustering) fn scale_new_rows(&self, new: NewRows) -> Result<Matrix> {
        let (rows, space) = self.fitted_points()?;
        let schema = Schema {
            encoder: self.data.encoder.as_deref(),
            feature_names: &feature_names(&self.data),
            rows,
            used: &space.preparation.column_order,
        };
        let points = schema.encode(new)?.points;
        Ok(match points.nrows() {
            0 => Matrix::zeros(0, schema.used.len()),
            _ => space.scale(&points),
        })
    }
}

/// The names by which a table's columns can be matched with the features. There are none for a matrix
/// whose features were given no names, or no distinct ones.
pub fn feature_names(data: &Data) -> Vec<String> {
    let names = Vec::from_iter(data.features.iter().map(|feature| feature.name.clone()));
    let are_distinct = HashSet::<_>::from_iter(&names).len() == names.len();
    let are_numbered = unnamed_features(names.len()).iter().map(|f| &f.name).eq(&names);
    if data.encoder.is_none() && (are_numbered || !are_distinct) { Vec::new() } else { names }
}

/// What it takes to turn new rows into the features of the fitted `rows`.
struct Schema<'a> {
    encoder: Option<&'a Encoder>,
    feature_names: &'a [String],
    rows: &'a Matrix,
    /// The positions of the features that the clustering used.
    used: &'a [usize],
}

impl Fitted {
    fn schema(&self) -> Schema<'_> {
        Schema {
            encoder: self.encoder.as_ref(),
            feature_names: &self.feature_names,
            rows: &self.rows,
            used: &self.space.preparation.column_order,
        }
    }
}

impl Schema<'_> {
    fn encode<'a>(&self, rows: NewRows<'a>) -> Result<Encoded<'a>> {
        match rows {
            NewRows::Table(table) => self.encode_table(table),
            NewRows::Points(points) => {
                let (given, width) = (points.ncols(), self.rows.ncols());
                if given != width && points.nrows() > 0 {
                    let rule = format!("that of the fitted rows, {width}");
                    return Err(Error::invalid("the number of features", given, rule));
                }
                require_entries(points, ("the value in ", ""), "a finite number", f64::is_finite)?;
                let known_shares = vec![1.0; points.nrows()];
                Ok(Encoded { points: Cow::Borrowed(points), known_shares, notes: Vec::new() })
            }
        }
    }

    fn encode_table(&self, table: &Table) -> Result<Encoded<'static>> {
        let mut dataset = match self.encoder {
            Some(encoder) => encoder.apply(table)?,
            None => self.encoder_of_numbers(table)?.apply(table)?,
        };
        // The notes on the columns' roles do not apply, since the model decides those.
        let mut notes = table.inspect().notes[..table.form_warnings().len()].to_vec();
        // The fitted table's gap values need not occur in every later table.
        if self.encoder.is_some_and(|encoder| !encoder.na_values.is_empty()) {
            notes.retain(|note| note.code != "unusedGapValues");
        }
        notes.append(&mut dataset.notes);
        let known_shares = self.known_shares(&dataset, table.rows());
        let Values::Points(points) = dataset.values else {
            unreachable!("an encoder gives points")
        };
        Ok(Encoded { points: Cow::Owned(points), known_shares, notes })
    }

    /// An encoder for a model that was fitted to a matrix. A gap gets its feature's median.
    fn encoder_of_numbers(&self, table: &Table) -> Result<Encoder> {
        let names = match self.feature_names {
            [] => self.columns_in_order(table)?,
            names => names.to_vec(),
        };
        let column = |(feature, name)| {
            let medians = vec![order::median(column_of(self.rows, feature).to_vec())];
            EncodedColumn { name, encoding: Encoding::Numbers { medians }, is_required: false }
        };
        let columns = names.into_iter().enumerate().map(column).collect();
        Ok(Encoder { columns, scales: Vec::new(), na_values: Vec::new(), imputer: None })
    }

    /// The columns of `table` that stand for features without names.
    fn columns_in_order(&self, table: &Table) -> Result<Vec<String>> {
        let width = self.rows.ncols();
        let numbered = Vec::from_iter(unnamed_features(width).into_iter().map(|f| f.name));
        let numeric = || table.columns().iter().filter(|column| column.numeric);
        let features = Vec::from_iter(numeric().filter(|column| column.role == Role::Feature));
        if numbered.iter().all(|name| numeric().any(|column| column.name == *name)) {
            Ok(numbered)
        } else if numeric().count() == width {
            Ok(numeric().map(|column| column.name.clone()).collect())
        } else if features.len() == width {
            Ok(features.iter().map(|column| column.name.clone()).collect())
        } else {
            let rule = format!(
                "{width}: the model's features have no names, so they are matched by position"
            );
            Err(Error::invalid("the number of numeric columns", numeric().count(), rule))
        }
    }

    fn known_shares(&self, new: &Dataset, rows: usize) -> Vec<f64> {
        let (mut counts, mut columns) = (vec![CellCounts::default(); rows], 0);
        for feature in self.used.iter().map(|&position| &new.features[position]) {
            match feature.kind {
                // A category counts once, at its first level.
                FeatureKind::Level { level: 1.., .. } => continue,
                FeatureKind::Level { category, .. } => {
                    let is_level = |other: &&_| Some(category) == Feature::category(other);
                    let fitted_levels = new.features.iter().filter(is_level).count();
                    let Category { levels, codes, .. } = &new.categories[category];
                    for (counts, &code) in counts.iter_mut().zip(codes) {
                        let is_gap = levels[code as usize] == Category::GAP_LEVEL;
                        let has_feature = (code as usize) < fitted_levels;
                        counts.gaps_with_feature += usize::from(is_gap && has_feature);
                        counts.unseen += usize::from(!is_gap && !has_feature);
                    }
                }
                _ => (),
            }
            feature.gaps.iter().for_each(|&row| counts[row].filled += 1);
            columns += 1;
        }
        let share = |CellCounts { filled, gaps_with_feature, unseen }| match 2 * unseen < columns
            && filled + gaps_with_feature < columns
        {
            true => columns.saturating_sub(filled + unseen) as f64 / columns as f64,
            false => 0.0,
        };
        counts.into_iter().map(share).collect()
    }
}

/// How many cells of a row hold no value that the fitted table had.
#[derive(Clone, Copy, Default)]
struct CellCounts {
    /// Gaps that were filled in.
    filled: usize,
    /// Gaps in a category whose gaps are a level of their own.
    gaps_with_feature: usize,
    unseen: usize,
}
