//! The columns that JavaScript adds to a table, and the rows that it picks.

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
    /// Its name, which is changed if the table has it already.
    name: String,
    /// One value for each row, or for each point of `features()`. Text is never left as a formula.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float64Array | number[] | string[]")]
    values: JsValue,
}

pub fn csv(
    table: &Table,
    added: Vec<AddedColumn>,
    points: Option<&JsValue>,
) -> Result<Vec<u8>, CodedError> {
    let mut lists = Vec::new();
    for AddedColumn { name, values } in &added {
        lists.push(list(name, values)?);
    }
    let mut rows = Vec::from_iter(0..table.rows());
    // No row is left out of a graph, and a value for each row says that none was.
    let is_whole = |list: &Array| list.length() as usize == table.rows();
    let are_rows = !lists.is_empty() && lists.iter().all(is_whole);
    let point_rows = if are_rows { rows.clone() } else { table.point_rows()? };
    let mut columns = Vec::new();
    for (AddedColumn { name, .. }, list) in added.into_iter().zip(&lists) {
        let places = if is_whole(list) { &rows } else { &point_rows };
        columns.push(column(name, list, places, table.rows())?);
    }
    if let Some(points) = points {
        rows = pick(&list("points", points)?, &point_rows)?;
    }
    let mut bytes = Vec::new();
    table.write_csv_rows(&rows, &columns, &mut bytes)?;
    Ok(bytes)
}

fn list(name: &str, given: &JsValue) -> Result<Array, Error> {
    let is_list = given.is_object() && js_sys::try_iter(given).is_ok_and(|items| items.is_some());
    is_list.then(|| Array::from(given)).ok_or_else(|| Error::invalid(name, shown(given), "a list"))
}

/// `places` has the row of each value.
fn column(
    name: String,
    values: &Array,
    places: &[usize],
    rows: usize,
) -> Result<Added, CodedError> {
    let (found, points) = (values.length() as usize, places.len());
    if found != points {
        let rule = format!("but needs one for each of the {points} points");
        return Err(CodedError::invalid(&format!("{name} has {found} values, {rule}")));
    }
    let is_text = values.get(0).is_string();
    let (mut numbers, mut texts) = (vec![f64::NAN; rows], vec![String::new(); rows]);
    for (value, &row) in values.iter().zip(places) {
        let rule = if is_text { "a string, like the first" } else { "a number" };
        let wrong = || Error::invalid(format!("a value of {name}"), shown(&value), rule);
        if is_text {
            texts[row] = value.as_string().ok_or_else(wrong)?;
        } else {
            numbers[row] = value.as_f64().ok_or_else(wrong)?;
        }
    }
    Ok(if is_text { Added::text(name, texts) } else { Added::new(name, numbers) })
}

fn pick(points: &Array, rows: &[usize]) -> Result<Vec<usize>, Error> {
    let row = |point: JsValue| {
        let index = point.as_f64().filter(|index| *index >= 0.0 && index.fract() == 0.0);
        index.and_then(|index| rows.get(index as usize).copied()).ok_or_else(|| {
            Error::invalid("a point", shown(&point), format!("a whole number below {}", rows.len()))
        })
    };
    points.iter().map(row).collect()
}
