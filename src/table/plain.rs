//! The commonest kind of cell, such as `-12.5`, read in one pass over its bytes.

use super::Decimal;

/// With no more digits than this, both they and the power of ten are exact, and so is their
/// quotient's rounding.
const LONGEST: usize = 15;
const POWERS_OF_TEN: [f64; LONGEST] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/// A number without padding or a unit, and with one mark at most.
#[derive(Clone, Copy)]
pub struct Plain {
    /// Its value, if the mark is the decimal one.
    pub value: f64,
    pub mark: Option<Decimal>,
    /// Whether the mark could also group thousands, as in `1,234`.
    pub is_doubtful: bool,
}

impl Plain {
    #[inline(always)]
    pub fn new(cell: &str) -> Option<Self> {
        let bytes = cell.as_bytes();
        let unsigned = bytes.strip_prefix(b"-").unwrap_or(bytes);
        let signed = |value: f64| if unsigned.len() < bytes.len() { -value } else { value };
        if !(1..=LONGEST).contains(&unsigned.len()) {
            return Self::long(cell);
        }
        let (whole, rest) = append_digits(0, unsigned);
        let (mark, fraction) = match rest {
            [] => {
                return Some(Self { value: signed(whole as f64), mark: None, is_doubtful: false });
            }
            [b'.', fraction @ ..] => (Decimal::Point, fraction),
            [b',', fraction @ ..] if !fraction.is_empty() => (Decimal::Comma, fraction),
            _ => return None,
        };
        let (digits, rest) = append_digits(whole, fraction);
        if fraction.is_empty() || !rest.is_empty() {
            return Self::long(cell);
        }
        Some(Self {
            value: signed(digits as f64 / POWERS_OF_TEN[fraction.len()]),
            mark: Some(mark),
            is_doubtful: fraction.len() == 3
                && (5..=7).contains(&unsigned.len())
                && unsigned[0] != b'0',
        })
    }

    /// A fraction as programs print it, with all its digits or an exponent.
    #[inline(never)]
    fn long(cell: &str) -> Option<Self> {
        let value = cell.parse().ok().filter(|value: &f64| value.is_finite())?;
        let point = cell.bytes().position(|byte| byte == b'.')?;
        let decimals = cell.bytes().skip(point + 1).take(4).take_while(u8::is_ascii_digit).count();
        (decimals != 3).then_some(Self { value, mark: Some(Decimal::Point), is_doubtful: false })
    }
}

/// `number` with the digits at the start of `bytes` written after it, and the bytes that are left.
#[inline(always)]
fn append_digits(mut number: i64, mut bytes: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = bytes {
        (number, bytes) = (10 * number + i64::from(digit - b'0'), rest);
    }
    (number, bytes)
}
