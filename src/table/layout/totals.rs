//! Finds summary rows, such as totals and means, at the end of a table. If they were clustered,
//! totals would be extreme outliers.

use super::shape::RowShape;
use crate::table::cell::number::{is_text_cell, parse_with_either_mark, trim};
use crate::table::grid::{Grid, Record};

/// The labels of a summary row in several languages, in lower case.
const SUMMARY_LABELS: [&str; 16] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "mean",
    "average",
    "median",
    "summe",
    "gesamt",
    "totale",
    "totaal",
    "somme",
    "итого",
    "всего",
    "合计",
    "合計",
];
/// The most summary rows at the end of a table: enough for a sum, a mean and a median.
const MAX_SUMMARY_ROWS: usize = 3;
/// The fewest non-zero numbers that an unlabelled total must be the sum of. With fewer, a data row
/// could equal the sum by chance.
const MIN_SUMMED_VALUES: usize = 10;

/// The position in `rows` of the first summary row, or `rows.len()` if there is none.
pub fn first_summary_row(grid: &Grid, shape: &RowShape, rows: &[usize]) -> usize {
    let is_total = |&position: &usize| {
        let record = grid.record(rows[position]);
        let above = rows[..position].iter().map(|&index| grid.record(index));
        shape.number_count(record) > 0
            && (has_summary_label(record, above.clone()) || has_column_sums(record, above, shape))
    };
    (2..rows.len()).rev().take(MAX_SUMMARY_ROWS).take_while(is_total).last().unwrap_or(rows.len())
}

/// Whether the first text in a record is a label such as "Total". The label must not occur higher
/// up in its column, because a repeated "average" is a category.
fn has_summary_label<'a>(record: Record, mut above: impl Iterator<Item = Record<'a>>) -> bool {
    record.cells().enumerate().find(|(_, cell)| is_text_cell(cell)).is_some_and(|(column, word)| {
        SUMMARY_LABELS.contains(&trim(word).trim_end_matches(':').to_lowercase().as_str())
            && above.all(|row| row.cell(column) != word)
    })
}

/// Whether a record has several numbers, each of which is the sum of the numbers above it. A
/// relative error of 0.01% is allowed for rounding.
fn has_column_sums<'a>(
    record: Record,
    above: impl Iterator<Item = Record<'a>> + Clone,
    shape: &RowShape,
) -> bool {
    let number = |&column: &usize| Some((column, parse_with_either_mark(record.cell(column))?));
    let is_sum = |(column, total): (usize, f64)| {
        let terms = above.clone().filter_map(|row| parse_with_either_mark(row.cell(column)));
        let (count, sum) = terms
            .fold((0, 0.0), |(count, sum), term| (count + usize::from(term != 0.0), sum + term));
        count >= MIN_SUMMED_VALUES && total != 0.0 && (sum - total).abs() <= 1e-4 * total.abs()
    };
    let totals = || shape.numeric_columns.iter().filter_map(number);
    totals().count() > 1 && totals().all(is_sum)
}
