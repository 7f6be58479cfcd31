//! Parquet's logical types, which say what the stored bytes mean, and how each is written as text.

use super::damaged;
use super::schema::{CONVERTED_TYPE, LOGICAL_TYPE, PhysicalType, SCALE};
use super::thrift::Struct;
use crate::table::Error;
use crate::table::source::value_text::{self, NANOSECONDS_PER_DAY, append, signed, unsigned};

/// The most digits in a decimal: the precision of `Decimal256`, Arrow's widest decimal type.
const MAX_DECIMAL_DIGITS: usize = 76;
/// The size of a `Decimal256`. Wider decimals are written in hexadecimal.
const MAX_DECIMAL_BYTES: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum LogicalType {
    Bool,
    Signed,
    Unsigned,
    Float,
    /// An integer with `scale` digits after the decimal point.
    Decimal {
        scale: usize,
        is_big_endian: bool,
    },
    /// The time since the Unix epoch, in a `unit` of this many nanoseconds. If it `is_utc`, it is
    /// not the local time, and is marked so.
    Timestamp {
        unit: i64,
        is_utc: bool,
    },
    /// The field is the length of one unit in nanoseconds.
    Duration(i64),
    /// The number of such periods since the start of 1970.
    Period(Period),
    /// The time since midnight. The field is the length of one unit in nanoseconds.
    TimeOfDay(i64),
    /// The `INT96` timestamp of Impala and Spark: 8 bytes for the nanoseconds since midnight, then
    /// 4 bytes for the Julian day number.
    Int96Timestamp,
    Text,
    /// Bytes that are not text, such as a UUID. They are written in hexadecimal.
    Opaque,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Period {
    Year,
    Quarter,
    Month,
    /// `last_weekday` counts from 0 for Sunday.
    Week {
        last_weekday: u8,
    },
}

impl Period {
    /// Appends `2024`, `2024Q1`, `2024-03`, or the first day of a week.
    fn write_text(self, number: i128, text: &mut String) {
        let split =
            |per_year: i128| (1970 + number.div_euclid(per_year), 1 + number.rem_euclid(per_year));
        match self {
            Self::Year => append(text, format_args!("{}", split(1).0)),
            Self::Quarter => append(text, format_args!("{}Q{}", split(4).0, split(4).1)),
            Self::Month => append(text, format_args!("{}-{:02}", split(12).0, split(12).1)),
            Self::Week { last_weekday } => {
                // Week 1 is the first that ends on or after Sunday, 4 January 1970.
                let first_day = 7 * (number - 1) - 3 + i128::from(last_weekday);
                value_text::write_timestamp(text, first_day * NANOSECONDS_PER_DAY);
            }
        }
    }
}

impl LogicalType {
    /// Reads a schema element's `LogicalType`, or else the older `ConvertedType`.
    pub fn from_schema(field: Struct, physical: PhysicalType) -> Result<Self, Error> {
        const NANOSECONDS_PER_MILLI: i64 = 1_000_000;
        const NANOSECONDS_PER_MICRO: i64 = 1000;
        let logical = field.child(LOGICAL_TYPE).and_then(Struct::union_variant);
        let unit = |time: Struct| match time.child(2).and_then(Struct::union_variant) {
            Some((1, _)) => NANOSECONDS_PER_MILLI,
            Some((2, _)) => NANOSECONDS_PER_MICRO,
            _ => 1,
        };
        let timestamp = |unit| Self::Timestamp { unit, is_utc: false };
        let decimal = |scale: Option<usize>| {
            let scale = scale.filter(|&scale| scale <= MAX_DECIMAL_DIGITS);
            let scale = scale.ok_or_else(|| damaged("a column of decimals has no valid scale"))?;
            Ok(Self::Decimal {
                scale,
                is_big_endian: !matches!(physical, PhysicalType::Integer(_)),
            })
        };
        // `LogicalType` ids: 5 decimal, 6 date, 7 time, 8 timestamp, 10 integer, 15 float16.
        // `ConvertedType` values: 5 decimal, 6 date, 7 and 8 time, 9 and 10 timestamp, 11 to 14
        // unsigned integers.
        Ok(match (physical, logical, field.integer(CONVERTED_TYPE)) {
            (PhysicalType::Bool, ..) => Self::Bool,
            (PhysicalType::Float(_), ..) | (PhysicalType::Fixed(2), Some((15, _)), _) => {
                Self::Float
            }
            (PhysicalType::Integer(12), ..) => Self::Int96Timestamp,
            (_, Some((5, details)), _) => decimal(details.size(1))?,
            (_, _, Some(5)) => decimal(field.size(SCALE).or(Some(0)))?,
            (PhysicalType::Integer(_), logical, converted) => match (logical, converted) {
                (Some((6, _)), _) | (_, Some(6)) => timestamp(NANOSECONDS_PER_DAY as i64),
                (Some((7, time)), _) => Self::TimeOfDay(unit(time)),
                (Some((8, time)), _) => {
                    Self::Timestamp { unit: unit(time), is_utc: time.flag(1) == Some(true) }
                }
                (Some((10, integer)), _) if integer.flag(2) == Some(false) => Self::Unsigned,
                (_, Some(7)) => Self::TimeOfDay(NANOSECONDS_PER_MILLI),
                (_, Some(8)) => Self::TimeOfDay(NANOSECONDS_PER_MICRO),
                (_, Some(9)) => timestamp(NANOSECONDS_PER_MILLI),
                (_, Some(10)) => timestamp(NANOSECONDS_PER_MICRO),
                (_, Some(11..=14)) => Self::Unsigned,
                _ => Self::Signed,
            },
            // BSON, UUIDs, geometries, geographies and intervals.
            (_, Some((13 | 14 | 17 | 18, _)), _) | (_, _, Some(20 | 21)) => Self::Opaque,
            _ => Self::Text,
        })
    }

    pub fn is_fractional(self) -> bool {
        matches!(self, Self::Float | Self::Decimal { .. })
    }

    pub fn is_number(self) -> bool {
        self.is_fractional() || matches!(self, Self::Signed | Self::Unsigned)
    }

    pub fn write_text(self, bytes: &[u8], text: &mut String) {
        let nanoseconds = |unit| i128::from(signed(bytes)) * i128::from(unit);
        match self {
            Self::Bool => text.push_str(if bytes[0] == 0 { "false" } else { "true" }),
            Self::Signed => append(text, format_args!("{}", signed(bytes))),
            Self::Unsigned => append(text, format_args!("{}", unsigned(bytes))),
            Self::Float => value_text::write_float(text, bytes),
            Self::Decimal { scale, is_big_endian: false } => {
                write_decimal(&signed(bytes).to_be_bytes(), scale, text);
            }
            Self::Decimal { scale, .. } if bytes.len() <= MAX_DECIMAL_BYTES => {
                write_decimal(bytes, scale, text)
            }
            // fastparquet stores a missing time as the smallest integer, as NumPy does.
            Self::Timestamp { .. } | Self::Duration(_) if signed(bytes) == i64::MIN => {}
            Self::Timestamp { unit, is_utc } => {
                let time = nanoseconds(unit);
                value_text::write_timestamp(text, time);
                if is_utc {
                    let is_midnight = time % NANOSECONDS_PER_DAY == 0;
                    text.push_str(if is_midnight { " 00:00:00+00:00" } else { "+00:00" });
                }
            }
            Self::TimeOfDay(unit) if (0..NANOSECONDS_PER_DAY).contains(&nanoseconds(unit)) => {
                value_text::write_time_of_day(text, nanoseconds(unit));
            }
            // As pandas writes it, so minus one hour is `-1 days +23:00:00`.
            Self::Duration(unit) | Self::TimeOfDay(unit) => {
                let days = nanoseconds(unit).div_euclid(NANOSECONDS_PER_DAY);
                append(text, format_args!("{days} days {}", if days < 0 { "+" } else { "" }));
                value_text::write_time_of_day(text, nanoseconds(unit));
            }
            Self::Period(period) => period.write_text(signed(bytes).into(), text),
            Self::Int96Timestamp => {
                const UNIX_EPOCH_JULIAN_DAY: i64 = 2_440_588;
                let days = i128::from(signed(&bytes[8..]) - UNIX_EPOCH_JULIAN_DAY);
                value_text::write_timestamp(
                    text,
                    days * NANOSECONDS_PER_DAY + i128::from(signed(&bytes[..8])),
                );
            }
            Self::Text => value_text::write_string(text, bytes),
            Self::Opaque | Self::Decimal { .. } => {
                let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
                text.push_str("0x");
                text.extend(digits.filter_map(|digit| char::from_digit(digit.into(), 16)));
            }
        }
    }
}

/// Appends a decimal whose unscaled value is a big-endian two's complement integer.
fn write_decimal(bytes: &[u8], scale: usize, text: &mut String) {
    let sign = -i128::from(bytes.first().is_some_and(|&byte| byte >= 128));
    let append_byte = |number: i128, &byte: &u8| Some(number.checked_mul(256)? + i128::from(byte));
    let Some(number) = bytes.iter().try_fold(sign, append_byte) else {
        // The value overflows an `i128`. It has far more digits than an `f64` feature can keep, so
        // an approximation loses nothing.
        let number =
            bytes.iter().fold(sign as f64, |number, &byte| 256.0 * number + f64::from(byte));
        return append(text, format_args!("{number}e-{scale}"));
    };
    let (sign, digits) = (if number < 0 { "-" } else { "" }, scale + 1);
    append(text, format_args!("{sign}{:0digits$}", number.unsigned_abs()));
    if scale > 0 {
        text.insert(text.len() - scale, '.');
    }
}
