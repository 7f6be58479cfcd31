//! Data on which users of other spectral tools report faults.

use rand::seq::SliceRandom;
use varsmooth::clustering::cluster;

use super::support::*;

fn assert_k_clusters(labels: &[usize], k: usize) {
    let used: std::collections::BTreeSet<_> = labels.iter().copied().collect();
    assert_eq!(used, (0..k).collect());
}

#[test]
fn more_components_than_clusters_stay_whole_and_the_nearest_share() {
    let centres = [[0.0, 0.0], [100.0, 0.0], [0.0, 900.0], [100.0, 900.0], [900.0, 400.0]];
    let report = run(&blobs(&centres, 40, 1), &options!({"k": 3}));
    assert_eq!(report.labels, blocks(5, 40).iter().map(|blob| blob / 2).collect::<Vec<_>>());
    assert_eq!(report.setup.graph.components, 5);
    let note = report.warnings.join(" ");
    assert!(note.contains("5 separate components (sizes 40, 40, 40, 40, 40)"), "{note}");
    assert!(note.contains("Try k = 5"));
}

#[test]
fn rings_separate_whatever_their_unit_and_origin() {
    for (factor, shift) in [(1.0, 0.0), (1e-6, 0.0), (1e9, 0.0), (1.0, 1e9)] {
        let mut points = rings(200, 2);
        points.iter_mut().flatten().for_each(|x| *x = *x * factor + shift);
        for scale in ["range", "standard", "none"] {
            assert_eq!(run(&points, &options!({"k": 2, "scale": scale})).labels, blocks(2, 200));
        }
    }
}

#[test]
fn twenty_points_repeated_fifty_times_cluster_as_the_twenty_do() {
    let distinct = blobs(&[[0.0, 0.0], [20.0, 0.0], [0.0, 20.0], [20.0, 20.0]], 5, 3);
    let points: Points = distinct.iter().flat_map(|point| vec![point.clone(); 50]).collect();
    assert_eq!(labels(&points, 4), blocks(4, 250));
    assert_eq!(labels(&points, 20), blocks(20, 50));
}

#[test]
fn more_copies_of_a_row_than_neighbours_stay_with_their_blob() {
    let mut points = blobs(&[[0.0, 0.0], [12.0, 0.0]], 50, 4);
    points.extend(vec![points[99].clone(); 100]);
    assert_eq!(labels(&points, 2), [vec![0; 50], vec![1; 150]].concat());
}

#[test]
fn fewer_distinct_rows_than_clusters_is_an_error() {
    let points = (0..60).map(|row| vec![f64::from(row % 3)]).collect();
    let error = cluster(data(&points), &options!({"k": 4})).unwrap_err();
    assert_eq!(error.to_string(), "k is 4, but must be at most the number of distinct rows, 3");
}

#[test]
fn a_grid_of_tied_distances_gives_k_clusters_for_every_k() {
    let grid = (0..144).map(|i| vec![f64::from(i / 12), f64::from(i % 12)]).collect();
    (2..=20).for_each(|k| assert_k_clusters(&labels(&grid, k), k));
}

#[test]
fn one_small_blob_splits_into_ten() {
    assert_k_clusters(&labels(&blobs(&[[0.0, 0.0]], 30, 5), 10), 10);
}

#[test]
fn ten_values_in_one_column_give_contiguous_groups() {
    let column = |values: [f64; 10]| values.map(|value| vec![value]).to_vec();
    let even = labels(&column(std::array::from_fn(|i| i as f64)), 4);
    assert!(even.is_sorted() && even[9] == 3, "{even:?}");
    let grouped = column([1.0, 2.0, 3.0, 10.0, 11.0, 20.0, 21.0, 22.0, 40.0, 41.0]);
    assert_eq!(labels(&grouped, 4), [0, 0, 0, 1, 1, 2, 2, 2, 3, 3]);
}

#[test]
fn five_rows_are_enough() {
    let points =
        [[0.0, 0.0], [0.1, 0.2], [0.2, 0.1], [5.0, 5.0], [5.1, 5.2]].map(Vec::from).to_vec();
    assert_eq!(labels(&points, 2), [0, 0, 0, 1, 1]);
    assert_eq!(run(&points, &options!({})).labels, [0, 0, 0, 1, 1]);
    (3..=5).for_each(|k| assert_k_clusters(&labels(&points, k), k));
}

#[test]
fn far_outliers_take_no_cluster() {
    let outliers =
        [[900.0, 900.0], [901.0, 900.0], [-700.0, 800.0], [50.0, -1000.0]].map(Vec::from);
    let touching = [blobs(&[[0.0, 0.0], [5.0, 0.0]], 100, 6), outliers.to_vec()].concat();
    assert!(ari(&labels(&touching, 2)[..200], &blocks(2, 100)) > 0.9);
    let report = run(&touching, &options!({"k": 2, "scale": "none", "graph": "local"}));
    assert!(ari(&report.labels[..200], &blocks(2, 100)) > 0.9);
    assert!(report.warnings.iter().any(|note| note.contains("outlying rows")));

    let tight = [blobs(&[[0.0, 0.0]], 200, 7), outliers.to_vec()].concat();
    assert!(run(&tight, &options!({"k": 2})).clusters.iter().all(|cluster| cluster.size > 30));
}

#[test]
fn an_outlier_in_one_column_does_not_flatten_that_column() {
    let mut points = blobs(&[[0.0, 0.0], [10.0, 0.0]], 100, 8);
    points.push(vec![99_999.0, 0.0]);
    assert_eq!(labels(&points, 2)[..200], blocks(2, 100));
}

#[test]
fn opposite_vectors_part_under_cosine_distance() {
    let mut points = blobs(&[[8.0, 8.0], [-8.0, -8.0]], 40, 9);
    points
        .iter_mut()
        .enumerate()
        .for_each(|(i, p)| p.iter_mut().for_each(|x| *x *= 1.0 + (i % 9) as f64));
    points.push(vec![0.0, 0.0]);
    let report = run(&points, &options!({"k": 2, "distance": "cosine"}));
    assert_eq!(report.labels[..80], blocks(2, 40));
    assert!(report.setup.eigenvalues.iter().all(|value| (0.0..=2.0).contains(value)));
    assert!(
        report.objective.is_finite() && report.confidence.iter().all(|c| (0.0..=1.0).contains(c))
    );
}

#[test]
fn ten_runs_give_identical_output() {
    let outcome = || {
        let report = cluster(load("data/seeds.csv"), &options!({"k": 3})).unwrap();
        (report.labels, report.objective.to_bits(), report.confidence, report.trace.len())
    };
    let first = outcome();
    (1..10).for_each(|_| assert_eq!(outcome(), first));
}

#[test]
fn shuffled_rows_give_the_same_partition() {
    let points = blobs(&[[0.0, 0.0], [9.0, 0.0], [0.0, 9.0]], 60, 10);
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.shuffle(&mut random(11));
    let shuffled = labels(&order.iter().map(|&row| points[row].clone()).collect(), 3);
    let original = labels(&points, 3);
    assert_eq!(ari(&shuffled, &order.iter().map(|&row| original[row]).collect::<Vec<_>>()), 1.0);
}

#[test]
fn any_small_table_gives_k_clusters_or_a_clear_error() {
    try_small_tables(12, 180);
}

#[test]
#[ignore = "for make test-long"]
fn so_do_many_more_small_tables() {
    try_small_tables(13, 600);
}

fn try_small_tables(seed: u64, cases: i32) {
    use rand::RngExt;
    let mut random = random(seed);
    for case in 0..cases {
        let (rows, width, levels) =
            (random.random_range(3..40), random.random_range(1..25), random.random_range(1..9));
        let mut cell = |_| f64::from(random.random_range(0..=levels)).powi(1 + case % 9);
        let points: Points = (0..rows).map(|_| (0..width).map(&mut cell).collect()).collect();
        let k = (case % 5 != 0).then(|| random.random_range(2..=rows));
        let graph = ["auto", "refined", "knn"][case as usize % 3];
        let method = ["mcp", "scad", "l1", "mcp"][case as usize % 4];
        match cluster(
            data(&points),
            &options!({"k": k, "graph": graph, "method": method, "maxIterations": 15}),
        ) {
            Ok(report) => assert_k_clusters(&report.labels, report.setup.k),
            Err(error) => assert!(error.to_string().contains(" rows"), "case {case}: {error}"),
        }
    }
}
