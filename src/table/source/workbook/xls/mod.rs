//! Scans a workbook of Excel 5 to 2003 for its metadata. As [MS-XLS] describes, the workbook is a
//! stream of records inside a compound file.

mod records;
mod sheet;

use std::io::{Cursor, Read};

use cfb::CompoundFile;

use self::records::Records;
use super::metadata::{MemoryEstimate, SheetMetadata};
use super::number_format::Styles;
use super::{PASSWORD_PROTECTED, check_sheet_count, damaged};
use crate::table::Error;
use crate::table::source::text_signatures::ADVICE_EXPORT_CSV;

// Record types, named as in [MS-XLS].
const BOF: u32 = 0x809;
const EOF: u32 = 0x0a;
const DATE_1904: u32 = 0x22;
const FILE_PASS: u32 = 0x2f;
const BOUND_SHEET: u32 = 0x85;
const XF: u32 = 0xe0;
const SST: u32 = 0xfc;
const FORMAT: u32 = 0x41e;
/// The format version of Excel 5 and 95, as given in the `BOF` record.
const BIFF5: u32 = 0x500;

/// The workbook-wide data from the records before the first sheet.
#[derive(Default)]
struct Globals {
    styles: Styles,
    /// The length in bytes of each shared string.
    string_lengths: Vec<u32>,
    /// The offset of each sheet in the stream.
    sheet_offsets: Vec<usize>,
}

/// The metadata of each sheet. Fails if calamine would need too much memory for the workbook.
pub fn scan(bytes: &[u8]) -> Result<Vec<SheetMetadata>, Error> {
    let stream = workbook_stream(bytes)?;
    let globals = read_globals(Records::new(&stream))?;
    let (mut memory, mut unread) = (MemoryEstimate::default(), stream.len());
    let scan_sheet = |&start: &usize| {
        let mut records = Records::new(stream.get(start..).unwrap_or(&[]));
        memory.start_sheet();
        let metadata = sheet::scan(&mut records, &globals, &mut memory)?;
        let length = stream.len() - start - records.remaining_bytes();
        unread = unread.checked_sub(length).ok_or_else(|| damaged("its sheets overlap"))?;
        Ok(metadata.sorted())
    };
    globals.sheet_offsets.iter().map(scan_sheet).collect()
}

/// Extracts the workbook stream. Word and PowerPoint use the same container, and get an error that
/// names them.
fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let broken = |_| damaged("its container is broken or truncated");
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(broken)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        let kind = if file.is_stream("EncryptedPackage") {
            return Err(PASSWORD_PROTECTED);
        } else if file.is_stream("WordDocument") {
            "a Word document"
        } else if file.is_stream("PowerPoint Document") {
            "a PowerPoint presentation"
        } else {
            "an Office file without a workbook"
        };
        return Err(Error::WrongFile { kind, advice: ADVICE_EXPORT_CSV });
    };
    let mut stream = Vec::with_capacity(bytes.len());
    let mut part = file.open_stream(name).map_err(broken)?.take(bytes.len() as u64);
    part.read_to_end(&mut stream).map_err(broken)?;
    Ok(stream)
}

fn read_globals(mut records: Records) -> Result<Globals, Error> {
    let (mut globals, mut is_biff5) = (Globals::default(), false);
    loop {
        match records.advance()? {
            EOF => return Ok(globals),
            BOF => is_biff5 = records.fields.read_u16()? == BIFF5,
            FILE_PASS => return Err(PASSWORD_PROTECTED),
            DATE_1904 => globals.styles.uses_1904_epoch = records.fields.read_u16()? == 1,
            FORMAT => {
                let id = records.fields.read_u16()?;
                let code = if is_biff5 { records.biff5_string() } else { records.text() };
                globals.styles.add_format(id, &code.unwrap_or_default());
            }
            XF => globals.styles.add_style(records.fields.read_u32()? >> 16),
            BOUND_SHEET => {
                globals.sheet_offsets.push(records.fields.read_u32()? as usize);
                check_sheet_count(globals.sheet_offsets.len())?;
            }
            SST => {
                let _counts = records.fields.take(8)?;
                while records.has_more()? {
                    globals.string_lengths.push(records.text()?.len() as u32);
                    super::check_string_count(globals.string_lengths.len())?;
                }
            }
            _ => {}
        }
    }
}
