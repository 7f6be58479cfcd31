//! The lowest eigenpairs of a symmetric operator, by LOBPCG (Knyazev 2001).
//!
//! It improves a whole block of vectors at once, so it finds every copy of a repeated eigenvalue.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::dense::{
    add_scaled, beside, column_of, eigen_ascending, gram, length, orthonormal, product,
    symmetric_gram,
};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// Vectors beyond those wanted, which keep a close eigenvalue from slowing the last one.
pub const GUARDS: usize = 2;
/// Far more than convergence takes; whatever has been reached by then is returned.
const MOST_ITERATIONS: usize = 300;
/// No residual is asked to be smaller than rounding allows.
const LEAST_RESIDUAL: f64 = 1e-12;

/// A symmetric matrix, known by what it does.
pub trait Operator {
    fn size(&self) -> usize;

    fn apply(&self, block: &Matrix) -> Matrix;

    /// Applies something like the inverse.
    fn precondition(&self, block: Matrix) -> Matrix {
        block
    }

    /// Removes from `block` the eigenvectors that are not sought.
    fn deflate(&self, _block: &mut Matrix) {}
}

/// Estimates of the lowest eigenpairs. The caller says which to improve, and when to stop.
pub struct Estimates {
    /// In rising order.
    pub values: Vec<f64>,
    pub vectors: Matrix,
    residuals: Matrix,
    /// The orthonormal basis of the last search, the operator in it, and the vectors in it.
    basis: Matrix,
    projected: Matrix,
    mixes: Matrix,
}

impl Estimates {
    /// The best `count` estimates in the span of `guess`, filled up with random vectors.
    pub fn new(operator: &impl Operator, guess: Matrix, count: usize) -> Self {
        let (size, missing) = (operator.size(), count.saturating_sub(guess.ncols()));
        // On a graph in pieces the paper's chart is fixed by what is left of this very draw, so
        // another draw would change the runs of the preset.
        let mut random = ChaCha8Rng::seed_from_u64(guess.ncols() as u64);
        let noise = Matrix::from_fn(size, missing, |_, _| random.random::<f64>() - 0.5);
        let deflate = |block: &mut Matrix| operator.deflate(block);
        let basis = orthonormal(beside(guess, &noise), &Matrix::zeros(size, 0), deflate);
        let images = operator.apply(&basis);
        let (projected, count) = (symmetric_gram(&basis, &images), count.min(basis.ncols()));
        Self::best(basis, projected, count, |_, mixes| product(&images, mixes))
    }

    /// Rayleigh–Ritz. `images` gives the operator's images of the vectors, or of these mixes.
    fn best(
        basis: Matrix,
        projected: Matrix,
        count: usize,
        images: impl FnOnce(&Matrix, &Matrix) -> Matrix,
    ) -> Self {
        let (mut values, mixes) = eigen_ascending(projected.clone());
        let mixes = mixes.resize_horizontally(count, 0.0);
        values.truncate(count);
        let vectors = product(&basis, &mixes);
        let mut residuals = images(&vectors, &mixes);
        for (j, residual) in residuals.as_mut_slice().chunks_exact_mut(basis.nrows()).enumerate() {
            add_scaled(residual, -values[j], column_of(&vectors, j));
        }
        Self { values, vectors, residuals, basis, projected, mixes }
    }

    /// The length of the residual of pair `j`.
    pub fn error(&self, j: usize) -> f64 {
        length(column_of(&self.residuals, j))
    }

    /// The best estimates in the span of these, the way that the `active` ones last moved, and
    /// their preconditioned residuals.
    pub fn improved(self, operator: &impl Operator, active: &[usize]) -> Self {
        let Self { vectors, residuals, basis, projected, mixes, .. } = self;
        let count = vectors.ncols();
        let mut moves = mixes.select_columns(active);
        moves.rows_mut(0, count).fill(0.0);
        let moves = orthonormal(moves, &mixes, |_| ());
        let kept = beside(vectors, &product(&basis, &moves));
        let mixes = beside(mixes, &moves);
        let fresh = operator.precondition(residuals.select_columns(active));
        drop((basis, residuals));
        let fresh = orthonormal(fresh, &kept, |block| operator.deflate(block));
        let basis = beside(kept, &fresh);

        let (old, corner) = (mixes.ncols(), gram(&mixes, &product(&projected, &mixes)));
        let side = gram(&basis, &operator.apply(&fresh));
        let projected =
            Matrix::from_fn(basis.ncols(), basis.ncols(), |i, j| match (i.min(j), i.max(j)) {
                (low, high) if high < old => corner[(low, high)],
                (low, high) => side[(low, high - old)],
            });
        Self::best(basis, projected, count, |vectors, _| operator.apply(vectors))
    }
}

/// The best estimates in the span of `block`, whose columns need not be orthogonal. It costs less
/// than [`Estimates::new`], but drops any direction that the block holds only faintly.
pub fn ritz(operator: &impl Operator, mut block: Matrix) -> (Vec<f64>, Matrix) {
    operator.deflate(&mut block);
    let (mut overlaps, projected) =
        (symmetric_gram(&block, &block), symmetric_gram(&block, &operator.apply(&block)));
    let scales = overlaps.map_diagonal(|square| 1.0 / square.sqrt().max(1e-100));
    overlaps = overlaps.map_with_location(|i, j, entry| entry * scales[i] * scales[j]);
    let basis =
        match overlaps.clone().cholesky().filter(|factor| factor.l_dirty().diagonal().min() > 1e-4)
        {
            Some(factor) => {
                let mut inverse = Matrix::identity(block.ncols(), block.ncols());
                factor.l_dirty().solve_lower_triangular_mut(&mut inverse);
                inverse.transpose()
            }
            None => {
                let (squares, axes) = eigen_ascending(overlaps);
                let faint = squares.partition_point(|&square| square < 1e-8);
                axes.columns_range(faint..)
                    .map_with_location(|_, j, x| x / squares[faint + j].sqrt())
            }
        };
    let basis = basis.map_with_location(|i, _, entry| entry * scales[i]);
    let (values, mixes) = eigen_ascending(symmetric_gram(&basis, &product(&projected, &basis)));
    (values, product(&block, &product(&basis, &mixes)))
}

/// The `wanted` lowest eigenvalues and their vectors, or all if there are fewer. It stops once
/// each residual is below `tolerance` times the size of the last of those values.
pub fn lowest(
    operator: &impl Operator,
    wanted: usize,
    tolerance: f64,
    guess: Option<Matrix>,
    progress: &mut Progress,
) -> Result<(Vec<f64>, Matrix)> {
    let guess = guess.unwrap_or_else(|| Matrix::zeros(operator.size(), 0));
    let mut estimates = Estimates::new(operator, guess, wanted + GUARDS);
    let (count, wanted) = (estimates.values.len(), wanted.min(estimates.values.len()));
    for _ in (0..MOST_ITERATIONS).take_while(|_| wanted > 0) {
        let allowed = (tolerance * estimates.values[wanted - 1].abs()).max(LEAST_RESIDUAL);
        let active: Vec<usize> = (0..count).filter(|&j| estimates.error(j) > allowed).collect();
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
