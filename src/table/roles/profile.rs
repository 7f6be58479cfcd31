//! Summarises a column's name and values into the facts from which its role is guessed.

use std::collections::{HashMap, HashSet};

use super::name::ColumnName;
use crate::table::ColumnKind;
use crate::table::cell::number::{is_digits, is_number, trim};
use crate::table::grid::Declared;
use crate::table::layout::Body;
use crate::table::values::{Content, GapValues, Values};

/// The count at which counting distinct values stops in a column with fractions. No rule needs a
/// higher count, and stopping early saves time in a long column.
const MAX_DISTINCT_COUNTED: usize = 256;
/// The number of cells that must all be dates for a column to count as dates. This bounds the cost.
const DATE_SAMPLE_SIZE: usize = 256;
/// The most distinct values in a column of categories. Each value becomes a one-hot feature, and a
/// column with more is likely to hold names or free text.
const MAX_LEVELS: usize = 50;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// The facts about one column.
pub struct ColumnProfile<'a> {
    pub values: &'a Values,
    pub name: ColumnName,
    /// The role that the file declares for the column, if any.
    pub declared: Option<Declared>,
    /// Whether the table has a header, even if this column has no name in it.
    pub has_header: bool,
    /// The count of cells that hold a value.
    pub present: usize,
    /// The count of distinct values. With fractions, it is at most [`MAX_DISTINCT_COUNTED`].
    pub distinct: usize,
    /// Whether the column is numeric and all its numbers are whole.
    pub is_whole: bool,
    /// The smallest number, or infinity if there are no numbers.
    pub min: f64,
    /// The largest number, or minus infinity if there are no numbers.
    pub max: f64,
    /// Whether all cells have the same number of digits, at least three, and some start with a
    /// zero, as in 0042.
    pub is_zero_padded: bool,
    /// Whether the column holds dates or times as text, such as 2024-03-01 or 12:30.
    pub has_dates: bool,
    /// Whether the column is categorical: text with a few repeating values, or numbers that the
    /// file declares to be categories.
    pub is_categorical: bool,
}

impl<'a> ColumnProfile<'a> {
    pub fn new(body: &Body, column: usize, values: &'a Values, gaps: &GapValues) -> Self {
        let cells = || {
            body.column(column)
                .map(|cell| gaps.blank_if_gap(trim(cell)))
                .filter(|cell| !cell.is_empty())
        };
        let is_whole = values.numeric && values.present().all(is_whole_number);
        let widen = |(low, high): (f64, f64), &number: &f64| {
            (if number < low { number } else { low }, if number > high { number } else { high })
        };
        let (min, max) = values.numbers.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen);
        let length = cells().next().map_or(0, str::len);
        let mut counts = HashMap::new();
        if !values.numeric {
            cells().for_each(|cell| *counts.entry(cell).or_insert(0) += 1);
        }
        let mut profile = Self {
            values,
            name: ColumnName::new(body.headings.as_ref().map_or("", |headings| &headings[column])),
            declared: body.declared(column),
            has_header: body.headings.is_some(),
            present: if values.vectors().is_some() {
                cells().count()
            } else {
                body.rows() - values.missing
            },
            distinct: if values.numeric {
                count_distinct_numbers(values, is_whole.then_some((min, max)))
            } else {
                counts.len()
            },
            is_whole,
            min,
            max,
            is_zero_padded: length > 2
                && cells().all(|cell| cell.len() == length && is_digits(cell))
                && cells().any(|cell| cell.starts_with('0')),
            has_dates: !values.numeric && cells().take(DATE_SAMPLE_SIZE).all(is_date),
            is_categorical: false,
        };
        profile.is_categorical = if values.numeric {
            profile.declared == Some(Declared::Categories)
                && (2..=MAX_LEVELS).contains(&profile.distinct)
        } else {
            values.lists.is_none() && profile.has_categorical_text(&counts)
        };
        profile
    }

    /// Whether a text column holds categories: it has few distinct values, which occur twice on
    /// average or more, and it is not mostly free text or numbers, nor dates or ids. `counts` has
    /// the number of cells with each text.
    fn has_categorical_text(&self, counts: &HashMap<&str, usize>) -> bool {
        let is_free_text =
            |(text, count): &(&&str, &usize)| **count == 1 && text.split(' ').count() > 3;
        // A checkbox column has a single value, and its empty cells are the second category.
        let varies = self.distinct > 1 || self.values.missing > 1;
        // Count numbers with either decimal mark. If the caller set the wrong mark, the column must
        // be rejected, and not clustered as categories.
        let numbers = || counts.iter().filter(|(text, _)| is_number(text)).map(|(_, count)| count);
        varies
            && (1..=MAX_LEVELS.min(self.present / 2)).contains(&self.distinct)
            && 2 * counts.iter().filter(is_free_text).count() <= self.distinct
            && 2 * numbers().sum::<usize>() <= self.present
            && !(self.has_dates || self.name.is_id())
    }

    /// Whether the column holds numbers or usable lists of numbers.
    pub fn has_numbers(&self) -> bool {
        self.values.numeric || self.values.vectors().is_some()
    }

    /// Whether features of this kind can be computed from the cells.
    pub fn holds(&self, kind: ColumnKind) -> bool {
        self.values.content.map(Content::kind) == Some(kind)
    }

    /// Whether the column holds sentences.
    pub fn is_prose(&self) -> bool {
        self.values.content == Some(Content::PROSE) && !self.name.is_id()
    }

    /// Whether no value repeats.
    pub fn is_unique(&self) -> bool {
        self.distinct == self.present
    }

    /// Whether at most one value in ten is a repeat.
    pub fn is_nearly_unique(&self) -> bool {
        10 * self.distinct >= 9 * self.present
    }

    pub fn is_whole_within(&self, low: f64, high: f64) -> bool {
        self.is_whole && low <= self.min && self.max <= high
    }

    /// Whether the column looks like category codes: at most `max_distinct` whole numbers from -1
    /// to 99, which occur at least four times each on average.
    pub fn is_code_like(&self, max_distinct: usize) -> bool {
        self.is_whole_within(-1.0, 99.0)
            && self.distinct <= max_distinct
            && self.present >= 4 * self.distinct
    }
}

/// Whether a number is whole, without the library call that `fract` needs. An `f64` of 2⁵² or more
/// has no bits for a fraction, so adding and subtracting 2⁵² rounds to a whole number.
fn is_whole_number(number: f64) -> bool {
    const TWO_TO_THE_52: f64 = (1_u64 << 52) as f64;
    let magnitude = number.abs();
    magnitude >= TWO_TO_THE_52 || (magnitude + TWO_TO_THE_52) - TWO_TO_THE_52 == magnitude
}

/// Counts the distinct numbers in a column. `whole_range` is the smallest and the largest number,
/// if all numbers are whole.
fn count_distinct_numbers(values: &Values, whole_range: Option<(f64, f64)>) -> usize {
    if let Some((low, high)) =
        whole_range.filter(|(low, high)| high - low < values.numbers.len() as f64)
    {
        let mut seen = vec![false; (high - low) as usize + 1];
        values.present().for_each(|number| seen[(number - low) as u32 as usize] = true);
        return seen.into_iter().filter(|&seen| seen).count();
    }
    // Adding zero turns -0 into 0.
    let bits = values.present().map(|number| (number + 0.0).to_bits());
    if whole_range.is_some() {
        let mut sorted: Vec<u64> = bits.collect();
        sorted.sort_unstable();
        sorted.dedup();
        return sorted.len();
    }
    let mut seen = HashSet::with_capacity(MAX_DISTINCT_COUNTED);
    bits.filter(|&bits| seen.insert(bits)).take(MAX_DISTINCT_COUNTED).count()
}

/// Whether a cell is a date or a time: groups of digits joined by punctuation, as in `2024-03-01`
/// or `2 days 12:30:00`, or digits with a month's name, as in `1 March 2024`.
fn is_date(cell: &str) -> bool {
    let cell = cell.split_once(" days ").map_or(cell, |(_, time)| time);
    let groups =
        || cell.split(['-', '/', '.', ':', ' ', 'T', '+', 'Z']).filter(|group| !group.is_empty());
    let words = || cell.split(['-', '/', '.', ':', ' ', ',']).filter(|word| !word.is_empty());
    let is_month = |word: &str| {
        let start = word.get(..3).filter(|_| word.len() <= "september".len());
        start.is_some_and(|start| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(start)))
    };
    (groups().all(is_digits) && (groups().count() >= 3 || cell.contains(':')))
        || (words().count() >= 3
            && words().filter(|word| !is_digits(word)).map(is_month).eq([true]))
}
