//! The solver inside a browser, with wasm's SIMD: `wasm-pack test --headless --chrome`.
#![cfg(target_arch = "wasm32")]

use serde_json::{Value, json};
use varsmooth::Matrix;
use varsmooth::clustering::{Data, Report, cluster};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

const IRIS: &str = include_str!("../data/iris.csv");

fn run(csv: &str, options: Value) -> Report {
    let rows: Vec<_> = csv.lines().skip(1).map(|line| line.rsplit_once(',').unwrap()).collect();
    let cells = rows.iter().flat_map(|(cells, _)| cells.split(','));
    let values: Vec<f64> = cells.map(|cell| cell.parse().unwrap()).collect();
    let points = Matrix::from_row_slice(rows.len(), values.len() / rows.len(), &values);
    let data = Data::points(points).unwrap().with_labels(rows.iter().map(|row| Some(row.1)));
    cluster(data.unwrap(), &serde_json::from_value(options).unwrap()).unwrap()
}

#[wasm_bindgen_test]
fn the_papers_steps_match_the_reference() {
    let expected: Value = serde_json::from_str(include_str!("fixtures/trace.json")).unwrap();
    for mut options in expected["runs"].as_array().unwrap().clone() {
        let trace = options["trace"].take();
        (options["k"], options["maxIterations"]) = (json!(3), json!(20));
        options["preset"] = json!("paper");
        let report = run(include_str!("fixtures/trace_points.csv"), options);
        assert_eq!(report.trace.len(), 21);
        for entry in report.trace {
            assert!(
                (entry.objective / trace[entry.n]["objective"].as_f64().unwrap() - 1.0).abs()
                    < 1e-6
            );
        }
    }
}

#[wasm_bindgen_test]
fn every_method_lowers_its_objective_and_finds_the_species() {
    for method in ["l1", "mcp", "scad"] {
        let report = run(IRIS, json!({"k": 3, "method": method}));
        assert!(report.objective < report.trace[0].objective);
        assert!(report.scores.unwrap().ari > 0.7, "{method}");
    }
}

#[cfg(feature = "table")]
#[wasm_bindgen_test]
fn a_table_with_semicolons_and_decimal_commas_reads_as_the_plain_one() {
    use varsmooth::table::{ReadOptions, Table};
    let read =
        |text: &str| Table::read(text.as_bytes(), &ReadOptions::default()).unwrap().features();
    assert_eq!(
        read(&IRIS.replace(',', ";").replace('.', ",")).unwrap().data,
        read(IRIS).unwrap().data
    );
}
