//! Algorithm 1, one iteration at a time.

use super::iterate::{Iterate, require_shape};
use super::quasi_newton::QuasiNewton;
use super::{Problem, Settings, StepRule, StopReason, stop};
use crate::dense::add_scaled;
use crate::parametrization::Parametrization;
use crate::{Error, Matrix, Result};

/// The line search gives up once it has shrunk the step by this factor.
const SHORTEST_STEP: f64 = 8e-25;
/// It also gives up after this many trials, which only a `shrink` near 1 can reach.
const MOST_TRIALS: usize = 10_000;
/// A direction descends enough if the cosine of its angle with the gradient is at least this.
const LEAST_COSINE: f64 = 1e-4;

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
    /// `γ_init`
    first_step: f64,
    memory: QuasiNewton,
    /// The true objective at every iterate so far.
    objectives: Vec<f64>,
    end: Option<Result<StopReason>>,
}

/// The outcome of a line search.
#[derive(Default)]
struct Search {
    accepted: Option<(f64, Iterate)>,
    evaluations: usize,
    /// Whether rounding error cannot be why no step passed.
    failed: bool,
}

impl<P: Problem, F: Parametrization> Solver<P, F> {
    /// Checks the settings, and evaluates the problem at the point where `start` begins.
    pub fn new(problem: P, start: F, settings: Settings) -> Result<Self> {
        settings.check(problem.modulus())?;
        let here = Iterate::first(&problem, &start, settings.mu(1, problem.modulus()))?;
        let gradient = here.gradient(&start, 0)?;
        let norm = start.inner(&gradient, &gradient).sqrt();
        let objectives = vec![here.values.objective];
        Ok(Self {
            end: stop::reason(&settings, &objectives, here.values.smoothed).map(Ok),
            first_step: (1.0 / norm).clamp(1.0, 1e150),
            memory: QuasiNewton::default(),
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

    fn iterate(&mut self) -> Result<Option<Step>> {
        let (iteration, mu, smoothed) =
            (self.objectives.len(), self.mu(), self.here.values.smoothed);
        let norm_squared = self.space.inner(&self.gradient, &self.gradient);
        let fast = self.settings.step == StepRule::Fast;
        if norm_squared == 0.0 && !fast {
            self.end = Some(Ok(StopReason::ZeroGradient));
            return Ok(None);
        }

        let search = match self.settings.step {
            StepRule::Paper => self.backtrack(&self.gradient, norm_squared, self.first_step)?,
            StepRule::Fast => self.fast_search(norm_squared)?,
            StepRule::Fixed { lipschitz, norm } => {
                let size = 1.0 / (lipschitz + norm * norm / mu);
                let (coordinates, point) = self.trial(&self.gradient, size);
                let accepted = Some((size, self.evaluated(coordinates, point)));
                Search { accepted, evaluations: 1, failed: false }
            }
        };
        let (step_size, next) = match search.accepted {
            Some(accepted) => accepted,
            // Stationary for this μ is not stationary for the next, so stay and let μ shrink.
            None if fast && !search.failed => {
                (0.0, self.evaluated(self.here.coordinates.clone(), self.here.point.clone()))
            }
            None => {
                self.end = Some(Ok(StopReason::LineSearchFailed));
                return Ok(None);
            }
        };
        self.move_to(next)?;

        Ok(Some(Step {
            iteration,
            mu,
            smoothed,
            gradient_norm: norm_squared.sqrt(),
            step_size,
            evaluations: search.evaluations,
            objective: self.objective(),
        }))
    }

    /// Searches along the quasi-Newton direction if it descends enough, else down the gradient.
    fn fast_search(&mut self, norm_squared: f64) -> Result<Search> {
        let mut spent = 0;
        if let Some(direction) = self.memory.direction(&self.gradient, &self.space) {
            let slope = self.space.inner(&self.gradient, &direction);
            let length = self.space.inner(&direction, &direction).sqrt();
            if slope >= LEAST_COSINE * norm_squared.sqrt() * length {
                let size = (self.settings.longest_step / length).min(1.0);
                let search = self.backtrack(&direction, slope, size)?;
                if search.accepted.is_some() {
                    return Ok(search);
                }
                spent = search.evaluations;
            }
            self.memory.forget();
        }
        let norm = norm_squared.sqrt().max(1e-150);
        let size = self.memory.scale().unwrap_or(1.0 / norm).min(self.settings.longest_step / norm);
        let search = self.backtrack(&self.gradient, norm_squared, size)?;
        Ok(Search { evaluations: spent + search.evaluations, ..search })
    }

    /// Shrinks `γ` from `first` until `fₙ(F(y − γ·direction)) ≤ fₙ(F(y)) − cγ·slope`.
    fn backtrack(&self, direction: &Matrix, slope: f64, first: f64) -> Result<Search> {
        let (mu, value) = (self.mu(), self.here.values.smoothed);
        let fast = self.settings.step == StepRule::Fast;
        let noise = if fast { self.problem.precision() * value.abs() } else { 0.0 };
        let (mut search, mut size, mut trial) = (Search::default(), first, value);
        while size * slope > noise && !trial.is_nan() {
            if size < first * SHORTEST_STEP || search.evaluations == MOST_TRIALS {
                search.failed = true;
                break;
            }
            let (coordinates, point) = self.trial(direction, size);
            if !fast && coordinates == self.here.coordinates {
                break;
            }
            let ceiling = value - self.settings.armijo * size * slope;
            // A first quasi-Newton trial nearly always passes, so its gradient will be needed.
            let mut ahead = None;
            trial = if fast && search.evaluations == 0 {
                let (smoothed, next) = self.problem.look_ahead(&point, mu, self.next_mu());
                ahead = Some(next);
                smoothed
            } else {
                self.problem.smoothed(&point, mu, ceiling)
            };
            search.evaluations += 1;
            if trial <= ceiling {
                let next = match ahead {
                    Some(values) => Iterate { coordinates, point, values },
                    None => self.evaluated(coordinates, point),
                };
                search.accepted = Some((size, next));
                break;
            }
            // A rise well above rounding, over so short a step that curvature cannot cause it,
            // contradicts the gradient.
            let slight = (1e-9 * value.abs()).min(100.0 * size * slope);
            search.failed |= (1e3 * noise..slight).contains(&(trial - value));
            size *= self.settings.shrink;
        }
        // A long step may overflow and be shortened; any other non-finite value is a fault.
        if !trial.is_finite() {
            let iteration = self.objectives.len();
            return Err(Error::NonFinite { what: "objective at a trial point", iteration });
        }
        Ok(search)
    }

    fn trial(&self, direction: &Matrix, size: f64) -> (Matrix, Matrix) {
        let mut coordinates = self.here.coordinates.clone();
        add_scaled(coordinates.as_mut_slice(), -size, direction.as_slice());
        let point = self.space.point(&coordinates);
        (coordinates, point)
    }

    fn next_mu(&self) -> f64 {
        self.settings.mu(self.objectives.len() + 1, self.problem.modulus())
    }

    fn evaluated(&self, coordinates: Matrix, point: Matrix) -> Iterate {
        let values = self.problem.evaluate(&point, self.next_mu());
        Iterate { coordinates, point, values }
    }

    fn move_to(&mut self, mut next: Iterate) -> Result<()> {
        require_shape("the new point", &next.point, "the last", &self.here.point)?;
        let recentred = self.settings.recentre.then(|| self.space.recentre(&next.coordinates));
        let same_chart = recentred.flatten().map(|moved| next.coordinates = moved).is_none();
        let gradient = next.gradient(&self.space, self.objectives.len())?;
        if !same_chart {
            self.memory.forget();
        } else if self.settings.step == StepRule::Fast && next.coordinates != self.here.coordinates
        {
            let step = &next.coordinates - &self.here.coordinates;
            self.memory.record(step, &gradient - &self.gradient, &self.space);
        }
        self.objectives.push(next.values.objective);
        self.end = stop::reason(&self.settings, &self.objectives, next.values.smoothed).map(Ok);
        (self.here, self.gradient) = (next, gradient);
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
