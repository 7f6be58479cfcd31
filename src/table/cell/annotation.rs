//! Splits an annotated number, such as `<0.5`, `10.1 b` or `5 - very much`, into the number and its
//! annotation.

use super::number::{is_digits, is_flag, is_number, trim};

/// Laboratory abbreviations for a value below the limit of detection, quantification or reporting,
/// in lower case and without spaces.
const BELOW_LIMIT_ABBREVIATIONS: [&str; 9] =
    ["<lod", "<loq", "<lloq", "<dl", "<mdl", "<rl", "bdl", "blq", "bql"];
/// Footnote marks that may follow a number, as in `12.5*`.
const FOOTNOTE_MARKS: [char; 13] =
    ['*', '†', '‡', '¹', '²', '³', '⁴', 'ᵃ', 'ᵇ', 'ᶜ', 'ᵉ', 'ᵖ', 'ʳ'];
/// Punctuation that may join a number to its label, as in `1 - poor` or `1) poor`.
const LABEL_SEPARATORS: [char; 7] = ['-', '–', '—', '=', ':', '.', ')'];
/// The most bytes in an annotated number. A longer cell is taken to be free text.
const MAX_LENGTH: usize = 80;

/// The kind of annotation that accompanies a number.
#[derive(Clone, Copy, PartialEq)]
pub enum Annotation<'a> {
    /// The value is below a limit, as in `<0.5`. The limit may be unstated, as in `<LOD`.
    BelowLimit,
    /// The value is above a limit, as in `>100` or `65+`.
    AboveLimit,
    /// A footnote mark or a status flag, such as those for an estimate or a break in a time series.
    Flag,
    /// The label of a point on a rating scale, joined to the number by punctuation:
    /// `5 - very much`.
    ScaleLabel(&'a str),
    /// Words separated from the number only by a space. They may be a scale label (`5 very much`)
    /// or a unit (`5 years`).
    LabelOrUnit(&'a str),
}

impl Annotation<'_> {
    /// Describes how cells with this annotation are read, for a note to the user.
    pub fn treatment(self) -> &'static str {
        match self {
            Self::BelowLimit => "values below a limit count as half of the limit",
            Self::AboveLimit => "values above a limit count as the limit",
            Self::Flag => "footnote marks and status flags were removed from the numbers",
            Self::ScaleLabel(_) | Self::LabelOrUnit(_) => {
                "the labels of the rating scale were removed from the numbers"
            }
        }
    }
}

pub fn is_annotated(cell: &str) -> bool {
    split(cell).is_some()
}

/// Splits a cell into the text of its number and its annotation. The text is empty for an unstated
/// limit such as `<LOD`.
pub fn split(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let cell = trim(cell);
    if cell.len() > MAX_LENGTH {
        return None;
    }
    split_limit(cell).or_else(|| split_flag(cell)).or_else(|| split_label(cell))
}

/// Splits a value that is known only to be below or above a limit: `<0.5`, `≥ 90`, `65+`, `BDL`.
fn split_limit(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let number_after = |signs: [char; 3]| {
        let rest = cell.strip_prefix(signs)?;
        Some(trim(rest.strip_prefix('=').unwrap_or(rest))).filter(|rest| is_number(rest))
    };
    let matches_abbreviation = |word: &&str| {
        cell.bytes().filter(|&byte| byte != b' ').map(|b| b.to_ascii_lowercase()).eq(word.bytes())
    };
    let below = number_after(['<', '≤', '＜'])
        .or_else(|| BELOW_LIMIT_ABBREVIATIONS.iter().any(matches_abbreviation).then_some(""));
    let or_more = || cell.strip_suffix('+').filter(|rest| is_number(rest));
    let above = || Some((number_after(['>', '≥', '＞']).or_else(or_more)?, Annotation::AboveLimit));
    below.map(|number| (number, Annotation::BelowLimit)).or_else(above)
}

/// Splits a number followed by a footnote mark or a status flag: `12*`, `10.1 b`, `7 (e)`, `3.5p`.
fn split_flag(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let (number, mark) = cell.split_at(cell.rfind(|c: char| c.is_ascii_digit())? + 1);
    let mark_text = trim(mark).trim_matches(['(', ')', '[', ']']);
    // Most letters are flags only after a space or in brackets: 3b is a code, and 1.5b a size.
    let is_separated = mark_text.len() < mark.len();
    let is_mark = mark_text.chars().all(|c| FOOTNOTE_MARKS.contains(&c))
        || (is_separated && is_flag(mark_text))
        || (["e", "p", "r", "E", "P", "R"].contains(&mark_text)
            && (is_separated || !is_digits(number)));
    (is_mark && !mark_text.is_empty() && is_number(number)).then_some((number, Annotation::Flag))
}

/// Splits a whole number of up to three digits from its label: `5 - very much`, `5 (very much)` or
/// `very much (5)`.
fn split_label(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let start = cell.find(|c: char| c.is_ascii_digit())?;
    let end = start + cell[start..].bytes().take_while(u8::is_ascii_digit).count();
    let (before, after) = (&cell[..start], &cell[end..]);
    let is_separator = |c: char| c == ' ' || c == '(' || LABEL_SEPARATORS.contains(&c);
    let (number, label_side) = if ["", "-", "−", "+"].contains(&before) {
        (&cell[..end], after)
    } else if before == "(" && after.starts_with(')') {
        (&cell[start..end], after)
    } else if (before.ends_with(" (") && after == ")")
        || (before.ends_with(" - ") && after.is_empty())
    {
        (&cell[start..end], before)
    } else {
        return None;
    };
    let words = label_side.trim_matches(is_separator);
    let is_label = words.starts_with(char::is_alphabetic)
        && words.chars().count() > 1
        && !words.contains(|c: char| c.is_ascii_digit() || c == '?');
    let has_separator = label_side == before || label_side.trim_start().starts_with(is_separator);
    let annotation =
        if has_separator { Annotation::ScaleLabel(words) } else { Annotation::LabelOrUnit(words) };
    (is_label && end - start <= 3 && (has_separator || label_side.starts_with(' ')))
        .then_some((number, annotation))
}
