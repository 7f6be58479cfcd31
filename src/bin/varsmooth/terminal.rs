//! Prints messages to standard error, and escapes characters that would control a terminal.

use std::io::{self, Write};

/// Prints a line of the summary to standard error.
pub fn line(text: &str) {
    // If standard error is closed, there is nowhere to report the failure.
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

/// Prints a note to standard error.
pub fn note(message: &str) {
    line(&format!("note: {message}"));
}

/// Prints an error to standard error.
pub fn error(message: &str) {
    line(&format!("error: {message}"));
}

/// Escapes control characters, including line breaks, and the characters that reorder text.
pub fn printable(text: &str) -> String {
    escape(text, |character| character.escape_default().to_string())
}

/// Replaces each character that [`printable`] escapes with the result of `replacement`.
pub fn escape(text: &str, replacement: impl Fn(char) -> String) -> String {
    // Unlike `all`, `fold` has no early exit, so the compiler can check many bytes at a time.
    if text.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~')) {
        return text.to_owned();
    }
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders {
            result.push_str(&replacement(character));
        } else {
            result.push(character);
        }
    }
    result
}
