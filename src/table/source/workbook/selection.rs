//! Chooses which sheet of a workbook to read.

use super::Workbook;
use super::visible::{self, VisibleTable};
use crate::table::cell::number::parse_with_either_mark;
use crate::table::grid::Grid;
use crate::table::{Error, ReadOptions, limits};

/// The most sheets that are read and compared, which bounds the time that the choice takes.
const MAX_SHEETS_COMPARED: usize = 32;
/// The fewest numbers in a column of measurements. Fewer could be the details on a cover sheet.
const MIN_MEASUREMENTS: usize = 5;
/// A later sheet is preferred only if its score is more than this many times the best so far.
const REQUIRED_SCORE_RATIO: usize = 4;
/// A sheet with this score is too large to be a summary or a list of ids, so the search ends.
const DECISIVE_SCORE: usize = 1_000_000;
/// About how many evenly spaced rows are examined to score a sheet.
const SAMPLE_ROWS: usize = 1000;

/// The index of the sheet with this name in any letter case, or else at this one-based position.
pub fn by_name(requested: &str, names: &[String]) -> Result<usize, Error> {
    let lower = requested.to_lowercase();
    let position =
        || requested.parse::<usize>().ok()?.checked_sub(1).filter(|&tab| tab < names.len());
    (names.iter().position(|name| name.to_lowercase() == lower).or_else(position))
        .ok_or_else(|| Error::UnknownSheet { name: requested.into(), sheets: names.to_vec() })
}

/// Reads the first visible sheet, unless a later one has far more data. Cover sheets, summaries and
/// lists of ids often come before the data.
pub fn by_contents(
    book: &mut dyn Workbook,
    options: &ReadOptions,
) -> Result<(usize, VisibleTable), Error> {
    let visible_tabs = (0..book.tabs().len()).filter(|&tab| !book.tabs()[tab].is_hidden);
    let tabs: Vec<usize> = visible_tabs.take(MAX_SHEETS_COMPARED).collect();
    let (mut best, mut best_score, mut cells) = (None, 0, 0);
    let mut formulas_error = None;
    for tab in tabs {
        let table = match visible::read(book, tab, options) {
            // An error in a later sheet does not matter once a usable table has been found.
            Err(_) if best.as_ref().is_some_and(has_measurements) => break,
            Err(error) if error == visible::ONLY_FORMULAS => {
                formulas_error = Some(error);
                continue;
            }
            table => table?,
        };
        let score = score_sheet(&table.grid);
        cells += table.cells_read;
        if best.is_none() || score > REQUIRED_SCORE_RATIO * best_score {
            (best, best_score) = (Some((tab, table)), score);
        }
        if best_score >= DECISIVE_SCORE || cells >= limits::CELLS / 4 {
            break;
        }
    }
    let best = best.filter(|best| formulas_error.is_none() || has_measurements(best));
    best.ok_or(formulas_error.unwrap_or(Error::Empty))
}

/// Whether a sheet has at least two columns of measurements.
fn has_measurements((_, table): &(usize, VisibleTable)) -> bool {
    measurement_counts(&table.grid).len() > 1
}

/// Scores how much data a sheet holds. Every non-blank cell counts 1, and a measurement counts 40
/// more. The longest column of measurements counts only a quarter of that, because a single numeric
/// column is usually a code or a year.
fn score_sheet(grid: &Grid) -> usize {
    let columns = measurement_counts(grid);
    let (all, longest) = (columns.iter().sum::<usize>(), columns.iter().max().unwrap_or(&0));
    let cells: usize = grid.records().map(|record| record.non_blank_cells().count()).sum();
    cells + (40 * all - 30 * longest) * stride(grid)
}

fn stride(grid: &Grid) -> usize {
    grid.len().div_ceil(SAMPLE_ROWS).max(1)
}

/// The number of sampled values in each column of measurements. A numeric column counts as
/// measurements unless it is a strictly increasing sequence of integers, such as row numbers.
fn measurement_counts(grid: &Grid) -> Vec<usize> {
    #[derive(Clone, Default)]
    struct ColumnStats {
        numbers: usize,
        last: Option<f64>,
        is_measurement: bool,
    }
    let mut column_stats = Vec::new();
    for record in grid.records().step_by(stride(grid)) {
        column_stats.resize(column_stats.len().max(record.len()), ColumnStats::default());
        for (stats, number) in
            column_stats.iter_mut().zip(record.cells().map(parse_with_either_mark))
        {
            let Some(number) = number else { continue };
            stats.numbers += 1;
            stats.is_measurement |= number.fract() != 0.0 || stats.last >= Some(number);
            stats.last = Some(number);
        }
    }
    column_stats.retain(|stats| stats.is_measurement && stats.numbers >= MIN_MEASUREMENTS);
    column_stats.into_iter().map(|stats| stats.numbers).collect()
}
