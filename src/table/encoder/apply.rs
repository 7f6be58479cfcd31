//! Reads the cells of any table with a fitted encoder.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Cells, Encoded};
use crate::dataset::{Category, Dataset, Encoder, Encoding, Reading};
use crate::table::categories::Levels;
use crate::table::cell::number::{is_gap, trim};
use crate::table::notes::FeatureNote;
#[cfg(feature = "table")]
use crate::table::readings::{normalise_series, option_categories};
use crate::table::values::{Vectors, rank_answers};
use crate::table::{Error, Table, limits};

impl Encoder {
    /// Encodes every row of `table` as a point with the features that were fitted.
    ///
    /// Columns are matched by name, in any order, and other columns are ignored. The roles and the
    /// scales of answers that were guessed for `table` play no part. Read it with the same
    /// [`na_values`](crate::table::ReadOptions::na_values) as the table that was fitted.
    ///
    /// No row is left out. A gap, or a cell that cannot be read as its column was fitted, is filled
    /// from the fitted table. A level that was not seen in fitting is 0 in all the features of its column.
    /// [`Dataset::notes`] reports each of these.
    ///
    /// # Errors
    ///
    /// If a fitted column is missing, or the points would exceed the [`limits`].
    pub fn apply(&self, table: &Table) -> Result<Dataset, Error> {
        let indices = self.find_columns(table)?;
        limits::check_shape(table.rows(), self.width())?;
        let rows = Vec::from_iter(0..table.rows());
        let (mut columns, mut categories, mut notes) = (Vec::new(), Vec::new(), Vec::new());
        let mut filled_columns = Vec::new();
        #[cfg(feature = "table")]
        let mut reading_notes = Vec::new();
        for (column, index) in self.columns.iter().zip(indices) {
            let position = categories.len();
            let cells = match &column.encoding {
                Encoding::Numbers { medians } => {
                    let numbers = table.read_numbers(index, medians.len());
                    Cells::Numbers { numbers, category: None }
                }
                &Encoding::Answers { scale, is_yes_or_no, .. } => {
                    let numbers = rank_answers(
                        (0..table.rows()).map(|row| table.cell_value(row, index)),
                        &self.scales[scale],
                    );
                    if is_yes_or_no {
                        categories.push(table.answer_levels(index, &rows, &numbers).category);
                    }
                    let category = is_yes_or_no.then_some(position);
                    Cells::Numbers { numbers: numbers.into(), category }
                }
                &Encoding::OneHot { ref levels, is_numeric, has_gap_feature } => {
                    let found = table.value_levels(index, &rows, is_numeric);
                    let (category, gap_code) = align(found, levels, has_gap_feature, &mut notes);
                    categories.push(category);
                    Cells::OneHot { category: position, gap_code }
                }
                #[cfg(feature = "table")]
                Encoding::Derived { reading, .. } => {
                    let numbers = table.read_as(index, reading);
                    categories.extend(option_categories(&column.name, reading, &numbers, &rows));
                    reading_notes.extend(table.note_on_new_cells(index, reading, &numbers));
                    Cells::Numbers { numbers: numbers.into(), category: None }
                }
                #[cfg(not(feature = "table"))]
                Encoding::Derived { .. } => {
                    unreachable!("only the full reader fits or loads these")
                }
            };
            let has_gaps = match &cells {
                Cells::Numbers { numbers, .. } => {
                    if !matches!(column.encoding.reading(), Some(Reading::Words { .. })) {
                        notes.extend(table.unreadable_cells(
                            index,
                            numbers,
                            column.encoding.width(),
                        ));
                    }
                    numbers.iter().any(|number| number.is_nan())
                }
                Cells::OneHot { gap_code, .. } => gap_code.is_some(),
            };
            filled_columns.extend(has_gaps.then(|| column.name.clone()));
            columns.push(cells);
        }
        if !filled_columns.is_empty() {
            notes.push(FeatureNote::GapsFilledAsFitted { names: filled_columns });
        }
        let notes = table.style.notes(&notes);
        #[cfg(feature = "table")]
        let notes = [table.style.notes(&reading_notes), notes].concat();
        #[cfg(feature = "table")]
        self.normalise_series(&mut columns, table.rows());
        let encoded = Encoded { encoder: self.clone(), rows, categories, columns };
        Ok(Dataset { notes, ..encoded.into_dataset() })
    }

    /// Removes each row's size from the `columns` that form a series.
    #[cfg(feature = "table")]
    fn normalise_series(&self, columns: &mut [Cells], rows: usize) {
        let (mut parts, mut fitted) = (Vec::new(), None);
        for (column, cells) in self.columns.iter().zip(columns) {
            if let Some(&Reading::Series { normalisation, .. }) = column.encoding.reading()
                && let Cells::Numbers { numbers, .. } = cells
            {
                parts.push(numbers.to_mut().as_mut_slice());
                fitted = Some(normalisation);
            }
        }
        fitted.into_iter().for_each(|fitted| normalise_series(&mut parts, rows, fitted));
    }

    /// The index in `table` of each fitted column.
    fn find_columns(&self, table: &Table) -> Result<Vec<usize>, Error> {
        let by_name: HashMap<&String, usize> = table.body.names.iter().zip(0..).collect();
        let names = || self.columns.iter().map(|column| &column.name);
        let missing: Vec<String> =
            names().filter(|name| !by_name.contains_key(name)).cloned().collect();
        if !missing.is_empty() {
            return Err(Error::MissingColumns { missing, columns: table.body.names.clone() });
        }
        Ok(names().map(|name| by_name[name]).collect())
    }
}

impl Table {
    /// A column as `width` numbers for each row, with NaN wherever a cell holds something else.
    pub(in crate::table) fn read_numbers(&self, column: usize, width: usize) -> Cow<'_, [f64]> {
        let values = &self.values[column];
        if let Some(vectors) = values.vectors().filter(|vectors| vectors.width == width) {
            vectors.numbers.as_slice().into()
        } else if width == 1 && values.answers.is_none() {
            values.numbers.as_slice().into()
        } else if width == 1 {
            vec![f64::NAN; self.rows()].into()
        } else {
            let cell = |row| self.cell_value(row, column);
            Vectors::with_width(self.rows(), cell, width).numbers.into()
        }
    }

    /// A note on the cells that hold something, but gave none of their `width` numbers.
    fn unreadable_cells(
        &self,
        column: usize,
        numbers: &[f64],
        width: usize,
    ) -> Option<FeatureNote> {
        let is_unreadable = |&row: &usize| {
            numbers[row * width..][..width].iter().all(|number| number.is_nan())
                && !is_gap(self.cell_value(row, column))
        };
        let rows: Vec<usize> = (0..self.rows()).filter(is_unreadable).collect();
        Some(FeatureNote::UnreadableCells {
            example: trim(self.cell(*rows.first()?, column)).into(),
            name: self.columns()[column].name.clone(),
            place: self.body.position_noun,
            lines: rows.iter().map(|&row| self.line(row)).collect(),
        })
    }
}

/// Renumbers the levels that were `found`, so that those with a feature come first and in the
/// features' order. Also returns the code of the gaps, if there are any and they have no feature.
fn align(
    Levels { category: found, has_gaps }: Levels,
    fitted: &[String],
    has_gap_feature: bool,
    notes: &mut Vec<FeatureNote>,
) -> (Category, Option<u32>) {
    let mut levels = fitted.to_vec();
    levels.extend(has_gap_feature.then(|| Category::GAP_LEVEL.to_owned()));
    let mut append = |level: &str| {
        levels.push(level.to_owned());
        levels.len() as u32 - 1
    };
    let (mut new_codes, mut unseen) = (Vec::new(), Vec::new());
    for level in &found.levels[..found.levels.len() - usize::from(has_gaps)] {
        let code = fitted.binary_search(level).map(|position| position as u32);
        new_codes.push(code.unwrap_or_else(|_| {
            unseen.push(level.clone());
            append(level)
        }));
    }
    let gap_code = (has_gaps && !has_gap_feature).then(|| append(Category::GAP_LEVEL));
    new_codes.push(gap_code.unwrap_or(fitted.len() as u32));
    if !unseen.is_empty() {
        notes.push(FeatureNote::UnseenLevels { name: found.name.clone(), levels: unseen });
    }
    let codes = found.codes.iter().map(|&code| new_codes[code as usize]).collect();
    (Category { name: found.name, levels, codes }, gap_code)
}
