//! A first pass over all pairs in single precision, which leaves only a few candidate neighbours
//! for each point.
//!
//! The cut-off includes a bound on all rounding errors, so no true neighbour is excluded, and
//! differences in rounding between processors cannot change the final neighbours.

use fearless_simd::{Level, dispatch, f32x16, i32x16, prelude::*};

use crate::linear::cloud::Cloud;
use crate::linear::order;

/// The number of points in a panel, which fills two of the widest SIMD vectors.
const PANEL: usize = 32;
/// The number of queries that share one pass over the panels.
const QUERIES: usize = 8;
/// One value for each point of a panel.
type Vectors = [f32; PANEL];

/// A translation and a scaling that bring the points into the range of single precision.
pub(super) struct Rescaling {
    origin: Vec<f64>,
    factor: f64,
}

impl Rescaling {
    pub fn new(points: &Cloud) -> Self {
        // The origin is the median of a sample of the points, which is robust to outliers.
        let sample_median = |c: usize| {
            let (mut sample, size) = ([0.0; 32], (points.len() / 32).clamp(3, 32));
            (0..size).for_each(|i| sample[i] = points.point(i * points.len() / size)[c]);
            order::select(&mut sample[..size], size / 2)
        };
        let origin: Vec<f64> = (0..points.width()).map(sample_median).collect();
        let mut extents = vec![0.0; origin.len()];
        for point in points.points() {
            for ((extent, x), origin) in extents.iter_mut().zip(point).zip(&origin) {
                let offset = (x - origin).abs();
                *extent = if offset > *extent { offset } else { *extent };
            }
        }
        let factor = 1e12 / extents.into_iter().fold(1e-250, f64::max);
        Self { origin, factor }
    }

    pub fn apply(&self, point: &[f64]) -> impl Iterator<Item = f32> {
        point.iter().zip(&self.origin).map(|(x, origin)| ((x - origin) * self.factor) as f32)
    }
}

pub(super) struct Screen {
    /// The rescaled points times −2, panel after panel, and coordinate after coordinate.
    panels: Vec<Vectors>,
    /// Each point's squared norm. Padding lanes hold infinity, so they are never candidates.
    norms: Vec<Vectors>,
    rescaling: Rescaling,
    len: usize,
}

impl Screen {
    pub fn new(points: &Cloud) -> Self {
        let (len, width, rescaling) = (points.len(), points.width(), Rescaling::new(points));
        let mut panels = vec![Vectors::default(); len.div_ceil(PANEL) * width];
        let mut norms = vec![[f32::INFINITY; PANEL]; len.div_ceil(PANEL)];
        for (index, point) in points.points().enumerate() {
            let mut norm = 0.0;
            for (vectors, x) in
                panels[index / PANEL * width..].iter_mut().zip(rescaling.apply(point))
            {
                vectors[index % PANEL] = -2.0 * x;
                norm += x * x;
            }
            norms[index / PANEL][index % PANEL] = norm;
        }
        Self { panels, norms, rescaling, len }
    }

    /// Calls `visit` with the position of each query and the ascending indices of the points that
    /// may be among its `count` nearest.
    pub fn candidates(
        &self,
        queries: &[&[f64]],
        count: usize,
        mut visit: impl FnMut(usize, &[usize]),
    ) {
        let width = self.rescaling.origin.len();
        let mut rows = [(); QUERIES].map(|()| vec![Vectors::default(); self.len.div_ceil(PANEL)]);
        let mut coordinates = vec![[0.0; QUERIES]; width];
        let (mut minima, mut collector) = (Vec::new(), Collector::new(self.len));
        for (group, queries) in queries.chunks(QUERIES).enumerate() {
            for (slot, query) in queries.iter().enumerate() {
                coordinates
                    .iter_mut()
                    .zip(self.rescaling.apply(query))
                    .for_each(|(slots, x)| slots[slot] = x);
            }
            let mut norms = [0.0; QUERIES];
            for slots in &coordinates {
                norms.iter_mut().zip(slots).for_each(|(norm, x)| *norm += x * x);
            }
            self.squared_distances(&coordinates, norms, &mut rows);
            let squares = rows
                .each_ref()
                .map(|row| &row.as_flattened().as_chunks().0[..self.len.div_ceil(16)]);
            let bounds = kth_smallest_bounds(squares, count, &mut minima);
            for (slot, bound) in bounds.into_iter().enumerate().take(queries.len()) {
                // The rounding error of a squared distance is proportional to (‖query‖ + ‖point‖)²,
                // and a near point has a norm of at most ‖query‖ + √bound. The margin covers the
                // error in both the bound and the neighbour's own squared distance.
                let norm_sum = 2.0 * f32::sqrt(norms[slot]) + bound.sqrt();
                let error = 4.0 * (width + 8) as f32 * f32::EPSILON * norm_sum * norm_sum + 1e-30;
                let limit = (bound + error).min(f32::MAX);
                visit(group * QUERIES + slot, collector.indices_within(squares[slot], limit));
            }
        }
    }

    /// Fills `rows` with `‖query‖² + ‖point‖² − 2⟨query, point⟩` for every query and point. This
    /// form needs only one multiplication per coordinate.
    fn squared_distances(
        &self,
        queries: &[[f32; QUERIES]],
        norms: [f32; QUERIES],
        rows: &mut [Vec<Vectors>; QUERIES],
    ) {
        dispatch!(Level::new(), simd => self.squared_distances_with(simd, queries, norms, rows));
    }

    /// Uses the processor's own width of SIMD vector. Only a processor with 16 lanes has enough
    /// registers for the sums of all queries at once.
    #[inline(always)]
    fn squared_distances_with<S: Simd>(
        &self,
        simd: S,
        queries: &[[f32; QUERIES]],
        norms: [f32; QUERIES],
        rows: &mut [Vec<Vectors>; QUERIES],
    ) {
        let lanes = S::f32s::LEN;
        let at_once = if lanes == 16 { QUERIES } else { QUERIES / 2 };
        let rows = rows.each_mut().map(|row| &mut row[..self.norms.len()]);
        let panels = self.panels.chunks_exact(queries.len()).zip(&self.norms);
        for (index, (panel, point_norms)) in panels.enumerate() {
            for pair in 0..PANEL / (2 * lanes) {
                let part = |v: usize| (2 * pair + v) * lanes..(2 * pair + v + 1) * lanes;
                for first in (0..QUERIES / at_once).map(|turn| turn * at_once) {
                    let others = |v| S::f32s::from_slice(simd, &point_norms[part(v)]);
                    let mut sums = [[others(0), others(1)]; QUERIES];
                    for (points, queries) in panel.iter().zip(queries) {
                        for (sums, query) in sums.iter_mut().zip(&queries[first..][..at_once]) {
                            for (v, sum) in sums.iter_mut().enumerate() {
                                let points = S::f32s::from_slice(simd, &points[part(v)]);
                                *sum = points.mul_add(*query, *sum);
                            }
                        }
                    }
                    for (slot, sums) in (first..).zip(&sums[..at_once]) {
                        for (v, sum) in sums.iter().enumerate() {
                            let squares = (*sum + norms[slot]).abs();
                            squares.store_slice(&mut rows[slot][index][part(v)]);
                        }
                    }
                }
            }
        }
    }
}

/// For each query, a tight upper bound on the `count`-th smallest of its squared distances. It bounds
/// the `count`-th smallest among the minima of disjoint, interleaved subsets, and is found by
/// bisection. Non-negative floats sort like their bit patterns, so the work is done on integers.
fn kth_smallest_bounds(
    squares: [&[[f32; 16]]; QUERIES],
    count: usize,
    minima: &mut Vec<[[i32; 16]; QUERIES]>,
) -> [f32; QUERIES] {
    /// The bisection starts this far below the largest minimum: eight powers of two.
    const RANGE: i32 = 8 << 23;
    /// The bisection ends at this width, which is half a per cent of the bound.
    const RESOLUTION: i32 = RANGE >> 10;
    let length = squares[0].len();
    minima.resize((3 * count).div_ceil(16).min(length), [[0; 16]; QUERIES]);
    // The queries are handled side by side, since the steps for one query wait for each other.
    dispatch!(Level::new(), simd => {
        let (mut bounds, subsets, squares) = ([0; QUERIES], minima.len(), squares.map(|of| &of[..length]));
        for (first, minima) in minima.iter_mut().enumerate() {
            let mut least = [i32x16::splat(simd, i32::MAX); QUERIES];
            for position in (first..length).step_by(subsets) {
                for (least, squares) in least.iter_mut().zip(squares) {
                    let vector = f32x16::load_array_ref(simd, &squares[position]);
                    *least = least.min(vector.bitcast::<i32x16<_>>());
                }
            }
            for ((minimum, bound), least) in minima.iter_mut().zip(&mut bounds).zip(least) {
                least.store_array(minimum);
                *bound = minimum.iter().copied().fold(*bound, i32::max);
            }
        }
        let mut step = RANGE / 2;
        while step >= RESOLUTION {
            let mut counts = [0; QUERIES];
            for minima in &*minima {
                for ((within, minimum), bound) in counts.iter_mut().zip(minima).zip(bounds) {
                    let is_within = i32x16::load_array_ref(simd, minimum).simd_le(bound - step);
                    *within += is_within.to_bitmask().count_ones() as usize;
                }
            }
            for (bound, within) in bounds.iter_mut().zip(counts) {
                *bound -= step * i32::from(within >= count);
            }
            step /= 2;
        }
        bounds.map(|bound| f32::from_bits(bound as u32))
    })
}

/// Lists the points that pass the screen, with few branches that depend on their distances.
struct Collector {
    /// The blocks of 64 points in which any passes: the first index, and one bit for each point.
    blocks: Vec<(usize, u64)>,
    found: Vec<usize>,
}

impl Collector {
    /// This many indices are written at a time, whether or not the block has that many.
    const BATCH: usize = 4;

    fn new(points: usize) -> Self {
        Self { blocks: vec![(0, 0); points.div_ceil(64)], found: vec![0; points + Self::BATCH] }
    }

    fn indices_within(&mut self, squares: &[[f32; 16]], limit: f32) -> &[usize] {
        let (blocks, found) = (&mut self.blocks[..], &mut self.found[..]);
        let length = dispatch!(Level::new(), simd => {
            let passing = |vectors: &[[f32; 16]]| {
                let mut bits = 0;
                for (position, vector) in vectors.iter().enumerate() {
                    bits |= f32x16::load_array_ref(simd, vector).simd_le(limit).to_bitmask() << (16 * position);
                }
                bits
            };
            let ((whole, rest), mut kept) = (squares.as_chunks::<4>(), 0);
            for (block, vectors) in whole.iter().enumerate() {
                let bits = passing(vectors);
                blocks[kept] = (64 * block, bits);
                kept += usize::from(bits != 0);
            }
            if !rest.is_empty() {
                blocks[kept] = (64 * whole.len(), passing(rest));
                kept += 1;
            }
            let mut length = 0;
            for &(first, mut bits) in &blocks[..kept] {
                let end = length + bits.count_ones() as usize;
                while length < end {
                    for index in &mut found[length..][..Self::BATCH] {
                        *index = first + bits.trailing_zeros() as usize;
                        bits &= bits.wrapping_sub(1);
                    }
                    length += Self::BATCH;
                }
                length = end;
            }
            length
        });
        &self.found[..length]
    }
}
