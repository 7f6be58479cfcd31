//! Converts the cells of a sheet to the table that a user sees. Merged ranges are filled in. Hidden
//! rows, isolated cells and formulas without a result are left out, each with a note.

use std::mem::take;
use std::ops::Range;

use super::sheet::{Position, Sheet};
use super::{Workbook, isolated_cells, merged, percent};
use crate::table::cell::number::{is_text_cell, trim};
use crate::table::grid::{Declared, Grid};
use crate::table::notes::SheetNote;
use crate::table::{Error, ReadOptions};

/// The fewest visible rows that make a table: a header and two rows. With fewer, the hidden rows
/// are read too.
const MIN_VISIBLE_ROWS: usize = 3;
pub const ONLY_FORMULAS: Error = Error::WrongFile {
    kind: "a workbook of formulas that were never calculated",
    advice: "open it in a spreadsheet and save it again",
};

pub struct VisibleTable {
    pub grid: Grid,
    pub own_fractions: bool,
    pub notes: Vec<SheetNote>,
    /// The number of cells that were loaded, including those that were then left out.
    pub cells_read: usize,
}

pub fn read(
    book: &mut dyn Workbook,
    tab: usize,
    options: &ReadOptions,
) -> Result<VisibleTable, Error> {
    let mut sheet = Sheet::new(options.decimal);
    book.load_sheet(&mut sheet, tab)?;
    let mut notes = percent::give_one_scale(&mut sheet)?;
    sheet.sort();
    let (mut grid, cells_read) = (Grid::new(), sheet.cells.len());
    let uncalculated = sheet.metadata.take_uncalculated();
    if !uncalculated.is_empty() {
        sheet.cells.retain(|cell| uncalculated.binary_search(&cell.position()).is_err());
        if uncalculated.len() > sheet.cells.len() && sheet.rows().count() < 2 {
            return Err(ONLY_FORMULAS);
        }
        notes.push(report_uncalculated(&sheet, uncalculated, &mut grid));
    }
    // Isolated cells are removed first. Otherwise a merged range would be filled into their rows
    // and columns.
    let positions = isolated_cells::remove(&mut sheet);
    notes.extend((!positions.is_empty()).then_some(SheetNote::StrayCells { places: positions }));
    let positions = merged::fill(&mut sheet)?;
    notes.extend((!positions.is_empty()).then_some(SheetNote::MergedCells { places: positions }));
    notes.extend(exclude_hidden_columns(&mut sheet, &mut grid));
    let is_hidden = hidden_rows(&mut sheet, options.header, &mut notes);

    let mut next_row = 0;
    for cells in sheet.rows() {
        let row = cells[0].row();
        for blank in (next_row as usize..row as usize).filter(|&blank| !is_hidden[blank]) {
            grid.skip_blank_line(blank + 1, true);
        }
        next_row = row + 1;
        if !is_hidden[row as usize] {
            let mut column = 0;
            for &cell in cells {
                (column..cell.column()).try_for_each(|_| grid.push(""))?;
                grid.push(sheet.text(cell))?;
                column = cell.column() + 1;
            }
            grid.end_record(row as usize + 1)?;
        }
    }
    Ok(VisibleTable { grid, own_fractions: sheet.own_fractions, notes, cells_read })
}

/// Builds the note on formulas without a result, and excludes the columns that consist mostly of
/// them. The note names each column by the nearest word above its first such formula.
fn report_uncalculated(sheet: &Sheet, positions: Vec<Position>, grid: &mut Grid) -> SheetNote {
    let column_heights = sheet.column_heights();
    // For each column: the row of its first such formula, the number of them, and its name.
    let mut columns = vec![(u32::MAX, 0, ""); column_heights.len()];
    for &(row, column) in &positions {
        if let Some((first, count, _)) = columns.get_mut(column as usize) {
            (*first, *count) = (row.min(*first), *count + 1);
        }
    }
    for &cell in &sheet.cells {
        let (first, count, name) = &mut columns[cell.column() as usize];
        if *count > 0 && cell.row() < *first && is_text_cell(sheet.text(cell)) {
            *name = trim(sheet.text(cell));
        }
    }
    for column in
        (0..column_heights.len()).filter(|&column| columns[column].1 > column_heights[column])
    {
        grid.declare(column, Declared::Excluded("formulas that were never calculated"));
    }
    let names = columns.iter().map(|column| column.2).filter(|name| !name.is_empty());
    SheetNote::UncalculatedFormulas { places: positions, names: names.map(String::from).collect() }
}

/// Excludes hidden columns from the features. They stay in the grid, so that the other columns keep
/// their positions.
fn exclude_hidden_columns(sheet: &mut Sheet, grid: &mut Grid) -> Option<SheetNote> {
    let column_heights = sheet.column_heights();
    let is_hidden = mask(take(&mut sheet.metadata.hidden_columns), column_heights.len());
    let (columns, visible): (Vec<usize>, Vec<usize>) = (0..column_heights.len())
        .filter(|&c| column_heights[c] > 0)
        .partition(|&column| is_hidden[column]);
    if columns.is_empty() || visible.is_empty() {
        return None;
    }
    columns
        .iter()
        .for_each(|&column| grid.declare(column, Declared::Excluded("hidden in the sheet")));
    Some(SheetNote::HiddenColumns { columns })
}

/// For each row, whether it is left out as hidden. The row that the user set as the header is
/// always kept.
fn hidden_rows(sheet: &mut Sheet, header: Option<usize>, notes: &mut Vec<SheetNote>) -> Vec<bool> {
    let height = sheet.cells.last().map_or(0, |cell| cell.row() as usize + 1);
    let mut is_hidden = mask(take(&mut sheet.metadata.hidden_rows), height);
    if let Some(is_hidden) = header.and_then(|line| is_hidden.get_mut(line.checked_sub(1)?)) {
        *is_hidden = false;
    }
    let all_lines = || sheet.rows().map(|cells| cells[0].row() as usize + 1);
    let lines: Vec<usize> = all_lines().filter(|line| is_hidden[line - 1]).collect();
    if !lines.is_empty() {
        let are_read = all_lines().count() - lines.len() < MIN_VISIBLE_ROWS;
        if are_read {
            is_hidden.fill(false);
        }
        notes.push(SheetNote::HiddenRows { lines, are_read });
    }
    is_hidden
}

/// For each index below `length`, whether it lies in one of the ranges.
fn mask(mut ranges: Vec<Range<u32>>, length: usize) -> Vec<bool> {
    ranges.sort_unstable_by_key(|range| range.start);
    let (mut mask, mut done) = (vec![false; length], 0);
    for range in ranges {
        let end = (range.end as usize).clamp(done, length);
        mask[(range.start as usize).clamp(done, end)..end].fill(true);
        done = end;
    }
    mask
}
