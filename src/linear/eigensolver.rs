//! The lowest eigenpairs of a symmetric operator, by LOBPCG (Knyazev 2001).
//!
//! LOBPCG improves a whole block of vectors at once, so it finds every copy of a repeated
//! eigenvalue.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::dense::{
    add_scaled, beside, column_of, eigen_ascending, gram, length, orthonormal, product,
    symmetric_gram,
};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The number of extra vectors in the block. They keep a nearby unwanted eigenvalue from slowing
/// the convergence of the last wanted one.
pub const GUARD_VECTORS: usize = 2;
/// Far more iterations than convergence needs. At this limit the current estimates are returned.
const MAX_ITERATIONS: usize = 300;
/// The lowest tolerance on a residual's norm, since rounding error allows no smaller residual.
const MIN_RESIDUAL: f64 = 1e-12;

/// A symmetric matrix that is given only by its products with blocks of vectors.
pub trait Operator {
    fn size(&self) -> usize;

    fn apply(&self, block: &Matrix) -> Matrix;

    /// Multiplies `block` by an approximate inverse of the matrix.
    fn precondition(&self, block: Matrix) -> Matrix {
        block
    }

    /// Projects the known eigenvectors, which are not to be found again, out of `block`.
    fn deflate(&self, _block: &mut Matrix) {}
}

/// The state of LOBPCG: Ritz pairs that estimate the lowest eigenpairs. The caller chooses which
/// pairs to improve, and when to stop.
pub struct Estimates {
    /// The Ritz values in ascending order.
    pub values: Vec<f64>,
    pub vectors: Matrix,
    residuals: Matrix,
    /// An orthonormal basis of the latest search space.
    basis: Matrix,
    /// The operator projected on `basis`.
    projected: Matrix,
    /// The coefficients of `vectors` in `basis`.
    coefficients: Matrix,
}

impl Estimates {
    /// The `count` lowest Ritz pairs in the span of `guess`. Random vectors are added if `guess`
    /// has fewer than `count` columns.
    pub fn new(operator: &impl Operator, guess: Matrix, count: usize) -> Self {
        let (size, missing) = (operator.size(), count.saturating_sub(guess.ncols()));
        // On a disconnected graph, the top block of the spectral start can be singular, and the
        // Cayley centre then depends on the tiny error that these random vectors leave in the
        // eigenvectors. Drawing them differently would change the runs of the paper's preset.
        let mut random = ChaCha8Rng::seed_from_u64(guess.ncols() as u64);
        let noise = Matrix::from_fn(size, missing, |_, _| random.random::<f64>() - 0.5);
        let deflate = |block: &mut Matrix| operator.deflate(block);
        let basis = orthonormal(beside(guess, &noise), &Matrix::zeros(size, 0), deflate);
        let images = operator.apply(&basis);
        let (projected, count) = (symmetric_gram(&basis, &images), count.min(basis.ncols()));
        Self::from_basis(basis, projected, count, |_, coefficients| product(&images, coefficients))
    }

    /// The `count` lowest Ritz pairs in an orthonormal `basis`. `images` must return the operator
    /// times the Ritz vectors; it is given both the vectors and their coefficients in `basis`.
    fn from_basis(
        basis: Matrix,
        projected: Matrix,
        count: usize,
        images: impl FnOnce(&Matrix, &Matrix) -> Matrix,
    ) -> Self {
        let (mut values, coefficients) = eigen_ascending(projected.clone());
        let coefficients = coefficients.resize_horizontally(count, 0.0);
        values.truncate(count);
        let vectors = product(&basis, &coefficients);
        let mut residuals = images(&vectors, &coefficients);
        for (j, residual) in residuals.as_mut_slice().chunks_exact_mut(basis.nrows()).enumerate() {
            add_scaled(residual, -values[j], column_of(&vectors, j));
        }
        Self { values, vectors, residuals, basis, projected, coefficients }
    }

    /// The norm of the residual of Ritz pair `j`.
    pub fn residual_norm(&self, j: usize) -> f64 {
        length(column_of(&self.residuals, j))
    }

    /// One LOBPCG iteration. The search space is spanned by the current vectors and, for each
    /// `active` pair, its previous search direction and its preconditioned residual.
    pub fn improved(self, operator: &impl Operator, active: &[usize]) -> Self {
        let Self { vectors, residuals, basis, projected, coefficients, .. } = self;
        let count = vectors.ncols();
        let mut directions = coefficients.select_columns(active);
        directions.rows_mut(0, count).fill(0.0);
        let directions = orthonormal(directions, &coefficients, |_| ());
        let kept = beside(vectors, &product(&basis, &directions));
        let coefficients = beside(coefficients, &directions);
        let preconditioned = operator.precondition(residuals.select_columns(active));
        drop((basis, residuals));
        let preconditioned = orthonormal(preconditioned, &kept, |block| operator.deflate(block));
        let basis = beside(kept, &preconditioned);

        let (kept_count, kept_block) =
            (coefficients.ncols(), gram(&coefficients, &product(&projected, &coefficients)));
        let new_columns = gram(&basis, &operator.apply(&preconditioned));
        let projected =
            Matrix::from_fn(basis.ncols(), basis.ncols(), |i, j| match (i.min(j), i.max(j)) {
                (low, high) if high < kept_count => kept_block[(low, high)],
                (low, high) => new_columns[(low, high - kept_count)],
            });
        Self::from_basis(basis, projected, count, |vectors, _| operator.apply(vectors))
    }
}

/// The Ritz values and vectors in the span of `block`, whose columns need not be orthogonal. This
/// is cheaper than [`Estimates::new`], but drops directions in which `block` is nearly rank
/// deficient.
pub fn ritz(operator: &impl Operator, mut block: Matrix) -> (Vec<f64>, Matrix) {
    operator.deflate(&mut block);
    let products = [&block, &operator.apply(&block)].map(|right| symmetric_gram(&block, right));
    let (values, factors) = ritz_pairs(products, 1e-8);
    (values, product(&block, &factors))
}

/// The Ritz values of a block `X` under an operator `A`, from `XᵀX` and `XᵀAX`, and the matrix that
/// turns `X` into the Ritz vectors. Directions in which the unit columns of `X` have a squared length
/// under `least_square` are dropped.
pub fn ritz_pairs([mut overlaps, projected]: [Matrix; 2], least_square: f64) -> (Vec<f64>, Matrix) {
    let scales = overlaps.map_diagonal(|square| 1.0 / square.sqrt().max(1e-100));
    overlaps = overlaps.map_with_location(|i, j, entry| entry * scales[i] * scales[j]);
    let basis = orthonormalising_factor(overlaps.clone(), least_square).unwrap_or_else(|| {
        let (squares, axes) = eigen_ascending(overlaps);
        let dropped = squares.partition_point(|&square| square < least_square);
        axes.columns_range(dropped..).map_with_location(|_, j, x| x / squares[dropped + j].sqrt())
    });
    let basis = basis.map_with_location(|i, _, entry| entry * scales[i]);
    let (values, coefficients) =
        eigen_ascending(symmetric_gram(&basis, &product(&projected, &basis)));
    (values, product(&basis, &coefficients))
}

/// The upper triangular matrix that makes the columns of `X` orthonormal, from `XᵀX`. Returns `None`
/// if a column has a squared distance under `least_square` from the span of the earlier ones.
pub fn orthonormalising_factor(overlaps: Matrix, least_square: f64) -> Option<Matrix> {
    let mut inverse = Matrix::identity(overlaps.nrows(), overlaps.ncols());
    let is_sound = |factor: &Matrix| factor.diagonal().iter().all(|x| x * x > least_square);
    let factor = overlaps.cholesky().filter(|factor| is_sound(factor.l_dirty()))?;
    factor.l_dirty().solve_lower_triangular_mut(&mut inverse);
    Some(inverse.transpose())
}

/// The `wanted` lowest eigenvalues and their eigenvectors, or all if there are fewer. The iteration
/// stops once every residual norm is below `tolerance` times the magnitude of the last wanted
/// eigenvalue.
pub fn lowest(
    operator: &impl Operator,
    wanted: usize,
    tolerance: f64,
    guess: Option<Matrix>,
    progress: &mut Progress,
) -> Result<(Vec<f64>, Matrix)> {
    let guess = guess.unwrap_or_else(|| Matrix::zeros(operator.size(), 0));
    let mut estimates = Estimates::new(operator, guess, wanted + GUARD_VECTORS);
    let (count, wanted) = (estimates.values.len(), wanted.min(estimates.values.len()));
    for _ in (0..MAX_ITERATIONS).take_while(|_| wanted > 0) {
        let allowed = (tolerance * estimates.values[wanted - 1].abs()).max(MIN_RESIDUAL);
        let active: Vec<usize> =
            (0..count).filter(|&j| estimates.residual_norm(j) > allowed).collect();
        let unfinished = active.iter().filter(|&&j| j < wanted).count();
        if unfinished == 0 {
            break;
        }
        progress.report("finding eigenvectors", wanted - unfinished, wanted)?;
        estimates = estimates.improved(operator, &active);
    }
    estimates.values.truncate(wanted);
    Ok((estimates.values, estimates.vectors.resize_horizontally(wanted, 0.0)))
}
