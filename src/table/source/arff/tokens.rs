//! Splits an ARFF line as Weka's tokenizer does. Commas and whitespace separate values, `%` starts
//! a comment, each brace is a token, and a backslash escapes a character inside either kind of
//! quote.

use std::borrow::Cow;

#[derive(PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Quoted(Cow<'a, str>),
    OpenBrace,
    CloseBrace,
}

impl Token<'_> {
    pub fn text(&self) -> &str {
        match self {
            Self::Word(text) => text,
            Self::Quoted(text) => text,
            Self::OpenBrace => "{",
            Self::CloseBrace => "}",
        }
    }
}

pub fn tokens(mut line: &str) -> impl Iterator<Item = Token<'_>> {
    let is_delimiter = |character: char| character <= ' ' || character == ',';
    std::iter::from_fn(move || {
        line = line.trim_start_matches(is_delimiter);
        let (token, rest) = match line.chars().next()? {
            '%' => return None,
            '{' => (Token::OpenBrace, &line[1..]),
            '}' => (Token::CloseBrace, &line[1..]),
            quote @ ('\'' | '"') => read_quoted(&line[1..], quote),
            _ => {
                let end = line.find(|c| is_delimiter(c) || matches!(c, '%' | '{' | '}'));
                let (word, rest) = line.split_at(end.unwrap_or(line.len()));
                (Token::Word(word), rest)
            }
        };
        line = rest;
        Some(token)
    })
}

/// Reads a quoted value up to its closing quote or the end of the line, and returns it with the
/// remaining text.
fn read_quoted(mut rest: &str, quote: char) -> (Token<'_>, &str) {
    let mut value = Cow::Borrowed("");
    while let Some(end) = rest.find([quote, '\\']) {
        value += &rest[..end];
        if rest[end..].starts_with(quote) {
            return (Token::Quoted(value), &rest[end + 1..]);
        }
        let (character, length) = unescape(&rest[end + 1..]);
        value.to_mut().push(character);
        rest = &rest[end + 1 + length..];
    }
    (Token::Quoted(value + rest), "")
}

/// Decodes the escape sequence after a backslash. Returns the character and the sequence's length
/// in bytes.
fn unescape(text: &str) -> (char, usize) {
    let octal =
        |length| u8::from_str_radix(text.get(..length)?, 8).ok().map(|n| (n.into(), length));
    match text.chars().next() {
        Some('0'..='7') => (1..=3).rev().find_map(octal).unwrap_or_default(),
        // Weka writes the ASCII record separator as `\u001E`.
        Some('u') if text.starts_with("u001E") => ('\x1e', 5),
        Some(letter) => {
            // The escapes `\a` to `\r`, in this order, are the ASCII codes 7 to 13.
            let control = "abtnvfr".find(letter).map(|index| char::from(7 + index as u8));
            (control.unwrap_or(letter), letter.len_utf8())
        }
        None => ('\\', 0),
    }
}
