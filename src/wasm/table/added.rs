//! Converts the added columns that JavaScript gives, and writes a table with them as CSV.

use js_sys::Array;
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::Error;
use crate::table::{Added, Table};
use crate::wasm::error::CodedError;
use crate::wasm::options::shown;

/// A column to write after the table's own.
#[derive(Deserialize, Tsify)]
pub struct AddedColumn {
    /// The column's name. It gets a suffix if the table already has it.
    name: String,
    /// One value for each row, or for each point of `features()`. Text that a spreadsheet would
    /// run as a formula is escaped.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float64Array | number[] | string[]")]
    values: JsValue,
}

pub fn csv(
    table: &Table,
    mut added: Vec<AddedColumn>,
    points: Option<&JsValue>,
) -> Result<Vec<u8>, CodedError> {
    let mut lengths = Vec::new();
    for AddedColumn { name, values } in &mut added {
        // An iterator can be read only once, so its list takes its place.
        let list = list(name, values)?;
        lengths.push(list.length() as usize);
        *values = list.into();
    }
    let mut rows = Vec::from_iter(0..table.rows());
    // With a value for each row, no row was left out. This is always so for a graph, whose table
    // may have no features from which to find the points.
    let points_are_rows =
        !lengths.is_empty() && lengths.iter().all(|&length| length == table.rows());
    let point_rows = if points_are_rows { rows.clone() } else { table.point_rows()? };
    let columns = columns(added, &point_rows, table.rows())?;
    if let Some(points) = points {
        rows = rows_of(&list("points", points)?, &point_rows)?;
    }
    let mut bytes = Vec::new();
    table.write_csv_rows(&rows, &columns, &mut bytes)?;
    Ok(bytes)
}

/// The columns for a table with this many `rows`. Each has a value for every row, or for each of the
/// `point_rows`.
pub fn columns(
    added: Vec<AddedColumn>,
    point_rows: &[usize],
    rows: usize,
) -> Result<Vec<Added>, CodedError> {
    let (all_rows, mut columns) = (Vec::from_iter(0..rows), Vec::new());
    for AddedColumn { name, values } in added {
        let values = list(&name, &values)?;
        let value_rows = if values.length() as usize == rows { &all_rows } else { point_rows };
        columns.push(column(name, &values, value_rows, rows)?);
    }
    Ok(columns)
}

fn list(name: &str, given: &JsValue) -> Result<Array, Error> {
    let is_list = given.is_object() && js_sys::try_iter(given).is_ok_and(|items| items.is_some());
    is_list.then(|| Array::from(given)).ok_or_else(|| Error::invalid(name, shown(given), "a list"))
}

/// Spreads `values` over a column with `rows` cells. `value_rows` has the row of each value.
fn column(
    name: String,
    values: &Array,
    value_rows: &[usize],
    rows: usize,
) -> Result<Added, CodedError> {
    let (found, points) = (values.length() as usize, value_rows.len());
    if found != points {
        let rule = format!("but needs one for each of the {points} points");
        return Err(CodedError::invalid(&format!("{name} has {found} values, {rule}")));
    }
    let is_text = values.get(0).is_string();
    let (mut numbers, mut texts) = (vec![f64::NAN; rows], vec![String::new(); rows]);
    for (value, &row) in values.iter().zip(value_rows) {
        let rule = if is_text { "a string, like the first" } else { "a number" };
        let type_error = || Error::invalid(format!("a value of {name}"), shown(&value), rule);
        if is_text {
            texts[row] = value.as_string().ok_or_else(type_error)?;
        } else {
            numbers[row] = value.as_f64().ok_or_else(type_error)?;
        }
    }
    Ok(if is_text { Added::text(name, texts) } else { Added::new(name, numbers) })
}

/// The table rows of the chosen `points`.
fn rows_of(points: &Array, rows: &[usize]) -> Result<Vec<usize>, Error> {
    let row = |point: JsValue| {
        let index = point.as_f64().filter(|index| *index >= 0.0 && index.fract() == 0.0);
        index.and_then(|index| rows.get(index as usize).copied()).ok_or_else(|| {
            Error::invalid("a point", shown(&point), format!("a whole number below {}", rows.len()))
        })
    };
    points.iter().map(row).collect()
}
