//! The fast step: along the quasi-Newton direction if that descends steeply enough, and otherwise
//! down the gradient.

use super::armijo::{Line, NoStep, search};
use super::quasi_newton::QuasiNewton;
use super::{Choice, Ends, Here, Move};
use crate::Result;
use crate::parametrization::Parametrization;
use crate::smoothing::{Problem, StopReason};

/// A direction descends enough if the cosine of its angle with the gradient is at least this.
const MIN_COSINE: f64 = 1e-4;

#[derive(Clone, Debug)]
pub(in crate::smoothing) struct Fast {
    memory: QuasiNewton,
}

impl Fast {
    pub fn new(memory: usize) -> Self {
        Self { memory: QuasiNewton::new(memory) }
    }

    pub fn choose(&mut self, here: &Here<impl Problem, impl Parametrization>) -> Result<Choice> {
        let Here { space, gradient, iterate, settings, .. } = *here;
        let noise = here.problem.precision() * iterate.values.smoothed.abs();
        let (norm, mut earlier_evaluations) = (here.norm_squared.sqrt().max(1e-150), 0);
        let along = |direction, slope, first: f64, length: f64| {
            let first = first.min(settings.longest_step / length);
            search(here, &Line { direction, slope, first, noise, look_ahead: true })
        };

        let direction = self.memory.direction(gradient, space);
        if let Some(direction) = &direction {
            let slope = space.inner(gradient, direction);
            let length = space.inner(direction, direction).sqrt();
            if slope >= MIN_COSINE * norm * length {
                match along(direction, slope, 1.0, length)? {
                    Ok(step) => return Ok(Ok(step)),
                    Err(no_step) => earlier_evaluations = no_step.evaluations,
                }
            }
            self.memory.forget();
        }
        let first = self.memory.scale().unwrap_or(settings.first_step.min(1.0 / norm));
        Ok(match along(gradient, here.norm_squared, first, norm)? {
            Ok(step) => Ok(Move { evaluations: earlier_evaluations + step.evaluations, ..step }),
            Err(NoStep { failed: true, .. }) => Err(StopReason::LineSearchFailed),
            // A point that is stationary for this μ need not be stationary for the next, so stay at
            // the point and let μ shrink.
            Err(NoStep { evaluations, .. }) => {
                let to = here.evaluated((iterate.coordinates.clone(), iterate.point.clone()));
                Ok(Move { size: 0.0, evaluations: earlier_evaluations + evaluations, to })
            }
        })
    }

    pub fn learn(&mut self, step: Option<Ends>, space: &impl Parametrization) {
        match step {
            Some(([from, old_gradient], [to, gradient])) if from != *to => {
                self.memory.record(to - from, gradient - old_gradient, space);
            }
            Some(_) => {}
            None => self.memory.forget(),
        }
    }
}
