//! How clusters are described.

use rand::RngExt;
use varsmooth::clustering::{Data, Report, cluster};

use crate::support::*;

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
