//! Shorthands for the tests.

use varsmooth::table::{ReadOptions, Role, Table};

pub const IRIS: &str = include_str!("../../data/iris.csv");
pub const PENGUINS: &str = include_str!("../../data/penguins.csv");

pub fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> Table {
    read_with(file, |_| {})
}

#[track_caller]
pub fn read_with(file: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> Table {
    Table::read(file.as_ref(), &options(set)).unwrap()
}

/// The message with which a file is refused, on reading or for its features.
#[track_caller]
pub fn refusal_with(file: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> String {
    let table = Table::read(file.as_ref(), &options(set));
    table.and_then(|table| table.features()).map(|f| f.names).unwrap_err().to_string()
}

#[track_caller]
pub fn refusal(file: impl AsRef<[u8]>) -> String {
    refusal_with(file, |_| {})
}

#[track_caller]
pub fn data(table: &Table) -> Vec<f64> {
    table.features().unwrap().data
}

pub fn names(table: &Table) -> Vec<&str> {
    table.columns().iter().map(|column| column.name.as_str()).collect()
}

/// A letter for each column: Feature, Label, Id, or a dash for ignored.
pub fn roles(table: &Table) -> String {
    let letter = |role| match role {
        Role::Feature => 'F',
        Role::Label => 'L',
        Role::Id => 'I',
        _ => '-',
    };
    table.columns().iter().map(|column| letter(column.role)).collect()
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}

#[track_caller]
pub fn assert_note(table: &Table, part: &str) {
    let of_features = table.features().map(|features| features.warnings).unwrap_or_default();
    assert_contains(&[table.warnings(), &of_features].concat().join("\n"), part);
}

/// A header, if not empty, and then one line for each index.
pub fn generate(header: &str, rows: usize, line: impl Fn(usize) -> String) -> String {
    let header = (!header.is_empty()).then(|| header.to_owned());
    header.into_iter().chain((0..rows).map(line)).map(|line| line + "\n").collect()
}

pub fn csv(table: &Table, added: &[varsmooth::table::Added]) -> String {
    let mut bytes = Vec::new();
    table.write_csv(added, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
