//! Applies what pandas stores about a data frame in a Parquet file's metadata: its index, and the
//! types that Parquet lacks.

use std::collections::BTreeMap;

use super::KEY_VALUE_METADATA;
use super::logical::{LogicalType, Period};
use super::output::{Cells, Output};
use super::thrift::Struct;
use crate::table::grid::Declared;
use crate::table::limits;
use crate::table::source::json::syntax::{Value, documents};

/// Does nothing to a file from another program, or where the metadata does not fit the columns.
pub fn apply(metadata: Struct, columns: &mut Vec<Output>, rows: usize) {
    let Some(pandas) = pandas_metadata(metadata) else { return };
    let by_name = |entry| Some((text(entry, "field_name").or_else(|| text(entry, "name"))?, entry));
    let entries = BTreeMap::from_iter(pandas.list("columns").into_iter().filter_map(by_name));
    for column in &mut *columns {
        if let Some(&entry) = entries.get(&column.name) {
            apply_type(entry, column);
        }
    }
    // pandas stores the index last in Parquet but first in CSV, and both should read alike.
    let mut moved = 0;
    for level in pandas.list("index_columns").into_iter().take(limits::DEPTH).rev() {
        let found = if level.is_object() {
            range_index(level, rows)
        } else {
            let name = level.text();
            let position = columns[moved..].iter().position(|column| column.name == name);
            position.map(|position| columns.remove(moved + position))
        };
        if let Some(mut index) = found {
            if index.name.starts_with("__index_level_") {
                index.name = "index".into();
            }
            columns.insert(0, Output { declared: Some(Declared::Index), ..index });
            moved += 1;
        }
    }
}

/// The JSON under the key `pandas`.
fn pandas_metadata(metadata: Struct<'_>) -> Option<Value<'_>> {
    let property =
        metadata.children(KEY_VALUE_METADATA).find(|pair| pair.binary(1) == Some(b"pandas"))?;
    Some(documents(str::from_utf8(property.binary(2)?).ok()?).next()?.ok()?.0)
}

fn text(object: Value, name: &str) -> Option<String> {
    object.member(name).filter(|value| value.is_string()).map(|value| value.text().into_owned())
}

/// A `RangeIndex`, which has no column in the file. The default one only counts the rows, and is
/// left out.
fn range_index(level: Value, rows: usize) -> Option<Output> {
    let number = |name| level.member(name)?.0.parse::<i64>().ok().map(i128::from);
    let (start, stop, step) = (number("start")?, number("stop")?, number("step")?);
    let name = text(level, "name").or(([start, step] != [0, 1]).then(|| "index".into()))?;
    // A program that filtered the rows may have copied the metadata unchanged.
    let length = (stop - start + step - step.signum()).checked_div(step)?;
    let cells = Cells::Range { next: start, step };
    (length == rows as i128).then_some(Output { name, declared: None, cells })
}

fn apply_type(entry: Value, column: &mut Output) {
    let Cells::Stored(stored) = &mut column.cells else { return };
    let (logical, dtype) =
        (&mut stored.leaf.logical, text(entry, "numpy_type").unwrap_or_default());
    let (dtype, unit) = dtype.trim_end_matches(']').split_once('[').unwrap_or((&dtype, ""));
    match (text(entry, "pandas_type").as_deref(), dtype, *logical) {
        (Some("categorical"), ..) if logical.is_number() => {
            column.declared = Some(Declared::Categories);
        }
        (Some("datetimetz"), _, LogicalType::Timestamp { unit, .. }) => {
            *logical = LogicalType::Timestamp { unit, is_utc: true };
        }
        (_, "timedelta64", LogicalType::TimeOfDay(unit)) => *logical = LogicalType::Duration(unit),
        (_, "timedelta64", LogicalType::Signed) => {
            *logical = nanoseconds(unit).map_or(*logical, LogicalType::Duration);
        }
        (_, "period", LogicalType::Signed) => {
            *logical = period(unit).unwrap_or(*logical);
            column.declared = Some(Declared::Excluded("declared as periods of time"));
        }
        _ => {}
    }
}

/// The length of one of NumPy's or pandas' units of time.
fn nanoseconds(unit: &str) -> Option<i64> {
    const SECOND: i64 = 1_000_000_000;
    Some(match unit {
        "D" => 86_400 * SECOND,
        "h" | "H" => 3600 * SECOND,
        "min" | "T" => 60 * SECOND,
        "s" | "S" => SECOND,
        "ms" => 1_000_000,
        "us" => 1000,
        "ns" => 1,
        _ => return None,
    })
}

/// The type of periods with a frequency such as `Q-DEC` or `15min`. A period is stored as the number
/// of its frequency's units since 1970.
fn period(frequency: &str) -> Option<LogicalType> {
    let frequency = frequency.trim_start_matches(|c: char| c.is_ascii_digit());
    let (unit, anchor) = frequency.split_once('-').unwrap_or((frequency, "SUN"));
    Some(LogicalType::Period(match unit {
        "Y" | "A" => Period::Year,
        "Q" => Period::Quarter,
        "M" => Period::Month,
        "W" => {
            let days = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];
            Period::Week { last_weekday: days.iter().position(|day| *day == anchor)? as u8 }
        }
        _ => return Some(LogicalType::Timestamp { unit: nanoseconds(unit)?, is_utc: false }),
    }))
}
