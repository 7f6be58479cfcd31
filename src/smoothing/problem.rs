//! What the solver asks of a problem.

use crate::{Matrix, Result};

/// The objective `f = h + g∘G`, and its smoothing `f_μ = h + env_μ(g)∘G`.
///
/// [`Composite`](super::Composite) builds one from `h`, `g` and `G`. Implement this trait yourself
/// to fuse them, as clustering does, so that `G(x)` is never stored.
pub trait Problem {
    /// The modulus of weak convexity of `g`.
    fn modulus(&self) -> f64;

    /// `f`, `f_μ` and `∇f_μ` at `x`.
    fn evaluate(&self, x: &Matrix, mu: f64) -> Evaluation;

    /// `f_μ(x)`. Once that is known to exceed `ceiling`, any value above `ceiling` will do.
    fn smoothed(&self, x: &Matrix, mu: f64, _ceiling: f64) -> f64 {
        self.evaluate(x, mu).smoothed
    }

    /// `f_μ(x)`, and the evaluation that the next iteration needs if it moves to `x`. Override
    /// this if one pass can give both.
    fn look_ahead(&self, x: &Matrix, mu: f64, next_mu: f64) -> (f64, Evaluation) {
        (self.smoothed(x, mu, f64::INFINITY), self.evaluate(x, next_mu))
    }

    /// The relative rounding error of the values. The fast steps do not search for a smaller
    /// decrease.
    fn precision(&self) -> f64 {
        f64::EPSILON
    }

    /// Called once, at the start, so that a problem can say why it cannot be evaluated there.
    fn check(&self, _x: &Matrix, _mu: f64) -> Result<()> {
        Ok(())
    }
}

/// A problem's values at one point, for one `μ`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// `f(x)`
    pub objective: f64,
    /// `f_μ(x)`
    pub smoothed: f64,
    /// The Euclidean gradient of `f_μ`, shaped like `x`.
    pub gradient: Matrix,
}

impl Evaluation {
    /// Bundles the three values.
    pub fn new(objective: f64, smoothed: f64, gradient: Matrix) -> Self {
        Self { objective, smoothed, gradient }
    }
}

impl<P: Problem + ?Sized> Problem for &P {
    fn modulus(&self) -> f64 {
        (**self).modulus()
    }

    fn evaluate(&self, x: &Matrix, mu: f64) -> Evaluation {
        (**self).evaluate(x, mu)
    }

    fn smoothed(&self, x: &Matrix, mu: f64, ceiling: f64) -> f64 {
        (**self).smoothed(x, mu, ceiling)
    }

    fn look_ahead(&self, x: &Matrix, mu: f64, next_mu: f64) -> (f64, Evaluation) {
        (**self).look_ahead(x, mu, next_mu)
    }

    fn precision(&self) -> f64 {
        (**self).precision()
    }

    fn check(&self, x: &Matrix, mu: f64) -> Result<()> {
        (**self).check(x, mu)
    }
}
