//! The L-BFGS direction.

use std::collections::VecDeque;

use crate::Matrix;
use crate::linear::dense::add_scaled;
use crate::parametrization::Parametrization;

/// One step, and the change in the gradient over that step.
#[derive(Clone, Debug)]
struct Pair {
    step: Matrix,
    change: Matrix,
    /// `⟨step, change⟩`, which is positive.
    curvature: f64,
}

/// An estimate of the inverse Hessian from the last few steps.
#[derive(Clone, Debug)]
pub(super) struct QuasiNewton {
    pairs: VecDeque<Pair>,
    memory: usize,
    /// The inverse curvature along the latest step. `forget` keeps this value.
    scale: Option<f64>,
}

impl QuasiNewton {
    pub fn new(memory: usize) -> Self {
        Self { pairs: VecDeque::new(), memory, scale: None }
    }

    /// Stores a step, unless the curvature along it is not clearly positive.
    pub fn record(&mut self, step: Matrix, change: Matrix, space: &impl Parametrization) {
        let curvature = space.inner(&step, &change);
        let change_squared = space.inner(&change, &change);
        if curvature > 1e-8 * (space.inner(&step, &step) * change_squared).sqrt() {
            if self.pairs.len() == self.memory {
                self.pairs.pop_front();
            }
            self.scale = Some(curvature / change_squared);
            self.pairs.push_back(Pair { step, change, curvature });
        } else {
            // The function is flat or concave here, so the steps may well be longer.
            self.scale = self.scale.map(|scale| 2.0 * scale);
        }
    }

    pub fn forget(&mut self) {
        self.pairs.clear();
    }

    /// A good length for a step down the gradient, once one is known.
    pub fn scale(&self) -> Option<f64> {
        self.scale
    }

    /// The estimated inverse Hessian times `gradient`, by the two-loop recursion.
    pub fn direction(&self, gradient: &Matrix, space: &impl Parametrization) -> Option<Matrix> {
        let scale = self.scale.filter(|_| !self.pairs.is_empty())?;
        let mut direction = gradient.clone();
        let mut weights = vec![0.0; self.pairs.len()];
        for (pair, weight) in self.pairs.iter().zip(&mut weights).rev() {
            *weight = space.inner(&pair.step, &direction) / pair.curvature;
            add_scaled(direction.as_mut_slice(), -*weight, pair.change.as_slice());
        }
        direction *= scale;
        for (pair, weight) in self.pairs.iter().zip(weights) {
            let correction = weight - space.inner(&pair.change, &direction) / pair.curvature;
            add_scaled(direction.as_mut_slice(), correction, pair.step.as_slice());
        }
        Some(direction)
    }
}
