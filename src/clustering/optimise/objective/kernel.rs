//! Sums the penalty over the entries of `UUᵀ` and computes its gradient, in one pass over the pairs
//! `i ≥ j` and in O(Nk) memory.
//!
//! `E` is the N×N matrix of the penalty's derivatives at those entries, which is never stored. A
//! *panel* holds as many consecutive rows of `U` as a SIMD vector has lanes, and a *strip* is a run
//! of consecutive panels.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fearless_simd::{Level, dispatch, prelude::*};

use super::knots::{Knot, MAX_SUMS};
use super::lanes::Real;
use super::tile::{self, Cell, ROWS};
use crate::Matrix;
use crate::runtime::parallel;

/// The number of panels in a strip.
const STRIP_PANELS: usize = 64;
/// The rows are divided among at most this many workers, whatever the number of threads. The
/// workers' sums are added in a fixed order, so the result does not depend on the threads.
const MAX_WORKERS: usize = 8;
/// With fewer rows than this, a worker would not repay the cost of a thread.
const MIN_ROWS_PER_WORKER: usize = 256;
/// In single precision, smaller entries of `U` are set to zero. Their products would be subnormal,
/// and arithmetic on subnormal numbers is slow.
pub(super) const FLUSH_TO_ZERO_BELOW: f64 = 1e-9;

/// The buffers for a pass over all pairs, which are allocated once and reused.
pub(super) struct Kernel<T: Real> {
    /// `U`, panel after panel. A panel is k SIMD vectors, one for each column of `U`.
    panels: Vec<T::Lanes>,
    workers: Vec<Worker<T>>,
}

/// The buffers for one share of the rows: the panels whose distance from the start of a strip is
/// `index` modulo the number of workers.
pub(super) struct Worker<T: Real> {
    index: usize,
    /// This worker's contribution to `EU`, in the layout of the panels.
    pub gradient: Vec<T::Lanes>,
    entries: Vec<Cell<T>>,
    slopes: Vec<Cell<T>>,
    rows: Vec<[T; ROWS]>,
    row_sums: Vec<[T; ROWS]>,
}

/// The inputs and the state that all workers of one pass share.
pub(super) struct Pass<'a, T: Real> {
    panels: &'a [T::Lanes],
    knots: &'a [Knot],
    workers: usize,
    with_gradient: bool,
    /// The pass may stop once its first sum is known to exceed this.
    ceiling: f64,
    /// The first sum so far over all workers, as the bits of an `f64`.
    partial_sum: AtomicU64,
}

impl<T: Real> Kernel<T> {
    pub fn new(points: usize, k: usize) -> Self {
        let panels = vec![T::Lanes::default(); points.div_ceil(T::LANES) * k];
        let count = 1 << (points / MIN_ROWS_PER_WORKER).clamp(1, MAX_WORKERS).ilog2();
        Self {
            workers: (0..count).map(|index| Worker::new(index, k, panels.len())).collect(),
            panels,
        }
    }

    /// For each function that the `knots` describe, returns the smooth term plus that function's
    /// sum over all entries of `UUᵀ`. If the first total exceeds `ceiling`, infinity may be
    /// returned instead.
    ///
    /// `smooth` returns the smooth term, which must not be negative, and a matrix. It runs in
    /// parallel with the pass, so that no thread waits for it. The matrix is returned too; if
    /// `with_gradient` is set, `EU` for the first function has been added to it.
    pub fn run(
        &mut self,
        u: &Matrix,
        knots: &[Knot],
        (ceiling, with_gradient): (f64, bool),
        smooth: impl FnOnce() -> (f64, Matrix) + Send,
    ) -> ([f64; MAX_SUMS], Matrix) {
        self.pack(u);
        let pass = Pass::new(&self.panels, knots, self.workers.len(), (ceiling, with_gradient));
        let run = |worker: &mut Worker<T>| dispatch!(Level::new(), simd => worker.run(simd, &pass));
        let smooth_term = || {
            let (value, gradient) = smooth();
            pass.add_to_partial_sum(value);
            (value, gradient)
        };
        let threaded = self.workers.len() > 1;
        let ((value, mut gradient), worker_sums) =
            parallel::both(threaded, smooth_term, || parallel::map(&mut self.workers, run));
        let sums = std::array::from_fn(|sum| {
            value + worker_sums.iter().map(|worker| worker[sum]).sum::<f64>()
        });

        if with_gradient {
            self.unpack(&mut gradient);
        }
        (sums, gradient)
    }

    /// Copies `u` into the panels. The padding lanes stay zero, and every penalty is zero at zero.
    fn pack(&mut self, u: &Matrix) {
        let (points, k) = u.shape();
        let flush_below = if T::LANES == 8 { FLUSH_TO_ZERO_BELOW } else { 0.0 };
        let store = |vector: &mut T::Lanes, values: &[f64]| {
            for (lane, &value) in vector.as_mut().iter_mut().zip(values) {
                *lane = T::round(if value.abs() < flush_below { 0.0 } else { value });
            }
        };
        for (c, column) in u.as_slice().chunks_exact(points).enumerate() {
            // Chunks of a constant length let the compiler vectorise these loops.
            let (whole, mut vectors) =
                (column.chunks_exact(T::LANES), self.panels[c..].iter_mut().step_by(k));
            let rest = whole.remainder();
            whole.zip(&mut vectors).for_each(|(values, vector)| store(vector, values));
            vectors.for_each(|vector| store(vector, rest));
        }
    }

    /// Adds all workers' contributions to `EU` to `gradient`.
    fn unpack(&mut self, gradient: &mut Matrix) {
        let (points, k) = gradient.shape();
        let Some((first, others)) = self.workers.split_first_mut() else { return };
        for worker in others {
            for (sum, share) in first.gradient.iter_mut().zip(&worker.gradient) {
                sum.as_mut().iter_mut().zip(share.as_ref()).for_each(|(sum, add)| *sum += *add);
            }
        }
        for (c, column) in gradient.as_mut_slice().chunks_exact_mut(points).enumerate() {
            for (values, sum) in
                column.chunks_mut(T::LANES).zip(first.gradient[c..].iter().step_by(k))
            {
                values.iter_mut().zip(sum.as_ref()).for_each(|(x, &add)| *x += add.into());
            }
        }
    }
}

impl<T: Real> Worker<T> {
    /// `length` is the number of SIMD vectors in all panels together.
    pub fn new(index: usize, k: usize, length: usize) -> Self {
        Self {
            index,
            gradient: vec![T::Lanes::default(); length],
            entries: vec![Cell::<T>::default(); STRIP_PANELS],
            slopes: vec![Cell::<T>::default(); STRIP_PANELS],
            rows: vec![[T::default(); ROWS]; k],
            row_sums: vec![[T::default(); ROWS]; k],
        }
    }

    #[inline(always)]
    pub fn run<S: Simd>(&mut self, simd: S, pass: &Pass<T>) -> [f64; MAX_SUMS] {
        if pass.with_gradient {
            self.gradient.fill(T::Lanes::default());
        }
        let panels = pass.panels.len() / self.rows.len();
        let mut sums = [0.0; MAX_SUMS];
        // A strip stays in the cache while it is multiplied by every row on or below the diagonal.
        for first in (0..panels).step_by(STRIP_PANELS) {
            if pass.exceeds_ceiling() {
                return [f64::INFINITY; MAX_SUMS];
            }
            let before = sums[0];
            for panel in (first + self.index..panels).step_by(pass.workers) {
                for lane in (0..T::LANES).step_by(ROWS) {
                    self.tile(simd, pass, (panel, lane), first, &mut sums);
                }
            }
            pass.add_to_partial_sum(sums[0] - before);
        }
        sums
    }

    /// Processes one tile of `UUᵀ`: the [`ROWS`] rows that begin at `lane` of `panel`, and the
    /// columns of the strip that begins at panel `first`.
    #[inline(always)]
    fn tile<S: Simd>(
        &mut self,
        simd: S,
        pass: &Pass<T>,
        (panel, lane): (usize, usize),
        first: usize,
        sums: &mut [f64; MAX_SUMS],
    ) {
        let k = self.rows.len();
        let (cells_below_diagonal, cells) =
            (STRIP_PANELS.min(panel - first), STRIP_PANELS.min(panel - first + 1));
        let columns = first * k..(first + cells) * k;
        for (row, vector) in self.rows.iter_mut().zip(&pass.panels[panel * k..]) {
            row.copy_from_slice(&vector.as_ref()[lane..lane + ROWS]);
        }
        tile::products::<S, T>(simd, &self.rows, &pass.panels[columns.clone()], &mut self.entries);

        // An entry below the diagonal also counts for its mirror image. The cell on the diagonal
        // contains both entries of each pair, so it counts once.
        for (range, weight) in [(0..cells_below_diagonal, 2.0), (cells_below_diagonal..cells, 1.0)]
        {
            let (entries, mut first_knot) = (&self.entries[range.clone()], true);
            for knot in pass.knots.iter().take_while(|_| !range.is_empty()) {
                let slopes = (&mut self.slopes[range.clone()], first_knot);
                if pass.with_gradient && knot.slope() != 0.0 {
                    tile::apply_knot::<S, T, true>(simd, knot, weight, entries, slopes, sums);
                    first_knot = false;
                } else {
                    tile::apply_knot::<S, T, false>(simd, knot, weight, entries, slopes, sums);
                }
            }
        }

        if pass.with_gradient {
            self.row_sums.fill([T::default(); ROWS]);
            let strip = (&pass.panels[columns.clone()], &mut self.gradient[columns]);
            tile::accumulate::<S, T>(simd, (&self.rows, &mut self.row_sums), strip, &self.slopes);
            for (vector, row) in self.gradient[panel * k..].iter_mut().zip(&self.row_sums) {
                vector.as_mut()[lane..].iter_mut().zip(row).for_each(|(sum, add)| *sum += *add);
            }
        }
    }
}

impl<'a, T: Real> Pass<'a, T> {
    pub fn new(
        panels: &'a [T::Lanes],
        knots: &'a [Knot],
        workers: usize,
        (ceiling, with_gradient): (f64, bool),
    ) -> Self {
        Self { panels, knots, workers, with_gradient, ceiling, partial_sum: AtomicU64::new(0) }
    }

    fn add_to_partial_sum(&self, term: f64) {
        let add = |bits| Some((f64::from_bits(bits) + term).to_bits());
        // The closure never returns `None`, so the update cannot fail.
        let _ = self.partial_sum.fetch_update(Relaxed, Relaxed, add);
    }

    /// Whether the first sum is certain to exceed the ceiling. No term is negative, so a partial
    /// sum is a lower bound. The margin covers the rounding error from the order in which the
    /// threads add their terms, so a pass is abandoned only if its full sum is too large.
    fn exceeds_ceiling(&self) -> bool {
        f64::from_bits(self.partial_sum.load(Relaxed)) * (1.0 - 1e-5) > self.ceiling
    }
}
