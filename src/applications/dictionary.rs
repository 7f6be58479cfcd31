//! An orthonormal basis in which the samples are sparse.

use super::samples::{self, Coordinates};
use super::{Solution, eta_for, solve};
use crate::parametrization::Cayley;
use crate::penalty::L1;
use crate::smoothing::{Composite, Settings, Zero};
use crate::{Matrix, Result};

/// Orthogonal dictionary learning: minimises `Σ ‖Uᵀxᵢ‖₁` over the square `U` with `UᵀU = I`, from
/// the principal axes. The samples are not centred.
///
/// [`Solution::point`] is `U`, one atom to a column, in any order and with any signs.
/// [`Solution::sparse`] holds the codes, one sample to a row.
pub fn orthogonal_dictionary(samples: &Matrix, settings: Settings) -> Result<Solution> {
    samples::check("the samples", samples)?;
    let penalty = L1::new(1.0)?;
    let eta = eta_for(&penalty, 0.1 * samples::typical_size(samples.iter()));
    let start = Cayley::new(&samples::principal_axes(samples))?;
    solve(&Composite::new(Zero, penalty, Coordinates(samples)), start, settings, eta)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::tests::{assert_gradient_is_right, scattered};

    #[test]
    fn the_gradient_agrees_with_finite_differences() {
        let samples = scattered(12, 4);
        let problem = Composite::new(Zero, L1::new(1.0).unwrap(), Coordinates(&samples));
        assert_gradient_is_right(&problem, &Cayley::new(&scattered(4, 4).qr().q()).unwrap());
    }
}
