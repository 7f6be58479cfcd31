//! Messages for standard error, and text that cannot steer a terminal.

use std::io::{self, Write};

/// Prints a note to standard error.
pub fn note(message: &str) {
    tell("note", message);
}

/// Prints an error to standard error.
pub fn error(message: &str) {
    tell("error", message);
}

fn tell(kind: &str, message: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// Spells out the characters that would steer a terminal, line breaks included.
pub fn printable(text: &str) -> String {
    escape(text, |character| character.escape_default().to_string())
}

/// Replaces those characters by what `spell` makes of them.
pub fn escape(text: &str, spell: impl Fn(char) -> String) -> String {
    // Without an early way out, the loop takes many bytes at a time.
    if text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders {
            result.push_str(&spell(character));
        } else {
            result.push(character);
        }
    }
    result
}
