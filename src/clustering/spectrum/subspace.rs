//! Chebyshev-filtered subspace iteration: each round filters a block of vectors, then applies
//! Rayleigh–Ritz to it.

use super::block::{Block, LANES};
use super::coarse::CoarseGraph;
use super::deflated::DeflatedLaplacian;
use super::filter::{Filter, growth_rate};
use crate::linear::eigensolver::{ritz, ritz_pairs};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// The logarithm of the greatest factor by which one round may amplify one eigenvector relative to
/// another. With a greater factor, the weaker vector would be lost in single-precision rounding.
const MAX_LOG_GAIN_PER_ROUND: f64 = 8.0;
/// If a round needs a polynomial of higher degree, as on long thin shapes, preconditioned LOBPCG is
/// cheaper and takes over.
const MAX_DEGREE: f64 = 300.0;
/// The coarse graph's eigenvalues are about this many times the original graph's, because a vector
/// that is constant on each aggregate has a higher Rayleigh quotient than a smooth one.
const COARSE_EIGENVALUE_RATIO: f64 = 2.0;
/// An eigenvalue under this is mostly the filter's rounding error, and is computed again in double
/// precision.
const LEAST_IN_SINGLE_PRECISION: f64 = 1e-5;

/// A direction in which the block is thinner than this, in squared length, is lost in the rounding
/// of its products.
const LEAST_SQUARE: f64 = 1e-6;

/// Estimates of the lowest eigenpairs, with extra guard vectors that speed up their convergence.
pub(super) struct Subspace {
    values: Vec<f64>,
    /// The vectors, with their rows in the order of the `filter`.
    block: Block,
    /// How many of the block's columns are vectors. The others were dropped.
    count: usize,
    filter: Filter,
    rounds: Vec<Round>,
    /// Whether the vectors were interpolated from a coarse graph. If so, their initial errors are
    /// no larger than their eigenvalues.
    from_coarse_graph: bool,
}

struct Round {
    cutoff: f64,
    degree: usize,
    /// If the block has been narrowed since this round, the largest eigenvalue that it held before.
    wider_reach: f64,
}

impl Subspace {
    /// The number of vectors, guards included, in the block for `wanted` eigenpairs.
    pub fn width(wanted: usize) -> usize {
        (wanted + 4 + wanted / 12).next_multiple_of(LANES).max(2 * LANES)
    }

    pub fn random(operator: &DeflatedLaplacian, wanted: usize) -> Self {
        let count = Self::width(wanted);
        Self {
            values: Vec::new(),
            block: Block::noise(operator.laplacian.size(), count),
            count,
            filter: Filter::new(&operator.laplacian),
            rounds: Vec::new(),
            from_coarse_graph: false,
        }
    }

    /// Interpolates this subspace of the `coarse` graph, to give a first guess for the `operator` of
    /// the original graph.
    pub fn prolonged(self, coarse: &CoarseGraph, operator: &DeflatedLaplacian) -> Self {
        let filter = Filter::new(&operator.laplacian);
        let source = |&node: &u32| {
            let (aggregate, entry) = coarse.interpolation[node as usize];
            (self.filter.positions[aggregate] as usize, entry as f32)
        };
        Self {
            values: self.values.iter().map(|value| value / COARSE_EIGENVALUE_RATIO).collect(),
            block: self.block.gathered(filter.order.iter().map(source), self.block.width()),
            count: self.count,
            filter,
            rounds: Vec::new(),
            from_coarse_graph: true,
        }
    }

    /// Keeps only the vectors that `wanted` eigenpairs need. Returns `None` if there are too few.
    pub fn narrowed(mut self, wanted: usize) -> Option<Self> {
        let width = Self::width(wanted);
        if width < self.count {
            let reach = self.values[self.count - 1];
            self.rounds.iter_mut().for_each(|of| of.wider_reach = of.wider_reach.max(reach));
            let rows = (0..self.filter.order.len()).map(|row| (row, 1.0));
            (self.block, self.count) = (self.block.gathered(rows, width), width);
            self.values.truncate(width);
        }
        (self.count == width).then_some(self)
    }

    /// The first `count` vectors, or all if there are fewer.
    pub fn vectors(&self, count: usize) -> Matrix {
        let mut vectors = Matrix::zeros(self.filter.order.len(), count.min(self.count));
        self.block.write_columns(&self.filter.positions, vectors.as_mut_slice());
        vectors
    }

    /// The first `wanted` eigenvalues and their vectors, unless too many vectors were dropped.
    pub fn lowest(
        &self,
        operator: &DeflatedLaplacian,
        wanted: usize,
    ) -> Option<(Vec<f64>, Matrix)> {
        let (mut values, vectors) = match self.values[0] < LEAST_IN_SINGLE_PRECISION {
            true => ritz(operator, self.vectors(self.count)),
            false => (self.values.clone(), self.vectors(wanted)),
        };
        values.truncate(wanted);
        (values.len() == wanted).then(|| (values, vectors.resize_horizontally(wanted, 0.0)))
    }

    /// Filters until the error in the first `accurate_count` eigenvalues is about `tolerance²`
    /// times the block's largest eigenvalue. Returns false if filtering cannot get there and LOBPCG
    /// has to continue.
    pub fn filter(
        &mut self,
        operator: &DeflatedLaplacian,
        accurate_count: usize,
        (tolerance, most_rounds): (f64, usize),
        progress: &mut Progress,
    ) -> Result<bool> {
        let (nodes, positions) = (self.filter.order.len(), &self.filter.positions);
        let in_order = |vector: &Vec<(usize, f64)>| {
            Vec::from_iter(vector.iter().map(|&(node, entry)| (positions[node], entry as f32)))
        };
        let null_space = Vec::from_iter(operator.null_space.iter().map(in_order));
        let mut images = None;
        // Any one eigenvector makes up only about `1 / dilution` of a random block.
        let dilution = (nodes as f64 / self.count as f64).sqrt();
        while self.rounds.len() < most_rounds {
            if self.count <= accurate_count {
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
                let gain = |round: &Round| {
                    let rest = growth_rate(cutoff.max(round.wider_reach), round.cutoff);
                    round.degree as f64 * (growth_rate(value, round.cutoff) - rest)
                };
                let gained: f64 = self.rounds.iter().map(gain).sum();
                // The next eigenvalue need not be accurate. But if it lay above every cutoff so far,
                // its vector is still noise, and its estimate is near 1 whatever its true value.
                let next = self.values.get(accurate_count).unwrap_or(&value);
                let is_next_filtered = self.rounds.iter().any(|round| *next < round.cutoff);
                // A wider block's largest eigenvalue is only an upper estimate, which overstates the
                // gain. So a block that has just been narrowed gets at least one round.
                let is_narrowed = self.rounds.last().is_some_and(|round| round.wider_reach > 0.0);
                // Another round is expensive, so three quarters of the needed gain is accepted.
                if gained >= 0.75 * needed && is_next_filtered && !is_narrowed {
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
                let missing = (needed - gained).max(0.25 * needed);
                let sufficient_degree = 1.1 * missing / growth_rate(value, cutoff) + 2.0;
                degree = safe_degree.min(1.5 * degree);
                if is_next_filtered {
                    degree = degree.min(sufficient_degree);
                }
            }
            if degree > MAX_DEGREE {
                return Ok(false);
            }
            let images = images.get_or_insert_with(|| Block::zeros(nodes, self.block.width()));
            self.filter.apply(&mut self.block, images, cutoff, degree as usize);
            self.rounds.push(Round { cutoff, degree: degree as usize, wider_reach: 0.0 });
            null_space.iter().for_each(|vector| self.block.project_out(vector));
            let products = self.block.products_with(images);
            let products = products.map(|all| all.resize(self.count, self.count, 0.0));
            let (values, factors) = ritz_pairs(products, LEAST_SQUARE);
            if values.is_empty() {
                return Ok(false);
            }
            self.block.multiply(&factors);
            (self.count, self.values) = (values.len(), values);
        }
        Ok(true)
    }
}
