//! The kinds of table that people bring.

use rand::RngExt;
use rand::seq::SliceRandom;
use varsmooth::clustering::{Options, Report, cluster};

use super::support::*;

fn named(points: &Points, names: &[&str], options: &Options) -> Report {
    let names = names.iter().map(|&name| name.to_owned()).collect();
    cluster(data(points).with_feature_names(names), options).unwrap()
}

/// A row for each class, of which `cell` gives each of `width` values.
fn table(classes: &[usize], width: usize, mut cell: impl FnMut(usize, usize) -> f64) -> Points {
    classes.iter().map(|&class| (0..width).map(|column| cell(class, column)).collect()).collect()
}

#[test]
fn places_on_both_sides_of_the_date_line_stay_together() {
    let wrap = |point: &Vec<f64>| vec![point[0], (point[1] + 540.0) % 360.0 - 180.0];
    let points =
        blobs(&[[5.0, 180.0], [5.0, 165.0], [5.0, -160.0]], 30, 1).iter().map(wrap).collect();
    let report = named(&points, &["lat", "Lon (deg)"], &options!({"k": 3}));
    assert_eq!(report.labels, blocks(3, 30));
    assert!(report.warnings.concat().contains("Lon (deg) is taken for a longitude"));
    assert_ne!(named(&points, &["lat", "belongs"], &options!({"k": 3})).labels, blocks(3, 30));
}

#[test]
fn an_unrelated_flag_does_not_decide_unless_nothing_else_does() {
    for (apart, seed) in [(4.0, 1), (4.0, 2), (0.0, 3)] {
        let (mut random, classes) = (random(seed), blocks(2, 60));
        let points = table(&classes, 4, |class, column| match column {
            1 => f64::from(random.random_bool(0.5)),
            _ => apart * class as f64 + normal(&mut random),
        });
        let names = ["a", "member", "b", "c"];
        let report = named(&points, &names, &options!({"k": 2}));
        assert_eq!(ari(&report.labels, &classes) > 0.9, apart > 0.0, "seed {seed}");
        let forced = named(&points, &names, &options!({"k": 2, "neighbors": 10}));
        assert!(
            forced.warnings.concat().contains("The column member alone decides these clusters")
        );
    }
}

#[test]
fn giants_take_no_cluster() {
    let (mut random, classes) = (random(4), blocks(3, 100));
    let mut points = table(&classes, 5, |class, column| match column {
        0..3 => f64::from(class == column) * 6.0 + normal(&mut random),
        _ => (0.7 * normal(&mut random)).exp(),
    });
    (0..300).step_by(25).for_each(|row| points[row][3 + row % 2] += 90.0);
    assert!(ari(&labels(&points, 3), &classes) > 0.9);
}

#[test]
fn in_a_panel_the_years_of_a_giant_take_no_cluster() {
    let mut random = random(6);
    let (mut points, mut classes) = (Vec::new(), Vec::new());
    for country in 0..30 {
        let (class, size) = (country % 3, if country < 2 { 900.0 } else { 1.0 });
        let traits = [0, 1, 2].map(|of| 20.0 * f64::from(of == class) + 3.0 * normal(&mut random));
        let people = size * (0.7 * normal(&mut random)).exp();
        for year in 0..12 {
            let grown = people * (1.0 + 0.02 * f64::from(year));
            let drifted = traits.map(|value| value + 0.3 * normal(&mut random));
            points.push([&drifted[..], &[grown, 0.1 * grown]].concat());
            classes.push(class);
        }
    }
    assert!(ari(&labels(&points, 3), &classes) > 0.7);
}

#[test]
fn nor_do_those_of_two_giants_in_different_columns() {
    for seed in 0..6 {
        let (mut random, mut points) = (random(seed), Vec::new());
        for country in 0..30 {
            let traits = [0; 3].map(|_| 20.0 * (country % 3) as f64 + 5.0 * normal(&mut random));
            let size = |of| if of == country { 70.0 } else { (0.8 * normal(&mut random)).exp() };
            let usual = [&traits[..], &[0, 1].map(size)].concat();
            let mut year =
                || usual.iter().map(|x| x * (1.0 + 0.02 * normal(&mut random))).collect();
            points.extend((0..12).map(|_| year()));
        }
        let report = run(&points, &options!({"k": 3}));
        assert!(report.clusters.iter().all(|cluster| cluster.size > 24), "seed {seed}");
    }
}

#[test]
fn two_giants_are_no_separate_groups_where_the_other_groups_touch() {
    let (mut count, mut points) = (10_000.0_f64, Vec::new());
    let mut noise = || {
        count += 1.0;
        (count * count).sin()
    };
    for country in 0..30 {
        let traits = [0; 3].map(|_| 25.0 + 20.0 * f64::from(country % 3) + 6.0 * noise());
        let sizes = match country {
            0 => [70.0, 7.0],
            1 => [7.0, 70.0],
            _ => [0; 2].map(|_| (0.4 * noise()).exp()),
        };
        for year in 0..12 {
            let drifted = traits.map(|value| value + 6.0 * noise());
            let grown = sizes.map(|size| size * (1.0 + 0.02 * f64::from(year)));
            points.push([&drifted[..], &grown].concat());
        }
    }
    let report = run(&points, &options!({"k": 3, "method": "sc"}));
    assert!(report.clusters.iter().all(|cluster| cluster.size > 24));
}

#[test]
fn a_skewed_column_counts_beside_a_column_of_whole_numbers() {
    let (mut random, classes) = (random(5), blocks(2, 300));
    let mut points = table(&classes, 2, |class, column| match column {
        0 => f64::from(random.random_range(1..60)),
        _ => (5.0 * class as f64 + 0.5 * normal(&mut random)).exp(),
    });
    (300..600).step_by(10).for_each(|row| points[row][1] *= (row % 70 + 1) as f64);
    let report = run(&points, &options!({}));
    for cluster in 0..report.setup.k {
        let mut days =
            (0..600).filter(|&row| report.labels[row] == cluster).map(|row| points[row][0]);
        assert!(days.clone().next().is_some_and(|first| days.any(|day| day != first)));
    }
    assert!(report.clusters.iter().any(|cluster| cluster.features[0].index == 1));
}

#[test]
fn a_few_loud_columns_among_many_faint_ones_of_one_unit_decide() {
    let (mut random, classes) = (random(6), blocks(3, 10));
    let points = table(&classes, 400, |class, column| match column {
        0..12 => 900.0 * f64::from(column % 3 == class) + 150.0 * normal(&mut random),
        _ => 10.0 * normal(&mut random),
    });
    assert_eq!(labels(&points, 3), classes);
}

#[test]
fn counts_of_words_are_clustered_by_topic_and_not_by_length() {
    let (mut random, classes) = (random(7), blocks(2, 100));
    let text = |&topic: &usize| {
        let mut counts = vec![0.0; 600];
        for _ in 0..random.random_range(15..200) {
            let (first, kinds) =
                if random.random_bool(0.7) { (0, 200) } else { (200 + 200 * topic, 200) };
            counts[first + random.random_range(0..kinds)] += 1.0;
        }
        counts
    };
    assert!(ari(&labels(&classes.iter().map(text).collect(), 2), &classes) > 0.9);
}

#[test]
fn repeated_rows_weigh() {
    // Two patterns of ten switches, each seen often, and every so often with some switches wrong.
    let (mut random, classes) = (random(8), blocks(2, 300));
    let points = table(&classes, 10, |class, column| {
        f64::from((class == 1 && column < 4) != random.random_bool(0.08))
    });
    assert!(ari(&labels(&points, 2), &classes) > 0.8);
}

#[test]
fn without_k_separate_blobs_are_counted_beyond_fifty_too() {
    for count in [40, 64] {
        let centres: Vec<_> =
            (0..count).map(|i| [i % 8, i / 8].map(|at| 15.0 * at as f64)).collect();
        let report = run(&blobs(&centres, 15, 9), &options!({"method": "sc"}));
        assert_eq!(report.labels, blocks(count, 15));
        let tried: Vec<usize> = report.k_scores.iter().map(|scored| scored.k).collect();
        assert!(tried.len() >= 49 && tried.iter().copied().eq(2..tried.len() + 2));
        assert!(report.k_scores.iter().all(|scored| scored.score <= report.suggestions[0].score));
    }
}

#[test]
fn without_k_round_groups_that_touch_are_counted() {
    let points = blobs(&[[0.0, 0.0], [-4.0, -4.0], [4.0, -4.0], [-4.0, 4.0], [5.5, 5.5]], 50, 10);
    assert_eq!(run(&points, &options!({})).setup.k, 5);
}

#[test]
fn the_order_of_rows_and_columns_and_a_columns_unit_do_not_matter() {
    let text =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/data/wine.csv")).unwrap();
    let row = |line: &str| line.split(',').take(13).map(|cell| cell.parse().unwrap()).collect();
    let points: Points = text.lines().skip(1).map(row).collect();
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.shuffle(&mut random(11));
    let changed = |&row: &usize| {
        let mut point = points[row].clone();
        point[2] *= 1000.0;
        point.rotate_left(5);
        point
    };
    let (before, after) = (labels(&points, 3), labels(&order.iter().map(changed).collect(), 3));
    assert!(ari(&after, &Vec::from_iter(order.iter().map(|&row| before[row]))) > 0.95);
}

#[test]
fn tied_distances_fall_alike_in_any_order_of_the_columns() {
    let (mut random, classes) = (random(14), blocks(8, 60));
    let lamps = table(&classes, 7, |class, column| {
        f64::from(((class * 37 + 11) >> column & 1 == 1) != random.random_bool(0.12))
    });
    let first = run(&lamps, &options!({"k": 8}));
    for turn in 1..7 {
        let mut turned = lamps.clone();
        turned.iter_mut().for_each(|row| row.rotate_left(turn));
        let again = run(&turned, &options!({"k": 8}));
        assert_eq!((&again.labels, again.objective), (&first.labels, first.objective));
    }
}

#[test]
fn each_choice_has_a_reason_and_can_be_set() {
    for file in ["data/seeds.csv", "data/iris.csv", "data/zoo.csv"] {
        let free = cluster(load(file), &options!({})).unwrap();
        let setup = &free.setup;
        assert!(
            setup.choices.iter().map(|choice| choice.name).eq(["space", "graph", "k", "lambda"])
        );
        assert!(setup.choices.iter().all(|choice| choice.reason.len() > 10));
        let set = options!({
            "scale": setup.scale, "space": setup.space, "graph": setup.graph.kind, "k": setup.k,
            "lambda": setup.lambda, "maxIterations": setup.max_iterations,
        });
        let again = cluster(load(file), &set).unwrap();
        assert_eq!((again.labels, again.objective), (free.labels, free.objective));
        assert_eq!(again.setup.structure, setup.structure);
    }
}
