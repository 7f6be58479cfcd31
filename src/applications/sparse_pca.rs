//! Principal components with few nonzero loadings, or on few variables.

use super::{Solution, eta_for, samples, solve};
use crate::parametrization::Cayley;
use crate::penalty::{Grouped, ScalarPenalty};
use crate::smoothing::{Composite, Identity, Settings, Smooth};
use crate::{Matrix, Result};

/// Sparse PCA: minimises `−tr(UᵀΣU) + penalty(U)` over `UᵀU = I`, from the plain components.
/// `Σ` is the samples' covariance, so `λ` is in units of variance.
///
/// [`Solution::point`] is `U`, one component to a column, and [`Solution::support`] its nonzero
/// loadings. The components come in no particular order.
pub fn sparse_pca(
    samples: &Matrix,
    components: usize,
    penalty: impl ScalarPenalty,
    settings: Settings,
) -> Result<Solution> {
    let (variance, start) = plain(samples, components)?;
    let eta = eta_for_loadings(&penalty, samples);
    solve(&Composite::new(variance, penalty, Identity), start, settings, eta)
}

/// Sparse variable PCA: as [`sparse_pca`], but the penalty is on the lengths of the rows of `U`, so
/// all components use the same few variables. [`Solution::supported_rows`] lists those.
pub fn sparse_variable_pca(
    samples: &Matrix,
    components: usize,
    penalty: impl ScalarPenalty,
    settings: Settings,
) -> Result<Solution> {
    let (variance, start) = plain(samples, components)?;
    let eta = eta_for_loadings(&penalty, samples);
    solve(&Composite::new(variance, Grouped::rows(penalty), Identity), start, settings, eta)
}

/// The `η` for which the first envelope smooths loadings up to a tenth of their typical size in a
/// dense unit vector.
pub(super) fn eta_for_loadings(penalty: &impl ScalarPenalty, samples: &Matrix) -> f64 {
    eta_for(penalty, 0.1 / (samples.ncols() as f64).sqrt())
}

/// `h(U) = −tr(UᵀΣU)`
struct Variance {
    /// The centred samples over `√n`, so that `Σ = XᵀX` need not be stored.
    centred: Matrix,
}

impl Smooth for Variance {
    fn value(&self, loadings: &Matrix) -> f64 {
        -(&self.centred * loadings).norm_squared()
    }

    fn gradient(&self, loadings: &Matrix) -> Matrix {
        self.centred.tr_mul(&(&self.centred * loadings)) * -2.0
    }
}

/// Plain PCA's objective, and its solution.
fn plain(samples: &Matrix, components: usize) -> Result<(Variance, Cayley)> {
    samples::check("the samples", samples)?;
    samples::check_count("the number of components", components, samples.ncols(), samples)?;
    let (means, root) = (samples.row_mean(), (samples.nrows() as f64).sqrt());
    let centred = samples.map_with_location(|_, j, entry| (entry - means[j]) / root);
    let start = samples::principal_axes(&centred).columns(0, components).into_owned();
    Ok((Variance { centred }, Cayley::new(&start)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::tests::{assert_gradient_is_right, scattered};
    use crate::penalty::Mcp;

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let (variance, start) = plain(&scattered(12, 5), 2).unwrap();
        let penalty = Grouped::rows(Mcp::new(0.5, 0.7).unwrap());
        assert_gradient_is_right(&Composite::new(variance, penalty, Identity), &start);
    }
}
