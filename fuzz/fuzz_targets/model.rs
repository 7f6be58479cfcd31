//! Feeds the reader of saved models arbitrary files, and places rows with each model that it accepts.
#![no_main]

use libfuzzer_sys::fuzz_target;
use varsmooth::Matrix;
use varsmooth::clustering::ClusterModel;
use varsmooth::table::ReadOptions;

const NEW_ROWS: &[u8] = include_bytes!("../../tests/fixtures/models/new_rows.csv");

fuzz_target!(|input: &[u8]| {
    let Ok(model) = ClusterModel::read(input) else { return };
    let points = Matrix::from_fn(3, model.width(), |row, _| [0.0, 1.0, -1e300][row]);
    let table = model.read_table(NEW_ROWS, &ReadOptions::default());
    // The table may lack the model's columns, but the points always have its width.
    let of_table = table.and_then(|table| model.place(&table)).ok();
    for placement in of_table.into_iter().chain([model.place(&points).unwrap()]) {
        assert!(placement.labels.iter().all(|&label| label < model.names().len()));
        assert!(placement.confidence.iter().all(|share| (0.0..=1.0).contains(share)));
    }
    ClusterModel::read(&model.to_bytes()).unwrap();
});
