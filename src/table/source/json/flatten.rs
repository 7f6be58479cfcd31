//! Converts JSON rows to cells. Nested objects are flattened, so `{"a": {"b": 1}}` has the column
//! `a.b`. An array stays in one cell.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::syntax::{Value, Visit};
use super::timestamps::TimestampEvidence;
use super::{Cells, Frame};
use crate::table::grid::Declared;
use crate::table::source::typed::TypedGrid;
use crate::table::{Error, ReadOptions, limits};

pub fn to_grid(frame: &Frame, options: &ReadOptions) -> Result<TypedGrid, Error> {
    let rows = frame.rows();
    if ![0, rows].contains(&frame.index.len()) {
        let (found, expected) = (frame.index.len(), rows);
        return Err(Error::UnevenLists { name: "index".into(), found, expected });
    }
    // A column may first appear in the last row, so a first pass over the rows collects the
    // columns, and a second pass writes the cells.
    let (mut columns, mut timestamps) = (ColumnMap { rows, ..ColumnMap::default() }, Vec::new());
    for row in 0..rows {
        columns.visit_row(frame, row, &mut |column, value| {
            timestamps.resize(timestamps.len().max(column + 1), TimestampEvidence::default());
            timestamps[column].add(value);
        })?;
    }
    if columns.names.is_empty() {
        return Err(Error::Empty);
    }
    let has_index = !is_default_index(&frame.index);
    let mut grid = TypedGrid::new(options);
    // pandas names unnamed columns 0, 1, 2 and so on. Such names are not treated as a header.
    if has_index || !is_default_index(&columns.names) {
        let index = has_index.then(|| "index".to_owned());
        grid.push_header(&Vec::from_iter(index.iter().chain(&columns.names)))?;
    }
    for (column, (evidence, name)) in timestamps.iter().zip(&columns.names).enumerate() {
        let dates = evidence.suggests_timestamps(name).then_some(Declared::UnixMilliseconds);
        if let Some(declared) = frame.declared.get(name).copied().or(dates) {
            grid.declare(column + usize::from(has_index), declared);
        }
    }
    if has_index {
        grid.declare(0, Declared::Index);
    }
    let (mut cells, mut list) = (vec![Value::NULL; columns.names.len()], String::new());
    for row in 0..rows {
        columns.visit_row(frame, row, &mut |column, value| cells[column] = value)?;
        if has_index {
            grid.push_text(&frame.index[row])?;
        }
        for cell in &mut cells {
            match std::mem::replace(cell, Value::NULL) {
                value if value.is_number() => grid.push_number(value.0)?,
                value if value.is_array() => grid.push_text(format_array(value, &mut list))?,
                value => grid.push_text(&value.text())?,
            }
        }
        grid.end_row(frame.line(row))?;
    }
    Ok(grid)
}

/// Whether the names are 0, 1, 2 and so on, which is the default index of pandas. An empty list
/// counts too.
fn is_default_index(names: &[impl AsRef<str>]) -> bool {
    names.iter().enumerate().all(|(position, name)| name.as_ref().parse() == Ok(position))
}

/// Writes an array with uniform spacing, as `[1, 2, 3]`, however the file spaces it.
fn format_array<'t>(list: Value, text: &'t mut String) -> &'t str {
    let (mut in_string, mut is_escaped) = (false, false);
    text.clear();
    for character in list.0.chars() {
        match character {
            ',' if !in_string => text.push_str(", "),
            _ if !in_string && character.is_whitespace() => {}
            _ => text.push(character),
        }
        in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
    }
    text
}

impl<'a> Frame<'a> {
    fn rows(&self) -> usize {
        match &self.cells {
            Cells::Rows(rows) => rows.len(),
            Cells::Columns(columns) => columns[0].len(),
        }
    }

    fn line(&self, row: usize) -> usize {
        self.lines.get(row).copied().unwrap_or(row + 1)
    }

    /// Calls `visit` with the name and value of each member of a row. Returns the number of members
    /// if they are matched to columns by position, or `None` if the row is an object.
    fn visit(&self, row: usize, visit: Visit<'_, 'a>) -> Result<Option<usize>, Error> {
        let mut position = 0_usize;
        let mut by_position = |_: Cow<str>, value| {
            position += 1;
            let name = self.names.get(position - 1).cloned();
            visit(name.unwrap_or_else(|| (position - 1).to_string().into()), value)
        };
        match &self.cells {
            Cells::Columns(columns) => {
                columns.iter().try_for_each(|column| by_position("".into(), column[row]))?;
            }
            Cells::Rows(rows) if rows[row].is_object() => {
                return rows[row].visit(visit).map(|()| None);
            }
            Cells::Rows(rows) if rows[row].is_array() => rows[row].visit(&mut by_position)?,
            Cells::Rows(rows) => by_position("".into(), rows[row])?,
        }
        Ok(Some(position))
    }

    fn is_null(&self, row: usize) -> bool {
        matches!(&self.cells, Cells::Rows(rows) if rows[row].is_null())
    }
}

/// Assigns a column to each flattened name, in the order in which the names first appear.
#[derive(Default)]
struct ColumnMap {
    /// The number of rows, for checking the size limits as columns are added.
    rows: usize,
    names: Vec<String>,
    index_by_name: BTreeMap<String, usize>,
    /// The column after the one that was found last. Rows nearly always list their members in the
    /// same order, so trying this column first saves most map lookups.
    next: usize,
    /// The dotted name of the member that is being visited.
    path: String,
    /// The result of [`Frame::visit`] that every row must give. It is set at the first row.
    expected_length: Option<Option<usize>>,
}

impl ColumnMap {
    /// Calls `on_value` with the column and the value of each cell in a row.
    fn visit_row<'a>(
        &mut self,
        frame: &Frame<'a>,
        row: usize,
        on_value: &mut dyn FnMut(usize, Value<'a>),
    ) -> Result<(), Error> {
        if frame.is_null(row) {
            return Ok(());
        }
        self.next = 0;
        let length =
            frame.visit(row, &mut |name, value| self.visit_member(&name, value, on_value))?;
        let named = (!frame.names.is_empty()).then_some(frame.names.len());
        let expected = *self.expected_length.get_or_insert(named.or(length));
        if length != expected {
            return Err(Error::UnevenRows { row: row + 1, found: length, expected });
        }
        Ok(())
    }

    /// Visits one member, and recurses into it if it is an object.
    fn visit_member<'a>(
        &mut self,
        name: &str,
        value: Value<'a>,
        on_value: &mut dyn FnMut(usize, Value<'a>),
    ) -> Result<(), Error> {
        let parent_length = self.path.len();
        self.path.push_str(name);
        if value.is_object() {
            self.path.push('.');
            limits::check_name(&self.path)?;
            value.visit(&mut |name, value| self.visit_member(&name, value, on_value))?;
        } else {
            on_value(self.column_for_path()?, value);
        }
        self.path.truncate(parent_length);
        Ok(())
    }

    /// The column for the current `path`, which is added if it is new.
    fn column_for_path(&mut self) -> Result<usize, Error> {
        if self.names.get(self.next) != Some(&self.path) {
            self.next = self.index_by_name.get(&self.path).copied().unwrap_or(self.names.len());
        }
        if self.next == self.names.len() {
            self.index_by_name.insert(self.path.clone(), self.next);
            self.names.push(self.path.clone());
            limits::check_shape(self.rows.saturating_sub(1).max(1), self.names.len())?;
        }
        self.next += 1;
        Ok(self.next - 1)
    }
}
