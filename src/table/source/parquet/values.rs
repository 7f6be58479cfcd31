//! Decodes the values of a Parquet column from any of the value encodings.

use super::bytes::{byte, length_prefixed, take};
use super::integers::{bit_packed_value, decode_delta_binary_packed, decode_rle_hybrid};
use super::schema::PhysicalType;
use super::{ByteBudget, damaged, unsupported};
use crate::table::Error;

pub const PLAIN: i64 = 0;
const PLAIN_DICTIONARY: i64 = 2;
pub const RLE: i64 = 3;
const DELTA_BINARY_PACKED: i64 = 5;
const DELTA_LENGTH_BYTE_ARRAY: i64 = 6;
const DELTA_BYTE_ARRAY: i64 = 7;
const RLE_DICTIONARY: i64 = 8;
const BYTE_STREAM_SPLIT: i64 = 9;

/// The decoded non-null values of a column, stored back to back.
pub struct Values {
    physical: PhysicalType,
    bytes: Vec<u8>,
    /// The end offset of each value. Empty if the type has a fixed width.
    ends: Vec<u32>,
}

impl Values {
    pub fn new(physical: PhysicalType) -> Self {
        Self { physical, bytes: Vec::new(), ends: Vec::new() }
    }

    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let Some(width) = self.physical.width() else {
            let start = index.checked_sub(1).map_or(Some(&0), |before| self.ends.get(before))?;
            return self.bytes.get(*start as usize..*self.ends.get(index)? as usize);
        };
        self.bytes.get(index.checked_mul(width)?..)?.get(..width)
    }

    /// Decodes and appends the `count` values of a page. A few encoded bytes can expand to very
    /// many values, so each value is charged to `budget`.
    pub fn decode(
        &mut self,
        page: &[u8],
        encoding: i64,
        count: usize,
        dictionary: &Self,
        budget: &mut ByteBudget,
    ) -> Result<(), Error> {
        if !matches!(encoding, PLAIN | PLAIN_DICTIONARY | RLE | 5..=9) {
            return Err(unsupported("encoding", encoding));
        }
        let (physical, mut budget_error) = (self.physical, None);
        let mut push = |value: &[u8]| {
            physical.width().is_none_or(|width| width == value.len()).then_some(())?;
            budget.spend(value.len()).map_err(|error| budget_error = Some(error)).ok()?;
            self.bytes.extend_from_slice(value);
            self.ends.extend(physical.width().is_none().then_some(self.bytes.len() as u32));
            Some(())
        };
        if count == 0
            || for_each_value(page, physical, encoding, count, dictionary, &mut push).is_some()
        {
            return Ok(());
        }
        Err(budget_error
            .unwrap_or_else(|| damaged("a page does not hold the values that it declares")))
    }
}

/// Calls `push` with the bytes of each value. Returns `None` if the page is invalid or `push`
/// fails.
fn for_each_value(
    mut page: &[u8],
    physical: PhysicalType,
    encoding: i64,
    count: usize,
    dictionary: &Values,
    push: &mut dyn FnMut(&[u8]) -> Option<()>,
) -> Option<()> {
    let (page, mut indices) = (&mut page, 0..count);
    match (encoding, physical, physical.width()) {
        (PLAIN, PhysicalType::Bool, _) => {
            indices.try_for_each(|at| push(&[bit_packed_value(page, 1, at)? as u8]))
        }
        (PLAIN, _, Some(width)) => indices.try_for_each(|_| push(take(page, width)?)),
        (PLAIN, _, None) => indices.try_for_each(|_| push(length_prefixed(page)?)),
        (PLAIN_DICTIONARY | RLE_DICTIONARY, ..) => {
            let width = byte(page)?;
            decode_rle_hybrid(page, width, count, |index| push(dictionary.get(index as usize)?))
        }
        (RLE, PhysicalType::Bool, _) => {
            decode_rle_hybrid(length_prefixed(page)?, 1, count, |bit| push(&[bit as u8]))
        }
        (DELTA_BINARY_PACKED, PhysicalType::Integer(width @ (4 | 8)), _) => {
            decode_delta_binary_packed(page, count, |number| push(&number.to_le_bytes()[..width]))
        }
        (DELTA_LENGTH_BYTE_ARRAY, ..) => {
            lengths(page, count)?.into_iter().try_for_each(|n| push(take(page, n as usize)?))
        }
        // Each value is a prefix of the previous value, followed by its own suffix.
        (DELTA_BYTE_ARRAY, ..) => {
            let mut value = Vec::new();
            for (prefix_length, suffix_length) in
                lengths(page, count)?.into_iter().zip(lengths(page, count)?)
            {
                value.truncate(value.get(..prefix_length as usize)?.len());
                value.extend_from_slice(take(page, suffix_length as usize)?);
                push(&value)?;
            }
            Some(())
        }
        // The page has the first byte of every value, then the second byte of every value, and so
        // on.
        (BYTE_STREAM_SPLIT, _, Some(width)) if count.checked_mul(width) == Some(page.len()) => {
            let mut value = Vec::new();
            indices.try_for_each(|index| {
                value.clear();
                value.extend(page[index..].iter().step_by(count));
                push(&value)
            })
        }
        _ => None,
    }
}

/// Reads the delta-encoded lengths that precede the bytes of variable-length values.
fn lengths(page: &mut &[u8], count: usize) -> Option<Vec<u32>> {
    let mut lengths = Vec::new();
    decode_delta_binary_packed(page, count, |length| {
        lengths.push(length as u32);
        Some(())
    })?;
    Some(lengths)
}
