use super::Playback;
use crate::Matrix;
use crate::clustering::{Clusterer, Data, Options, Start};
use crate::linear::dense::noise;
use crate::runtime::progress::{Progress, ignore};

const ROWS: usize = 90;

fn group(row: usize) -> usize {
    row / 30
}

fn options(start: Start) -> Options {
    Options { k: Some(3), start: Some(start), ..Options::default() }
}

/// A finished run on three groups that lie along the first of two columns.
fn finished(start: Start) -> Playback {
    let offsets = Matrix::from_fn(ROWS, 2, |row, column| (3 * group(row) * (1 - column)) as f64);
    let data = Data::points(noise(ROWS, 2, 1) + offsets).unwrap();
    let mut playback = Playback::new(Clusterer::new(data, &options(start)).unwrap());
    while playback.step().unwrap().is_some() {}
    playback
}

#[test]
fn the_last_frame_has_the_reports_clusters_and_objective() {
    for start in [Start::Spectral, Start::Random] {
        let playback = finished(start);
        let (frame, report) = (playback.frame(usize::MAX), playback.clusterer.report());
        assert_eq!(Some(frame.iteration), playback.kept_iterations().last());
        assert_eq!((frame.moved, frame.scores), (0, None));
        assert_eq!(frame.labels, playback.plain_labels());
        assert_eq!(frame.embedding.len(), 3 * playback.embedding_rows().len());
        assert!((frame.trace_term + frame.penalty_term - report.objective).abs() < 1e-12);
        let classes = frame.labels.iter().map(|label| Some(label.to_string()));
        assert_eq!(playback.compare(classes, None).unwrap().0.ari, 1.0);
    }
}

#[test]
fn adopted_clusters_last_until_a_restart() {
    let (mut playback, stripes) =
        (finished(Start::Spectral), Vec::from_iter((0..ROWS).map(|row| row % 3)));
    playback.adopt(&stripes).unwrap();
    assert_eq!(playback.clusterer.report().labels, stripes);
    playback.restart(&options(Start::Spectral), &mut ignore).unwrap();
    assert_eq!(playback.clusterer.report().labels, Vec::from_iter((0..ROWS).map(group)));
}

#[test]
fn every_picture_shows_the_three_groups() {
    let (playback, progress) = (finished(Start::Spectral), &mut Progress(&mut ignore));
    assert_eq!(playback.evidence_for_k(progress).unwrap().suggestions[0].k, 3);
    assert_eq!(playback.embedding_axes().unwrap().shape(), (3, 2));
    let ends = Vec::from_iter(playback.edges());
    assert!(ends.chunks(2).all(|edge| group(edge[0]) == group(edge[1])));
    assert_eq!(playback.kmeans().0.len(), ROWS);

    let heat = serde_json::to_value(playback.heat_map(None).unwrap()).unwrap();
    assert_eq!(heat["features"][0]["name"], "feature 1");

    let blocks = playback.blocks(usize::MAX, 3).0;
    assert!((blocks * 30.0 - Matrix::identity(3, 3)).amax() < 0.1);

    let map = playback.neighbour_map(progress).unwrap();
    let distance =
        |a: usize, b: usize| (map[2 * a] - map[2 * b]).hypot(map[2 * a + 1] - map[2 * b + 1]);
    for row in 0..ROWS {
        let others = (0..ROWS).filter(|&other| other != row);
        let nearest = others.min_by(|&a, &b| distance(row, a).total_cmp(&distance(row, b)));
        assert_eq!(nearest.map(group), Some(group(row)));
    }
}

#[test]
fn the_envelope_lies_under_the_penalty_and_meets_it_at_zero() {
    let (penalty, envelope) = finished(Start::Spectral).penalty_curve(0.1, &[0.0, 1e-4]).unwrap();
    assert_eq!((penalty[0], envelope[0]), (0.0, 0.0));
    assert!(0.0 < envelope[1] && envelope[1] < penalty[1]);
}

#[test]
fn the_histogram_of_separate_groups_has_their_zeros_and_their_blocks() {
    let playback = finished(Start::Spectral);
    // A third of the entries lie in the three blocks, and are about 1/30.
    let shares = playback.entry_shares(usize::MAX, [-0.01, 0.07], 4);
    assert_eq!(shares[0], 2.0 / 3.0);
    assert!((shares[1..].iter().sum::<f64>() - 1.0 / 3.0).abs() < 1e-12);
    assert_eq!(playback.entry_shares(usize::MAX, [0.5, 1.0], 2), [0.0, 0.0]);
}

#[cfg(feature = "table")]
#[test]
fn new_rows_are_projected_on_the_axes_of_the_fitted_rows() {
    let playback = finished(Start::Spectral);
    let some = playback.clusterer.fitted_points().unwrap().0.rows(40, 2).into_owned();
    assert_eq!(
        playback.projection_of((&some).into()).unwrap(),
        playback.projection().unwrap().0[80..84]
    );
    assert!(playback.projection_of((&Matrix::zeros(0, 2)).into()).unwrap().is_empty());
}
