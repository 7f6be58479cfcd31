//! Whether there are groups at all.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use varsmooth::clustering::{Data, Structure, cluster};

use super::support::*;

type Row = fn(&mut ChaCha8Rng, usize) -> Vec<f64>;

const SHAPELESS: [Row; 6] = [
    |random, width| (0..width).map(|_| normal(random)).collect(),
    |random, width| (0..width).map(|_| random.random()).collect(),
    |random, width| (0..width).map(|_| normal(random).exp()).collect(),
    |random, width| (0..40 * width).map(|_| normal(random)).collect(),
    // Each column is the one before and some more.
    |random, width| {
        let step = |sum: &mut f64, _| {
            *sum += normal(random);
            Some(*sum)
        };
        (0..width).scan(0.0, step).collect()
    },
    |random, width| {
        let levels = (0..width).map(|_| random.random_range(0..3));
        levels.flat_map(|level| [0, 1, 2].map(|of| f64::from(of == level))).collect()
    },
];

#[test]
fn shapeless_tables_are_never_clear_and_mostly_none() {
    let mut none = 0;
    for (kind, row) in SHAPELESS.into_iter().enumerate() {
        for (rows, width) in [(120, 2), (500, 3), (200, 6), (400, 12)] {
            let mut random = random((rows + kind) as u64);
            let points = (0..rows).map(|_| row(&mut random, width)).collect();
            let report = run(&points, &options!({"method": "sc"}));
            assert_ne!(report.setup.structure, Structure::Clear, "kind {kind}, {rows} rows");
            if report.setup.structure == Structure::None {
                assert!(report.setup.verdict.contains("only slices"));
                assert!(report.warnings[0].contains("no k stands out"));
                none += 1;
            }
        }
    }
    assert!(none >= 20, "{none} of 24");
}

#[test]
fn the_chance_valleys_of_a_few_points_are_not_clear_but_real_ones_are() {
    let structure = |points: &Vec<Vec<f64>>, k: usize| {
        run(points, &options!({"k": k, "method": "sc"})).setup.structure
    };
    for seed in 0..40 {
        let mut random = random(seed);
        let points = (0..30).map(|_| SHAPELESS[seed as usize % 3](&mut random, 2)).collect();
        assert_ne!(structure(&points, 3), Structure::Clear, "seed {seed}");
    }
    assert_eq!(structure(&blobs(&[[0.0, 0.0], [12.0, 0.0]], 15, 1), 2), Structure::Clear);
}

#[test]
fn the_thin_end_of_a_long_tail_is_no_group() {
    for seed in 0..12 {
        let mut random = random(seed);
        let points = (0..300).map(|_| SHAPELESS[2](&mut random, 3)).collect();
        let report = run(&points, &options!({"k": 3, "method": "sc"}));
        assert_eq!(report.setup.structure, Structure::None, "seed {seed}");
    }
}

#[test]
fn copies_of_rows_make_no_groups() {
    for (rows, width, copies) in [(300, 4, 3), (200, 2, 5), (60, 5, 10)] {
        let mut random = random(rows as u64);
        let points =
            (0..rows).flat_map(|_| vec![SHAPELESS[0](&mut random, width); copies]).collect();
        let report = run(&points, &options!({"k": 3, "method": "sc"}));
        assert_ne!(report.setup.structure, Structure::Clear, "{rows} rows");
    }
}

#[test]
fn rounding_neither_makes_groups_nor_hides_them() {
    for (apart, expected) in [(0.0, Structure::None), (6.0, Structure::Clear)] {
        let mut points = blobs(&[[0.0, 0.0], [apart, 0.0]], 600, 5);
        points.iter_mut().flatten().for_each(|value| *value = (3.0 * *value).round());
        assert_eq!(run(&points, &options!({"k": 2, "method": "sc"})).setup.structure, expected);
    }
}

#[test]
fn one_column_has_groups_if_it_has_a_valley() {
    for (apart, expected) in [(0.0, Structure::None), (10.0, Structure::Clear)] {
        let mut points = blobs(&[[0.0, 0.0], [apart, 0.0]], 150, 7);
        points.iter_mut().for_each(|point| point.truncate(1));
        assert_eq!(run(&points, &options!({"k": 2, "method": "sc"})).setup.structure, expected);
    }
}

#[test]
fn groups_far_apart_along_a_diagonal_are_clear() {
    let points = blobs(&[[0.0, 0.0], [30.0, 30.0]], 40, 8);
    assert_eq!(run(&points, &options!({"k": 2, "method": "sc"})).setup.structure, Structure::Clear);
}

#[test]
fn groups_are_clear_and_overlapping_ones_are_not_denied() {
    let structure = |data: Data, k: usize| {
        cluster(data, &options!({"k": k, "method": "sc"})).unwrap().setup.structure
    };
    assert_eq!(structure(load("data/wine.csv"), 3), Structure::Clear);
    assert_eq!(structure(data(&rings(200, 1)), 2), Structure::Clear);
    assert_ne!(structure(load("data/breast_cancer.csv"), 2), Structure::None);
    assert_ne!(structure(data(&blobs(&[[0.0, 0.0], [4.0, 0.0]], 400, 2)), 2), Structure::None);
}

#[test]
fn a_graph_has_groups_only_if_its_edges_prefer_them() {
    for (inside, expected) in [(0.95, Structure::Clear), (0.5, Structure::None)] {
        let mut random = random(3);
        let edge = |from: usize| {
            let community = (from / 200) ^ usize::from(!random.random_bool(inside));
            (from, 200 * community + random.random_range(0..200), 1.0)
        };
        let data = Data::edges(400, (0..400).cycle().take(2400).map(edge)).unwrap();
        assert_eq!(cluster(data, &options!({"k": 2})).unwrap().setup.structure, expected);
    }
}

#[test]
fn a_small_dense_graph_is_compared_with_one_as_dense() {
    // Two cliques of six, with four edges across.
    let pairs = (0..12).flat_map(|from| (0..from).map(move |to| (from, to, 1.0)));
    let edges = pairs.filter(|&(from, to, _)| from / 6 == to / 6 || (from == to + 6 && to < 4));
    let report = cluster(Data::edges(12, edges).unwrap(), &options!({"k": 2})).unwrap();
    assert_ne!(report.setup.structure, Structure::None);
}
