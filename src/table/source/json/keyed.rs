//! An object of objects, which pandas writes both ways round: `{column: {row: value}}` by default,
//! and `{row: {column: value}}` with `orient="index"`.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::syntax::{Members, Value};
use super::{Cells, Frame};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Error, limits};

/// The table, if these members are its rows or its columns, or the values of its only column.
pub fn table<'a>(
    outer: &Members<'a>,
    notes: &mut Vec<FormNote>,
) -> Result<Option<Frame<'a>>, Error> {
    let as_rows = || {
        let (index, rows) = outer.iter().cloned().unzip();
        Ok(Some(Frame { index, ..Frame::of(Cells::Rows(rows)) }))
    };
    if outer.is_empty() || !outer.iter().all(|member| member.1.is_object()) {
        return if counts(outer) { as_rows() } else { Ok(None) };
    }
    let inner = outer[0].1.members()?;
    let is_table = match outer.get(1) {
        Some(second) => are_alike(&inner, &second.1.members()?),
        None if inner.is_empty() => false,
        None => inner.iter().all(|member| !member.1.is_object() && !member.1.is_array()),
    };
    if !is_table {
        Ok(None)
    } else if has_rows_outside(outer, &inner, notes)? {
        as_rows()
    } else {
        as_columns(outer).map(Some)
    }
}

/// Whether they share at least half of the shorter one's names.
fn are_alike(first: &Members, second: &Members) -> bool {
    let is_enough = |shared: usize| shared > 0 && 2 * shared >= first.len().min(second.len());
    is_enough(first.iter().zip(second).filter(|(one, other)| one.0 == other.0).count()) || {
        let names: BTreeSet<&str> = first.iter().map(|member| &*member.0).collect();
        is_enough(second.iter().filter(|member| names.contains(&*member.0)).count())
    }
}

/// Whether the names are 0, 1, 2 and so on, as those of rows are in pandas unless they were set.
fn counts(members: &Members) -> bool {
    members.iter().enumerate().all(|(place, member)| member.0.parse() == Ok(place))
}

/// A column holds one type. Where types do not tell, there are mostly more rows than columns.
fn has_rows_outside(
    outer: &Members,
    inner: &Members,
    notes: &mut Vec<FormNote>,
) -> Result<bool, Error> {
    let mut firsts = Vec::new();
    for (_, object) in outer {
        let mut first = None;
        object.visit(&mut |name, value| {
            first = first.or((name == inner[0].0).then_some(value));
            Ok(())
        })?;
        firsts.extend(first);
    }
    let is_longer = outer.len() > inner.len();
    Ok(match (is_mixed(inner.iter().map(|member| member.1)), is_mixed(firsts.into_iter())) {
        (true, false) if is_longer || !counts(inner) => true,
        (false, true) if !is_longer || !counts(outer) => false,
        _ => {
            let is_outside = is_longer && (counts(outer) || !counts(inner));
            let (rows, columns) = if is_outside { (outer, inner) } else { (inner, outer) };
            if !counts(rows) || rows.len() < columns.len() {
                let example = rows.first().map_or(String::new(), |row| row.0.to_string());
                notes.push(FormatNote::GuessedRows { example }.into());
            }
            is_outside
        }
    })
}

fn is_mixed<'a>(values: impl Iterator<Item = Value<'a>>) -> bool {
    let mut kinds = values.filter(|v| !v.is_null()).map(|v| (v.is_number(), v.is_string()));
    kinds.next().is_some_and(|first| kinds.any(|kind| kind != first))
}

/// The names of the rows, in the order of their first appearance.
#[derive(Default)]
struct Index<'a> {
    names: Vec<Cow<'a, str>>,
    /// The rows that are not simply named by their number.
    named: BTreeMap<Cow<'a, str>, usize>,
}

impl<'a> Index<'a> {
    /// The row of this name, which is added if it is new. It is nearly always the `likely` one.
    fn row(&mut self, name: Cow<'a, str>, likely: usize) -> usize {
        let is_at = |row: &usize| self.names.get(*row) == Some(&name);
        if is_at(&likely) {
            return likely;
        }
        let (number, new) = (name.parse().ok(), self.names.len());
        if let Some(row) = number.filter(is_at).or_else(|| self.named.get(&name).copied()) {
            return row;
        }
        if number != Some(new) {
            self.named.insert(name.clone(), new);
        }
        self.names.push(name);
        new
    }
}

/// Matches the columns' values by the names of their rows.
fn as_columns<'a>(outer: &Members<'a>) -> Result<Frame<'a>, Error> {
    let (mut index, mut columns) = (Index::default(), Vec::new());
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
    Ok(Frame { index: index.names, names, ..Frame::of(Cells::Columns(columns)) })
}
