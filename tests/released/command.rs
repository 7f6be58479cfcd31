//! The command's released runs, flags and JSON fields.

use std::process::Command;

use serde_json::Value;

fn output(line: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_varsmooth"));
    let done = command.current_dir(env!("CARGO_MANIFEST_DIR")).args(line.split(' ')).output();
    let done = done.unwrap();
    assert!(done.status.success(), "{line}: {}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

#[test]
fn explicit_settings_give_the_released_results() {
    let released: Value = serde_json::from_str(include_str!("../fixtures/released.json")).unwrap();
    for run in released["runs"].as_array().unwrap() {
        let line = format!("cluster --json {}", run["arguments"].as_str().unwrap());
        let report: Value = serde_json::from_str(&output(&line)).unwrap();
        for field in run["fields"].as_array().unwrap() {
            assert!(report.get(field.as_str().unwrap()).is_some(), "{line}: {field}");
        }
        assert_eq!(report["graph"]["edges"], run["edges"], "{line}");
        let [found, expected] = [&report, run].map(|of| of["objective"].as_f64().unwrap());
        assert!((found / expected - 1.0).abs() < 1e-4, "{line}: {found} against {expected}");

        // A row that was left out has no digit.
        let labels = report["labels"].as_array().unwrap().iter().map(Value::as_u64);
        let expected = run["labels"].as_str().unwrap().chars();
        assert!(labels.eq(expected.map(|label| label.to_digit(10).map(u64::from))), "{line}");
    }
}

#[test]
fn every_released_flag_is_offered() {
    let reading = "encoding separator decimal header sheet transpose missing labels features \
                   include one-hot id ignore json";
    let solving = "method lambda beta alpha scale graph neighbors distance step preset \
                   max-iterations seed exact input threads confidence output";
    for (action, flags) in [("inspect", reading), ("cluster", reading), ("cluster", solving)] {
        let help = output(&format!("{action} --help"));
        for flag in flags.split(' ') {
            assert!(help.split_whitespace().any(|word| word == format!("--{flag}")), "{flag}");
        }
    }
}
