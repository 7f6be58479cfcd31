//! Tracks the largest eigenpairs of a dense symmetric matrix that changes a little at each
//! iteration.
//!
//! ADMM's projection keeps only the eigenvalues above a shift, and these are few. LOBPCG, started
//! from the previous iteration's vectors, finds them in O(N²) per step, whereas a full
//! decomposition takes O(N³). The projection is 1-Lipschitz, so its error is of the order of the
//! residuals, however close together the eigenvalues are.

use crate::Matrix;
use crate::linear::dense::eigen_descending;
use crate::linear::eigensolver::{Estimates, Operator};

/// This many eigenpairs below the shift are tracked too, to notice when one rises above it.
const GUARD_PAIRS: usize = 6;
/// A refinement ends once the residuals have fallen to this fraction of their size after the matrix
/// changed.
const RESIDUAL_REDUCTION: f64 = 1e-2;
/// A residual below this fraction of the largest eigenvalue's magnitude is rounding error.
const MIN_RELATIVE_RESIDUAL: f64 = 1e-13;
/// The most LOBPCG steps in one refinement. Any remaining error is left to the next refinement.
const MAX_STEPS: usize = 30;
/// If the matrix has fewer rows than this for each tracked pair, a full decomposition is cheaper
/// than LOBPCG.
const MIN_ROWS_PER_PAIR: usize = 5;

/// The negative of a matrix. LOBPCG finds its lowest eigenpairs, which are the matrix's largest.
struct Negated<'a>(&'a Matrix);

impl Operator for Negated<'_> {
    fn size(&self) -> usize {
        self.0.nrows()
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        -(self.0 * block)
    }
}

/// Estimates of the largest eigenvalues in descending order, and of their eigenvectors.
pub(super) struct Eigenpairs {
    values: Vec<f64>,
    vectors: Matrix,
    /// The LOBPCG state that `update` leaves for `refine`. It is `None` after a full decomposition,
    /// which needs no refinement.
    estimates: Option<Estimates>,
    /// The number of tracked eigenpairs.
    count: usize,
    /// The number of clusters k. At least this many eigenpairs are tracked, whatever the shift.
    min_count: usize,
}

impl Eigenpairs {
    /// Starts from the span of `guess`, whose columns may be linearly dependent.
    pub fn new(guess: Matrix) -> Self {
        let min_count = guess.ncols();
        Self {
            values: Vec::new(),
            vectors: guess,
            estimates: None,
            count: min_count + GUARD_PAIRS,
            min_count,
        }
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn vectors(&self) -> &Matrix {
        &self.vectors
    }

    pub fn count_above(&self, shift: f64) -> usize {
        self.values.partition_point(|&value| value > shift)
    }

    /// Estimates the eigenpairs of a changed `matrix` within the span of the current vectors, or
    /// computes them all if that is cheaper.
    pub fn update(&mut self, matrix: &Matrix) {
        if MIN_ROWS_PER_PAIR * self.count > matrix.nrows() {
            ((self.values, self.vectors), self.estimates) =
                (eigen_descending(matrix.clone()), None);
        } else {
            let estimates = Estimates::new(&Negated(matrix), self.vectors.clone(), self.count);
            self.copy_from(&estimates);
            self.estimates = Some(estimates);
        }
    }

    /// Refines the eigenpairs above `shift`, and adapts the number of tracked pairs to how many of
    /// those there are.
    pub fn refine(&mut self, matrix: &Matrix, shift: f64) {
        while let Some(estimates) = self.estimates.take() {
            self.copy_from(&iterate_to_tolerance(estimates, matrix, shift));
            let wanted = self.count_above(shift).max(self.min_count) + GUARD_PAIRS;
            if wanted > self.values.len() + GUARD_PAIRS / 2 {
                self.count = wanted.max(self.count * 5 / 4);
                self.update(matrix);
            }
        }
        // Keep a few spare pairs, so that good vectors are not discarded when the count fluctuates.
        let max_count = self.count_above(shift).max(self.min_count) + GUARD_PAIRS + GUARD_PAIRS / 2;
        self.count = self.values.len().min(max_count);
        self.values.truncate(self.count);
        self.vectors.resize_horizontally_mut(self.count, 0.0);
    }

    fn copy_from(&mut self, estimates: &Estimates) {
        self.values = estimates.values.iter().map(|value| -value).collect();
        self.vectors.clone_from(&estimates.vectors);
    }
}

fn iterate_to_tolerance(mut estimates: Estimates, matrix: &Matrix, shift: f64) -> Estimates {
    // A true eigenvalue lies within a residual's norm of its estimate. Count only the part of each
    // norm by which the eigenvalue could exceed the shift.
    let error = |estimates: &Estimates| {
        let excess =
            |(j, negated)| (estimates.residual_norm(j) - f64::max(shift + negated, 0.0)).max(0.0);
        estimates.values.iter().enumerate().map(excess).map(|x| x * x).sum::<f64>().sqrt()
    };
    let size = estimates.values.iter().fold(1.0, |size, value| value.abs().max(size));
    let tolerance = (MIN_RELATIVE_RESIDUAL * size).max(RESIDUAL_REDUCTION * error(&estimates));
    let all: Vec<usize> = (0..estimates.values.len()).collect();
    for _ in 0..MAX_STEPS {
        estimates = estimates.improved(&Negated(matrix), &all);
        if error(&estimates) <= tolerance {
            break;
        }
    }
    estimates
}
