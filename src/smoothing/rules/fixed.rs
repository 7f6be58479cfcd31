//! Böhm and Wright's step, which needs no search.

use super::{Here, Move};
use crate::parametrization::Parametrization;
use crate::smoothing::Problem;

#[derive(Clone, Debug)]
pub(in crate::smoothing) struct Fixed {
    pub lipschitz: f64,
    pub norm: f64,
}

impl Fixed {
    pub fn choose(&self, here: &Here<impl Problem, impl Parametrization>) -> Move {
        let size = 1.0 / (self.lipschitz + self.norm * self.norm / here.mu);
        Move { size, evaluations: 1, to: here.evaluated(here.along(here.gradient, size)) }
    }
}
