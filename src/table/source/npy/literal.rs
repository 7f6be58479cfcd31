//! Parses the Python literal in the header of an npy file.

use crate::table::limits;

pub enum Literal {
    /// A string without its quotes, or a word such as `True` or `150`.
    Text(String),
    /// A tuple, a list, or a dictionary as its alternating keys and values.
    Sequence(Vec<Literal>),
}

impl Literal {
    pub fn parse(mut text: &str) -> Option<Self> {
        parse_next(&mut text, 0)
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn items(&self) -> Option<&[Self]> {
        if let Self::Sequence(items) = self { Some(items) } else { None }
    }

    /// The value of a key in a dictionary.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.items()?.chunks_exact(2).find(|pair| pair[0].text() == Some(key)).map(|pair| &pair[1])
    }

    /// Reads a tuple of sizes. Python 2 wrote long integers with a suffix, as in `150L`.
    pub fn shape(&self) -> Option<Vec<usize>> {
        let size = |item: &Self| item.text()?.trim_end_matches('L').parse::<u128>().ok();
        self.items()?
            .iter()
            .map(|item| Some(size(item)?.try_into().unwrap_or(usize::MAX)))
            .collect()
    }
}

fn parse_next(text: &mut &str, depth: usize) -> Option<Literal> {
    let mut characters = text.chars();
    match characters.next()? {
        // Each level of a structured dtype takes two levels of brackets: a tuple inside a list.
        '(' | '[' | '{' if depth <= 2 * limits::DEPTH => {
            *text = characters.as_str();
            let mut items = Vec::new();
            loop {
                *text = text.trim_start_matches([' ', ',', ':']);
                if let Some(rest) = text.strip_prefix([')', ']', '}']) {
                    *text = rest;
                    return Some(Literal::Sequence(items));
                }
                items.push(parse_next(text, depth + 1)?);
            }
        }
        quote @ ('\'' | '"') => {
            let mut string = String::new();
            loop {
                string.push(match characters.next()? {
                    character if character == quote => break,
                    '\\' => unescape(&mut characters)?,
                    character => character,
                });
            }
            *text = characters.as_str();
            Some(Literal::Text(string))
        }
        _ => {
            let end = text.find(|c: char| !c.is_ascii_alphanumeric()).filter(|&end| end > 0)?;
            let (word, rest) = text.split_at(end);
            *text = rest;
            Some(Literal::Text(word.into()))
        }
    }
}

/// Decodes the escape sequence after a backslash. Line breaks and tabs become spaces.
fn unescape(characters: &mut std::str::Chars) -> Option<char> {
    let digits = match characters.next()? {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' | 'r' | 't' => return Some(' '),
        character => return Some(character),
    };
    let code: String = characters.take(digits).collect();
    char::from_u32(u32::from_str_radix(&code, 16).ok()?)
}
