use super::consensus::Voters;
use super::gaussian_fit::entropy;
use super::{Candidates, GaussianFit, select};
use crate::Matrix;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::space::Prepared;
use crate::clustering::space::columns::TableShape;
use crate::clustering::{Data, GraphKind, Options, Scale, Space};
use crate::linear::dense::noise;
use crate::runtime::progress::{Progress, ignore};

/// Uniform noise of width 1, with every second row moved by `shift` in each column.
fn two_groups(rows: usize, columns: usize, shift: f64) -> Matrix {
    noise(rows, columns, 1).map_with_location(|row, _, x| x + shift * (row % 2) as f64)
}

fn with_builder<T>(
    points: Matrix,
    options: &Options,
    work: impl FnOnce(&mut GraphBuilder, &mut Progress) -> T,
) -> T {
    let (features, plan) =
        (Data::points(points.clone()).unwrap().features, options.plans().unwrap().0);
    // As for an explicit graph, the rows keep their order.
    let Prepared { rows, columns, .. } = Prepared::new(&points, &features, true);
    work(&mut GraphBuilder::new(rows, &columns, &plan), &mut Progress(&mut ignore))
}

#[test]
fn the_shape_of_a_table_follows_from_its_columns() {
    let shape =
        |points| with_builder(points, &Options::default(), |builder, _| builder.columns.shape);
    assert_eq!(shape(noise(60, 3, 0)), TableShape::LowDimensional);
    assert_eq!(shape(noise(60, 3, 0).map(|x| (4.0 * x).round())), TableShape::Ordinary);
    assert_eq!(shape(noise(60, 4, 0)), TableShape::Ordinary);
    assert_eq!(shape(noise(60, 101, 0)), TableShape::Wide);
}

#[test]
fn every_candidate_obeys_the_settings() {
    let specs = |options: Options| {
        let found = with_builder(noise(60, 5, 0), &options, |builder, progress| {
            Candidates::new(builder, progress).unwrap()
        });
        [found.for_given_k, found.for_open_k].concat()
    };
    let standard = specs(Options { scale: Some(Scale::Standard), ..Options::default() });
    assert!(
        standard.iter().all(|spec| (spec.scale, spec.space) == (Scale::Standard, Space::Columns))
    );
    let narrow = specs(Options { graph: Some(GraphKind::Narrow), ..Options::default() });
    assert!(narrow.iter().all(|spec| spec.kind == GraphKind::Narrow));
    assert_eq!(specs(Options { neighbors: Some(7), ..Options::default() }).len(), 2);
}

#[test]
fn real_groups_beat_one_smooth_cloud_and_slices_do_not() {
    let gain = |points: Matrix, label: fn(usize, f64) -> bool| {
        let labels = Vec::from_iter((0..400).map(|row| usize::from(label(row, points[(row, 0)]))));
        with_builder(points, &Options::default(), |builder, progress| {
            GaussianFit::new(builder, Scale::Range, progress).unwrap().mixture_gain(&labels, 2)
        })
    };
    assert!(gain(two_groups(400, 4, 2.0), |row, _| row % 2 == 1) > 0.5);
    assert!(gain(two_groups(400, 4, 0.0), |_, x| x > 0.0) < 0.0);
}

#[test]
fn two_groups_get_k_2_in_every_shape_of_table() {
    for columns in [2, 6, 150] {
        let selection = with_builder(
            two_groups(200, columns, 2.0),
            &Options::default(),
            |builder, progress| {
                let candidates = Candidates::new(builder, progress).unwrap();
                select(builder, &candidates, None, progress).unwrap()
            },
        );
        assert_eq!(selection.k, 2, "{columns} columns");
        assert!(selection.evidence.unwrap().agreement > 0.9, "{columns} columns");
    }
}

#[test]
fn a_lone_best_score_is_outvoted_only_in_a_near_tie() {
    let (halves, stripes) = ([0, 0, 0, 0, 1, 1, 1, 1], [0, 1, 0, 1, 0, 1, 0, 1]);
    let prefers_halves = |score: f64| {
        let scored = [(1.0, &stripes[..]), (score, &halves[..]), (score, &halves[..])];
        let voters = Voters::new(scored.into_iter(), 2.0);
        voters.agreement(&halves) > voters.agreement(&stripes)
    };
    assert!(prefers_halves(0.9) && !prefers_halves(0.5));
}

#[test]
fn entropy_counts_rows_and_not_nodes() {
    assert!((entropy(&[0, 1, 1, 1], &[3, 1, 1, 1], 2) - std::f64::consts::LN_2).abs() < 1e-12);
}
