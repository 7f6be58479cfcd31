//! No constraint.

use super::Parametrization;
use crate::Matrix;

/// `F(y) = y`
#[derive(Clone, Debug)]
pub struct Euclidean {
    start: Matrix,
}

impl Euclidean {
    /// The space of matrices shaped like `start`.
    pub fn new(start: Matrix) -> Self {
        Self { start }
    }
}

impl Parametrization for Euclidean {
    fn start(&self) -> Matrix {
        self.start.clone()
    }

    fn point(&self, y: &Matrix) -> Matrix {
        y.clone()
    }

    fn pull_back(&self, _y: &Matrix, gradient: &Matrix) -> Matrix {
        gradient.clone()
    }
}
