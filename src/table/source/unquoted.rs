//! Finds the separators of a line without quotes, eight bytes at a time.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const LOW_BITS: u64 = 0x7f * ONES;
/// A longer line is left to the splitter, which stops as soon as it passes the limit on cells.
const LONGEST: usize = 1 << 22;

/// The length of the first line, with the offsets of its separators in `offsets`. None if the
/// line holds a double quote.
pub fn line(text: &[u8], separator: u8, offsets: &mut Vec<u32>) -> Option<usize> {
    offsets.clear();
    for start in (0..LONGEST).step_by(8) {
        let word = u64::from_le_bytes(text[start..].first_chunk().copied().unwrap_or_else(|| {
            std::array::from_fn(|index| text.get(start + index).copied().unwrap_or(b'\n'))
        }));
        let stops = places(word, b'\n') | places(word, b'\r') | places(word, b'"');
        let before_stop = stops.wrapping_sub(1) & !stops;
        let mut separators = places(word, separator) & before_stop;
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

/// The top bit of each byte of `word` that equals `byte`.
fn places(word: u64, byte: u8) -> u64 {
    let difference = word ^ (u64::from(byte) * ONES);
    // The sum carries into the top bit unless the seven below it are all 0.
    !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
}
