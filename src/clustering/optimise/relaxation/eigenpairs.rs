//! The top eigenpairs of a dense symmetric matrix that changes a little at a time.
//!
//! Only eigenvalues above a shift survive ADMM's projection, and they are few. The block
//! eigensolver, started from the last iteration's vectors, finds them in O(N²) a step where a full
//! decomposition takes O(N³). The projection is 1-Lipschitz, so its error is of the order of the
//! residuals, however close together the eigenvalues lie.

use crate::Matrix;
use crate::linear::dense::eigen_descending;
use crate::linear::eigensolver::{Estimates, Operator};

/// This many pairs below the shift are followed too, to see the next one rise above it.
const GUARDS: usize = 6;
/// Each refinement cuts the residuals that the change of the matrix caused to this share.
const ACCURACY: f64 = 1e-2;
/// Residuals below this share of the largest eigenvalue's size are rounding error.
const ROUNDING: f64 = 1e-13;
/// What is left after this many steps is carried into the next refinement.
const MOST_STEPS: usize = 30;
/// Once more than one pair in this many is followed, a full decomposition is cheaper.
const DENSE_FROM: usize = 5;

/// A matrix with its sign changed, so that its top eigenpairs are the lowest.
struct Negated<'a>(&'a Matrix);

impl Operator for Negated<'_> {
    fn size(&self) -> usize {
        self.0.nrows()
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        -(self.0 * block)
    }
}

/// Estimates of the largest eigenvalues, in falling order, and their vectors.
pub(super) struct Eigenpairs {
    values: Vec<f64>,
    vectors: Matrix,
    /// What `follow` has left to be refined; nothing after a full decomposition.
    estimates: Option<Estimates>,
    /// How many pairs are followed.
    count: usize,
    /// k: so many pairs are followed whatever the shift.
    least: usize,
}

impl Eigenpairs {
    /// Starts from the span of `guess`, which may lack rank.
    pub fn new(guess: Matrix) -> Self {
        let least = guess.ncols();
        Self { values: Vec::new(), vectors: guess, estimates: None, count: least + GUARDS, least }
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

    /// Takes the best estimates for a new matrix that the present vectors can give.
    pub fn follow(&mut self, matrix: &Matrix) {
        if DENSE_FROM * self.count > matrix.nrows() {
            ((self.values, self.vectors), self.estimates) =
                (eigen_descending(matrix.clone()), None);
        } else {
            let estimates = Estimates::new(&Negated(matrix), self.vectors.clone(), self.count);
            self.take(&estimates);
            self.estimates = Some(estimates);
        }
    }

    /// Improves the pairs above `shift`, and follows more or fewer pairs as their number requires.
    pub fn refine(&mut self, matrix: &Matrix, shift: f64) {
        while let Some(estimates) = self.estimates.take() {
            self.take(&converged(estimates, matrix, shift));
            let wanted = self.count_above(shift).max(self.least) + GUARDS;
            if wanted > self.values.len() + GUARDS / 2 {
                self.count = wanted.max(self.count * 5 / 4);
                self.follow(matrix);
            }
        }
        // Some slack, so that a count that wavers does not discard good vectors.
        let most = self.count_above(shift).max(self.least) + GUARDS + GUARDS / 2;
        self.count = self.values.len().min(most);
        self.values.truncate(self.count);
        self.vectors.resize_horizontally_mut(self.count, 0.0);
    }

    fn take(&mut self, estimates: &Estimates) {
        self.values = estimates.values.iter().map(|value| -value).collect();
        self.vectors.clone_from(&estimates.vectors);
    }
}

fn converged(mut estimates: Estimates, matrix: &Matrix, shift: f64) -> Estimates {
    // The norm of as much of the residuals as may reach above the shift.
    let error = |estimates: &Estimates| {
        let reach = |(j, negated)| (estimates.error(j) - f64::max(shift + negated, 0.0)).max(0.0);
        estimates.values.iter().enumerate().map(reach).map(|x| x * x).sum::<f64>().sqrt()
    };
    let size = estimates.values.iter().fold(1.0, |size, value| value.abs().max(size));
    let goal = (ROUNDING * size).max(ACCURACY * error(&estimates));
    let all: Vec<usize> = (0..estimates.values.len()).collect();
    for _ in 0..MOST_STEPS {
        estimates = estimates.improved(&Negated(matrix), &all);
        if error(&estimates) <= goal {
            break;
        }
    }
    estimates
}
