//! A small table of mixed columns, for the tests of new rows and of corrections.

use varsmooth::clustering::{Clusterer, Data, Options};
use varsmooth::table::{ReadOptions, Table};

use super::support::*;

pub const HEADER: &str = "age,income,plan,region";

/// Three groups in turn, with a skewed column, two categories, and gaps in a number and a category.
pub fn lines(count: usize) -> Vec<String> {
    let mut random = random(1);
    let line = |row: usize| {
        let group = row % 3;
        let age = 25.0 + 20.0 * group as f64 + 2.0 * normal(&mut random);
        let income = (8.0 + group as f64 + 0.3 * normal(&mut random)).exp();
        let income = if row.is_multiple_of(17) { String::new() } else { format!("{income:.1}") };
        let plan = if row.is_multiple_of(24) { "" } else { ["basic", "plus", "top"][group] };
        let region = ["north", "south"][usize::from(group == 0)];
        format!("{age:.2},{income},{plan},{region}")
    };
    (0..count).map(line).collect()
}

pub fn file(header: &str, lines: &[String]) -> String {
    format!("{header}\n{}\n", lines.join("\n"))
}

pub fn data_of(file: &str, options: &ReadOptions) -> Data {
    let table = Table::read(file.as_bytes(), options).unwrap();
    Data::from_dataset(table.dataset(None).unwrap().dataset).unwrap()
}

pub fn finished(data: Data, options: &Options) -> Clusterer {
    let mut clusterer = Clusterer::new(data, options).unwrap();
    clusterer.finish().unwrap();
    clusterer
}

/// A finished run on the first `count` customers, whose clusters are their three groups.
pub fn clustered(count: usize) -> Clusterer {
    let data = data_of(&file(HEADER, &lines(count)), &ReadOptions::default());
    let clusterer = finished(data, &options!({"k": 3}));
    assert_eq!(clusterer.report().labels, groups(count));
    clusterer
}

pub fn groups(count: usize) -> Vec<usize> {
    (0..count).map(|row| row % 3).collect()
}
