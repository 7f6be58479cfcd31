//! Tables in which every row is a node, and the penalty runs within blocks.

use rand::RngExt;
use varsmooth::clustering::{Clusterer, Data, Pairs, cluster};
use varsmooth::smoothing::Problem;

use super::support::*;

#[test]
fn a_tight_group_of_50_among_100_000_rows_gets_its_own_cluster() {
    let mut points = blobs(&[[0.0, 0.0], [20.0, 0.0]], 50_000, 1);
    let small = blobs(&[[0.0, 0.0]], 50, 2);
    points.extend(small.iter().map(|point| vec![10.0 + 0.05 * point[0], 7.0 + 0.05 * point[1]]));
    let report = run(&points, &options!({"k": 3, "maxIterations": 1, "lambda": 1e-9}));
    assert_eq!(report.labels, [blocks(2, 50_000), vec![2; 50]].concat());
    assert_eq!((report.setup.solved_rows, report.setup.pairs), (100_050, Pairs::Sampled));
}

#[test]
fn close_concentric_rings_are_told_apart() {
    let mut random = random(3);
    let point = |ring: usize| {
        let radius = 1.0 + 0.06 * ring as f64 + 0.025 * random.random::<f64>();
        let angle = random.random::<f64>() * std::f64::consts::TAU;
        vec![radius * angle.cos(), radius * angle.sin()]
    };
    let points = blocks(3, 5000).into_iter().map(point).collect();
    assert_eq!(labels(&points, 3), blocks(3, 5000));
}

#[test]
fn the_report_says_which_pairs_were_summed() {
    let (small, large) = (rings(250, 4), rings(600, 4));
    for (points, mut options, pairs) in [
        (&small, options!({}), Pairs::All),
        (&large, options!({}), Pairs::Sampled),
        (&large, options!({"exact": true}), Pairs::All),
        (&large, options!({"step": "paper"}), Pairs::All),
        (&large, options!({"preset": "paper", "step": "fast"}), Pairs::All),
    ] {
        (options.k, options.lambda, options.max_iterations) = (Some(2), Some(1e-4), Some(0));
        assert_eq!(run(points, &options).setup.pairs, pairs, "{options:?}");
    }
}

#[test]
fn blocks_make_most_of_the_decrease_of_the_objective_over_all_pairs() {
    let run = |exact: bool| {
        let options = options!({"k": 10, "neighbors": 10, "lambda": 5e-5, "maxIterations": 20, "exact": exact});
        let mut clusterer = Clusterer::new(load("data/digits.csv"), &options).unwrap();
        (clusterer.finish().unwrap(), clusterer)
    };
    let ((all, exact), (sampled, blocks)) = (run(true), run(false));
    assert!((sampled.trace[0].objective / all.trace[0].objective - 1.0).abs() < 0.01);
    let reached = exact.problem().unwrap().evaluate(&blocks.point(), 0.1).objective;
    let share = (all.trace[0].objective - reached) / (all.trace[0].objective - all.objective);
    assert!((0.85..1.05).contains(&share), "{share}");
    assert!(ari(&sampled.labels, &all.labels) > 0.9);
}

#[test]
#[ignore = "for make test-long"]
fn a_graph_of_30_000_nodes_needs_no_setting() {
    let mut random = random(5);
    let edge = |from: usize| {
        let community = (from / 15_000) ^ usize::from(random.random_bool(0.03));
        (from, 15_000 * community + random.random_range(0..15_000), 1.0)
    };
    let data = Data::edges(30_000, (0..30_000).cycle().take(150_000).map(edge)).unwrap();
    let report = cluster(data, &options!({})).unwrap();
    assert!(report.setup.k == 2 && ari(&report.labels, &blocks(2, 15_000)) > 0.99);
}

#[test]
fn hours_of_work_on_all_pairs_must_be_asked_for() {
    let points = (0..60_000).map(|row| vec![f64::from(row)]).collect();
    let refusal = cluster(data(&points), &options!({"preset": "paper"})).unwrap_err().to_string();
    assert!(refusal.starts_with("the number of rows is 60000, but must be at most 50000"));
}
