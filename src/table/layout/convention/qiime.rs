//! QIIME 2's sample metadata files, in which directives such as `#q2:types` follow the header.

use super::TableRegion;
use crate::table::cell::number::trim;
use crate::table::grid::{Declared, Grid, Record};
use crate::table::notes::Skipped;

/// The number of records searched for a directive. Only comments and the header can precede one.
const RECORDS_SEARCHED: usize = 100;

fn is_directive(record: &Record) -> bool {
    trim(record.cell(0)).starts_with("#q2:")
}

/// The index of the header, which is the record directly above the first directive.
pub fn find_header(grid: &Grid) -> Option<usize> {
    grid.records().take(RECORDS_SEARCHED).position(|record| is_directive(&record))?.checked_sub(1)
}

/// Recognises the directives below the header. The first column holds the ids, and `#q2:types` says
/// which columns are categorical.
pub fn directives(grid: &Grid, names: usize) -> Option<TableRegion> {
    let records = || grid.records().skip(names + 1).take_while(is_directive);
    let count = Some(records().count()).filter(|&count| count > 0)?;
    let types = records().filter(|record| trim(record.cell(0)) == "#q2:types");
    let categorical = (types.flat_map(|record| record.cells().enumerate()))
        .filter(|(_, kind)| trim(kind).eq_ignore_ascii_case("categorical"))
        .map(|(column, _)| (column, Declared::Categories));
    let id = (0, Declared::Excluded("declared as the id"));
    Some(
        TableRegion::below_header(grid, names, count, Skipped::Declarations)
            .with_roles(categorical.chain([id])),
    )
}
