//! Each application recovers a planted answer that the plain method misses.

use varsmooth::applications::{
    orthogonal_dictionary, robust_completion, robust_sparse_pca, robust_subspace, sparse_pca,
    sparse_variable_pca, total_variation,
};
use varsmooth::penalty::{L1, Mcp};
use varsmooth::smoothing::Settings;
use varsmooth::{Matrix, nalgebra::DMatrix};

use super::planted::{
    self, Planted, column_angle, plain_pca, relative_error, subspace_angle, supports,
};

const SEEDS: std::ops::Range<u64> = 0..5;

fn mcp(lambda: f64) -> Mcp {
    Mcp::new(lambda, 0.3).unwrap()
}

fn is_dense(loadings: &Matrix) -> bool {
    loadings.iter().filter(|loading| loading.abs() > 1e-3).count() > loadings.len() * 3 / 4
}

#[test]
fn sparse_pca_finds_the_true_support() {
    for Planted { data, truth } in SEEDS.map(planted::sparse_components) {
        let found = sparse_pca(&data, 2, mcp(0.6), Settings::fast()).unwrap();
        let plain = plain_pca(&data, 2);
        assert_eq!(supports(&found.sparse), supports(&truth));
        assert_eq!(found.support().iter().filter(|&&kept| kept).count(), 10);
        assert!(is_dense(&plain));
        assert!(column_angle(&found.point, &truth) < column_angle(&plain, &truth));
    }
}

#[test]
fn sparse_variable_pca_finds_the_true_variables() {
    for Planted { data, .. } in SEEDS.map(planted::few_variables) {
        let found = sparse_variable_pca(&data, 2, mcp(0.6), Settings::fast()).unwrap();
        assert_eq!(found.supported_rows(), [0, 1, 2, 3, 4, 5]);
        assert!(is_dense(&plain_pca(&data, 2)));
    }
}

#[test]
fn robust_sparse_pca_finds_the_true_support_among_outliers() {
    for Planted { data, truth } in SEEDS.map(planted::sparse_components_with_outliers) {
        let robust = robust_sparse_pca(&data, 2, 3.0, mcp(0.3), Settings::fast()).unwrap();
        let fragile = sparse_pca(&data, 2, mcp(0.6), Settings::fast()).unwrap();
        assert_eq!(supports(&robust.sparse), supports(&truth));
        assert_ne!(supports(&fragile.sparse), supports(&truth));
    }
}

#[test]
fn the_dictionary_is_found_up_to_sign_and_order() {
    for Planted { data, truth } in SEEDS.map(planted::dictionary) {
        let found = orthogonal_dictionary(&data, Settings::fast()).unwrap();
        assert!(column_angle(&found.point, &truth) < 0.1);
        assert!(column_angle(&plain_pca(&data, 10), &truth) > 20.0);
    }
}

#[test]
fn the_subspace_is_found_within_a_degree_among_30_percent_outliers() {
    for (seed, noise) in SEEDS.flat_map(|seed| [(seed, 0.0), (seed, 0.01)]) {
        let Planted { data, truth } = planted::subspace(seed, noise);
        let found = robust_subspace(&data, 3, Settings::fast()).unwrap();
        assert!(subspace_angle(&found.point, &truth) < 1.0);
        assert!(subspace_angle(&plain_pca(&data, 3), &truth) > 5.0);
        assert!(noise > 0.0 || found.supported_rows().into_iter().eq(0..60));
    }
}

/// Least squares at rank 3, by filling the gaps from the truncated SVD again and again.
fn plain_completion(observed: &DMatrix<Option<f64>>) -> Matrix {
    let mut guess = observed.map(|_| 0.0);
    let mut axes = plain_pca(&observed.map(Option::unwrap_or_default), 3);
    for _ in 0..100 {
        let filled = observed.zip_map(&guess, Option::unwrap_or);
        axes = filled.tr_mul(&(&filled * axes)).qr().q();
        guess = filled * &axes * axes.transpose();
    }
    guess
}

#[test]
fn a_corrupted_matrix_is_completed_to_one_percent() {
    for Planted { data, truth } in SEEDS.map(planted::incomplete_matrix) {
        let found = robust_completion(&data, 3, L1::new(1.0).unwrap(), Settings::fast()).unwrap();
        assert!(relative_error(&found.point, &truth) < 0.01);
        assert!(relative_error(&plain_completion(&data), &truth) > 0.3);
        let corrupted = data.zip_map(&truth, |seen, truth| seen.is_some_and(|seen| seen != truth));
        assert!(found.support().iter().zip(&corrupted).all(|(&found, &wrong)| found || !wrong));
    }
}

#[test]
fn the_answer_does_not_depend_on_the_datas_unit() {
    let (fast, l1) = (Settings::fast(), L1::new(1.0).unwrap());
    for unit in [1e-9, 1e9] {
        let Planted { data, truth } = planted::sparse_components(0);
        let found = sparse_pca(&(data * unit), 2, mcp(0.6 * unit * unit), fast).unwrap();
        assert_eq!(supports(&found.sparse), supports(&truth));

        let Planted { data, truth } = planted::dictionary(0);
        let found = orthogonal_dictionary(&(data * unit), fast).unwrap();
        assert!(column_angle(&found.point, &truth) < 0.1);

        let Planted { data, truth } = planted::incomplete_matrix(0);
        let data = data.map(|seen| seen.map(|seen| seen * unit));
        let found = robust_completion(&data, 3, l1, fast).unwrap();
        assert!(relative_error(&found.point, &(truth * unit)) < 0.01);

        let signal = planted::steps(0).data * unit;
        let found = total_variation(&signal, Mcp::new(unit, unit).unwrap(), fast).unwrap();
        assert_eq!(found.supported_rows(), [24, 49, 74]);
    }
}

#[test]
fn bad_input_is_named() {
    let (fast, l1) = (Settings::fast(), L1::new(1.0).unwrap());
    let good = planted::Random::new(0).matrix(6, 3);
    let mut holed = good.clone();
    holed[(4, 1)] = f64::NAN;
    let gapped = good.map_with_location(|_, j, entry| (j != 2).then_some(entry));
    for (result, expected) in [
        (sparse_pca(&holed, 1, l1, fast), "row 5, column 2 of the samples is NaN"),
        (sparse_pca(&good, 4, l1, fast), "the number of components is 4"),
        (sparse_pca(&(&good * 1e200), 1, l1, fast), "row 1, column 1 of the samples is"),
        (sparse_variable_pca(&Matrix::zeros(0, 3), 1, l1, fast), "the size of the samples is 0×3"),
        (robust_sparse_pca(&good, 1, 0.0, l1, fast), "the radius is 0"),
        (orthogonal_dictionary(&holed, fast), "row 5, column 2"),
        (robust_subspace(&good, 3, fast), "the dimension is 3, but must be from 1 to 2"),
        (robust_completion(&gapped, 1, l1, fast), "entries in column 3 is 0"),
        (robust_completion(&good.map(Some), 4, l1, fast), "the rank is 4"),
        (total_variation(&holed, l1, fast), "row 5, column 2 of the signal"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn the_smallest_and_flattest_data_give_an_answer() {
    let (fast, l1) = (Settings::fast(), L1::new(1.0).unwrap());
    for data in [Matrix::zeros(4, 3), Matrix::from_element(1, 2, 7.0)] {
        for result in [
            sparse_pca(&data, 1, l1, fast),
            sparse_variable_pca(&data, 2, l1, fast),
            robust_sparse_pca(&data, 1, 1.0, l1, fast),
            orthogonal_dictionary(&data, fast),
            robust_subspace(&data, 1, fast),
            robust_completion(&data.map(Some), 1, l1, fast),
            total_variation(&data, l1, fast),
        ] {
            assert!(result.unwrap().point.norm().is_finite());
        }
    }
}

/// The Python package's tests solve the same problem through `minimize`, and compare with this file.
#[test]
fn the_stored_sparse_pca_is_that_of_the_example() {
    let data = planted::sparse_components(0).data;
    let found = sparse_pca(&data, 2, Mcp::new(0.6, 0.3).unwrap(), Settings::fast()).unwrap();
    let means = data.row_mean();
    let centred = data.map_with_location(|_, j, x| x - means[j]);
    let covariance = centred.tr_mul(&centred) / data.nrows() as f64;

    let stored: serde_json::Value =
        serde_json::from_str(include_str!("../fixtures/sparse_pca.json")).unwrap();
    for (name, matrix) in [("covariance", covariance), ("point", found.point)] {
        let entry = |i: usize, j: usize| stored[name][i][j].as_f64().unwrap();
        assert!((Matrix::from_fn(30, matrix.ncols(), entry) - matrix).amax() < 1e-6, "{name}");
    }
    assert!((stored["objective"].as_f64().unwrap() - found.objective).abs() < 1e-6);
}
