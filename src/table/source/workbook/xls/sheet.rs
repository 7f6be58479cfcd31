//! Scans the records of one xls sheet for its metadata.

use super::records::Records;
use super::{BOF, EOF, Globals};
use crate::table::Error;
use crate::table::source::workbook::damaged;
use crate::table::source::workbook::metadata::{FormulaResult, MemoryEstimate, SheetMetadata};

// Record types, named as in [MS-XLS].
const FORMULA: u32 = 0x06;
const UNCALCED: u32 = 0x5e;
const COL_INFO: u32 = 0x7d;
const MUL_RK: u32 = 0xbd;
const RSTRING: u32 = 0xd6;
const MERGE_CELLS: u32 = 0xe5;
const LABEL_SST: u32 = 0xfd;
const NUMBER: u32 = 0x203;
const LABEL: u32 = 0x204;
const BOOL_ERR: u32 = 0x205;
const ROW: u32 = 0x208;
const RK: u32 = 0x27e;

/// Reads one sheet's records, from its `BOF` record to the matching `EOF`.
pub fn scan(
    records: &mut Records,
    globals: &Globals,
    memory: &mut MemoryEstimate,
) -> Result<SheetMetadata, Error> {
    if records.advance()? != BOF {
        return Err(damaged("a sheet does not start at its declared offset"));
    }
    let (mut metadata, mut depth, mut requests_recalculation) =
        (SheetMetadata::default(), 1, false);
    while depth > 0 {
        let kind = records.advance()?;
        let fields = &mut records.fields;
        match kind {
            // An embedded chart has its own `BOF`, `EOF` and cell records, which are skipped.
            BOF => depth += 1,
            EOF => depth -= 1,
            _ if depth > 1 => {}
            UNCALCED => requests_recalculation = true,
            ROW => {
                let (row, [.., flags]) = (fields.read_u16()?, fields.array::<11>()?);
                metadata.hidden_rows.extend((flags & 0x20 != 0).then_some(row..row + 1));
            }
            COL_INFO => {
                let columns = fields.read_u16()?..fields.read_u16()? + 1;
                let [.., flags] = fields.array::<5>()?;
                metadata.hidden_columns.extend((flags & 1 != 0).then_some(columns));
            }
            MERGE_CELLS => {
                for _ in 0..fields.read_u16()? {
                    let (top, bottom) = (fields.read_u16()?, fields.read_u16()?);
                    metadata.merged.push(((top, fields.read_u16()?), (bottom, fields.read_u16()?)));
                }
            }
            // Several numbers in one row, followed by the index of the last column.
            MUL_RK => {
                let (row, mut column) = (fields.read_u16()?, fields.read_u16()?);
                while fields.0.len() > 2 {
                    metadata.add_format(
                        (row, column),
                        globals.styles.format(fields.read_u16()? as usize),
                    );
                    memory.add((row, column), 0)?;
                    let _number = fields.read_u32()?;
                    column += 1;
                }
                if fields.read_u16()? + 1 != column {
                    return Err(damaged("a row of numbers has the wrong length"));
                }
            }
            NUMBER | RK | LABEL | RSTRING | LABEL_SST | BOOL_ERR | FORMULA => {
                let position = (fields.read_u16()?, fields.read_u16()?);
                metadata.add_format(position, globals.styles.format(fields.read_u16()? as usize));
                let mut text_bytes = 0;
                if kind == FORMULA {
                    metadata.add_formula(
                        position,
                        classify_result(fields.array()?, requests_recalculation),
                    );
                } else if kind == LABEL_SST {
                    let length = globals.string_lengths.get(fields.read_u32()? as usize);
                    text_bytes = *length.ok_or_else(|| damaged("a cell's text is missing"))?;
                }
                memory.add(position, text_bytes.into())?;
            }
            _ => {}
        }
    }
    Ok(metadata)
}

/// Classifies the stored result of a formula. Libraries that cannot evaluate formulas store either
/// empty text (type 3, encoded in the bits of a NaN), or zero with a request to recalculate.
fn classify_result(result: [u8; 8], requests_recalculation: bool) -> FormulaResult {
    let may_be_placeholder =
        matches!(result, [3, .., 0xff, 0xff]) || (requests_recalculation && result == [0; 8]);
    if may_be_placeholder { FormulaResult::MaybePlaceholder } else { FormulaResult::Calculated }
}
