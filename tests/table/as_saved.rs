//! Files exactly as their owners saved them. They may not be copied, so they lie beside the crate.

use std::fs;
use std::path::Path;

use serde_json::Value;
use varsmooth::table::{Missing, Role};

use super::support::{read, read_with};

/// Indices from positions such as `2,4-7`.
fn indices(positions: &str) -> Vec<usize> {
    let range = |part: &str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        first.parse::<usize>().unwrap() - 1..last.parse().unwrap()
    };
    positions.split(',').flat_map(range).collect()
}

#[test]
#[cfg_attr(not(shared_files), ignore = "needs ../shared; after adding it, run `touch build.rs`")]
fn real_files_read_with_no_options() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let expected = fs::read(shared.join("expected/as_saved.json")).unwrap();
    let expected: Vec<Value> = serde_json::from_slice(&expected).unwrap();
    assert!(!expected.is_empty());
    for expected in expected {
        let file = expected["file"].as_str().unwrap();
        let bytes = fs::read(shared.join("data/as_saved").join(file)).unwrap();
        let table = read_with(&bytes, |options| options.missing = Missing::Drop);
        let columns = table.columns();
        assert_eq!(expected["rows"], table.rows(), "{file}");
        let complete = table.features().unwrap().rows.len();
        assert_eq!(expected["rowsWithGaps"], table.rows() - complete, "{file}");
        if let Some(position) = expected["idColumn"].as_u64() {
            assert_eq!(columns[position as usize - 1].role, Role::Id, "{file}");
        }
        let measured = indices(expected["measurementColumns"].as_str().unwrap());
        for (index, column) in columns.iter().enumerate() {
            let is_feature = measured.contains(&index) && column.reason != "constant";
            assert_eq!(column.role == Role::Feature, is_feature, "{file}: {}", column.name);
        }
        let sum: f64 = measured.iter().map(|&index| columns[index].sum.unwrap()).sum();
        let ratio = sum / expected["sumOfMeasurements"].as_f64().unwrap();
        assert!((ratio - 1.0).abs() < 1e-9, "{file}: {sum}");
        assert_eq!(read(&bytes).features().unwrap().rows.len(), table.rows(), "{file}");
    }
}
