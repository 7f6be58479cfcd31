//! Recognises hours of the day and compass bearings, which wrap round.

use crate::dataset::Cycle;
use crate::table::roles::ColumnName;
use crate::table::values::Values;

/// "Hour" in several languages. The plural is left out, since it names a duration.
const HOUR_WORDS: [&str; 7] = ["hour", "hr", "hourofday", "stunde", "uhrzeit", "heure", "hora"];
/// Words that make "hour" part of a rate or of a duration, as in "miles per hour".
const QUANTITY_WORDS: [&str; 9] =
    ["per", "an", "rate", "count", "total", "elapsed", "since", "after", "duration"];
const BEARING_WORDS: [&str; 11] = [
    "bearing",
    "heading",
    "azimuth",
    "aspect",
    "direction",
    "dir",
    "winddir",
    "winddirection",
    "wdir",
    "wd",
    "windrichtung",
];
const COMPASS_POINTS: [&str; 16] = [
    "n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw",
    "nnw",
];

/// The cycle of a column of numbers, if its name and its range agree on one. Values within half a
/// cycle need none, because the shorter way between them never crosses the end of the scale.
pub fn cycle_of_numbers(name: &ColumnName, values: &Values) -> Option<Cycle> {
    let is_hour = (name.ends_in(&HOUR_WORDS) || name.joined().ends_with("hourofday"))
        && !name.has_word(&QUANTITY_WORDS);
    let cycle = match is_hour {
        true => Cycle::HOURS,
        false => is_bearing_name(name).then_some(Cycle::DEGREES)?,
    };
    let (low, high) =
        values.present().fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
    let is_on_scale = match is_hour {
        // Whole hours from 0 to 24 are the time since the start of an experiment.
        true if [low, high] == [0.0, 24.0] => values.present().any(|hour| hour.fract() != 0.0),
        true => low >= 0.0 && high <= 24.0,
        false => (low >= 0.0 && high <= 360.0) || (low >= -180.0 && high <= 180.0),
    };
    (is_on_scale && high - low > cycle.period / 2.0).then_some(cycle)
}

pub fn is_bearing_name(name: &ColumnName) -> bool {
    name.has_word(&BEARING_WORDS)
        || (name.has_word(&["wind", "course"]) && name.has_word(&["deg", "degree", "degrees"]))
}

/// The bearing in degrees of a point of the compass, such as `NNE` or `south-west`.
pub fn compass_bearing(cell: &str) -> Option<f64> {
    let mut letters = cell.get(..cell.len().min(24))?.to_lowercase().replace([' ', '-'], "");
    for word in ["north", "east", "south", "west"] {
        letters = letters.replace(word, &word[..1]);
    }
    Some(22.5 * COMPASS_POINTS.iter().position(|point| *point == letters)? as f64)
}
