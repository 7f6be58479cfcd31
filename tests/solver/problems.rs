//! Small problems for the tests.

use varsmooth::Matrix;
use varsmooth::parametrization::{Cayley, Euclidean};
use varsmooth::penalty::{L1, Mcp};
use varsmooth::smoothing::{Composite, Identity, Mapping, Settings, Smooth};

use super::planted::Random;

/// `h(x) = weight · ‖x − target‖²/2`
pub struct Distance {
    pub target: Matrix,
    pub weight: f64,
}

impl Smooth for Distance {
    fn value(&self, x: &Matrix) -> f64 {
        self.weight * (x - &self.target).norm_squared() / 2.0
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        (x - &self.target) * self.weight
    }
}

/// `G(U) = UUᵀ`
pub struct Outer;

impl Mapping for Outer {
    fn apply(&self, x: &Matrix) -> Matrix {
        x * x.transpose()
    }

    fn pull_back(&self, x: &Matrix, slope: &Matrix) -> Matrix {
        (slope + slope.transpose()) * x
    }
}

pub fn near(target: Matrix) -> Distance {
    Distance { target, weight: 1.0 }
}

/// `weight · (‖x − target‖²/2 + ‖x‖₁)`, whose minimum is at [`LASSO_ANSWER`].
pub fn lasso(weight: f64) -> (Composite<Distance, L1, Identity>, Euclidean) {
    let target = Matrix::from_column_slice(4, 1, &[3.0, -0.5, 0.2, -2.0]);
    let start = Euclidean::new(target.clone());
    (Composite::new(Distance { target, weight }, L1::new(weight).unwrap(), Identity), start)
}

pub const LASSO_ANSWER: [f64; 4] = [2.0, 0.0, 0.0, -1.0];

/// Nothing in it is convex: MCP of `UUᵀ`, on the Stiefel manifold.
pub fn on_the_manifold(seed: u64) -> (Composite<Distance, Mcp, Outer>, Cayley) {
    let mut random = Random::new(seed);
    let target = random.orthonormal(8, 3);
    let start = Cayley::new(&(&target + random.matrix(8, 3) * 0.2).qr().q()).unwrap();
    (Composite::new(near(target), Mcp::new(0.3, 0.5).unwrap(), Outer), start)
}

/// These settings with no stop rule but a count.
pub fn exactly(iterations: usize, mut settings: Settings) -> Settings {
    (settings.max_iterations, settings.tolerance) = (iterations, 0.0);
    settings
}
