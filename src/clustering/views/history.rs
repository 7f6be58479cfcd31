//! Past iterates for replay, in bounded memory.

use crate::Matrix;
use crate::clustering::Phase;

const MOST_BYTES: usize = 32 << 20;
const MOST_ITERATES: usize = 512;
const LEAST_ITERATES: usize = 3;

/// An iterate in single precision, which is plenty to draw from.
pub(super) struct Iterate {
    pub iteration: usize,
    phase: Phase,
    u: nalgebra::DMatrix<f32>,
    /// The nodes' clusters, if they were tracked from earlier iterates and so cannot be recomputed.
    labels: Option<Vec<u8>>,
}

#[derive(Default)]
pub(super) struct History {
    kept: Vec<Iterate>,
}

impl Iterate {
    pub fn new(iteration: usize, phase: Phase, u: &Matrix, labels: Option<Vec<usize>>) -> Self {
        let labels = labels.map(|labels| labels.into_iter().map(|label| label as u8).collect());
        Self { iteration, phase, u: u.map(|value| value as f32), labels }
    }

    pub fn point(&self) -> Matrix {
        self.u.map(f64::from)
    }

    /// At most this many rows of the [`point`](Self::point), evenly spaced.
    pub fn even_sample(&self, most: usize) -> Matrix {
        let step = self.u.nrows().div_ceil(most);
        let entry = |row, c| self.u[(row * step, c)].into();
        Matrix::from_fn(self.u.nrows().div_ceil(step), self.u.ncols(), entry)
    }

    pub fn labels(&self) -> Option<Vec<usize>> {
        self.labels.as_ref().map(|labels| labels.iter().map(|&label| label.into()).collect())
    }
}

impl History {
    /// Adds an iterate. A full history then drops the iterate whose two neighbours are closest on
    /// a logarithmic scale of iterations, counted from the start of their phase. Early iterates,
    /// where most changes, are thus kept densely, and the two ends of each phase are always kept.
    pub fn push(&mut self, iterate: Iterate) {
        let bytes = 4 * iterate.u.len() + iterate.u.nrows();
        self.kept.push(iterate);
        let kept = &self.kept;
        if kept.len() > (MOST_BYTES / bytes).clamp(LEAST_ITERATES, MOST_ITERATES) {
            let first_phase = kept.iter().take_while(|kept| kept.phase == Phase::Graph);
            let handover = first_phase.last().map_or(0, |kept| kept.iteration);
            let spread = |i: &usize| {
                let (before, after) = (kept[i - 1].iteration, kept[i + 1].iteration);
                let origin = if after > handover { handover } else { 0 };
                (after - origin) as f64 / before.saturating_sub(origin) as f64
            };
            let inner = (1..kept.len() - 1).filter(|&i| kept[i].iteration != handover);
            let closest = inner.min_by(|a, b| spread(a).total_cmp(&spread(b)));
            self.kept.remove(closest.unwrap_or(1));
        }
    }

    /// Drops all that came after `iteration`.
    pub fn rewind(&mut self, iteration: usize) {
        self.kept.retain(|kept| kept.iteration <= iteration);
    }

    pub fn iterations(&self) -> impl Iterator<Item = usize> {
        self.kept.iter().map(|kept| kept.iteration)
    }

    /// The kept iterate at or before `iteration`.
    pub fn at(&self, iteration: usize) -> &Iterate {
        &self.kept[self.kept.partition_point(|kept| kept.iteration <= iteration) - 1]
    }
}
