//! Guesses the separator by trying each on the start of the text.

use super::split::Splitter;
use crate::table::Separator;
use crate::table::cell::{is_annotated, is_bracketed, is_vector};
use crate::table::grid::{Grid, Record, usual_length};
use crate::table::notes::FormNote;
use crate::table::number::{is_number, trim};

/// In order of preference: the rarer a mark is inside cells, the more its presence proves.
pub const MARKS: [Separator; 4] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Pipe];
const SAMPLE_RECORDS: usize = 2000;
const SAMPLE_BYTES: usize = 1 << 16;
const MOST_SAMPLE_BYTES: usize = 1 << 24;

/// How well one separator explains the sample.
struct Trial {
    separator: Separator,
    sample: Grid,
    width: usize,
    /// The share of records that have the usual width.
    regular: f64,
    /// The share of digits that stand in numbers. A wrong separator glues numbers to other text.
    numeric: f64,
    numbers_per_record: f64,
}

impl Trial {
    fn new(text: &str, separator: Separator) -> Self {
        let enough = |grid: &Grid, bytes| {
            grid.len() >= SAMPLE_RECORDS || (bytes > SAMPLE_BYTES && grid.len() > 200)
        };
        // Wide records are cut short, or five trials of a few huge lines would cost five readings.
        let end = (0..=text.len().min(MOST_SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end));
        let text = &text[..end.unwrap_or(0)];
        // A mark that is absent parts nothing, and needs no trial.
        let has = |byte: u8| contains(text.as_bytes(), byte);
        let is_present = has(separator.byte()) || (separator == Separator::Spaces && has(b'\t'));
        let mut splitter = Splitter::new(if is_present { text } else { "" }, separator, 1);
        let sample = splitter.read(Grid::new(), enough).unwrap_or_else(|_| Grid::new());
        let width = usual_length(sample.records());
        let (mut digits, mut numeric_digits, mut numbers) = (0, 0, 0);
        for cell in sample.records().flat_map(Record::cells) {
            let count = cell.bytes().filter(u8::is_ascii_digit).count();
            digits += count;
            if count > 0 && is_number(cell) {
                numeric_digits += count;
                numbers += 1;
            } else if count > 0 && is_whole_value(cell, separator) {
                numeric_digits += count;
            }
        }
        let regular = sample.records().filter(|record| record.len() == width).count();
        let share = |part: usize, whole: usize| part as f64 / whole.max(1) as f64;
        Self {
            separator,
            width,
            regular: share(regular, sample.len()),
            numeric: share(numeric_digits, digits),
            numbers_per_record: share(numbers, sample.len()),
            sample,
        }
    }

    fn score(&self) -> f64 {
        self.numeric + self.regular / 2.0
    }

    /// Spaces abound inside cells, so they win only against a mark that is irregular, that parts
    /// no numbers, or that may stand inside numbers.
    fn yields_to(&self, spaces: &Self) -> bool {
        let is_suspect = self.separator == Separator::Comma || self.numeric == 0.0;
        let fits_better = spaces.numbers_per_record > 1.0 || spaces.regular > self.regular;
        (self.regular < 0.5 || (is_suspect && fits_better)) && spaces.score() > self.score()
    }

    /// `1,5` on each line is two columns, unless a lone name or whole number shows it to be one.
    fn splits_decimal_commas(&self) -> bool {
        let is_split = |record: Record| {
            record.len() == 2 && is_number(&format!("{},{}", record.cell(0), record.cell(1)))
        };
        // A blank line sets a title apart, unless one follows every line.
        let blanks = self.sample.records().skip(1).take(2).map(|record| record.after_blank);
        let has_title = blanks.eq([true, false]);
        let is_proof = |(index, record): (usize, Record)| {
            let is_name =
                index == 0 && !has_title && !trim(record.cell(0)).starts_with(['#', '%', '`']);
            record.len() == 1 && (is_name || is_number(record.cell(0)))
        };
        let records = || self.sample.records();
        records().all(|record| record.len() == 1 || is_split(record))
            && records().any(is_split)
            && records().enumerate().any(is_proof)
    }
}

/// Whether a cell that is no plain number is still one value, which no other mark should part.
fn is_whole_value(cell: &str, separator: Separator) -> bool {
    is_annotated(cell) || ((is_bracketed(cell) || separator == Separator::Comma) && is_vector(cell))
}

/// Within a chunk there is no early way out, so many bytes are compared at a time.
fn contains(text: &[u8], byte: u8) -> bool {
    text.chunks(1024).any(|chunk| chunk.iter().fold(false, |found, &other| found | (other == byte)))
}

pub fn guess(text: &str, notes: &mut Vec<FormNote>) -> Separator {
    let trials = MARKS.map(|separator| Trial::new(text, separator));
    let best = trials
        .iter()
        .filter(|trial| trial.width > 1)
        .reduce(|best, trial| if trial.score() > best.score() { trial } else { best });
    let spaces = Trial::new(text, Separator::Spaces);
    let is_spaced = spaces.width > 1 && (spaces.numeric > 0.0 || spaces.regular > 0.9);
    if is_spaced && best.is_none_or(|best| best.yields_to(&spaces)) {
        return Separator::Spaces;
    }
    let separator = best.map_or(Separator::Comma, |best| best.separator);
    let is_comma = |trial: &&Trial| trial.separator == separator && separator == Separator::Comma;
    if trials.iter().find(is_comma).is_some_and(Trial::splits_decimal_commas) {
        notes.push(FormNote::OneColumnWithCommas);
        return Separator::Tab;
    }
    separator
}
