//! The problems of the page's lessons, which are small enough to draw whole.

use crate::linear::dense::{dot, product};
use crate::parametrization::{Cayley, Parametrization};
use crate::penalty::L1;
use crate::smoothing::{Composite, Identity, Problem, Settings, Smooth, Solver, StopReason};
use crate::{Error, Matrix, Result, runtime::clock};

/// `h(x) = xᵀAx / 2 − bᵀx`, for a symmetric `A`.
#[derive(Clone)]
struct Quadratic {
    curvature: Matrix,
    pull: Matrix,
}

impl Smooth for Quadratic {
    fn value(&self, x: &Matrix) -> f64 {
        let curved = product(&self.curvature, x);
        dot(curved.as_slice(), x.as_slice()) / 2.0 - dot(self.pull.as_slice(), x.as_slice())
    }

    fn gradient(&self, x: &Matrix) -> Matrix {
        product(&self.curvature, x) - &self.pull
    }
}

/// The map from a position in the plane to a point: the identity, or the Cayley map onto the sphere.
struct Map<'a> {
    sphere: Option<&'a Cayley>,
    position: [f64; 2],
}

impl Parametrization for Map<'_> {
    fn start(&self) -> Matrix {
        // For one column, Cayley's skew block is the single entry 0.
        let [across, up] = self.position;
        let coordinates = &[0.0, across, up][usize::from(self.sphere.is_none())..];
        Matrix::from_column_slice(coordinates.len(), 1, coordinates)
    }

    fn point(&self, y: &Matrix) -> Matrix {
        self.sphere.map_or_else(|| y.clone(), |sphere| sphere.point(y))
    }

    fn pull_back(&self, y: &Matrix, gradient: &Matrix) -> Matrix {
        self.sphere.map_or_else(|| gradient.clone(), |sphere| sphere.pull_back(y, gradient))
    }

    fn inner(&self, a: &Matrix, b: &Matrix) -> f64 {
        self.sphere.map_or_else(|| dot(a.as_slice(), b.as_slice()), |sphere| sphere.inner(a, b))
    }
}

/// Minimises `xᵀAx / 2 − bᵀx + λ‖x‖₁` over the plane if `x` has two entries, and over the unit
/// sphere if it has three. Either way the solver moves in a plane.
pub struct SmallProblem {
    objective: Composite<Quadratic, L1, Identity>,
    /// Its centre maps the plane's origin to (1, 0, 0).
    sphere: Option<Cayley>,
}

/// A whole run, from its start.
#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Path {
    pub iterates: Vec<PathIterate>,
    pub stop_reason: StopReason,
}

/// One iterate, with the `μ` of the step that leaves it.
#[derive(serde::Serialize)]
pub struct PathIterate {
    pub n: usize,
    pub position: [f64; 2],
    pub point: Vec<f64>,
    pub objective: f64,
    pub mu: f64,
    pub seconds: f64,
}

impl SmallProblem {
    /// `curvature` has the entries of the symmetric `A`, and `pull` those of `b`.
    pub fn new(curvature: &[f64], pull: &[f64], lambda: f64) -> Result<Self> {
        let size = pull.len();
        if !(2..=3).contains(&size) || curvature.len() != size * size {
            let given = format!("{} and {size}", curvature.len());
            return Err(Error::invalid("the size of A and b", given, "4 and 2, or 9 and 3"));
        }
        let smooth = Quadratic {
            curvature: Matrix::from_column_slice(size, size, curvature),
            pull: Matrix::from_column_slice(size, 1, pull),
        };
        Ok(Self {
            objective: Composite::new(smooth, L1::new(lambda)?, Identity),
            sphere: (size == 3).then(|| Cayley::centred_at(&Matrix::identity(3, 1))),
        })
    }

    fn map(&self, position: [f64; 2]) -> Map<'_> {
        Map { sphere: self.sphere.as_ref(), position }
    }

    /// The point that a position in the plane stands for.
    pub fn point(&self, position: [f64; 2]) -> Matrix {
        let map = self.map(position);
        map.point(&map.start())
    }

    /// The true objective at a point.
    pub fn objective(&self, point: &Matrix) -> Result<f64> {
        let size = if self.sphere.is_some() { 3 } else { 2 };
        if point.len() != size {
            return Err(Error::invalid("the size of the point", point.len(), size));
        }
        // The true objective does not depend on μ.
        Ok(self.objective.evaluate(point, 1.0).objective)
    }

    /// Takes the paper's steps from `position`. `μ` shrinks as in the paper, unless it is held.
    pub fn solve(&self, position: [f64; 2], steps: usize, held_mu: Option<f64>) -> Result<Path> {
        let mut settings = Settings { max_iterations: steps, tolerance: 0.0, ..Settings::paper() };
        if let Some(mu) = held_mu {
            // With the largest α, μₙ = 1 / (τ η n^(1/α)) is the same for every n.
            (settings.alpha, settings.eta) = (f64::MAX, Some(1.0 / (settings.tau * mu)));
        }
        let began = clock::now();
        let mut solver = Solver::new(&self.objective, self.map(position), settings)?;
        let mut iterates = Vec::new();
        loop {
            let coordinates = solver.coordinates().as_slice();
            iterates.push(PathIterate {
                n: iterates.len(),
                position: *coordinates.last_chunk().expect("there are two or three coordinates"),
                point: solver.point().as_slice().to_vec(),
                objective: solver.objective(),
                mu: solver.mu(),
                seconds: clock::now() - began,
            });
            if solver.try_next()?.is_none() {
                return Ok(Path { iterates, stop_reason: solver.finish()? });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `‖x − (3, 0.5)‖² / 2 + ‖x‖₁`, up to a constant. Its minimum is at (2, 0).
    fn in_the_plane() -> SmallProblem {
        SmallProblem::new(&[1.0, 0.0, 0.0, 1.0], &[3.0, 0.5], 1.0).unwrap()
    }

    #[test]
    fn a_held_mu_ends_at_the_minimum_of_its_envelope() {
        let path = in_the_plane().solve([-1.0, 2.0], 200, Some(0.25)).unwrap();
        assert!(path.iterates.iter().all(|iterate| (iterate.mu - 0.25).abs() < 1e-12));
        // Where |y| < μ, the slope y − 0.5 + y/μ vanishes at y = 0.1.
        let [x, y] = path.iterates.last().unwrap().position;
        assert!((x - 2.0).abs() < 1e-6 && (y - 0.1).abs() < 1e-6, "{x}, {y}");
    }

    #[test]
    fn a_shrinking_mu_nears_the_true_minimum() {
        let path = in_the_plane().solve([-1.0, 2.0], 2000, None).unwrap();
        let [x, y] = path.iterates.last().unwrap().position;
        assert!((x - 2.0).abs() < 1e-3 && y.abs() < 0.01, "{x}, {y}");
    }

    #[test]
    fn every_iterate_lies_on_the_sphere_and_the_run_finds_the_lowest_eigenvector() {
        let curvature = [3.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 2.0];
        let problem = SmallProblem::new(&curvature, &[0.0; 3], 0.0).unwrap();
        assert_eq!(problem.point([0.0, 0.0]).as_slice(), [1.0, 0.0, 0.0]);
        let path = problem.solve([0.3, 0.4], 300, None).unwrap();
        for iterate in &path.iterates {
            let point = problem.point(iterate.position);
            assert_eq!(point.as_slice(), iterate.point);
            assert_eq!(problem.objective(&point).unwrap(), iterate.objective);
            assert!((point.norm() - 1.0).abs() < 1e-12);
        }
        assert!((path.iterates.last().unwrap().objective - 0.5).abs() < 1e-9);
    }

    #[test]
    fn a_problem_of_another_size_is_refused() {
        let error = SmallProblem::new(&[1.0], &[1.0, 2.0], 1.0).err().unwrap();
        assert!(error.to_string().starts_with("the size of A and b is 1 and 2, but"));
    }
}
