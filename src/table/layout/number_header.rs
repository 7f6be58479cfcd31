//! Distinguishes a header of numbers (years, wavelengths, or 0, 1, 2, …) from a first row of data.

use std::ops::RangeInclusive;

use super::shape::RowShape;
use crate::table::cell::number::{is_text_cell, parse_with_either_mark, trim};
use crate::table::grid::{Grid, Record};

/// The number of rows below the candidate header that it is compared with. This is enough to
/// estimate the range of each column.
const ROWS_COMPARED: usize = 50;
/// The fewest numbers for which being sorted is evidence of a header. Eight random numbers are
/// sorted, up or down, about once in 20,000 rows.
const MIN_SORTED_LENGTH: usize = 8;
/// The whole numbers that are plausible as years in a header.
const YEARS: RangeInclusive<f64> = 1700.0..=2200.0;

/// Whether the record at `index` is a header of numbers. Its numbers must be strictly sorted, and
/// it must differ from the rows below it. Years and column numbers need the least further evidence.
pub fn is_header_of_numbers(grid: &Grid, shape: &RowShape, index: usize) -> bool {
    let record = grid.record(index);
    let below: Vec<Record> = grid.records().skip(index + 1).take(ROWS_COMPARED).collect();
    let (columns, values): (Vec<usize>, Vec<f64>) = shape
        .numeric_columns
        .iter()
        .filter_map(|&column| Some((column, number_at(record, column)?)))
        .unzip();
    if values.len() < 2 || below.len() < 2 || !is_strictly_sorted(&values) {
        return false;
    }
    let step = values[1] - values[0];
    let is_evenly_spaced =
        values.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < 1e-6 * step.abs());
    let are_column_numbers = is_evenly_spaced
        && step == 1.0
        && (values[0] == 0.0 || (values[0] == 1.0 && values.len() > 2));
    let are_years = values.iter().all(|year| year.fract() == 0.0 && YEARS.contains(year));

    let is_sorted_row = |row: &&Record| {
        is_strictly_sorted(
            &columns.iter().filter_map(|&column| number_at(**row, column)).collect::<Vec<_>>(),
        )
    };
    let is_unusually_sorted = values.len() >= MIN_SORTED_LENGTH
        && 10 * below.iter().filter(is_sorted_row).count() < below.len();
    // The corner is the header's cell above the row names. It suggests a header if it is missing,
    // is text in a numeric column, or is the only empty cell in its column.
    let has_corner = record.len() + 1 == below[0].len()
        || shape.text_count(record) > 0
        || (trim(record.cell(0)).is_empty()
            && below.iter().all(|row| !trim(row.cell(0)).is_empty()));
    let outliers = columns
        .iter()
        .zip(&values)
        .filter(|&(&column, &value)| is_unlike_column(value, column, &below));
    let is_unlike_rows = outliers.count() * 4 >= values.len() * 3;
    let has_row_names = is_text_cell(record.cell(0)) && !shape.numeric_columns.contains(&0);
    if are_years || are_column_numbers {
        has_corner || is_unlike_rows || is_unusually_sorted
    } else if is_unusually_sorted {
        has_corner || is_unlike_rows
    } else {
        is_evenly_spaced && values.len() > 2 && (has_corner || (is_unlike_rows && has_row_names))
    }
}

fn number_at(record: Record, column: usize) -> Option<f64> {
    parse_with_either_mark(record.cell(column))
}

/// Whether the values strictly increase or strictly decrease.
fn is_strictly_sorted(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}

/// Whether `value` is unlike the numbers below it in `column`, in any of three ways:
///
/// - it lies outside their range by more than the width of that range;
/// - it is as large as a year, and most of them differ from it by over 10%;
/// - it is whole, while they are mostly fractions and there are at least 20 of them.
fn is_unlike_column(value: f64, column: usize, below: &[Record]) -> bool {
    let others: Vec<f64> = below.iter().filter_map(|&row| number_at(row, column)).collect();
    let low = others.iter().copied().fold(f64::INFINITY, f64::min);
    let high = others.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let fractions = others.iter().filter(|other| other.fract() != 0.0).count();
    let is_near = |other: &f64| (other - value).abs() <= 0.1 * value.abs();
    let is_year_among_other_values = value >= *YEARS.start()
        && 2 * others.iter().filter(|other| is_near(other)).count() < others.len();
    value < low - (high - low)
        || value > high + (high - low)
        || is_year_among_other_values
        || (value.fract() == 0.0 && others.len() >= 20 && 4 * fractions >= 3 * others.len())
}
