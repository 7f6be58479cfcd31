//! Copies the value of a merged range to all the cells that it covers.

use super::sheet::{Cell, Position, Sheet, check_cell_count};
use crate::table::Error;
use crate::table::cell::number::is_number;

/// Fills the merged ranges, and returns the top left position of each range that added cells. Only
/// rows and columns that have some other cell are filled, so a huge range over empty space costs
/// nothing.
pub fn fill(sheet: &mut Sheet) -> Result<Vec<Position>, Error> {
    let mut ranges = std::mem::take(&mut sheet.metadata.merged);
    if ranges.is_empty() {
        return Ok(Vec::new());
    }
    ranges.sort_unstable();
    let rows: Vec<u32> = sheet.rows().map(|cells| cells[0].row()).collect();
    let columns: Vec<u32> = (0..)
        .zip(sheet.column_heights())
        .filter(|&(_, height)| height > 0)
        .map(|pair| pair.0)
        .collect();
    let first_number = sheet.cells.iter().find(|&&cell| is_number(sheet.text(cell))).copied();
    let original_count = sheet.cells.len();
    let find = |sheet: &Sheet, position: Position| -> Option<Cell> {
        let index = sheet.cells[..original_count]
            .binary_search_by_key(&position, |cell| cell.position())
            .ok()?;
        Some(sheet.cells[index])
    };
    let (mut filled, mut covered) = (Vec::new(), 0_usize);
    for (first, last) in ranges {
        let Some(cell) = find(sheet, first) else { continue };
        // A range that spans columns is usually a title or a group heading, and is not filled. The
        // exception is a number below other numbers, which is data.
        let is_data = first_number.is_some_and(|number| number.row() < cell.row())
            && is_number(sheet.text(cell));
        if last.1 > first.1 && !is_data {
            continue;
        }
        let (rows, columns) = (within(&rows, first.0, last.0), within(&columns, first.1, last.1));
        // Ranges in a valid file do not overlap, so their total area is within the limit on cells.
        covered = covered.saturating_add(rows.len().saturating_mul(columns.len()));
        check_cell_count(covered)?;
        let before = sheet.cells.len();
        for position in
            rows.iter().flat_map(|&row| columns.iter().map(move |&column| (row, column)))
        {
            if find(sheet, position).is_none() {
                sheet.copy(cell, position)?;
            }
        }
        filled.extend((sheet.cells.len() > before).then_some(first));
    }
    sheet.sort();
    Ok(filled)
}

/// The elements of `sorted` from `first` to `last`, inclusive.
fn within(sorted: &[u32], first: u32, last: u32) -> &[u32] {
    let from = &sorted[sorted.partition_point(|&index| index < first)..];
    &from[..from.partition_point(|&index| index <= last)]
}
