//! The table reader, for JavaScript.

use js_sys::{Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::options::{names, read};
use super::results;
use crate::table::{self, Added, Inspection, ReadOptions, limits};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ReadOptions")]
    pub type TableOptions;
}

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
    /// One value for each row, or for each point of `features()`.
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
    pub fn new(bytes: &[u8], options: Option<TableOptions>) -> Result<Table, JsError> {
        let options: ReadOptions = read(options.as_deref(), &names::<ReadOptions>()?)?;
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

    /// Those of the notes in `inspect()` that are on the file's form, and so also hold for a graph.
    #[wasm_bindgen(js_name = formWarnings)]
    pub fn form_warnings(&self) -> Vec<String> {
        for_visitors(self.0.form_warnings())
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
        convert(self.0.features().map_err(refusal)?)
    }

    /// The table as a square matrix of similarities, for `input: "affinity"`. A gap is 0.
    pub fn affinity(&self) -> Result<Ts<Features>, JsError> {
        convert(self.0.affinity().map_err(refusal)?)
    }

    /// The table as a list of edges, for `input: "edges"` with `width: 3`. The ends are rows of
    /// `nodes()`.
    pub fn edges(&self) -> Result<Vec<f64>, JsError> {
        let edges = self.0.edge_list().map_err(refusal)?.edges;
        Ok(edges.iter().flat_map(|&(from, to, weight)| [from as f64, to as f64, weight]).collect())
    }

    /// For a list of edges, a new table that names each node.
    pub fn nodes(&self) -> Result<Table, JsError> {
        Ok(Self(self.0.edge_list().map_err(refusal)?.nodes))
    }

    /// The input's cells as CSV, with columns added. These are empty in rows that were left out.
    #[wasm_bindgen(js_name = toCsv)]
    pub fn to_csv(&self, added: Vec<Ts<AddedColumn>>) -> Result<Vec<u8>, JsError> {
        let (mut columns, mut bytes) = (Vec::new(), Vec::new());
        for column in added {
            let AddedColumn { name, mut values } = column.to_rust()?;
            if values.len() != self.0.rows() {
                let features = self.0.features().map_err(refusal)?;
                let (found, points) = (values.len(), features.rows.len());
                if found != points {
                    let rule = format!("but needs one for each of the {points} points");
                    return Err(JsError::new(&format!("{name} has {found} values, {rule}")));
                }
                values = features.spread(&values, self.0.rows());
            }
            columns.push(Added::new(name, values));
        }
        self.0.write_csv(&columns, &mut bytes)?;
        Ok(bytes)
    }
}

fn convert(features: table::Features) -> Result<Ts<Features>, JsError> {
    let label = |label: Option<String>| Label(label.map_or(JsValue::NULL, JsValue::from));
    let features = Features {
        data: features.data.as_slice().into(),
        width: features.width,
        names: features.names,
        rows: results::indices(features.rows),
        labels: features.labels.map(|labels| labels.into_iter().map(label).collect()),
        warnings: for_visitors(&features.warnings),
    };
    Ok(features.into_ts()?)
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
