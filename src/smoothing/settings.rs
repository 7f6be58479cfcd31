//! The constants of the algorithm.

use crate::Result;
use crate::error::require;

/// How a step is chosen, and with it when the run stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StepRule {
    /// The paper's: down the gradient, backtracking from `max(1, 1/‖first gradient‖)`. Its
    /// convergence theorem covers this rule.
    Paper,
    /// This crate's: the paper's `μₙ` and Armijo test along an L-BFGS direction, or down the
    /// gradient whenever that direction does not descend enough.
    Fast,
    /// Böhm and Wright's: down the gradient by `1 / (lipschitz + norm²/μₙ)`, with no line search.
    /// Made by [`Settings::bohm_wright`].
    #[non_exhaustive]
    Fixed {
        /// A Lipschitz constant of `∇h`.
        lipschitz: f64,
        /// The operator norm of the linear map `G`.
        norm: f64,
    },
}

/// The constants of the algorithm. Start from a named set, and change fields as needed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// How a step is chosen.
    pub step: StepRule,
    /// `α > 1` in `μₙ = 1 / (τ η n^(1/α))`. The smaller it is, the faster the smoothing fades.
    pub alpha: f64,
    /// `τ > 2` in `μₙ`.
    pub tau: f64,
    /// `η` in `μₙ`, at least the penalty's modulus. `None` takes `max(1, modulus)`.
    pub eta: Option<f64>,
    /// The share `c` of the predicted decrease that a step must achieve, in (0, 1).
    pub armijo: f64,
    /// The factor `ρ` by which a rejected step shrinks, in (0, 1).
    pub shrink: f64,
    /// The run stops after this many iterations.
    pub max_iterations: usize,
    /// The stop rule's threshold: see [`StopReason`](super::StopReason). 0 turns the rule off.
    pub tolerance: f64,
    /// Whether the parametrization may move its centre when the iterate nears a singular point.
    pub recentre: bool,
    /// The greatest length of a fast step, measured in coordinates.
    pub(crate) longest_step: f64,
    /// The first fast step is at most this multiple of the gradient, and has at most length 1.
    pub(crate) first_step: f64,
    /// The number of steps that L-BFGS stores. Each takes two matrices of the point's size.
    pub(crate) memory: usize,
}

impl Settings {
    /// Algorithm 1 with the constants and the stop rule of the paper's experiment.
    pub fn paper() -> Self {
        Self {
            step: StepRule::Paper,
            alpha: 2.0,
            tau: 2.1,
            eta: None,
            armijo: 1.0 / 8192.0,
            shrink: 0.5,
            max_iterations: 2000,
            tolerance: 1e-8,
            recentre: false,
            longest_step: f64::INFINITY,
            first_step: f64::INFINITY,
            memory: 8,
        }
    }

    /// Quasi-Newton steps and a scale-free stop rule. This is the default.
    pub fn fast() -> Self {
        Self { step: StepRule::Fast, tolerance: 1e-3, recentre: true, ..Self::paper() }
    }

    /// Böhm and Wright's method, for no constraint and a linear `G` of operator norm at most
    /// `norm`, where `∇h` is `lipschitz`-Lipschitz.
    pub fn bohm_wright(lipschitz: f64, norm: f64) -> Self {
        Self { step: StepRule::Fixed { lipschitz, norm }, alpha: 3.0, ..Self::paper() }
    }

    /// `μₙ`, for a penalty with this modulus.
    pub(crate) fn mu(&self, iteration: usize, modulus: f64) -> f64 {
        let eta = self.eta.unwrap_or(modulus.max(1.0));
        1.0 / (self.tau * eta * libm::pow(iteration as f64, 1.0 / self.alpha))
    }

    pub(crate) fn check(&self, modulus: f64) -> Result<()> {
        let Self { alpha, tau, armijo, shrink, tolerance, .. } = *self;
        require("alpha", alpha, alpha > 1.0, "greater than 1 for the method to converge; try 2")?;
        require("tau", tau, tau > 2.0, "greater than 2 for the method to converge; try 2.1")?;
        require("armijo", armijo, armijo > 0.0 && armijo < 1.0, "between 0 and 1; try 1e-4")?;
        require("shrink", shrink, shrink > 0.0 && shrink < 1.0, "between 0 and 1; try 0.5")?;
        require("tolerance", tolerance, tolerance >= 0.0, "0 or more")?;
        require("the penalty's modulus", modulus, modulus >= 0.0, "0 or more")?;
        if let Some(eta) = self.eta {
            let rule = format!("positive and at least the penalty's modulus, {modulus}");
            require("eta", eta, eta > 0.0 && eta >= modulus, &rule)?;
        }
        if let StepRule::Fixed { lipschitz, norm } = self.step {
            require("lipschitz", lipschitz, lipschitz >= 0.0, "0 or more")?;
            require("norm", norm, norm > 0.0, "greater than 0")?;
        }
        Ok(())
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::fast()
    }
}
