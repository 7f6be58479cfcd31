//! A test of hand-written gradients against finite differences.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Problem;
use super::iterate::Iterate;
use crate::error::require;
use crate::parametrization::Parametrization;
use crate::{Error, Matrix, Result};

const DIRECTIONS: usize = 8;
/// How far from the start the check is made, as a share of the start's size.
const DISTANCE: f64 = 1e-2;
/// The step lengths of the finite differences. Long steps suffer from curvature and short ones from
/// rounding, so the smallest error over all lengths is reported.
const STEPS: [f64; 5] = [1e-4, 1e-5, 1e-6, 1e-7, 1e-8];

/// The relative error of the gradient of `f_μ∘F`, against central differences of its values along
/// a few fixed random directions. A right gradient gives less than about 1e-6; a wrong factor or
/// sign gives something near 1.
///
/// This covers `∇h`, the prox, and the pull-backs of `G` and `F` at once. It looks a little way
/// from the start, where gradients often vanish. `mu` must be below `1 / modulus`.
///
/// ```
/// use varsmooth::smoothing::{Composite, Identity, Smooth, check_gradient};
/// use varsmooth::{Matrix, parametrization::Euclidean, penalty::L1};
///
/// struct Square;
/// impl Smooth for Square {
///     fn value(&self, x: &Matrix) -> f64 { x.norm_squared() }
///     fn gradient(&self, x: &Matrix) -> Matrix { x.clone() } // The factor 2 is missing.
/// }
/// let problem = Composite::new(Square, L1::new(0.1)?, Identity);
/// let start = Euclidean::new(Matrix::from_element(3, 1, 1.0));
/// assert!(check_gradient(&problem, &start, 0.1)? > 0.4);
/// # Ok::<(), varsmooth::Error>(())
/// ```
pub fn check_gradient(
    problem: &impl Problem,
    start: &impl Parametrization,
    mu: f64,
) -> Result<f64> {
    let modulus = problem.modulus();
    let rule = format!("positive, and less than 1 over the penalty's modulus, {modulus}");
    require("mu", mu, mu > 0.0 && mu * modulus < 1.0, &rule)?;
    let mut origin = Iterate::first(problem, start, mu)?;
    origin.take_gradient(start, 0)?;

    // Coordinates may be constrained, as Cayley's skew block is. Pulling a random matrix back
    // always gives a direction that meets such constraints.
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let (rows, columns) = origin.point.shape();
    let mut direction = |at: &Matrix| {
        let noise = Matrix::from_fn(rows, columns, |_, _| random.random_range(-1.0..1.0));
        start.pull_back(at, &noise).normalize()
    };
    let size = Some(origin.coordinates.norm()).filter(|&size| size > 1e-12).unwrap_or(1.0);
    let coordinates = &origin.coordinates + direction(&origin.coordinates) * (DISTANCE * size);
    let point = start.point(&coordinates);
    let mut here = Iterate { values: problem.evaluate(&point, mu), coordinates, point };
    let gradient = here.take_gradient(start, 0)?;

    let directions = [(); DIRECTIONS].map(|()| direction(&here.coordinates));
    let slopes = |slope: &dyn Fn(&Matrix) -> f64| {
        Matrix::from_iterator(DIRECTIONS, 1, directions.iter().map(slope))
    };
    let claimed = slopes(&|direction| start.inner(&gradient, direction));
    let value = |shift: Matrix| {
        problem.smoothed(&start.point(&(&here.coordinates + shift)), mu, f64::INFINITY)
    };
    let errors = STEPS.map(|share| {
        let step = share * size;
        let measured = slopes(&|along| (value(along * step) - value(along * -step)) / (2.0 * step));
        (&measured - &claimed).norm() / measured.norm().max(claimed.norm()).max(f64::MIN_POSITIVE)
    });
    let least = errors.into_iter().filter(|error| error.is_finite()).reduce(f64::min);
    least.ok_or(Error::NonFinite { what: "objective at a trial point", iteration: 0 })
}
