//! Units whose values are not written as plain numbers: dates, durations and angles.

#![cfg_attr(not(feature = "table"), allow(dead_code, reason = "only the full reader gives these"))]

use std::f64::consts::TAU;

const SECONDS_PER_DAY: f64 = 86_400.0;

/// What a number of seconds stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimeUnit {
    /// The time since the start of 1970.
    Date,
    Duration,
}

impl TimeUnit {
    /// Writes one of several values whose standard deviation is `spread`, with the detail that
    /// tells them apart.
    pub fn write(self, seconds: f64, spread: f64) -> String {
        match self {
            Self::Date => write_date(seconds, spread),
            Self::Duration if seconds < 0.0 => format!("-{}", write_duration(-seconds, spread)),
            Self::Duration => write_duration(seconds, spread),
        }
    }
}

fn write_date(seconds: f64, spread: f64) -> String {
    let step = match spread {
        ..600.0 => 1.0,
        _ if spread < 3.0 * SECONDS_PER_DAY => 60.0,
        _ => 0.0,
    };
    let seconds = if step > 0.0 { (seconds / step).round() * step } else { seconds };
    let (year, month, day) = civil_date((seconds / SECONDS_PER_DAY).floor() as i64);
    let (date, time) =
        (format!("{year:04}-{month:02}-{day:02}"), seconds.rem_euclid(SECONDS_PER_DAY) as u32);
    match step {
        0.0 => date,
        1.0 => format!("{date} {:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60),
        _ => format!("{date} {:02}:{:02}", time / 3600, time / 60 % 60),
    }
}

fn write_duration(seconds: f64, spread: f64) -> String {
    if seconds >= 4.0 * SECONDS_PER_DAY && spread >= SECONDS_PER_DAY / 2.0 {
        return format!("{:.1} days", seconds / SECONDS_PER_DAY);
    }
    let milliseconds = if spread < 10.0 { (seconds * 1e3).round() } else { seconds.round() * 1e3 };
    let (whole, fraction) = (milliseconds as u64 / 1000, milliseconds as u64 % 1000);
    let fraction = if spread < 10.0 { format!(".{fraction:03}") } else { String::new() };
    match whole / 3600 {
        0 => format!("{}:{:02}{fraction}", whole / 60, whole % 60),
        hours => format!("{hours}:{:02}:{:02}{fraction}", whole / 60 % 60, whole % 60),
    }
}

/// The year, the month and the day that lie a number of `days` after 1 January 1970.
pub fn civil_date(days: i64) -> (i64, i32, i32) {
    // The Gregorian calendar repeats every 400 years, or 146,097 days. Days are counted from 1
    // March of the year 0 (719,468 days before 1970), so that a leap day ends its year.
    let days = days.saturating_add(719_468);
    let (era, day) = (days.div_euclid(146_097), days.rem_euclid(146_097) as i32);
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    (
        400 * era + i64::from(year + month / 10),
        (month + 2) % 12 + 1,
        day - (153 * month + 2) / 5 + 1,
    )
}

/// A scale that wraps round, so that 0 and the `period` are the same value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    pub period: f64,
}

impl Cycle {
    pub const HOURS: Self = Self { period: 24.0 };
    pub const DEGREES: Self = Self { period: 360.0 };

    /// The value's place on a circle whose circumference is the period. Close values thus keep
    /// their distance, in their own unit.
    pub fn point(self, value: f64) -> [f64; 2] {
        let (sine, cosine) = libm::sincos(value.rem_euclid(self.period) / self.period * TAU);
        [cosine, sine].map(|coordinate| coordinate * self.radius())
    }

    pub fn radius(self) -> f64 {
        self.period / TAU
    }

    /// The value, from 0 to the period, that lies in the direction of a point.
    pub fn value(self, [x, y]: [f64; 2]) -> f64 {
        (libm::atan2(y, x) * self.radius()).rem_euclid(self.period)
    }

    /// The shorter way from one value to another. It is negative if it runs backwards.
    pub fn difference(self, from: f64, to: f64) -> f64 {
        (to - from + self.period / 2.0).rem_euclid(self.period) - self.period / 2.0
    }

    /// Writes hours as a time of day, degrees with their sign, and other values as numbers.
    pub fn write(self, value: f64) -> String {
        if self == Self::HOURS {
            let minutes = (60.0 * value).round() as u32 % (24 * 60);
            format!("{:02}:{:02}", minutes / 60, minutes % 60)
        } else if self == Self::DEGREES {
            format!("{}°", value.round() as u32 % 360)
        } else {
            let decimals = (2.0 - libm::log10(self.period).floor()).max(0.0) as usize;
            format!("{value:.decimals$}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_written_with_the_detail_that_its_spread_needs() {
        let leap_noon = 1_709_208_000.0 + 61.4;
        assert_eq!(TimeUnit::Date.write(leap_noon, 1e7), "2024-02-29");
        assert_eq!(TimeUnit::Date.write(leap_noon, 1e4), "2024-02-29 12:01");
        assert_eq!(TimeUnit::Date.write(leap_noon, 30.0), "2024-02-29 12:01:01");
        assert_eq!(TimeUnit::Date.write(-1.0, 1e7), "1969-12-31");
        assert_eq!(TimeUnit::Duration.write(3599.7, 100.0), "1:00:00");
        assert_eq!(TimeUnit::Duration.write(-83.4567, 2.0), "-1:23.457");
        assert_eq!(TimeUnit::Duration.write(9e5, 1e5), "10.4 days");
    }

    #[test]
    fn a_cycle_wraps_round() {
        assert_eq!(Cycle::HOURS.difference(23.0, 1.0), 2.0);
        assert_eq!(Cycle::HOURS.write(Cycle::HOURS.value(Cycle::HOURS.point(-0.5))), "23:30");
        assert_eq!(Cycle::HOURS.write(23.999), "00:00");
        assert_eq!(Cycle::DEGREES.write(359.7), "0°");
        assert_eq!(Cycle { period: 7.0 }.write(6.512), "6.51");
    }
}
