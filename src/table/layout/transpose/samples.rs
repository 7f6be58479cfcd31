//! Tells the file's columns that are samples from those that name or describe its rows.

use std::collections::BTreeSet;

use crate::table::cell::is_annotated;
use crate::table::grid::{Declared, Grid, Record};
use crate::table::layout::rows::note_skipped;
use crate::table::notes::{FormNote, Skipped};
use crate::table::number::{is_digits, is_number, is_word, trim};

const ROWS_COMPARED: usize = 200;
const CORNERS: [&str; 9] =
    ["", "name", "gene", "geneid", "probe", "otu", "feature", "index", "variable"];

/// Rows of the file, as cells of each swapped record.
pub struct Rows<'a> {
    pub names: Option<usize>,
    /// Those with measurements.
    pub measured: &'a [usize],
}

impl Rows<'_> {
    fn sample<'a>(&self, record: Record<'a>) -> impl Iterator<Item = &'a str> {
        let stride = self.measured.len().div_ceil(ROWS_COMPARED).max(1);
        self.measured.iter().step_by(stride).map(move |&row| trim(record.cell(row)))
    }
}

/// Drops the other records, but for the one with the names, whose line it gives.
pub fn keep(
    grid: &mut Grid,
    declared: &[Option<Declared>],
    rows: &Rows,
    header: Option<usize>,
    notes: &mut Vec<FormNote>,
) -> Option<usize> {
    // A word that stands among numbers, such as "n.d.", may also fill a whole sample.
    let is_numeric = |record: &Record| {
        2 * rows.sample(*record).filter(|cell| is_number(cell)).count()
            > rows.sample(*record).count()
    };
    let numeric = grid.records().skip(1).filter(is_numeric).take(ROWS_COMPARED);
    let strays: BTreeSet<&str> =
        numeric.flat_map(|record| rows.sample(record)).filter(|cell| is_word(cell)).collect();
    let is_other = |record: Record| {
        let declared = declared.get(record.line - 1).copied().flatten();
        declared.is_some_and(|declared| declared != Declared::Categories)
            || is_text(record, rows, &strays)
            || is_id(record, rows)
    };
    let is_other: Vec<bool> = grid.records().map(is_other).collect();
    let leading = is_other.iter().position(|&other| !other)?;

    let variety = |&index: &usize| rows.sample(grid.record(index)).collect::<BTreeSet<_>>().len();
    let known = header.and_then(|line| grid.records().position(|record| record.line == line));
    let names = known.or_else(|| (0..leading).rev().max_by_key(variety));
    // Names that mostly repeat are completed by the groups beside them, as in a tall header.
    let is_grouped = known.is_none()
        && leading > 1
        && names
            .is_some_and(|names| 2 * variety(&names) <= rows.sample(grid.record(names)).count());
    let is_kept =
        |index: usize| !is_other[index] || Some(index) == names || (is_grouped && index < leading);
    let others: Vec<usize> = (0..grid.len()).filter(|&index| !is_kept(index)).collect();
    note_skipped(grid, &others, Skipped::NoSamples, notes);
    let header = names.filter(|_| !is_grouped).map(|names| grid.record(names).line);
    grid.retain(is_kept);
    header
}

fn is_text(record: Record, rows: &Rows, strays: &BTreeSet<&str>) -> bool {
    let is_own_word = |cell: &&str| is_word(cell) && !is_annotated(cell) && !strays.contains(cell);
    let numbers = rows.sample(record).filter(|cell| is_number(cell)).count();
    rows.sample(record).filter(is_own_word).count() > numbers
}

/// Whole numbers under a name such as `Entrez_Gene_Id`, or different ones in the corner's column.
fn is_id(record: Record, rows: &Rows) -> bool {
    let Some(name) = rows.names.map(|row| trim(record.cell(row)).to_lowercase()) else {
        return false;
    };
    let is_corner = record.line == 1 && CORNERS.contains(&name.trim_start_matches('#'));
    let mut words = name.split(|c: char| !c.is_alphanumeric());
    let mut seen = BTreeSet::new();
    (is_corner || name == "id_ref" || words.next_back() == Some("id"))
        && rows.sample(record).all(|cell| is_digits(cell) && (!is_corner || seen.insert(cell)))
}
