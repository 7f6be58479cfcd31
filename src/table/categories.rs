//! Reads a column as classes or as a category: which of a few values each row has.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::Table;
use super::cell::number::{is_text_cell, trim};
use crate::dataset::Category;

/// A column read as a category.
pub struct Levels {
    pub category: Category,
    /// Whether the last level stands for the gaps. Its name cannot tell, since a cell may hold it.
    pub has_gaps: bool,
}

impl Table {
    /// The levels that a column has in `rows`.
    pub(super) fn levels(&self, column: usize, rows: &[usize]) -> Levels {
        let values = &self.values[column];
        if values.answers.is_some() && !self.columns()[column].one_hot {
            self.answer_levels(column, rows, &values.numbers)
        } else {
            self.value_levels(column, rows, values.is_written_as_numbers())
        }
    }

    /// One level for each of the `ranks`, which has an entry for each row of the table. A level is
    /// named by its first spelling, so that Yes and yes are one level.
    pub(super) fn answer_levels(&self, column: usize, rows: &[usize], ranks: &[f64]) -> Levels {
        let mut spellings = [None; u8::MAX as usize + 1];
        self.collect_levels(column, rows, &mut |row| {
            let rank = Some(ranks[row]).filter(|rank| !rank.is_nan())?;
            Some(Cow::from(*spellings[rank as usize].get_or_insert(trim(self.cell(row, column)))))
        })
    }

    /// One level for each distinct value, where cells are compared as numbers or as text.
    pub(super) fn value_levels(&self, column: usize, rows: &[usize], is_numeric: bool) -> Levels {
        self.collect_levels(column, rows, &mut |row| self.level(row, column, is_numeric))
    }

    fn collect_levels<'a>(
        &self,
        column: usize,
        rows: &[usize],
        level_of: &mut dyn FnMut(usize) -> Option<Cow<'a, str>>,
    ) -> Levels {
        // Levels are numbered as they appear, and renumbered once they are sorted.
        let mut seen = HashMap::new();
        let mut code = |level| {
            let next = seen.len();
            *seen.entry(level).or_insert(next)
        };
        let codes: Vec<usize> = rows.iter().map(|&row| code(level_of(row))).collect();

        let mut sorted: Vec<&str> = seen.keys().flatten().map(Cow::as_ref).collect();
        sorted.sort_unstable();
        // The gap is the last level.
        let has_gaps = seen.contains_key(&None);
        let mut positions = vec![sorted.len() as u32; seen.len()];
        for (position, &level) in (0..).zip(&sorted) {
            positions[seen[&Some(Cow::Borrowed(level))]] = position;
        }
        sorted.extend(has_gaps.then_some(Category::GAP_LEVEL));
        let category = Category {
            name: self.columns()[column].name.clone(),
            levels: sorted.into_iter().map(String::from).collect(),
            codes: codes.into_iter().map(|code| positions[code]).collect(),
        };
        Levels { category, has_gaps }
    }

    /// The class that a column gives each of the `rows`, or `None` for a gap.
    pub(super) fn classes(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Vec<Option<String>> {
        rows.map(|row| self.category(row, column).map(Cow::into_owned)).collect()
    }

    /// A cell as a class or a level, or `None` for a gap.
    pub(super) fn category(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        self.level(row, column, self.values[column].is_written_as_numbers())
    }

    /// In a numeric column each number is spelled one way, so that 2 and 2.0 are the same level.
    fn level(&self, row: usize, column: usize, is_numeric: bool) -> Option<Cow<'_, str>> {
        let cell = self.cell_value(row, column);
        if is_numeric {
            return match self.written_number(row, column) {
                // Adding 0 turns −0 into 0.
                Some(number) => Some((number + 0.0).to_string().into()),
                None => is_text_cell(cell).then_some(cell.into()),
            };
        }
        (!self.inspection.dialect.format.is_empty_text(cell)).then_some(cell.into())
    }
}

/// The first two values that differ only in case, spaces or a final full stop.
pub fn similar_pair<'a>(values: impl Iterator<Item = &'a String>) -> Option<[String; 2]> {
    let (mut spellings, mut seen) = (HashMap::new(), HashSet::new());
    values.filter(|&value| seen.insert(value)).find_map(|value| {
        let simplified = value.trim_end_matches('.').to_lowercase().replace(' ', "");
        let first = *spellings.entry(simplified).or_insert(value);
        (first != value).then(|| [first.clone(), value.clone()])
    })
}
