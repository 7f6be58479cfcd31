//! Reads one sheet of a workbook: xlsx, xlsb, xls or ods.
//!
//! calamine reads the cell values. Before that, a scan of the file collects the `metadata` that
//! calamine does not report, and rejects files for which it would need too much memory. The
//! `visible` module combines values and metadata into the table that a user sees.

mod binary;
mod eager;
mod isolated_cells;
mod merged;
mod metadata;
mod number_format;
mod ods;
mod package;
mod percent;
mod selection;
mod sheet;
mod time;
mod visible;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use std::borrow::Cow;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Ods, SheetType, SheetVisible, Xls};

use self::eager::EagerWorkbook;
use self::package::Package;
use self::sheet::Sheet;
use super::Source;
use crate::table::notes::{FormNote, SheetNote};
use crate::table::{Dialect, Error, Format, ReadOptions, limits};

/// The magic bytes of an OLE compound file, the container of all Office files before 2007.
const COMPOUND_FILE_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";
/// The most sheets in a workbook. Each costs time and memory even if it is empty.
const MAX_SHEETS: usize = 10_000;
/// The most shared strings in a workbook. calamine needs at least 32 bytes for each.
const MAX_SHARED_STRINGS: usize = 8_000_000;
const PASSWORD_PROTECTED: Error = Error::WrongFile {
    kind: "a password-protected Office file",
    advice: "save a copy without the password",
};

/// An open workbook of any format.
trait Workbook {
    /// The worksheets, without chart sheets and macro sheets.
    fn tabs(&self) -> &[Tab];

    /// Loads the cells and the metadata of the worksheet at index `tab` of [`Self::tabs`].
    fn load_sheet(&mut self, sheet: &mut Sheet, tab: usize) -> Result<(), Error>;
}

/// A worksheet's entry in the workbook's list of sheets.
struct Tab {
    name: String,
    is_hidden: bool,
    /// The index among all sheets, including those that are not worksheets.
    sheet_index: usize,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    detect_format(bytes).is_some()
}

fn detect_format(bytes: &[u8]) -> Option<Format> {
    if bytes.starts_with(COMPOUND_FILE_MAGIC) {
        Some(Format::Xls)
    } else {
        package::detect_format(bytes)
    }
}

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    // calamine can panic on a damaged xls or xlsb file, by indexing past the end of a record.
    catch_unwind(AssertUnwindSafe(|| read_sheet(bytes, options, notes)))
        .unwrap_or_else(|_| Err(damaged("a record cannot be read")))
}

fn read_sheet(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    let format = detect_format(bytes).unwrap_or(Format::Xlsx);
    let mut bytes = Cow::Borrowed(bytes);
    let mut book: Box<dyn Workbook> = match format {
        Format::Xls => Box::new(EagerWorkbook::<Xls<_>>::open(&bytes, xls::scan(&bytes)?)?),
        Format::Xlsb => {
            let package = Package::open_with_resolved_paths(&mut bytes)?;
            Box::new(xlsb::Xlsb::open(&bytes, package)?)
        }
        Format::Ods => {
            let sheet_metadata = ods::scan(&Package::open(&bytes)?)?;
            Box::new(EagerWorkbook::<Ods<_>>::open(&bytes, sheet_metadata)?)
        }
        _ => {
            let package = Package::open_with_resolved_paths(&mut bytes)?;
            Box::new(xlsx::Xlsx::open(&bytes, package)?)
        }
    };
    let sheets: Vec<String> = book.tabs().iter().map(|tab| tab.name.clone()).collect();
    let (tab, table) = match &options.sheet {
        Some(requested) => {
            let tab = selection::by_name(requested, &sheets)?;
            (tab, visible::read(&mut *book, tab, options)?)
        }
        None => selection::by_contents(&mut *book, options)?,
    };
    let sheet = sheets[tab].clone();
    if options.sheet.is_none() && sheets.len() > 1 {
        let (sheet, sheets) = (sheet.clone(), sheets.clone());
        notes.push(FormNote::Sheet(SheetNote::GuessedSheet { sheet, sheets }));
    }
    notes.extend(table.notes.into_iter().map(FormNote::Sheet));
    let dialect = Dialect { sheet: Some(sheet), ..Dialect::new(format) };
    Ok(Source { sheets, own_fractions: table.own_fractions, ..Source::new(table.grid, dialect) })
}

fn worksheet_tabs(sheets: &[calamine::Sheet]) -> Vec<Tab> {
    let tab = |(sheet_index, sheet): (usize, &calamine::Sheet)| {
        let (name, is_hidden) = (sheet.name.clone(), sheet.visible != SheetVisible::Visible);
        (sheet.typ == SheetType::WorkSheet).then_some(Tab { name, is_hidden, sheet_index })
    };
    sheets.iter().enumerate().filter_map(tab).collect()
}

fn check_sheet_count(count: usize) -> Result<(), Error> {
    limits::check(count, MAX_SHEETS, "sheets")
}

fn check_string_count(count: usize) -> Result<(), Error> {
    limits::check(count, MAX_SHARED_STRINGS, "distinct strings")
}

fn damaged(cause: impl Display) -> Error {
    Error::Workbook { cause: cause.to_string() }
}
