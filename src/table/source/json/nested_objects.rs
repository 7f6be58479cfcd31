//! Reads a JSON object whose members are objects. pandas writes this shape in both orientations:
//! `{column: {row: value}}` by default, and `{row: {column: value}}` with `orient="index"`.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::syntax::{Members, Value};
use super::{Cells, Frame};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Error, limits};

const LEAST_ROWS_OF_WIDE_TABLE: usize = 10;

/// Returns the table if the members of `outer` are its rows, its columns, or the values of its only
/// column under the keys 0, 1, 2 and so on.
pub fn read_table<'a>(
    outer: &Members<'a>,
    notes: &mut Vec<FormNote>,
) -> Result<Option<Frame<'a>>, Error> {
    let as_rows = || {
        let (index, rows) = outer.iter().cloned().unzip();
        Ok(Some(Frame { index, ..Frame::new(Cells::Rows(rows)) }))
    };
    if outer.is_empty() || !outer.iter().all(|member| member.1.is_object()) {
        return if has_default_keys(outer) { as_rows() } else { Ok(None) };
    }
    let inner = outer[0].1.members()?;
    let is_table = match outer.get(1) {
        Some(second) => share_keys(&inner, &second.1.members()?),
        None if inner.is_empty() => false,
        None => inner.iter().all(|member| !member.1.is_object() && !member.1.is_array()),
    };
    if !is_table {
        Ok(None)
    } else if outer_keys_are_rows(outer, &inner, notes)? {
        as_rows()
    } else {
        as_columns(outer).map(Some)
    }
}

/// Whether two objects share at least half of the smaller object's keys. Keys are compared by
/// position first, which is cheaper and usually enough.
fn share_keys(first: &Members, second: &Members) -> bool {
    let is_enough = |shared: usize| shared > 0 && 2 * shared >= first.len().min(second.len());
    is_enough(first.iter().zip(second).filter(|(one, other)| one.0 == other.0).count()) || {
        let names: BTreeSet<&str> = first.iter().map(|member| &*member.0).collect();
        is_enough(second.iter().filter(|member| names.contains(&*member.0)).count())
    }
}

/// Whether the keys are 0, 1, 2 and so on, which is how pandas names rows by default.
fn has_default_keys(members: &Members) -> bool {
    members.iter().enumerate().all(|(position, member)| member.0.parse() == Ok(position))
}

/// Guesses whether the outer keys name rows rather than columns. `inner` is the first inner object.
///
/// A column holds values of one type, so the direction in which the types are mixed is a row. If
/// the types do not decide, the rows are taken to be the keys that count from 0, or else the more
/// numerous keys. If both count from 0, the inner ones are the rows, as in pandas' default, unless
/// they are very few. A doubtful guess gets a note.
fn outer_keys_are_rows(
    outer: &Members,
    inner: &Members,
    notes: &mut Vec<FormNote>,
) -> Result<bool, Error> {
    // The value that each inner object has under the first inner key.
    let mut first_values = Vec::new();
    for (_, object) in outer {
        let mut first = None;
        object.visit(&mut |name, value| {
            first = first.or((name == inner[0].0).then_some(value));
            Ok(())
        })?;
        first_values.extend(first);
    }
    let outer_is_longer = outer.len() > inner.len();
    let inner_is_mixed = has_mixed_types(inner.iter().map(|member| member.1));
    let outer_is_mixed = has_mixed_types(first_values.into_iter());
    Ok(match (inner_is_mixed, outer_is_mixed) {
        (true, false) if outer_is_longer || !has_default_keys(inner) => true,
        (false, true) if !outer_is_longer || !has_default_keys(outer) => false,
        _ => {
            let both_count = has_default_keys(outer) && has_default_keys(inner);
            let outer_is_rows = outer_is_longer
                && (has_default_keys(outer) || !has_default_keys(inner))
                && !(both_count && inner.len() >= LEAST_ROWS_OF_WIDE_TABLE);
            let (rows, columns) = if outer_is_rows { (outer, inner) } else { (inner, outer) };
            if !has_default_keys(rows)
                || rows.len() < columns.len()
                || (both_count && outer_is_rows)
            {
                let example = rows.first().map_or(String::new(), |row| row.0.to_string());
                notes.push(FormatNote::GuessedRowKeys { example }.into());
            }
            outer_is_rows
        }
    })
}

/// Whether the values other than null are of more than one type.
fn has_mixed_types<'a>(values: impl Iterator<Item = Value<'a>>) -> bool {
    let mut kinds = values.filter(|v| !v.is_null()).map(|v| (v.is_number(), v.is_string()));
    kinds.next().is_some_and(|first| kinds.any(|kind| kind != first))
}

/// The names of the rows, in the order of their first appearance.
#[derive(Default)]
struct RowIndex<'a> {
    names: Vec<Cow<'a, str>>,
    /// The position of each row, except for rows whose name is their own position.
    position_by_name: BTreeMap<Cow<'a, str>, usize>,
}

impl<'a> RowIndex<'a> {
    /// The position of the row with this name, which is added if it is new. The position `expected`
    /// is tried first, because columns nearly always list their rows in the same order.
    fn row(&mut self, name: Cow<'a, str>, expected: usize) -> usize {
        let is_at = |row: &usize| self.names.get(*row) == Some(&name);
        if is_at(&expected) {
            return expected;
        }
        let (number, new) = (name.parse().ok(), self.names.len());
        if let Some(row) =
            number.filter(is_at).or_else(|| self.position_by_name.get(&name).copied())
        {
            return row;
        }
        if number != Some(new) {
            self.position_by_name.insert(name.clone(), new);
        }
        self.names.push(name);
        new
    }
}

/// Reads each inner object as a column, and aligns the values by row name. Absent values are null.
fn as_columns<'a>(outer: &Members<'a>) -> Result<Frame<'a>, Error> {
    let (mut index, mut columns) = (RowIndex::default(), Vec::new());
    for (_, object) in outer {
        let (mut column, mut next) = (vec![Value::NULL; index.names.len()], 0);
        object.visit(&mut |name, value| {
            let row = index.row(name, next);
            if row == column.len() {
                column.push(Value::NULL);
                limits::check_shape(column.len(), outer.len())?;
            }
            (column[row], next) = (value, row + 1);
            Ok(())
        })?;
        columns.push(column);
    }
    columns.iter_mut().for_each(|column| column.resize(index.names.len(), Value::NULL));
    let names = outer.iter().map(|member| member.0.clone()).collect();
    Ok(Frame { index: index.names, names, ..Frame::new(Cells::Columns(columns)) })
}
