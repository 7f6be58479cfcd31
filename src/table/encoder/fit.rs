//! Learns an encoder from the feature columns of a table.

use super::{Cells, Encoded};
use crate::dataset::{EncodedColumn, Encoder, Encoding, Ranks};
use crate::linear::order;
use crate::table::categories::{Levels, similar_pair};
use crate::table::notes::FeatureNote;
#[cfg(feature = "table")]
use crate::table::readings::option_categories;
use crate::table::values::Answers;
use crate::table::wording::{quoted, series};
use crate::table::{Error, Missing, Role, Table, limits};

/// The median of a column without gaps only serves later tables, so it is estimated from at most
/// this many rows. The estimate's rank then has a standard error of about 1% of the rows.
const MEDIAN_SAMPLE: usize = 2_500;
/// Bounds on the number of rows that are kept to fill gaps from.
const LEAST_DONORS: usize = 50;
const MOST_DONORS: usize = 1_000;
/// The budget for incomplete rows times donors times features: about a tenth of a second.
const IMPUTATION_WORK: usize = 100_000_000;
/// 2³² divided by the golden ratio. Its multiples spread evenly over the rows and, unlike a fixed
/// stride, follow no period that the rows may have.
const GOLDEN_STEP: u32 = 0x9e37_79b9;

/// What an encoder is fitted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    AnyTable,
    /// Only the table that it is fitted on. If that has no gaps, nothing is learnt for filling them.
    ThisTable,
}

/// An encoder, together with the table that it was fitted on as points.
pub struct Fitted<'a> {
    pub encoded: Encoded<'a>,
    /// For each point, the share of its values that were gaps.
    pub filled: Vec<f64>,
    /// The true class of each point, if the table has a label column.
    pub classes: Option<Vec<Option<String>>>,
    pub notes: Vec<FeatureNote>,
}

impl Encoder {
    /// Learns how to encode the columns that have the role [`Role::Feature`].
    ///
    /// Every numeric column gets a median. For a column without gaps and with more than 2,500
    /// rows, it is the median of 2,500 rows that are spread over the table.
    ///
    /// ```
    /// use varsmooth::table::{Encoder, ReadOptions, Table};
    ///
    /// let read = |text: &str| Table::read(text.as_bytes(), &ReadOptions::default());
    /// let encoder = Encoder::fit(&read("rain,sun\n1.2,4\n0.7,7.5\n0.9,5\n")?)?;
    /// let new = encoder.apply(&read("sun,rain\n6.5,NA\n")?)?;
    /// assert_eq!(new.points().unwrap().as_slice(), [0.9, 6.5]);
    /// # Ok::<(), varsmooth::table::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`Table::features`].
    pub fn fit(table: &Table) -> Result<Self, Error> {
        Ok(table.fit(Purpose::AnyTable)?.encoded.encoder)
    }
}

impl Table {
    pub(in crate::table) fn fit(&self, purpose: Purpose) -> Result<Fitted<'_>, Error> {
        if self.with_role(Role::Feature).next().is_none() {
            return Err(self.no_features_error());
        }
        let mut notes = Vec::new();
        let (rows, filled) = self.rows_to_use(&mut notes)?;
        let incomplete = filled.iter().filter(|&&share| share > 0.0).count();
        let fills_gaps = incomplete > 0 || purpose == Purpose::AnyTable;
        let na_values = self.gap_values.texts();
        let mut encoder =
            Encoder { columns: Vec::new(), scales: Vec::new(), na_values, imputer: None };
        let (mut columns, mut categories) = (Vec::new(), Vec::new());
        let mut width = 0;
        for (index, column) in self.columns().iter().enumerate() {
            let levels = column.is_category.then(|| self.levels(index, &rows));
            if column.role == Role::Feature {
                let (encoding, cells) = match levels.as_ref().filter(|_| column.one_hot) {
                    Some(levels) => {
                        self.fit_one_hot(index, levels, categories.len(), width, &mut notes)?
                    }
                    None => {
                        let numbers = self.values[index].coordinates().into();
                        let category = column.is_category.then_some(categories.len());
                        let encoding = self.fit_numbers(index, fills_gaps, &mut encoder.scales);
                        (encoding, Cells::Numbers { numbers, category })
                    }
                };
                width += encoding.width();
                let (name, is_required) = (column.name.clone(), column.is_chosen);
                encoder.columns.push(EncodedColumn { name, encoding, is_required });
                columns.push(cells);
            }
            categories.extend(levels.map(|levels| levels.category));
            #[cfg(feature = "table")]
            if let Some(derived) = &self.values[index].derived {
                let (reading, numbers) = (&derived.reading, &derived.numbers);
                categories.extend(option_categories(&column.name, reading, numbers, &rows));
            }
        }
        limits::check_shape(rows.len(), width)?;
        let classes = self.with_role(Role::Label).next().map(|column| {
            let classes = self.classes(column, rows.iter().copied());
            if let Some(classes) = similar_pair(classes.iter().flatten()) {
                let name = self.columns()[column].name.clone();
                notes.push(FeatureNote::SimilarClasses { name, classes });
            }
            classes
        });
        let mut encoded = Encoded { encoder, rows, categories, columns };
        if self.filling() == Missing::Similar && fills_gaps {
            let affordable = IMPUTATION_WORK / (incomplete.max(MOST_DONORS) * width.max(1));
            let donors = sample(encoded.rows.len(), affordable.clamp(LEAST_DONORS, MOST_DONORS));
            encoded.encoder.imputer = Some(encoded.imputer(donors));
        }
        Ok(Fitted { encoded, filled, classes, notes })
    }

    fn no_features_error(&self) -> Error {
        if self.rows() == 1 {
            return Error::OneRow;
        }
        let reasons = self
            .columns()
            .iter()
            .map(|column| format!("{} ({})", quoted(&column.name), column.reason));
        Error::NoFeatures { reasons: format!("found only {}", series(reasons)) }
    }

    /// Fits a column of numbers, vectors, answers or computed features. A new scale of answers is added to `scales`.
    fn fit_numbers(&self, column: usize, fills_gaps: bool, scales: &mut Vec<Ranks>) -> Encoding {
        let values = &self.values[column];
        let (numbers, width) = (values.coordinates(), values.width());
        let median_of = |entry: usize| {
            if self.columns()[column].missing > 0 {
                let present = numbers[entry..].iter().step_by(width).filter(|x| !x.is_nan());
                median(present.copied().collect())
            } else if fills_gaps {
                median(
                    sample(self.rows(), MEDIAN_SAMPLE)
                        .map(|row| numbers[row * width + entry])
                        .collect(),
                )
            } else {
                0.0
            }
        };
        let Some(scale) = values.scale.as_deref() else {
            let medians = (0..width).map(median_of).collect();
            return match values.derived.as_ref().filter(|_| cfg!(feature = "table")) {
                Some(derived) => Encoding::Derived { reading: derived.reading.clone(), medians },
                None => Encoding::Numbers { medians },
            };
        };
        let position = scales.iter().position(|known| known == scale).unwrap_or_else(|| {
            scales.push(scale.clone());
            scales.len() - 1
        });
        let is_yes_or_no = values.answers == Some(Answers::YesOrNo);
        Encoding::Answers { scale: position, is_yes_or_no, median: median_of(0) }
    }

    /// `position` is the category's position in the data set, and `earlier_features` counts the
    /// features of the columns before it.
    fn fit_one_hot(
        &self,
        column: usize,
        Levels { category, has_gaps }: &Levels,
        position: usize,
        earlier_features: usize,
        notes: &mut Vec<FeatureNote>,
    ) -> Result<(Encoding, Cells<'_>), Error> {
        let name = || category.name.clone();
        let seen = category.levels.len() - usize::from(*has_gaps);
        let has_gap_feature = *has_gaps && self.columns()[column].gap_is_level;
        let width = seen + usize::from(has_gap_feature);
        limits::check_shape(category.codes.len(), earlier_features + width)
            .map_err(|_| Error::TooManyCategories { column: name(), categories: width })?;
        let similar = similar_pair(category.levels.iter());
        notes.extend(similar.map(|levels| FeatureNote::SimilarLevels { name: name(), levels }));
        let encoding = Encoding::OneHot {
            levels: category.levels[..seen].to_vec(),
            is_numeric: self.values[column].is_written_as_numbers(),
            has_gap_feature,
        };
        let gap_code = (*has_gaps && !has_gap_feature).then_some(seen as u32);
        Ok((encoding, Cells::OneHot { category: position, gap_code }))
    }
}

/// Every row, or `most` of them if there are more.
fn sample(rows: usize, most: usize) -> impl Iterator<Item = usize> {
    (0..rows.min(most)).map(move |index| {
        if rows <= most {
            return index;
        }
        let fraction = (index as u32).wrapping_mul(GOLDEN_STEP);
        ((u64::from(fraction) * rows as u64) >> 32) as usize
    })
}

/// The mean of the two middle values, or 0 if there are no values.
fn median(mut numbers: Vec<f64>) -> f64 {
    let count = numbers.len();
    if count == 0 {
        return 0.0;
    }
    let upper = order::select(&mut numbers, count / 2);
    // The selection leaves the smaller half in front, so its largest is the lower middle value.
    let lower = numbers[..count.div_ceil(2)].iter().copied().max_by(f64::total_cmp);
    lower.unwrap_or(upper).midpoint(upper)
}
