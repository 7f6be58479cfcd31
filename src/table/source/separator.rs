//! Guesses the separator of delimited text. Each candidate is used to split the start of the text,
//! and is scored by how consistent the row widths are and how many numbers result.

use std::cell::OnceCell;

use super::split::Splitter;
use crate::table::Separator;
use crate::table::cell::number::{is_number, trim};
use crate::table::cell::{is_annotated, is_bracketed, is_vector};
use crate::table::grid::{Grid, Record, typical_row_length};
use crate::table::notes::FormNote;

/// The single-character separators, in the order in which they win a tie. The rarer a character is
/// inside cells, the stronger the evidence that it is the separator.
pub const SEPARATORS: [Separator; 4] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Pipe];
/// The sample ends after this many records, which is enough to outnumber titles and comments.
const SAMPLE_RECORDS: usize = 2000;
/// A sample of long records ends earlier: once it has this many bytes and more than 200 records.
const SAMPLE_BYTES: usize = 1 << 16;
/// The hard limit on the sample. Without it, trying five separators on a file of a few huge lines
/// would cost as much as reading the file five times.
const MAX_SAMPLE_BYTES: usize = 1 << 24;

/// The result of splitting the sample with one candidate separator.
struct Candidate {
    separator: Separator,
    sample: Grid,
    /// The most common number of cells in a record.
    width: usize,
    /// The fraction of records that have `width` cells.
    consistency: f64,
    /// Computed on first use, since most files have only one candidate that splits them.
    numbers: OnceCell<Numbers>,
}

/// The numbers that a candidate finds in the sample.
#[derive(Clone, Copy)]
struct Numbers {
    /// The fraction of all digits that lie in cells that parse as values. A wrong separator leaves
    /// numbers joined to other text, which lowers this fraction.
    digit_coverage: f64,
    per_record: f64,
}

fn fraction(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}

impl Candidate {
    fn new(text: &str, separator: Separator) -> Self {
        let is_sample_complete = |grid: &Grid, bytes| {
            grid.len() >= SAMPLE_RECORDS || (bytes > SAMPLE_BYTES && grid.len() > 200)
        };
        // Cut the text at the hard limit, even in the middle of a record.
        let end = (0..=text.len().min(MAX_SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end));
        let text = &text[..end.unwrap_or(0)];
        // A separator that does not occur cannot split anything, so its sample is left empty.
        let occurs = |byte: u8| contains_byte(text.as_bytes(), byte);
        let is_present =
            occurs(separator.byte()) || (separator == Separator::Spaces && occurs(b'\t'));
        let mut splitter = Splitter::new(if is_present { text } else { "" }, separator, 1);
        let sample = splitter.read(Grid::new(), is_sample_complete).unwrap_or_else(|_| Grid::new());
        let width = typical_row_length(sample.records());
        let consistent_records = sample.records().filter(|record| record.len() == width).count();
        let consistency = fraction(consistent_records, sample.len());
        Self { separator, width, consistency, sample, numbers: OnceCell::new() }
    }

    fn numbers(&self) -> Numbers {
        *self.numbers.get_or_init(|| {
            let (mut digits, mut numeric_digits, mut numbers) = (0, 0, 0);
            for cell in self.sample.records().flat_map(Record::cells) {
                let count = cell.bytes().filter(u8::is_ascii_digit).count();
                digits += count;
                if count > 0 && is_number(cell) {
                    numeric_digits += count;
                    numbers += 1;
                } else if count > 0 && is_compound_value(cell, self.separator) {
                    numeric_digits += count;
                }
            }
            Numbers {
                digit_coverage: fraction(numeric_digits, digits),
                per_record: fraction(numbers, self.sample.len()),
            }
        })
    }

    fn score(&self) -> f64 {
        self.numbers().digit_coverage + self.consistency / 2.0
    }

    /// Whether runs of spaces are a better separator than this candidate.
    ///
    /// Spaces are common inside cells, so a higher score is not enough. This candidate must also
    /// give inconsistent widths, yield no numbers, or be the comma, which can occur inside numbers.
    fn loses_to_spaces(&self, spaces: &Self) -> bool {
        let is_weak_evidence =
            self.separator == Separator::Comma || self.numbers().digit_coverage == 0.0;
        let spaces_fit_better =
            spaces.numbers().per_record > 1.0 || spaces.consistency > self.consistency;
        (self.consistency < 0.5 || (is_weak_evidence && spaces_fit_better))
            && spaces.score() > self.score()
    }

    /// Whether the commas are decimal marks in a single column.
    ///
    /// Lines such as `1,5` are normally read as two columns. They are one column if some line has
    /// no comma and is either the header or a whole number.
    fn splits_decimal_commas(&self) -> bool {
        let is_decimal_number = |record: Record| {
            record.len() == 2 && is_number(&format!("{},{}", record.cell(0), record.cell(1)))
        };
        // A first line followed by a blank line is a title and not a header, unless the file is
        // double-spaced.
        let blanks = self.sample.records().skip(1).take(2).map(|record| record.after_blank);
        let has_title = blanks.eq([true, false]);
        let shows_single_column = |(index, record): (usize, Record)| {
            let is_header =
                index == 0 && !has_title && !trim(record.cell(0)).starts_with(['#', '%', '`']);
            record.len() == 1 && (is_header || is_number(record.cell(0)))
        };
        let records = || self.sample.records();
        records().all(|record| record.len() == 1 || is_decimal_number(record))
            && records().any(is_decimal_number)
            && records().enumerate().any(shows_single_column)
    }
}

/// Whether a cell that is not a plain number is still a single value that should not be split
/// further: a number with an annotation, or a vector such as `[1, 2]`.
fn is_compound_value(cell: &str, separator: Separator) -> bool {
    is_annotated(cell) || ((is_bracketed(cell) || separator == Separator::Comma) && is_vector(cell))
}

/// Whether `byte` occurs in `text`. The search has no early exit within a chunk, which lets the
/// compiler vectorise it.
fn contains_byte(text: &[u8], byte: u8) -> bool {
    text.chunks(1024).any(|chunk| chunk.iter().fold(false, |found, &other| found | (other == byte)))
}

/// The separator that best splits the text, or the comma if no candidate splits it.
pub fn guess(text: &str, notes: &mut Vec<FormNote>) -> Separator {
    let candidates = SEPARATORS.map(|separator| Candidate::new(text, separator));
    let best = candidates
        .iter()
        .filter(|candidate| candidate.width > 1)
        .reduce(|best, candidate| if candidate.score() > best.score() { candidate } else { best });
    let spaces = Candidate::new(text, Separator::Spaces);
    let spaces_are_plausible =
        spaces.width > 1 && (spaces.numbers().digit_coverage > 0.0 || spaces.consistency > 0.9);
    if spaces_are_plausible && best.is_none_or(|best| best.loses_to_spaces(&spaces)) {
        return Separator::Spaces;
    }
    let separator = best.map_or(Separator::Comma, |best| best.separator);
    let is_comma =
        |candidate: &&Candidate| candidate.separator == separator && separator == Separator::Comma;
    if candidates.iter().find(is_comma).is_some_and(Candidate::splits_decimal_commas) {
        notes.push(FormNote::OneColumnWithCommas);
        // Any separator other than the comma keeps each line in one cell.
        return Separator::Tab;
    }
    separator
}
