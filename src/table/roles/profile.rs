//! The facts about a column from which its role is guessed.

use std::collections::BTreeSet;

use super::name::Name;
use crate::table::layout::Body;
use crate::table::number::{is_digits, trim};
use crate::table::values::Values;

/// Different fractions are counted only this far, since no rule looks further.
const MANY: usize = 256;

pub struct Profile<'a> {
    pub values: &'a Values,
    pub name: Name,
    /// Whether the table has a header, even if this column has no name in it.
    pub has_header: bool,
    /// The cells that hold a value.
    pub present: usize,
    pub distinct: usize,
    /// Whether it is numeric, and has no fractions.
    pub whole: bool,
    pub low: f64,
    pub high: f64,
    /// Whether it is digits of one length with leading zeros, such as 0042.
    pub zero_padded: bool,
    /// Whether it is text such as 2024-03-01 or 12:30.
    pub dates: bool,
}

impl<'a> Profile<'a> {
    pub fn new(body: &Body, column: usize, values: &'a Values) -> Self {
        let cells = || body.column(column).map(trim).filter(|cell| !cell.is_empty());
        let whole = values.numeric && values.present().all(|number| number.fract() == 0.0);
        let length = cells().next().map_or(0, str::len);
        Self {
            values,
            name: Name::new(body.headings.as_ref().map_or("", |headings| &headings[column])),
            has_header: body.headings.is_some(),
            present: body.rows() - values.missing,
            distinct: if values.numeric {
                distinct_numbers(values, whole)
            } else {
                cells().collect::<BTreeSet<_>>().len()
            },
            whole,
            low: values.present().fold(f64::INFINITY, f64::min),
            high: values.present().fold(f64::NEG_INFINITY, f64::max),
            zero_padded: length > 2
                && cells().all(|cell| cell.len() == length && is_digits(cell))
                && cells().any(|cell| cell.starts_with('0')),
            dates: !values.numeric && cells().take(MANY).all(is_date),
        }
    }

    pub fn is_unique(&self) -> bool {
        self.distinct == self.present
    }

    /// Whether at most one value in ten is a repeat.
    pub fn is_nearly_unique(&self) -> bool {
        10 * self.distinct >= 9 * self.present
    }

    pub fn is_whole_within(&self, low: f64, high: f64) -> bool {
        self.whole && low <= self.low && self.high <= high
    }

    /// Whether it has a few small whole numbers, each many times.
    pub fn is_code_like(&self, most_values: usize) -> bool {
        self.is_whole_within(-1.0, 99.0)
            && self.distinct <= most_values
            && self.present >= 4 * self.distinct
    }
}

fn distinct_numbers(values: &Values, whole: bool) -> usize {
    // Adding zero turns -0 into 0.
    let bits = values.present().map(|number| (number + 0.0).to_bits());
    if whole {
        let mut sorted: Vec<u64> = bits.collect();
        sorted.sort_unstable();
        sorted.dedup();
        return sorted.len();
    }
    let mut seen = BTreeSet::new();
    bits.filter(|&bits| seen.insert(bits)).take(MANY).count()
}

/// Groups of digits, joined by the marks of dates and times.
fn is_date(cell: &str) -> bool {
    let groups =
        || cell.split(['-', '/', '.', ':', ' ', 'T', '+', 'Z']).filter(|group| !group.is_empty());
    groups().all(is_digits) && (groups().count() >= 3 || cell.contains(':'))
}
