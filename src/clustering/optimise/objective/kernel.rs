//! One pass over the pairs `i ≥ j`: the penalty's sums over `UUᵀ`, and its gradient, in O(Nk) memory.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fearless_simd::{Level, dispatch, prelude::*};

use super::knots::{Knot, SUMS};
use super::lanes::Real;
use super::tile::{self, Cell, ROWS};
use crate::Matrix;
use crate::runtime::parallel;

/// Vectors of columns in a strip.
const STRIP: usize = 64;
/// The rows are dealt to at most this many parts, whatever the number of threads, and the parts'
/// sums are added in order. A part has at least `PART_ROWS` rows, or a thread would not pay.
const MOST_PARTS: usize = 8;
const PART_ROWS: usize = 256;
/// Smaller entries of `U` count as zero. Their products would be subnormal in f32, which is slow.
pub(super) const NEGLIGIBLE: f64 = 1e-9;

/// The buffers of the pass, which are allocated once.
pub(super) struct Kernel<T: Real> {
    /// `U`. Each panel has k vectors, each with one coordinate of adjacent points.
    panels: Vec<T::Lanes>,
    parts: Vec<Part<T>>,
}

pub(super) struct Part<T: Real> {
    index: usize,
    /// This part's share of `EU`, laid out like the panels.
    pub gradient: Vec<T::Lanes>,
    entries: Vec<Cell<T>>,
    slopes: Vec<Cell<T>>,
    rows: Vec<[T; ROWS]>,
    row_sums: Vec<[T; ROWS]>,
}

/// What all parts of one pass share.
pub(super) struct Pass<'a, T: Real> {
    panels: &'a [T::Lanes],
    knots: &'a [Knot],
    parts: usize,
    with_gradient: bool,
    /// The pass may stop once its first sum is known to exceed this.
    ceiling: f64,
    /// The bits of the first sum so far, over all parts.
    running: AtomicU64,
}

impl<T: Real> Kernel<T> {
    pub fn new(points: usize, k: usize) -> Self {
        let panels = vec![T::Lanes::default(); points.div_ceil(T::LANES) * k];
        let count = 1 << (points / PART_ROWS).clamp(1, MOST_PARTS).ilog2();
        Self { parts: (0..count).map(|index| Part::new(index, k, panels.len())).collect(), panels }
    }

    /// The smooth term plus each sum of the `knots` over all entries of `UUᵀ`. A first value above
    /// `ceiling` may come back as infinity.
    ///
    /// `smooth` gives that term, which is never negative, and runs beside the pass so that no
    /// thread waits for it. If `with_gradient`, `EU` is added to the matrix that it gives, for the
    /// slope `E` of the first sum.
    pub fn run(
        &mut self,
        u: &Matrix,
        knots: &[Knot],
        (ceiling, with_gradient): (f64, bool),
        smooth: impl FnOnce() -> (f64, Matrix) + Send,
    ) -> ([f64; SUMS], Matrix) {
        self.pack(u);
        let pass = Pass::new(&self.panels, knots, self.parts.len(), (ceiling, with_gradient));
        let run = |part: &mut Part<T>| dispatch!(Level::new(), simd => part.run(simd, &pass));
        let first = || {
            let (value, gradient) = smooth();
            pass.add(value);
            (value, gradient)
        };
        let threaded = self.parts.len() > 1;
        let ((value, mut gradient), parts) =
            parallel::both(threaded, first, || parallel::map(&mut self.parts, run));
        let sums =
            std::array::from_fn(|sum| value + parts.iter().map(|part| part[sum]).sum::<f64>());

        if with_gradient {
            self.unpack(&mut gradient);
        }
        (sums, gradient)
    }

    /// The padding stays zero, and zero costs nothing under every penalty.
    fn pack(&mut self, u: &Matrix) {
        let (points, k) = u.shape();
        let least = if T::LANES == 8 { NEGLIGIBLE } else { 0.0 };
        let store = |vector: &mut T::Lanes, values: &[f64]| {
            for (lane, &value) in vector.as_mut().iter_mut().zip(values) {
                *lane = T::round(if value.abs() < least { 0.0 } else { value });
            }
        };
        for (c, column) in u.as_slice().chunks_exact(points).enumerate() {
            // With a length that is known, these loops are vectorised.
            let (whole, mut vectors) =
                (column.chunks_exact(T::LANES), self.panels[c..].iter_mut().step_by(k));
            let rest = whole.remainder();
            whole.zip(&mut vectors).for_each(|(values, vector)| store(vector, values));
            vectors.for_each(|vector| store(vector, rest));
        }
    }

    /// Adds the parts' shares of `EU` to `gradient`.
    fn unpack(&mut self, gradient: &mut Matrix) {
        let (points, k) = gradient.shape();
        let Some((first, others)) = self.parts.split_first_mut() else { return };
        for part in others {
            for (sum, share) in first.gradient.iter_mut().zip(&part.gradient) {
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

impl<T: Real> Part<T> {
    /// `length` is that of the panels.
    pub fn new(index: usize, k: usize, length: usize) -> Self {
        Self {
            index,
            gradient: vec![T::Lanes::default(); length],
            entries: vec![Cell::<T>::default(); STRIP],
            slopes: vec![Cell::<T>::default(); STRIP],
            rows: vec![[T::default(); ROWS]; k],
            row_sums: vec![[T::default(); ROWS]; k],
        }
    }

    #[inline(always)]
    pub fn run<S: Simd>(&mut self, simd: S, pass: &Pass<T>) -> [f64; SUMS] {
        if pass.with_gradient {
            self.gradient.fill(T::Lanes::default());
        }
        let panels = pass.panels.len() / self.rows.len();
        let mut sums = [0.0; SUMS];
        // A strip of columns stays in the cache while every row at or below it passes by.
        for first in (0..panels).step_by(STRIP) {
            if pass.exceeded() {
                return [f64::INFINITY; SUMS];
            }
            let before = sums[0];
            for panel in (first + self.index..panels).step_by(pass.parts) {
                for lane in (0..T::LANES).step_by(ROWS) {
                    self.tile(simd, pass, (panel, lane), first, &mut sums);
                }
            }
            pass.add(sums[0] - before);
        }
        sums
    }

    /// The rows that start at this lane of this panel, against the strip that starts at panel `first`.
    #[inline(always)]
    fn tile<S: Simd>(
        &mut self,
        simd: S,
        pass: &Pass<T>,
        (panel, lane): (usize, usize),
        first: usize,
        sums: &mut [f64; SUMS],
    ) {
        let k = self.rows.len();
        let (below, cells) = (STRIP.min(panel - first), STRIP.min(panel - first + 1));
        let columns = first * k..(first + cells) * k;
        for (row, vector) in self.rows.iter_mut().zip(&pass.panels[panel * k..]) {
            row.copy_from_slice(&vector.as_ref()[lane..lane + ROWS]);
        }
        tile::products::<S, T>(simd, &self.rows, &pass.panels[columns.clone()], &mut self.entries);

        // A pair below the diagonal stands for two entries. The diagonal cell holds both itself.
        for (range, weight) in [(0..below, 2.0), (below..cells, 1.0)] {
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
        parts: usize,
        (ceiling, with_gradient): (f64, bool),
    ) -> Self {
        Self { panels, knots, parts, with_gradient, ceiling, running: AtomicU64::new(0) }
    }

    fn add(&self, more: f64) {
        let add = |bits| Some((f64::from_bits(bits) + more).to_bits());
        // The update never declines, so there is no error to handle.
        let _ = self.running.fetch_update(Relaxed, Relaxed, add);
    }

    /// Envelopes are never negative, so a partial sum is a lower bound. The margin covers the order
    /// of addition, which the threads decide: a pass is only dropped if its whole sum is too large.
    fn exceeded(&self) -> bool {
        f64::from_bits(self.running.load(Relaxed)) * (1.0 - 1e-5) > self.ceiling
    }
}
