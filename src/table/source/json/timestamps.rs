//! Detects columns of dates that pandas and JavaScript write as milliseconds since the Unix epoch.
//! Such a column would otherwise be used as a numeric feature.

use super::syntax::Value;

// Durations in milliseconds.
const SECOND: i64 = 1000;
const DAY: i64 = 86_400 * SECOND;
/// The years 1990 to 2050, in which timestamps with a time of day are expected.
const RECENT: std::ops::Range<i64> = 7305 * DAY..29_220 * DAY;
/// The years 1800 to 2200. A value outside this range is not taken for a date.
const POSSIBLE: std::ops::Range<i64> = -62_091 * DAY..84_006 * DAY;

/// What the values seen so far say about whether a column holds timestamps.
#[derive(Clone, Default)]
pub struct TimestampEvidence {
    /// Some value is not an integer in the `POSSIBLE` range.
    has_other_values: bool,
    /// Some value is more than a year from the epoch. This rules out columns of small integers.
    has_large_value: bool,
    /// Some value lies outside the `RECENT` range.
    has_non_recent_value: bool,
    /// Some value is not a midnight.
    has_time_of_day: bool,
    /// Some value is not a whole second.
    has_milliseconds: bool,
}

impl TimestampEvidence {
    pub fn add(&mut self, value: Value) {
        if self.has_other_values || value.is_null() {
            return;
        }
        let Some(timestamp) = value.0.parse::<i64>().ok().filter(|n| POSSIBLE.contains(n)) else {
            return self.has_other_values = true;
        };
        self.has_large_value |= timestamp.abs() > 365 * DAY;
        self.has_non_recent_value |= !RECENT.contains(&timestamp);
        self.has_time_of_day |= timestamp % DAY != 0;
        self.has_milliseconds |= timestamp % SECOND != 0;
    }

    /// Whether the column called `name` probably holds timestamps. Either all values are midnights,
    /// or all are recent and are whole seconds. A name such as `created_at` waives the whole
    /// seconds.
    pub fn suggests_timestamps(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        let has_time_name =
            ["date", "time", "_at", "created", "modified"].iter().any(|part| name.contains(part));
        let are_recent_times =
            !self.has_non_recent_value && (!self.has_milliseconds || has_time_name);
        !self.has_other_values
            && self.has_large_value
            && (!self.has_time_of_day || are_recent_times)
    }
}
