//! Parses each column, deciding its number format from all its cells.

mod annotated;
mod answers;
mod decimal;
mod gap_values;
mod scales;
mod scan;
mod unit;
mod vectors;

use std::mem::take;

pub use gap_values::GapValues;
pub use scales::Answers;
pub use vectors::Vectors;

use self::decimal::Marks;
use super::layout::Body;
use super::notes::{FormNote, ValueNote};
use super::number::{is_gap, trim};
use super::{Decimal, Dialect, Format};

/// The numbers of one column.
#[derive(Debug)]
pub struct Values {
    /// One for each row; NaN where the cell holds none.
    pub numbers: Vec<f64>,
    /// Whether this is a column of numbers, perhaps with gaps and a few stray words.
    pub numeric: bool,
    /// Whether the numbers stand for words, and for which kind.
    pub answers: Option<Answers>,
    /// The rows of a numeric column that hold a word.
    pub strays: Vec<usize>,
    /// The cells without a number; in a text column, the empty cells.
    pub missing: usize,
    /// If each cell holds a list of numbers: those, or why they cannot be features.
    pub lists: Option<Result<Vectors, &'static str>>,
}

impl Values {
    pub fn present(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().copied().filter(|number| !number.is_nan())
    }

    pub fn vectors(&self) -> Option<&Vectors> {
        self.lists.as_ref()?.as_ref().ok()
    }

    /// The numbers of one row after another, [`width`](Self::width) for each.
    pub fn coordinates(&self) -> &[f64] {
        self.vectors().map_or(&self.numbers, |vectors| &vectors.numbers)
    }

    /// The number of coordinates that it gives, unless it is one-hot.
    pub fn width(&self) -> usize {
        self.vectors().map_or(1, |vectors| vectors.width)
    }

    /// Whether the file itself has numbers here.
    pub fn is_in_digits(&self) -> bool {
        self.numeric && self.answers.is_none()
    }

    /// Completes `numbers` from the cells of the rows where they are NaN.
    fn new<'a>(
        mut numbers: Vec<f64>,
        cell: impl Fn(usize) -> &'a str,
        format: Format,
        parse: impl Fn(&str) -> Option<f64>,
    ) -> Self {
        let (mut strays, mut words) = (Vec::new(), Vec::new());
        let (mut present, mut empty) = (numbers.len(), 0);
        for (row, number) in numbers.iter_mut().enumerate().filter(|(_, number)| number.is_nan()) {
            let cell = cell(row);
            if let Some(parsed) = parse(cell) {
                *number = parsed;
                continue;
            }
            present -= 1;
            if !is_gap(cell) {
                strays.push(row);
                if words.len() <= 2 && !words.contains(&trim(cell)) {
                    words.push(trim(cell));
                }
            } else if format.is_empty_text(cell) {
                empty += 1;
            }
        }
        // Many words are still strays if they are the same one or two, such as "n.d." and "trace".
        if present > strays.len() && (4 * strays.len() <= present || words.len() <= 2) {
            let missing = numbers.len() - present;
            return Self { numbers, numeric: true, answers: None, strays, missing, lists: None };
        }
        // Nothing but gaps, such as NA in every row, is an empty column rather than text.
        let missing = if present + strays.len() == 0 { numbers.len() } else { empty };
        Self { numbers, numeric: false, answers: None, strays: Vec::new(), missing, lists: None }
    }

    fn set_lists(&mut self, mut lists: Result<Vectors, &'static str>) {
        if let Ok(vectors) = &mut lists {
            let has_gap = |row: &usize| vectors.row(*row).iter().any(|number| number.is_nan());
            self.missing = (0..self.numbers.len()).filter(has_gap).count();
            self.strays = take(&mut vectors.strays);
        }
        self.lists = Some(lists);
    }
}

/// With `own_fractions`, some cells are a workbook's own numbers, which always have a point.
pub fn parse(
    body: &Body,
    gaps: &GapValues,
    chosen: Option<Decimal>,
    own_fractions: bool,
    dialect: &mut Dialect,
    notes: &mut Vec<FormNote>,
) -> Vec<Values> {
    let mut scans = scan::columns(body, gaps);
    let units: Vec<&str> = scans.iter().map(|scan| scan.unit).collect();
    let evidence = scans.iter_mut().map(|scan| take(&mut scan.evidence)).collect();
    let marks = Marks::new(evidence, chosen, own_fractions, dialect.separator);
    let (mut values, mut annotations, mut width) = (Vec::new(), Vec::new(), scans.len());
    for (column, mut scan) in scans.into_iter().enumerate() {
        if !marks.confirms_plain(column) {
            scan.numbers.fill(f64::NAN);
        }
        let cell = |row| gaps.blank(unit::strip(gaps.blank(body.cell(row, column)), scan.unit));
        let parse = |cell: &str| marks.parse(cell, column);
        let mut read = Values::new(scan.numbers, cell, dialect.format, parse);
        if !read.numeric || !read.strays.is_empty() {
            let reading = annotated::read(&read, scan.unit, cell, |text| parse(gaps.blank(text)));
            if let Some(annotated::Reading { numbers, examples }) = reading {
                let better = Values::new(numbers, cell, dialect.format, parse);
                if better.numeric {
                    read = better;
                    annotations.extend(examples.into_iter().map(|(row, kind)| (column, row, kind)));
                }
            }
        }
        if !read.numeric
            && let Some(lists) = Vectors::read(body.rows(), cell, width - 1)
        {
            read.set_lists(lists);
            width += read.width() - 1;
        }
        values.push(read);
    }

    let numeric: Vec<usize> = (0..values.len()).filter(|&column| values[column].numeric).collect();
    dialect.decimal = marks.usual(&numeric);
    marks.write_notes(&numeric, &body.names, notes);
    let mut note = |note| notes.push(FormNote::Value(note));
    let with_units: Vec<usize> = numeric.into_iter().filter(|&c| !units[c].is_empty()).collect();
    if let Some(&first) = with_units.first() {
        let names = with_units.iter().map(|&column| body.names[column].clone()).collect();
        note(ValueNote::Units { names, example: units[first].trim().into() });
    }
    annotated::notes(body, &values, annotations).into_iter().for_each(&mut note);
    let unused = gaps.unused(body);
    if !unused.is_empty() {
        note(ValueNote::UnusedGapValues { values: unused });
    }
    answers::read(body, gaps, &mut values);
    values
}
