//! Converts the binary values of npy and Parquet files to the text that a CSV file would hold. All
//! numbers are little-endian.

use std::fmt::{Arguments, Write};

use crate::dataset::units::civil_date;

pub const NANOSECONDS_PER_DAY: i128 = 86_400_000_000_000;

/// Appends formatted text. Writing to a `String` cannot fail, so there is no result to check.
pub fn append(text: &mut String, arguments: Arguments) {
    _ = text.write_fmt(arguments);
}

/// Reads an unsigned integer of 1 to 8 bytes.
pub fn unsigned(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// Reads a two's complement integer of 1 to 8 bytes.
pub fn signed(bytes: &[u8]) -> i64 {
    let unused_bits = 64 - 8 * bytes.len();
    (unsigned(bytes) << unused_bits) as i64 >> unused_bits
}

/// Appends a float of 2, 4 or 8 bytes, with the fewest digits that identify it at its own
/// precision. A float32 that was made from 5.1 is thus written as 5.1, not 5.099999904632568.
pub fn write_float(text: &mut String, bytes: &[u8]) {
    let bits = unsigned(bytes);
    match bytes.len() {
        2 => append(text, format_args!("{:?}", decode_float16(bits as u16))),
        4 => append(text, format_args!("{:?}", f32::from_bits(bits as u32))),
        _ => append(text, format_args!("{:?}", f64::from_bits(bits))),
    }
    if text.ends_with(".0") {
        text.truncate(text.len() - 2);
    }
}

/// Decodes a float16, and rounds it to the fewest decimals that still convert back to the same
/// float16.
fn decode_float16(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let step = libm::ldexp(1.0, exponent.max(1) - 25);
    let magnitude = match exponent {
        0 => step * fraction,
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => step * (1024.0 + fraction),
    };
    // The rounded value must stay within half a step. Just below a power of two, the steps are half
    // as wide.
    let tolerance = step / if fraction == 0.0 { 4.0 } else { 2.0 };
    let scales = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
    let mut roundings = scales.into_iter().map(|scale| (magnitude * scale).round() / scale);
    let magnitude =
        roundings.find(|rounded| (rounded - magnitude).abs() < tolerance).unwrap_or(magnitude);
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// Appends an ISO 8601 date, followed by the time unless it is midnight. `nanoseconds` counts from
/// the Unix epoch.
pub fn write_timestamp(text: &mut String, nanoseconds: i128) {
    let days = nanoseconds.div_euclid(NANOSECONDS_PER_DAY);
    let (year, month, day) = civil_date(days.clamp(i64::MIN.into(), i64::MAX.into()) as i64);
    append(text, format_args!("{year:04}-{month:02}-{day:02}"));
    if nanoseconds % NANOSECONDS_PER_DAY != 0 {
        text.push(' ');
        write_time_of_day(text, nanoseconds);
    }
}

/// Appends `hh:mm:ss`, with a fraction of a second if there is one. Whole days are dropped.
pub fn write_time_of_day(text: &mut String, nanoseconds: i128) {
    let nanoseconds = nanoseconds.rem_euclid(NANOSECONDS_PER_DAY) as u64;
    let (seconds, fraction) = (nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000);
    append(
        text,
        format_args!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
    );
    if fraction > 0 {
        append(text, format_args!(".{fraction:09}"));
        text.truncate(text.trim_end_matches('0').len());
    }
}

/// Appends bytes as UTF-8 if they are valid, and otherwise as Latin-1, so that different byte
/// strings do not collapse into the same replacement characters.
pub fn write_string(text: &mut String, bytes: &[u8]) {
    match str::from_utf8(bytes) {
        Ok(valid) => text.push_str(valid),
        Err(_) => text.extend(bytes.iter().copied().map(char::from)),
    }
}
