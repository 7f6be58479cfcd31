//! Finds numbers that are probably codes for a missing value, such as 99 on a scale from 1 to 5.

use super::profile::ColumnProfile;

/// The codes that surveys and instruments commonly write for a missing value.
const COMMON_CODES: [&str; 17] = [
    "9", "99", "999", "9999", "99999", "999999", "99.9", "999.9", "-1", "-9", "-99", "-999",
    "-9999", "-99999", "-99.9", "-999.9", "-999.25",
];
/// Codes that give the reason for a missing value, such as 98 for "don't know". They are also
/// common as real values, so they need stronger evidence.
const REASON_CODES: [&str; 13] =
    ["77", "88", "97", "98", "777", "888", "997", "998", "-7", "-8", "-77", "-88", "-98"];
/// The fewest values among which a small code that occurs only once or twice is reported. In a
/// shorter column, a real value may lie far from the others by chance.
const MIN_ROWS_FOR_RARE_CODE: usize = 20;

/// The known codes, each as a number and as text.
pub struct GapCodes(Vec<(f64, &'static str)>);

impl GapCodes {
    pub fn new() -> Self {
        Self(
            COMMON_CODES
                .iter()
                .chain(&REASON_CODES)
                .filter_map(|&code| Some((code.parse().ok()?, code)))
                .collect(),
        )
    }

    /// The known codes that occur in a column and lie clearly outside the range of its other
    /// values.
    pub fn find(&self, profile: &ColumnProfile) -> Vec<&'static str> {
        let code = |number: f64| self.0.iter().find(|code| code.0 == number);
        if code(profile.min).or(code(profile.max)).is_none() {
            return Vec::new();
        }
        // Only a code outside the range of the other values counts, so a 9 among ages is an age.
        let values = || profile.values.present();
        let others = values().filter(|&number| code(number).is_none());
        let (low, high) =
            others.fold((f64::MAX, f64::MIN), |(low, high), n| (low.min(n), high.max(n)));
        let is_outside_range = |&&(code, text): &&(f64, &str)| {
            let distance = (code - high).max(low - code);
            let count = || values().filter(|&number| number == code).count();
            let (range, count) =
                (high - low, if distance > 0.0 && low < high { count() } else { 0 });
            match text {
                _ if count == 0 => false,
                // 9 is a code only beside a rating scale from 1 to at most 7. A column that starts
                // at 0 may hold counts, which can skip a number.
                "9" => count > 1 && profile.is_whole && low == 1.0 && high <= 7.0,
                // In a narrow range that starts at 0, a -1 may simply be the next value.
                "-1" | "-9" => count > 1 && low >= 0.0 && (distance > 1.0 || range > 10.0),
                _ if REASON_CODES.contains(&text) => count > 1 && distance > 3.0 * range,
                _ if count > 2 => distance > range / 5.0 || (code < 0.0 && low >= 0.0),
                _ => {
                    distance > range
                        && (code.abs() > 100.0 || profile.present >= MIN_ROWS_FOR_RARE_CODE)
                }
            }
        };
        self.0.iter().filter(is_outside_range).map(|code| code.1).collect()
    }
}
