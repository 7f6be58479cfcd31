//! Recognises file conventions built on ordinary delimited text or sheets, in which the file itself
//! says where its table is and what its columns are for: GEO, GCT, Cluster 3.0, featureCounts,
//! Orange and QIIME 2. Each convention has a function that returns a [`TableRegion`] if the file
//! follows it.

mod expression;
mod geo;
mod orange;
mod qiime;

use std::ops::Range;

use super::rows::note_skipped;
use crate::table::cell::number::trim;
use crate::table::grid::{Declared, Grid, is_commented};
use crate::table::notes::{FormNote, Skipped};

/// The role of a column that describes the rows, such as a gene's name or position.
pub const ANNOTATION: Declared = Declared::Excluded("annotation");

/// The conventions that are recognised from the header. Each function is given the header's index.
const HEADER_CONVENTIONS: [fn(&Grid, usize) -> Option<TableRegion>; 4] = [
    qiime::directives,
    orange::three_row_header,
    orange::prefixed_names,
    expression::annotated_matrix,
];

/// Where a convention puts the table, as indices of records, and what it declares about the
/// columns.
pub struct TableRegion {
    /// The record with the column names, or `None` if the header must still be found among `rows`.
    names: Option<usize>,
    rows: Range<usize>,
    /// The reason for skipping the records between the header and the data rows.
    between: Skipped,
    /// The declared roles, each with the index of its column.
    declared: Vec<(usize, Declared)>,
    note: Option<FormNote>,
}

/// What is known about the layout after the conventions were tried, as line numbers of the file.
#[derive(Default)]
pub struct KnownLayout {
    /// The header's line, if the caller or a convention gave it. 0 means that there is no header.
    pub header: Option<usize>,
    /// The lines that describe the columns. They are kept only if the table is to be transposed.
    pub annotation: Vec<usize>,
}

/// If the file follows a known convention, removes everything but its table from `grid` and
/// declares the roles of its columns. A `header` line that the caller chose is never overruled.
pub fn apply(
    grid: &mut Grid,
    header: Option<usize>,
    keeps_annotation: bool,
    notes: &mut Vec<FormNote>,
) -> KnownLayout {
    let chosen = header.map(|line| grid.records().position(|record| record.line == line));
    let region = match chosen {
        Some(None) => None,
        _ => find(grid, chosen.flatten()),
    };
    let Some(region) = region else { return KnownLayout { header, annotation: Vec::new() } };
    let table_start = region.names.unwrap_or(region.rows.start);
    let mut between = Vec::from_iter(table_start + 1..region.rows.start);
    let line = |index: usize| grid.record(index).line;
    let mut known = KnownLayout { header: region.names.map(line), annotation: Vec::new() };
    if keeps_annotation && region.between == Skipped::Annotation {
        known.annotation = between.drain(..).map(line).collect();
    }
    note_skipped(grid, &Vec::from_iter(0..table_start), Skipped::Above, notes);
    note_skipped(grid, &between, region.between, notes);
    note_skipped(grid, &Vec::from_iter(region.rows.end..grid.len()), Skipped::Below, notes);
    notes.extend(region.note);
    grid.retain(|index| {
        (table_start..region.rows.end).contains(&index) && between.binary_search(&index).is_err()
    });
    region.declared.into_iter().for_each(|(column, declared)| grid.declare(column, declared));
    known
}

/// Tries each convention in turn. `chosen` is the index of the header that the caller chose, if
/// any.
fn find(grid: &Grid, chosen: Option<usize>) -> Option<TableRegion> {
    let has_chosen_header = |region: &TableRegion| chosen.is_none() || region.names == chosen;
    let from_markers =
        geo::table(grid, chosen).or_else(|| expression::gct(grid).filter(has_chosen_header));
    from_markers.or_else(|| {
        // A header may start with `#`, as in `#SampleID`. Unlike a comment, it has several cells
        // and no space after the `#`.
        let may_be_header = |&index: &usize| {
            let record = grid.record(index);
            record.trimmed_len() > 1
                && !(is_commented(record) && trim(record.cell(0)).starts_with("# "))
        };
        let names = chosen
            .or_else(|| qiime::find_header(grid))
            .or_else(|| (0..grid.len()).find(may_be_header))?;
        HEADER_CONVENTIONS.iter().find_map(|recognise| recognise(grid, names))
    })
}

impl TableRegion {
    /// A table with its header at `names`, then `count` records to skip, then data rows up to the
    /// end of the grid.
    fn below_header(grid: &Grid, names: usize, count: usize, between: Skipped) -> Self {
        let rows = (names + 1).saturating_add(count).min(grid.len())..grid.len();
        Self { names: Some(names), rows, between, declared: Vec::new(), note: None }
    }

    fn with_roles(self, declared: impl IntoIterator<Item = (usize, Declared)>) -> Self {
        Self { declared: declared.into_iter().collect(), ..self }
    }
}
