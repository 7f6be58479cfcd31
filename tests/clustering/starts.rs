//! The random and the cold start.

use varsmooth::clustering::{Clusterer, Phase, Report, cluster};
use varsmooth::smoothing::StopReason;

use super::support::*;

fn seeds(options: &varsmooth::clustering::Options) -> Report {
    cluster(load("data/seeds.csv"), options).unwrap()
}

fn first_phase(report: &Report) -> usize {
    report.trace.iter().filter(|entry| entry.phase == Phase::Graph).count() - 1
}

#[test]
fn a_random_start_begins_in_noise_and_ends_where_the_spectral_one_does() {
    for (data, k) in [(load("data/seeds.csv"), 3), (data(&rings(150, 1)), 2)] {
        for method in ["mcp", "sc"] {
            let spectral = cluster(data.clone(), &options!({"k": k, "method": method})).unwrap();
            for seed in 0..3 {
                let options = options!({"k": k, "method": method, "start": "random", "seed": seed});
                let mut clusterer = Clusterer::new(data.clone(), &options).unwrap();
                assert!(ari(&clusterer.report().labels, &spectral.labels) < 0.1);
                let end = clusterer.finish().unwrap();
                assert!(ari(&end.labels, &spectral.labels) > 0.95, "{method}, seed {seed}");
                assert!(
                    (end.objective - spectral.objective).abs() < 1e-3 * end.setup.eigenvalues[k]
                );
                assert!(end.warnings.is_empty(), "{:?}", end.warnings);
            }
        }
    }
}

#[test]
fn the_trace_tells_the_phases_apart() {
    let report = seeds(&options!({"k": 3, "start": "random"}));
    let (graph, penalty) = report.trace.split_at(first_phase(&report) + 1);
    assert!(graph.windows(2).all(|pair| pair[1].objective <= pair[0].objective));
    let least: f64 = report.setup.eigenvalues[..3].iter().sum();
    assert!((graph[graph.len() - 1].objective / least - 1.0).abs() < 1e-3);
    assert!(penalty.iter().all(|entry| entry.phase == Phase::Penalty && entry.mu.is_some()));
    let spectral = seeds(&options!({"k": 3}));
    // The penalty feels an error in U at first order, where the graph's term feels its square.
    assert!((penalty[0].before.unwrap() / spectral.trace[0].objective - 1.0).abs() < 2e-2);
    assert_eq!(penalty[0].mu, spectral.trace[1].mu);
    assert!((report.objective / spectral.objective - 1.0).abs() < 1e-3);

    for start in ["spectral", "cold"] {
        let trace = seeds(&options!({"k": 3, "start": start, "maxIterations": 5})).trace;
        assert!(trace.iter().all(|entry| entry.phase == Phase::Penalty));
    }
}

#[test]
fn the_limit_counts_both_phases_and_zero_takes_no_step() {
    let whole = seeds(&options!({"k": 3, "start": "random"}));
    let first = first_phase(&whole);
    for limit in [0, 3, first, first + 2, whole.trace.len() - 2] {
        let cut = seeds(&options!({"k": 3, "start": "random", "maxIterations": limit}));
        assert_eq!(
            (cut.trace.len(), cut.stop_reason),
            (limit + 1, Some(StopReason::MaxIterations))
        );
        assert_eq!(cut.objective, whole.trace[limit].objective);
        assert_eq!(cut.warnings.concat().contains("had not settled"), limit < first);
    }
    assert_eq!(seeds(&options!({"k": 3, "start": "cold", "maxIterations": 0})).trace.len(), 1);
}

#[test]
fn the_seed_draws_the_start() {
    let start = |seed: u64| {
        seeds(&options!({"k": 3, "start": "cold", "seed": seed, "maxIterations": 0})).objective
    };
    assert_eq!(start(1), start(1));
    assert_ne!(start(1), start(2));
}

#[test]
fn a_restart_goes_on_from_the_first_phase_and_equals_a_fresh_run() {
    let mut clusterer =
        Clusterer::new(load("data/seeds.csv"), &options!({"k": 3, "start": "random"})).unwrap();
    let first = first_phase(&clusterer.finish().unwrap());
    for (limit, resumed_at) in [(first + 9, first), (first - 1, 0)] {
        let options = options!({"k": 3, "start": "random", "lambda": 4e-3, "maxIterations": limit});
        clusterer.restart(&options).unwrap();
        assert_eq!(clusterer.trace().len(), resumed_at + 1);
        let (again, fresh) = (clusterer.finish().unwrap(), seeds(&options));
        assert_eq!((again.labels, again.objective), (fresh.labels, fresh.objective));
    }
}

#[test]
fn a_cold_start_can_stick_in_a_poor_minimum_and_says_so() {
    let run = |start: &str, seed: u64| {
        let mut options = options!({"k": 2, "lambda": 4e-4, "beta": 5e-4, "neighbors": 10});
        (options.start, options.seed) = (options!({ "start": start }).start, Some(seed));
        cluster(data(&rings(150, 1)), &options).unwrap()
    };
    let mut colds = (0..12).map(|seed| run("cold", seed));
    let cold = colds.find(|cold| ari(&cold.labels, &blocks(2, 150)) < 0.5).expect("one sticks");
    let random = run("random", 0);
    assert!(cold.objective > 1.02 * random.objective, "{} {}", cold.objective, random.objective);
    assert_eq!(random.labels, blocks(2, 150));
    assert!(cold.warnings.concat().contains("The cold start ended in poor clusters"));
}

#[test]
fn the_relaxation_has_no_other_start() {
    for start in ["random", "cold"] {
        let refusal = options!({"method": "relax", "start": start}).check().unwrap_err();
        assert!(
            refusal.to_string().starts_with(&format!("start is {start}, but must be spectral"))
        );
    }
}
