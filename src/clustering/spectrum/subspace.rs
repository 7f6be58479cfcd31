//! The lowest eigenvectors by rounds of filtering, each followed by Rayleigh–Ritz.

use super::Deflated;
use super::coarse::Coarse;
use super::filter::{Filter, growth};
use crate::linear::dense::noise;
use crate::linear::eigensolver::{Operator, ritz};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The logarithm of how much a round may favour one vector over another. Beyond it, single
/// precision would lose the weaker one.
const ROUND: f64 = 8.0;
/// Where a round needs a higher degree, as on long thin shapes, preconditioned steps are cheaper.
const HIGHEST_DEGREE: f64 = 300.0;
/// If the wanted vectors have not parted from the rest by then, they lie in a continuum, where
/// any mix of them is as good.
const MOST_ROUNDS: usize = 7;
/// A vector that is constant on clumps has about this many times the energy of a smooth one.
const STIFFENING: f64 = 2.0;

/// Estimates of the lowest eigenpairs, and more vectors to guard them.
pub(super) struct Subspace {
    pub values: Vec<f64>,
    pub vectors: Matrix,
    /// The cutoff and the degree of each round so far.
    rounds: Vec<(f64, usize)>,
    /// Whether it began as a coarse graph's, with errors no larger than its eigenvalues.
    informed: bool,
}

impl Subspace {
    /// The size of the block for this many pairs.
    pub fn width(wanted: usize) -> usize {
        (wanted + 4 + wanted / 12).next_multiple_of(super::filter::PANEL)
    }

    pub fn random(nodes: usize, wanted: usize) -> Self {
        Self {
            values: Vec::new(),
            vectors: noise(nodes, Self::width(wanted), 0),
            rounds: Vec::new(),
            informed: false,
        }
    }

    /// This subspace of the `coarse` graph, as a start on the graph itself.
    pub fn refined(self, coarse: &Coarse) -> Self {
        let values = self.values.iter().map(|value| value / STIFFENING).collect();
        Self { values, vectors: coarse.spread(&self.vectors), rounds: Vec::new(), informed: true }
    }

    /// Filters until the error in the first `sharp` eigenvalues is about `tolerance²` times the
    /// block's largest. Returns false if that is left to the eigensolver.
    pub fn filter(
        &mut self,
        operator: &Deflated,
        sharp: usize,
        tolerance: f64,
        progress: &mut Progress,
    ) -> Result<bool> {
        let filter = Filter::new(&operator.laplacian);
        // A random block holds this little of any one eigenvector.
        let dilution = (operator.size() as f64 / self.vectors.ncols() as f64).sqrt();
        while self.rounds.len() < MOST_ROUNDS {
            if self.vectors.ncols() <= sharp {
                return Ok(false);
            }
            let cutoff = self.values.last().map_or(0.15, |last| last.clamp(1e-12, 1.5));
            let mut degree = ROUND / growth(0.0, cutoff);
            if let Some(&value) = self.values.get(sharp - 1) {
                let error = if self.informed { 2.0 } else { dilution / cutoff.sqrt() };
                let needed = libm::log(2.0 * error / tolerance);
                let gain = |&(at, degree): &(f64, usize)| {
                    degree as f64 * (growth(value, at) - growth(cutoff, at))
                };
                let gained: f64 = self.rounds.iter().map(gain).sum();
                // Another round costs much, so a near miss will do.
                if gained >= 0.75 * needed {
                    break;
                }
                progress.report("finding eigenvectors", (99.0 * gained / needed) as usize, 99)?;
                // The null vectors are taken out, so the lowest that grows is the first estimate.
                let longest = (ROUND / growth(self.values[0], cutoff)).min(1.5 * degree);
                degree = longest.min(1.1 * (needed - gained) / growth(value, cutoff) + 2.0);
            }
            if degree > HIGHEST_DEGREE {
                return Ok(false);
            }
            filter.apply(&mut self.vectors, cutoff, degree as usize);
            self.rounds.push((cutoff, degree as usize));
            (self.values, self.vectors) = ritz(operator, std::mem::take(&mut self.vectors));
        }
        Ok(true)
    }
}
