//! The headers of Orange, the data mining toolkit. They give each column a type and a role flag,
//! either in two rows below the names or as a prefix of each name.

use super::TableRegion;
use crate::table::cell::number::{is_text_cell, trim};
use crate::table::grid::{Declared, Grid, Record};
use crate::table::notes::Skipped;

/// The type that an Orange header gives a column.
#[derive(Clone, Copy, PartialEq)]
enum ColumnType {
    Unstated,
    Continuous,
    Discrete,
    /// Text or times.
    Other,
}

const META: Declared = Declared::Excluded("declared as metadata");
const IGNORED: Declared = Declared::Excluded("declared as ignored");

/// Recognises a header of three rows: names, types (such as `continuous`) and flags (such as
/// `class`).
pub fn three_row_header(grid: &Grid, names: usize) -> Option<TableRegion> {
    // If the row of types or of flags is blank, it is not in the grid, so look rows up by line.
    let line = grid.record(names).line;
    let record_on_line =
        |line| grid.records().skip(names + 1).take(2).find(|record| record.line == line);
    let (types, flags) = (record_on_line(line + 1), record_on_line(line + 2));
    let count = types.iter().chain(&flags).count();
    let first_data_row = grid.records().nth(names + 1 + count)?;
    let (mut declared, mut has_keyword, mut has_letter) = (Vec::new(), false, false);
    for column in 0..grid.record(names).len() {
        let [type_text, flags] =
            [types, flags].map(|row| row.map_or("", |row| trim(row.cell(column))));
        let column_type = parse_type(type_text)?;
        // A "c" or "n" above text cannot mean a numeric type, so the row is data.
        if column_type == ColumnType::Continuous
            && is_text_cell(first_data_row.cell(column))
            && type_text.len() == 1
        {
            return None;
        }
        let is_keyword = |word: &str| word.len() > 1 && !word.contains([' ', '=']);
        has_keyword |= is_keyword(type_text) || flags.split(' ').any(is_keyword);
        has_letter |= type_text.len() == 1;
        let roles: Vec<&str> = flags.split(' ').filter(|flag| !flag.contains('=')).collect();
        // Unknown flags rule out Orange, unless there is an attribute such as `color=dark red`,
        // whose value may contain spaces.
        if !flags.contains('=')
            && !roles
                .iter()
                .all(|flag| role_of_flag(flag, column_type).is_some() || flag.is_empty())
        {
            return None;
        }
        let role = roles.iter().find_map(|flag| role_of_flag(flag, column_type));
        declared.extend(role.or(role_of_type(column_type)).map(|role| (column, role)));
    }
    // Single letters could also be units or data. They count as types only if every column has a
    // type and some column has no flag.
    let covers_all_columns =
        |row: Record| row.non_blank_cells().count() >= grid.record(names).trimmed_len();
    let is_abbreviated = has_letter
        && types.is_some_and(covers_all_columns)
        && !flags.is_some_and(covers_all_columns);
    (has_keyword || is_abbreviated).then(|| {
        TableRegion::below_header(grid, names, count, Skipped::Declarations).with_roles(declared)
    })
}

fn parse_type(word: &str) -> Option<ColumnType> {
    Some(match word {
        "" => ColumnType::Unstated,
        "c" | "continuous" | "n" | "numeric" => ColumnType::Continuous,
        "d" | "discrete" | "categorical" => ColumnType::Discrete,
        "s" | "string" | "text" | "t" | "time" | "basket" => ColumnType::Other,
        // A discrete column may list its values instead of a type: `red green blue`.
        _ if word.contains(' ') => ColumnType::Discrete,
        _ => return None,
    })
}

/// The role that a flag declares, or `None` if Orange has no such flag.
fn role_of_flag(flag: &str, column_type: ColumnType) -> Option<Declared> {
    Some(match flag {
        "c" | "class" if column_type == ColumnType::Continuous => {
            Declared::Excluded("declared as the target")
        }
        "c" | "class" => Declared::Class,
        "m" | "meta" => META,
        "i" | "ignore" => IGNORED,
        "w" | "weight" => Declared::Excluded("declared as a weight"),
        _ => return None,
    })
}

/// The role that follows from the type of a column without a flag.
fn role_of_type(column_type: ColumnType) -> Option<Declared> {
    match column_type {
        ColumnType::Discrete => Some(Declared::Categories),
        ColumnType::Other => Some(Declared::Excluded("declared as text or time")),
        ColumnType::Continuous | ColumnType::Unstated => None,
    }
}

/// Recognises names with a prefix, such as `C#length`, `mS#name` and `cD#species`. The upper-case
/// letter is the type, and the lower-case letter is the flag.
pub fn prefixed_names(grid: &Grid, names: usize) -> Option<TableRegion> {
    let declared = |(column, name): (usize, &str)| {
        let (prefix, name) = trim(name).split_once('#')?;
        let (type_text, flag): (String, String) =
            prefix.chars().partition(char::is_ascii_uppercase);
        // A letter must follow the `#`, because "D#4" is a musical note and "C# skill" a plain
        // name.
        if type_text.len() > 1 || flag.len() > 1 || !name.starts_with(char::is_alphabetic) {
            return None;
        }
        let column_type = parse_type(&type_text.to_ascii_lowercase())?;
        Some((
            column,
            if flag.is_empty() {
                role_of_type(column_type)
            } else {
                role_of_flag(&flag, column_type)
            }?,
        ))
    };
    let header = grid.record(names);
    let region = TableRegion::below_header(grid, names, 0, Skipped::Declarations)
        .with_roles(header.cells().enumerate().filter_map(declared));
    // If the cells below also contain `#`, this record is a data row and not a header.
    let below = grid.records().nth(names + 1)?;
    let is_header = region.declared.iter().any(|&(column, _)| !below.cell(column).contains('#'));
    is_header.then_some(region)
}
