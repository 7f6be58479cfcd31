//! Writes Excel's dates and times, which are stored as a number of days. Dates are written in ISO
//! 8601, because the displayed order of day and month depends on the viewer's locale.

const SECONDS_PER_DAY: i64 = 86_400;
/// An upper bound on the days between either epoch and any date in the years 1 to 9999.
const MAX_DAYS: f64 = 3e6;
/// The most decimals of a second that Excel can display.
const MAX_DECIMALS: usize = 3;
/// The days from 1 March of the year 0 to the two epochs: 30 December 1899 and 1 January 1904.
const EPOCH_1900: i64 = 693_899;
const EPOCH_1904: i64 = 695_361;

/// Which parts of a date and time a format code displays.
#[derive(Clone, Copy, PartialEq)]
pub struct TimeFormat {
    pub date: bool,
    pub hours: bool,
    /// Whether the value is a duration, whose hours may exceed 24.
    pub elapsed: bool,
    /// The number of decimals of a second.
    pub decimals: u8,
    pub uses_1904_epoch: bool,
}

impl TimeFormat {
    /// Parses the symbols of a format code. Returns `None` if they do not describe a date or time.
    pub fn new(symbols: &str) -> Option<Self> {
        let symbols = symbols.replace("general", "").replace("standard", "").replace("am/pm", "");
        let (hours, elapsed) = (symbols.contains('h'), symbols.contains('['));
        let clock = hours || elapsed || symbols.contains('s');
        // `m` means minutes next to hours or seconds, and otherwise the month.
        let date = symbols.contains(['y', 'd']) || (!clock && symbols.contains('m'));
        let fraction = symbols.split_once("s.").map_or("", |(_, fraction)| fraction);
        let decimals = fraction.bytes().take(MAX_DECIMALS).take_while(|&b| b == b'0').count();
        // If the code has digit placeholders, its letters are an unquoted unit, as in `0.0 m`.
        let has_digits = symbols[..symbols.len() - fraction.len()].contains(['0', '#']);
        let format =
            Self { date, hours, elapsed, decimals: decimals as u8, uses_1904_epoch: false };
        ((date || clock) && !has_digits).then_some(format)
    }

    /// Writes a number of days as a date, a time or both. Parts that the format hides are included
    /// unless they are zero. Returns `None` outside the years 1 to 9999.
    pub fn display(self, days: f64) -> Option<String> {
        let ticks_per_second = 10_i64.pow(self.decimals.into());
        let ticks_per_day = SECONDS_PER_DAY * ticks_per_second;
        let ticks =
            (days.abs() < MAX_DAYS).then(|| (days * ticks_per_day as f64).round() as i64)?;
        let (day, time) = (ticks.div_euclid(ticks_per_day), ticks.rem_euclid(ticks_per_day));
        let clock = |ticks: i64, hours: bool| {
            let seconds = ticks / ticks_per_second;
            let mut text = format!("{:02}:{:02}", seconds / 60 % 60, seconds % 60);
            if hours || seconds >= 3600 {
                text = format!("{:02}:{text}", seconds / 3600);
            }
            if self.decimals > 0 {
                text += &format!(".{:01$}", ticks % ticks_per_second, self.decimals.into());
            }
            text
        };
        // In the 1900 date system, day 0 is not a date, and marks a time of day alone.
        let has_date = if self.date { day != 0 || self.uses_1904_epoch } else { day > 0 };
        if self.elapsed || !has_date {
            let sign = if ticks < 0 { "-" } else { "" };
            return Some(format!("{sign}{}", clock(ticks.abs(), self.hours || self.date)));
        }
        let date = self.date_of(day)?;
        Some(if time == 0 && !self.hours { date } else { format!("{date} {}", clock(time, true)) })
    }

    fn date_of(self, day: i64) -> Option<String> {
        // Excel wrongly treats 1900 as a leap year, which shifts the dates before March 1900 by one
        // day.
        let day = match day {
            _ if self.uses_1904_epoch => day + EPOCH_1904,
            60 => return Some("1900-02-29".into()),
            1..60 => day + EPOCH_1900 + 1,
            _ => day + EPOCH_1900,
        };
        // Years are counted from March, so that a leap day ends its year. Then 400 years have
        // 146,097 days, 4 years have 1,461, and every 5 months from March on have 153.
        let (century, day) = ((4 * day + 3) / 146_097, (4 * day + 3) % 146_097 / 4);
        let (year, day) = (100 * century + (4 * day + 3) / 1461, (4 * day + 3) % 1461 / 4);
        let (month, day) = ((5 * day + 2) / 153 + 2, (5 * day + 2) % 153 / 5 + 1);
        let (year, month) = (year + month / 12, month % 12 + 1);
        (1..=9999).contains(&year).then(|| format!("{year:04}-{month:02}-{day:02}"))
    }
}
