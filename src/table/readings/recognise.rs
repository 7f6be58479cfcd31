//! Marks what each column holds, from a sample of its cells or from the caller's options.

use super::orders::Answered;
use super::{angles, choices, dates, durations, words};
use crate::dataset::{AngleFormat, Cycle, Reading, TimeFormat};
use crate::table::cell::number::{is_gap, trim};
use crate::table::grid::Declared;
use crate::table::layout::Body;
use crate::table::roles::{ColumnName, resolve};
use crate::table::values::{Content, GapValues, Values};
use crate::table::{ColumnRef, Error, ReadOptions, Role, RoleChoice, Wrap};

/// The most cells from which a column is recognised. They are spread over the column.
const SAMPLE_SIZE: usize = 500;
/// The seconds from 1970 to about 1980 and 2100. Numbers between them may be Unix times.
const UNIX_TIMES: std::ops::Range<f64> = 3e8..4.1e9;
/// A spreadsheet's day numbers from about 1927 to 2050.
const SPREADSHEET_DAYS: std::ops::Range<f64> = 10_000.0..55_000.0;
/// Words with which the name of an event's date ends.
const EVENT_WORDS: [&str; 12] = [
    "at",
    "created",
    "updated",
    "modified",
    "joined",
    "signup",
    "born",
    "dob",
    "birthday",
    "birthdate",
    "hired",
    "registered",
];
const CLOCK: Content = Content::Angles { format: AngleFormat::Clock, period: Cycle::HOURS.period };
const COMPASS: Content =
    Content::Angles { format: AngleFormat::Compass, period: Cycle::DEGREES.period };

/// The options, with the role of a feature for each column for which they say how to read it.
pub fn with_implied_roles(options: &ReadOptions) -> ReadOptions {
    let columns = (options.multiple_choice.iter())
        .chain(options.wrap.iter().map(|wrap| &wrap.column))
        .chain(options.orders.iter().flat_map(|order| &order.columns));
    let implied = columns.map(|column| RoleChoice::new(column.clone(), Role::Feature));
    ReadOptions {
        features: [&options.features[..], &options.text].concat(),
        // A column's last role counts, so the caller's own roles come last.
        roles: implied.chain(options.roles.iter().cloned()).collect(),
        ..options.clone()
    }
}

/// Ranks the answers that are on no known scale, and sets the [`Content`] of the other columns.
pub fn recognise(
    body: &Body,
    gaps: &GapValues,
    mut values: Vec<Values>,
    options: &ReadOptions,
) -> Result<Vec<Values>, Error> {
    let answered = Answered { body, gaps };
    answered.guess(&mut values);
    for order in &options.orders {
        answered.apply(order, &mut values)?;
    }
    let sample = |column: usize| -> Vec<&str> {
        let cells = body.column(column).map(|cell| gaps.blank_if_gap(trim(cell)));
        let present = Vec::from_iter(cells.filter(|cell| !is_gap(cell)));
        let stride = present.len().div_ceil(SAMPLE_SIZE).max(1);
        present.into_iter().step_by(stride).collect()
    };
    for (column, values) in values.iter_mut().enumerate() {
        let name = ColumnName::new(&body.names[column]);
        if values.answers.is_some() || values.lists.is_some() {
            continue;
        } else if !values.numeric {
            values.content = of_text(&sample(column), &name);
            continue;
        }
        // Among many cells such as "45 min", one such as "2 h" was taken for stray text.
        let first_stray = values.unreadable_rows.first().map(|&row| trim(body.cell(row, column)));
        let has_other_unit =
            first_stray.is_some_and(|cell| durations::seconds(cell, true).is_some());
        match has_other_unit.then(|| as_durations(&sample(column), &name)).flatten() {
            Some(content) => values.read_as_text(content),
            None => values.content = of_numbers(values, &name, body.declared(column)),
        }
    }

    let resolved = |references: &[ColumnRef]| -> Result<Vec<usize>, Error> {
        let ranges = references.iter().map(|reference| resolve(reference, &body.names));
        Ok(ranges.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    };
    for column in resolved(&options.multiple_choice)? {
        let separator = choices::likeliest_separator(&sample(column));
        values[column].read_as_text(Content::Choices { separator });
    }
    for column in resolved(&options.text)? {
        values[column].read_as_text(Content::PROSE);
    }
    for Wrap { column, period } in &options.wrap {
        for column in resolve(column, &body.names)? {
            let refusal = |rule| Error::BadPeriod {
                column: body.names[column].clone(),
                period: period.to_string(),
                rule,
            };
            values[column].content =
                with_period(&values[column], &sample(column), *period).map_err(refusal)?;
        }
    }
    Ok(values)
}

/// What a column holds if it has this `period`, or the rule that the period breaks.
fn with_period(
    values: &Values,
    sample: &[&str],
    period: f64,
) -> Result<Option<Content>, &'static str> {
    let has_times = most(sample, |cell| dates::hour_of_day(cell).is_some());
    let has_compass_points = most(sample, |cell| angles::compass_bearing(cell).is_some());
    let since_midnight = Content::Times(TimeFormat::Durations { starts_with_hours: true });
    match values.content {
        Some(CLOCK) if period == 0.0 => Ok(Some(since_midnight)),
        Some(Content::Angles { .. }) if period == 0.0 => Ok(None),
        content if period == 0.0 => Ok(content),
        _ if !(Reading::Angles { format: AngleFormat::Numbers, period }).is_valid() => {
            Err("a period must be a positive number such as 24, or 0 for none")
        }
        _ if values.is_written_as_numbers() => {
            Ok(Some(Content::Angles { format: AngleFormat::Numbers, period }))
        }
        _ if has_times && period == Cycle::HOURS.period => Ok(Some(CLOCK)),
        _ if has_times => Err("times of day have the period 24"),
        _ if has_compass_points && period == Cycle::DEGREES.period => Ok(Some(COMPASS)),
        _ if has_compass_points => Err("points of the compass have the period 360"),
        _ => Err("only numbers, times of day and points of the compass can wrap round"),
    }
}

fn of_numbers(values: &Values, name: &ColumnName, declared: Option<Declared>) -> Option<Content> {
    if let Some(Cycle { period }) = angles::cycle_of_numbers(name, values) {
        return Some(Content::Angles { format: AngleFormat::Numbers, period });
    } else if values.present().all(|number| dates::compact(number).is_some()) {
        return Some(Content::Times(TimeFormat::CompactDates));
    }
    let is_named_date = name.is_date() || name.has_word(&["date"]) || name.ends_in(&EVENT_WORDS);
    if is_named_date && values.present().all(|number| SPREADSHEET_DAYS.contains(&number)) {
        return Some(Content::Times(TimeFormat::SpreadsheetDays));
    }
    let may_be_time = is_named_date || name.has_word(&["time", "ts", "epoch"]);
    let fits = |&ticks: &f64| values.present().all(|number| UNIX_TIMES.contains(&(number / ticks)));
    let ticks_per_second = match declared {
        Some(Declared::UnixMilliseconds) => Some(1e3),
        _ => [1.0, 1e3, 1e6, 1e9].into_iter().filter(|_| may_be_time).find(fits),
    }?;
    Some(Content::Times(TimeFormat::UnixTime { ticks_per_second }))
}

fn of_text(sample: &[&str], name: &ColumnName) -> Option<Content> {
    let is_date =
        |cell: &str| [false, true].iter().any(|&o| dates::seconds(cell, Some(o)).is_some());
    if sample.is_empty() {
        None
    } else if let Some(durations) = as_durations(sample, name) {
        Some(durations)
    } else if most(sample, dates::is_time_of_day) {
        Some(CLOCK)
    } else if most(sample, is_date) {
        // The order of day and month is decided later, from the whole column.
        Some(Content::Times(TimeFormat::Dates { is_month_first: false }))
    } else if angles::is_bearing_name(name)
        && most(sample, |cell| angles::compass_bearing(cell).is_some())
    {
        Some(COMPASS)
    } else {
        let choices = choices::recognise(sample).map(|separator| Content::Choices { separator });
        choices.or_else(|| words::recognise(sample))
    }
}

fn as_durations(sample: &[&str], name: &ColumnName) -> Option<Content> {
    let is_duration = |cell: &str| durations::seconds(cell, false).is_some();
    let readable = || Vec::from_iter(sample.iter().copied().filter(|cell| is_duration(cell)));
    let starts_with_hours = durations::starts_with_hours(name);
    (most(sample, is_duration) && durations::are_durations(&readable(), name))
        .then_some(Content::Times(TimeFormat::Durations { starts_with_hours }))
}

/// Whether at least four in five cells pass the test, as in a column of numbers.
fn most(sample: &[&str], test: impl Fn(&str) -> bool) -> bool {
    !sample.is_empty() && sample.iter().filter(|cell| !test(cell)).nth(sample.len() / 5).is_none()
}
