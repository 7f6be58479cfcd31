//! Placing new rows in the clusters of a model.

use std::ops::ControlFlow;

use rand::RngExt;
use varsmooth::clustering::{ClusterModel, Clusterer, Corrections, Data, Placement};
use varsmooth::table::ReadOptions;
use varsmooth::{Error, Matrix};

use super::customers::*;
use super::support::*;

fn place(model: &ClusterModel, file: &str) -> Placement {
    model.place(&model.read_table(file.as_bytes(), &ReadOptions::default()).unwrap()).unwrap()
}

fn codes(placement: &Placement) -> Vec<&str> {
    placement.notes.iter().map(|note| note.code).collect()
}

fn matrix(points: &[Vec<f64>]) -> Matrix {
    Matrix::from_fn(points.len(), points[0].len(), |i, j| points[i][j])
}

fn moons(size: usize, seed: u64) -> Points {
    let mut random = random(seed);
    let point = |moon: usize| {
        let (angle, side) = (random.random::<f64>() * std::f64::consts::PI, moon as f64);
        let [x, y] = [side + angle.cos(), 0.5 * side + (1.0 - 2.0 * side) * angle.sin()];
        vec![x + 0.05 * normal(&mut random), y + 0.05 * normal(&mut random)]
    };
    blocks(2, size).into_iter().map(point).collect()
}

#[test]
fn every_bundled_table_gets_its_own_labels_back_from_a_saved_model() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data")).unwrap();
    let mut paths = Vec::from_iter(folder.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "csv"));
    assert!(paths.len() >= 12);
    for path in paths {
        let file = std::fs::read_to_string(&path).unwrap();
        let options = options!({"k": 4, "maxIterations": 2});
        let clusterer = finished(data_of(&file, &ReadOptions::default()), &options);
        let model = ClusterModel::read(&clusterer.model(None).unwrap().to_bytes()).unwrap();
        let (report, placed) = (clusterer.report(), place(&model, &file));
        assert_eq!(placed.labels, report.labels, "{path:?}");
        assert!(!codes(&placed).contains(&"drift"), "{path:?}");
    }
}

#[test]
fn curved_clusters_keep_their_own_rows_and_get_the_new_ones() {
    for shape in [moons, rings] {
        let own = shape(300, 1);
        let clusterer = finished(data(&own), &options!({"k": 2}));
        let (report, model) = (clusterer.report(), clusterer.model(None).unwrap());
        let placed = model.place(&matrix(&own)).unwrap();
        assert_eq!((&placed.labels, &placed.outliers), (&report.labels, &report.outliers));
        for (placed, reported) in placed.confidence.iter().zip(&report.confidence) {
            assert!((placed - reported).abs() < 1e-9, "{placed} for {reported}");
        }
        let new = model.place(&matrix(&shape(500, 2))).unwrap();
        assert_eq!((new.labels, new.notes), (blocks(2, 500), vec![]));
    }
}

#[test]
fn new_rows_go_through_the_fitted_encoding_in_every_space() {
    let lines = lines(300);
    let (own, new) = lines.split_at(240);
    for space in ["columns", "components", "whitened", "directions"] {
        let options = options!({"k": 3, "method": "sc", "scale": "balanced", "space": space});
        let clusterer = finished(data_of(&file(HEADER, own), &ReadOptions::default()), &options);
        let model = clusterer.model(None).unwrap();
        let all = place(&model, &file(HEADER, new));
        assert!(ari(&all.labels, &groups(60)) > 0.9, "{space}");
        // Nothing is learnt again, so a row gets the same result alone as among others.
        for row in 0..20 {
            let alone = place(&model, &file(HEADER, &new[row..=row]));
            assert_eq!(alone.labels, [all.labels[row]], "{space}: {}", new[row]);
            assert!((alone.confidence[0] - all.confidence[row]).abs() < 1e-9, "{space}");
        }
    }
}

#[test]
fn columns_are_matched_by_name_and_a_missing_one_is_named() {
    let model = clustered(150).model(None).unwrap();
    assert_eq!(model.columns(), ["age", "income", "plan", "region"]);
    let file = "region;note;plan;income;age\nnorth;x;top;22000,5;64\nsouth;y;basic;3000,5;25\n";
    assert_eq!(place(&model, file).labels, [2, 0]);

    let table = model.read_table(b"age,plan,region\n30,top,north\n", &ReadOptions::default());
    let error = model.place(&table.unwrap()).unwrap_err();
    assert_eq!(error.code(), "missingColumns");
    assert!(error.to_string().contains("\"income\""), "{error}");
}

#[test]
fn an_unseen_category_gets_a_note_and_less_confidence() {
    let model = clustered(150).model(None).unwrap();
    let lines = ["45,8100,plus,north", "45,8100,gold,north", "45,8100,gold,east", ",,,"];
    let with_ids = Vec::from_iter(lines.iter().map(|line| format!("{line},x")));
    let placed = place(&model, &file(&format!("{HEADER},id"), &with_ids));
    assert_eq!((&placed.labels[..3], &placed.outliers[..]), (&[1, 1, 1][..], &[2, 3][..]));
    assert!(placed.confidence[0] > placed.confidence[1] && placed.confidence[1] > 0.0);
    let note = placed.notes.iter().find(|note| note.code == "unseenLevels").unwrap();
    assert!(note.text.contains("gold") && note.columns == ["plan"] && note.needs_attention);
}

#[test]
fn the_gap_values_of_the_fitted_table_apply_to_new_rows() {
    let mut lines = lines(150);
    lines[3] = "-999,3000,basic,south".into();
    let mut reading = ReadOptions::default();
    reading.na_values = vec!["-999".into()];
    let clusterer = finished(data_of(&file(HEADER, &lines), &reading), &options!({"k": 3}));
    let model = clusterer.model(None).unwrap();
    let placed = place(&model, &format!("{HEADER}\n-999,22000,top,north\n"));
    assert_eq!((codes(&placed), &placed.labels), (vec!["gapsFilledAsFitted"], &vec![2]));
    assert_eq!(codes(&place(&model, &format!("{HEADER}\n64,22000,top,north\n"))), [""; 0]);
}

#[test]
fn a_far_row_is_an_outlier_and_many_of_them_are_drift() {
    let centres = [[0.0, 0.0], [12.0, 0.0]];
    let model = finished(data(&blobs(&centres, 200, 1)), &options!({"k": 2})).model(None).unwrap();
    let mut new = blobs(&centres, 50, 2);
    new.extend([vec![30.0, 0.0], vec![-1e300, 1e300]]);
    let placed = model.place(&matrix(&new)).unwrap();
    assert_eq!((codes(&placed), &placed.outliers), (vec!["newOutliers"], &vec![100, 101]));
    assert_eq!((placed.labels[100], &placed.confidence[100..]), (1, &[0.0; 2][..]));

    let in_other_units = model.place(&(matrix(&new[..100]) * 10.0)).unwrap();
    assert_eq!(codes(&in_other_units), ["drift"]);
    assert!(in_other_units.notes[0].needs_attention);
}

#[test]
fn confidence_falls_towards_a_border() {
    let points = blobs(&[[0.0, 0.0], [5.0, 0.0]], 300, 1);
    let model = finished(data(&points), &options!({"k": 2})).model(None).unwrap();
    let placed = model.place(&matrix(&[vec![0.0, 0.0], vec![2.5, 0.0], vec![5.0, 0.0]])).unwrap();
    let [left, border, right] = placed.confidence[..] else { panic!() };
    assert!(left > 0.8 && right > 0.8 && border < 0.6, "{left} {border} {right}");
}

#[test]
fn noise_in_many_columns_does_not_scatter_new_rows() {
    let mut random = random(1);
    let mut point = |group: usize| -> Vec<f64> {
        (0..80).map(|c| normal(&mut random) + 0.9 * f64::from(c % 3 == group)).collect()
    };
    let [own, new] = [(); 2].map(|()| Points::from_iter(groups(300).into_iter().map(&mut point)));
    let clusterer = finished(data(&own), &options!({"k": 3}));
    let placed = clusterer.model(None).unwrap().place(&matrix(&new)).unwrap();
    let [own, new] =
        [clusterer.report().labels, placed.labels].map(|found| ari(&found, &groups(300)));
    assert!(own > 0.9 && new > own - 0.03, "{own} and {new}");
}

#[test]
fn new_rows_follow_corrected_clusters_and_their_names() {
    let centres = [[0.0, 0.0], [12.0, 0.0], [40.0, 0.0], [40.0, 40.0]];
    let clusterer = finished(data(&blobs(&centres, 60, 1)), &options!({"k": 3}));
    // The first two blobs are told apart, and the last two are merged.
    let corrected = |size| Vec::from_iter(blocks(4, size).iter().map(|&blob| [2, 0, 1, 1][blob]));
    let mut corrections = Corrections::new(corrected(60));
    corrections.names = vec![None, Some("far away".into())];
    let model = clusterer.model(Some(&corrections)).unwrap();
    assert_eq!((model.names()[1].as_str(), model.sizes()), ("far away", vec![60, 120, 60]));
    let placed = model.place(&matrix(&blobs(&centres, 20, 2))).unwrap();
    assert_eq!(placed.labels, corrected(20));
    for (neighbours, label) in placed.neighbours.iter().zip(placed.labels) {
        assert!(neighbours.iter().all(|&(row, _)| model.labels()[row] == label));
        assert!((neighbours.iter().map(|(_, weight)| weight).sum::<f64>() - 1.0).abs() < 1e-12);
    }
}

#[test]
fn a_model_of_a_matrix_places_a_table_by_names_or_else_by_position() {
    let points = || data(&blobs(&[[0.0, 0.0], [12.0, 0.0]], 40, 1));
    let model = |data: Data| finished(data, &options!({"k": 2})).model(None).unwrap();
    let named = model(points().with_feature_names(vec!["x".into(), "y".into()]));
    assert_eq!(place(&named, "y,x\n0.5,11.5\n,0.5\n").labels, [1, 0]);
    let unnamed = model(points());
    assert_eq!(place(&unnamed, "name,a,b\nAda,11.5,0.5\nBo,0.5,0.25\n").labels, [1, 0]);
    let table = unnamed.read_table(b"a,b,c\n1.5,2.5,3.5\n2.5,1.5,0.5\n", &ReadOptions::default());
    assert!(unnamed.place(&table.unwrap()).unwrap_err().to_string().contains("by position"));
}

#[test]
fn bad_points_are_refused_and_none_give_no_labels() {
    let model = finished(data(&rings(50, 1)), &options!({"k": 2})).model(None).unwrap();
    let error = |points: Matrix| model.place(&points).unwrap_err().to_string();
    assert!(error(Matrix::zeros(4, 3)).starts_with("the number of features is 3"));
    assert!(error(matrix(&[vec![0.0, f64::NAN]])).contains("row 1, column 2"));
    assert_eq!(model.place(&Matrix::zeros(0, 2)).unwrap().labels, [0; 0]);
    let cancelled =
        model.place_with_progress(&Matrix::zeros(9, 2), &mut |_, _| ControlFlow::Break(()));
    assert_eq!(cancelled, Err(Error::Cancelled));
}

#[test]
fn networks_and_distances_say_that_they_have_no_model() {
    let distances = Matrix::from_fn(12, 12, |i, j| (i * i).abs_diff(j * j) as f64);
    for (data, input) in [
        (Data::distances(&distances), "a matrix of distances"),
        (Data::affinity(&distances), "a network or an affinity matrix"),
    ] {
        let clusterer = Clusterer::new(data.unwrap(), &options!({"k": 2})).unwrap();
        let error = clusterer.model(None).unwrap_err();
        assert_eq!(error.code(), "noPoints");
        assert!(error.to_string().contains(&format!("not offered for {input}")), "{error}");
    }
}

#[test]
fn times_options_and_words_go_through_a_saved_model() {
    let line = |row: usize| {
        let (group, minute) = (row % 2, row / 2);
        let options = [["golf;chess", "chess;darts", "golf"], ["yoga;judo", "judo;polo", "yoga"]];
        let text = ["the parcel came late to the depot", "lovely staff served fresh coffee"][group];
        let (hour, year, options) = ([23, 11][group], 2010 + 9 * group, options[group][row % 3]);
        format!("{hour}:{minute:02},{year}-03-{:02},{options},{text} {row}", 1 + minute % 28)
    };
    let header = "time,joined,hobbies,comment";
    let own = file(header, &Vec::from_iter((0..80).map(line)));
    for features in ["time", "joined", "hobbies", "comment", "1-4"] {
        let mut reading = ReadOptions::default();
        reading.features = vec![features.into()];
        reading.multiple_choice.extend((features == "hobbies").then(|| features.into()));
        let clusterer = finished(data_of(&own, &reading), &options!({"k": 2}));
        let model = ClusterModel::read(&clusterer.model(None).unwrap().to_bytes()).unwrap();
        let new =
            "12:05,2019-04-02,polo;yoga,fresh coffee\n00:05,2010-02-27,darts;golf,late parcel";
        assert_eq!(place(&model, &format!("{header}\n{new}\n")).labels, [1, 0], "{features}");
        assert_eq!(place(&model, &own).labels, clusterer.report().labels, "{features}");
    }
}
