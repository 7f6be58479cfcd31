//! A matrix of distances in place of points.

use rand::RngExt;
use varsmooth::Matrix;
use varsmooth::clustering::{Data, Report, cluster};

use super::support::*;

fn straight(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

fn by_blocks(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum()
}

fn report(points: &Points, distance: impl Fn(&[f64], &[f64]) -> f64) -> Report {
    let rows = points.len();
    let distances = Matrix::from_fn(rows, rows, |i, j| distance(&points[i], &points[j]));
    cluster(Data::distances(&distances).unwrap(), &options!({"method": "sc"})).unwrap()
}

#[test]
fn groups_are_found_in_any_metric_and_unit_among_few_rows_and_many() {
    for size in [5, 90] {
        let points = blobs(&[[0.0, 0.0], [40.0, 0.0], [0.0, 30.0]], size, 1);
        let expected = Vec::from_iter((0..3 * size).map(|row| row / size));
        let rounded = |a: &[f64], b: &[f64]| (10.0 * straight(a, b)).round() * 1e200;
        for found in [report(&points, rounded), report(&points, by_blocks)] {
            assert_eq!(found.labels, expected);
            assert!(found.clusters.iter().all(|profile| profile.features.is_empty()));
        }
    }
}

#[test]
fn rows_at_no_distance_share_a_node() {
    let mut random = random(1);
    let mut points: Points = (0..150).map(|_| vec![random.random(), random.random()]).collect();
    points.extend_from_within(..7);
    let setup = report(&points, straight).setup;
    assert_eq!((setup.rows, setup.solved_rows), (157, 150));
}

#[test]
fn distances_that_no_points_have_get_a_note() {
    let points: Points = (0..40).map(|row| vec![f64::from(row)]).collect();
    let scrambled = |a: &[f64], b: &[f64]| (a[0] * b[0] * 7.0 + a[0] + b[0]) % 41.0;
    let has_note = |report: Report| report.warnings.iter().any(|note| note.contains("keep only"));
    assert!(has_note(report(&points, scrambled)) && !has_note(report(&points, straight)));
}

#[test]
fn what_is_no_matrix_of_distances_is_refused() {
    let refusal = |matrix: Matrix| Data::distances(&matrix).unwrap_err().to_string();
    assert!(refusal(Matrix::zeros(3, 4)).contains("3×4, but must be square"));
    assert!(refusal(Matrix::identity(3, 3)).contains("the largest distance is 0"));
    assert!(refusal(Matrix::from_element(3, 3, -1.0)).contains("a finite distance, 0 or more"));
}
