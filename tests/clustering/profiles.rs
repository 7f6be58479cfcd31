//! How clusters are described.

use std::collections::BTreeSet;

use rand::RngExt;
use varsmooth::clustering::{Data, Report, cluster};

use super::support::*;

fn two_blobs(size: usize) -> Points {
    blobs(&[[0.0, 0.0], [30.0, 0.0]], size, 1)
}

fn with(data: Data, name: &str, rows: usize, is_yes: impl FnMut(usize) -> bool) -> Data {
    let codes = (0..rows).map(is_yes).map(u32::from).collect();
    data.with_category(name.into(), vec!["No".into(), "Yes".into()], codes).unwrap()
}

fn report(data: Data) -> Report {
    cluster(data, &options!({"k": 2, "method": "sc", "scale": "none"})).unwrap()
}

#[test]
fn shares_come_strongest_first_and_never_steer() {
    let points = two_blobs(100);
    let described =
        with(data(&points), "mild", 200, |row| row % 100 < if row < 100 { 30 } else { 70 });
    let described = report(with(described, "strong", 200, |row| row < 90));
    let plain = report(data(&points));
    assert_eq!((&described.labels, &described.confidence), (&plain.labels, &plain.confidence));
    assert_eq!(described.clusters[0].features, plain.clusters[0].features);
    let shares = described.clusters[0].shares.iter();
    let shares: Vec<_> =
        shares.map(|s| (&s.column[..], &s.level[..], s.share, s.overall_share)).collect();
    assert_eq!(shares, [("strong", "Yes", 0.9, 0.45), ("mild", "No", 0.7, 0.5)]);
}

#[test]
fn a_small_difference_is_not_told_however_sure() {
    let is_yes = |row| row % 100 < if row < 1000 { 43 } else { 57 };
    let report = report(with(data(&two_blobs(1000)), "slight", 2000, is_yes));
    assert!(report.clusters.iter().all(|profile| profile.shares.is_empty()));
}

#[test]
fn a_large_difference_is_not_told_if_it_could_be_chance() {
    let (mut data, mut random) = (data(&two_blobs(10)), random(1));
    for coin in 0..50 {
        data = with(data, &format!("coin {coin}"), 20, |_| random.random());
    }
    let report = report(with(data, "side", 20, |row| row < 10));
    for profile in report.clusters {
        assert_eq!(Vec::from_iter(profile.shares.iter().map(|s| &s.column)), ["side"]);
    }
}

#[test]
fn features_that_stand_for_a_category_are_marked_and_have_clean_means() {
    let mut points = two_blobs(30);
    points.drain(..17);
    points.iter_mut().for_each(|point| point.push(f64::from(point[0] > 15.0)));
    let names = ["far away", "y", "far=Yes"].map(String::from).to_vec();
    let report = report(with(data(&points).with_feature_names(names), "far", 43, |row| row >= 13));
    let features = report.clusters[0].features.iter().filter(|feature| feature.categorical);
    assert_eq!(Vec::from_iter(features.map(|f| (f.index, f.mean))), [(2, 0.0)]);
}

#[test]
fn codes_that_do_not_fit_are_refused() {
    let refusal = |codes| {
        let data = data(&two_blobs(2)).with_category("c".into(), vec!["a".into()], codes);
        data.unwrap_err().to_string()
    };
    assert!(refusal(vec![0; 3]).contains("is 3, but must be the number of rows, 4"));
    assert!(refusal(vec![0, 0, 1, 0]).contains("is 1, but must be below the number of its levels"));
}

fn named(points: &Points, names: &[&str], k: usize) -> Report {
    let data = data(points).with_feature_names(names.iter().map(|&name| name.into()).collect());
    cluster(data, &options!({"k": k, "method": "sc"})).unwrap()
}

fn names(report: &Report) -> Vec<&str> {
    report.clusters.iter().map(|profile| &profile.name[..]).collect()
}

#[test]
fn a_name_says_what_sets_a_cluster_apart_and_nothing_of_small_differences() {
    let centres = [[80.0, 30.0], [20.0, 50.0], [50.0, 49.0], [50.0, 90.0]];
    let points = blobs(&centres, 40, 1);
    assert_eq!(names(&named(&points, &["pay (gross)", "pay (net)"], 4))[1], "low pay (gross)");
    let report = named(&points, &["income (k$)", "spending"], 4);
    let expected = ["high income, low spending", "low income", "near the average", "high spending"];
    assert_eq!(names(&report), expected);
    assert!(report.clusters[2].traits.is_empty());
}

#[test]
fn one_giant_neither_makes_its_cluster_high_nor_hides_a_low_one() {
    let (mut points, mut random) = (two_blobs(50), random(2));
    for (row, point) in points.iter_mut().enumerate() {
        let usual: f64 = random.random_range(1.0..2.0);
        point[1] = if row == 3 { 1e6 } else { usual };
        point.push(if row == 70 { 1e6 } else { usual * if row < 50 { 1.0 } else { 100.0 } });
    }
    let report = named(&points, &[], 2);
    let labels = Vec::from_iter((0..100).map(|row| row / 50));
    assert_eq!(report.labels, labels);
    let traits = |cluster: usize| {
        let traits = report.clusters[cluster].traits.iter();
        BTreeSet::from_iter(traits.map(|found| (found.index, found.effect > 0.0)))
    };
    assert_eq!(traits(0), [(0, false), (2, false)].into());
    assert_eq!(traits(1), [(0, true), (2, true)].into());
}

#[test]
fn a_category_names_a_cluster_only_if_most_rows_have_the_value() {
    let name = |yes: usize| {
        let data = data(&two_blobs(100)).with_feature_names(vec!["x".into(), "y".into()]);
        report(with(data, "quiet", 200, |row| row < yes)).clusters.swap_remove(0).name
    };
    assert_eq!(name(95), "low x, quiet: Yes");
    assert_eq!(name(70), "low x, quiet: mostly Yes");
    assert_eq!(name(40), "low x");
}

#[test]
fn names_are_distinct_short_and_on_one_line() {
    let centres = Vec::from_iter((0..12).map(|place| [30.0 * f64::from(place), 0.0]));
    let mut points = blobs(&centres, 20, 1);
    points.iter_mut().for_each(|point| point.truncate(1));
    let question = format!("How far {}\n  from home?", "and how very far ".repeat(9));
    let report = named(&points, &[&question], 12);
    let names = BTreeSet::from_iter(names(&report));
    assert_eq!(names.len(), 12);
    assert!(
        names.contains("high How far and h…nd how very far from home?, around 270"),
        "{names:?}"
    );
}

#[test]
fn names_leave_out_a_question_that_several_columns_share() {
    let name = |endings: [&str; 3]| {
        let question = "Thinking of your last stay, how would you rate the following?";
        let [x, y, category] = endings.map(|ending| format!("{question}{ending}"));
        let data = data(&two_blobs(100)).with_feature_names(vec![x, y]);
        report(with(data, &category, 200, |row| row < 95)).clusters.swap_remove(0).name
    };
    assert_eq!(name([" - Bed", " - Noise", " - Quiet"]), "low Bed, Quiet: Yes");
    assert_eq!(name([" [Bed]", " [Noise]", " [Quiet]"]), "low Bed, Quiet: Yes");
    // The item alone would not say which of the two columns is meant.
    assert!(name([" Summer - Bed", " Winter - Bed", " - Quiet"]).starts_with("low Summer - Bed,"));
    assert!(name([" - 1", " - 2", " - Quiet"]).starts_with("low Thinking of y…"));
}

#[test]
fn typical_members_are_those_nearest_to_their_cluster_s_mean() {
    let line = |start: f64| (0..21).map(move |step| vec![start + f64::from(step)]);
    let report = report(data(&line(0.0).chain(line(100.0)).collect()));
    for (profile, middle) in report.clusters.iter().zip([10, 31]) {
        assert_eq!(profile.typical[0], middle);
        assert_eq!(
            BTreeSet::from_iter(profile.typical.clone()),
            (middle - 2..=middle + 2).collect()
        );
    }
}

#[test]
fn in_a_graph_the_best_connected_member_is_the_most_typical() {
    let star = |hub: usize, first: usize| (first..first + 6).map(move |node| (hub, node, 1.0));
    let report = report(Data::edges(12, star(2, 0).chain(star(9, 6))).unwrap());
    let firsts = report.clusters.iter().map(|profile| (&profile.name[..], profile.typical[0]));
    assert_eq!(
        Vec::from_iter(firsts),
        [("around node 2 and node 0", 2), ("around node 9 and node 6", 9)]
    );
}

#[test]
fn two_clusters_with_one_name_are_told_apart_by_a_trait() {
    let points = blobs(&[[0.0, 0.0], [0.0, 12.0], [90.0, -30.0], [90.0, 45.0]], 40, 1);
    assert_eq!(
        names(&named(&points, &["age", "pay"], 4))[..2],
        ["low age, lower pay", "low age, higher pay"]
    );
}
