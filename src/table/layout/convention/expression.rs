//! Gene expression matrices, which have one row for each gene. Their first columns describe the
//! genes, and their first rows may describe the samples.

use super::{ANNOTATION, TableRegion};
use crate::table::cell::number::trim;
use crate::table::grid::Grid;
use crate::table::notes::{FormNote, Skipped};

/// Headings of a column of chromosomes, in lower case.
const CHROMOSOME_HEADINGS: [&str; 4] = ["chr", "chrom", "chromosome", "seqnames"];
/// Headings of the columns that follow the chromosome and locate a gene on it.
const POSITION_HEADINGS: [&str; 6] = ["start", "end", "stop", "strand", "length", "width"];
/// The fewest columns that must follow the positions for these to count as annotation. With fewer,
/// the positions may themselves be the data to cluster.
const MIN_SAMPLES: usize = 3;

/// Recognises a GCT file. Its first line is the version, and its second has the numbers of genes
/// and samples. Version 1.3 adds the numbers of annotation columns and annotation rows; version 1.2
/// always has one annotation column after the ids.
pub fn gct(grid: &Grid) -> Option<TableRegion> {
    if grid.len() < 3
        || !grid.record(0).non_blank_cells().all(|cell| ["#1.2", "#1.3"].contains(&cell))
    {
        return None;
    }
    let words = grid.record(1).non_blank_cells().flat_map(str::split_whitespace);
    let sizes: Vec<usize> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (genes, columns, rows) = match sizes[..] {
        [genes, _] => (genes, 1, 0),
        [genes, _, columns, rows] => (genes, columns, rows),
        _ => return None,
    };
    let mut region = TableRegion::below_header(grid, 2, rows, Skipped::Annotation);
    let found = region.rows.len();
    region.note = (found != genes).then_some(FormNote::WrongRowCount { declared: genes, found });
    let annotation_columns = (0..grid.record(2).len()).take(columns.saturating_add(1));
    Some(region.with_roles(annotation_columns.map(|column| (column, ANNOTATION))))
}

/// Recognises annotation columns by their headings: the weights and orders of Cluster 3.0
/// (`GWEIGHT`, `GORDER`), or positions on a chromosome as featureCounts writes them. All columns up
/// to the last such one are annotation. Cluster 3.0's rows such as `EWEIGHT` are skipped too.
pub fn annotated_matrix(grid: &Grid, names: usize) -> Option<TableRegion> {
    let is_among =
        |cell: &str, list: &[&str]| list.iter().any(|n| n.eq_ignore_ascii_case(trim(cell)));
    let header = grid.record(names);
    let last_column_named = |list: &[&str]| header.cells().rposition(|name| is_among(name, list));
    let last = last_column_named(&["gweight", "gorder"]).or_else(|| {
        let chromosome = last_column_named(&CHROMOSOME_HEADINGS)
            .filter(|_| last_column_named(&["start"]).is_some())?;
        let positions = header
            .cells()
            .skip(chromosome + 1)
            .take_while(|name| is_among(name, &POSITION_HEADINGS));
        Some(chromosome + positions.count())
            .filter(|&last| last > chromosome && last + MIN_SAMPLES < header.len())
    });
    let below = grid.records().skip(names + 1);
    let rows = below.take_while(|row| is_among(row.cell(0), &["eweight", "eorder", "aid"])).count();
    let region = TableRegion::below_header(grid, names, rows, Skipped::Annotation);
    Some(region.with_roles((0..=last?).map(|column| (column, ANNOTATION))))
}
