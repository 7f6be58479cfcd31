//! Reads the little-endian fields of a binary record, as found in both xls and xlsb.

use super::damaged;
use crate::table::Error;

/// A cursor over the unread bytes of a record. Reading past the end is an error.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn take(&mut self, length: usize) -> Result<&'a [u8], Error> {
        self.0.split_off(..length).ok_or_else(truncated_record)
    }

    pub fn array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH], Error> {
        self.take(LENGTH)?.try_into().map_err(|_| truncated_record())
    }

    pub fn byte(&mut self) -> Result<u8, Error> {
        self.array().map(u8::from_le_bytes)
    }

    /// Reads a 16-bit integer, widened to match the 32-bit rows and columns of xlsb.
    pub fn read_u16(&mut self) -> Result<u32, Error> {
        self.array().map(u16::from_le_bytes).map(u32::from)
    }

    /// Reads a 32-bit integer.
    pub fn read_u32(&mut self) -> Result<u32, Error> {
        self.array().map(u32::from_le_bytes)
    }
}

pub fn truncated_record() -> Error {
    damaged("a record ends unexpectedly")
}

pub fn utf16_units(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair))
}
