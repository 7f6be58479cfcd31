//! Reads xlsb, Excel's binary format. As [MS-XLSB] describes, it has the same parts as xlsx, but
//! they hold binary records instead of XML.

use std::io::Cursor;

use calamine::Reader;

use super::binary::{Fields, truncated_record, utf16_units};
use super::metadata::SheetMetadata;
use super::number_format::Styles;
use super::package::{Package, Relationships};
use super::sheet::Sheet;
use super::{Tab, Workbook, check_sheet_count, check_string_count, damaged, worksheet_tabs};
use crate::table::Error;

// Record types.
const ROW: usize = 0;
const FIRST_CELL: usize = 1;
/// The cell records from this type to `LAST_CELL` omit their column, and follow the previous cell.
const FIRST_SHORT_CELL: usize = 12;
const LAST_CELL: usize = 18;
const SHARED_STRING: usize = 19;
const FORMAT: usize = 44;
const STYLE: usize = 47;
const COLUMN_INFO: usize = 60;
const END_OF_SHEET: usize = 130;
const WORKBOOK_PROPERTIES: usize = 153;
const SHEET: usize = 156;
const MERGED_RANGE: usize = 176;
const CELL_STYLES: usize = 617;
const END_OF_CELL_STYLES: usize = 618;

pub struct Xlsb<'a> {
    values: calamine::Xlsb<Cursor<&'a [u8]>>,
    package: Package,
    relationships: Relationships,
    styles: Styles,
    tabs: Vec<Tab>,
    /// The relationship id of each sheet, in calamine's order.
    relationship_ids: Vec<String>,
}

impl<'a> Xlsb<'a> {
    pub fn open(bytes: &'a [u8], mut package: Package) -> Result<Self, Error> {
        let relationships = package.relationships()?;
        let (mut styles, mut relationship_ids) = (Styles::default(), Vec::new());
        let (mut strings, mut is_cell_style) = (0, false);
        for name in ["xl/workbook.bin", "xl/styles.bin", "xl/sharedstrings.bin"] {
            let part = package.parts.remove(name).unwrap_or_default();
            let mut rest = Fields(&part);
            while let Some((kind, mut fields)) = next_record(&mut rest)? {
                match kind {
                    WORKBOOK_PROPERTIES => styles.uses_1904_epoch = fields.byte()? & 1 != 0,
                    SHEET => {
                        let _state_and_number = fields.take(8)?;
                        // A macro sheet has no relationship id, and calamine omits it too.
                        relationship_ids.extend(read_string(&mut fields).ok());
                        check_sheet_count(relationship_ids.len())?;
                    }
                    FORMAT => styles.add_format(fields.read_u16()?, &read_string(&mut fields)?),
                    CELL_STYLES | END_OF_CELL_STYLES => is_cell_style = kind == CELL_STYLES,
                    STYLE if is_cell_style => styles.add_style(fields.read_u32()? >> 16),
                    SHARED_STRING => strings += 1,
                    _ => {}
                }
            }
        }
        check_string_count(strings)?;
        let values = calamine::Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self {
            tabs: worksheet_tabs(values.sheets_metadata()),
            values,
            package,
            relationships,
            styles,
            relationship_ids,
        })
    }
}

impl Workbook for Xlsb<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn load_sheet(&mut self, sheet: &mut Sheet, tab: usize) -> Result<(), Error> {
        let Tab { name, sheet_index, .. } = &self.tabs[tab];
        let path =
            self.relationships.path(self.relationship_ids.get(*sheet_index).map_or("", |id| id));
        sheet.metadata = scan_sheet(Fields(&self.package.take(&path)?), &self.styles)?;
        let mut cells = self.values.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            sheet.put_streamed(&cell, sheet.metadata.format(cell.get_position()))?;
        }
        Ok(())
    }
}

/// Scans the records of a sheet for its metadata.
fn scan_sheet(mut rest: Fields, styles: &Styles) -> Result<SheetMetadata, Error> {
    let (mut metadata, mut row, mut next_column) = (SheetMetadata::default(), 0, 0_u32);
    loop {
        let (kind, mut fields) = next_record(&mut rest)?.ok_or_else(truncated_record)?;
        match kind {
            ROW => {
                (row, next_column) = (fields.read_u32()?, 0);
                // calamine would silently treat a row beyond Excel's last one as the end of the
                // sheet.
                if row >= 1 << 20 {
                    return Err(damaged("a row lies beyond the edge of its sheet"));
                }
                let [.., flags] = fields.array::<8>()?;
                metadata.hidden_rows.extend((flags & 0x10 != 0).then_some(row..row + 1));
            }
            FIRST_CELL..=LAST_CELL => {
                let column = if kind < FIRST_SHORT_CELL { fields.read_u32()? } else { next_column };
                metadata.add_format(
                    (row, column),
                    styles.format(fields.read_u32()? as usize & 0xff_ffff),
                );
                next_column = column.saturating_add(1);
            }
            COLUMN_INFO => {
                let columns = fields.read_u32()?..fields.read_u32()?.saturating_add(1);
                let [.., flags] = fields.array::<9>()?;
                metadata.hidden_columns.extend((flags & 1 != 0).then_some(columns));
            }
            MERGED_RANGE => {
                let (top, bottom) = (fields.read_u32()?, fields.read_u32()?);
                metadata.merged.push(((top, fields.read_u32()?), (bottom, fields.read_u32()?)));
            }
            END_OF_SHEET => return Ok(metadata.sorted()),
            _ => {}
        }
    }
}

/// Reads the next record's type and fields. The type and the length are varints: seven bits in each
/// byte, with the top bit set if another byte follows.
fn next_record<'a>(rest: &mut Fields<'a>) -> Result<Option<(usize, Fields<'a>)>, Error> {
    if rest.0.is_empty() {
        return Ok(None);
    }
    let mut number = |max_bytes: usize| {
        let mut number = 0;
        for index in 0..max_bytes {
            let byte = rest.byte()?;
            number |= usize::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 {
                break;
            }
        }
        Ok::<_, Error>(number)
    };
    let (kind, length) = (number(2)?, number(4)?);
    Ok(Some((kind, Fields(rest.take(length)?))))
}

/// Reads a UTF-16 string that is preceded by its number of code units.
fn read_string(fields: &mut Fields) -> Result<String, Error> {
    let length = (fields.read_u32()? as usize).saturating_mul(2);
    Ok(String::from_utf16_lossy(&utf16_units(fields.take(length)?).collect::<Vec<_>>()))
}
