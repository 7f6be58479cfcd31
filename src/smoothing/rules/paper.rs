//! The paper's step: down the gradient, backtracking from the same length each time.

use super::armijo::{Line, search};
use super::{Choice, Here};
use crate::Result;
use crate::parametrization::Parametrization;
use crate::smoothing::{Problem, StopReason};

#[derive(Clone, Debug)]
pub(in crate::smoothing) struct Paper {
    /// `γ_init`
    first: f64,
}

impl Paper {
    pub fn new(first_gradient_norm: f64) -> Self {
        Self { first: (1.0 / first_gradient_norm).clamp(1.0, 1e150) }
    }

    pub fn choose(&self, here: &Here<impl Problem, impl Parametrization>) -> Result<Choice> {
        let (direction, slope) = (here.gradient, here.norm_squared);
        let line = Line { direction, slope, first: self.first, noise: 0.0, look_ahead: false };
        Ok(search(here, &line)?.map_err(|_| StopReason::LineSearchFailed))
    }
}
