//! Converts the cells of each column to numbers, choosing the number format from the whole column.
//!
//! Ordinary numbers are read first. A column that still contains text is then tried as annotated
//! numbers (`<0.5`), as lists of numbers (`[1, 2, 3]`) and as survey answers (`Agree`).

mod annotated;
mod answers;
mod content;
mod decimal;
mod gap_values;
mod scales;
mod scan;
mod unit;
mod vectors;

use std::mem::take;
use std::sync::Arc;

pub use answers::rank_answers;
#[cfg(feature = "table")]
pub use answers::{is_no_answer, normalise};
pub use content::{Content, Derived};
pub use gap_values::GapValues;
pub use scales::Answers;
pub use vectors::Vectors;

use self::decimal::DecimalMarks;
use super::cell::number::{is_gap, trim};
use super::layout::Body;
use super::notes::{FormNote, ValueNote};
use super::{Decimal, Dialect, Format};
use crate::dataset::Ranks;

/// The parsed values of one column.
#[derive(Debug, Default)]
pub struct Values {
    /// The number in each row, or NaN if the cell has no number.
    pub numbers: Vec<f64>,
    /// Whether the column is numeric. A numeric column may have gaps and a minority of text cells.
    pub numeric: bool,
    /// The kind of survey answers that the numbers encode, if the cells are words such as Yes and
    /// No.
    pub answers: Option<Answers>,
    /// The scale on which the answers were ranked.
    pub scale: Option<Arc<Ranks>>,
    /// The rows whose text could not be read, in a column of numbers, answers or lists. They count
    /// as gaps.
    pub unreadable_rows: Vec<usize>,
    /// The count of cells that lack a number or, in a text column, the count of empty cells.
    pub missing: usize,
    /// For a column of lists of numbers: the parsed lists, or the reason why they cannot be
    /// features.
    pub lists: Option<Result<Vectors, &'static str>>,
    /// What else the cells can be read as, such as dates or words.
    pub content: Option<Content>,
    /// The features that were computed from the cells, if the column is used for them.
    pub derived: Option<Derived>,
}

impl Values {
    /// The column's numbers, without the gaps.
    pub fn present(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().copied().filter(|number| !number.is_nan())
    }

    /// The parsed lists, if the column holds lists of numbers that can be features.
    pub fn vectors(&self) -> Option<&Vectors> {
        self.lists.as_ref()?.as_ref().ok()
    }

    /// The column's feature values in row-major order, [`width`](Self::width) for each row.
    pub fn coordinates(&self) -> &[f64] {
        match &self.derived {
            Some(derived) => &derived.numbers,
            None => self.vectors().map_or(&self.numbers, |vectors| &vectors.numbers),
        }
    }

    /// The number of features that the column gives, unless it is one-hot encoded.
    pub fn width(&self) -> usize {
        match &self.derived {
            Some(derived) => derived.reading.width(),
            None => self.vectors().map_or(1, |vectors| vectors.width),
        }
    }

    /// Makes this a text column with the given `content`, whatever it was read as before.
    #[cfg(feature = "table")]
    pub fn read_as_text(&mut self, content: Content) {
        let missing = self.missing.saturating_sub(self.unreadable_rows.len());
        let numbers = vec![f64::NAN; self.numbers.len()];
        *self = Self { numbers, missing, content: Some(content), ..Self::default() };
    }

    /// Whether the column is numeric and the file has it as numbers, not as answers in words.
    pub fn is_written_as_numbers(&self) -> bool {
        self.numeric && self.answers.is_none()
    }

    /// Parses the cell of each row in which `numbers` is still NaN, and decides whether the column
    /// is numeric.
    fn new<'a>(
        mut numbers: Vec<f64>,
        cell: impl Fn(usize) -> &'a str,
        format: Format,
        parse: impl Fn(&str) -> Option<f64>,
    ) -> Self {
        let (mut unreadable_rows, mut distinct_texts) = (Vec::new(), Vec::new());
        let (mut present, mut empty) = (numbers.len(), 0);
        for (row, number) in numbers.iter_mut().enumerate().filter(|(_, number)| number.is_nan()) {
            let cell = cell(row);
            if let Some(parsed) = parse(cell) {
                *number = parsed;
                continue;
            }
            present -= 1;
            if !is_gap(cell) {
                unreadable_rows.push(row);
                if distinct_texts.len() <= 2 && !distinct_texts.contains(&trim(cell)) {
                    distinct_texts.push(trim(cell));
                }
            } else if format.is_empty_text(cell) {
                empty += 1;
            }
        }
        // A numeric column has at least four numbers for each text cell. A simple majority of
        // numbers is enough if there are only one or two distinct texts, such as "n.d." and
        // "trace".
        if present > unreadable_rows.len()
            && (4 * unreadable_rows.len() <= present || distinct_texts.len() <= 2)
        {
            let missing = numbers.len() - present;
            return Self { numbers, numeric: true, unreadable_rows, missing, ..Self::default() };
        }
        // A column with only gaps, such as NA in every row, is an empty column and not a text
        // column.
        let missing = if present + unreadable_rows.len() == 0 { numbers.len() } else { empty };
        Self { numbers, missing, ..Self::default() }
    }

    /// Marks the column as holding lists. A row counts as missing if any entry of its list is a
    /// gap.
    fn set_lists(&mut self, mut lists: Result<Vectors, &'static str>) {
        if let Ok(vectors) = &mut lists {
            let has_gap = |row: &usize| vectors.row(*row).iter().any(|number| number.is_nan());
            self.missing = (0..self.numbers.len()).filter(has_gap).count();
            self.unreadable_rows = take(&mut vectors.unreadable_rows);
        }
        self.lists = Some(lists);
    }
}

/// Parses every column of `body`, and records the table's decimal mark in `dialect`.
///
/// `chosen_decimal` is the decimal mark that the caller set, if any. `has_native_numbers` says that
/// some cells were stored as numbers, as in a workbook. The text of such cells always has a decimal
/// point, whatever mark the other cells use.
pub fn parse(
    body: &Body,
    gaps: &GapValues,
    chosen_decimal: Option<Decimal>,
    has_native_numbers: bool,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Vec<Values> {
    let mut scans = scan::columns(body, gaps);
    let units: Vec<&str> = scans.iter().map(|scan| scan.unit).collect();
    let evidence = scans.iter_mut().map(|scan| take(&mut scan.evidence)).collect();
    let marks = DecimalMarks::new(evidence, chosen_decimal, has_native_numbers, dialect.separator);
    let (mut values, mut annotations, mut feature_count) = (Vec::new(), Vec::new(), scans.len());
    for (column, mut scan) in scans.into_iter().enumerate() {
        if !marks.are_plain_numbers_valid(column) {
            scan.numbers.fill(f64::NAN);
        }
        let cell = |row| {
            gaps.blank_if_gap(unit::strip(gaps.blank_if_gap(body.cell(row, column)), scan.unit))
        };
        let parse = |cell: &str| marks.parse(cell, column);
        let mut parsed_column = Values::new(scan.numbers, cell, dialect.format, parse);
        if !parsed_column.numeric || !parsed_column.unreadable_rows.is_empty() {
            let annotated_numbers = annotated::read(&parsed_column, scan.unit, cell, |text| {
                parse(gaps.blank_if_gap(text))
            });
            if let Some(annotated::AnnotatedNumbers { numbers, examples }) = annotated_numbers {
                let with_annotations = Values::new(numbers, cell, dialect.format, parse);
                if with_annotations.numeric {
                    parsed_column = with_annotations;
                    annotations.extend(examples.into_iter().map(|(row, kind)| (column, row, kind)));
                }
            }
        }
        if !parsed_column.numeric
            && let Some(lists) = Vectors::read(body.rows(), cell, feature_count - 1)
        {
            parsed_column.set_lists(lists);
            feature_count += parsed_column.width() - 1;
        }
        values.push(parsed_column);
    }

    let numeric: Vec<usize> = (0..values.len()).filter(|&column| values[column].numeric).collect();
    dialect.decimal = marks.table_mark(&numeric);
    marks.write_notes(&numeric, &body.names, notes);
    let mut note = |note| notes.push(FormNote::Value(note));
    let with_units: Vec<usize> =
        numeric.into_iter().filter(|&column| !units[column].is_empty()).collect();
    if let Some(&first) = with_units.first() {
        let names = with_units.iter().map(|&column| body.names[column].clone()).collect();
        note(ValueNote::UnitsRemoved { names, example: units[first].trim().into() });
    }
    annotated::notes(body, &values, annotations).into_iter().for_each(&mut note);
    let unused = gaps.unused(body);
    if !unused.is_empty() {
        note(ValueNote::UnusedGapValues { values: unused });
    }
    answers::read(body, gaps, &mut values);
    values
}
