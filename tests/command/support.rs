use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const IRIS: &str = include_str!("../../data/iris.csv");

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_varsmooth"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // The command may rightly stop before it reads its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap()
}

#[track_caller]
pub fn json_of(arguments: &[&str], input: impl AsRef<[u8]>) -> Value {
    let output = run(&[arguments, &["-", "--json"]].concat(), input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
pub fn assert_fails(output: &Output, status: i32, message: &str) {
    assert_contains(&String::from_utf8_lossy(&output.stderr), message);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0));
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}

/// Fails with nothing said but the error. A solve would have left its summary.
#[track_caller]
pub fn assert_refused(output: &Output, status: i32, message: &str) {
    assert_fails(output, status, message);
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(said.starts_with("error: ") && said.lines().count() == 1, "{said}");
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}
