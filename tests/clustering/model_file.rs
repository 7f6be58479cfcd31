//! The file of a saved model.

use std::io::Write;

use serde_json::{Value, json};
use varsmooth::Matrix;
use varsmooth::clustering::{ClusterModel, Data};
use varsmooth::table::ReadOptions;

use super::customers::*;
use super::support::*;

/// Written by the first release that saved models. It must never be written again.
const VERSION_1: &str = include_str!("../fixtures/models/version_1.json");
const NEW_ROWS: &str = include_str!("../fixtures/models/new_rows.csv");

fn code(bytes: impl AsRef<[u8]>) -> &'static str {
    ClusterModel::read(bytes.as_ref()).map_or_else(|error| error.code(), |_| "read")
}

/// A file with the right checksum for this `model`.
fn sealed(model: &Value) -> String {
    let mut crc = flate2::Crc::new();
    crc.update(model.to_string().as_bytes());
    json!({"format": "varsmooth-model", "version": 1, "checksum": crc.sum(), "model": model})
        .to_string()
}

#[test]
fn a_file_of_version_1_places_rows_as_it_always_did() {
    let model = ClusterModel::read(VERSION_1.as_bytes()).unwrap();
    let table = model.read_table(NEW_ROWS.as_bytes(), &ReadOptions::default()).unwrap();
    let placed = model.place(&table).unwrap();
    let expected = (0..table.rows()).map(|row| table.cell(row, 0).parse::<usize>().unwrap());
    assert_eq!((placed.labels, placed.outliers), (expected.collect(), vec![7]));
    assert_eq!((model.sizes(), model.columns().len()), (vec![10; 3], 5));
}

#[test]
fn a_model_is_the_same_after_saving_and_reading() {
    let model = clustered(90).model(None).unwrap();
    let read = ClusterModel::read(&model.to_bytes()).unwrap();
    assert_eq!(read.to_bytes(), model.to_bytes());
    let table = read.read_table(file(HEADER, &lines(200)).as_bytes(), &ReadOptions::default());
    let table = table.unwrap();
    assert_eq!(read.place(&table), model.place(&table));
}

#[test]
fn a_word_that_every_row_has_survives_saving() {
    let count = |row: usize, word: usize| {
        f64::from(word == 0 || (word % 2 == row % 2 && (row * word) % 7 == 1))
    };
    let counts = Matrix::from_fn(60, 260, |row, word| count(row, word) * (1 + row % 4) as f64);
    let options = options!({"k": 2, "scale": "balanced"});
    let model = finished(Data::points(counts.clone()).unwrap(), &options).model(None).unwrap();
    assert!(String::from_utf8(model.to_bytes()).unwrap().contains(r#""unit":null"#));
    assert_eq!(ClusterModel::read(&model.to_bytes()).unwrap().place(&counts), model.place(&counts));
}

#[test]
fn foreign_newer_and_cut_files_are_told_apart() {
    for foreign in ["", "a,b\n1,2\n", "[1]", r#"{"version":1}"#, r#"{"format":"x","version":9}"#] {
        assert_eq!(code(foreign), "notAModel", "{foreign}");
    }
    let newer = ClusterModel::read(br#"{"format":"varsmooth-model","version":2,"tree":[]}"#);
    assert!(newer.unwrap_err().to_string().contains("has version 2"));
    for length in (30..VERSION_1.trim_end().len()).step_by(7) {
        let error = ClusterModel::read(&VERSION_1.as_bytes()[..length]).unwrap_err();
        assert!(error.to_string().contains("damaged: it is cut short"), "{length}: {error}");
    }
    assert_eq!(code(format!("\u{feff}{}\r\n", VERSION_1.trim_end())), "read");
}

#[test]
fn a_compressed_file_is_read_unless_it_is_cut() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(VERSION_1.as_bytes()).unwrap();
    let packed = encoder.finish().unwrap();
    assert_eq!([code(&packed), code(&packed[..packed.len() / 2])], ["read", "damagedModel"]);
}

#[test]
fn any_changed_byte_is_noticed() {
    for position in 0..VERSION_1.trim_end().len() {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        bytes[position] ^= 1;
        assert_ne!(code(bytes), "read", "{position}");
    }
}

/// The paths of all values in `value`. Of a list's entries, only the first two are followed.
fn paths(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(name, value)| paths(value, format!("{path}/{name}"), found));
        }
        Value::Array(entries) => {
            (0..2).zip(entries).for_each(|(at, value)| paths(value, format!("{path}/{at}"), found));
        }
        _ => (),
    }
    found.push(path);
}

#[test]
fn wrong_values_under_a_right_checksum_give_an_error_or_a_valid_placement() {
    let stored = serde_json::from_str::<Value>(VERSION_1).unwrap()["model"].take();
    assert_eq!(code(sealed(&stored)), "read");
    let (mut all, mut refused) = (Vec::new(), 0);
    paths(&stored, String::new(), &mut all);
    for path in all {
        let mut wrong = Vec::from([
            json!(null),
            json!([]),
            json!(0),
            json!(-1),
            json!(99_999),
            json!(1e308),
            json!(1e-320),
        ]);
        if let Some(Value::Array(entries)) = stored.pointer(&path) {
            wrong.extend([json!(entries.get(1..)), json!([&entries[..]; 2].concat())]);
        }
        for value in wrong {
            let mut changed = stored.clone();
            *changed.pointer_mut(&path).unwrap() = value;
            let Ok(model) = ClusterModel::read(sealed(&changed).as_bytes()) else {
                refused += 1;
                continue;
            };
            let table = model.read_table(NEW_ROWS.as_bytes(), &ReadOptions::default()).unwrap();
            // Without its encoder, the model asks for columns that the table lacks.
            let points = Matrix::zeros(2, model.width());
            let placed = model.place(&table).or_else(|_| model.place(&points)).unwrap();
            assert!(placed.labels.iter().all(|&label| label < model.names().len()), "{path}");
            assert!(placed.confidence.iter().all(|share| (0.0..=1.0).contains(share)), "{path}");
        }
    }
    assert!(refused > 500, "{refused}");
}
