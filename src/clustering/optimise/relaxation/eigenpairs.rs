//! The top eigenpairs of a dense symmetric matrix that changes a little at a time.
//!
//! Only eigenvalues above a shift survive ADMM's projection, and they are few. LOBPCG, started
//! from the last iteration's vectors, finds them in O(N²) a step where a full decomposition takes
//! O(N³). The projection is 1-Lipschitz, so its error is of the order of the residuals, however
//! close together the eigenvalues lie.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Matrix;
use crate::dense::gram;
use crate::matrix::eigen_descending;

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

/// Estimates of the largest eigenvalues, in falling order, and their vectors.
pub(super) struct Eigenpairs {
    values: Vec<f64>,
    vectors: Matrix,
    /// The matrix times `vectors`.
    images: Matrix,
    /// k: so many pairs are followed whatever the shift.
    least: usize,
    random: ChaCha8Rng,
}

impl Eigenpairs {
    /// Starts from the span of `guess`, which may lack rank.
    pub fn new(guess: Matrix) -> Self {
        let none = Matrix::zeros(guess.nrows(), 0);
        let mut pairs = Self {
            values: Vec::new(),
            least: guess.ncols(),
            vectors: orthonormal_outside(&none, guess),
            images: none,
            random: ChaCha8Rng::seed_from_u64(0),
        };
        pairs.resize(pairs.least + GUARDS);
        pairs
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
        if DENSE_FROM * self.vectors.ncols() > matrix.nrows() {
            (self.values, self.vectors) = eigen_descending(matrix.clone());
        } else {
            let (basis, images) = (self.vectors.clone(), matrix * &self.vectors);
            self.choose_from(&basis, &images);
        }
    }

    /// Improves the pairs above `shift`, and follows more or fewer pairs as their number requires.
    pub fn refine(&mut self, matrix: &Matrix, shift: f64) {
        loop {
            let complete = self.values.len() == matrix.nrows();
            if !complete {
                self.iterate(matrix, shift);
            }
            let wanted = self.count_above(shift).max(self.least) + GUARDS;
            if complete || wanted <= self.values.len() + GUARDS / 2 {
                // Some slack, so that a count that wavers does not discard good vectors.
                return self.resize(self.values.len().min(wanted + GUARDS / 2));
            }
            self.resize(wanted.max(self.values.len() * 5 / 4));
            self.follow(matrix);
        }
    }

    /// LOBPCG: the best vectors in the span of the present ones, their residuals and the last step.
    fn iterate(&mut self, matrix: &Matrix, shift: f64) {
        let (mut basis, mut images) = (self.vectors.clone(), self.images.clone());
        let floor = ROUNDING * self.values.iter().fold(1.0, |size, value| value.abs().max(size));
        let mut goal = None;
        for _ in 0..MOST_STEPS {
            let (residuals, error) = self.residuals(shift);
            if goal.is_some_and(|goal| error <= goal) {
                break;
            }
            goal.get_or_insert(floor.max(ACCURACY * error));
            let fresh = orthonormal_outside(&basis, residuals);
            images = beside(images, &(matrix * &fresh));
            basis = beside(basis, &fresh);
            let chosen = self.choose_from(&basis, &images);
            // The old vectors are the first of the basis; with the new ones they span the step.
            let step =
                orthonormal_outside(&chosen, Matrix::identity(basis.ncols(), chosen.ncols()));
            basis = beside(self.vectors.clone(), &(basis * &step));
            images = beside(self.images.clone(), &(images * &step));
        }
    }

    /// The residuals, and the norm of as much of them as may reach above `shift`.
    fn residuals(&self, shift: f64) -> (Matrix, f64) {
        let (mut residuals, mut squares) = (self.images.clone(), 0.0);
        for (j, value) in self.values.iter().enumerate() {
            let mut residual = residuals.column_mut(j);
            residual.axpy(-value, &self.vectors.column(j), 1.0);
            let reach = (residual.norm() - (shift - value).max(0.0)).max(0.0);
            squares += reach * reach;
        }
        (residuals, squares.sqrt())
    }

    /// Rayleigh–Ritz on an orthonormal basis. Returns the new vectors' coordinates in it.
    fn choose_from(&mut self, basis: &Matrix, images: &Matrix) -> Matrix {
        let count = self.vectors.ncols();
        let (values, coordinates) = eigen_descending(gram(basis, images));
        let chosen = coordinates.columns(0, count).into_owned();
        self.values = values[..count].to_vec();
        (self.vectors, self.images) = (basis * &chosen, images * &chosen);
        chosen
    }

    /// Drops the lowest pairs, or adds random vectors.
    fn resize(&mut self, count: usize) {
        let (rows, present) = self.vectors.shape();
        self.values.truncate(count);
        if count <= present {
            return self.vectors.resize_horizontally_mut(count, 0.0);
        }
        let noise = |_, _| self.random.random_range(-1.0..1.0);
        let extra = Matrix::from_fn(rows, count.min(rows) - present, noise);
        self.vectors = beside(self.vectors.clone(), &orthonormal_outside(&self.vectors, extra));
    }
}

/// An orthonormal basis of what `columns` add to the span of the orthonormal `known`.
fn orthonormal_outside(known: &Matrix, mut columns: Matrix) -> Matrix {
    for mut column in columns.column_iter_mut() {
        column.try_normalize_mut(1e-150);
    }
    // The second round removes the rounding error that the first magnified.
    for least_square in [1e-13, 1e-2] {
        if columns.is_empty() {
            break;
        }
        columns -= known * gram(known, &columns);
        let (squares, mut axes) = eigen_descending(gram(&columns, &columns));
        axes.resize_horizontally_mut(squares.partition_point(|&square| square > least_square), 0.0);
        axes.column_iter_mut().zip(squares).for_each(|(mut axis, square)| axis /= square.sqrt());
        columns = &columns * axes;
    }
    columns
}

fn beside(left: Matrix, right: &Matrix) -> Matrix {
    let first = left.ncols();
    let mut both = left.resize_horizontally(first + right.ncols(), 0.0);
    both.columns_mut(first, right.ncols()).copy_from(right);
    both
}
