//! Decodes Parquet's two integer encodings. Each decoder reads exactly the requested number of
//! values, whatever lengths the runs and blocks declare, and returns `None` if the data is too
//! short.

use super::bytes::{byte, size, take, varint, zigzag};
use crate::table::source::value_text::unsigned;

/// The value at `index` in an array of `width`-bit integers, packed least significant bit first.
pub fn bit_packed_value(bytes: &[u8], width: u8, index: usize) -> Option<u64> {
    let first_bit = index as u64 * u64::from(width);
    let bytes =
        bytes.get((first_bit / 8) as usize..(first_bit + u64::from(width)).div_ceil(8) as usize)?;
    let window = bytes.iter().rev().fold(0, |window, &byte| window << 8 | u128::from(byte));
    Some((window >> (first_bit % 8) & ((1 << width) - 1)) as u64)
}

/// Decodes the RLE/bit-packing hybrid. Each run is either one repeated value, or bit-packed values
/// in groups of eight.
pub fn decode_rle_hybrid(
    mut bytes: &[u8],
    width: u8,
    mut count: usize,
    mut on_value: impl FnMut(u64) -> Option<()>,
) -> Option<()> {
    let bytes = &mut bytes;
    (width <= 32).then_some(())?;
    while count > 0 {
        let header = varint(bytes)?;
        let length = usize::try_from(header >> 1).ok().filter(|&length| length > 0)?;
        let used = count.min(if header & 1 == 1 { length.saturating_mul(8) } else { length });
        if header & 1 == 1 {
            // Some writers leave out the padding of the last group.
            let run = take(bytes, length.saturating_mul(width.into()).min(bytes.len()))?;
            (0..used).try_for_each(|index| on_value(bit_packed_value(run, width, index)?))?;
        } else {
            let number = unsigned(take(bytes, width.div_ceil(8).into())?);
            (0..used).try_for_each(|_| on_value(number))?;
        }
        count -= used;
    }
    Some(())
}

/// Decodes `DELTA_BINARY_PACKED`: differences between successive values, in blocks that are divided
/// into miniblocks with a bit width each. Additions wrap around on overflow.
pub fn decode_delta_binary_packed(
    bytes: &mut &[u8],
    count: usize,
    mut on_value: impl FnMut(i64) -> Option<()>,
) -> Option<()> {
    let (block_length, miniblocks, total) = (size(bytes)?, size(bytes)?, size(bytes)?);
    let miniblock_length =
        block_length.checked_div(miniblocks).filter(|&n| n > 0 && n % 8 == 0 && total == count)?;
    let mut number = zigzag(bytes)?;
    let Some(mut remaining) = count.checked_sub(1) else { return Some(()) };
    on_value(number)?;
    while remaining > 0 {
        let min_delta = zigzag(bytes)?;
        let mut widths = take(bytes, miniblocks)?;
        while let Some(width) = byte(&mut widths).filter(|_| remaining > 0) {
            (width <= 64).then_some(())?;
            let miniblock = take(bytes, (miniblock_length / 8).checked_mul(width.into())?)?;
            for index in 0..miniblock_length.min(remaining) {
                let delta =
                    min_delta.wrapping_add(bit_packed_value(miniblock, width, index)? as i64);
                number = number.wrapping_add(delta);
                on_value(number)?;
            }
            remaining -= miniblock_length.min(remaining);
        }
    }
    Some(())
}
