//! `--save-model`, `varsmooth assign` and `--embedding`.

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use super::support::*;

const PENGUINS: &str = include_str!("../../data/penguins.csv");
const TRIANGLES: &str = "source,target\na,b\nb,c\nc,a\nd,e\ne,f\nf,d\n";

fn path_in(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).to_str().unwrap().to_owned()
}

#[test]
fn a_saved_model_gives_its_own_rows_their_labels_and_names() {
    let folder = TempDir::new().unwrap();
    for name in ["model.json", "model.json.gz"] {
        let model = path_in(&folder, name);
        let report = json_of(&["cluster", "-k", "3", "--save-model", &model], PENGUINS);
        let placed = json_of(&["assign", &model], PENGUINS);
        assert_eq!(placed["labels"], report["labels"]);
        assert_eq!(placed["names"][2], report["clusters"][2]["name"]);
        assert_eq!(placed["confidence"].as_array().unwrap().len(), 344);
    }
}

#[test]
fn new_rows_keep_their_columns_and_outliers_are_listed() {
    let (model, table) =
        ("tests/fixtures/models/version_1.json", "tests/fixtures/models/new_rows.csv");
    let output = run(&["assign", model, table, "--names", "--confidence"], "");
    let (written, said) = (String::from_utf8(output.stdout), String::from_utf8(output.stderr));
    let (written, said) = (written.unwrap(), said.unwrap());
    for (line, original) in written.lines().zip(fs::read_to_string(table).unwrap().lines()) {
        let added = line.strip_prefix(original).unwrap();
        assert!(
            added == ",cluster,cluster_name,confidence" || added[1..2] == original[..1],
            "{line}"
        );
    }
    assert_eq!(written.lines().count(), 9);
    assert_contains(&said, "8 new rows placed among 3 clusters.");
    assert_contains(&said, "Outliers, unlike the rows that were clustered: line 9");
    assert_contains(&said, "note: column \"plan\" holds \"gold\"");
    assert_eq!(json_of(&["assign", model], fs::read(table).unwrap())["outliers"], json!([7]));
}

#[test]
fn a_wrong_model_or_table_is_refused_with_its_cause() {
    let model = "tests/fixtures/models/version_1.json";
    let cut = &fs::read(model).unwrap()[..900];
    assert_refused(&run(&["assign", "-", "data/iris.csv"], cut), 1, "cut short");
    assert_refused(&run(&["assign", "data/iris.csv", model], ""), 1, "iris.csv: the file is not a");
    assert_refused(&run(&["assign", model, "-"], IRIS), 1, "lacks columns \"age\"");
    assert_refused(&run(&["assign", model, "-", "-o", model], IRIS), 2, "replace the input");
    assert_refused(&run(&words("assign - -"), IRIS), 2, "both come from standard input");
}

#[test]
fn a_model_that_cannot_be_saved_stops_the_run_before_it_starts() {
    let folder = TempDir::new().unwrap();
    let (model, absent) = (path_in(&folder, "model.json"), path_in(&folder, "absent/model.json"));
    let save =
        |more: &[&str], input| run(&[&["cluster", "-", "--save-model"], more].concat(), input);
    assert_refused(&save(&[&model], TRIANGLES), 1, "not offered for a network");
    assert_refused(&save(&[&model, "-o", &model], IRIS), 2, "the same place");
    assert_refused(&save(&["-"], IRIS), 2, "the same place");
    assert_refused(&save(&[&absent], IRIS), 1, "another name for --save-model");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn the_embedding_has_a_unit_row_for_each_labelled_row() {
    assert!(json_of(&words("cluster -k 3"), IRIS).get("embedding").is_none());
    let report = json_of(&words("cluster -k 3 --embedding --missing drop"), PENGUINS);
    let embedding: Vec<Option<[f64; 3]>> =
        serde_json::from_value(report["embedding"].clone()).unwrap();
    assert!(embedding.len() == 344 && embedding.contains(&None));
    for (row, point) in embedding.iter().enumerate() {
        assert_eq!(point.is_none(), report["labels"][row].is_null());
        assert!(point.is_none_or(|[x, y, z]| (x.hypot(y).hypot(z) - 1.0).abs() < 1e-12));
    }
    let written = run(&words("cluster - -k 3 --embedding --missing drop"), PENGUINS).stdout;
    let lines = Vec::from_iter(std::str::from_utf8(&written).unwrap().lines());
    assert!(lines[0].ends_with(",cluster,embedding_1,embedding_2,embedding_3"));
    assert_eq!(lines[1].rsplit(',').next().unwrap().parse(), Ok(embedding[0].unwrap()[2]));
}
