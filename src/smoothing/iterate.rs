//! A point of the run, and the checks on what the user's functions return there.

use super::{Evaluation, Problem};
use crate::linear::checks::require_shape;
use crate::parametrization::Parametrization;
use crate::{Error, Matrix, Result};

/// A point and its coordinates, with the problem's values for the iteration that starts there.
#[derive(Clone, Debug)]
pub(super) struct Iterate {
    pub coordinates: Matrix,
    pub point: Matrix,
    pub values: Evaluation,
}

impl Iterate {
    /// The point where `start` begins.
    pub fn first(problem: &impl Problem, start: &impl Parametrization, mu: f64) -> Result<Self> {
        let coordinates = start.start();
        let point = start.point(&coordinates);
        problem.check(&point, mu)?;
        Ok(Self { values: problem.evaluate(&point, mu), coordinates, point })
    }

    /// Fails unless the objective is finite and the gradient has the point's shape.
    pub fn check(&self, iteration: usize) -> Result<()> {
        let Evaluation { objective, smoothed, gradient } = &self.values;
        require_shape("the gradient", gradient, "the point", &self.point)?;
        let finite = objective.is_finite() && smoothed.is_finite();
        if finite { Ok(()) } else { Err(Error::NonFinite { what: "objective", iteration }) }
    }

    /// Checks the problem's values, and returns the gradient with respect to the coordinates. The
    /// problem's own gradient is freed, since nothing else reads it.
    pub fn take_gradient(
        &mut self,
        space: &impl Parametrization,
        iteration: usize,
    ) -> Result<Matrix> {
        self.check(iteration)?;
        let gradient =
            space.pull_back(&self.coordinates, &std::mem::take(&mut self.values.gradient));
        require_shape("the pull-back of F", &gradient, "the coordinates", &self.coordinates)?;
        if !space.inner(&gradient, &gradient).is_finite() {
            return Err(Error::NonFinite { what: "gradient", iteration });
        }
        Ok(gradient)
    }
}
