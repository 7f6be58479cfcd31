//! Each parametrization stays on its set, and pulls gradients back rightly.

use varsmooth::Matrix;
use varsmooth::parametrization::{Cayley, Euclidean, LowRank, Parametrization};
use varsmooth::penalty::{L1, Scad};
use varsmooth::smoothing::{Composite, Identity, Mapping, Settings, Solver, check_gradient};

use super::planted::Random;
use super::problems::{Outer, exactly, near, on_the_manifold};

fn defect(point: &Matrix) -> f64 {
    (point.tr_mul(point) - Matrix::identity(point.ncols(), point.ncols())).norm()
}

fn gradient_error(mapping: impl Mapping, start: &impl Parametrization) -> f64 {
    let (rows, columns) = start.point(&start.start()).shape();
    let smooth = near(Random::new(9).matrix(rows, columns));
    let problem = Composite::new(smooth, Scad::new(0.5, 0.2).unwrap(), mapping);
    check_gradient(&problem, start, 0.2).unwrap()
}

#[test]
fn each_pull_back_agrees_with_finite_differences() {
    let mut random = Random::new(1);
    for (rows, columns) in [(2, 1), (9, 1), (7, 3), (6, 5), (5, 5)] {
        let start = random.matrix(rows, columns);
        let errors = [
            gradient_error(Outer, &Cayley::new(&random.orthonormal(rows, columns)).unwrap()),
            gradient_error(Outer, &LowRank::new(&start, columns.div_ceil(2)).unwrap()),
            gradient_error(Outer, &Euclidean::new(start)),
        ];
        assert!(errors.iter().all(|&error| error < 1e-7), "{rows}×{columns}: {errors:?}");
    }
}

#[test]
fn the_gradient_checker_finds_a_wrong_pull_back() {
    struct Halved;
    impl Mapping for Halved {
        fn apply(&self, x: &Matrix) -> Matrix {
            Outer.apply(x)
        }

        fn pull_back(&self, x: &Matrix, slope: &Matrix) -> Matrix {
            slope * x
        }
    }
    assert!(gradient_error(Halved, &on_the_manifold(0).1) > 0.05);
}

#[test]
fn a_run_starts_at_the_given_point() {
    let mut random = Random::new(2);
    // The top block of the last start is singular.
    let last_axes = Matrix::identity(6, 6).columns(3, 3).into_owned();
    for start in [random.orthonormal(7, 3), random.orthonormal(4, 4), last_axes] {
        let space = Cayley::new(&start).unwrap();
        assert!((space.point(&space.start()) - start).norm() < 1e-12);
    }
    let start = random.matrix(6, 2) * random.matrix(2, 9);
    let space = LowRank::new(&start, 2).unwrap();
    assert!((space.point(&space.start()) - start).norm() < 1e-12);
}

#[test]
fn the_columns_are_orthonormal_after_2000_steps() {
    for rule in [Settings::paper(), Settings::fast()] {
        let (problem, start) = on_the_manifold(3);
        let mut solver = Solver::new(problem, start, exactly(2000, rule)).unwrap();
        assert_eq!(solver.by_ref().count(), 2000);
        assert!(defect(solver.point()) < 1e-13);
    }
}

#[test]
fn recentring_reaches_a_point_that_the_first_centre_cannot() {
    for columns in [2, 4] {
        // Half a turn from the centre lies at infinity in its coordinates.
        let centre = Matrix::identity(4, columns);
        let tilt = Random::new(4).matrix(4, 4) * 0.05 + Matrix::identity(4, 4);
        let target = tilt * -&centre;
        let svd = target.clone().svd(true, true);
        let answer = svd.u.unwrap() * svd.v_t.unwrap();
        let distance = |recentre| {
            let mut settings = exactly(300, Settings::paper());
            settings.recentre = recentre;
            let problem = Composite::new(near(target.clone()), L1::new(0.0).unwrap(), Identity);
            let mut solver = Solver::new(problem, Cayley::new(&centre).unwrap(), settings).unwrap();
            solver.finish().unwrap();
            assert!(defect(solver.point()) < 1e-10);
            (solver.point() - &answer).norm()
        };
        assert!(distance(true) < 1e-6, "{}", distance(true));
        assert!(distance(false) > 1e-2, "{}", distance(false));
    }
}

#[test]
fn low_rank_factors_find_the_truncated_svd() {
    let mut random = Random::new(5);
    let target = random.matrix(7, 5);
    let mut svd = target.clone().svd(true, true);
    svd.singular_values.rows_mut(2, 3).fill(0.0);
    let problem = Composite::new(near(target), L1::new(0.0).unwrap(), Identity);
    let start = LowRank::new(&random.matrix(7, 5), 2).unwrap();
    let mut solver = Solver::new(problem, start, exactly(200, Settings::fast())).unwrap();
    solver.finish().unwrap();
    assert!((solver.point() - svd.recompose().unwrap()).norm() < 1e-6);
}

#[test]
fn a_start_outside_the_set_is_refused() {
    let (ones, holed) = (Matrix::from_element(3, 2, 1.0), Matrix::from_element(3, 2, f64::NAN));
    for (error, expected) in [
        (Cayley::new(&ones).unwrap_err(), "must be orthonormal"),
        (Cayley::new(&holed).unwrap_err(), "is NaN"),
        (Cayley::new(&ones.transpose()).unwrap_err(), "the start is 2×3"),
        (LowRank::new(&ones, 3).unwrap_err(), "the rank is 3"),
        (LowRank::new(&ones, 0).unwrap_err(), "the rank is 0"),
        (LowRank::new(&holed, 1).unwrap_err(), "row 1, column 1 of the start is NaN"),
    ] {
        assert!(error.to_string().contains(expected), "{error}");
    }
}
