//! Matrices with orthonormal columns, by the Cayley transform.

use super::Parametrization;
use crate::linear::dense::{add_product, dot, gram, product, symmetric_gram};
use crate::{Error, Matrix, Result};

/// The map is recentred once a column of `y` is longer than this. Just after centring no column is
/// longer than 1, and the columns grow without bound near a singular point of the map.
const LONGEST_COLUMN: f64 = 2.0;

/// The N×k matrices with `UᵀU = I`: the Stiefel manifold, which is also the Grassmann manifold
/// for an objective that depends on `UUᵀ` alone. `U` may be square. Every operation is O(Nk²).
///
/// The coordinates stack a skew k×k matrix `A` on an (N−k)×k matrix `B`, and stand for
/// `V = [[A, −Bᵀ], [B, 0]]`. With `M = I + A + BᵀB` and an orthogonal centre `T`, the point is
/// `U = [T(2M⁻¹ − I); −2BM⁻¹]`.
#[derive(Clone, Debug)]
pub struct Cayley {
    centre: Matrix,
    start: Matrix,
}

impl Cayley {
    /// The parametrization centred near `start`, whose columns must be orthonormal.
    pub fn new(start: &Matrix) -> Result<Self> {
        let (rows, k) = start.shape();
        if k == 0 || k > rows {
            let rule = "at least one column wide, and no wider than it is tall";
            return Err(Error::invalid("the start", format!("{rows}×{k}"), rule));
        }
        let defect = (symmetric_gram(start, start) - Matrix::identity(k, k)).norm();
        if defect.is_nan() || defect > 1e-6 {
            let rule = "0: the columns must be orthonormal; take the Q of a QR factorisation";
            return Err(Error::invalid("‖UᵀU − I‖ at the start", format!("{defect:.1e}"), rule));
        }
        Ok(Self::centred_at(start))
    }

    /// Like [`new`](Self::new), but does not check the shape of `point` or that its columns are
    /// orthonormal.
    pub(crate) fn centred_at(point: &Matrix) -> Self {
        let k = point.ncols();
        let top = point.rows(0, k).into_owned();
        let svd = top.clone().svd_unordered(true, true);
        let (left, right) = svd.u.zip(svd.v_t).expect("both factors were asked for");
        let centre = product(&left, &right);
        let mut start = product(point, &-inverse(gram(&centre, &top) + Matrix::identity(k, k)));
        start.rows_mut(0, k).fill(0.0);
        Self { centre, start }
    }

    /// `M⁻¹`
    fn inverse_of_m(y: &Matrix) -> Matrix {
        let k = y.ncols();
        let mut m = symmetric_gram(y.rows_range(k..), y.rows_range(k..));
        m += y.rows(0, k);
        (0..k).for_each(|i| m[(i, i)] += 1.0);
        inverse(m)
    }
}

/// The inverse, or a matrix of NaN, which the solver reports. The symmetric part of each matrix
/// inverted here is at least `I`, so only an overflow can make it singular.
fn inverse(matrix: Matrix) -> Matrix {
    let k = matrix.nrows();
    matrix.lu().try_inverse().unwrap_or_else(|| Matrix::from_element(k, k, f64::NAN))
}

impl Parametrization for Cayley {
    fn start(&self) -> Matrix {
        self.start.clone()
    }

    fn point(&self, y: &Matrix) -> Matrix {
        let factor = Self::inverse_of_m(y) * -2.0;
        let mut point = product(y, &factor);
        let top = -product(&self.centre, &factor) - &self.centre;
        point.rows_mut(0, y.ncols()).copy_from(&top);
        point
    }

    fn pull_back(&self, y: &Matrix, gradient: &Matrix) -> Matrix {
        let k = y.ncols();
        let inverse_t = Self::inverse_of_m(y).transpose();
        // C/2 = −M⁻ᵀ(TᵀG_top − BᵀG_low)M⁻ᵀ
        let middle = gram(y.rows_range(k..), gradient.rows_range(k..))
            - gram(&self.centre, gradient.rows(0, k));
        let half = product(&product(&inverse_t, &middle), &inverse_t);
        let half_t = half.transpose();
        let mut pulled = product(y, &(&half + &half_t));
        add_product(&mut pulled, gradient, &-inverse_t);
        pulled.rows_mut(0, k).copy_from(&(half - half_t));
        pulled
    }

    fn inner(&self, a: &Matrix, b: &Matrix) -> f64 {
        // B appears twice in V, so it counts twice.
        let (rows, k) = a.shape();
        let (a, b) = (a.as_slice(), b.as_slice());
        let tops = a.chunks_exact(rows).zip(b.chunks_exact(rows));
        let top = tops.map(|(a, b)| a[..k].iter().zip(b).map(|(a, b)| a * b).sum::<f64>());
        2.0 * dot(a, b) - top.sum::<f64>()
    }

    fn recentre(&mut self, y: &Matrix) -> Option<Matrix> {
        let mut columns = y.as_slice().chunks_exact(y.nrows());
        columns.any(|column| dot(column, column) > LONGEST_COLUMN * LONGEST_COLUMN).then(|| {
            *self = Self::centred_at(&self.point(y));
            self.start()
        })
    }
}
