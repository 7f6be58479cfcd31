//! A list of numbers in one cell, such as `[0.1, 0.2, 0.3]`.

use crate::table::number::{is_gap, is_number, trim};

/// Without brackets or fractions, fewer numbers may be a date or a telephone number.
const LONG: usize = 8;
/// What Python, R and PostGIS write before a round bracket.
const CALLS: [&str; 5] = ["", "array", "tensor", "c", "POINT"];

/// Whether a cell holds several numbers and nothing else, but for the `...` of a shortened list.
pub fn is_vector(cell: &str) -> bool {
    let (mut count, mut fractions) = (0, 0);
    for text in entries(cell).filter(|&text| text != "...") {
        let Some(number) = entry(text) else { return false };
        count += usize::from(!number.is_nan());
        fractions += usize::from(text.contains('.'));
    }
    count >= 2 && (is_bracketed(cell) || fractions >= 2 || count >= LONG) && !is_number(cell)
}

pub fn is_bracketed(cell: &str) -> bool {
    inside(trim(cell)).is_some()
}

fn inside(cell: &str) -> Option<&str> {
    let between = |open, close| cell.strip_prefix(open)?.strip_suffix(close);
    let call =
        || cell.strip_suffix(')')?.split_once('(').filter(|call| CALLS.contains(&trim(call.0)));
    between('[', ']').or_else(|| between('{', '}')).or_else(|| Some(call()?.1)).map(trim)
}

pub fn entries(cell: &str) -> impl Iterator<Item = &str> {
    let cell = trim(cell);
    let list = inside(cell);
    let text = list.unwrap_or(cell);
    // Where something else parts the numbers, a comma is their decimal mark.
    let has_commas = !text.contains([';', '|']) && (!text.contains(' ') || text.contains(", "));
    let is_between = move |c: char| match c {
        ',' => has_commas,
        '[' | ']' | '(' | ')' => list.is_some(),
        _ => c.is_ascii_whitespace() || c == ';' || c == '|',
    };
    let is_type = |text: &str| text.starts_with("np.") || text.starts_with("dtype=");
    text.split(is_between).filter(move |text| !text.is_empty() && !is_type(text))
}

/// NaN for a gap.
pub fn entry(text: &str) -> Option<f64> {
    let with_point = || text.contains(',').then(|| text.replace(',', ".").parse().ok())?;
    match text.parse::<f64>().ok().or_else(with_point) {
        Some(number) => Some(if number.is_finite() { number } else { f64::NAN }),
        None => (is_gap(text) && !text.starts_with("..")).then_some(f64::NAN),
    }
}
