//! The table reader, for JavaScript.

use js_sys::{Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::table::{self, Added, Inspection, ReadOptions, limits};

/// The points that a table describes, with no gaps left.
#[derive(Serialize, Tsify)]
pub struct Features {
    /// The coordinates, one point after another.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    data: Float64Array,
    /// The number of coordinates of each point.
    width: usize,
    /// The name of each coordinate.
    names: Vec<String>,
    /// The table row of each point.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    rows: Uint32Array,
    /// The true class of each point, if the table has a label column.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(string | null)[]", optional)]
    labels: Option<Vec<Label>>,
    /// Notes on gaps and classes, beyond those of `inspect()`.
    warnings: Vec<String>,
}

/// A string or `null`, where an `Option` would give `undefined`.
#[derive(Serialize)]
struct Label(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue);

/// A numeric column to write after the table's own.
#[derive(Deserialize, Tsify)]
pub struct AddedColumn {
    /// Its name, which is changed if the table has it already.
    name: String,
    /// One value for each point of `features()`.
    #[tsify(type = "Float64Array | number[]")]
    values: Vec<f64>,
}

/// The cells of some rows, as text.
#[derive(Serialize, Tsify)]
pub struct Cells(Vec<Vec<String>>);

/// A table, read from CSV or other delimited text, xlsx or ARFF.
#[wasm_bindgen]
pub struct Table(table::Table);

#[wasm_bindgen]
impl Table {
    /// Reads the contents of a file, and guesses whatever the options leave open.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], options: Option<Ts<ReadOptions>>) -> Result<Table, JsError> {
        let options = options.map(|options| options.to_rust()).transpose()?.unwrap_or_default();
        table::Table::read(bytes, &options).map(Self).map_err(refusal)
    }

    /// Throws if a file of this many bytes is too large, so that it need not be loaded first.
    #[wasm_bindgen(js_name = checkSize)]
    pub fn check_size(bytes: f64) -> Result<(), JsError> {
        limits::check_size(bytes as u64).map_err(refusal)
    }

    /// How the file was read.
    pub fn inspect(&self) -> Result<Ts<Inspection>, JsError> {
        let mut inspection = self.0.inspect().clone();
        inspection.warnings = for_visitors(&inspection.warnings);
        Ok(inspection.into_ts()?)
    }

    /// The text of up to `count` rows, from `firstRow` on, counted from 0.
    pub fn cells(
        &self,
        #[wasm_bindgen(js_name = firstRow)] first_row: usize,
        count: usize,
    ) -> Result<Ts<Cells>, JsError> {
        let cells = |row| {
            (0..self.0.columns().len()).map(|column| self.0.cell(row, column).into()).collect()
        };
        Ok(Cells((first_row..self.0.rows()).take(count).map(cells).collect()).into_ts()?)
    }

    /// The feature columns as numbers. Throws if there is none.
    pub fn features(&self) -> Result<Ts<Features>, JsError> {
        let features = self.0.features().map_err(refusal)?;
        let rows: Vec<u32> = features.rows.iter().map(|&row| row as u32).collect();
        let label = |label: Option<String>| Label(label.map_or(JsValue::NULL, JsValue::from));
        let features = Features {
            data: features.data.as_slice().into(),
            width: features.width,
            names: features.names,
            rows: rows.as_slice().into(),
            labels: features.labels.map(|labels| labels.into_iter().map(label).collect()),
            warnings: for_visitors(&features.warnings),
        };
        Ok(features.into_ts()?)
    }

    /// The input's cells as CSV, with columns added. These are empty in rows that were left out.
    #[wasm_bindgen(js_name = toCsv)]
    pub fn to_csv(&self, added: Vec<Ts<AddedColumn>>) -> Result<Vec<u8>, JsError> {
        let (mut columns, mut bytes) = (Vec::new(), Vec::new());
        if !added.is_empty() {
            let features = self.0.features().map_err(refusal)?;
            for column in added {
                let AddedColumn { name, values } = column.to_rust()?;
                let (found, points) = (values.len(), features.rows.len());
                if found != points {
                    let rule = format!("but needs one for each of the {points} points");
                    return Err(JsError::new(&format!("{name} has {found} values, {rule}")));
                }
                columns.push(Added::new(name, features.spread(&values, self.0.rows())));
            }
        }
        self.0.write_csv(&columns, &mut bytes)?;
        Ok(bytes)
    }
}

fn refusal(error: table::Error) -> JsError {
    JsError::new(&without_flags(&error.to_string()))
}

fn for_visitors(notes: &[String]) -> Vec<String> {
    notes.iter().map(|note| without_flags(note)).collect()
}

/// Messages name a setting in words and then by its flag, as in "the header line (--header)".
fn without_flags(message: &str) -> String {
    let mut pieces = message.split(" (--");
    let first = pieces.next().unwrap_or("").to_owned();
    pieces.fold(first, |text, piece| text + piece.split_once(')').map_or(piece, |(_, rest)| rest))
}
