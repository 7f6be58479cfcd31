//! Turns the entries of a sparse matrix into a table. Repeated entries are summed, as in SciPy.
//!
//! A square matrix is taken to be a graph, and becomes an edge list so that it stays sparse. Any
//! other matrix becomes a dense table.

use std::collections::BTreeMap;

use super::typed::TypedGrid;
use super::value_text::append;
use crate::table::Error;

/// A callback that receives an entry's line number, zero-based row and column, and value.
pub type Visit<'v> = &'v mut dyn FnMut(usize, usize, usize, f64) -> Result<(), Error>;

/// Writes a square matrix as rows of source, target and weight. `entries` calls its argument with
/// each entry, and the `nodes` are numbered from `first_number`.
///
/// Edges are undirected, so the entries (i, j) and (j, i) give two rows only if their weights
/// differ. A node without entries gets a self-loop of weight 0, so that it stays in the graph.
pub fn push_edges(
    grid: &mut TypedGrid,
    nodes: usize,
    first_number: usize,
    entries: impl FnOnce(Visit) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut edges, mut has_entry) = (BTreeMap::new(), vec![false; nodes]);
    entries(&mut |line, row, column, weight| {
        (has_entry[row], has_entry[column]) = (true, true);
        edges.entry((row, column)).or_insert((line, 0.0)).1 += weight;
        Ok(())
    })?;
    edges.extend((0..nodes).filter(|&node| !has_entry[node]).map(|node| ((node, node), (1, 0.0))));
    grid.push_header(&["source", "target", "weight"])?;
    for (&(row, column), &(line, weight)) in &edges {
        if row >= column || edges.get(&(column, row)).is_none_or(|reverse| reverse.1 != weight) {
            let [from, to] = [row, column].map(|node| (node + first_number) as f64);
            push_row(grid, &[from, to, weight], line)?;
        }
    }
    Ok(())
}

/// Writes every cell of a matrix. `entries` calls its argument with each stored entry.
pub fn push_dense_matrix(
    grid: &mut TypedGrid,
    [rows, columns]: [usize; 2],
    entries: impl FnOnce(Visit) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut cells = vec![0.0; rows * columns];
    entries(&mut |_, row, column, value| {
        cells[row * columns + column] += value;
        Ok(())
    })?;
    (1..).zip(cells.chunks(columns)).try_for_each(|(row, cells)| push_row(grid, cells, row))
}

fn push_row(grid: &mut TypedGrid, numbers: &[f64], line: usize) -> Result<(), Error> {
    let mut text = String::new();
    for number in numbers {
        text.clear();
        append(&mut text, format_args!("{number:?}"));
        grid.push_number(text.strip_suffix(".0").unwrap_or(&text))?;
    }
    grid.end_row(line)
}
