//! Penalties on the lengths of rows or columns.

use super::{Penalty, ScalarPenalty};
use crate::Matrix;

/// `λ Σ r(‖group‖)`, which sets whole rows or columns to zero. With [`L1`](super::L1) this is the
/// group lasso. For other groups, let the [`Mapping`](crate::smoothing::Mapping) lay them out as rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grouped<P> {
    penalty: P,
    by_rows: bool,
}

impl<P: ScalarPenalty> Grouped<P> {
    /// Each row is a group.
    pub fn rows(penalty: P) -> Self {
        Self { penalty, by_rows: true }
    }

    /// Each column is a group.
    pub fn columns(penalty: P) -> Self {
        Self { penalty, by_rows: false }
    }

    fn lengths(&self, z: &Matrix) -> Vec<f64> {
        if self.by_rows {
            z.row_iter().map(|row| row.norm()).collect()
        } else {
            z.column_iter().map(|column| column.norm()).collect()
        }
    }
}

impl<P: ScalarPenalty> Penalty for Grouped<P> {
    fn value(&self, z: &Matrix) -> f64 {
        self.lengths(z).into_iter().map(|length| self.penalty.cost(length)).sum()
    }

    fn prox(&self, z: &Matrix, mu: f64) -> Matrix {
        // The prox keeps each group's direction, and shrinks its length as it would a number.
        let factor =
            |length| if length > 0.0 { self.penalty.shrink(length, mu) / length } else { 0.0 };
        let factors: Vec<f64> = self.lengths(z).into_iter().map(factor).collect();
        z.map_with_location(|i, j, entry| entry * factors[if self.by_rows { i } else { j }])
    }

    fn modulus(&self) -> f64 {
        self.penalty.concavity()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::penalty::{L1, Mcp, Scad};

    fn assert_prox_is_the_minimiser(penalty: impl ScalarPenalty + Copy) {
        let (rows, mu) = (Grouped::rows(penalty), 0.4);
        let z = Matrix::from_row_slice(4, 2, &[0.0, 0.0, 0.2, -0.1, -0.5, 0.4, 1.2, 0.9]);
        let prox = rows.prox(&z, mu);
        for i in 0..z.nrows() {
            let cost = |p: &Matrix| rows.value(p) + (p - z.row(i)).norm_squared() / (2.0 * mu);
            let axis = || (-150..=150).map(|i| f64::from(i) * 0.01);
            let grid = axis().flat_map(|a| axis().map(move |b| Matrix::from_vec(1, 2, vec![a, b])));
            let least = grid.map(|p| cost(&p)).fold(f64::INFINITY, f64::min);
            assert!(cost(&prox.rows(i, 1).into_owned()) <= least + 1e-12, "row {i}");
        }
        assert_eq!(Grouped::columns(penalty).prox(&z.transpose(), mu), prox.transpose());
    }

    #[test]
    fn each_group_prox_agrees_with_brute_force_minimisation() {
        assert_prox_is_the_minimiser(L1::new(0.8).unwrap());
        assert_prox_is_the_minimiser(Mcp::new(0.8, 1.0).unwrap());
        assert_prox_is_the_minimiser(Scad::new(0.8, 0.3).unwrap());
    }
}
