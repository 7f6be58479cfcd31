//! Everyday tables, with categories, gaps, outliers and small groups.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use varsmooth::clustering::{Clusterer, Data, Options, Report, Structure, cluster};
use varsmooth::table::{Missing, ReadOptions, Role, RoleChoice, Table};

use super::support::*;

/// A CSV file whose rows belong to three groups in turn, and those groups.
fn file(
    header: &str,
    rows: usize,
    seed: u64,
    row: impl Fn(usize, &mut ChaCha8Rng) -> String,
) -> (String, Vec<usize>) {
    let (mut random, groups) = (random(seed), Vec::from_iter((0..rows).map(|row| row % 3)));
    let lines = Vec::from_iter(groups.iter().map(|&group| row(group, &mut random)));
    (format!("{header}\n{}\n", lines.join("\n")), groups)
}

fn read(text: &str, reading: &ReadOptions, options: &Options) -> Report {
    let dataset = Table::read(text.as_bytes(), reading).unwrap().dataset(None).unwrap().dataset;
    cluster(Data::from_dataset(dataset).unwrap(), options).unwrap()
}

fn plain(text: &str) -> Report {
    read(text, &ReadOptions::default(), &options!({"method": "sc"}))
}

fn columns_in(report: &Report, code: &str) -> Vec<String> {
    report
        .notes
        .iter()
        .filter(|note| note.code == code)
        .flat_map(|note| note.columns.clone())
        .collect()
}

/// The age, income and spending of a customer.
fn customer(group: usize, random: &mut ChaCha8Rng) -> [f64; 3] {
    let means = [[25.0, 30e3, 80.0], [45.0, 90e3, 50.0], [65.0, 55e3, 15.0]][group];
    [0, 1, 2].map(|of| (means[of] + [4.0, 6e3, 7.0][of] * normal(random)).round())
}

fn with_random_categories(rows: usize, seed: u64) -> (String, Vec<usize>) {
    file("age,income,spend,gender,region,channel", rows, seed, |group, random| {
        let [age, income, spend] = customer(group, random);
        let mut pick = |levels: &[&'static str]| levels[random.random_range(0..levels.len())];
        let levels =
            [pick(&["F", "M"]), pick(&["N", "E", "S", "W"]), pick(&["web", "store", "app"])];
        format!("{age},{income},{spend},{}", levels.join(","))
    })
}

#[test]
fn random_categories_do_not_make_the_clusters() {
    for (seed, rows) in (1..).zip([150, 300, 600, 1500]) {
        let (text, groups) = with_random_categories(rows, seed);
        let report = plain(&text);
        assert!(ari(&report.labels, &groups) > 0.97, "{rows} rows: k = {}", report.setup.k);
        assert_eq!(report.setup.structure, Structure::Clear);
        assert_eq!(columns_in(&report, "unrelatedColumns"), ["gender", "region", "channel"]);
    }
}

#[test]
fn a_category_that_the_user_asks_for_stays() {
    let mut reading = ReadOptions::default();
    reading.roles = vec![RoleChoice::new("gender", Role::Feature)];
    let report = read(&with_random_categories(300, 1).0, &reading, &options!({"method": "sc"}));
    assert_eq!(columns_in(&report, "unrelatedColumns"), ["region", "channel"]);
}

#[test]
fn random_flags_and_ratings_do_not_cut_the_groups_but_related_ones_stay() {
    for (seed, rows) in (1..).zip([240, 900]) {
        let (text, groups) =
            file("age,income,spend,award,stars,retired", rows, seed, |group, random| {
                let [age, income, spend] = customer(group, random);
                let (award, stars) = (random.random_range(0..2), random.random_range(1..4));
                format!("{age},{income},{spend},{award},{stars},{}", u8::from(group == 2))
            });
        let report = plain(&text);
        assert!(ari(&report.labels, &groups) > 0.97, "{rows} rows: k = {}", report.setup.k);
        assert_eq!(columns_in(&report, "unrelatedColumns"), ["award", "stars"]);
    }
}

#[test]
fn filled_gaps_form_no_cluster_and_count_in_no_mean() {
    for (seed, rows) in (1..).zip([210, 300, 900]) {
        let (text, groups) = file("age,income,spend", rows, seed, |group, random| {
            let [age, income, spend] = customer(group, random);
            let is_gap = group == 1 && random.random_bool(0.35);
            format!("{age},{},{spend}", if is_gap { String::new() } else { income.to_string() })
        });
        assert!(ari(&plain(&text).labels, &groups) > 0.97, "{rows} rows");

        let mut medians = ReadOptions::default();
        medians.missing = Missing::Median;
        let report = read(&text, &medians, &options!({"k": 3, "method": "sc"}));
        let incomes =
            report.clusters.iter().flat_map(|of| &of.features).filter(|of| of.name == "income");
        let highest = incomes.clone().map(|of| of.mean).fold(0.0, f64::max);
        assert!((highest - 90e3).abs() < 3e3, "{highest}");
        assert_eq!(incomes.map(|of| of.gaps).sum::<usize>(), text.matches(",,").count());
    }
}

#[test]
fn a_small_separate_group_is_found_when_k_leaves_room() {
    for (seed, [large, medium, small]) in
        (1..).zip([[450, 150, 8], [300, 300, 9], [900, 200, 10], [200, 80, 7]])
    {
        let (mut random, groups) =
            (random(seed), [vec![0; large], vec![1; medium], vec![2; small]].concat());
        let mut cell =
            |group, column: usize| normal(&mut random) + 7.0 * f64::from(column / 2 + 1 == group);
        let points = groups.iter().map(|&group| (0..6).map(|c| cell(group, c)).collect()).collect();
        let report = run(&points, &options!({"k": 3}));
        assert!(ari(&report.labels, &groups) > 0.95, "seed {seed}");
        let of_small = &report.labels[large + medium..];
        assert!(
            of_small
                .iter()
                .all(|&label| label == of_small[0] && report.clusters[label].size < 2 * small)
        );
        assert_eq!(report.outliers, [0; 0]);
    }
}

#[test]
fn a_hundred_separate_blobs_are_counted() {
    let mut random = random(1);
    let centres: Points =
        (0..100).map(|_| (0..20).map(|_| 2.0 * normal(&mut random)).collect()).collect();
    let around = |&blob: &usize| centres[blob].iter().map(|x| x + normal(&mut random)).collect();
    let report = run(&blocks(100, 30).iter().map(around).collect(), &options!({"method": "sc"}));
    assert_eq!(report.setup.k, 100);
    assert!(ari(&report.labels, &blocks(100, 30)) > 0.99);
}

#[test]
fn two_small_blobs_side_by_side_are_two() {
    for seed in 0..24 {
        let points = blobs(&[[0.0, 0.0], [10.0 + seed as f64, 0.0]], 14 + 2 * seed as usize, seed);
        assert_eq!(run(&points, &options!({"method": "sc"})).setup.k, 2, "seed {seed}");
    }
}

#[test]
fn a_far_row_keeps_a_label_and_is_marked() {
    let (mut random, groups) = (random(2), blocks(3, 100));
    let mut points: Points = groups
        .iter()
        .map(|&group| [&customer(group, &mut random)[..], &[normal(&mut random)]].concat())
        .collect();
    points[7][1] = 400e3;
    points[150] = vec![120.0, -50e3, 200.0, 9.0];
    let report = run(&points, &options!({"k": 3}));
    assert_eq!(report.outliers, [7, 150]);
    assert!(report.outliers.iter().all(|&row| report.confidence[row] == 0.0));
    assert!(report.clusters.iter().all(|cluster| (98..103).contains(&cluster.size)));
}

#[test]
fn real_groups_are_stable_and_slices_of_a_round_one_are_not_called_clear() {
    let (mut random, groups) = (random(3), blocks(2, 200));
    let points: Points = groups
        .iter()
        .map(|&group| (0..6).map(|_| 5.0 * group as f64 + normal(&mut random)).collect())
        .collect();
    let least = |report: &Report| {
        report.clusters.iter().map(|of| of.stability.unwrap()).fold(1.0, f64::min)
    };
    let right = run(&points, &options!({"k": 2, "stability": true}));
    assert_eq!((least(&right), right.setup.structure), (1.0, Structure::Clear));
    let sliced = run(&points, &options!({"k": 9, "stability": true}));
    assert!(least(&sliced) < 0.6, "{}", least(&sliced));
    assert!(
        sliced.setup.structure == Structure::Weak
            && sliced.setup.verdict.contains("do not come back")
    );
}

#[test]
fn stability_in_steps_is_the_same_and_lasts_until_the_graph_changes() {
    let of = |report: Report| Vec::from_iter(report.clusters.iter().map(|of| of.stability));
    let at_once =
        of(cluster(load("data/glass.csv"), &options!({"k": 4, "stability": true})).unwrap());
    let mut clusterer = Clusterer::new(load("data/glass.csv"), &options!({"k": 4})).unwrap();
    clusterer.measure_stability_step().unwrap();
    assert_eq!(of(clusterer.finish().unwrap()), [None; 4]);
    while clusterer.measure_stability_step().unwrap() < 1.0 {}
    assert_eq!(of(clusterer.report()), at_once);
    clusterer.restart(&options!({"k": 4, "method": "sc"})).unwrap();
    assert!(of(clusterer.report()).iter().all(Option::is_some));
    clusterer.restart(&options!({"k": 3})).unwrap();
    assert_eq!(of(clusterer.report()), [None; 3]);
}

#[test]
fn groups_that_one_column_makes_name_that_column() {
    let (text, _) = file("height,dose,weight,pulse", 450, 4, |group, random| {
        let [height, dose, weight, pulse] = [0; 4].map(|_| normal(random));
        format!("{height:.3},{:.3},{weight:.3},{pulse:.3}", dose + 12.0 * f64::from(group == 0))
    });
    let report = plain(&text);
    assert_eq!((report.setup.k, report.setup.structure), (2, Structure::Clear));
    assert_eq!(columns_in(&report, "singleColumnsDecide"), ["dose"]);
}

#[test]
fn unrelated_columns_that_are_mostly_zero_are_not_clear() {
    for seed in 0..4 {
        let mut random = random(seed);
        let points = (0..600)
            .map(|_| (0..4).map(|_| (normal(&mut random) - 0.3).max(0.0)).collect())
            .collect();
        assert_ne!(
            run(&points, &options!({"method": "sc"})).setup.structure,
            Structure::Clear,
            "seed {seed}"
        );
    }
}

#[test]
fn a_column_of_two_numbers_is_described_by_shares() {
    let (text, _) = file("age,income,spend,status", 300, 5, |group, random| {
        let [age, income, spend] = customer(group, random);
        format!("{age},{income},{spend},{}", if group == 0 { 4 } else { 1 })
    });
    let young = &read(&text, &ReadOptions::default(), &options!({"k": 3})).clusters[0];
    let share = &young.shares[0];
    assert_eq!((&share.column[..], &share.level[..], share.share), ("status", "4", 1.0));
    assert!(young.traits.iter().all(|of| of.column != "status"));
    let feature = young.features.iter().find(|of| of.column == "status").unwrap();
    assert!(feature.categorical && (feature.mean - 1.0).abs() < 1e-12);
}

#[test]
fn advice_never_names_a_k_that_is_refused() {
    let pairs = (0..150).map(|pair| (2 * pair, 2 * pair + 1, 1.0));
    let report =
        cluster(Data::edges(300, pairs).unwrap(), &options!({"k": 2, "method": "sc"})).unwrap();
    let notes = report.warnings.concat();
    assert!(notes.contains("150") && !notes.contains("k = 150"), "{notes}");
}
