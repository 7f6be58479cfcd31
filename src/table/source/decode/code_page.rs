//! Guesses the legacy code page of text that is not Unicode.
//!
//! chardetng scores pairs of letters by their frequency in prose. A table has few words and many
//! symbols, which misleads it: it reads a column of `£` as the Polish `Ł`, for example. Western
//! European text is therefore recognised first, by where its symbols and accented letters occur.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1250, WINDOWS_1252};

/// How many bytes are examined, starting at the first byte that is not ASCII.
const SAMPLE_BYTES: usize = 1 << 20;
const VOWELS: &str = "aeiouy";

pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let first = Encoding::ascii_valid_up_to(bytes);
    let end = bytes.len().min(first + SAMPLE_BYTES);
    let sample = &bytes[first.saturating_sub(2)..end];
    let western = decode_padded(WINDOWS_1252, sample);
    let has_pounds = with_neighbours(&western).any(|[before, symbol, after]| {
        symbol == '£' && after.is_ascii_digit() && before.is_ascii() && !before.is_alphabetic()
    });
    if is_western(&western) {
        return WINDOWS_1252;
    }
    // Classic Mac OS ends lines with CR alone, and uses the Mac Roman encoding.
    if bytes.contains(&b'\r')
        && !bytes.contains(&b'\n')
        && is_western(&decode_padded(MACINTOSH, sample))
    {
        return MACINTOSH;
    }
    // Hide the symbols from the detector. Windows-1252 has one byte for each character, so the
    // decoded characters line up with the bytes of the sample.
    let without_symbols =
        with_neighbours(&western).zip(sample).filter(|&(context, _)| !is_plausible_symbol(context));
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&without_symbols.map(|(_, &byte)| byte).collect::<Vec<_>>(), end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Byte 0xA3 before a digit is a pound sign: no Polish word is `Ł` followed by digits.
    if has_pounds && guess.decode_without_bom_handling(b"\xa3").0 == "Ł" {
        WINDOWS_1252
    } else if guess == WINDOWS_1252 && !has_pounds && is_central_european(&western) {
        WINDOWS_1250
    } else {
        guess
    }
}

/// Whether text that was decoded as Windows-1252 is really Windows-1250 (Central European).
///
/// Among the letters that differ between the two code pages, most must be in positions that are
/// implausible in a Western language. The text must also have no `à` or `å`, because those bytes
/// are the rare `ŕ` and `ĺ` in Windows-1250.
fn is_central_european(western: &[char]) -> bool {
    let ambiguous = || with_neighbours(western).filter(|context| "èìøùòñõûêæ".contains(context[1]));
    2 * ambiguous().filter(|&context| !is_plausible_letter(context)).count() > ambiguous().count()
        && !western.iter().any(|letter| "àå".contains(*letter))
}

/// Decodes the bytes and adds a space at each end, so that every character has two neighbours.
fn decode_padded(encoding: &'static Encoding, bytes: &[u8]) -> Vec<char> {
    let text = encoding.decode_without_bom_handling(bytes).0;
    [' '].into_iter().chain(text.chars()).chain([' ']).collect()
}

/// Each character with its neighbours, as `[before, character, after]`.
fn with_neighbours(characters: &[char]) -> impl Iterator<Item = [char; 3]> {
    characters.windows(3).map(|three| [three[0], three[1], three[2]])
}

/// Whether every non-ASCII character is plausible at its position in Western European text.
fn is_western(characters: &[char]) -> bool {
    with_neighbours(characters).all(|context| {
        context[1].is_ascii() || is_plausible_symbol(context) || is_plausible_letter(context)
    })
}

/// Whether the middle character is a symbol in a position where it makes sense, as in `£5`, `m²` or
/// `°C`. Elsewhere its byte is more likely a letter of another code page, or half of a two-byte
/// character.
fn is_plausible_symbol([before, symbol, after]: [char; 3]) -> bool {
    let may_adjoin_symbol = |other: char| other.is_ascii() || "\u{a0}°£€".contains(other);
    let (follows_letter, precedes_letter) = (before.is_alphabetic(), after.is_alphabetic());
    may_adjoin_symbol(before)
        && may_adjoin_symbol(after)
        && match symbol {
            '£' | '¥' | '¢' => !precedes_letter || (!follows_letter && "km".contains(after)),
            '²' | '³' => !precedes_letter && (!follows_letter || "mtnRr".contains(before)),
            'µ' => !follows_letter && "gmlLsSMAV".contains(after),
            '°' | 'º' | 'ª' => {
                !precedes_letter || (!follows_letter && "CFKNESW".contains(after))
            }
            '±' | '¼' | '½' | '¾' | '§' | '©' | '×' | '÷' | '‰' => {
                !follows_letter && !precedes_letter
            }
            '®' | '™' => !precedes_letter,
            '€' | '\u{a0}' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '•' | '·' | '´' => {
                true
            }
            _ => false,
        }
}

/// Whether the middle character is an accented letter in a position where Western European
/// languages use it. Central European letters such as č, ě, ř, ę, ń, ă and ő decode in Windows-1252
/// as è, ì, ø, ê, ñ, ã and õ, but in positions where those letters do not occur.
fn is_plausible_letter([before, letter, after]: [char; 3]) -> bool {
    let [before, letter, after] =
        [before, letter, after].map(|c| c.to_lowercase().next().unwrap_or(c));
    let (ends_word, is_alone) =
        (!after.is_alphabetic(), !before.is_alphabetic() && !after.is_alphabetic());
    // Require an ASCII letter as a neighbour. In alphabets such as Cyrillic and Greek, whole words
    // consist of non-ASCII bytes.
    let has_ascii_neighbour = before.is_ascii_alphabetic() || after.is_ascii_alphabetic();
    (has_ascii_neighbour || (is_alone && "àéèå".contains(letter)))
        && match letter {
            'á' | 'é' | 'í' | 'ó' | 'ú' | 'ä' | 'ö' | 'ü' | 'ß' | 'å' | 'ô' => true,
            'à' | 'ì' | 'ò' | 'ù' => ends_word,
            'è' => {
                is_alone || (!VOWELS.contains(after) && !"aeouy".contains(before) && after != 'k')
            }
            'ê' => ends_word || "tmlnvcpqs".contains(after),
            'â' => "tmgnclpb".contains(after),
            'î' | 'û' => "tnlcmr".contains(after),
            'ë' | 'ï' => VOWELS.contains(before),
            'ç' => "aouãõ".contains(after),
            'ã' => "oe".contains(after),
            'õ' => after == 'e',
            'ñ' => before.is_alphabetic() && "aeiouáéíó".contains(after),
            'ø' => !"aeiouáéí".contains(after) && !"aeiouáí".contains(before),
            'æ' => !VOWELS.contains(before) && !VOWELS.contains(after),
            'œ' => "uib".contains(after),
            _ => false,
        }
}
