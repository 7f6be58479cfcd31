//! Removes the few cells that stand apart from the table on a sheet, such as a remark, a side
//! calculation or an accidental entry.

use std::ops::Range;

use super::sheet::{Cell, Position, Sheet};
use crate::table::cell::number::is_text_cell;

/// A gap of this many empty rows or columns, about a screenful, marks the end of a table.
const LARGE_GAP: usize = 20;
/// A gap of this many empty rows is enough if the rows below it are at most half as wide as the
/// table.
const SMALL_GAP: usize = 3;

/// Removes the isolated cells from the sheet, and returns their positions.
pub fn remove(sheet: &mut Sheet) -> Vec<Position> {
    let (is_isolated, first_isolated) = (isolated_columns(sheet), first_isolated_row(sheet));
    let mut positions = Vec::new();
    sheet.cells.retain(|cell| {
        let should_remove = is_isolated[cell.column() as usize] || cell.row() >= first_isolated;
        positions.extend(should_remove.then(|| cell.position()));
        !should_remove
    });
    positions
}

/// For each column, whether it is isolated to the right of the table.
///
/// The table is the block of adjacent columns with the most cells. A block to its right is isolated
/// if it is nearly empty, and either lies far away or has no name in the header row.
fn isolated_columns(sheet: &Sheet) -> Vec<bool> {
    let column_heights = sheet.column_heights();
    let mut is_isolated = vec![false; column_heights.len()];
    let blocks = blocks(&column_heights);
    let cells = |block: &&Range<usize>| column_heights[(*block).clone()].iter().sum::<usize>();
    let max_height =
        |block: &Range<usize>| column_heights[block.clone()].iter().copied().max().unwrap_or(0);
    let Some(table) = blocks.iter().rev().max_by_key(cells) else { return is_isolated };
    // "Nearly empty" is 5% of the table's height or 3 cells, but at most a third of that height.
    let max_isolated = (max_height(table) / 20).max(3).min(max_height(table) / 3);

    let is_inside = |cell: &&Cell| table.contains(&(cell.column() as usize));
    let first = sheet.rows().find(|row| 2 * row.iter().filter(is_inside).count() > table.len());
    let header =
        first.filter(|row| row.iter().filter(is_inside).all(|&c| is_text_cell(sheet.text(c))));
    let mut is_named = vec![header.is_none(); column_heights.len()];
    header.unwrap_or(&[]).iter().for_each(|cell| is_named[cell.column() as usize] = true);

    // The empty columns of a sparse table without a header split it into many small blocks. If the
    // blocks on the right hold more than a fifth as many cells as the largest, all are kept.
    let right = || blocks.iter().filter(|block| block.start > table.start);
    let is_sparse =
        header.is_none() && 5 * right().map(|b| cells(&b)).sum::<usize>() > cells(&table);
    let mut end = table.end;
    for block in right().filter(|_| !is_sparse) {
        let is_apart = block.start >= end + LARGE_GAP || !is_named[block.clone()].contains(&true);
        if is_apart && max_height(block) <= max_isolated {
            is_isolated[block.clone()].fill(true);
        } else {
            end = block.end;
        }
    }
    is_isolated
}

/// The ranges of adjacent non-empty columns.
fn blocks(column_heights: &[usize]) -> Vec<Range<usize>> {
    let mut end = 0;
    let runs = column_heights.chunk_by(|a, b| (*a == 0) == (*b == 0)).filter_map(|run| {
        end += run.len();
        (run[0] > 0).then(|| end - run.len()..end)
    });
    runs.collect()
}

/// The first of the few rows that lie below the table after a gap, or `u32::MAX` if there are none.
fn first_isolated_row(sheet: &Sheet) -> u32 {
    let rows: Vec<&[Cell]> = sheet.rows().collect();
    let max_isolated = (rows.len() / 20).max(3).min(rows.len() / 3);
    let typical_width = rows.get(rows.len() / 2).map_or(0, |row| row.len());
    let (mut start, mut widest) = (u32::MAX, 0);
    for pair in rows.windows(2).rev().take(max_isolated) {
        let gap = (pair[1][0].row() - pair[0][0].row() - 1) as usize;
        widest = widest.max(pair[1].len());
        if (gap >= SMALL_GAP && 2 * widest <= typical_width)
            || (gap >= LARGE_GAP && (widest < typical_width || widest == 1))
        {
            start = pair[1][0].row();
        }
    }
    start
}
