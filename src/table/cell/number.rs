//! Classifies a cell as a number, a gap (a missing value) or text, and parses numbers as people
//! write them: with either decimal mark, thousands separators, currency signs or percent signs.

use super::plain::PlainNumber;
use crate::table::Decimal;

/// The spellings of a missing value, in lower case. The quick test in [`is_gap`] relies on each
/// being at most 7 bytes long, and on "m" and "n" being the only letters that start one.
const GAP_SPELLINGS: [&str; 24] = [
    "na", "n/a", "n.a.", "nan", "-nan", "<na>", "null", "none", "nil", "missing", "\\n", "?", "-",
    "--", "–", "—", "−", ".", "..", "...", "…", "#n/a", "#na", ":",
];
/// Percent signs and currencies that may stand before or after a number. The first match is used,
/// so `US$` must come before `$`, and `kr.` before `kr`.
const UNIT_SYMBOLS: [&str; 33] = [
    "%", "‰", "US$", "R$", "A$", "C$", "$", "€", "£", "¥", "￥", "₹", "₩", "₽", "₺", "₪", "₫", "₴",
    "₦", "₱", "฿", "¢", "円", "元", "zł", "Kč", "kr.", "kr", "USD", "EUR", "GBP", "CHF", "JPY",
];
/// Thousands separators that are valid with either decimal mark: spaces and apostrophes.
const THOUSANDS_SEPARATORS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Removes whitespace from both ends of a cell, along with the invisible characters that some
/// exports leave there: NUL, the zero-width space and the byte order mark.
pub fn trim(cell: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last()) {
        return cell;
    }
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{200b}' | '\u{feff}'))
}

/// Whether a cell, if it is in a numeric column, marks a missing value: blank, `NA`, `?` and so on.
pub fn is_gap(cell: &str) -> bool {
    let cell = trim(cell);
    let Some(first) = cell.bytes().next() else { return true };
    let may_be_gap =
        cell.len() <= 7 && (!first.is_ascii_alphanumeric() || b"mnMN".contains(&first));
    // Eurostat writes a missing value as a colon, optionally followed by a status flag: `: c`.
    let is_flagged = || cell.strip_prefix(':').is_some_and(|rest| is_flag(trim(rest)));
    may_be_gap && (GAP_SPELLINGS.iter().any(|gap| gap.eq_ignore_ascii_case(cell)) || is_flagged())
}

/// Whether `text` is a status flag: up to four of the letters with which statistical offices
/// qualify a value, such as `p` for provisional.
pub fn is_flag(text: &str) -> bool {
    (1..=4).contains(&text.len()) && text.bytes().all(|byte| b"bcdefnprsuz".contains(&byte))
}

/// Whether a cell is a number with either a decimal point or a decimal comma.
pub fn is_number(cell: &str) -> bool {
    PlainNumber::new(cell).is_some() || parse_with_either_mark(cell).is_some()
}

/// Parses a cell whose column's decimal mark is not known yet. The decimal point is tried first.
pub fn parse_with_either_mark(cell: &str) -> Option<f64> {
    parse(cell, Decimal::Point).or_else(|| parse(cell, Decimal::Comma))
}

/// Whether a cell is text: neither a number nor a gap.
pub fn is_text_cell(cell: &str) -> bool {
    !is_number(cell) && !is_gap(cell)
}

/// Parses a cell as a finite number with the given decimal mark. A percentage is not divided by
/// 100: `58%` is 58.
pub fn parse(cell: &str, decimal: Decimal) -> Option<f64> {
    if let Some(plain) =
        PlainNumber::new(cell).filter(|p| p.mark.is_none_or(|mark| mark == decimal))
    {
        return Some(plain.value);
    } else if is_obviously_text(cell) {
        return None;
    }
    let cell = trim(cell);
    let unformatted =
        if decimal == Decimal::Point || !cell.contains('.') { cell.parse().ok() } else { None };
    unformatted.or_else(|| parse_formatted(cell, decimal)).filter(|number| number.is_finite())
}

/// A quick test that rejects most text before the slower search for signs and currencies: the cell
/// is ASCII without a digit, or starts with a letter that starts no currency.
fn is_obviously_text(cell: &str) -> bool {
    let begins_unit = |first: u8| UNIT_SYMBOLS.iter().any(|unit| unit.as_bytes()[0] == first);
    cell.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_digit())
        || cell
            .bytes()
            .next()
            .is_some_and(|first| first.is_ascii_alphabetic() && !begins_unit(first))
}

/// Parses a number that may have a sign, accounting parentheses (which mean a negative number) and
/// one currency or percent sign: `-$5`, `$-5`, `$(5)`, `(5 €)`.
fn parse_formatted(cell: &str, decimal: Decimal) -> Option<f64> {
    if !cell.is_ascii() && cell.contains(|c| to_half_width(c) != c) {
        return parse(&cell.chars().map(to_half_width).collect::<String>(), decimal);
    } else if !cell.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let (mut sign, mut rest) = split_sign(cell);
    if let Some(without_unit) = strip_unit_symbol(rest) {
        rest = without_unit;
        if sign.is_none() {
            (sign, rest) = split_sign(rest);
        }
    }
    Some(sign.unwrap_or(1.0) * parse_unsigned(rest, decimal)?)
}

/// Converts a full-width character, as typed on East Asian keyboards, to its ASCII form.
fn to_half_width(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xfee0) as u8),
        _ => character,
    }
}

/// Splits `text` into its sign (1 or -1), if it has one, and the rest.
fn split_sign(text: &str) -> (Option<f64>, &str) {
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix(['-', '−', '–']).or_else(bracketed) {
        Some(rest) => (Some(-1.0), trim(rest)),
        None => text.strip_prefix('+').map_or((None, text), |rest| (Some(1.0), rest)),
    }
}

/// Removes a currency or percent sign from either end of `text`. Returns `None` if there is none.
fn strip_unit_symbol(text: &str) -> Option<&str> {
    let is_digit = |c: char| c.is_ascii_digit();
    if text.starts_with(is_digit) && text.ends_with(is_digit) {
        return None;
    }
    UNIT_SYMBOLS
        .iter()
        .find_map(|unit| text.strip_prefix(unit).or(text.strip_suffix(unit)))
        .map(trim)
}

/// Parses digits with optional thousands separators, fraction and exponent, such as `1,234.5e3`.
fn parse_unsigned(text: &str, decimal: Decimal) -> Option<f64> {
    let (mark, other_mark) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) = match text.split_once(['e', 'E', 'd', 'D']) {
        // A Fortran exponent, as in 1.5D+03, always has a sign. Without one, 1D3 is a code.
        Some((_, exponent_text))
            if text.contains(['d', 'D']) && !exponent_text.starts_with(['+', '-']) =>
        {
            return None;
        }
        Some((mantissa, exponent_text)) => (mantissa, Some(exponent_text)),
        None => (text, None),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    if !is_digits(fraction) || (fraction.is_empty() && mantissa.ends_with(',')) {
        return None;
    }
    let grouping = whole.chars().find(|c| !c.is_ascii_digit());
    if grouping.is_some_and(|c| {
        !((c == other_mark || THOUSANDS_SEPARATORS.contains(&c)) && has_valid_grouping(whole, c))
    }) {
        return None;
    }
    let mut plain = String::with_capacity(text.len() + 1);
    plain.extend(whole.chars().filter(char::is_ascii_digit));
    plain.extend([".", fraction]);
    if let Some(exponent_text) = exponent {
        plain.extend(["e", &exponent_text.replace('−', "-")]);
    }
    plain.parse().ok()
}

/// Whether `mark` splits the integer part `whole` into valid groups: thousands as in 1,234,567, or
/// Indian grouping as in 12,34,567.
fn has_valid_grouping(whole: &str, mark: char) -> bool {
    let mut groups = whole.split(mark);
    let (first, last) = (groups.next().unwrap_or(""), groups.next_back().unwrap_or(""));
    whole.split(mark).all(is_digits)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && groups.all(|group| group.len() == 3 || (group.len() == 2 && mark == ','))
}

/// Whether `text` has only ASCII digits. This is also true of the empty string.
pub fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
