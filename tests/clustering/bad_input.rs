//! Each message gives the value and the rule.

use varsmooth::Matrix;
use varsmooth::clustering::{Data, Options, cluster};

use super::support::*;

#[test]
fn a_bad_option_is_named_with_its_value_and_rule() {
    let with = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        options
    };
    let cases = [
        (options!({"k": 1}), "k is 1, but must be from 2 to 100"),
        (options!({"k": 31}), "k is 31, but must be at most the number of distinct rows, 30"),
        (options!({"alpha": 1.0}), "alpha is 1, but must be greater than 1"),
        (options!({"lambda": -0.5}), "lambda is -0.5, but must be a finite number, 0 or more"),
        (options!({"beta": 0.0}), "beta is 0, but must be a finite number greater than 0"),
        (with(|options| options.lambda = Some(f64::INFINITY)), "lambda is inf, but"),
        (with(|options| options.beta = Some(f64::NAN)), "beta is NaN, but"),
        (options!({"neighbors": 0}), "neighbors is 0, but must be at least 1"),
        (options!({"neighbors": 5, "graph": "refined"}), "neighbors is 5, but must be left out"),
    ];
    for (options, start) in cases {
        let message =
            cluster(data(&blobs(&[[0.0, 0.0]], 30, 0)), &options).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn bad_data_is_named_with_its_place() {
    let square =
        |value: f64| Matrix::from_fn(4, 4, |i, j| if (i, j) == (2, 1) { value } else { 1.0 });
    let cases = [
        (Data::points(Matrix::zeros(2, 3)), "the number of rows is 2, but must be at least 3"),
        (Data::points(Matrix::zeros(9, 0)), "the number of features is 0"),
        (Data::points(square(f64::NAN)), "the value in row 3, column 2 is NaN"),
        (Data::points(square(1e305)), "the value in row 3, column 2 is 1e305"),
        (Data::affinity(&square(-1.0)), "the value in row 3, column 2 is -1"),
        (Data::affinity(&Matrix::zeros(4, 3)), "the affinity matrix is 4×3, but must be square"),
        (Data::affinity(&Matrix::identity(4, 4)), "the number of edges is 0"),
        (Data::edges(3, [(0, 1, 1.0), (1, 3, 1.0)]), "a node of edge 2 is 3"),
        (Data::edges(3, [(0, 1, -2.0)]), "the weight of edge 1 is -2"),
        (Data::points(square(0.0)).unwrap().with_labels([Some("a")]), "the number of labels is 1"),
    ];
    for (result, start) in cases {
        let message = result.unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn extreme_weights_give_clusters_or_an_error_and_never_hang() {
    let points = blobs(&[[0.0, 0.0], [4.0, 0.0]], 20, 1);
    for step in ["fast", "paper"] {
        for (lambda, beta) in
            [(1e-300, 1.0), (1e300, 1.0), (1.0, 1e-300), (1e9, 1e15), (1e9, 1e-15), (1e-45, 1e-15)]
        {
            let options = options!({"k": 2, "lambda": lambda, "beta": beta, "step": step, "maxIterations": 20});
            match cluster(data(&points), &options) {
                Ok(report) => assert!(report.objective.is_finite()),
                Err(error) => assert!(error.to_string().contains("but must be"), "{error}"),
            }
        }
    }
}

#[test]
fn what_would_take_too_much_memory_or_time_is_refused() {
    let refusal = |data, options| cluster(data, &options).unwrap_err().to_string();
    let message = refusal(data(&rings(1501, 0)), options!({"k": 2, "method": "relax"}));
    assert!(
        message.starts_with("the number of rows is 3002, but must be at most 3000"),
        "{message}"
    );
    let path = Data::edges(50_001, (0..50_000).map(|node| (node, node + 1, 1.0))).unwrap();
    assert!(refusal(path, options!({"k": 2, "step": "paper"})).contains("at most 50000"));
}

#[test]
fn a_setting_that_would_not_fit_in_memory_is_refused_with_the_figure() {
    let points = Matrix::from_fn(400_000, 1, |row, _| row as f64);
    let options = options!({"k": 2, "neighbors": 200_000, "exact": true});
    let refusal = cluster(Data::points(points).unwrap(), &options).unwrap_err().to_string();
    assert!(refusal.starts_with("the memory that these settings need is about "), "{refusal}");
    assert!(refusal.contains(" GB, but") && refusal.ends_with("use fewer neighbours"));
}
