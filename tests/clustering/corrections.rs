//! Clusters that were corrected by hand, selections of rows, and parts.

use varsmooth::clustering::{Clusterer, Corrections, Data, Report, Structure, cluster};
use varsmooth::table::ReadOptions;

use super::customers::*;
use super::support::*;

fn corrected(clusterer: &Clusterer, labels: Vec<usize>) -> Report {
    clusterer.corrected_report(&Corrections::new(labels)).unwrap()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Four cliques of ten nodes, in two pairs that are joined more strongly, and then a stray pair.
fn cliques() -> Data {
    let pairs = (0..40).flat_map(|a| (0..a).map(move |b| (a, b)));
    let weight = |a: usize, b: usize| match a / 10 == b / 10 {
        true => 1.0,
        false if a / 20 == b / 20 => 0.1,
        false => 0.001,
    };
    Data::edges(42, pairs.map(|(a, b)| (a, b, weight(a, b))).chain([(40, 41, 1.0)])).unwrap()
}

#[test]
fn corrections_that_change_nothing_give_the_same_report() {
    let network = finished(cliques(), &options!({"k": 2, "stability": true}));
    for clusterer in [clustered(150), network] {
        assert_eq!(corrected(&clusterer, clusterer.report().labels), clusterer.report());
    }
}

#[test]
fn a_merge_is_described_scored_and_named() {
    let points = blobs(&[[0.0, 0.0], [5.0, 0.0], [30.0, 0.0]], 100, 1);
    let classes = blocks(3, 100).into_iter().map(|blob| Some(["near", "near", "far"][blob]));
    let options = options!({"k": 3, "scale": "none", "stability": true});
    let clusterer = finished(data(&points).with_labels(classes).unwrap(), &options);
    let before = clusterer.report();
    let mut corrections = Corrections::new([vec![1; 200], vec![0; 100]].concat());
    corrections.names = vec![Some(" ".into()), Some("Near".into())];
    let after = clusterer.corrected_report(&corrections).unwrap();

    assert_eq!((after.setup.k, &after.labels), (2, &corrections.labels));
    assert_eq!((after.scores.unwrap().ari, after.confusion.unwrap().counts.len()), (1.0, 2));
    let [far, near] = &after.clusters[..] else { panic!() };
    assert_eq!(
        (far.name.as_str(), far.stability),
        ("high feature 1", before.clusters[2].stability)
    );
    assert_eq!((near.name.as_str(), near.size, near.stability), ("Near", 200, None));
    assert!(after.quality > before.quality);
    assert!(mean(&after.confidence[..200]) > mean(&before.confidence[..200]));
    assert_eq!(after.confidence[200..], before.confidence[200..]);
    assert_eq!(corrected(&clusterer, vec![0; 300]).clusters[0].size, 300);
}

#[test]
fn a_row_that_is_moved_far_away_has_no_confidence() {
    let clusterer = clustered(150);
    let mut labels = groups(150);
    (labels[1], labels[2]) = (0, 3);
    let report = corrected(&clusterer, labels);
    assert_eq!(Vec::from_iter(report.clusters.iter().map(|c| c.size)), [51, 49, 49, 1]);
    assert_eq!(report.confidence[1..3], [0.0; 2]);
    assert!(mean(&report.confidence) > 0.8);
}

#[test]
fn copies_of_a_row_may_be_in_different_clusters() {
    let mut points = blobs(&[[0.0, 0.0], [20.0, 0.0]], 30, 1);
    (points[1], points[2]) = (points[0].clone(), points[0].clone());
    let (clusterer, mut labels) = (finished(data(&points), &options!({"k": 2})), blocks(2, 30));
    labels[0] = 1;
    let report = corrected(&clusterer, labels.clone());
    assert!(report.labels == labels && report.confidence[0] == 0.0 && report.confidence[1] > 0.5);
    let model = clusterer.model(Some(&Corrections::new(labels))).unwrap();
    let copy = varsmooth::Matrix::from_row_slice(1, 2, &points[0]);
    assert_eq!(model.place(&copy).unwrap().labels, [0]);
}

#[test]
fn a_part_has_its_own_k_and_verdict_and_its_clusters_are_confident() {
    let points = blobs(&[[0.0, 0.0], [8.0, 0.0], [300.0, 0.0]], 100, 1);
    let clusterer = finished(data(&points), &options!({"k": 2, "scale": "none", "graph": "wide"}));
    let mut labels = clusterer.report().labels;
    assert_eq!(labels, [vec![0; 200], vec![1; 100]].concat());
    let split = |rows: Vec<usize>| cluster(clusterer.part(&rows).unwrap(), &options!({})).unwrap();
    let (pair, single) = (split((0..200).rev().collect()), split((200..300).collect()));
    assert_eq!((pair.setup.structure, &pair.labels), (Structure::Clear, &blocks(2, 100)));
    assert_eq!(single.setup.structure, Structure::None);

    labels[100..200].fill(2);
    assert!(mean(&corrected(&clusterer, labels).confidence[..200]) > 0.8);
}

#[test]
fn a_part_of_a_table_keeps_its_gaps_categories_and_classes() {
    let lines =
        Vec::from_iter(lines(150).iter().zip(groups(150)).map(|(l, g)| format!("{l},g{g}")));
    let table = file(&format!("{HEADER},class"), &lines);
    let clusterer = finished(data_of(&table, &ReadOptions::default()), &options!({"k": 2}));
    let rows = Vec::from_iter((0..150).filter(|row| row % 3 != 0));
    let report = cluster(clusterer.part(&rows).unwrap(), &options!({"k": 2})).unwrap();
    assert_eq!(report.scores.unwrap().ari, 1.0);
    assert_eq!(report.confusion.unwrap().classes, ["g1", "g2"]);
    assert!(report.clusters[0].shares.iter().any(|share| share.level == "plus"));
    let income = report.clusters[0].traits.iter().find(|found| found.name == "income").unwrap();
    assert_eq!(income.gaps, (0..150).filter(|row| row % 3 == 1 && row % 17 == 0).count());

    // In these rows both categories are constant.
    let rows = (0..150).filter(|&row| lines[row].contains("top,north"));
    let one_group = cluster(clusterer.part(&Vec::from_iter(rows)).unwrap(), &options!({})).unwrap();
    assert_ne!(one_group.setup.structure, Structure::Clear);
}

#[test]
fn a_community_is_split_and_unlabelled_nodes_stay_out() {
    let clusterer = finished(cliques(), &options!({"k": 2}));
    let rows = Vec::from_iter(20..40);
    assert_eq!(
        cluster(clusterer.part(&rows).unwrap(), &options!({})).unwrap().labels,
        blocks(2, 10)
    );
    let report = corrected(&clusterer, [vec![2; 20], blocks(2, 10), vec![7; 2]].concat());
    assert_eq!(Vec::from_iter(report.clusters.iter().map(|c| c.size)), [10, 10, 20]);
    assert_eq!((&report.unlabelled[..], &report.labels[40..]), (&[40, 41][..], &[0; 2][..]));
    assert!(report.modularity > clusterer.report().modularity);
    assert!(clusterer.profile(&rows).unwrap().inside.unwrap() > 0.99);
}

#[test]
fn a_selection_gets_the_profile_that_it_would_have_as_a_cluster() {
    let clusterer = clustered(150);
    let selection = clusterer.profile(&Vec::from_iter((2..150).step_by(3))).unwrap();
    let cluster = &clusterer.report().clusters[2];
    assert_eq!((selection.size, &selection.traits), (50, &cluster.traits));
    assert_eq!((&selection.name, &selection.typical), (&cluster.name, &cluster.typical));
    assert_eq!(clusterer.profile(&[7]).unwrap().typical, [7]);
    assert_eq!(clusterer.profile(&Vec::from_iter(0..150)).unwrap().name, "no marked traits");
}

#[test]
fn bad_labels_and_selections_are_refused_with_their_cause() {
    let clusterer = finished(cliques(), &options!({"k": 2}));
    let labels = |labels| clusterer.corrected_report(&Corrections::new(labels)).map(drop);
    let mut named = Corrections::new(vec![0; 42]);
    named.names = vec![None, Some("second".into())];
    for (outcome, cause) in [
        (labels(vec![0; 41]), "the number of labels is 41"),
        (labels([vec![0; 20], vec![2; 22]].concat()), "the size of cluster 1 is 0"),
        (labels([vec![1; 40], vec![0; 2]].concat()), "the size of cluster 0 is 0"),
        (labels(vec![usize::MAX; 42]), "below 1000"),
        (clusterer.corrected_report(&named).map(drop), "the number of names is 2"),
        (clusterer.profile(&[]).map(drop), "the number of selected rows is 0"),
        (clusterer.profile(&[42]).map(drop), "below the number of rows, 42"),
        (clusterer.part(&[1, 2, 1]).map(drop), "a selected row is 1"),
        (clusterer.part(&[1, 2]).map(drop), "at least 3"),
    ] {
        let error = outcome.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let path = Data::edges(6, (0..5).map(|node| (node, node + 1, 1.0))).unwrap();
    let error = finished(path, &options!({"k": 2})).part(&[0, 2, 4]).unwrap_err();
    assert!(error.to_string().contains("edges among the selected nodes"), "{error}");
}
