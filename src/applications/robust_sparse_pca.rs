//! Sparse principal components that are robust to outliers.

use super::sparse_pca::eta_for_loadings;
use super::{Solution, samples, solve};
use crate::error::require;
use crate::parametrization::Cayley;
use crate::penalty::ScalarPenalty;
use crate::smoothing::{Composite, Identity, Settings, Smooth};
use crate::{Matrix, Result};

/// Robust sparse PCA: minimises the mean Huber loss of `‖xᵢ − UUᵀxᵢ‖`, plus `penalty(U)`, over
/// `UᵀU = I`. The loss is `r²/2` up to `r = radius` and linear beyond, so `radius` should be about
/// an ordinary sample's distance from the subspace.
///
/// The samples are centred on each column's median, and the run starts from the principal
/// components of their directions. The result reads as that of [`sparse_pca`](super::sparse_pca).
pub fn robust_sparse_pca(
    samples: &Matrix,
    components: usize,
    radius: f64,
    penalty: impl ScalarPenalty,
    settings: Settings,
) -> Result<Solution> {
    samples::check("the samples", samples)?;
    samples::check_count("the number of components", components, samples.ncols(), samples)?;
    require("the radius", radius, radius > 0.0, "greater than 0")?;
    let mut centred = samples.clone();
    for mut column in centred.column_iter_mut() {
        column.add_scalar_mut(-samples::median(column.iter().copied()).unwrap_or(0.0));
    }
    let axes = samples::principal_axes(&samples::directions(&centred));
    let start = Cayley::new(&axes.columns(0, components).into_owned())?;
    let eta = eta_for_loadings(&penalty, samples);
    solve(&Composite::new(Huber::new(centred, radius), penalty, Identity), start, settings, eta)
}

/// The mean Huber loss of the distances from the subspace.
struct Huber {
    samples: Matrix,
    squared_lengths: Vec<f64>,
    radius: f64,
}

impl Huber {
    fn new(samples: Matrix, radius: f64) -> Self {
        let squared_lengths = samples.row_iter().map(|row| row.norm_squared()).collect();
        Self { samples, squared_lengths, radius }
    }

    /// Where `UᵀU = I`, `‖x − UUᵀx‖² = ‖x‖² − ‖Uᵀx‖²`.
    fn distances(&self, scores: &Matrix) -> Vec<f64> {
        let pairs = self.squared_lengths.iter().zip(scores.row_iter());
        pairs.map(|(whole, inside)| (whole - inside.norm_squared()).abs().sqrt()).collect()
    }
}

impl Smooth for Huber {
    fn value(&self, loadings: &Matrix) -> f64 {
        let loss = |distance: &f64| {
            let near = distance.min(self.radius);
            near * (distance - near / 2.0)
        };
        let distances = self.distances(&(&self.samples * loadings));
        distances.iter().map(loss).sum::<f64>() / distances.len() as f64
    }

    fn gradient(&self, loadings: &Matrix) -> Matrix {
        let mut scores = &self.samples * loadings;
        let distances = self.distances(&scores);
        for (mut score, distance) in scores.row_iter_mut().zip(distances) {
            score *= self.radius / distance.max(self.radius);
        }
        self.samples.tr_mul(&scores) / -(scores.nrows() as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::tests::{assert_gradient_is_right, scattered};
    use crate::penalty::L1;

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        // Some samples lie within this radius and some beyond it, so both pieces of the loss are
        // tested.
        let huber = Huber::new(scattered(12, 5), 1.2);
        let start = Cayley::new(&scattered(5, 2).qr().q()).unwrap();
        assert_gradient_is_right(&Composite::new(huber, L1::new(0.1).unwrap(), Identity), &start);
    }
}
