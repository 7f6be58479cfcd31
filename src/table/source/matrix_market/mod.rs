//! Reads NIST's Matrix Market exchange format. Only a square matrix in coordinate format is read as
//! an edge list.

mod entries;

use self::entries::{parse_header, visit_entries};
use super::Source;
use super::sparse::{Visit, push_dense_matrix, push_edges};
use super::split::lines;
use super::typed::{TypedGrid, check_shape};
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
    let is_graph = header.entries.is_some() && header.rows == header.columns && !options.transpose;
    // An edge list needs the other triangle only if its values differ.
    let mirror_factor = header.symmetry_factor.filter(|&factor| factor < 0.0 || !is_graph);
    let both_triangles = |visit: Visit| {
        visit_entries(&header, lines, &mut |line, row, column, value| {
            visit(line, row, column, value)?;
            let factor = mirror_factor.filter(|_| row != column);
            factor.map_or(Ok(()), |factor| visit(line, column, row, factor * value))
        })
    };
    let mut square_matrix = None;
    match header.entries {
        Some(entries) if is_graph => {
            // An edge may be listed in both directions, so two entries may give only one row.
            limits::check_shape(header.rows.max(entries / 2), 3)?;
            let matrix =
                square_matrix.insert(push_edges(&mut grid, header.rows, 1, both_triangles)?);
            matrix.is_symmetric = header.symmetry_factor.is_some() && mirror_factor.is_none();
        }
        entries => {
            check_shape(header.rows, header.columns, options)?;
            limits::check(entries.unwrap_or(0), limits::CELLS, "cells")?;
            push_dense_matrix(&mut grid, [header.rows, header.columns], both_triangles)?;
        }
    }
    Ok(Source { square_matrix, ..grid.finish(Format::MatrixMarket, options, notes) })
}
