//! How a step is chosen: one file for each [`StepRule`].

mod armijo;
mod fast;
mod fixed;
mod paper;
mod quasi_newton;

use super::iterate::Iterate;
use super::{Problem, Settings, StepRule, StopReason};
use crate::linear::dense::add_scaled;
use crate::parametrization::Parametrization;
use crate::{Matrix, Result};

/// The state of the solver at iteration `n`, from which a rule chooses its step.
pub(super) struct Here<'a, P, F> {
    pub problem: &'a P,
    pub space: &'a F,
    pub settings: &'a Settings,
    pub iteration: usize,
    pub mu: f64,
    pub iterate: &'a Iterate,
    /// The gradient of `fₙ∘F`, and its squared norm.
    pub gradient: &'a Matrix,
    pub norm_squared: f64,
}

/// A step that a rule has chosen.
pub(super) struct Move {
    /// `γ`
    pub size: f64,
    pub evaluations: usize,
    pub to: Iterate,
}

/// The coordinates and the gradient before a step, and after it.
type Ends<'a> = ([Matrix; 2], [&'a Matrix; 2]);

/// A step, or why there is none.
pub(super) type Choice = std::result::Result<Move, StopReason>;

/// A rule, with what it remembers from step to step.
#[derive(Clone, Debug)]
pub(super) enum Rule {
    Paper(paper::Paper),
    Fast(fast::Fast),
    Fixed(fixed::Fixed),
}

impl Rule {
    pub fn new(settings: &Settings, first_gradient_norm: f64) -> Self {
        match settings.step {
            StepRule::Paper => Self::Paper(paper::Paper::new(first_gradient_norm)),
            StepRule::Fast => Self::Fast(fast::Fast::new(settings.memory)),
            StepRule::Fixed { lipschitz, norm } => Self::Fixed(fixed::Fixed { lipschitz, norm }),
        }
    }

    pub fn choose(&mut self, here: &Here<impl Problem, impl Parametrization>) -> Result<Choice> {
        match self {
            Self::Fast(rule) => rule.choose(here),
            _ if here.norm_squared == 0.0 => Ok(Err(StopReason::ZeroGradient)),
            Self::Paper(rule) => rule.choose(here),
            Self::Fixed(rule) => Ok(Ok(rule.choose(here))),
        }
    }

    /// Records a step. `None` means that the parametrization was recentred, so earlier coordinates
    /// are not comparable with the new ones.
    pub fn learn(&mut self, step: Option<Ends>, space: &impl Parametrization) {
        if let Self::Fast(rule) = self {
            rule.learn(step, space);
        }
    }
}

impl<P: Problem, F: Parametrization> Here<'_, P, F> {
    /// The coordinates `y − size · direction`, and the point that `F` maps them to.
    fn along(&self, direction: &Matrix, size: f64) -> (Matrix, Matrix) {
        let mut coordinates = self.iterate.coordinates.clone();
        add_scaled(coordinates.as_mut_slice(), -size, direction.as_slice());
        let point = self.space.point(&coordinates);
        (coordinates, point)
    }

    fn next_mu(&self) -> f64 {
        self.settings.mu(self.iteration + 1, self.problem.modulus())
    }

    /// A point, evaluated for the next iteration.
    fn evaluated(&self, (coordinates, point): (Matrix, Matrix)) -> Iterate {
        let values = self.problem.evaluate(&point, self.next_mu());
        Iterate { coordinates, point, values }
    }
}
