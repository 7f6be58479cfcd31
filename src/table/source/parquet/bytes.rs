//! Reads bytes and integers from the front of a slice, and advances the slice. Each function
//! returns `None` if the slice is too short.

use crate::table::source::value_text::unsigned;

pub fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Option<&'a [u8]> {
    bytes.split_off(..count)
}

pub fn byte(bytes: &mut &[u8]) -> Option<u8> {
    bytes.split_off_first().copied()
}

/// Reads a byte string that is preceded by its length as a 4-byte little-endian integer.
pub fn length_prefixed<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = unsigned(take(bytes, 4)?);
    take(bytes, length as usize)
}

/// Reads an unsigned LEB128 integer: seven bits in each byte, least significant first.
pub fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = byte(bytes)?;
        number |= u64::from(byte & 127) << shift;
        if byte < 128 {
            return Some(number);
        }
    }
    None
}

/// Reads a varint that is a length or a count.
pub fn size(bytes: &mut &[u8]) -> Option<usize> {
    varint(bytes)?.try_into().ok()
}

/// Reads a zigzag-encoded varint, in which 0, 1, 2, 3 stand for 0, −1, 1, −2.
pub fn zigzag(bytes: &mut &[u8]) -> Option<i64> {
    varint(bytes).map(|number| (number >> 1) as i64 ^ -((number & 1) as i64))
}
