//! Decides whether each column uses a decimal point or a decimal comma. The column's own cells
//! decide if they can, then the other columns, and finally the file's separator.

use crate::table::cell::number::{self, is_gap, trim};
use crate::table::cell::plain::PlainNumber;
use crate::table::notes::{FormNote, ValueNote};
use crate::table::{Decimal, Separator};

/// The evidence that the cells of one column give about its decimal mark.
#[derive(Default)]
pub struct Evidence<'a> {
    /// The count of cells that are numbers only with a decimal point, such as `1.5` or `1,234,567`.
    point: usize,
    /// The count of cells that are numbers only with a decimal comma, such as `1,5` or `1.234.567`.
    comma: usize,
    /// The count of cells whose value depends on the decimal mark, such as `1,234`.
    ambiguous: usize,
    /// The first ambiguous cell, or the empty string.
    example: &'a str,
    /// Whether a cell with several marks, such as `1,234.5`, shows that thousands separators are
    /// used.
    has_thousands_separators: bool,
    /// Whether any cell with a value has neither a point nor a comma.
    has_unmarked_value: bool,
    /// Whether any [`PlainNumber`] in the column has a point.
    has_plain_point: bool,
    /// Whether any [`PlainNumber`] in the column has a comma.
    has_plain_comma: bool,
}

impl<'a> Evidence<'a> {
    #[inline(always)]
    pub fn add_plain(&mut self, cell: &'a str, plain: PlainNumber) {
        let (seen, count) = match plain.mark {
            Some(Decimal::Point) => (&mut self.has_plain_point, &mut self.point),
            Some(Decimal::Comma) => (&mut self.has_plain_comma, &mut self.comma),
            None => return self.has_unmarked_value = true,
        };
        *seen = true;
        if plain.is_ambiguous { self.add_ambiguous(cell) } else { *count += 1 }
    }

    /// Counts a cell that is not a [`PlainNumber`], by parsing it with each decimal mark.
    pub fn add(&mut self, cell: &'a str) {
        let marks = cell.bytes().filter(|byte| matches!(byte, b'.' | b',')).count();
        if marks == 0 && cell.is_ascii() {
            self.has_unmarked_value = self.has_unmarked_value || !is_gap(cell);
            return;
        }
        match (number::parse(cell, Decimal::Point), number::parse(cell, Decimal::Comma)) {
            (Some(_), None) => self.point += 1,
            (None, Some(_)) => self.comma += 1,
            (Some(point), Some(comma)) if point != comma => self.add_ambiguous(trim(cell)),
            _ => return,
        }
        self.has_thousands_separators |= marks > 1;
    }

    fn add_ambiguous(&mut self, cell: &'a str) {
        self.ambiguous += 1;
        if self.example.is_empty() {
            self.example = cell;
        }
    }

    /// The mark that most of the unambiguous cells use, if there are any.
    fn likely_mark(&self) -> Option<Decimal> {
        majority(self.point, self.comma)
    }
}

/// The mark with more votes, or `None` if there are no votes. The point wins a tie.
fn majority(point: usize, comma: usize) -> Option<Decimal> {
    (point + comma > 0).then_some(if comma > point { Decimal::Comma } else { Decimal::Point })
}

/// The decimal marks of all the columns of a table.
pub struct DecimalMarks<'a> {
    /// The mark that the caller set, which overrides all evidence.
    chosen: Option<Decimal>,
    /// Whether some cells were stored as numbers, so that their text always has a decimal point.
    has_native_numbers: bool,
    separator: Option<Separator>,
    /// The evidence from each column.
    evidence: Vec<Evidence<'a>>,
    /// The mark used by most of the columns that have unambiguous cells.
    majority: Option<Decimal>,
}

impl<'a> DecimalMarks<'a> {
    pub fn new(
        evidence: Vec<Evidence<'a>>,
        chosen: Option<Decimal>,
        has_native_numbers: bool,
        separator: Option<Separator>,
    ) -> Self {
        let votes =
            |mark| evidence.iter().filter(|column| column.likely_mark() == Some(mark)).count();
        let majority = majority(votes(Decimal::Point), votes(Decimal::Comma));
        Self { chosen, has_native_numbers, separator, evidence, majority }
    }

    /// Parses a cell with its column's decimal mark. If that fails and the caller set no mark, the
    /// other mark is tried.
    pub fn parse(&self, cell: &str, column: usize) -> Option<f64> {
        if let Some(decimal) = self.chosen {
            return number::parse(cell, decimal);
        }
        let may_be_native = self.has_native_numbers && !cell.contains(',');
        let order = match self.column_mark(column) {
            Decimal::Comma if !may_be_native => [Decimal::Comma, Decimal::Point],
            _ => [Decimal::Point, Decimal::Comma],
        };
        order.into_iter().find_map(|decimal| number::parse(cell, decimal))
    }

    /// Whether the values from the first pass are valid for a column. That pass takes every point
    /// or comma for a decimal mark, so they are valid only if no plain number has the other mark.
    pub fn are_plain_numbers_valid(&self, column: usize) -> bool {
        match self.chosen.unwrap_or_else(|| self.column_mark(column)) {
            Decimal::Point => !self.evidence[column].has_plain_comma,
            Decimal::Comma => !self.evidence[column].has_plain_point,
        }
    }

    /// The one mark that is reported for the whole table. `numeric` lists the numeric columns.
    pub fn table_mark(&self, numeric: &[usize]) -> Decimal {
        let comma_if_used = || {
            numeric
                .iter()
                .map(|&column| self.column_mark(column))
                .find(|&mark| mark == Decimal::Comma)
        };
        self.chosen.or(self.majority).or_else(comma_if_used).unwrap_or(Decimal::Point)
    }

    /// The guessed decimal mark of a column.
    fn column_mark(&self, column: usize) -> Decimal {
        let evidence = &self.evidence[column];
        evidence.likely_mark().or(self.majority).unwrap_or_else(|| {
            // The table has no unambiguous cell. Semicolons usually go with decimal commas.
            let comma_is_decimal = match self.separator {
                Some(Separator::Semicolon) => true,
                Some(Separator::Comma) => false,
                // A decimal comma would be in every cell, a thousands separator only in large
                // values.
                _ => !evidence.has_unmarked_value,
            };
            if comma_is_decimal && evidence.example.contains(',') {
                Decimal::Comma
            } else {
                Decimal::Point
            }
        })
    }

    /// Whether there is enough evidence to read a column's ambiguous cells without warning the
    /// user.
    fn is_well_supported(&self, column: usize) -> bool {
        let evidence = &self.evidence[column];
        let has_comma = evidence.example.contains(',');
        let has_semicolons = self.separator == Some(Separator::Semicolon);
        let is_shown_by_own_cells = evidence.has_thousands_separators
            || evidence.point + evidence.comma >= evidence.ambiguous;
        is_shown_by_own_cells
            || match (self.column_mark(column), has_comma) {
                (Decimal::Point, false) => self.majority.is_some() || !has_semicolons,
                (Decimal::Point, true) => self.majority == Some(Decimal::Point) && !has_semicolons,
                (Decimal::Comma, true) => self.majority.is_some(),
                (Decimal::Comma, false) => false,
            }
    }

    /// Warns of columns that mix both marks, that use a different mark from most columns, or whose
    /// mark is only a guess. There are no warnings if the caller set the mark.
    pub fn write_notes(&self, numeric: &[usize], names: &[String], notes: &mut Vec<FormNote>) {
        let guessed = || numeric.iter().copied().filter(|_| self.chosen.is_none());
        let is_mixed =
            |&column: &usize| self.evidence[column].point.min(self.evidence[column].comma) > 0;
        let name = |column: usize| names[column].clone();
        let mixed: Vec<String> = guessed().filter(is_mixed).map(name).collect();
        if !mixed.is_empty() {
            notes.push(FormNote::Value(ValueNote::MixedDecimalMarks { names: mixed }));
        }
        let differs_from_majority = |&column: &usize| {
            self.evidence[column].likely_mark().is_some_and(|mark| Some(mark) != self.majority)
        };
        let differing: Vec<String> = guessed()
            .filter(|column| differs_from_majority(column) && !is_mixed(column))
            .map(name)
            .collect();
        if !differing.is_empty() {
            let mark = if self.majority == Some(Decimal::Point) { "comma" } else { "point" };
            notes.push(FormNote::Value(ValueNote::DifferentDecimalMark { names: differing, mark }));
        }
        let ambiguous = || guessed().filter(|&column| !self.is_well_supported(column));
        if let Some(first) = ambiguous().next() {
            let example = self.evidence[first].example;
            notes.push(FormNote::Value(ValueNote::AmbiguousDecimalMark {
                names: ambiguous().map(name).collect(),
                example: example.into(),
                taken_for: self.parse(example, first).unwrap_or(f64::NAN),
            }));
        }
    }
}
