//! What a visitor without labels gets.

use rand::RngExt;
use varsmooth::Matrix;
use varsmooth::clustering::{Data, cluster};

use super::support::*;

const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [8.0, 0.0], [0.0, 8.0], [8.0, 8.0]];

#[test]
fn true_labels_are_scored_and_never_steer() {
    let points = blobs(&[[0.0, 0.0], [3.0, 0.0]], 60, 1);
    let names = blocks(2, 60).into_iter().map(|class| Some(["left", "right"][class]));
    let with = cluster(data(&points).with_labels(names).unwrap(), &options!({})).unwrap();
    let without = run(&points, &options!({}));
    assert_eq!((&with.labels, &with.setup), (&without.labels, &without.setup));
    assert_eq!(with.scores.unwrap().ari, ari(&with.labels, &blocks(2, 60)));
    assert_eq!(with.confusion.unwrap().counts.concat().iter().sum::<usize>(), 120);
    assert!(with.plain.scores.is_some() && without.scores.is_none());
}

#[test]
fn k_is_suggested_with_two_runners_up_and_gives_the_same_run_as_if_given() {
    let points = blobs(&CORNERS, 50, 2);
    let report = run(&points, &options!({}));
    assert_eq!((report.setup.k, report.suggestions.len()), (4, 3));
    assert_eq!(report.objective, run(&points, &options!({"k": 4})).objective);
}

#[test]
fn confidence_is_low_on_a_border_and_profiles_name_what_differs() {
    let mut points = blobs(&[[0.0, 0.0], [0.0, 5.0]], 100, 3);
    points.extend([vec![0.0, -0.5], vec![0.0, 2.5]]);
    let named = data(&points).with_feature_names(vec!["width".into(), "height".into()]);
    let report = cluster(named, &options!({"k": 2})).unwrap();
    assert!(
        report.confidence[200] > 0.8 && report.confidence[201] < 0.7,
        "{:?}",
        &report.confidence[200..]
    );
    let feature = &report.clusters[0].features[0];
    assert!(feature.name == "height" && feature.effect < -0.8 && feature.mean.abs() < 0.4);
}

#[test]
fn a_destructive_lambda_is_reported_and_the_default_is_not() {
    let notes = |options| cluster(load("data/iris.csv"), &options).unwrap().warnings.join(" ");
    for step in ["fast", "paper"] {
        for lambda in [0.1, 10.0] {
            let options = options!({"k": 3, "lambda": lambda, "beta": 1.0, "step": step, "maxIterations": 200});
            assert!(notes(options).contains("is too large"), "{step} {lambda}");
        }
    }
    assert!(!notes(options!({"k": 3})).contains("is too large"));
}

#[test]
fn classes_in_a_few_of_many_binary_columns_are_found() {
    for seed in 0..3 {
        let (mut random, classes) = (random(seed), blocks(3, 100));
        let point = |&class: &usize| {
            let chance = |column: usize| if column < 20 && column % 3 == class { 0.8 } else { 0.2 };
            (0..200).map(|column| f64::from(random.random_bool(chance(column)))).collect()
        };
        let found = labels(&classes.iter().map(point).collect(), 3);
        assert!(ari(&found, &classes) > 0.85, "seed {seed}: {}", ari(&found, &classes));
    }
}

#[test]
fn a_users_own_graph_clusters_as_a_matrix_and_as_edges() {
    let weight = |i: usize, j: usize| if i / 10 == j / 10 { 1.0 } else { 0.01 };
    let edges = (0..30).flat_map(|i| (0..i).map(move |j| (i, j, 1e-30 * weight(i, j))));
    for data in [Data::affinity(&Matrix::from_fn(30, 30, weight)), Data::edges(30, edges)] {
        assert_eq!(cluster(data.unwrap(), &options!({})).unwrap().labels, blocks(3, 10));
    }
}

#[test]
fn the_knn_graph_has_the_neighbours_asked_for() {
    let report = run(&blobs(&CORNERS, 50, 5), &options!({"k": 4, "neighbors": 15}));
    assert_eq!(report.setup.graph.neighbors, Some(15));
    assert!((200 * 15 / 2..200 * 15).contains(&report.setup.graph.edges));
    assert!(ari(&report.labels, &blocks(4, 50)) > 0.98);
}

#[test]
fn groups_that_scaling_would_blur_are_left_unscaled() {
    // Two long, thin groups. Scaling would stretch the noise of the other columns over the gap.
    let mut random = random(6);
    let point = |&group: &usize| {
        let along = 108.0 * group as f64 + 100.0 * random.random::<f64>();
        [vec![along], (0..6).map(|_| 0.01 * random.random::<f64>()).collect()].concat()
    };
    let report = run(&blocks(2, 300).iter().map(point).collect(), &options!({"k": 2}));
    assert_eq!(report.labels, blocks(2, 300));
    assert!(report.warnings.iter().any(|note| note.contains("left unscaled")));
}

#[test]
fn lambda_falls_back_where_the_rules_would_cut_more_than_plain_clustering() {
    let mut fallbacks = 0;
    for (file, k) in [("data/seeds.csv", 3), ("data/wine.csv", 3), ("data/digits.csv", 10)] {
        let chosen = cluster(load(file), &options!({ "k": k })).unwrap();
        let most = if chosen.labels.len() > 500 { 10 } else { 40 };
        let with = |lambda: f64| {
            let options = options!({"k": k, "lambda": lambda, "maxIterations": most});
            cluster(load(file), &options).unwrap()
        };
        assert_eq!(with(chosen.setup.lambda).objective, chosen.objective);
        let by_rule = with(chosen.setup.rule.lambda);
        if chosen.setup.lambda < chosen.setup.rule.lambda {
            assert!(by_rule.quality < by_rule.plain.quality && by_rule.quality < chosen.quality);
            fallbacks += 1;
        } else {
            assert!(by_rule.quality >= by_rule.plain.quality || by_rule.plain.moved < 10);
        }
    }
    assert!((1..3).contains(&fallbacks));
}

#[test]
fn the_order_of_the_rows_changes_nothing() {
    let mut random = random(3);
    let answers = |_| (0..5).map(|_| f64::from(random.random_range(1..5))).collect();
    let mut points: Points = (0..150).map(answers).collect();
    let run = |points: &Points| cluster(data(points), &options!({"k": 4})).unwrap();
    let mut first = run(&points);
    points.reverse();
    first.labels.reverse();
    let second = run(&points);
    assert_eq!((first.objective, ari(&first.labels, &second.labels)), (second.objective, 1.0));
}
