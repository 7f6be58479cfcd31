//! `varsmooth inspect`, and the flags for reading.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::support::*;

fn field(inspection: &Value, name: &str) -> Value {
    inspection["columns"].as_array().unwrap().iter().map(|column| column[name].clone()).collect()
}

#[test]
fn inspect_prints_rows_and_columns() {
    let inspection = json_of(&["inspect"], "name,x\na,1.5\nb,\nc,2\n");
    assert_eq!(inspection["rows"], 3);
    assert_eq!(field(&inspection, "name"), json!(["name", "x"]));
    assert_eq!(field(&inspection, "role"), json!(["id", "feature"]));
    assert_eq!(field(&inspection, "missing"), json!([0, 1]));
    assert_eq!(field(&inspection, "sum"), json!([null, 3.5]));
}

#[test]
fn each_flag_reaches_the_reader() {
    let flags = "inspect --encoding cp1251 --separator | --decimal comma --header 2 --missing drop \
                 --features 1-2 --labels a --one-hot c --include d --id e --ignore b";
    let file = b"x\na|b|c|d|e|\xe4\n1|2|3|1.500|5|6\n2|3|4|2.500|6|7\n3|4|5||7|8\n";
    let inspection = json_of(&flags.split(' ').collect::<Vec<_>>(), file);
    let roles = json!(["label", "ignored", "feature", "feature", "id", "ignored"]);
    assert_eq!(field(&inspection, "role"), roles);
    assert_eq!(field(&inspection, "oneHot")[2], true);
    assert_eq!(field(&inspection, "sum")[3], 4000.0);
    assert_eq!(field(&inspection, "name")[5], "д");
    assert_contains(&inspection["warnings"].to_string(), "left out 1 row");
    assert_eq!(inspection["notes"].as_array().unwrap().last().unwrap()["code"], "rowsDropped");
}

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2() {
    assert_fails(&run(&["inspect", "-"], ""), 1, "standard input: the file is empty");
    assert_fails(&run(&["inspect", "absent.csv"], ""), 1, "absent.csv");
    assert_fails(&run(&["inspect", "-", "--separator", "x"], ""), 2, "comma, semicolon");
}

#[test]
fn a_huge_file_is_refused_by_its_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(3_000_000_000).unwrap();
    assert_fails(&run(&["inspect", file.path().to_str().unwrap()], ""), 1, "3000 MB");
}

#[test]
fn names_never_steer_the_terminal() {
    let file = "\x1b[31ma,\u{9b}b\u{202e}\n1,2\n\x1b[2J,3\n4,5\n";
    for arguments in [&["inspect", "-"][..], &["inspect", "-", "--json"], &["inspect", "\x1b[2J"]] {
        let output = run(arguments, file);
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_contains(&text, "1b");
        assert!(!text.contains(['\x1b', '\u{9b}', '\u{202e}']), "{text:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("iris.csv");
    fs::write(&path, IRIS).unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_varsmooth"));
    let output = command.arg("inspect").arg(path).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn the_result_has_the_notes_on_the_table_and_on_the_clustering() {
    let file = "x,y\n0.1,0\n0,0.2\n,0.3\n0.3,0.1\n9,9.5\n9.2,9\n9.1,9.3\n9.4,9.1\n";
    let report = json_of(&["cluster"], file);
    let of_notes = |field: &str| -> Vec<Value> {
        report["notes"].as_array().unwrap().iter().map(|note| note[field].clone()).collect()
    };
    assert_eq!(report["warnings"], Value::from(of_notes("text")));
    assert_eq!(of_notes("code")[0], "gapsFilled");
    assert!(of_notes("code").contains(&json!("suggestedK")));
}

#[test]
fn a_folder_and_an_absent_file_are_called_that() {
    assert_refused(&run(&["cluster", env!("CARGO_MANIFEST_DIR")], ""), 1, "this is a folder");
    assert_refused(&run(&["inspect", "absent.csv"], ""), 1, "absent.csv: there is no such file");
}

#[test]
fn tiny_and_huge_values_give_the_clusters_of_ordinary_ones_with_every_scaling() {
    let with_exponent = |exponent: i32| {
        let line = |(row, line): (usize, &str)| {
            let number = |(column, cell)| match (row + 7 * column) % 50 {
                0 => String::new(),
                _ => format!("{cell}e{exponent}"),
            };
            Vec::from_iter(line.split(',').take(4).enumerate().map(number)).join(",") + "\n"
        };
        format!("a,b,c,d\n{}", String::from_iter(IRIS.lines().skip(1).enumerate().map(line)))
    };
    for flags in
        ["", "--scale standard", "--scale range", "--scale none", "--scale none --distance cosine"]
    {
        let line = format!("cluster -k 3 --method sc {flags}");
        let [ordinary, tiny, huge] =
            [0, -300, 300].map(|e| json_of(&words(line.trim()), with_exponent(e)));
        for extreme in [tiny, huge] {
            let [a, b] = [&ordinary, &extreme].map(|report| report["labels"].as_array().unwrap());
            assert!(a.iter().zip(b).filter(|(a, b)| a != b).count() <= 3, "{flags}");
            assert_eq!(extreme["structure"], ordinary["structure"], "{flags}");
            assert!(extreme["clusters"][0]["traits"][0]["effect"].as_f64().unwrap().abs() > 0.5);
        }
    }
}
