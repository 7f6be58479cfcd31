//! Columns as classes and categories: which of a few values each row has.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::Table;
use super::number::{is_word, trim};
use crate::dataset::Category;

/// The level of the rows that have no value.
const GAP: &str = "(empty)";

impl Table {
    /// A column's values in `rows`, and whether the last level is that of gaps.
    pub(super) fn levels(&self, column: usize, rows: &[usize]) -> (Category, bool) {
        let is_answers = self.values[column].answers.is_some() && !self.columns()[column].one_hot;
        // An answer goes by its first spelling, so that Yes and yes are one level.
        let mut spellings = [None; u8::MAX as usize + 1];
        let mut value = |row: usize| {
            if !is_answers {
                return self.category(row, column);
            }
            let spelling = &mut spellings[self.number(row, column)? as usize];
            Some(Cow::from(*spelling.get_or_insert(trim(self.cell(row, column)))))
        };
        let mut firsts = HashMap::new();
        let mut code = |value| {
            let next = firsts.len();
            *firsts.entry(value).or_insert(next)
        };
        let codes: Vec<usize> = rows.iter().map(|&row| code(value(row))).collect();

        let mut sorted: Vec<_> =
            firsts.into_iter().map(|(v, code)| (v.is_none(), v, code)).collect();
        sorted.sort_unstable();
        let mut positions = vec![0; sorted.len()];
        (0..).zip(&sorted).for_each(|(position, (.., code))| positions[*code] = position);
        let category = Category {
            name: self.columns()[column].name.clone(),
            levels: sorted
                .iter()
                .map(|(_, value, _)| value.as_deref().unwrap_or(GAP).into())
                .collect(),
            codes: codes.into_iter().map(|code| positions[code]).collect(),
        };
        (category, sorted.last().is_some_and(|&(is_gap, ..)| is_gap))
    }

    pub(super) fn classes(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Vec<Option<String>> {
        rows.map(|row| self.category(row, column).map(Cow::into_owned)).collect()
    }

    /// A cell as a class. Numbers are spelled one way, so that 2 and 2.0 are the same.
    pub(super) fn category(&self, row: usize, column: usize) -> Option<Cow<'_, str>> {
        let cell = self.gap_values.blank(trim(self.cell(row, column)));
        if self.values[column].is_in_digits() {
            return match self.number(row, column) {
                Some(number) => Some((number + 0.0).to_string().into()),
                None => is_word(cell).then_some(cell.into()),
            };
        }
        (!self.inspection.dialect.format.is_empty_text(cell)).then_some(cell.into())
    }
}

/// The first two values that differ only in case, spaces or a full stop.
pub fn look_alikes<'a>(values: impl Iterator<Item = &'a String>) -> Option<[String; 2]> {
    let (mut spellings, mut seen) = (HashMap::new(), HashSet::new());
    values.filter(|&value| seen.insert(value)).find_map(|value| {
        let plain = value.trim_end_matches('.').to_lowercase().replace(' ', "");
        let first = *spellings.entry(plain).or_insert(value);
        (first != value).then(|| [first.clone(), value.clone()])
    })
}
