//! Helpers that build the parts of messages. Their output is short and printable, whatever the
//! file holds.

use std::fmt::{self, Display, Formatter};

/// The most characters of a file's text that a message quotes.
const LONGEST_QUOTE: usize = 60;
/// The most items that a message lists.
const LONGEST_LIST: usize = 6;

/// How a message names a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// In words and then by the command's flag: "set the header line (--header)".
    WithFlags,
    /// In words only, for callers that have no command line.
    #[cfg_attr(not(bindings), allow(dead_code, reason = "only the bindings use it"))]
    WithoutFlags,
}

impl Style {
    /// The flag to put after the words that name a setting.
    pub(super) fn flag(self, name: &'static str) -> Flag<'static> {
        self.flag_with(name, "")
    }

    /// The same as [`flag`](Self::flag), followed by the value to give to the flag.
    pub(super) fn flag_with<'a>(self, name: &'static str, value: &'a str) -> Flag<'a> {
        Flag { style: self, name, value }
    }
}

/// A flag of the command within a message. It is shown in brackets after a space, or not at all.
pub struct Flag<'a> {
    style: Style,
    name: &'static str,
    value: &'a str,
}

impl Display for Flag<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Self { style, name, value } = self;
        match style {
            Style::WithoutFlags => Ok(()),
            Style::WithFlags if value.is_empty() => write!(f, " ({name})"),
            Style::WithFlags => write!(f, " ({name} {value})"),
        }
    }
}

/// Quotes text from the file. Long text is shortened, and control characters are escaped.
pub fn quoted(text: &str) -> String {
    let mut result = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index == LONGEST_QUOTE {
            result.push('…');
            break;
        } else if character.is_control() {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result + "\""
}

/// Joins items as `a, b and c`. A long list ends with the number of items that are not shown.
pub fn series(items: impl ExactSizeIterator<Item = String>) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(LONGEST_LIST).collect();
    if total > LONGEST_LIST {
        shown.push(format!("{} more", grouped(total - LONGEST_LIST)));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// Quotes and joins names, as in `"a", "b" and "c"`.
pub fn list(names: &[impl AsRef<str>]) -> String {
    series(names.iter().map(|name| quoted(name.as_ref())))
}

/// Names columns, as in `column "a"` or `columns "a" and "b"`.
pub fn columns(names: &[String]) -> String {
    // An unnamed column is called "column 3", which must not be written as `column "column 3"`.
    let name = |name: &str| match name.strip_prefix("column ").map(str::parse::<u16>) {
        Some(Ok(position)) => position.to_string(),
        _ => quoted(name),
    };
    format!("column{} {}", plural(names.len()), series(names.iter().map(|n| name(n))))
}

/// Lists positions after a noun, as in `line 3` or `lines 3 and 7`.
pub fn numbered(noun: &str, numbers: &[usize]) -> String {
    format!("{noun}{} {}", plural(numbers.len()), series(numbers.iter().map(usize::to_string)))
}

/// Puts a count before a noun, as in `1 row` or `1,200 rows`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), plural(number))
}

/// Writes a number with commas between the thousands, as in `1,200`.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn plural(number: usize) -> &'static str {
    if number == 1 { "" } else { "s" }
}
