//! Reads the records of an xls stream, and strings that may continue across several records.

use crate::table::Error;
use crate::table::source::workbook::binary::{Fields, truncated_record, utf16_units};

/// The type of record that continues a record too long for one.
const CONTINUE: u32 = 0x3c;

pub struct Records<'a> {
    /// The unread fields of the current record.
    pub fields: Fields<'a>,
    rest: Fields<'a>,
}

impl<'a> Records<'a> {
    pub fn new(stream: &'a [u8]) -> Self {
        Self { fields: Fields(&[]), rest: Fields(stream) }
    }

    /// The number of bytes after the current record.
    pub fn remaining_bytes(&self) -> usize {
        self.rest.0.len()
    }

    /// Moves to the next record, and returns its type.
    pub fn advance(&mut self) -> Result<u32, Error> {
        let (kind, length) = (self.rest.read_u16()?, self.rest.read_u16()?);
        self.fields = Fields(self.rest.take(length as usize)?);
        Ok(kind)
    }

    /// Whether the current record has unread bytes. Moves on to a `CONTINUE` record if necessary.
    pub fn has_more(&mut self) -> Result<bool, Error> {
        while self.fields.0.is_empty() && { self.rest }.read_u16() == Ok(CONTINUE) {
            self.advance()?;
        }
        Ok(!self.fields.0.is_empty())
    }

    fn expect_more(&mut self) -> Result<(), Error> {
        if self.has_more()? { Ok(()) } else { Err(truncated_record()) }
    }

    /// Reads a string of Excel 5 or 95. Its code page is ignored, because only the ASCII characters
    /// of a format code matter.
    pub fn biff5_string(&mut self) -> Result<String, Error> {
        let length = self.fields.byte()?;
        Ok(String::from_utf8_lossy(self.fields.take(length.into())?).into())
    }

    /// Reads a Unicode string of Excel 97 or later.
    pub fn text(&mut self) -> Result<String, Error> {
        let length = self.fields.read_u16()? as usize;
        if length == 0 && self.fields.0.is_empty() {
            return Ok(String::new());
        }
        let mut flags = self.fields.byte()?;
        // Formatting runs and East Asian phonetic data may follow the characters, and are skipped.
        let runs = if flags & 8 != 0 { self.fields.read_u16()? } else { 0 };
        let phonetic_bytes = if flags & 4 != 0 { self.fields.read_u32()? } else { 0 };
        let mut units = Vec::new();
        loop {
            // Each continuation has its own flag for whether characters take one byte or two.
            let size = 1 + usize::from(flags & 1);
            let count = (length - units.len()).min(self.fields.0.len() / size);
            match self.fields.take(count * size)? {
                bytes if size == 2 => units.extend(utf16_units(bytes)),
                bytes => units.extend(bytes.iter().map(|&byte| u16::from(byte))),
            }
            if units.len() == length {
                break;
            }
            self.expect_more()?;
            flags = self.fields.byte()?;
        }
        let mut bytes_to_skip = phonetic_bytes.saturating_add(4 * runs) as usize;
        while bytes_to_skip > 0 {
            self.expect_more()?;
            bytes_to_skip -= self.fields.take(bytes_to_skip.min(self.fields.0.len()))?.len();
        }
        Ok(String::from_utf16_lossy(&units))
    }
}
