//! Guesses the separator by trying each on the start of the text.

use super::split::Splitter;
use crate::table::Separator;
use crate::table::grid::{Grid, Record};
use crate::table::layout::usual_length;
use crate::table::number::{is_number, trim};

/// In order of preference: the rarer a mark is inside cells, the more its presence proves.
pub const MARKS: [Separator; 4] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Pipe];
const SAMPLE_RECORDS: usize = 2000;
const SAMPLE_BYTES: usize = 1 << 20;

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
            grid.len() >= SAMPLE_RECORDS || (bytes > SAMPLE_BYTES && grid.len() > 10)
        };
        // Wide records are cut short, or five trials of a few huge lines would cost five readings.
        let end = (0..=text.len().min(16 * SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end));
        let mut splitter = Splitter::new(&text[..end.unwrap_or(0)], separator, 1);
        let sample = splitter.read(enough).unwrap_or_else(|_| Grid::new());
        let width = usual_length(sample.records());
        let (mut digits, mut numeric_digits, mut numbers) = (0, 0, 0);
        for cell in sample.records().flat_map(Record::cells) {
            let count = cell.bytes().filter(u8::is_ascii_digit).count();
            digits += count;
            if count > 0 && is_number(cell) {
                numeric_digits += count;
                numbers += 1;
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

    /// `1,5` on each line is two columns, unless a lone name or whole number shows it to be one.
    fn splits_decimal_commas(&self) -> bool {
        let is_split_number = |record: Record| {
            record.len() == 2 && is_number(&format!("{},{}", record.cell(0), record.cell(1)))
        };
        let mut records = self.sample.records();
        self.separator == Separator::Comma
            && self.sample.records().all(|record| record.len() == 1 || is_split_number(record))
            && (records.next().is_some_and(|first| {
                first.len() == 1 && !trim(first.cell(0)).starts_with(['#', '%', '`'])
            }) || records.any(|record| record.len() == 1 && is_number(record.cell(0))))
    }
}

pub fn guess(text: &str, notes: &mut Vec<String>) -> Separator {
    let trials = MARKS.map(|separator| Trial::new(text, separator));
    let best = trials
        .iter()
        .filter(|trial| trial.width > 1)
        .reduce(|best, trial| if trial.score() > best.score() { trial } else { best });
    let spaces = Trial::new(text, Separator::Spaces);
    // Spaces abound inside cells, so they win only against an irregular mark, or against commas
    // that turn out to stand inside numbers.
    let spaces_beat = |best: &Trial| {
        let inside_numbers = best.separator == Separator::Comma && spaces.numbers_per_record > 1.0;
        (best.regular < 0.5
            || inside_numbers
            || best.numeric == 0.0
                && spaces.regular >= best.regular
                && spaces.numbers_per_record > 1.0)
            && spaces.score() > best.score()
    };
    if spaces.width > 1
        && best.is_none_or(spaces_beat)
        && (spaces.numeric > 0.0 || spaces.regular > 0.9)
    {
        return Separator::Spaces;
    }
    let commas = &trials[2];
    match best {
        Some(best) if !best.splits_decimal_commas() => best.separator,
        _ if commas.splits_decimal_commas()
            && commas.sample.records().any(|record| record.len() == 2) =>
        {
            notes.push(
                "the file was read as one column of numbers with commas in them; if it has two \
                 columns, set the separator (--separator)"
                    .into(),
            );
            Separator::Tab
        }
        _ => Separator::Comma,
    }
}
