//! Writes a number as its cell format displays it: as a percentage, a date, a zero-padded code or a
//! boolean. Rounding in the format is ignored, so that no digits are lost.

use std::collections::BTreeMap;

use super::time::TimeFormat;
use crate::table::cell::number::is_digits;

/// The longest run of digits that is recognised as a zero-padded code.
const MAX_PADDED_DIGITS: usize = 30;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum NumberFormat {
    #[default]
    Plain,
    Percent,
    /// An integer with leading zeros, such as a postal code. The field is the number of digits.
    Padded(u8),
    Time(TimeFormat),
    /// A boolean. LibreOffice stores the boolean result of a formula as the number 1 or 0.
    Boolean,
}

impl NumberFormat {
    /// Parses a format code such as `0.0%` or `[h]:mm`.
    fn new(code: &str) -> Self {
        let sections = sections(code);
        // A format such as `[<1]0%;0.0` would put the numbers of one column on two scales.
        let is_plain = |symbols: &String| {
            (symbols.contains(['0', '#']) || symbols.contains("general")) && !symbols.contains('%')
        };
        if let Some(time) = TimeFormat::new(&sections[0]) {
            Self::Time(time)
        } else if sections[0].contains('%') && !sections.get(1).is_some_and(is_plain) {
            Self::Percent
        } else if code.bytes().all(|byte| byte == b'0') {
            Self::from_displayed(code)
        } else {
            Self::Plain
        }
    }

    /// Infers the format from the text that a sheet displays for a number. This does not recognise
    /// percentages or times.
    pub fn from_displayed(displayed: &str) -> Self {
        if matches!(displayed, "TRUE" | "FALSE") {
            return Self::Boolean;
        }
        let is_padded =
            (2..=MAX_PADDED_DIGITS).contains(&displayed.len()) && displayed.starts_with('0');
        if is_padded && is_digits(displayed) {
            Self::Padded(displayed.len() as u8)
        } else {
            Self::Plain
        }
    }

    /// One of Excel's built-in formats, for which a file stores only the id. See ECMA-376, part 1,
    /// 18.8.30.
    fn built_in(id: u32) -> Self {
        Self::new(match id {
            9 | 10 => "0%",
            14..=17 | 27..=31 | 34..=36 | 50..=58 => "yyyy-mm-dd",
            18..=21 | 32 | 33 => "h:mm:ss",
            22 => "yyyy-mm-dd h:mm",
            45 => "mm:ss",
            46 => "[h]:mm:ss",
            47 => "mm:ss.0",
            _ => "",
        })
    }

    pub fn display(self, number: f64) -> String {
        match self {
            // Shifting the decimal point in the text is exact, whereas 0.07 * 100 is
            // 7.000000000000001.
            Self::Percent => shortest(format!("{number}e2").parse().unwrap_or(number)) + "%",
            Self::Padded(width) if number >= 0.0 && number.fract() == 0.0 => {
                format!("{:0>1$}", shortest(number), width.into())
            }
            Self::Time(time) => time.display(number).unwrap_or_else(|| shortest(number)),
            Self::Boolean => if number == 0.0 { "FALSE" } else { "TRUE" }.into(),
            _ => shortest(number),
        }
    }
}

/// The shortest text that reads back as the same number.
pub fn shortest(number: f64) -> String {
    let is_ordinary = number == 0.0 || (1e-7..1e21).contains(&number.abs());
    if is_ordinary { number.to_string() } else { format!("{number:e}") }
}

/// The sections of a format code, in lower case and without literal text, colours, conditions and
/// locales. There is at least one. Without conditions, the first two are for positive and negative
/// numbers.
fn sections(code: &str) -> Vec<String> {
    let code = code.to_ascii_lowercase();
    let (mut sections, mut symbols, mut rest) = (Vec::new(), String::new(), code.chars());
    while let Some(symbol) = rest.next() {
        match symbol {
            ';' => sections.push(std::mem::take(&mut symbols)),
            '"' => drop(rest.find(|&other| other == '"')),
            '\\' | '_' | '*' => drop(rest.next()),
            '[' => {
                let inner: String = rest.by_ref().take_while(|&other| other != ']').collect();
                // Keep `[h]`, `[mm]` and `[ss]`, which mean elapsed time.
                if !inner.is_empty() && inner.bytes().all(|byte| b"hms".contains(&byte)) {
                    symbols.extend(["[", &inner]);
                }
            }
            _ => symbols.push(symbol),
        }
    }
    sections.push(symbols);
    sections
}

/// The number format of each cell style in an Excel workbook.
#[derive(Default)]
pub struct Styles {
    /// Number formats by their id.
    formats_by_id: BTreeMap<u32, NumberFormat>,
    /// The number format of each style, by the style's index.
    style_formats: Vec<NumberFormat>,
    /// Whether dates count from 1904, as in early versions of Excel for the Mac.
    pub uses_1904_epoch: bool,
}

impl Styles {
    /// Defines a custom number format. It must be added before the styles that use it.
    pub fn add_format(&mut self, id: u32, code: &str) {
        self.formats_by_id.insert(id, NumberFormat::new(code));
    }

    /// Adds the next cell style, which uses the number format `id`.
    pub fn add_style(&mut self, id: u32) {
        self.style_formats
            .push(*self.formats_by_id.entry(id).or_insert_with(|| NumberFormat::built_in(id)));
    }

    pub fn format(&self, style: usize) -> NumberFormat {
        match self.style_formats.get(style).copied().unwrap_or(NumberFormat::Plain) {
            NumberFormat::Time(time) => {
                NumberFormat::Time(TimeFormat { uses_1904_epoch: self.uses_1904_epoch, ..time })
            }
            format => format,
        }
    }
}
