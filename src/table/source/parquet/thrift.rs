//! Reads Thrift's compact protocol, in which Parquet stores its metadata. Fields are looked up in
//! the bytes on demand, so no memory is allocated for sizes that a file declares.

use super::bytes::{byte, size, take, zigzag};
use crate::table::limits;

// Type codes of the compact protocol. A boolean field has its value in its type code.
const TRUE: u8 = 1;
const FALSE: u8 = 2;
const BYTE: u8 = 3;
const BINARY: u8 = 8;
const LIST: u8 = 9;
const STRUCT: u8 = 12;

/// The bytes of a struct, which have been checked to be complete.
#[derive(Clone, Copy)]
pub struct Struct<'a>(&'a [u8]);

impl<'a> Struct<'a> {
    pub fn read(bytes: &mut &'a [u8]) -> Option<Self> {
        let start = *bytes;
        skip(bytes, STRUCT, 0)?;
        Some(Self(&start[..start.len() - bytes.len()]))
    }

    pub fn integer(self, id: i64) -> Option<i64> {
        self.field(id)
            .filter(|field| is_integer(field.0))
            .and_then(|mut field| zigzag(&mut field.1))
    }

    /// An integer field that is a size or a count. Returns `None` if it is negative.
    pub fn size(self, id: i64) -> Option<usize> {
        let size = u64::try_from(self.integer(id)?).ok()?;
        Some(size.try_into().unwrap_or(usize::MAX))
    }

    pub fn flag(self, id: i64) -> Option<bool> {
        self.field(id).map(|(kind, _)| kind == TRUE)
    }

    pub fn binary(self, id: i64) -> Option<&'a [u8]> {
        binary(&mut self.field(id).filter(|field| field.0 == BINARY)?.1)
    }

    pub fn child(self, id: i64) -> Option<Self> {
        self.field(id).filter(|field| field.0 == STRUCT).map(|field| Self(field.1))
    }

    /// The field id and the value of the variant that is set in a union.
    pub fn union_variant(self) -> Option<(i64, Self)> {
        let (mut bytes, mut id) = (self.0, 0);
        (field_header(&mut bytes, &mut id)? == STRUCT).then_some((id, Self(bytes)))
    }

    /// The elements of a field that is a list of structs. An absent field gives no elements.
    pub fn children(self, id: i64) -> impl Iterator<Item = Self> {
        let mut bytes = self.field(id).filter(|field| field.0 == LIST).map_or(&[][..], |f| f.1);
        let count = list_header(&mut bytes).filter(|list| list.0 == STRUCT).map_or(0, |l| l.1);
        (0..count).map_while(move |_| Self::read(&mut bytes))
    }

    /// The type code of a field, and the bytes that start at its value.
    fn field(self, wanted: i64) -> Option<(u8, &'a [u8])> {
        let (mut bytes, mut id) = (self.0, 0);
        loop {
            let kind = field_header(&mut bytes, &mut id).filter(|&kind| kind != 0)?;
            if id == wanted {
                return Some((kind, bytes));
            }
            skip(&mut bytes, kind, 0)?;
        }
    }
}

/// The type codes 4, 5 and 6 are `i16`, `i32` and `i64`, which are all zigzag varints.
fn is_integer(kind: u8) -> bool {
    (4..=6).contains(&kind)
}

/// Reads a field header, updates `id`, and returns the type code, or 0 at the end of the struct.
/// The upper four bits hold the difference from the previous id, or 0 if the full id follows.
fn field_header(bytes: &mut &[u8], id: &mut i64) -> Option<u8> {
    let header = byte(bytes)?;
    if header != 0 {
        *id = if header < 16 { zigzag(bytes)? } else { id.checked_add(i64::from(header >> 4))? };
    }
    Some(header & 15)
}

/// Reads a list header, and returns the type code and the number of the elements.
fn list_header(bytes: &mut &[u8]) -> Option<(u8, usize)> {
    let header = byte(bytes)?;
    Some((header & 15, if header >> 4 == 15 { size(bytes)? } else { usize::from(header >> 4) }))
}

fn binary<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = size(bytes)?;
    take(bytes, length)
}

/// Skips one value. Thrift's sets, maps and UUIDs are rejected, since Parquet does not use them.
fn skip(bytes: &mut &[u8], kind: u8, depth: usize) -> Option<()> {
    const DOUBLE: u8 = 7;
    match kind {
        TRUE | FALSE => {}
        BYTE => _ = byte(bytes)?,
        _ if is_integer(kind) => _ = zigzag(bytes)?,
        DOUBLE => _ = take(bytes, 8)?,
        BINARY => _ = binary(bytes)?,
        LIST if depth < limits::DEPTH => {
            let (kind, count) = list_header(bytes)?;
            // In a list, a boolean takes one byte. Every element thus consumes input, and a false
            // count soon reaches the end of the bytes.
            let kind = if matches!(kind, TRUE | FALSE) { BYTE } else { kind };
            (0..count).try_for_each(|_| skip(bytes, kind, depth + 1))?;
        }
        STRUCT if depth < limits::DEPTH => {
            while let kind @ 1.. = field_header(bytes, &mut 0)? {
                skip(bytes, kind, depth + 1)?;
            }
        }
        _ => return None,
    }
    Some(())
}
