//! Gives a column the type and the values with which it is written as an attribute.

use std::borrow::Cow;

use crate::table::cell::number::{is_gap, trim};
use crate::table::grid::Declared;
use crate::table::{Added, Table};

pub struct Attribute<'a> {
    pub name: String,
    /// The name of the type, which GraphML and GEXF spell alike.
    pub type_name: &'static str,
    /// The value of each node or edge. An empty value is not written.
    values: Vec<Cow<'a, str>>,
}

impl<'a> Attribute<'a> {
    /// A column is written as numbers only if that loses nothing. Codes such as `007`, and amounts
    /// with a unit, stay text.
    pub fn from_column(table: &'a Table, column: usize, rows: &[usize]) -> Self {
        let name = table.columns()[column].name.clone();
        let cells = || rows.iter().map(|&row| table.cell(row, column));
        let number = |&row: &usize| match table.cell_value(row, column) {
            cell if is_gap(cell) => Some(Cow::Borrowed("")),
            cell => plain_number(cell, table.written_number(row, column)?),
        };
        let is_text = table.body.declared(column) == Some(Declared::Categories);
        let may_be_numbers = !is_text && table.values[column].is_written_as_numbers();
        if let Some(values) = may_be_numbers.then(|| rows.iter().map(number).collect()).flatten() {
            return Self::numbers(name, values);
        }
        let is_boolean =
            |cell| ["", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(cell));
        if !is_text && cells().any(|cell| !cell.is_empty()) && cells().all(is_boolean) {
            let values = cells().map(|cell| cell.to_ascii_lowercase().into()).collect();
            return Self { name, type_name: "boolean", values };
        }
        Self { name, type_name: "string", values: cells().map(Cow::Borrowed).collect() }
    }

    /// The column of weights, with the name and the type that other programs expect.
    pub fn weights(table: &Table, column: usize, rows: &[usize]) -> Self {
        let weight =
            |&row: &usize| table.number(row, column).map_or("".into(), |w| w.to_string().into());
        Self {
            name: "weight".into(),
            type_name: "double",
            values: rows.iter().map(weight).collect(),
        }
    }

    pub fn from_added(added: &'a Added) -> Self {
        let name = added.name.clone();
        if added.values.is_empty() {
            let values = added.texts.iter().map(|text| text.as_str().into()).collect();
            return Self { name, type_name: "string", values };
        }
        let text =
            |value: &f64| if value.is_finite() { value.to_string().into() } else { "".into() };
        Self::numbers(name, added.values.iter().map(text).collect())
    }

    fn numbers(name: String, values: Vec<Cow<'a, str>>) -> Self {
        let are_integers =
            values.iter().all(|value| value.is_empty() || value.parse::<i64>().is_ok());
        Self { name, type_name: if are_integers { "long" } else { "double" }, values }
    }

    pub fn value(&self, index: usize) -> Option<&str> {
        self.values.get(index).map(|value| &**value).filter(|value| !trim(value).is_empty())
    }
}

/// The cell with a decimal point, if it spells `number` and nothing else.
fn plain_number(cell: &str, number: f64) -> Option<Cow<'_, str>> {
    let text: Cow<str> =
        if cell.contains(',') { cell.replace(',', ".").into() } else { cell.into() };
    let is_padded = matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..]);
    let is_long_id = cell.bytes().all(|byte| byte.is_ascii_digit()) && cell.parse::<i64>().is_err();
    (text.parse() == Ok(number) && !is_padded && !is_long_id).then_some(text)
}
