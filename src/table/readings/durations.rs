//! Parses durations, and tells them from times of day.

use jiff::Span;

use super::dates;
use crate::table::cell::number::is_digits;
use crate::table::roles::ColumnName;

const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.25 * DAY;
/// Times of day that all lie before this hour are far more likely to be durations.
const EARLY_HOUR: f64 = 5.0;
/// Words in the name of a column of durations.
const DURATION_WORDS: &str = "duration elapsed runtime length pace lap split wait waiting delay \
                              spent taken total hours hrs minutes mins dauer durée duración";
/// Words in the name of a column of times of day.
const CLOCK_WORDS: &str =
    "start end at clock hour arrival departure bedtime sunrise sunset uhrzeit";

/// Parses `1:09:23`, `25:07.5`, `1h 20m`, `2 days 03:00:00` or `PT1H20M` as seconds.
/// `starts_with_hours` says whether `1:30` is hours and minutes, or minutes and seconds.
pub fn seconds(cell: &str, starts_with_hours: bool) -> Option<f64> {
    if !cell.contains(char::is_alphabetic) {
        return with_colons(cell, starts_with_hours);
    }
    // Python writes "-1 day, 23:00:00" for minus one hour: the sign belongs to the days alone.
    if let Some((days, clock)) = cell.split_once(" day").filter(|_| cell.contains(':')) {
        let clock = with_colons(clock.trim_start_matches(['s', ',', ' ']), true)?;
        return Some(f64::from(days.parse::<i32>().ok()?) * DAY + clock);
    }
    let span: Span = cell.parse().ok()?;
    let parts = [
        (i64::from(span.get_years()), YEAR),
        (span.get_months().into(), YEAR / 12.0),
        (span.get_weeks().into(), 7.0 * DAY),
        (span.get_days().into(), DAY),
        (span.get_hours().into(), 3600.0),
        (span.get_minutes(), 60.0),
        (span.get_seconds(), 1.0),
        (span.get_milliseconds(), 1e-3),
        (span.get_microseconds(), 1e-6),
        (span.get_nanoseconds(), 1e-9),
    ];
    Some(parts.iter().map(|&(count, unit)| count as f64 * unit).sum())
}

fn with_colons(cell: &str, starts_with_hours: bool) -> Option<f64> {
    let unsigned = cell.strip_prefix(['-', '−', '+']).unwrap_or(cell);
    let sign = if cell.starts_with(['-', '−']) { -1.0 } else { 1.0 };
    let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
    let mut parts = whole.split(':');
    let first = parts.next().filter(|part| is_digits(part))?;
    let (mut total, mut count) = (f64::from(first.parse::<u32>().ok()?), 1);
    for part in parts {
        let number = part.parse::<u8>().ok().filter(|&n| n < 60 && part.len() == 2)?;
        (total, count) = (60.0 * total + f64::from(number), count + 1);
    }
    if !(2..=3).contains(&count) || !is_digits(fraction) {
        return None;
    } else if !fraction.is_empty() {
        total += format!("0.{fraction}").parse::<f64>().ok()?;
    } else if count == 2 && starts_with_hours {
        total *= 60.0;
    }
    Some(sign * total)
}

/// Whether `cells`, which can all be read as durations, are more likely durations than times of
/// day or codes.
pub fn are_durations(cells: &[&str], name: &ColumnName) -> bool {
    let is_named = |words: &str| name.has_word(&Vec::from_iter(words.split(' ')));
    let is_clock = |cell: &&str| dates::is_time_of_day(cell);
    if cells.iter().all(is_clock) {
        let is_early = |cell: &&str| dates::hour_of_day(cell).is_some_and(|hour| hour < EARLY_HOUR);
        return !is_named(CLOCK_WORDS) && (is_named(DURATION_WORDS) || cells.iter().all(is_early));
    }
    // "5m" and "3d" are as often millions, metres or codes.
    let is_short_code = |cell: &&str| {
        let unit = cell.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ' ');
        unit.len() == 1
    };
    is_named(DURATION_WORDS) || name.has_word(&["time"]) || !cells.iter().all(is_short_code)
}

/// Whether the column's name says that `1:30` is hours and minutes.
pub fn starts_with_hours(name: &ColumnName) -> bool {
    name.has_word(&["hours", "hrs", "h", "hh", "stunden", "heures", "horas"])
}
