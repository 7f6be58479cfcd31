//! Tells a header of numbers (years, wavelengths, or 0, 1, 2, …) from a first row of data.

use super::shape::Shape;

use crate::table::grid::{Grid, Record};
use crate::table::number::{is_word, parse_either, trim};

/// How many rows the candidate is compared with.
const ROWS_COMPARED: usize = 50;
/// From this length on, a row is hardly ever in order by chance.
const LONG: usize = 8;

/// Such a header is in order, and unlike the rows below it.
pub fn is_header_of_numbers(grid: &Grid, shape: &Shape, index: usize) -> bool {
    let record = grid.record(index);
    let below: Vec<Record> = grid.records().skip(index + 1).take(ROWS_COMPARED).collect();
    let (columns, values): (Vec<usize>, Vec<f64>) =
        shape.numeric.iter().filter_map(|&column| Some((column, number(record, column)?))).unzip();
    if values.len() < 2 || below.len() < 2 || !is_ordered(&values) {
        return false;
    }
    let step = values[1] - values[0];
    let even = values.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < 1e-6 * step.abs());
    let counting =
        even && step == 1.0 && (values[0] == 0.0 || (values[0] == 1.0 && values.len() > 2));
    let years = values.iter().all(|year| year.fract() == 0.0 && (1700.0..=2200.0).contains(year));

    let in_order = |row: &&Record| {
        is_ordered(&columns.iter().filter_map(|&column| number(**row, column)).collect::<Vec<_>>())
    };
    let is_singular =
        values.len() >= LONG && 10 * below.iter().filter(in_order).count() < below.len();
    // The corner above the row names is empty or a word, or the header is one cell short.
    let has_corner = record.len() + 1 == below[0].len()
        || shape.words(record) > 0
        || (trim(record.cell(0)).is_empty()
            && below.iter().all(|row| !trim(row.cell(0)).is_empty()));
    let strangers =
        columns.iter().zip(&values).filter(|&(&column, &value)| is_stranger(value, column, &below));
    let unlike = strangers.count() * 4 >= values.len() * 3;
    let has_row_names = is_word(record.cell(0)) && !shape.numeric.contains(&0);
    if years || counting {
        has_corner || unlike || is_singular
    } else if is_singular {
        has_corner || unlike
    } else {
        even && values.len() > 2 && (has_corner || (unlike && has_row_names))
    }
}

fn number(record: Record, column: usize) -> Option<f64> {
    parse_either(record.cell(column))
}

fn is_ordered(values: &[f64]) -> bool {
    values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
}

/// Whether a value lies well outside its column, or is whole in a long column of fractions.
fn is_stranger(value: f64, column: usize, below: &[Record]) -> bool {
    let others: Vec<f64> = below.iter().filter_map(|&row| number(row, column)).collect();
    let low = others.iter().copied().fold(f64::INFINITY, f64::min);
    let high = others.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let fractions = others.iter().filter(|other| other.fract() != 0.0).count();
    let is_near = |other: &f64| (other - value).abs() <= 0.1 * value.abs();
    let is_year_apart =
        value >= 1700.0 && 2 * others.iter().filter(|other| is_near(other)).count() < others.len();
    value < low - (high - low)
        || value > high + (high - low)
        || is_year_apart
        || (value.fract() == 0.0 && others.len() >= 20 && 4 * fractions >= 3 * others.len())
}
