//! Turns the entries of a sparse matrix into a table. Repeated entries are summed, as in SciPy.
//!
//! A square matrix is taken to be a graph, and becomes an edge list so that it stays sparse. Any
//! other matrix becomes a dense table, and so does a square one if the caller asks for that.

use std::collections::BTreeMap;

use super::Source;
use super::typed::{TypedGrid, check_shape};
use super::value_text::append;
use crate::table::{Error, Format, ReadOptions, limits};

/// A callback that receives an entry's line number, zero-based row and column, and value.
pub type Visit<'v> = &'v mut dyn FnMut(usize, usize, usize, f64) -> Result<(), Error>;

/// The entries of a square matrix that was read as an edge list, from which it can be read again as
/// a dense table.
#[derive(Debug)]
pub struct SquareMatrix {
    size: usize,
    /// Each entry's row, column and value. Empty if the dense table would exceed the limits.
    entries: Vec<(usize, usize, f64)>,
    /// Whether the file leaves out the mirror image of each entry.
    pub is_symmetric: bool,
    /// Whether every two different rows have an entry, in one direction or the other.
    pub has_all_pairs: bool,
}

impl SquareMatrix {
    pub fn to_dense(&self, format: Format, options: &ReadOptions) -> Result<Source, Error> {
        check_shape(self.size, self.size, options)?;
        let mut grid = TypedGrid::new(options);
        push_dense_matrix(&mut grid, [self.size; 2], |visit| {
            for &(row, column, value) in &self.entries {
                visit(0, row, column, value)?;
                if self.is_symmetric && row != column {
                    visit(0, column, row, value)?;
                }
            }
            Ok(())
        })?;
        Ok(grid.finish(format, options, &mut Vec::new()))
    }
}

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
) -> Result<SquareMatrix, Error> {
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
    let fits = limits::check_shape(nodes, nodes).is_ok();
    let entries = edges.iter().take_while(|_| fits).map(|(&(i, j), &(_, value))| (i, j, value));
    let entries = Vec::from_iter(entries);
    let is_new_pair = |&&(i, j, _): &&(usize, usize, f64)| i > j || !edges.contains_key(&(j, i));
    let pairs = entries.iter().filter(is_new_pair).count();
    let has_all_pairs = fits && 2 * pairs + nodes == nodes * nodes;
    Ok(SquareMatrix { size: nodes, entries, is_symmetric: false, has_all_pairs })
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
