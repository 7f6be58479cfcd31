//! Parses each column, deciding its decimal mark from all its cells.

use std::collections::BTreeSet;

use super::layout::Body;
use super::number::{self, is_gap, trim};
use super::wording::{columns, quoted};
use super::{Decimal, Dialect, Format, Separator};

/// The numbers of one column.
#[derive(Debug)]
pub struct Values {
    /// One for each row; NaN where the cell holds none.
    pub numbers: Vec<f64>,
    /// Whether this is a column of numbers, perhaps with gaps and a few stray words.
    pub numeric: bool,
    /// The rows of a numeric column that hold a word.
    pub strays: Vec<usize>,
    /// The cells without a number; in a text column, the empty cells.
    pub missing: usize,
}

impl Values {
    pub fn present(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().copied().filter(|number| !number.is_nan())
    }
}

/// What the cells of a column say about its decimal mark.
#[derive(Default)]
struct Evidence {
    /// Cells that are numbers only with a decimal point, such as `1.5` or `1,234,567`.
    point: usize,
    comma: usize,
    /// The first row that reads both ways, such as `1,234`.
    doubtful: Option<usize>,
}

impl Evidence {
    fn gather(body: &Body, column: usize) -> Self {
        let mut evidence = Self::default();
        for (row, cell) in body.column(column).enumerate() {
            if !cell.bytes().any(|byte| matches!(byte, b'.' | b',')) {
                continue;
            }
            match (number::parse(cell, Decimal::Point), number::parse(cell, Decimal::Comma)) {
                (Some(_), None) => evidence.point += 1,
                (None, Some(_)) => evidence.comma += 1,
                (Some(a), Some(b)) if a != b => drop(evidence.doubtful.get_or_insert(row)),
                _ => {}
            }
        }
        evidence
    }

    fn verdict(&self) -> Option<Decimal> {
        majority(self.point, self.comma)
    }
}

fn majority(point: usize, comma: usize) -> Option<Decimal> {
    (point + comma > 0).then_some(if comma > point { Decimal::Comma } else { Decimal::Point })
}

pub fn parse(
    body: &Body,
    chosen: Option<Decimal>,
    dialect: &mut Dialect,
    notes: &mut Vec<String>,
) -> Vec<Values> {
    let all = 0..body.names.len();
    if let Some(decimal) = chosen {
        dialect.decimal = decimal;
        return all
            .map(|column| read(body, column, dialect, |cell| number::parse(cell, decimal)))
            .collect();
    }
    let evidence: Vec<Evidence> = all.map(|column| Evidence::gather(body, column)).collect();
    let votes = |mark| evidence.iter().filter(|column| column.verdict() == Some(mark)).count();
    let usual = majority(votes(Decimal::Point), votes(Decimal::Comma));
    dialect.decimal = usual.unwrap_or(Decimal::Point);
    // A workbook's own numbers always have a point, whatever its text cells have.
    let has_own_numbers = dialect.format == Format::Xlsx;
    let (mut values, mut mixed, mut doubtful) = (Vec::new(), Vec::new(), Vec::new());
    for (column, evidence) in evidence.iter().enumerate() {
        let example = evidence.doubtful.filter(|_| evidence.verdict().is_none());
        let example = example.map(|row| trim(body.cell(row, column)));
        let guess = || example.map(|cell| likelier_mark(cell, body.column(column), dialect));
        let decimal = evidence.verdict().or(usual).or_else(guess).unwrap_or(Decimal::Point);
        let other = if decimal == Decimal::Point { Decimal::Comma } else { Decimal::Point };
        let parse = |cell: &str| {
            let own = has_own_numbers && !cell.contains(',');
            let first = if own { Decimal::Point } else { decimal };
            number::parse(cell, first).or_else(|| number::parse(cell, other))
        };
        let parsed = read(body, column, dialect, parse);
        if parsed.numeric && evidence.point > 0 && evidence.comma > 0 {
            mixed.push(&body.names[column]);
        }
        if let Some(cell) = example.filter(|_| parsed.numeric) {
            // 1.234 is nearly always a fraction, unless the file has a European look.
            let is_european = dialect.separator == Some(Separator::Semicolon);
            let is_settled = if cell.contains(',') {
                usual.is_some()
            } else {
                has_own_numbers || (decimal == Decimal::Point && (usual.is_some() || !is_european))
            };
            if !is_settled {
                doubtful.push((&body.names[column], cell, parse(cell).unwrap_or(f64::NAN)));
            }
            if usual.is_none() && decimal == Decimal::Comma {
                dialect.decimal = decimal;
            }
        }
        values.push(parsed);
    }
    if !mixed.is_empty() {
        notes.push(format!(
            "both decimal points and decimal commas were read in {}; to allow only one, set the \
             decimal mark (--decimal)",
            columns(&mixed)
        ));
    }
    if let Some(&(_, cell, number)) = doubtful.first() {
        notes.push(format!(
            "the numbers in {} read two ways, and {} was taken for {number}; if that is wrong, set \
             the decimal mark (--decimal)",
            columns(&doubtful.iter().map(|(name, ..)| name).collect::<Vec<_>>()),
            quoted(cell)
        ));
    }
    values
}

/// The mark for a column like `1,234` when no cell of the table settles it.
fn likelier_mark<'a>(
    example: &str,
    mut cells: impl Iterator<Item = &'a str>,
    dialect: &Dialect,
) -> Decimal {
    let is_fraction = match dialect.separator {
        Some(Separator::Semicolon) => true,
        Some(Separator::Comma) => false,
        // A fixed number of decimals puts a comma in every cell; thousands only in large ones.
        _ => cells.all(|cell| cell.contains(',') || is_gap(cell)),
    };
    if example.contains(',') && is_fraction { Decimal::Comma } else { Decimal::Point }
}

fn read(
    body: &Body,
    column: usize,
    dialect: &Dialect,
    parse: impl Fn(&str) -> Option<f64>,
) -> Values {
    let (mut numbers, mut strays) = (Vec::with_capacity(body.rows()), Vec::new());
    let (mut present, mut empty) = (0, 0);
    for (row, cell) in body.column(column).enumerate() {
        let number = parse(cell);
        numbers.push(number.unwrap_or(f64::NAN));
        if number.is_some() {
            present += 1;
        } else if !is_gap(cell) {
            strays.push(row);
        } else if trim(cell).is_empty() || (dialect.format == Format::Arff && cell == "?") {
            empty += 1;
        }
    }
    // Many words are still strays if they are the same few, such as "n.d." and "<0.1".
    let are_few = || {
        let mut words = BTreeSet::new();
        4 * strays.len() <= present
            || strays.iter().all(|&row| {
                words.insert(trim(body.cell(row, column)));
                words.len() <= 2
            })
    };
    if present > strays.len() && are_few() {
        return Values { numbers, numeric: true, strays, missing: body.rows() - present };
    }
    // Nothing but gaps, such as NA in every row, is an empty column rather than text.
    let missing = if present + strays.len() == 0 { body.rows() } else { empty };
    Values { numbers, numeric: false, strays: Vec::new(), missing }
}
