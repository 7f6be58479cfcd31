//! Chebyshev-filtered subspace iteration: each round filters a block of vectors, then applies
//! Rayleigh–Ritz to it.

use super::DeflatedLaplacian;
use super::coarse::CoarseGraph;
use super::filter::{Filter, growth_rate};
use crate::linear::dense::noise;
use crate::linear::eigensolver::{Operator, ritz, ritz_from_images};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The logarithm of the greatest factor by which one round may amplify one eigenvector relative to
/// another. With a greater factor, the weaker vector would be lost in single-precision rounding.
const MAX_LOG_GAIN_PER_ROUND: f64 = 8.0;
/// If a round needs a polynomial of higher degree, as on long thin shapes, preconditioned LOBPCG is
/// cheaper and takes over.
const MAX_DEGREE: f64 = 300.0;
/// If the wanted eigenvectors have not separated from the rest after this many rounds, their
/// eigenvalues lie so close to the next ones that any mixture of these vectors serves as well.
const MAX_ROUNDS: usize = 7;
/// The coarse graph's eigenvalues are about this many times the original graph's, because a vector
/// that is constant on each aggregate has a higher Rayleigh quotient than a smooth one.
const COARSE_EIGENVALUE_RATIO: f64 = 2.0;
/// An eigenvalue under this is mostly the filter's rounding error, and is computed again in double
/// precision.
const LEAST_IN_SINGLE_PRECISION: f64 = 1e-5;

/// Estimates of the lowest eigenpairs, with extra guard vectors that speed up their convergence.
pub(super) struct Subspace {
    pub values: Vec<f64>,
    pub vectors: Matrix,
    /// The cutoff and the degree of each round so far.
    rounds: Vec<(f64, usize)>,
    /// Whether the vectors were interpolated from a coarse graph. If so, their initial errors are
    /// no larger than their eigenvalues.
    from_coarse_graph: bool,
}

impl Subspace {
    /// The number of vectors, guards included, in the block for `wanted` eigenpairs.
    pub fn width(wanted: usize) -> usize {
        (wanted + 4 + wanted / 12).next_multiple_of(super::filter::PANEL_COLUMNS)
    }

    pub fn random(nodes: usize, wanted: usize) -> Self {
        Self {
            values: Vec::new(),
            vectors: noise(nodes, Self::width(wanted), 0),
            rounds: Vec::new(),
            from_coarse_graph: false,
        }
    }

    /// Interpolates this subspace of the `coarse` graph, to give a first guess on the original
    /// graph.
    pub fn prolonged(self, coarse: &CoarseGraph) -> Self {
        let values = self.values.iter().map(|value| value / COARSE_EIGENVALUE_RATIO).collect();
        Self {
            values,
            vectors: coarse.prolong(&self.vectors),
            rounds: Vec::new(),
            from_coarse_graph: true,
        }
    }

    /// Filters until the error in the first `accurate_count` eigenvalues is about `tolerance²`
    /// times the block's largest eigenvalue. Returns false if filtering cannot get there and LOBPCG
    /// has to continue.
    pub fn filter(
        &mut self,
        operator: &DeflatedLaplacian,
        accurate_count: usize,
        tolerance: f64,
        progress: &mut Progress,
    ) -> Result<bool> {
        let filter = Filter::new(&operator.laplacian);
        // Any one eigenvector makes up only about `1 / dilution` of a random block.
        let dilution = (operator.size() as f64 / self.vectors.ncols() as f64).sqrt();
        while self.rounds.len() < MAX_ROUNDS {
            if self.vectors.ncols() <= accurate_count {
                return Ok(false);
            }
            // Regularising raises the lowest eigenvalue from 0 to at most τ / (1 + τ).
            let lowest = 0.75 * operator.tau / (1.0 + operator.tau);
            let lowest = self.values.first().map_or(lowest, |first| first.clamp(0.0, lowest));
            let cutoff = self.values.last().map_or(lowest + 0.15, |last| last.clamp(1e-12, 1.5));
            let mut degree = MAX_LOG_GAIN_PER_ROUND / growth_rate(lowest, cutoff);
            if let Some(&value) = self.values.get(accurate_count - 1) {
                let error = if self.from_coarse_graph { 2.0 } else { dilution / cutoff.sqrt() };
                let needed = libm::log(2.0 * error / tolerance);
                let gain = |&(round_cutoff, degree): &(f64, usize)| {
                    degree as f64
                        * (growth_rate(value, round_cutoff) - growth_rate(cutoff, round_cutoff))
                };
                let gained: f64 = self.rounds.iter().map(gain).sum();
                // The next eigenvalue need not be accurate. But if it lay above every cutoff so far,
                // its vector is still noise, and its estimate is near 1 whatever its true value.
                let next = self.values.get(accurate_count).unwrap_or(&value);
                let is_next_filtered =
                    self.rounds.iter().any(|(round_cutoff, _)| next < round_cutoff);
                // Another round is expensive, so three quarters of the needed gain is accepted.
                if gained >= 0.75 * needed && is_next_filtered {
                    break;
                }
                progress.report(
                    "finding eigenvectors",
                    (99.0 * gained / needed).min(99.0) as usize,
                    99,
                )?;
                // The null vectors are deflated, so the fastest-growing vector is the first
                // estimate, and its growth limits the degree.
                let safe_degree = MAX_LOG_GAIN_PER_ROUND / growth_rate(self.values[0], cutoff);
                let sufficient_degree = 1.1 * (needed - gained) / growth_rate(value, cutoff) + 2.0;
                degree = safe_degree.min(1.5 * degree);
                if is_next_filtered {
                    degree = degree.min(sufficient_degree);
                }
            }
            if degree > MAX_DEGREE {
                return Ok(false);
            }
            let images = filter.apply(&mut self.vectors, cutoff, degree as usize);
            self.rounds.push((cutoff, degree as usize));
            operator.deflate(&mut self.vectors);
            (self.values, self.vectors) =
                ritz_from_images(std::mem::take(&mut self.vectors), images);
        }
        if self.values.first().is_some_and(|&lowest| lowest < LEAST_IN_SINGLE_PRECISION) {
            (self.values, self.vectors) = ritz(operator, std::mem::take(&mut self.vectors));
        }
        Ok(true)
    }
}
