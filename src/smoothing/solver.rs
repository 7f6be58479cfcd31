//! Algorithm 1, one iteration at a time.

use std::mem::{replace, take};

use super::iterate::Iterate;
use super::rules::{Here, Move, Rule};
use super::{Problem, Settings, StopReason, stop};
use crate::linear::checks::require_shape;
use crate::parametrization::Parametrization;
use crate::{Matrix, Result};

/// What one iteration did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// `n`, from 1.
    pub iteration: usize,
    /// `μₙ`
    pub mu: f64,
    /// The smoothed objective `fₙ` before the step.
    pub smoothed: f64,
    /// The norm of the gradient of `fₙ∘F` before the step.
    pub gradient_norm: f64,
    /// The multiple `γ` of the direction that was taken. The fast steps report 0 where no decrease
    /// above rounding error is left at this `μ`.
    pub step_size: f64,
    /// How many trial points were evaluated.
    pub evaluations: usize,
    /// The true objective after the step.
    pub objective: f64,
}

/// A run of the algorithm. It is an iterator over its [`Step`]s, so the caller sets the pace.
#[derive(Clone, Debug)]
pub struct Solver<P, F> {
    problem: P,
    space: F,
    settings: Settings,
    here: Iterate,
    /// The gradient of `fₙ∘F` here, for the coming iteration `n`.
    gradient: Matrix,
    rule: Rule,
    /// The true objective at every iterate so far.
    objectives: Vec<f64>,
    end: Option<Result<StopReason>>,
}

impl<P: Problem, F: Parametrization> Solver<P, F> {
    /// Checks the settings, and evaluates the problem at the point where `start` begins.
    pub fn new(problem: P, start: F, settings: Settings) -> Result<Self> {
        settings.check(problem.modulus())?;
        let mut here = Iterate::first(&problem, &start, settings.mu(1, problem.modulus()))?;
        let gradient = here.take_gradient(&start, 0)?;
        let norm = start.inner(&gradient, &gradient).sqrt();
        let objectives = vec![here.values.objective];
        Ok(Self {
            end: stop::reason(&settings, &objectives, here.values.smoothed).map(Ok),
            rule: Rule::new(&settings, norm),
            problem,
            space: start,
            settings,
            here,
            gradient,
            objectives,
        })
    }

    /// The current point `F(y)`.
    pub fn point(&self) -> &Matrix {
        &self.here.point
    }

    /// The current coordinates `y`.
    #[cfg(any(all(bindings, feature = "table"), test))]
    pub(crate) fn coordinates(&self) -> &Matrix {
        &self.here.coordinates
    }

    /// The true objective at the current point.
    pub fn objective(&self) -> f64 {
        self.here.values.objective
    }

    /// The `μ` of the coming iteration.
    pub fn mu(&self) -> f64 {
        self.settings.mu(self.objectives.len(), self.problem.modulus())
    }

    /// Why the run ended, once it has.
    pub fn stop_reason(&self) -> Option<StopReason> {
        self.end.clone().map(|end| end.unwrap_or(StopReason::Failed))
    }

    /// Takes all remaining steps. After [`StopReason::Failed`], this returns the cause, and the
    /// current point is the last good one.
    pub fn finish(&mut self) -> Result<StopReason> {
        loop {
            if let Some(end) = &self.end {
                return end.clone();
            }
            self.next();
        }
    }

    /// The next step, or the cause of a failure.
    pub(crate) fn try_next(&mut self) -> Result<Option<Step>> {
        self.next().map_or_else(|| self.finish().map(|_| None), |step| Ok(Some(step)))
    }

    /// Smooth by `μₙ`, choose a step on the smoothed objective, and take it.
    fn iterate(&mut self) -> Result<Option<Step>> {
        let (iteration, mu) = (self.objectives.len(), self.mu());
        let Self { problem, space, settings, here: iterate, gradient, rule, .. } = self;
        let (smoothed, norm_squared) = (iterate.values.smoothed, space.inner(gradient, gradient));
        let here =
            Here { problem, space, settings, iteration, mu, iterate, gradient, norm_squared };
        match rule.choose(&here)? {
            Ok(Move { size: step_size, evaluations, to }) => {
                self.move_to(to)?;
                let (gradient_norm, objective) = (norm_squared.sqrt(), self.objective());
                Ok(Some(Step {
                    iteration,
                    mu,
                    smoothed,
                    gradient_norm,
                    step_size,
                    evaluations,
                    objective,
                }))
            }
            Err(reason) => {
                self.end = Some(Ok(reason));
                Ok(None)
            }
        }
    }

    fn move_to(&mut self, mut next: Iterate) -> Result<()> {
        require_shape("the new point", &next.point, "the last", &self.here.point)?;
        let iteration = self.objectives.len();
        // After the last iteration there is no further step, so the gradient is not needed.
        if iteration < self.settings.max_iterations {
            let recentred = self.settings.recentre.then(|| self.space.recentre(&next.coordinates));
            let same_chart = recentred.flatten().map(|moved| next.coordinates = moved).is_none();
            let gradient = next.take_gradient(&self.space, iteration)?;
            let before = [take(&mut self.here.coordinates), replace(&mut self.gradient, gradient)];
            let step = (before, [&next.coordinates, &self.gradient]);
            self.rule.learn(same_chart.then_some(step), &self.space);
        } else {
            next.check(iteration)?;
        }
        self.objectives.push(next.values.objective);
        self.end = stop::reason(&self.settings, &self.objectives, next.values.smoothed).map(Ok);
        self.here = next;
        Ok(())
    }
}

impl<P: Problem, F: Parametrization> Iterator for Solver<P, F> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.end.is_some() {
            return None;
        }
        self.iterate().unwrap_or_else(|error| {
            self.end = Some(Err(error));
            None
        })
    }
}
