//! Formats that are ordinary delimited text or cells, but say themselves where their table is and
//! what its columns are for. Each is a rule that gives a [`Frame`].

mod expression;
mod geo;
mod orange;
mod qiime;

use std::ops::Range;

use super::rows::note_skipped;
use crate::table::grid::is_commented;
use crate::table::grid::{Declared, Grid};
use crate::table::notes::{FormNote, Skipped};
use crate::table::number::trim;

pub const ANNOTATION: Declared = Declared::Aside("annotation");

/// The rules that are given the record with the names.
const RULES: [fn(&Grid, usize) -> Option<Frame>; 4] =
    [qiime::types, orange::three_rows, orange::prefixes, expression::known_columns];

/// Where a table is, as indices of records.
pub struct Frame {
    /// None if the header is still to be found among the `rows`.
    names: Option<usize>,
    rows: Range<usize>,
    /// What the records between the names and the rows are.
    between: Skipped,
    declared: Vec<(usize, Declared)>,
    note: Option<FormNote>,
}

/// What a frame has settled, in lines of the file.
#[derive(Default)]
pub struct Settled {
    pub header: Option<usize>,
    /// The lines that describe the columns. They stay only if the table is to be transposed.
    pub annotation: Vec<usize>,
}

/// Leaves only the table in the grid. A header line that the caller chose is never overruled.
pub fn apply(
    grid: &mut Grid,
    header: Option<usize>,
    keeps_annotation: bool,
    notes: &mut Vec<FormNote>,
) -> Settled {
    let chosen = header.map(|line| grid.records().position(|record| record.line == line));
    let frame = match chosen {
        Some(None) => None,
        _ => find(grid, chosen.flatten()),
    };
    let Some(frame) = frame else { return Settled { header, annotation: Vec::new() } };
    let top = frame.names.unwrap_or(frame.rows.start);
    let mut between = Vec::from_iter(top + 1..frame.rows.start);
    let line = |index: usize| grid.record(index).line;
    let mut settled = Settled { header: frame.names.map(line), annotation: Vec::new() };
    if keeps_annotation && frame.between == Skipped::Annotation {
        settled.annotation = between.drain(..).map(line).collect();
    }
    note_skipped(grid, &Vec::from_iter(0..top), Skipped::Above, notes);
    note_skipped(grid, &between, frame.between, notes);
    note_skipped(grid, &Vec::from_iter(frame.rows.end..grid.len()), Skipped::Below, notes);
    notes.extend(frame.note);
    grid.retain(|index| {
        (top..frame.rows.end).contains(&index) && between.binary_search(&index).is_err()
    });
    frame.declared.into_iter().for_each(|(column, declared)| grid.declare(column, declared));
    settled
}

fn find(grid: &Grid, chosen: Option<usize>) -> Option<Frame> {
    let is_as_chosen = |frame: &Frame| chosen.is_none() || frame.names == chosen;
    let framed = geo::table(grid, chosen).or_else(|| expression::gct(grid).filter(is_as_chosen));
    framed.or_else(|| {
        // A header may start with # too, but then it has several cells.
        let may_be_names = |&index: &usize| {
            let record = grid.record(index);
            record.reach() > 1 && !(is_commented(record) && trim(record.cell(0)).starts_with("# "))
        };
        let names =
            chosen.or_else(|| qiime::names(grid)).or_else(|| (0..grid.len()).find(may_be_names))?;
        RULES.iter().find_map(|rule| rule(grid, names))
    })
}

impl Frame {
    /// The rest of the grid, from `count` records below the names on.
    fn below(grid: &Grid, names: usize, count: usize, between: Skipped) -> Self {
        let rows = (names + 1).saturating_add(count).min(grid.len())..grid.len();
        Self { names: Some(names), rows, between, declared: Vec::new(), note: None }
    }

    fn declaring(self, declared: impl IntoIterator<Item = (usize, Declared)>) -> Self {
        Self { declared: declared.into_iter().collect(), ..self }
    }
}
