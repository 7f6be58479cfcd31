//! In a file that is being transposed, distinguishes the columns that are samples from those that
//! name or describe the file's rows, such as gene ids and descriptions.

use std::collections::HashSet;

use crate::table::cell::is_annotated;
use crate::table::cell::number::{is_digits, is_number, is_text_cell, trim};
use crate::table::grid::{Declared, Grid, Record};
use crate::table::layout::rows::note_skipped;
use crate::table::notes::{FormNote, Skipped};

/// The most cells examined in one column of the file, and the most columns searched for words that
/// mark gaps. This bounds the cost for a large matrix.
const SAMPLE_SIZE: usize = 200;
/// Headings, in lower case, that mark the file's first column as holding row names.
const ROW_NAME_HEADINGS: [&str; 9] =
    ["", "name", "gene", "geneid", "probe", "otu", "feature", "index", "variable"];

/// The roles of the file's rows. After transposing, each is an index of a cell within a record.
pub struct FileRows<'a> {
    /// The row with the sample names, if there is one.
    pub names: Option<usize>,
    /// The rows that hold measurements.
    pub measured: &'a [usize],
}

impl FileRows<'_> {
    /// Evenly spaced cells of a transposed record, taken from the rows with measurements.
    fn sample<'a>(&self, record: Record<'a>) -> impl Iterator<Item = &'a str> {
        let stride = self.measured.len().div_ceil(SAMPLE_SIZE).max(1);
        self.measured.iter().step_by(stride).map(move |&row| trim(record.cell(row)))
    }
}

/// Removes the transposed records that are not samples, except for those that name the features.
/// Returns the column of the file that holds the feature names, if a single column does.
pub fn keep_samples(
    grid: &mut Grid,
    declared: &[Option<Declared>],
    rows: &FileRows,
    header: Option<usize>,
    notes: &mut Vec<FormNote>,
) -> Option<usize> {
    // Text that also occurs among numbers, such as "n.d.", marks a gap. A sample may consist
    // entirely of such gaps, so they do not make a column a text column.
    let is_numeric = |record: &Record| {
        2 * rows.sample(*record).filter(|cell| is_number(cell)).count()
            > rows.sample(*record).count()
    };
    let numeric_columns = grid.records().skip(1).filter(is_numeric).take(SAMPLE_SIZE);
    let gap_words: HashSet<&str> = numeric_columns
        .flat_map(|record| rows.sample(record))
        .filter(|cell| is_text_cell(cell))
        .collect();
    let is_descriptive = |record: Record| {
        let declared = declared.get(record.line - 1).copied().flatten();
        declared.is_some_and(|declared| declared != Declared::Categories)
            || is_text_column(record, rows, &gap_words)
            || is_id_column(record, rows)
    };
    let is_descriptive: Vec<bool> = grid.records().map(is_descriptive).collect();
    let first_sample = is_descriptive.iter().position(|&descriptive| !descriptive)?;

    // Among the columns before the first sample, the names are in the one with most distinct cells.
    let distinct_count =
        |&index: &usize| rows.sample(grid.record(index)).collect::<HashSet<_>>().len();
    let known = header.and_then(|line| grid.records().position(|record| record.line == line));
    let names = known.or_else(|| (0..first_sample).rev().max_by_key(distinct_count));
    // If the names mostly repeat, keep all the leading columns. They become a header of several
    // rows, whose group names make the names unique.
    let needs_group_names = known.is_none()
        && first_sample > 1
        && names.is_some_and(|names| {
            2 * distinct_count(&names) <= rows.sample(grid.record(names)).count()
        });
    let is_kept = |index: usize| {
        !is_descriptive[index]
            || Some(index) == names
            || (needs_group_names && index < first_sample)
    };
    let skipped: Vec<usize> = (0..grid.len()).filter(|&index| !is_kept(index)).collect();
    note_skipped(grid, &skipped, Skipped::NotSamples, notes);
    let header = names.filter(|_| !needs_group_names).map(|names| grid.record(names).line);
    grid.retain(is_kept);
    header
}

/// Whether a column of the file has more text cells than numbers, not counting `gap_words`.
fn is_text_column(record: Record, rows: &FileRows, gap_words: &HashSet<&str>) -> bool {
    let is_real_text =
        |cell: &&str| is_text_cell(cell) && !is_annotated(cell) && !gap_words.contains(cell);
    let numbers = rows.sample(record).filter(|cell| is_number(cell)).count();
    rows.sample(record).filter(is_real_text).count() > numbers
}

/// Whether a column of the file holds numeric ids: whole numbers under a heading such as
/// `Entrez_Gene_Id`, or distinct whole numbers in a first column headed like "gene".
fn is_id_column(record: Record, rows: &FileRows) -> bool {
    let Some(name) = rows.names.map(|row| trim(record.cell(row)).to_lowercase()) else {
        return false;
    };
    let is_row_name_column =
        record.line == 1 && ROW_NAME_HEADINGS.contains(&name.trim_start_matches('#'));
    let mut words = name.split(|c: char| !c.is_alphanumeric());
    let mut seen = HashSet::new();
    (is_row_name_column || name == "id_ref" || words.next_back() == Some("id"))
        && rows
            .sample(record)
            .all(|cell| is_digits(cell) && (!is_row_name_column || seen.insert(cell)))
}
