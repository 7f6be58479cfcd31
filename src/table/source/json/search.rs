//! Finds the table in a JSON document. `split` and `table` below are values of `orient` in pandas'
//! `to_json`.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::syntax::{Members, Value};
use super::{Cells, Frame, nested_objects, table_schema};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Error, limits};

/// The keys under which an object may list the column names, when its rows are arrays.
const COLUMN_NAME_KEYS: [&str; 5] = ["columns", "feature_names", "fields", "header", "headers"];

/// The state of the descent from the top of a document to the table.
pub struct TableSearch<'s> {
    /// The member that the user chose with `--sheet`.
    requested: Option<&'s str>,
    notes: &'s mut Vec<FormNote>,
    /// The keys that lead from the top of the document to the rows.
    path: Vec<String>,
    /// The members that were not read.
    skipped: Vec<String>,
    /// The members that could be chosen with `--sheet`, including the one that was read.
    choices: Vec<String>,
}

impl<'s> TableSearch<'s> {
    pub fn new(requested: Option<&'s str>, notes: &'s mut Vec<FormNote>) -> Self {
        Self { requested, notes, path: Vec::new(), skipped: Vec::new(), choices: Vec::new() }
    }

    /// Tries each known shape in turn. An object that has none of them is read as a single row.
    pub fn find_table<'a>(&mut self, value: Value<'a>) -> Result<Frame<'a>, Error> {
        if !value.is_object() {
            return Ok(Frame::new(Cells::Rows(value.values()?)));
        }
        let members = value.members()?;
        if let Some(frame) = nested_objects::read_table(&members, self.notes)? {
            Ok(frame)
        } else if let Some(frame) = self.read_split(&members)? {
            Ok(frame)
        } else if let Some(frame) = self.read_column_arrays(&members)? {
            Ok(frame)
        } else if let Some(inner) = self.choose_member(&members) {
            let schema = members.iter().find(|member| member.0 == "schema");
            let mut frame = self.find_table(inner)?;
            frame
                .declared
                .extend(schema.into_iter().flat_map(|of| table_schema::declarations(of.1)));
            Ok(frame)
        } else {
            Ok(Frame::new(Cells::Rows(vec![value])))
        }
    }

    /// Adds a note about skipped members. Returns the member that was read and the members that
    /// could be chosen, or nothing if there was no choice.
    pub fn finish(self) -> (Option<String>, Vec<String>) {
        let Self { requested, notes, path, skipped, choices } = self;
        let is_chosen = path.iter().any(|name| Some(name.as_str()) == requested);
        if !skipped.is_empty() && !is_chosen {
            let (path, has_choice) = (path.join("."), choices.len() > 1);
            notes.push(FormatNote::NestedRows { path, others: skipped, has_choice }.into());
        }
        let sheet = path.into_iter().rfind(|name| choices.contains(name));
        if choices.len() > 1 || is_chosen { (sheet, choices) } else { (None, Vec::new()) }
    }

    /// Reads the `split` shape: `{"columns": [names], "index": [names], "data": [rows]}`.
    fn read_split<'a>(&mut self, members: &Members<'a>) -> Result<Option<Frame<'a>>, Error> {
        let find = |name: &str| members.iter().find(|m| m.0 == name && m.1.is_array());
        let names = COLUMN_NAME_KEYS
            .iter()
            .find_map(|name| find(name))
            .filter(|m| !m.1.is_array_of(&['{']));
        let rows = ["data", "rows", "values"].iter().find_map(|name| find(name));
        let Some(rows) = rows.filter(|rows| rows.1.is_array_of(&['[', ']'])) else {
            return Ok(None);
        };
        let index = find("index");
        if names.is_none() && index.is_none() {
            return Ok(None);
        }
        let texts = |member: Option<&(Cow<str>, Value<'a>)>| -> Result<Vec<Cow<'a, str>>, Error> {
            let values = member.map_or(Ok(Vec::new()), |member| member.1.values())?;
            Ok(values.into_iter().map(Value::text).collect())
        };
        let used = [Some(rows), names, index].map(|member| member.map(|member| &member.0));
        self.record_skipped(
            members.iter().map(|m| &m.0).filter(|name| !used.contains(&Some(name))),
        );
        self.path.push(rows.0.to_string());
        let frame = Frame::new(Cells::Rows(rows.1.values()?));
        Ok(Some(Frame { names: make_unique(texts(names)?), index: texts(index)?, ..frame }))
    }

    /// Reads one array for each column: `{"x": [values], "y": [values]}`. Returns `None` if the
    /// object looks more like a wrapper around a table, such as an array of rows beside other
    /// members.
    fn read_column_arrays<'a>(
        &mut self,
        members: &Members<'a>,
    ) -> Result<Option<Frame<'a>>, Error> {
        let lists: Vec<_> = members.iter().filter(|member| member.1.is_array()).collect();
        let nested = lists.iter().filter(|list| holds_rows(list.1)).count();
        let largest = members.iter().max_by_key(|member| member.1.0.len());
        if nested == lists.len() || largest.is_some_and(|member| member.1.is_object()) {
            return Ok(None);
        }
        let mut columns: Vec<Vec<Value>> = Vec::new();
        for (name, list) in &lists {
            let column = list.values()?;
            let (found, expected) = (column.len(), columns.first().unwrap_or(&column).len());
            if found != expected && nested > 0 {
                return Ok(None);
            } else if found != expected {
                return Err(Error::UnevenLists { name: name.to_string(), found, expected });
            }
            limits::check_shape(found, lists.len())?;
            columns.push(column);
        }
        self.record_skipped(members.iter().filter(|m| !m.1.is_array()).map(|member| &member.0));
        let names = lists.iter().map(|list| list.0.clone()).collect();
        Ok(Some(Frame { names, ..Frame::new(Cells::Columns(columns)) }))
    }

    /// Picks the member of a wrapper object to descend into: the one that the user chose, or else
    /// the largest that could hold rows. In the `table` shape this is `data`, and never `schema`.
    fn choose_member<'a>(&mut self, members: &Members<'a>) -> Option<Value<'a>> {
        let members = || members.iter().filter(|member| member.0 != "schema");
        let candidates = || members().filter(|m| m.1.is_object() || holds_rows(m.1));
        let chosen = candidates().find(|member| Some(&*member.0) == self.requested);
        let (name, inner) = chosen.or_else(|| candidates().max_by_key(|m| m.1.0.len()))?;
        let is_choice = |member: &&(Cow<str>, Value)| holds_rows(member.1) || member.0 == *name;
        let choices: Vec<String> =
            candidates().filter(is_choice).map(|m| m.0.to_string()).collect();
        if choices.len() > self.choices.len() || chosen.is_some() {
            self.choices = choices;
        }
        self.record_skipped(members().map(|member| &member.0).filter(|other| *other != name));
        self.path.push(name.to_string());
        Some(*inner)
    }

    fn record_skipped<'n, 'a: 'n>(&mut self, names: impl Iterator<Item = &'n Cow<'a, str>>) {
        self.skipped.extend(names.map(ToString::to_string));
    }
}

/// Whether the value is an array of objects or of arrays.
fn holds_rows(value: Value) -> bool {
    value.is_array_of(&['{', '['])
}

/// Makes repeated names unique by appending the column number. Cells are matched to columns by
/// name, but pandas allows columns to share a name.
fn make_unique(mut names: Vec<Cow<str>>) -> Vec<Cow<str>> {
    let mut seen = BTreeSet::new();
    for (column, name) in (1..).zip(&mut names) {
        if !seen.insert(name.to_string()) {
            *name = format!("{name} (column {column})").into();
        }
    }
    names
}
