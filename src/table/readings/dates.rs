//! Parses dates, timestamps and times of day, in the forms that people and programs write.

use jiff::civil::{Date, ISOWeekDate, Weekday};

use crate::table::cell::number::{is_digits, trim};

/// How the name of each month starts in English, German, French, Spanish and Portuguese.
const MONTHS: [&str; 12] = [
    "jan jän ene",
    "feb fév fev",
    "mar mär mrz",
    "apr avr abr",
    "may mai",
    "jun juin",
    "jul juil",
    "aug aoû ago",
    "sep set",
    "oct okt out",
    "nov",
    "dec dez déc dic",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// Words in a date that add nothing to its numbers. The `t` stands before an ISO 8601 time.
const FILLERS: [&str; 11] = ["t", "st", "nd", "rd", "th", "of", "at", "de", "年", "月", "日"];
/// A longer cell is no date.
const MAX_LENGTH: usize = 64;
/// A year of two digits is in the 1900s from this number on, as POSIX has it.
const FIRST_YEAR_OF_1900S: i16 = 69;

/// The time from the start of 1970 to a date or timestamp. A timestamp without an offset counts as
/// UTC. With `None` for `is_month_first`, a form such as `01/02/2024` is not read.
pub fn seconds(cell: &str, is_month_first: Option<bool>) -> Option<f64> {
    let (date, time) = split_time(cell)?;
    let date = match time.year {
        Some(year) => parse_date(&format!("{date} {year}"), is_month_first),
        None => parse_date(date, is_month_first),
    };
    Some(since_1970(date?) + time.seconds - time.offset)
}

/// The time from the start of 1970 to a date such as 20240301.
pub fn compact(number: f64) -> Option<f64> {
    let digits = Some(number as u32).filter(|&digits| f64::from(digits) == number)?;
    let year = Some(digits / 10_000).filter(|year| (1800..=2200).contains(year))?;
    Date::new(year as i16, (digits / 100 % 100) as i8, (digits % 100) as i8).ok().map(since_1970)
}

/// The time from the start of 1970 to a spreadsheet's day number, such as 45352.
pub fn spreadsheet_day(number: f64) -> f64 {
    since_1970(Date::constant(1899, 12, 30)) + 86_400.0 * number
}

/// The local time of day in hours, of a cell that has a time alone or after a date.
pub fn hour_of_day(cell: &str) -> Option<f64> {
    let (date, time) = split_time(cell)?;
    let is_valid = match date {
        "" => cell.contains(':'),
        _ => [false, true].iter().any(|&order| seconds(cell, Some(order)).is_some()),
    };
    is_valid.then_some(time.seconds / 3600.0)
}

/// Whether a cell is a time of day without a date.
pub fn is_time_of_day(cell: &str) -> bool {
    cell.contains(':') && split_time(cell).is_some_and(|(date, _)| date.is_empty())
}

/// Whether a word in lower case is the name of a month or of a weekday, or its abbreviation.
pub fn is_calendar_word(word: &str) -> bool {
    month_number(word).is_some() || is_weekday(word)
}

fn since_1970(date: Date) -> f64 {
    date.duration_since(Date::constant(1970, 1, 1)).as_secs() as f64
}

#[derive(Default)]
struct Time<'a> {
    /// Since midnight.
    seconds: f64,
    /// The seconds by which the time is ahead of UTC.
    offset: f64,
    /// A year that follows the time, as in `Tue Mar 5 10:00:00 2024`.
    year: Option<&'a str>,
}

/// Splits a cell into its date and its time. Without a time, that is midnight.
fn split_time(cell: &str) -> Option<(&str, Time<'_>)> {
    if cell.len() > MAX_LENGTH {
        return None;
    }
    let Some(colon) = cell.find(':') else { return Some((cell, Time::default())) };
    let date = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let time = &cell[date.len()..];
    let rest = time.trim_start_matches(|c: char| c.is_ascii_digit() || ":.,".contains(c));
    let mut parts = time[..time.len() - rest.len()].split(':');
    let mut hours = f64::from(parts.next()?.parse::<u8>().ok()?);
    let minutes = f64::from(parts.next().filter(|part| part.len() == 2)?.parse::<u8>().ok()?);
    let seconds = parts.next().map_or(Some(0.0), |part| part.replace(',', ".").parse().ok())?;
    let mut time = Time::default();
    for word in rest.split_whitespace() {
        let zone = word.trim_start_matches(|c: char| c.is_ascii_uppercase());
        match word.to_ascii_lowercase().replace('.', "").as_str() {
            "am" if hours <= 12.0 => hours %= 12.0,
            "pm" if hours <= 12.0 => hours = hours % 12.0 + 12.0,
            _ if word.len() == 4 && is_digits(word) => time.year = Some(word),
            // The abbreviation of a zone, such as CET, does not say what its offset is.
            _ if zone.is_empty() && word.len() <= 5 => {}
            _ => time.offset = parse_offset(zone)?,
        }
    }
    time.seconds = 3600.0 * hours + 60.0 * minutes + seconds;
    let is_valid = time.seconds <= 86_400.0 && minutes < 60.0 && seconds < 61.0;
    (is_valid && parts.next().is_none()).then_some((trim(date), time))
}

/// Parses `+09:00`, `-0530` or `+2` as seconds.
fn parse_offset(text: &str) -> Option<f64> {
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let number: u16 = digits.parse().ok()?;
    let (hours, minutes) =
        if digits.len() <= 2 { (number, 0) } else { (number / 100, number % 100) };
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    (hours <= 18 && minutes < 60).then(|| sign * 60.0 * f64::from(60 * hours + minutes))
}

/// Parses a day, or a week, a month or a quarter as its first day.
fn parse_date(text: &str, is_month_first: Option<bool>) -> Option<Date> {
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let mut meaningful = words
        .by_ref()
        .map(str::to_lowercase)
        .filter(|word| !FILLERS.contains(&word.as_str()) && !is_weekday(word));
    let word = meaningful.next();
    if meaningful.next().is_some() {
        return None;
    }
    let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let small = |digits: &str| digits.parse::<i8>().ok().filter(|_| digits.len() <= 2);
    let (year, month, day) = match (word.as_deref(), &Vec::from_iter(numbers)[..]) {
        (Some("w"), &[year, week]) => {
            let week = ISOWeekDate::new(parse_year(year)?, small(week)?, Weekday::Monday);
            return week.ok().map(ISOWeekDate::date);
        }
        (Some("q"), &([year, quarter] | [quarter, year])) if year.len() == 4 => {
            (year, 3 * small(quarter).filter(|quarter| (1..=4).contains(quarter))? - 2, 1)
        }
        (Some(name), &[year]) if year.len() == 4 => (year, month_number(name)?, 1),
        (Some(name), &[year, day]) if year.len() == 4 => (year, month_number(name)?, small(day)?),
        (Some(name), &[day, year]) => (year, month_number(name)?, small(day)?),
        (None, &([year, month] | [month, year]))
            if year.len() == 4 && !text.contains(['.', ',']) =>
        {
            (year, small(month)?, 1)
        }
        (None, &[year, month, day]) if year.len() == 4 => (year, small(month)?, small(day)?),
        (None, &[month, day, year]) if is_month_first? => (year, small(month)?, small(day)?),
        (None, &[day, month, year]) => (year, small(month)?, small(day)?),
        _ => return None,
    };
    Date::new(parse_year(year)?, month, day).ok()
}

fn parse_year(digits: &str) -> Option<i16> {
    match (digits.len(), digits.parse().ok()?) {
        (4, year) => Some(year),
        (2, year @ FIRST_YEAR_OF_1900S..) => Some(1900 + year),
        (2, year) => Some(2000 + year),
        _ => None,
    }
}

fn month_number(word: &str) -> Option<i8> {
    let is_month = |starts: &&str| starts.split(' ').any(|start| word.starts_with(start));
    let position = MONTHS.iter().position(is_month)?;
    (word.len() <= "septiembre".len()).then_some(position as i8 + 1)
}

fn is_weekday(word: &str) -> bool {
    word.len() >= 3 && WEEKDAYS.iter().any(|day| day.starts_with(word))
}
