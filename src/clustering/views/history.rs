//! Past iterates for the scrubber, in bounded memory.

use crate::Matrix;

const MOST_BYTES: usize = 32 << 20;
const MOST_ITERATES: usize = 512;
const LEAST_ITERATES: usize = 8;

/// Iterates in single precision, which is plenty to draw from.
#[derive(Default)]
pub(super) struct History {
    kept: Vec<(usize, nalgebra::DMatrix<f32>)>,
}

impl History {
    /// When it is full, the iterate goes whose neighbours are closest on a log scale, so the early
    /// ones, where most happens, stay dense. The first and the latest always stay.
    pub fn push(&mut self, iteration: usize, u: &Matrix) {
        self.kept.push((iteration, u.map(|value| value as f32)));
        if self.kept.len() > (MOST_BYTES / (4 * u.len())).clamp(LEAST_ITERATES, MOST_ITERATES) {
            let spread = |i: &usize| self.kept[i + 1].0 as f64 / self.kept[i - 1].0 as f64;
            let closest = (1..self.kept.len() - 1).min_by(|a, b| spread(a).total_cmp(&spread(b)));
            self.kept.remove(closest.unwrap_or(1));
        }
    }

    pub fn iterations(&self) -> impl Iterator<Item = usize> {
        self.kept.iter().map(|(iteration, _)| *iteration)
    }

    /// The kept iterate at or before `iteration`.
    pub fn at(&self, iteration: usize) -> (usize, Matrix) {
        let after = self.kept.partition_point(|(kept, _)| *kept <= iteration);
        let (iteration, u) = &self.kept[after - 1];
        (*iteration, u.map(f64::from))
    }
}
