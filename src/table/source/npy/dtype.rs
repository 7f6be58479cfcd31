//! Parses a NumPy dtype, and writes its values as text. An array element is either one scalar or,
//! in a structured array, several named fields.

use super::literal::Literal;
use super::{damaged, product};
use crate::table::source::signatures::ADVICE_TAKE_REAL_PART;
use crate::table::source::value_text::{self, NANOSECONDS_PER_DAY, append, signed, unsigned};
use crate::table::wording::quoted;
use crate::table::{Error, limits};

/// The layout of one array element, with nested fields flattened.
#[derive(Default)]
pub struct Element {
    pub fields: Vec<Field>,
    /// The size in bytes, including padding.
    pub size: usize,
}

pub struct Field {
    pub name: String,
    pub offset: usize,
    pub scalar: Scalar,
}

#[derive(Clone, Copy)]
pub struct Scalar {
    kind: Kind,
    pub size: usize,
    is_big_endian: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Bool,
    Signed,
    Unsigned,
    Float,
    Bytes,
    Utf32,
    Duration,
    /// A `datetime64` since the Unix epoch. The field is the length of one unit in nanoseconds.
    Timestamp(i64),
    /// A `datetime64` in months or years since 1970. The field is the length of one unit in months.
    Month(i64),
    /// Padding between fields.
    Void,
}

impl Element {
    /// Appends the fields of a dtype. It is a type code such as `<f8`, or a list whose items are
    /// `(name, dtype)` or `(name, dtype, shape)`.
    pub fn add(&mut self, name: &str, dtype: &Literal) -> Result<(), Error> {
        limits::check_name(name)?;
        let Some(members) = dtype.items() else {
            let scalar = Scalar::new(dtype.text().unwrap_or(""))?;
            if scalar.kind != Kind::Void {
                self.fields.push(Field { name: name.into(), offset: self.size, scalar });
            }
            self.size = self.size.saturating_add(scalar.size);
            return limits::check_shape(0, self.fields.len());
        };
        for member in members {
            let (inner, dtype, shape) =
                parse_field(member).ok_or_else(|| damaged("a field has no type"))?;
            let name = if name.is_empty() { inner.into() } else { format!("{name}.{inner}") };
            let (first, start) = (self.fields.len(), self.size);
            self.add(&name, dtype)?;
            if !shape.is_empty() {
                self.expand_subarray(first, start, product(&shape))?;
            }
        }
        Ok(())
    }

    /// Expands a subarray: replaces the fields from index `first` on, which begin at byte offset
    /// `start`, with `count` copies named `name[0]`, `name[1]` and so on.
    fn expand_subarray(&mut self, first: usize, start: usize, count: usize) -> Result<(), Error> {
        let (fields, size) = (self.fields.split_off(first), self.size - start);
        limits::check_shape(0, first.saturating_add(product(&[count, fields.len()])))?;
        for Field { name, offset, scalar } in fields {
            self.fields.extend((0..count).map(|index| Field {
                name: format!("{name}[{index}]"),
                offset: offset.saturating_add(size.saturating_mul(index)),
                scalar,
            }));
        }
        self.size = start.saturating_add(size.saturating_mul(count));
        Ok(())
    }
}

/// The name, dtype and shape of one field of a structured dtype.
fn parse_field(member: &Literal) -> Option<(&str, &Literal, Vec<usize>)> {
    let [name, dtype, shape @ ..] = member.items()? else { return None };
    // A field with a title has the tuple `(title, name)` in place of its name.
    let name = name.text().or_else(|| name.items()?.last()?.text())?;
    Some((name, dtype, shape.first().map_or(Some(Vec::new()), Literal::shape)?))
}

impl Scalar {
    /// Parses a type code: a byte order, a letter, a size and perhaps a time unit, as in `<M8[ns]`.
    fn new(code: &str) -> Result<Self, Error> {
        let type_code = code.trim_start_matches(['<', '>', '|', '=']);
        let (type_code, unit) = type_code.split_once('[').unwrap_or((type_code, ""));
        let (letter, digits) = type_code.split_at_checked(1).unwrap_or(("", ""));
        let reject = |kind, advice| Err(Error::WrongFile { kind, advice });
        let (kind, size) = match (letter, digits.parse::<usize>(), time_unit(unit)) {
            ("b", Ok(1), _) => (Kind::Bool, 1),
            ("i", Ok(size @ (1 | 2 | 4 | 8)), _) => (Kind::Signed, size),
            ("u", Ok(size @ (1 | 2 | 4 | 8)), _) => (Kind::Unsigned, size),
            ("f", Ok(size @ (2 | 4 | 8)), _) => (Kind::Float, size),
            ("S", Ok(size), _) => (Kind::Bytes, size),
            ("U", Ok(length), _) => (Kind::Utf32, length.saturating_mul(4)),
            ("V", Ok(size), _) => (Kind::Void, size),
            ("m", Ok(8), _) => (Kind::Duration, 8),
            ("M", Ok(8), Some(kind)) => (kind, 8),
            ("O", ..) => {
                let advice = "convert it with astype(float) or astype(str), or save the table as \
                              CSV or Parquet";
                return reject("a NumPy array of pickled Python objects", advice);
            }
            ("c", ..) => return reject("a NumPy array of complex numbers", ADVICE_TAKE_REAL_PART),
            _ => {
                let what = format!("NumPy's type {}", quoted(code));
                return Err(Error::Unsupported { what, advice: "convert it with astype(float)" });
            }
        };
        Ok(Self { kind, size, is_big_endian: code.starts_with('>') })
    }

    pub fn is_float(self) -> bool {
        self.kind == Kind::Float
    }

    pub fn write_text(self, bytes: &[u8], text: &mut String) {
        let mut swapped = [0; 8];
        let bytes = if self.is_big_endian && !matches!(self.kind, Kind::Bytes | Kind::Utf32) {
            swapped.iter_mut().zip(bytes.iter().rev()).for_each(|(to, from)| *to = *from);
            &swapped[..bytes.len()]
        } else {
            bytes
        };
        match self.kind {
            Kind::Bool => text.push_str(if bytes[0] == 0 { "false" } else { "true" }),
            // The smallest integer is NumPy's `NaT` (not a time), which becomes an empty cell.
            Kind::Duration | Kind::Timestamp(_) | Kind::Month(_) if signed(bytes) == i64::MIN => {}
            Kind::Signed | Kind::Duration => append(text, format_args!("{}", signed(bytes))),
            Kind::Unsigned => append(text, format_args!("{}", unsigned(bytes))),
            Kind::Float => value_text::write_float(text, bytes),
            Kind::Bytes | Kind::Void => value_text::write_string(text, bytes),
            Kind::Utf32 => {
                let code = if self.is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                let character = |unit: &[u8; 4]| char::from_u32(code(*unit)).unwrap_or('\u{fffd}');
                text.extend(bytes.as_chunks().0.iter().map(character));
            }
            Kind::Timestamp(unit) => {
                value_text::write_timestamp(text, i128::from(signed(bytes)) * i128::from(unit))
            }
            Kind::Month(unit) => {
                let months = i128::from(signed(bytes)) * i128::from(unit);
                let (year, month) = (1970 + months.div_euclid(12), 1 + months.rem_euclid(12));
                append(text, format_args!("{year:04}-{month:02}-01"));
            }
        }
        // NumPy pads strings to a fixed length with NULs.
        text.truncate(text.trim_end_matches('\0').len());
    }
}

fn time_unit(unit: &str) -> Option<Kind> {
    const DAY: i64 = NANOSECONDS_PER_DAY as i64;
    Some(match unit.strip_suffix(']')? {
        "Y" => Kind::Month(12),
        "M" => Kind::Month(1),
        "W" => Kind::Timestamp(7 * DAY),
        "D" => Kind::Timestamp(DAY),
        "h" => Kind::Timestamp(DAY / 24),
        "m" => Kind::Timestamp(60_000_000_000),
        "s" => Kind::Timestamp(1_000_000_000),
        "ms" => Kind::Timestamp(1_000_000),
        "us" => Kind::Timestamp(1000),
        "ns" => Kind::Timestamp(1),
        _ => return None,
    })
}
