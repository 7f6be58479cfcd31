//! Reads Apache Parquet. The numbers of fields, types and codecs come from `parquet.thrift`.
//!
//! Only the codecs come from libraries. The `parquet` crate is not used because it panics on some
//! damaged files, which wasm cannot recover from, allocates whatever size a page declares, and
//! supports Zstandard only through C.

mod bytes;
mod codec;
mod column;
mod integers;
mod logical;
mod output;
mod pages;
mod pandas;
mod schema;
mod thrift;
mod values;

use self::column::Column;
use self::output::Output;
use self::pages::PageReader;
use self::thrift::Struct;
use super::Source;
use super::typed::TypedGrid;
use super::value_text::unsigned;
use crate::table::notes::FormNote;
use crate::table::{Error, Format, ReadOptions, limits};

const MAGIC: &[u8] = b"PAR1";
const KIND: &str = "Parquet file";

// Thrift field ids in `FileMetaData`. A `RowGroup` has its number of rows under the same id, and
// its column chunks under `COLUMN_CHUNKS`.
const SCHEMA: i64 = 2;
const NUM_ROWS: i64 = 3;
const ROW_GROUPS: i64 = 4;
const KEY_VALUE_METADATA: i64 = 5;
const ENCRYPTION: i64 = 8;
const COLUMN_CHUNKS: i64 = 1;

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    let (file, metadata) =
        footer(bytes).ok_or_else(|| damaged("its footer is missing or cannot be read"))?;
    if metadata.child(ENCRYPTION).is_some() {
        return Err(super::signatures::ENCRYPTED_PARQUET);
    }
    let leaves = schema::leaves(metadata.children(SCHEMA))?;
    let mut columns: Vec<Column> = leaves.into_iter().map(Column::new).collect();
    let sizes = metadata.children(ROW_GROUPS).map(|group| group.size(NUM_ROWS).unwrap_or(0));
    let rows = sizes.fold(0, usize::saturating_add);
    limits::check_shape(rows, columns.len())?;
    if metadata.size(NUM_ROWS) != Some(rows) {
        return Err(damaged("the sizes of its row groups do not add up to its number of rows"));
    } else if rows == 0 || columns.is_empty() {
        return Err(Error::Empty);
    }
    let mut pages = PageReader::new(file);
    for group in metadata.children(ROW_GROUPS) {
        for (chunk, column) in group.children(COLUMN_CHUNKS).zip(&mut columns) {
            pages.read_chunk(chunk, column)?;
        }
    }
    if columns.iter().any(|column| column.rows() != rows) {
        return Err(damaged("a column does not have one cell for each row"));
    }
    let mut columns = Output::all(columns, rows)?;
    pandas::apply(metadata, &mut columns, rows);

    let (mut grid, mut names, mut text) = (TypedGrid::new(options), Vec::new(), String::new());
    for column in &columns {
        column.declared.into_iter().for_each(|declared| grid.declare(names.len(), declared));
        names.extend(column.names());
    }
    grid.push_header(&names)?;
    for row in 1..=rows {
        columns.iter_mut().try_for_each(|column| column.push_next(&mut grid, &mut text))?;
        grid.end_row(row)?;
    }
    Ok(grid.finish(Format::Parquet, options, notes))
}

/// Splits a file into the bytes before the footer and the footer's `FileMetaData`. The file ends
/// with the footer, the footer's length in 4 bytes, and the magic bytes.
fn footer(bytes: &[u8]) -> Option<(&[u8], Struct<'_>)> {
    let (rest, length) = bytes.strip_suffix(MAGIC)?.split_last_chunk::<4>()?;
    let (file, mut footer) = rest.split_at(rest.len().checked_sub(unsigned(length) as usize)?);
    Some((file, Struct::read(&mut footer)?))
}

/// How many more bytes may be produced by decompressing or decoding. This stops a small file from
/// expanding without limit.
#[derive(Clone, Copy)]
struct ByteBudget(usize);

impl ByteBudget {
    fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        let Some(remaining) = self.0.checked_sub(bytes) else {
            return Err(Error::UnpacksTooLarge { kind: KIND });
        };
        self.0 = remaining;
        Ok(())
    }
}

fn damaged(cause: &str) -> Error {
    Error::damaged(KIND, cause)
}

fn unsupported(what: &str, number: i64) -> Error {
    let what = format!("Parquet's {what} number {number}");
    Error::Unsupported { what, advice: "save the table again with pandas' defaults, or as CSV" }
}
