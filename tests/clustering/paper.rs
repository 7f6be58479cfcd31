//! The paper's preset, against values from NumPy and from the paper.

use serde_json::{Value, json};
use varsmooth::clustering::{Clusterer, cluster};
use varsmooth::smoothing::StopReason;

use super::support::{load, options};

const POINTS: &str = "tests/fixtures/trace_points.csv";

fn expected() -> Value {
    serde_json::from_str(include_str!("../fixtures/trace.json")).unwrap()
}

fn assert_close(found: &Value, expected: &Value, tolerance: f64) {
    let (found, expected) = (found.as_f64().unwrap(), expected.as_f64().unwrap());
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[test]
fn the_graph_and_all_four_runs_match_the_reference() {
    let expected = expected();
    for run in expected["runs"].as_array().unwrap() {
        let mut options = options!(run);
        (options.k, options.max_iterations) = (Some(3), Some(20));
        options.preset = Some(varsmooth::clustering::Preset::Paper);
        let found = json!(cluster(load(POINTS), &options).unwrap());

        assert_eq!(found["graph"]["edges"], expected["edges"]);
        assert_close(&found["graph"]["weightSum"], &expected["weightSum"], 1e-12);
        for i in 0..4 {
            let value = |of: &Value| of["eigenvalues"][i].as_f64().unwrap();
            assert!((value(&found) - value(&expected)).abs() < 1e-10);
        }
        let trace = run["trace"].as_array().unwrap();
        assert_eq!(found["trace"].as_array().unwrap().len(), trace.len());
        for (n, entry) in trace.iter().enumerate() {
            for (field, value) in
                entry.as_object().unwrap().iter().filter(|(_, value)| **value != 0)
            {
                assert_close(&found["trace"][n][field], value, 1e-6);
            }
        }
    }
}

#[test]
fn the_relaxation_matches_the_reference() {
    let options = options!({"k": 3, "preset": "paper", "method": "relax", "lambda": 1e-3});
    let report = cluster(load(POINTS), &options).unwrap();
    assert_close(&json!(report.objective), &expected()["relax"]["objective"], 1e-5);
}

#[test]
fn plain_spectral_clustering_of_iris_has_the_papers_scores() {
    let options = options!({"k": 3, "preset": "paper", "method": "sc"});
    let report = cluster(load("data/iris.csv"), &options).unwrap();
    let scores = report.scores.unwrap();
    assert_eq!(format!("{:.3} {:.3}", scores.nmi, scores.ari), "0.778 0.745");
    assert_eq!(report.stop_reason, Some(StopReason::NoPenalty));
}

#[test]
fn fast_steps_reach_the_papers_objective_in_far_fewer_evaluations() {
    let [paper, fast] = ["paper", "fast"].map(|step| {
        let options =
            options!({"k": 3, "preset": "paper", "lambda": 1e-3, "beta": 0.01, "step": step});
        cluster(load(POINTS), &options).unwrap().trace
    });
    let (first, last) = (paper[0].objective, paper[paper.len() - 1].objective);
    let evaluations = [paper, fast].map(|trace| {
        let reached =
            trace.iter().position(|entry| first - entry.objective >= 0.95 * (first - last));
        trace[..=reached.unwrap()].iter().filter_map(|entry| entry.tries).sum::<usize>()
    });
    assert!(evaluations[0] > 5 * evaluations[1], "{evaluations:?}");
}

#[test]
fn rows_that_the_relaxation_empties_have_no_direction() {
    let options = options!({"k": 3, "preset": "paper", "method": "relax", "lambda": 1e-3});
    let mut clusterer = Clusterer::new(load("data/iris.csv"), &options).unwrap();
    assert!(clusterer.finish().unwrap().scores.unwrap().ari > 0.75);
    assert!(clusterer.embedding().row_iter().any(|row| row.norm() == 0.0));
}
