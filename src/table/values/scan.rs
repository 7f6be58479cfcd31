//! The first pass over the cells, which parses the plain numbers and collects evidence about each
//! column's decimal mark. It visits the cells row by row, the order in which they are stored.

use super::decimal::Evidence;
use super::{GapValues, unit};
use crate::table::cell::plain::PlainNumber;
use crate::table::layout::Body;

/// What the first pass finds out about a column, before its decimal mark is decided.
pub struct ColumnScan<'a> {
    /// The unit that follows the column's numbers, such as ` mm`, or the empty string.
    pub unit: &'a str,
    /// The number in each row, or NaN if the cell is not a [`PlainNumber`].
    pub numbers: Vec<f64>,
    pub evidence: Evidence<'a>,
}

impl<'a> ColumnScan<'a> {
    #[inline(always)]
    fn parse_plain(&mut self, cell: &'a str) -> Option<f64> {
        let plain = PlainNumber::new(cell)?;
        self.evidence.add_plain(cell, plain);
        Some(plain.value)
    }

    /// The slow path: tries the cell again without its whitespace and unit. If it is still not a
    /// plain number, adds it to the evidence and returns NaN, which leaves it for the second pass.
    #[inline(never)]
    fn parse_stripped(&mut self, cell: &'a str, gaps: &GapValues) -> f64 {
        let stripped = gaps.blank_if_gap(unit::strip(cell, self.unit));
        (stripped.len() < cell.len()).then(|| self.parse_plain(stripped)).flatten().unwrap_or_else(
            || {
                self.evidence.add(stripped);
                f64::NAN
            },
        )
    }
}

pub fn columns<'a>(body: &'a Body, gaps: &GapValues) -> Vec<ColumnScan<'a>> {
    let new_scan = |column| ColumnScan {
        unit: unit::find(body.column(column).map(|cell| gaps.blank_if_gap(cell))),
        numbers: vec![f64::NAN; body.rows()],
        evidence: Evidence::default(),
    };
    let mut scans: Vec<ColumnScan> = (0..body.names.len()).map(new_scan).collect();
    for (row, record) in body.records().enumerate() {
        for (scan, cell) in scans.iter_mut().zip(record.cells()) {
            let cell = gaps.blank_if_gap(cell);
            scan.numbers[row] =
                scan.parse_plain(cell).unwrap_or_else(|| scan.parse_stripped(cell, gaps));
        }
    }
    scans
}
