//! Reads NIST's Matrix Market exchange format. Repeated entries are summed, as in SciPy.
//!
//! A square matrix in coordinate format is taken to be a graph, and is converted to an edge list so
//! that it stays sparse. Any other matrix becomes a dense table.

mod entries;

use std::collections::BTreeMap;

use self::entries::{Header, parse_header, visit_entries};
use super::Source;
use super::split::lines;
use super::typed::{TypedGrid, check_shape};
use super::value_text::append;
use crate::table::notes::FormNote;
use crate::table::{Error, Format, ReadOptions, limits};

const BANNER: &str = "%%MatrixMarket";

/// Whether the text starts with the banner. Some graph collections write it with a single `%`.
pub fn is_matrix_market(text: &str) -> bool {
    let (text, name) = (text.trim_start(), BANNER.trim_start_matches('%'));
    let start = text.trim_start_matches('%').get(..name.len());
    text.starts_with('%') && start.is_some_and(|start| start.eq_ignore_ascii_case(name))
}

pub fn read(text: &str, options: &ReadOptions, notes: &mut Vec<FormNote>) -> Result<Source, Error> {
    let mut lines = (1..).zip(lines(text).map(str::trim)).filter(|(_, line)| !line.is_empty());
    let banner = lines.next().map_or("", |(_, banner)| banner);
    let mut lines = lines.filter(|(_, line)| !line.starts_with('%'));
    let header = parse_header(banner, lines.next().map_or("", |(_, sizes)| sizes))?;
    let mut grid = TypedGrid::new(options);
    match header.entries {
        Some(entries) if header.rows == header.columns => {
            // An edge may be listed in both directions, so two entries may give only one row.
            limits::check_shape(header.rows.max(entries / 2), 3)?;
            push_edges(&mut grid, &header, lines)?;
        }
        entries => {
            check_shape(header.rows, header.columns, options)?;
            limits::check(entries.unwrap_or(0), limits::CELLS, "cells")?;
            push_dense_matrix(&mut grid, &header, lines)?;
        }
    }
    Ok(grid.finish(Format::MatrixMarket, options, notes))
}

/// Writes the matrix as rows of source, target and weight.
///
/// Edges are undirected, so the entries (i, j) and (j, i) give two rows only if their weights
/// differ. A node without entries gets a self-loop of weight 0, so that it stays in the graph.
fn push_edges<'a>(
    grid: &mut TypedGrid,
    header: &Header,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<(), Error> {
    let (mut edges, mut has_entry) = (BTreeMap::new(), vec![false; header.rows]);
    visit_entries(header, lines, &mut |line, row, column, weight| {
        (has_entry[row], has_entry[column]) = (true, true);
        edges.entry((row, column)).or_insert((line, 0.0)).1 += weight;
        if header.symmetry_factor == Some(-1.0) {
            edges.entry((column, row)).or_insert((line, 0.0)).1 -= weight;
        }
        Ok(())
    })?;
    edges.extend(
        (0..header.rows).filter(|&node| !has_entry[node]).map(|node| ((node, node), (1, 0.0))),
    );
    grid.push_header(&["source", "target", "weight"])?;
    for (&(row, column), &(line, weight)) in &edges {
        if row >= column || edges.get(&(column, row)).is_none_or(|reverse| reverse.1 != weight) {
            push_row(grid, &[(row + 1) as f64, (column + 1) as f64, weight], line)?;
        }
    }
    Ok(())
}

fn push_dense_matrix<'a>(
    grid: &mut TypedGrid,
    header: &Header,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<(), Error> {
    let &Header { rows, columns, symmetry_factor, .. } = header;
    let mut cells = vec![0.0; rows * columns];
    visit_entries(header, lines, &mut |_, row, column, value| {
        cells[row * columns + column] += value;
        if let Some(factor) = symmetry_factor.filter(|_| row != column) {
            cells[column * columns + row] += factor * value;
        }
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
