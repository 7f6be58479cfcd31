//! The fast path for lines without quotes: finds the separators eight bytes at a time, with bit
//! operations on a `u64`.

/// The value 1 in each of the eight bytes.
const ONES: u64 = u64::from_le_bytes([1; 8]);
/// The lower seven bits of each byte.
const LOW_BITS: u64 = 0x7f * ONES;
/// The longest line that this path handles. Longer lines go to the full parser, which stops as soon
/// as the limit on cells is exceeded.
const MAX_LINE_BYTES: usize = 1 << 22;

/// Returns the length of the first line, and stores the offsets of its separators in `offsets`.
/// Returns `None` if the line contains a double quote or is too long.
pub fn scan_line(text: &[u8], separator: u8, offsets: &mut Vec<u32>) -> Option<usize> {
    offsets.clear();
    for start in (0..MAX_LINE_BYTES).step_by(8) {
        // The last word of the text is padded with line feeds.
        let word = u64::from_le_bytes(text[start..].first_chunk().copied().unwrap_or_else(|| {
            std::array::from_fn(|index| text.get(start + index).copied().unwrap_or(b'\n'))
        }));
        let stops =
            matching_bytes(word, b'\n') | matching_bytes(word, b'\r') | matching_bytes(word, b'"');
        let before_stop = stops.wrapping_sub(1) & !stops;
        let mut separators = matching_bytes(word, separator) & before_stop;
        while separators != 0 {
            offsets.push(start as u32 + separators.trailing_zeros() / 8);
            separators &= separators - 1;
        }
        if stops != 0 {
            let end = start + stops.trailing_zeros() as usize / 8;
            return (text.get(end) != Some(&b'"')).then_some(end);
        }
    }
    None
}

/// A mask with the top bit set in each byte of `word` that equals `byte`.
fn matching_bytes(word: u64, byte: u8) -> u64 {
    let difference = word ^ (u64::from(byte) * ONES);
    // In each byte, the addition carries into the top bit unless the lower seven bits are all 0.
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}
