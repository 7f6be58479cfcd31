//! A number with something written beside it: `<0.5`, `10.1 b`, `5 - very much`.

use crate::table::number::{is_digits, is_flag, is_number, trim};

/// Laboratories write these where a substance was too scarce to be measured.
const BELOW_LIMIT: [&str; 9] = ["<lod", "<loq", "<lloq", "<dl", "<mdl", "<rl", "bdl", "blq", "bql"];
const FOOTNOTES: [char; 13] = ['*', '†', '‡', '¹', '²', '³', '⁴', 'ᵃ', 'ᵇ', 'ᶜ', 'ᵉ', 'ᵖ', 'ʳ'];
const JOINTS: [char; 7] = ['-', '–', '—', '=', ':', '.', ')'];
const LONGEST: usize = 80;

/// What stands beside a number.
#[derive(Clone, Copy, PartialEq)]
pub enum Annotation<'a> {
    /// The number is a limit that the value stays under. It may be left out, as in `<LOD`.
    Below,
    Above,
    /// A statistician's mark, as for an estimate or a break in a series.
    Flag,
    /// The words for a step of a scale.
    Anchor(&'a str),
    /// Words with only a space before them, which may as well be a unit.
    Words(&'a str),
}

impl Annotation<'_> {
    /// How such cells are read, in a note's words.
    pub fn treatment(self) -> &'static str {
        match self {
            Self::Below => "values below a limit count as half of it",
            Self::Above => "values above a limit count as the limit",
            Self::Flag => "flags were taken off the numbers",
            Self::Anchor(_) | Self::Words(_) => "the words on a scale were taken off the numbers",
        }
    }
}

pub fn is_annotated(cell: &str) -> bool {
    split(cell).is_some()
}

/// The text of the number, and what stands beside it.
pub fn split(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let cell = trim(cell);
    if cell.len() > LONGEST {
        return None;
    }
    limit(cell).or_else(|| flagged(cell)).or_else(|| anchored(cell))
}

fn limit(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let bound = |signs: [char; 3]| {
        let rest = cell.strip_prefix(signs)?;
        Some(trim(rest.strip_prefix('=').unwrap_or(rest))).filter(|rest| is_number(rest))
    };
    let is_spelled = |word: &&str| {
        cell.bytes().filter(|&byte| byte != b' ').map(|b| b.to_ascii_lowercase()).eq(word.bytes())
    };
    let below =
        bound(['<', '≤', '＜']).or_else(|| BELOW_LIMIT.iter().any(is_spelled).then_some(""));
    let or_more = || cell.strip_suffix('+').filter(|rest| is_number(rest));
    let above = || Some((bound(['>', '≥', '＞']).or_else(or_more)?, Annotation::Above));
    below.map(|number| (number, Annotation::Below)).or_else(above)
}

fn flagged(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let (number, mark) = cell.split_at(cell.rfind(|c: char| c.is_ascii_digit())? + 1);
    let bare = trim(mark).trim_matches(['(', ')', '[', ']']);
    // Without a space, a letter makes a code such as 3b, or a size such as 1.5b.
    let is_apart = bare.len() < mark.len();
    let is_mark = bare.chars().all(|c| FOOTNOTES.contains(&c))
        || (is_apart && is_flag(bare))
        || (["e", "p", "r", "E", "P", "R"].contains(&bare) && (is_apart || !is_digits(number)));
    (is_mark && !bare.is_empty() && is_number(number)).then_some((number, Annotation::Flag))
}

/// `5 - very much`, `5 (very much)` or `very much (5)`.
fn anchored(cell: &str) -> Option<(&str, Annotation<'_>)> {
    let start = cell.find(|c: char| c.is_ascii_digit())?;
    let end = start + cell[start..].bytes().take_while(u8::is_ascii_digit).count();
    let (before, after) = (&cell[..start], &cell[end..]);
    let is_padding = |c: char| c == ' ' || c == '(' || JOINTS.contains(&c);
    let (number, beside) = if ["", "-", "−", "+"].contains(&before) {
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
    let words = beside.trim_matches(is_padding);
    let is_label = words.starts_with(char::is_alphabetic)
        && words.chars().count() > 1
        && !words.contains(|c: char| c.is_ascii_digit() || c == '?');
    let is_joined = beside == before || beside.trim_start().starts_with(is_padding);
    let annotation = if is_joined { Annotation::Anchor(words) } else { Annotation::Words(words) };
    (is_label && end - start <= 3 && (is_joined || beside.starts_with(' ')))
        .then_some((number, annotation))
}
