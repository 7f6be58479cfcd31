//! Fits a reading to each feature column that needs one, and says what was done.

use super::{choices, dates, normalise_series, series, words};
use crate::dataset::{Reading, TimeFormat, TimeUnit};
use crate::table::cell::number::{is_gap, trim};
use crate::table::notes::{ReadingNote, RoleNote, texts};
use crate::table::values::{Answers, Content, Derived};
use crate::table::{ColumnKind, DateOrder, Decimal, Error, ReadOptions, Role, Table, limits};

/// Words and options together get at most this many values, so that the other columns have room.
const VALUES_OF_TERMS: usize = limits::CELLS / 2;
/// With at most this many feature columns, unused text may be what the table is about.
const FEW_FEATURES: usize = 2;

impl Table {
    /// Computes the features of every column that has a [`Content`] and is used, and of a series
    /// whose shapes are to be compared.
    pub(in crate::table) fn derive_features(
        mut self,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let used = Vec::from_iter((0..self.values.len()).filter_map(|column| {
            let (content, described) = (self.values[column].content?, &self.columns()[column]);
            // The options of a question describe the clusters even if they are no features.
            let describes =
                described.role == Role::Ignored && described.kind == ColumnKind::MultipleChoice;
            (describes || (described.role == Role::Feature && !described.one_hot))
                .then_some((column, content))
        }));
        let has_terms =
            |content| matches!(content, Content::Choices { .. } | Content::Words { .. });
        let with_terms = used.iter().filter(|(_, content)| has_terms(*content)).count();
        let most_terms =
            (VALUES_OF_TERMS / self.rows().max(1)).min(limits::COLUMNS / 2) / with_terms.max(1);
        let mut notes = Vec::new();
        for (column, content) in used {
            let reading = self.fit_reading(column, content, most_terms, options, &mut notes);
            if reading.width() > 0 {
                let numbers = self.read_as(column, &reading);
                self.store(column, Derived { reading, numbers }, &mut notes);
            } else if self.columns()[column].is_chosen && self.is_feature(column) {
                return Err(Error::NoTerms { column: self.columns()[column].name.clone() });
            } else {
                let described = &mut self.inspection.columns[column];
                (described.role, described.reason) =
                    (Role::Ignored, "text in which no word repeats".into());
            }
        }
        match options.shapes {
            true => self.compare_shapes(&mut notes)?,
            false => notes.extend(self.suggest_shapes()),
        }
        notes.extend(self.suggest_text());
        self.list_ordered_answers();
        self.add_notes(&self.style.notes(&notes));
        Ok(self)
    }

    fn is_feature(&self, column: usize) -> bool {
        self.columns()[column].role == Role::Feature
    }

    fn add_notes(&mut self, notes: &[crate::Note]) {
        self.inspection.warnings.extend(texts(notes));
        self.inspection.notes.extend_from_slice(notes);
    }

    fn fit_reading(
        &self,
        column: usize,
        content: Content,
        most_terms: usize,
        options: &ReadOptions,
        notes: &mut Vec<ReadingNote>,
    ) -> Reading {
        let cells = (0..self.rows()).map(|row| self.cell_value(row, column));
        match content {
            Content::Times(TimeFormat::Dates { .. }) => {
                let is_month_first = match options.date_order {
                    Some(order) => order == DateOrder::MonthFirst,
                    None => self.is_month_first(column, notes),
                };
                Reading::Times(TimeFormat::Dates { is_month_first })
            }
            Content::Times(format) => Reading::Times(format),
            Content::Angles { format, period } => Reading::Angles { format, period },
            Content::Choices { separator } => {
                let (reading, left_out) = choices::fit(cells, separator, most_terms);
                if left_out > 0 && self.is_feature(column) {
                    let name = self.columns()[column].name.clone();
                    notes.push(ReadingNote::RareOptions { name, left_out });
                }
                reading
            }
            Content::Words { .. } => words::fit(cells, most_terms),
        }
    }

    /// The order in which more cells are valid dates. If that leaves it open, the month is first
    /// only in the American style, with slashes in a table with decimal points.
    fn is_month_first(&self, column: usize, notes: &mut Vec<ReadingNote>) -> bool {
        let (mut lead_of_months, mut ambiguous) = (0_isize, None);
        for cell in (0..self.rows()).map(|row| self.cell_value(row, column)) {
            if dates::seconds(cell, None).is_none() {
                let [day_first, month_first] = [false, true].map(|o| dates::seconds(cell, Some(o)));
                lead_of_months +=
                    isize::from(month_first.is_some()) - isize::from(day_first.is_some());
                if let (None, Some(day), Some(month)) = (ambiguous, day_first, month_first) {
                    ambiguous = (day != month).then_some((cell, [day, month]));
                }
            }
        }
        let Some((cell, readings)) = ambiguous.filter(|_| lead_of_months == 0) else {
            return lead_of_months > 0;
        };
        let is_month_first =
            cell.contains('/') && self.inspection.dialect.decimal == Decimal::Point;
        notes.push(ReadingNote::AmbiguousDates {
            name: self.columns()[column].name.clone(),
            example: cell.into(),
            taken_for: TimeUnit::Date.write(readings[usize::from(is_month_first)], f64::MAX),
        });
        is_month_first
    }

    /// Keeps a column's features, and describes them in the inspection and in a note.
    fn store(&mut self, column: usize, derived: Derived, notes: &mut Vec<ReadingNote>) {
        self.inspection.columns[column].is_category = false;
        if self.is_feature(column) {
            let width = derived.reading.width();
            let is_missing = |&row: &usize| derived.numbers[row * width].is_nan();
            let missing = Vec::from_iter((0..self.rows()).filter(is_missing));
            self.note_unreadable(column, &derived.reading, &missing, notes);
            let example = (0..self.rows()).find(|row| !is_missing(row)).unwrap_or(0);
            let (reason, note) = describe(
                self.columns()[column].name.clone(),
                &derived.reading,
                (trim(self.cell(example, column)), derived.numbers[example * width]),
            );
            ReadingNote::add(notes, note);
            let described = &mut self.inspection.columns[column];
            (described.reason, described.missing) = (reason, missing.len());
        }
        self.values[column].derived = Some(derived);
    }

    /// Reports those of the `missing` rows whose cell is not empty.
    fn note_unreadable(
        &mut self,
        column: usize,
        reading: &Reading,
        missing: &[usize],
        notes: &mut Vec<ReadingNote>,
    ) {
        let has_text = |row: &&usize| !is_gap(self.cell_value(**row, column));
        let rows = Vec::from_iter(missing.iter().filter(has_text).copied());
        // The stray text in a column of numbers has its note already.
        let Some(&first) = rows.first().filter(|_| !self.values[column].numeric) else { return };
        let (name, place) = (self.columns()[column].name.clone(), self.body.position_noun);
        let lines = rows.iter().map(|&row| self.line(row)).collect();
        let holds = match reading {
            Reading::Words { .. } => {
                return notes.push(ReadingNote::NoSharedWords { name, place, lines });
            }
            Reading::Times(TimeFormat::Durations { .. }) => "durations",
            Reading::Times(_) => "dates",
            _ => "times of day or bearings",
        };
        let example = trim(self.cell(first, column)).into();
        let note = RoleNote::StrayText { name, holds, example, place, lines };
        self.add_notes(&[self.style.note(&note)]);
    }

    /// Replaces the series, or else all columns of numbers, by their shapes.
    fn compare_shapes(&mut self, notes: &mut Vec<ReadingNote>) -> Result<(), Error> {
        let mut columns = self.series_columns();
        if self.series_length(&columns) < series::LEAST_VALUES {
            columns = self.plain_number_columns();
        }
        let values = self.series_length(&columns);
        if values < series::LEAST_VALUES {
            return Err(Error::ShortSeries { values });
        }
        let normalisation = self.sample_series(&columns).normalisation();
        let mut numbers = Vec::from_iter(
            columns.iter().map(|&column| self.values[column].coordinates().to_vec()),
        );
        let mut parts = Vec::from_iter(numbers.iter_mut().map(Vec::as_mut_slice));
        normalise_series(&mut parts, self.rows(), normalisation);
        for (&column, numbers) in columns.iter().zip(numbers) {
            let reading = Reading::Series { width: self.values[column].width(), normalisation };
            self.values[column].derived = Some(Derived { reading, numbers });
            let described = &mut self.inspection.columns[column];
            (described.kind, described.reason) =
                (ColumnKind::Series, "part of a series, relative to its row".into());
        }
        notes.push(ReadingNote::ShapesCompared { names: self.names_of(&columns), normalisation });
        Ok(())
    }

    fn suggest_shapes(&self) -> Option<ReadingNote> {
        let columns = self.series_columns();
        let share = self.sample_series(&columns).dominant_share_of_size()?;
        Some(ReadingNote::SeriesDifferInSize { names: self.names_of(&columns), share })
    }

    fn suggest_text(&self) -> Option<ReadingNote> {
        let is_unused_prose = |&column: &usize| {
            self.values[column].content == Some(Content::PROSE)
                && !self.is_feature(column)
                && !self.columns()[column].is_chosen
        };
        let names = self.names_of(&Vec::from_iter((0..self.values.len()).filter(is_unused_prose)));
        let has_few_features = self.with_role(Role::Feature).nth(FEW_FEATURES).is_none();
        (!names.is_empty()).then_some(ReadingNote::UnusedText { names, has_few_features })
    }

    fn names_of(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|&column| self.columns()[column].name.clone()).collect()
    }

    /// Lists the answers of each ordered column in the inspection, each in its first spelling.
    fn list_ordered_answers(&mut self) {
        for (column, values) in self.values.iter().enumerate() {
            if values.answers == Some(Answers::Ordered) {
                let mut spellings = [None; u8::MAX as usize + 1];
                for (row, rank) in values.numbers.iter().enumerate().filter(|(_, x)| !x.is_nan()) {
                    spellings[*rank as usize].get_or_insert_with(|| self.body.cell(row, column));
                }
                let order = spellings.into_iter().flatten().map(|cell| trim(cell).into());
                self.inspection.columns[column].order = order.collect();
            }
        }
    }
}

/// The reason for a column's role, and the note on its reading. `example` is a cell with its
/// first feature.
fn describe(name: String, reading: &Reading, example: (&str, f64)) -> (String, ReadingNote) {
    let (names, features) = (vec![name], reading.width());
    match *reading {
        Reading::Times(TimeFormat::Durations { .. }) => (
            "durations, in seconds".into(),
            ReadingNote::Durations { names, example: example.0.into(), seconds: example.1 },
        ),
        Reading::Angles { period, .. } => (
            format!("values that wrap round at {period}"),
            ReadingNote::WrapsRound { names, period },
        ),
        Reading::Choices { .. } => (
            "multiple choice, with one 0/1 feature for each option".into(),
            ReadingNote::MultipleChoice { names, features },
        ),
        Reading::Words { .. } => {
            ("free text, as weighted words".into(), ReadingNote::Words { names, features })
        }
        _ => ("dates, as points in time".into(), ReadingNote::Dates { names }),
    }
}
