//! The map `F` from free coordinates onto the constraint set.

mod cayley;
mod euclidean;
mod low_rank;

pub use cayley::Cayley;
pub use euclidean::Euclidean;
pub use low_rank::LowRank;

use crate::Matrix;
use crate::linear::dense;

/// A smooth map `F` onto the constraint set, together with the place where a run starts.
pub trait Parametrization {
    /// The coordinates `y` of the starting point.
    fn start(&self) -> Matrix;

    /// `F(y)`
    fn point(&self, y: &Matrix) -> Matrix;

    /// Turns the `gradient` of `f` at `F(y)` into the gradient of `f∘F` at `y`, with respect to the
    /// inner product [`inner`](Self::inner).
    fn pull_back(&self, y: &Matrix, gradient: &Matrix) -> Matrix;

    /// The inner product of coordinates.
    fn inner(&self, a: &Matrix, b: &Matrix) -> f64 {
        dense::dot(a.as_slice(), b.as_slice())
    }

    /// If `F` is badly conditioned at `y`, changes to a map that is not, and returns the new
    /// coordinates of the same point.
    fn recentre(&mut self, _y: &Matrix) -> Option<Matrix> {
        None
    }
}
