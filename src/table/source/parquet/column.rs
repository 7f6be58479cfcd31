//! A decoded Parquet column, which yields the text of its cells one row at a time.

use super::schema::Leaf;
use super::values::Values;
use super::{KIND, damaged};
use crate::table::{Error, limits};

/// A column is a sequence of entries. Each entry is a value, a null or an empty list, according to
/// its repetition and definition levels.
pub struct Column {
    pub leaf: Leaf,
    pub entries: usize,
    /// The repetition level of each entry: 0 if it starts a row, or else the depth of the list that
    /// it continues. Empty if the column has no lists.
    pub repetitions: Vec<u8>,
    /// The definition level of each entry: how many of the optional or repeated fields on its path
    /// are present. Empty if all fields are required.
    pub definitions: Vec<u8>,
    pub values: Values,
    next_entry: usize,
    next_value: usize,
}

impl Column {
    pub fn new(leaf: Leaf) -> Self {
        let (values, repetitions, definitions) = (Values::new(leaf.physical), vec![], vec![]);
        Self { leaf, entries: 0, repetitions, definitions, values, next_entry: 0, next_value: 0 }
    }

    pub fn rows(&self) -> usize {
        self.entries - self.repetitions.iter().filter(|&&level| level > 0).count()
    }

    /// Whether each cell is a single number that may have a fractional part.
    pub fn is_fractional(&self) -> bool {
        self.leaf.logical.is_fractional() && self.leaf.path.lists.is_empty()
    }

    /// Appends the text of the next row's cell. A list is written as `[1, null, 3]`.
    pub fn next_cell(&mut self, text: &mut String) -> Result<(), Error> {
        let inconsistent = || damaged("the nesting of the lists in a column is inconsistent");
        let mut open_lists = 0;
        loop {
            open_lists = self.write_entry(open_lists, text).ok_or_else(inconsistent)?;
            let repetition_level =
                usize::from(*self.repetitions.get(self.next_entry).unwrap_or(&0));
            text.extend(std::iter::repeat_n(
                ']',
                open_lists.checked_sub(repetition_level).ok_or_else(inconsistent)?,
            ));
            if repetition_level == 0 {
                return Ok(());
            }
            limits::check_size(text.len() as u64)
                .map_err(|_| Error::UnpacksTooLarge { kind: KIND })?;
            text.push_str(", ");
            open_lists = repetition_level;
        }
    }

    /// Calls `visit` with the text of each element of the next row's list, which has no lists in
    /// it. A null is the empty string. `text` is a buffer.
    pub fn visit_next_list(
        &mut self,
        text: &mut String,
        visit: &mut dyn FnMut(&str),
    ) -> Result<(), Error> {
        let mut total_bytes = 0;
        loop {
            let (path, level) =
                (&self.leaf.path, *self.definitions.get(self.next_entry).unwrap_or(&0));
            self.next_entry += 1;
            text.clear();
            if level == path.max_definition_level {
                let value = self.values.get(self.next_value);
                self.leaf
                    .logical
                    .write_text(value.ok_or_else(|| damaged("a map lacks a value"))?, text);
                self.next_value += 1;
            }
            if path.lists.first().is_some_and(|&element_level| level >= element_level) {
                visit(text);
            }
            total_bytes += text.len() as u64;
            limits::check_size(total_bytes).map_err(|_| Error::UnpacksTooLarge { kind: KIND })?;
            if self.repetitions.get(self.next_entry).is_none_or(|&level| level == 0) {
                return Ok(());
            }
        }
    }

    /// Goes back to the first row.
    pub fn rewind(&mut self) {
        (self.next_entry, self.next_value) = (0, 0);
    }

    /// Appends the next entry, given the number of lists that are open. Returns the number of lists
    /// that are open afterwards.
    fn write_entry(&mut self, mut open_lists: usize, text: &mut String) -> Option<usize> {
        let path = &self.leaf.path;
        let level = *self.definitions.get(self.next_entry).unwrap_or(&0);
        self.next_entry += 1;
        while path.lists.get(open_lists).is_some_and(|&element_level| level >= element_level) {
            text.push('[');
            open_lists += 1;
        }
        if level == path.max_definition_level {
            self.leaf.logical.write_text(self.values.get(self.next_value)?, text);
            self.next_value += 1;
        } else if path.lists.get(open_lists) == Some(&(level + 1)) {
            text.push_str("[]");
        } else if open_lists > 0 {
            text.push_str("null");
        }
        Some(open_lists)
    }
}
