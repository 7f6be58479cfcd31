//! The table reader, for JavaScript.

mod added;
mod dataset;
#[cfg(all_bindings)]
mod features;

use std::rc::Rc;

use js_sys::{Array, Float64Array};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use self::added::AddedColumn;
use self::dataset::Dataset;
use super::arguments;
use super::error::CodedError;
use super::options::{names, read, shown};
use crate::Error;
use crate::table::{self, Holds, Inspection, ReadOptions, Style, limits};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ReadOptions | ReadonlyMap<string, unknown>")]
    pub type TableOptions;

    #[wasm_bindgen(typescript_type = "Uint32Array | number[]")]
    pub type PointList;
}

/// One column, with an entry for each row of the table.
#[derive(Serialize, Tsify)]
pub struct ColumnCells {
    /// The text of each cell.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "string[]")]
    cells: Array,
    /// The number in each cell of a numeric column, whatever the column's role. A gap is NaN.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "Float64Array", optional)]
    numbers: Option<Numbers>,
}

#[derive(Serialize)]
struct Numbers(#[serde(with = "serde_wasm_bindgen::preserve")] Float64Array);

/// The cells of some rows, as text.
#[derive(Serialize, Tsify)]
pub struct Cells(Vec<Vec<String>>);

/// A table, read from delimited text, a workbook, ARFF, JSON, Parquet, npy, a sparse matrix or a
/// format for networks. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Table {
    pub(super) table: Rc<table::Table>,
    #[cfg(all_bindings)]
    graph: std::cell::OnceCell<features::Graph>,
}

impl Table {
    pub(super) fn of(table: Rc<table::Table>) -> Self {
        Self {
            table,
            #[cfg(all_bindings)]
            graph: Default::default(),
        }
    }
}

#[wasm_bindgen]
impl Table {
    /// Reads the contents of a file, and guesses whatever the options leave open. A string is
    /// text already, so `encoding` does not apply to it.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Contents")] contents: &JsValue,
        options: Option<TableOptions>,
    ) -> Result<Table, CodedError> {
        let (bytes, options) = bytes_and_options(contents, options)?;
        Ok(Self::of(
            table::Table::read_with_style(bytes.into(), &options, Style::WithoutFlags)?.into(),
        ))
    }

    /// Throws if a file of this many bytes is too large, so that it need not be loaded first.
    #[wasm_bindgen(js_name = checkSize)]
    pub fn check_size(bytes: f64) -> Result<(), CodedError> {
        Ok(limits::check_size(bytes as u64)?)
    }

    /// How the file was read.
    pub fn inspect(&self) -> Result<Ts<Inspection>, CodedError> {
        Ok(self.table.inspect().into_ts()?)
    }

    /// What the table is read as. `said` is what the caller says that it holds; without it, the
    /// reader's guess is used.
    pub fn holds(&self, said: Option<Ts<Holds>>) -> Result<Ts<Holds>, CodedError> {
        Ok(self.table.holds(said.as_ref().map(Ts::to_rust).transpose()?).into_ts()?)
    }

    /// The text of up to `count` rows, from `firstRow` on, counted from 0. `count` may be
    /// Infinity.
    pub fn cells(
        &self,
        #[wasm_bindgen(js_name = firstRow)] first_row: f64,
        count: f64,
    ) -> Result<Ts<Cells>, CodedError> {
        let first_row = arguments::count("firstRow", first_row)?;
        let count = arguments::count("count", count)?;
        let cells = |row| {
            (0..self.table.columns().len())
                .map(|column| self.table.cell(row, column).into())
                .collect()
        };
        Ok(Cells((first_row..self.table.rows()).take(count).map(cells).collect()).into_ts()?)
    }

    /// A whole column, counted from 0.
    pub fn column(&self, index: f64) -> Result<Ts<ColumnCells>, CodedError> {
        let column = index_below(index, self.table.columns().len(), "columns")?;
        let rows = || 0..self.table.rows();
        let cells = rows().map(|row| JsValue::from(self.table.cell(row, column))).collect();
        let numbers = self.table.columns()[column].numeric.then(|| {
            let numbers = rows().map(|row| self.table.number(row, column).unwrap_or(f64::NAN));
            Numbers(numbers.collect::<Vec<_>>().as_slice().into())
        });
        Ok(ColumnCells { cells, numbers }.into_ts()?)
    }

    /// The table's contents, ready to be clustered. `said` is what the caller says that the table
    /// holds; without it, the reader's guess is used.
    pub fn dataset(&self, said: Option<Ts<Holds>>) -> Result<Dataset, CodedError> {
        let said = said.as_ref().map(Ts::to_rust).transpose()?;
        Ok(Dataset::new(&self.table, said, self.table.dataset(said)?))
    }

    /// The input's cells as CSV, followed by the `added` columns, which are empty in rows that were
    /// left out. If `points` is given, only the rows of those points are written, in that order.
    /// A point is an index from 0 into the points of `features()`, or into all rows if every added
    /// column has a value for each row.
    #[wasm_bindgen(js_name = toCsv)]
    pub fn to_csv(
        &self,
        added: Vec<Ts<AddedColumn>>,
        points: Option<PointList>,
    ) -> Result<Vec<u8>, CodedError> {
        let added = added.iter().map(Ts::to_rust).collect::<Result<Vec<_>, _>>()?;
        added::csv(&self.table, added, points.as_deref())
    }
}

#[cfg(feature = "table")]
#[wasm_bindgen]
impl Table {
    /// The same as `dataset` for a list of edges, with a table about its `nodes`, which is joined by
    /// name. Its columns are added to `rowTable()`, its categories describe the communities, and
    /// its label column has the true classes. Both tables stay usable.
    #[wasm_bindgen(js_name = datasetWithNodes)]
    pub fn dataset_with_nodes(
        &self,
        nodes: &Table,
        said: Option<Ts<Holds>>,
    ) -> Result<Dataset, CodedError> {
        let said = said.as_ref().map(Ts::to_rust).transpose()?;
        Ok(Dataset::new(&self.table, said, self.table.dataset_with_nodes(said, &nodes.table)?))
    }
}

/// The arguments with which a table is read.
pub fn bytes_and_options(
    contents: &JsValue,
    options: Option<TableOptions>,
) -> Result<(Vec<u8>, ReadOptions), CodedError> {
    let mut options: ReadOptions = read(options.as_deref(), &names::<ReadOptions>()?)?;
    let bytes = if let Some(text) = contents.as_string() {
        options.encoding = Some("utf-8".into());
        text.into_bytes()
    } else {
        let bytes = arguments::bytes("the table", contents)?;
        // Check the size before copying, because wasm never returns memory once it has grown.
        limits::check_size(bytes.length().into())?;
        bytes.to_vec()
    };
    Ok((bytes, options))
}

/// Checks an index into a list of `length` items, which the error calls by the plural `noun`.
pub fn index_below(index: f64, length: usize, noun: &str) -> Result<usize, Error> {
    let position = arguments::count("index", index)?;
    if position >= length {
        let rule = format!("below the number of {noun}, {length}");
        return Err(Error::invalid("index", shown(&index.into()), rule));
    }
    Ok(position)
}
