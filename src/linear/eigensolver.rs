//! The lowest eigenpairs of a symmetric operator, by LOBPCG (Knyazev 2001).
//!
//! It improves a whole block of vectors at once, so it finds every copy of a repeated eigenvalue.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::clustering::progress::Progress;
use crate::dense::{add_product, add_scaled, column_of, dot, gram, product};
use crate::{Matrix, Result};

/// Vectors beyond those wanted, which keep a close eigenvalue from slowing the last one.
const GUARDS: usize = 2;
/// Far more than convergence takes; whatever has been reached by then is returned.
const MOST_ITERATIONS: usize = 300;
/// No residual is asked to be smaller than rounding allows.
const LEAST_RESIDUAL: f64 = 1e-12;

/// A symmetric matrix, known by what it does.
pub(in crate::clustering) trait Operator {
    fn size(&self) -> usize;

    fn apply(&self, block: &Matrix) -> Matrix;

    /// Applies something like the inverse.
    fn precondition(&self, block: Matrix) -> Matrix {
        block
    }

    /// Removes from `block` the eigenvectors that are not sought.
    fn deflate(&self, _block: &mut Matrix) {}
}

/// The `wanted` lowest eigenvalues and their vectors, or all if there are fewer. It stops once
/// each residual is below `tolerance` times the size of the last of those values.
pub(in crate::clustering) fn lowest(
    operator: &impl Operator,
    wanted: usize,
    tolerance: f64,
    guess: Option<Matrix>,
    progress: &mut Progress,
) -> Result<(Vec<f64>, Matrix)> {
    let size = operator.size();
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let guess = guess.unwrap_or_else(|| Matrix::zeros(size, 0));
    let missing = (wanted + GUARDS).saturating_sub(guess.ncols());
    let noise = Matrix::from_fn(size, missing, |_, _| random.random::<f64>() - 0.5);
    let deflate = |block: &mut Matrix| operator.deflate(block);
    let mut basis = orthonormal(beside(guess, &noise), &Matrix::zeros(size, 0), deflate);
    let (block, wanted) = (basis.ncols(), wanted.min(basis.ncols()));
    if block == 0 {
        return Ok((Vec::new(), basis));
    }
    let mut projected = gram(&basis, &operator.apply(&basis));

    for iteration in 0.. {
        let (mut values, mixes) = lowest_dense(&projected, block);
        let vectors = product(&basis, &mixes);
        let mut residuals = operator.apply(&vectors);
        for (j, residual) in residuals.as_mut_slice().chunks_exact_mut(size).enumerate() {
            add_scaled(residual, -values[j], column_of(&vectors, j));
        }
        let allowed = (tolerance * values[wanted - 1].abs()).max(LEAST_RESIDUAL);
        let active: Vec<usize> =
            (0..block).filter(|&j| length(column_of(&residuals, j)) > allowed).collect();
        let unfinished = active.iter().filter(|&&j| j < wanted).count();
        if unfinished == 0 || iteration == MOST_ITERATIONS {
            values.truncate(wanted);
            return Ok((values, vectors.columns(0, wanted).into_owned()));
        }
        progress.report("finding eigenvectors", wanted - unfinished, wanted)?;

        // The next basis: the vectors, the way they last moved, and their preconditioned residuals.
        let mut moves = mixes.select_columns(&active);
        moves.rows_mut(0, block).fill(0.0);
        let moves = orthonormal(moves, &mixes, |_| ());
        let kept = beside(vectors, &product(&basis, &moves));
        let mixes = beside(mixes, &moves);
        let fresh = operator.precondition(residuals.select_columns(&active));
        let fresh = orthonormal(fresh, &kept, deflate);
        basis = beside(kept, &fresh);

        let (old, corner) = (mixes.ncols(), gram(&mixes, &product(&projected, &mixes)));
        let side = gram(&basis, &operator.apply(&fresh));
        projected =
            Matrix::from_fn(basis.ncols(), basis.ncols(), |i, j| match (i.min(j), i.max(j)) {
                (low, high) if high < old => corner[(low, high)],
                (low, high) => side[(low, high - old)],
            });
    }
    unreachable!("the loop returns by its last iteration")
}

/// The `count` lowest eigenpairs of a small matrix.
fn lowest_dense(matrix: &Matrix, count: usize) -> (Vec<f64>, Matrix) {
    let eigen = matrix.clone().symmetric_eigen();
    let mut order: Vec<usize> = (0..matrix.nrows()).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
    order.truncate(count);
    (
        order.iter().map(|&j| eigen.eigenvalues[j]).collect(),
        eigen.eigenvectors.select_columns(&order),
    )
}

/// An orthonormal basis of what `block` adds to the orthonormal columns of `known`.
pub(in crate::clustering) fn orthonormal(
    mut block: Matrix,
    known: &Matrix,
    deflate: impl Fn(&mut Matrix),
) -> Matrix {
    let size = block.nrows();
    // A pass that cancels much leaves rounding error, which a second pass removes. What the second
    // cancels much of was nothing but rounding error.
    for least in [1e-13, 0.5] {
        let lengths: Vec<f64> = block.as_slice().chunks_exact(size).map(length).collect();
        deflate(&mut block);
        let overlaps = -gram(known, &block);
        add_product(&mut block, known, &overlaps);
        let (mut done, mut least_left) = (Vec::with_capacity(block.len()), 1.0_f64);
        for (column, before) in block.as_mut_slice().chunks_exact_mut(size).zip(lengths) {
            for earlier in done.chunks_exact(size) {
                add_scaled(column, -dot(earlier, column), earlier);
            }
            let after = length(column);
            if after > least * before {
                done.extend(column.iter().map(|x| x * (1.0 / after)));
                least_left = least_left.min(after / before);
            }
        }
        block = Matrix::from_vec(size, done.len() / size, done);
        if least_left > 0.05 {
            break;
        }
    }
    block
}

fn length(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

fn beside(left: Matrix, right: &Matrix) -> Matrix {
    let (rows, columns) = (left.nrows(), left.ncols() + right.ncols());
    let mut values: Vec<f64> = left.data.into();
    values.extend_from_slice(right.as_slice());
    Matrix::from_vec(rows, columns, values)
}
