//! The caller drives the run.

use std::ops::ControlFlow;

use varsmooth::clustering::{Clusterer, cluster};
use varsmooth::parametrization::Cayley;
use varsmooth::smoothing::{Settings, Solver};
use varsmooth::{Error, Matrix};

use super::support::*;

#[test]
fn a_restart_reuses_the_graph_and_equals_a_fresh_run() {
    let mut clusterer = Clusterer::new(load("data/iris.csv"), &options!({"k": 3})).unwrap();
    clusterer.step().unwrap();
    let options = options!({"k": 3, "lambda": 2e-3, "beta": 0.02, "alpha": 3.0});
    let mut refuse = |_: &str, _: f64| ControlFlow::Break(());
    clusterer.restart_with_progress(&options, &mut refuse).unwrap();
    let (again, fresh) =
        (clusterer.finish().unwrap(), cluster(load("data/iris.csv"), &options).unwrap());
    assert_eq!((again.labels, again.objective), (fresh.labels, fresh.objective));
    assert!(again.objective < again.trace[0].objective);
}

#[test]
fn a_refused_or_cancelled_restart_leaves_the_run_as_it_was() {
    let mut clusterer = Clusterer::new(load("data/iris.csv"), &options!({"k": 3})).unwrap();
    let before = clusterer.finish().unwrap();
    assert!(clusterer.restart(&options!({"k": 3, "alpha": 0.5})).is_err());
    let cancelled =
        clusterer.restart_with_progress(&options!({"k": 4}), &mut |_, _| ControlFlow::Break(()));
    assert_eq!(cancelled, Err(Error::Cancelled));
    assert_eq!(clusterer.report(), before);
}

#[cfg(threads)]
#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    for step in ["fast", "paper"] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let options = options!({"k": 4, "step": step, "lambda": 1e-4, "maxIterations": 5});
            let report = pool.install(|| cluster(load("data/vehicle.csv"), &options).unwrap());
            (report.labels, report.objective.to_bits())
        });
        assert_eq!(one, three);
    }
}

#[test]
fn the_general_solver_takes_the_objective_and_reaches_the_same_point() {
    let options = options!({"k": 3, "preset": "paper", "lambda": 1e-3, "maxIterations": 10});
    let mut clusterer = Clusterer::new(load("data/iris.csv"), &options).unwrap();
    let solver = |start: &Matrix, clusterer: &Clusterer| {
        Solver::new(clusterer.problem().unwrap(), Cayley::new(start).unwrap(), Settings::paper())
    };
    let mut own = solver(&clusterer.point(), &clusterer).unwrap();
    own.nth(9).unwrap();
    let report = clusterer.finish().unwrap();
    assert!((own.point() - clusterer.point()).amax() < 1e-6);
    assert!((own.objective() / report.objective - 1.0).abs() < 1e-6);
    assert!(ari(&clusterer.kmeans_runs(own.point(), [0]).unwrap()[0], &report.labels) > 0.95);

    let small = Matrix::identity(9, 3);
    let message = "U is 9×3, but must be 150×3";
    assert_eq!(solver(&small, &clusterer).err().unwrap().to_string(), message);
    assert_eq!(clusterer.kmeans_runs(&small, [0]).unwrap_err().to_string(), message);
}

#[test]
fn the_point_has_its_rows_in_the_table_s_order() {
    let points = blobs(&[[0.0, 0.0], [3.0, 0.0]], 30, 1);
    let clusterer = Clusterer::new(data(&points), &options!({"k": 2})).unwrap();
    for (row, unit) in clusterer.point().row_iter().zip(clusterer.embedding().row_iter()) {
        assert!((row.normalize() - unit).amax() < 1e-12);
    }
}
