//! The series matrix files and SOFT files of the Gene Expression Omnibus (GEO). Lines that start
//! with `!` or `^` describe the study. Each table lies between a line that ends in `_table_begin`
//! and one that ends in `_table_end`.

use super::{ANNOTATION, TableRegion};
use crate::table::cell::number::{is_digits, trim};
use crate::table::grid::{Grid, Record};
use crate::table::notes::{FormNote, Skipped};

/// Recognises a GEO file and locates its first table, or the one whose header is at `chosen`.
pub fn table(grid: &Grid, chosen: Option<usize>) -> Option<TableRegion> {
    let starts = |record: Record, marks: &[char]| trim(record.cell(0)).starts_with(marks);
    let preamble = grid.records().take_while(|&record| starts(record, &['!', '^', '#'])).count();
    let description: Vec<usize> =
        (0..preamble).filter(|&index| starts(grid.record(index), &['!', '^'])).collect();
    let description_end = *description.last()?;
    let ends_with = |index: &usize, ending: &str| {
        let record = grid.record(*index);
        starts(record, &['!']) && trim(record.cell(0)).to_ascii_lowercase().ends_with(ending)
    };
    let headers: Vec<usize> =
        (1..grid.len()).filter(|index| ends_with(&(index - 1), "_table_begin")).collect();
    let end = |start| (start..grid.len()).find(|index| ends_with(index, "_table_end"));
    let Some(&first) = headers.first() else {
        // The `_table_begin` line was removed, but the description of the study is still there.
        let rows = description_end + 1..end(description_end + 1).unwrap_or(grid.len());
        let region = TableRegion {
            names: None,
            rows,
            ..TableRegion::below_header(grid, 0, 0, Skipped::Above)
        };
        return (description.len() > 1 && chosen.is_none() && !region.rows.is_empty())
            .then_some(region);
    };
    // The caller may choose a line of the description, such as the sample titles, as the header.
    let names = chosen.unwrap_or(first);
    let start = names.max(first) + 1;
    let rows = start..end(start).unwrap_or(grid.len());
    let lines = || headers.iter().map(|&index| grid.record(index).line).collect();
    let has_unread_tables = headers.len() > 1 && chosen.is_none();
    let note = has_unread_tables.then(|| FormNote::SeveralTables { lines: lines() });
    let region =
        TableRegion { rows, note, ..TableRegion::below_header(grid, names, 0, Skipped::Comments) };

    // Samples are named GSM and a number. If there are any, all other columns describe the probes.
    let is_sample = |name: &str| trim(name).strip_prefix("GSM").is_some_and(is_digits);
    let header = grid.record(start - 1);
    let has_samples = header.cells().any(is_sample);
    let others = header.cells().enumerate().filter(|(_, name)| has_samples && !is_sample(name));
    Some(region.with_roles(others.map(|(column, _)| (column, ANNOTATION))))
}
