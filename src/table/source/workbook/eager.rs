//! Reads xls and ods workbooks. calamine loads all sheets of these formats when it opens the file.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{Data, Reader};

use super::metadata::SheetMetadata;
use super::sheet::Sheet;
use super::{Tab, Workbook, damaged, worksheet_tabs};
use crate::table::Error;

pub struct EagerWorkbook<R> {
    values: R,
    tabs: Vec<Tab>,
    /// The metadata of each sheet, in calamine's order.
    sheet_metadata: Vec<SheetMetadata>,
}

impl<'a, R: Reader<Cursor<&'a [u8]>, Error: Display>> EagerWorkbook<R> {
    pub fn open(bytes: &'a [u8], sheet_metadata: Vec<SheetMetadata>) -> Result<Self, Error> {
        let values = R::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self { tabs: worksheet_tabs(values.sheets_metadata()), values, sheet_metadata })
    }
}

impl<'a, R: Reader<Cursor<&'a [u8]>, Error: Display>> Workbook for EagerWorkbook<R> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn load_sheet(&mut self, sheet: &mut Sheet, tab: usize) -> Result<(), Error> {
        let Tab { name, sheet_index, .. } = &self.tabs[tab];
        sheet.metadata =
            self.sheet_metadata.get_mut(*sheet_index).map(std::mem::take).unwrap_or_default();
        let range = self.values.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or((0, 0));
        for (row, column, value) in range.used_cells() {
            let position = (top + row as u32, left + column as u32);
            let format = sheet.metadata.format(position);
            match value {
                Data::Empty => Ok(()),
                Data::Int(number) => sheet.put_number(position, *number as f64, format),
                Data::Float(number) => sheet.put_number(position, *number, format),
                Data::DateTime(time) => sheet.put_number(position, time.as_f64(), format),
                Data::Bool(value) => sheet.put_bool(position, *value),
                Data::String(text) => sheet.put(position, text),
                Data::DateTimeIso(text) => sheet.put(position, &text.replace('T', " ")),
                Data::DurationIso(text) => sheet.put(position, &duration_as_clock_time(text)),
                Data::Error(error) => sheet.put(position, &error.to_string()),
            }?;
        }
        Ok(())
    }
}

/// Converts an ISO 8601 duration such as `PT12H30M15.5S` to `12:30:15.5`. A duration that lacks
/// hours, minutes or seconds is returned unchanged.
fn duration_as_clock_time(duration: &str) -> String {
    let has_all_parts = ["PT", "H", "M", "S"].iter().all(|mark| duration.contains(mark));
    let with_colons = || duration.replace("PT", "").replace(['H', 'M'], ":").replace('S', "");
    if has_all_parts { with_colons() } else { duration.into() }
}
