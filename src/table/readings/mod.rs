//! Computes features from columns that hold neither plain numbers nor categories: dates, durations,
//! values that wrap round, multiple-choice answers, free text, and series.
//!
//! [`recognise`] runs before the roles are assigned, and marks what each column holds.
//! `Table::derive_features` runs afterwards, and fits a [`Reading`] to each such column that became
//! a feature. `Table::read_as` applies a reading, to the fitted table or to another.

mod angles;
mod choices;
mod dates;
mod derive;
mod durations;
mod orders;
mod recognise;
mod series;
mod stop_words;
mod words;

pub use choices::option_categories;
pub use recognise::{recognise, with_implied_roles};
pub use series::normalise_series;

use super::Table;
use super::cell::number::is_gap;
use super::notes::ReadingNote;
use crate::dataset::{AngleFormat, Cycle, Reading, TimeFormat};

impl Table {
    /// A column's features for one row after another, with NaN for a gap. A series is not yet
    /// normalised, since that takes all of its columns.
    pub(super) fn read_as(&self, column: usize, reading: &Reading) -> Vec<f64> {
        let rows = 0..self.rows();
        let cell = |row| self.cell_value(row, column);
        match *reading {
            Reading::Times(format) => {
                rows.map(|row| self.seconds(row, column, format).unwrap_or(f64::NAN)).collect()
            }
            Reading::Angles { format, period } => {
                let value = |row| match format {
                    AngleFormat::Numbers => self.written_number(row, column),
                    AngleFormat::Clock => dates::hour_of_day(cell(row)),
                    AngleFormat::Compass => angles::compass_bearing(cell(row)),
                };
                let point = |value| Cycle { period }.point(value);
                rows.flat_map(|row| value(row).map_or([f64::NAN; 2], point)).collect()
            }
            Reading::Choices { separator, ref options } => {
                choices::encode(rows.map(cell), separator, options)
            }
            Reading::Words { ref words, ref weights } => {
                words::encode(rows.map(cell), words, weights)
            }
            Reading::Series { width, .. } => self.read_numbers(column, width).into_owned(),
        }
    }

    /// A note on the options and the texts for which a `reading` that was fitted to another table
    /// has no feature. `numbers` is what it gave for the column.
    pub(super) fn note_on_new_cells(
        &self,
        column: usize,
        reading: &Reading,
        numbers: &[f64],
    ) -> Option<ReadingNote> {
        let name = self.columns()[column].name.clone();
        let cell = |row| self.cell_value(row, column);
        if let Reading::Words { words, .. } = reading {
            let is_unknown =
                |&row: &usize| numbers[row * words.len()].is_nan() && !is_gap(cell(row));
            let lines =
                Vec::from_iter((0..self.rows()).filter(is_unknown).map(|row| self.line(row)));
            let place = self.body.position_noun;
            return (!lines.is_empty()).then_some(ReadingNote::NoSharedWords {
                name,
                place,
                lines,
            });
        }
        let options = choices::unseen_options((0..self.rows()).map(cell), reading);
        (!options.is_empty()).then_some(ReadingNote::UnseenOptions { name, options })
    }

    /// A cell as a duration, or as the time since the start of 1970.
    fn seconds(&self, row: usize, column: usize, format: TimeFormat) -> Option<f64> {
        let cell = self.cell_value(row, column);
        // A table that is encoded later may have the dates of a numeric column as text.
        let as_text = || dates::seconds(cell, None);
        match format {
            TimeFormat::Dates { is_month_first } => dates::seconds(cell, Some(is_month_first)),
            TimeFormat::CompactDates => {
                self.written_number(row, column).map_or_else(as_text, dates::compact)
            }
            TimeFormat::SpreadsheetDays => self
                .written_number(row, column)
                .map_or_else(as_text, |days| Some(dates::spreadsheet_day(days))),
            TimeFormat::UnixTime { ticks_per_second } => self
                .written_number(row, column)
                .map_or_else(as_text, |ticks| Some(ticks / ticks_per_second)),
            TimeFormat::Durations { starts_with_hours } => {
                durations::seconds(cell, starts_with_hours)
            }
        }
    }
}
