//! Detects the character encoding of a file, and decodes it.

mod code_page;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::split::count_line_ends;
use crate::table::Error;
use crate::table::notes::FormNote;

/// Returns the text and the name of its encoding.
///
/// A byte order mark takes precedence over the encoding that the user `requested`. Without either,
/// UTF-16 and UTF-8 are tried before a legacy code page is guessed.
pub fn decode<'a>(
    bytes: &'a [u8],
    requested: Option<&str>,
    notes: &mut Vec<FormNote>,
) -> Result<(Cow<'a, str>, String), Error> {
    let requested = requested.map(encoding_by_name).transpose()?;
    if let Some(text) = decode_utf32(bytes) {
        return Ok((text.into(), "utf-32".into()));
    }
    let (bom_encoding, bom_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[bom_length.unwrap_or(0)..];
    let encoding = bom_encoding
        .or(requested)
        .or_else(|| detect_utf16_without_bom(bytes))
        .unwrap_or_else(|| {
            if is_mostly_utf8(bytes) {
                return UTF_8;
            }
            let guess = code_page::guess(bytes);
            notes.push(FormNote::GuessedEncoding { encoding: guess.name() });
            guess
        });
    let (mut text, malformed) = encoding.decode_without_bom_handling(bytes);
    if malformed {
        let valid = text.split('\u{fffd}').next().unwrap_or("");
        let (line, name) = (1 + count_line_ends(valid), encoding.name());
        if requested == Some(encoding) {
            return Err(Error::WrongEncoding { encoding: name, line });
        }
        notes.push(FormNote::InvalidBytes { encoding: name, line });
        if encoding == UTF_8 {
            text = repair_utf8(bytes).into();
        }
    }
    Ok((text, encoding.name().to_ascii_lowercase()))
}

/// Looks up an encoding by its WHATWG label, or by a common alias that the standard lacks.
fn encoding_by_name(name: &str) -> Result<&'static Encoding, Error> {
    let lower = name.trim().to_ascii_lowercase();
    let label = match lower.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" | "ansi" => "windows-1252",
        "macroman" | "mac-roman" => "macintosh",
        "utf16" => "utf-16",
        "utf-8-sig" => "utf-8",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| Error::UnknownEncoding { name: name.into() })
}

/// Decodes UTF-32 that has a byte order mark. This must be tried before UTF-16, because the
/// little-endian mark of UTF-32 begins with that of UTF-16.
fn decode_utf32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let read = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..].iter().map(|&unit| char::from_u32(read(unit))).collect()
}

/// Detects UTF-16 without a byte order mark. Digits and separators are ASCII, so most code units of
/// a table have one zero byte, and its position gives the byte order.
fn detect_utf16_without_bom(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let mostly_zero = |side: usize| {
        2 * pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count() > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(side, _)| mostly_zero(*side))
        .map(|pair| pair.1)
}

/// Whether the bytes are UTF-8, perhaps with a few errors: there are more than four valid
/// multi-byte characters for each invalid byte. Text in a legacy code page forms valid sequences
/// only occasionally, by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    valid > 4 * invalid
}

/// Decodes UTF-8, and reads any invalid bytes as Windows-1252. Such bytes usually come from editing
/// the file in a program that uses that code page.
fn repair_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    text
}
