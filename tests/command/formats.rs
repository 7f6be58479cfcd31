//! What `-o` writes, going by the name.

use std::fs;
use std::io::Read;

use flate2::read::GzDecoder;
use serde_json::{Value, json};

use super::support::*;

const FILE: &str = "name,x\n\"a,b\",1.5\nc,1.2\nd,\ne,1.1\nf,9.5\ng,9.2\nh,9.1\n";
const CSV: &str =
    "name,x,cluster\n\"a,b\",1.5,0\nc,1.2,0\nd,,\ne,1.1,0\nf,9.5,1\ng,9.2,1\nh,9.1,1\n";
const CLUSTER: [&str; 6] = ["cluster", "-", "-k", "2", "--missing", "drop"];

fn written(name: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let output = run(&[&CLUSTER[..], flags, &["-o", path.to_str().unwrap()]].concat(), FILE);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    if !name.to_lowercase().ends_with(".gz") {
        return fs::read_to_string(path).unwrap();
    }
    let mut text = String::new();
    GzDecoder::new(fs::File::open(path).unwrap()).read_to_string(&mut text).unwrap();
    text
}

#[test]
fn a_name_that_says_csv_or_nothing_gets_csv() {
    for name in ["out.csv", "out.csv.gz", "out.gz", "out.txt", "out", "json", "out.xlsx.csv"] {
        assert_eq!(written(name, &[]), CSV, "{name}");
    }
}

#[test]
fn a_name_that_says_tsv_gets_tabs() {
    let expected = CSV.replace(',', "\t").replace("\"a\tb\"", "a,b");
    for name in ["out.tsv", "out.tab", "OUT.TSV.GZ"] {
        assert_eq!(written(name, &[]), expected, "{name}");
    }
}

#[test]
fn the_name_or_the_flag_asks_for_json() {
    let by_name = ["out.json", "out.json.gz"].map(|name| written(name, &[]));
    let by_flag = ["out.csv", "out.tsv", "out.jsonl", "out.gz"].map(|n| written(n, &["--json"]));
    for text in by_name.iter().chain(&by_flag) {
        let report: Value = serde_json::from_str(text).unwrap();
        assert_eq!(report["labels"], json!([0, 0, null, 0, 1, 1, 1]));
        assert!(report["confidence"][2].is_null() && report["confidence"][3].is_number());
    }
}

#[test]
fn other_formats_are_refused_before_the_solve_with_a_way_out() {
    let folder = tempfile::tempdir().unwrap();
    for (name, way_out) in [
        (
            "out.xlsx",
            "asks for .xlsx, but only CSV, TSV, JSON, GraphML and GEXF can be written; end the name in .csv",
        ),
        ("out.ODS", "a spreadsheet opens"),
        ("out.parquet.gz", "convert"),
        ("out.csv.zip", ".csv.gz"),
        ("out.tar.gz", ".csv.gz"),
        ("out.jsonl", "--json"),
    ] {
        let path = folder.path().join(name);
        assert_refused(&run(&["cluster", "-", "-o", path.to_str().unwrap()], IRIS), 2, way_out);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
