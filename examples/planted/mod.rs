//! Seeded problems whose answers are known, for the examples and for the tests.

#![allow(dead_code, reason = "each example uses only its own problem")]

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::Matrix;
use varsmooth::nalgebra::DMatrix;

/// What a method is given, and what it should find.
pub struct Planted<D = Matrix> {
    pub data: D,
    pub truth: Matrix,
}

/// 300 samples of 30 variables. Two components, with variances 9 and 4, load on the variables 0 to
/// 4 and 5 to 9; every variable has noise of variance 0.25.
pub fn sparse_components(seed: u64) -> Planted {
    let truth = Matrix::from_fn(30, 2, |i, j| if i / 5 == j { 0.2_f64.sqrt() } else { 0.0 });
    with_scores(truth, &mut Random::new(seed))
}

/// As [`sparse_components`], but both components load on all the variables 0 to 5.
pub fn few_variables(seed: u64) -> Planted {
    let wave = |i: usize, j: usize| (TAU * (i as f64 / 6.0 + j as f64 / 4.0) + 0.3).cos();
    let truth = Matrix::from_fn(30, 2, |i, j| if i < 6 { wave(i, j) / 3_f64.sqrt() } else { 0.0 });
    with_scores(truth, &mut Random::new(seed))
}

fn with_scores(truth: Matrix, random: &mut Random) -> Planted {
    let scores = Matrix::from_fn(300, 2, |_, j| [3.0, 2.0][j] * random.normal());
    Planted { data: scores * truth.transpose() + random.matrix(300, 30) * 0.5, truth }
}

/// [`sparse_components`] with one sample in 20 replaced by noise of variance 25.
pub fn sparse_components_with_outliers(seed: u64) -> Planted {
    let mut planted = sparse_components(seed);
    planted.data.rows_mut(0, 15).copy_from(&(Random::new(!seed).matrix(15, 30) * 5.0));
    planted
}

/// 500 samples, each a mix of about 2 of the 10 atoms of a random orthonormal basis.
pub fn dictionary(seed: u64) -> Planted {
    let mut random = Random::new(seed);
    let truth = random.orthonormal(10, 10);
    let code = |_, _| if random.chance(0.2) { random.normal() } else { 0.0 };
    Planted { data: Matrix::from_fn(500, 10, code) * truth.transpose(), truth }
}

/// 200 samples in 10 dimensions. The first 60 are outliers; the others lie in a subspace of
/// dimension 3, but for normal noise of this size.
pub fn subspace(seed: u64, noise: f64) -> Planted {
    let mut random = Random::new(seed);
    let truth = random.orthonormal(10, 3);
    let mut data = random.matrix(200, 3) * truth.transpose() + random.matrix(200, 10) * noise;
    data.rows_mut(0, 60).copy_from(&random.matrix(60, 10));
    Planted { data, truth }
}

/// An 80×80 matrix of rank 3. An entry is observed with chance 40%, and then, with chance 5%, is
/// off by 5 to 15, where entries have a standard deviation of 1.7.
pub fn incomplete_matrix(seed: u64) -> Planted<DMatrix<Option<f64>>> {
    let mut random = Random::new(seed);
    let truth = random.matrix(80, 3) * random.matrix(3, 80);
    let data = truth.map(|entry| {
        let error = random.0.random_range(5.0_f64..15.0).copysign(random.normal());
        random.chance(0.4).then(|| if random.chance(0.05) { entry + error } else { entry })
    });
    Planted { data, truth }
}

/// 100 samples of a signal that jumps after the rows 24, 49 and 74, with noise of size 0.1.
pub fn steps(seed: u64) -> Planted {
    let truth = Matrix::from_fn(100, 1, |i, _| [0.0, 2.0, -1.0, 1.0][i / 25]);
    Planted { data: &truth + Random::new(seed).matrix(100, 1) * 0.1, truth }
}

/// The first right singular vectors: plain PCA, for samples whose mean is about 0.
pub fn plain_pca(samples: &Matrix, components: usize) -> Matrix {
    let axes = samples.clone().svd(false, true).v_t.expect("it was asked for");
    axes.rows(0, components).transpose()
}

/// The largest angle, in degrees, between the spans of two orthonormal bases.
pub fn subspace_angle(found: &Matrix, truth: &Matrix) -> f64 {
    let outside = found - truth * truth.tr_mul(found);
    outside.singular_values().max().min(1.0).asin().to_degrees()
}

/// The largest angle, in degrees, from a true column to the nearest found one, of either sign.
pub fn column_angle(found: &Matrix, truth: &Matrix) -> f64 {
    let cosines = found.tr_mul(truth);
    cosines.column_iter().map(|column| column.amax()).fold(1.0, f64::min).acos().to_degrees()
}

/// The rows of the nonzero entries in each column, with the columns in a fixed order.
pub fn supports(matrix: &Matrix) -> Vec<Vec<usize>> {
    let support = |j| (0..matrix.nrows()).filter(|&i| matrix[(i, j)] != 0.0).collect();
    let mut supports: Vec<_> = (0..matrix.ncols()).map(support).collect();
    supports.sort();
    supports
}

/// `‖found − truth‖ / ‖truth‖`
pub fn relative_error(found: &Matrix, truth: &Matrix) -> f64 {
    (found - truth).norm() / truth.norm()
}

/// A seeded source of normal numbers.
pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn matrix(&mut self, rows: usize, columns: usize) -> Matrix {
        Matrix::from_fn(rows, columns, |_, _| self.normal())
    }

    pub fn orthonormal(&mut self, rows: usize, columns: usize) -> Matrix {
        self.matrix(rows, columns).qr().q()
    }

    /// By the Box–Muller transform.
    fn normal(&mut self) -> f64 {
        let (radius, turn): (f64, f64) = self.0.random();
        (-2.0 * (1.0 - radius).ln()).sqrt() * (TAU * turn).cos()
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }
}
