//! Recognises and splits a list of numbers in one cell, such as `[0.1, 0.2, 0.3]`.

use super::number::{is_gap, is_number, trim};

/// The fewest whole numbers that count as a list when there are no brackets. A shorter run may be a
/// date or a telephone number.
const MIN_UNBRACKETED_INTEGERS: usize = 8;
/// The names that Python, R and PostGIS write before a list in parentheses, as in `c(1, 2)`. The
/// empty name matches a tuple.
const CONSTRUCTORS: [&str; 5] = ["", "array", "tensor", "c", "POINT"];

/// Whether a cell holds a list of at least two numbers. The list may also contain gaps, and the
/// `...` that marks a truncated printout.
pub fn is_vector(cell: &str) -> bool {
    let (mut count, mut fractions) = (0, 0);
    for text in entries(cell).filter(|&text| text != "...") {
        let Some(number) = parse_entry(text) else { return false };
        count += usize::from(!number.is_nan());
        fractions += usize::from(text.contains('.'));
    }
    count >= 2
        && (is_bracketed(cell) || fractions >= 2 || count >= MIN_UNBRACKETED_INTEGERS)
        && !is_number(cell)
}

/// Whether a cell is enclosed in brackets of a kind that encloses a list.
pub fn is_bracketed(cell: &str) -> bool {
    strip_brackets(trim(cell)).is_some()
}

/// The text between the brackets of `[…]`, `{…}`, `(…)` or a call such as `array(…)`.
fn strip_brackets(cell: &str) -> Option<&str> {
    let between = |open, close| cell.strip_prefix(open)?.strip_suffix(close);
    let call = || {
        cell.strip_suffix(')')?.split_once('(').filter(|call| CONSTRUCTORS.contains(&trim(call.0)))
    };
    between('[', ']').or_else(|| between('{', '}')).or_else(|| Some(call()?.1)).map(trim)
}

/// The text of each entry of a list, without NumPy's type names such as `np.float64` and `dtype=…`.
pub fn entries(cell: &str) -> impl Iterator<Item = &str> {
    let cell = trim(cell);
    let list = strip_brackets(cell);
    let text = list.unwrap_or(cell);
    // If semicolons, bars or spaces separate the entries, a comma is a decimal mark instead.
    let commas_separate =
        !text.contains([';', '|']) && (!text.contains(' ') || text.contains(", "));
    let is_separator = move |c: char| match c {
        ',' => commas_separate,
        '[' | ']' | '(' | ')' => list.is_some(),
        _ => c.is_ascii_whitespace() || c == ';' || c == '|',
    };
    let is_type_name = |text: &str| text.starts_with("np.") || text.starts_with("dtype=");
    text.split(is_separator).filter(move |text| !text.is_empty() && !is_type_name(text))
}

/// Parses one entry of a list. Returns NaN for a gap or an infinity, 0 and 1 for false and true,
/// and `None` for other text.
pub fn parse_entry(text: &str) -> Option<f64> {
    let with_point = || text.contains(',').then(|| text.replace(',', ".").parse().ok())?;
    match text.parse::<f64>().ok().or_else(with_point) {
        Some(number) => Some(if number.is_finite() { number } else { f64::NAN }),
        None if text.eq_ignore_ascii_case("true") => Some(1.0),
        None if text.eq_ignore_ascii_case("false") => Some(0.0),
        None => (is_gap(text) && !text.starts_with("..")).then_some(f64::NAN),
    }
}
