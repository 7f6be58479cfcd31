//! Finds and removes a unit that follows the numbers of a column, as in `39.1 mm`.

use crate::table::cell::number::{is_gap, is_number, trim};

/// The number of cells checked for the unit, which bounds the cost for a long column.
const SAMPLE_SIZE: usize = 100;
/// The most bytes in a unit, including the space before it. Longer text is unlikely to be a unit.
const MAX_UNIT_LENGTH: usize = 12;
/// The units that are accepted directly after a number, without a space. Any other attached text
/// makes the cell a code, such as 3A, 2nd or 4x.
const UNITS_WITHOUT_SPACE: [&str; 18] = [
    "mm", "cm", "m", "km", "mg", "g", "kg", "lb", "lbs", "ml", "ms", "s", "min", "h", "°", "°C",
    "°F", "℃",
];

/// The column's unit, or the empty string if it has none. The unit is the text after the number in
/// the first cell with a value, provided that at least 80% of the sampled cells have it too.
///
/// Text that always follows the same number is no unit if other text occurs too. It is the name of
/// a numbered category, as in `1 Clay`, and the other categories would be lost.
pub fn find<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> &'a str {
    let non_gaps = || cells.clone().filter(|cell| !is_gap(cell)).map(trim);
    let Some(first) = non_gaps().next().filter(|cell| !is_number(cell)) else { return "" };
    let sample: Vec<&str> = non_gaps().take(SAMPLE_SIZE).collect();
    let unit = first.trim_start_matches(|c: char| c.is_ascii_digit() || "+-−.,".contains(c));
    let is_unit = UNITS_WITHOUT_SPACE.contains(&unit)
        || (unit.starts_with(char::is_whitespace)
            && unit.len() <= MAX_UNIT_LENGTH
            && !trim(unit).starts_with(|c: char| c.is_ascii_digit() || "-=.".contains(c)));
    let number = |cell: &'a str| without(cell, unit).filter(|number| is_number(number));
    let matches = sample.iter().filter_map(|cell| number(cell));
    let varies = || non_gaps().filter_map(number).any(|other| Some(other) != number(first));
    let is_only_text = || non_gaps().all(|cell| number(cell).is_some() || is_number(cell));
    let is_shared = is_unit && 5 * matches.count() >= 4 * sample.len();
    if is_shared && (varies() || is_only_text()) { unit } else { "" }
}

/// A cell without its `unit`, which may be a word in the singular or the plural: `1 day`, `2 days`.
fn without<'a>(cell: &'a str, unit: &str) -> Option<&'a str> {
    cell.strip_suffix(unit).or_else(|| {
        let singular = unit.strip_suffix('s').unwrap_or(unit);
        let cell = cell.strip_suffix('s').unwrap_or(cell);
        cell.strip_suffix(singular).filter(|_| trim(singular).len() > 2)
    })
}

/// Removes surrounding whitespace and `unit` from a cell. A cell that lacks the unit is unchanged.
pub fn strip<'a>(cell: &'a str, unit: &str) -> &'a str {
    if unit.is_empty() { trim(cell) } else { without(trim(cell), unit).unwrap_or(cell) }
}
