//! Gives one scale to a column in which only some numbers are formatted as percentages. Read as
//! they are shown, the stored 0.2 would be 20 in some cells and 0.2 in the others.

use std::collections::BTreeMap;

use super::number_format::{NumberFormat, shortest};
use super::sheet::Sheet;
use crate::table::Error;
use crate::table::cell::number::{parse_with_either_mark, trim};
use crate::table::notes::SheetNote;

/// How the numbers of each column are formatted.
#[derive(Default)]
pub struct PercentUse(BTreeMap<u32, ColumnUse>);

#[derive(Default)]
struct ColumnUse {
    has_numbers: bool,
    /// The largest size of a stored number with a percent format.
    largest_percent: Option<f64>,
    /// The smallest size of a number without one.
    smallest_plain: Option<f64>,
}

impl PercentUse {
    /// Numbers must be added from top to bottom.
    pub fn add(&mut self, column: u32, number: f64, format: NumberFormat) {
        let (size, found) = (number.abs(), self.0.entry(column).or_default());
        // A whole number on top is a heading, such as a year.
        let is_heading = !found.has_numbers && size > 1.0 && size.fract() == 0.0;
        found.has_numbers = true;
        match format {
            NumberFormat::Percent => {
                found.largest_percent = Some(found.largest_percent.map_or(size, |x| x.max(size)));
            }
            // Zero is the same on both scales.
            NumberFormat::Plain if size > 0.0 && !is_heading => {
                found.smallest_plain = Some(found.smallest_plain.map_or(size, |x| x.min(size)));
            }
            _ => {}
        }
    }
}

/// In each partly formatted column, replaces the percentages by the numbers that they stand for.
/// They stay as they are shown if the other numbers can only be percentages without their sign.
pub fn give_one_scale(sheet: &mut Sheet) -> Result<Vec<SheetNote>, Error> {
    let (mut as_stored, mut as_shown) = (Vec::new(), Vec::new());
    for (&column, found) in &sheet.percent_use.0 {
        match found.largest_percent.zip(found.smallest_plain) {
            Some((percent, plain)) if percent <= 1.0 && plain > 1.0 => as_shown.push(column),
            Some(_) => as_stored.push(column),
            None => {}
        }
    }
    for index in (0..sheet.cells.len()).take_while(|_| !as_stored.is_empty()) {
        let cell = sheet.cells[index];
        let is_affected = as_stored.binary_search(&cell.column()).is_ok();
        let percent = trim(sheet.text(cell)).strip_suffix('%').filter(|_| is_affected);
        if let Some(percent) = percent.and_then(parse_with_either_mark) {
            // Shifting the decimal point in the text is exact, and dividing by 100 is not.
            let number = format!("{percent}e-2").parse().unwrap_or(percent / 100.0);
            // The new cell is added last, and then takes the old one's place.
            sheet.put_digits(cell.position(), &shortest(number))?;
            sheet.cells.swap_remove(index);
        }
    }
    let notes = [(as_stored, true), (as_shown, false)].into_iter();
    let notes = notes.filter(|(columns, _)| !columns.is_empty());
    Ok(notes
        .map(|(columns, is_as_stored)| SheetNote::PartlyPercent { columns, is_as_stored })
        .collect())
}
