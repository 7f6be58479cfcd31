//! The fast path for the most common kind of number, such as `-12.5`, which is parsed in one pass
//! over its bytes.

use crate::table::Decimal;

/// The most bytes, without the sign, that the fast path handles. An `f64` holds 15 digits and the
/// matching power of ten exactly, so dividing one by the other gives a correctly rounded result.
const MAX_FAST_LENGTH: usize = 15;
const POWERS_OF_TEN: [f64; MAX_FAST_LENGTH] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// A number with no surrounding whitespace, no unit, and at most one point or comma.
#[derive(Clone, Copy)]
pub struct PlainNumber {
    /// The value, assuming that the point or comma is the decimal mark.
    pub value: f64,
    /// The point or comma in the cell, if it has one.
    pub mark: Option<Decimal>,
    /// Whether the mark could also be a thousands separator, as in `1,234`.
    pub is_ambiguous: bool,
}

impl PlainNumber {
    /// Returns `None` if the cell is not of this simple form. It may still be a formatted number.
    #[inline(always)]
    pub fn new(cell: &str) -> Option<Self> {
        let bytes = cell.as_bytes();
        let unsigned = bytes.strip_prefix(b"-").unwrap_or(bytes);
        let signed = |value: f64| if unsigned.len() < bytes.len() { -value } else { value };
        if !(1..=MAX_FAST_LENGTH).contains(&unsigned.len()) {
            return Self::parse_long(cell);
        }
        let (whole, rest) = append_digits(0, unsigned);
        let (mark, fraction) = match rest {
            [] => {
                return Some(Self { value: signed(whole as f64), mark: None, is_ambiguous: false });
            }
            [b'.', fraction @ ..] => (Decimal::Point, fraction),
            [b',', fraction @ ..] if !fraction.is_empty() => (Decimal::Comma, fraction),
            _ => return None,
        };
        let (digits, rest) = append_digits(whole, fraction);
        if fraction.is_empty() || !rest.is_empty() {
            return Self::parse_long(cell);
        }
        Some(Self {
            value: signed(digits as f64 / POWERS_OF_TEN[fraction.len()]),
            mark: Some(mark),
            is_ambiguous: fraction.len() == 3
                && (5..=7).contains(&unsigned.len())
                && unsigned[0] != b'0',
        })
    }

    /// Parses a number with a decimal point as programs print it: with many digits or an exponent.
    /// A number with exactly three decimals is left to the general parser, because its point could
    /// be a thousands separator.
    #[inline(never)]
    fn parse_long(cell: &str) -> Option<Self> {
        let value = cell.parse().ok().filter(|value: &f64| value.is_finite())?;
        let point = cell.bytes().position(|byte| byte == b'.')?;
        let decimals = cell.bytes().skip(point + 1).take(4).take_while(u8::is_ascii_digit).count();
        (decimals != 3).then_some(Self { value, mark: Some(Decimal::Point), is_ambiguous: false })
    }
}

/// Appends the leading digits of `bytes` to `number`. Returns the result and the remaining bytes.
#[inline(always)]
fn append_digits(mut number: i64, mut bytes: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        (number, bytes) = (10 * number + i64::from(digit - b'0'), rest);
    }
    (number, bytes)
}
