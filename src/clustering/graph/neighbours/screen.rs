//! A first pass over all pairs in single precision, which leaves only a few candidate neighbours
//! for each point.
//!
//! The cut-off includes a bound on all rounding errors, so no true neighbour is excluded, and
//! differences in rounding between processors cannot change the final neighbours.

use fearless_simd::{Level, dispatch, f32x16, i32x16, prelude::*};

use crate::linear::cloud::{Cloud, QUERIES};
use crate::linear::order;

/// The number of points in a panel, which fills two of the widest SIMD vectors.
const PANEL: usize = 32;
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
        let offsets = points.points().flat_map(|p| p.iter().zip(&origin));
        let factor = 1e12 / offsets.map(|(x, origin)| (x - origin).abs()).fold(1e-250, f64::max);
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
        let (mut minima, mut found) = (Vec::new(), Vec::new());
        for (group, queries) in queries.chunks(QUERIES).enumerate() {
            for (slot, query) in queries.iter().enumerate() {
                coordinates
                    .iter_mut()
                    .zip(self.rescaling.apply(query))
                    .for_each(|(slots, x)| slots[slot] = x);
            }
            let norms =
                std::array::from_fn(|slot| coordinates.iter().map(|c| c[slot] * c[slot]).sum());
            self.squared_distances(&coordinates, norms, &mut rows);
            for (slot, row) in rows.iter().enumerate().take(queries.len()) {
                let squares = &row.as_flattened().as_chunks::<16>().0[..self.len.div_ceil(16)];
                let length = f32::sqrt(norms[slot]);
                // The rounding error of a squared distance is proportional to (‖query‖ + ‖point‖)²,
                // and a near point has a norm of at most ‖query‖ + √bound. The margin covers the
                // error in both the bound and the neighbour's own squared distance.
                let bound = kth_smallest_bound(squares, count, &mut minima);
                let norm_sum = 2.0 * length + bound.sqrt();
                let error = 4.0 * (width + 8) as f32 * f32::EPSILON * norm_sum * norm_sum + 1e-30;
                indices_within(squares, (bound + error).min(f32::MAX), &mut found);
                visit(group * QUERIES + slot, &found);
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

    /// Uses the processor's own width of SIMD vector. Eight independent sums hide the latency of the
    /// additions.
    #[inline(always)]
    fn squared_distances_with<S: Simd>(
        &self,
        simd: S,
        queries: &[[f32; QUERIES]],
        norms: [f32; QUERIES],
        rows: &mut [Vec<Vectors>; QUERIES],
    ) {
        let lanes = S::f32s::LEN;
        for (index, panel) in self.panels.chunks_exact(queries.len()).enumerate() {
            for pair in 0..PANEL / (2 * lanes) {
                let part = |v: usize| (2 * pair + v) * lanes..(2 * pair + v + 1) * lanes;
                let mut sums = [[S::f32s::splat(simd, 0.0); 2]; QUERIES];
                for (points, queries) in panel.iter().zip(queries) {
                    for (sums, query) in sums.iter_mut().zip(queries) {
                        for (v, sum) in sums.iter_mut().enumerate() {
                            *sum =
                                S::f32s::from_slice(simd, &points[part(v)]).mul_add(*query, *sum);
                        }
                    }
                }
                for ((sums, row), norm) in sums.iter().zip(rows.iter_mut()).zip(norms) {
                    for (v, sum) in sums.iter().enumerate() {
                        let others = S::f32s::from_slice(simd, &self.norms[index][part(v)]);
                        (*sum + others + norm).abs().store_slice(&mut row[index][part(v)]);
                    }
                }
            }
        }
    }
}

/// A tight upper bound on the `count`-th smallest squared distance. It bounds the `count`-th smallest
/// among the minima of disjoint, interleaved subsets, and is found by bisection. Non-negative floats
/// sort like their bit patterns, so the work is done on integers.
fn kth_smallest_bound(squares: &[[f32; 16]], count: usize, minima: &mut Vec<[i32; 16]>) -> f32 {
    /// The bisection starts this far below the largest minimum: eight powers of two.
    const RANGE: i32 = 8 << 23;
    /// The bisection ends at this width, which is half a per cent of the bound.
    const RESOLUTION: i32 = RANGE >> 10;
    minima.clear();
    minima.resize((3 * count).div_ceil(16).min(squares.len()), [i32::MAX; 16]);
    dispatch!(Level::new(), simd => {
        let (mut largest, subsets) = (i32x16::splat(simd, 0), minima.len());
        for (first, minimum) in minima.iter_mut().enumerate() {
            let mut least = i32x16::splat(simd, i32::MAX);
            for vector in squares[first..].iter().step_by(subsets) {
                least = least.min(f32x16::load_array_ref(simd, vector).bitcast::<i32x16<_>>());
            }
            least.store_array(minimum);
            largest = largest.max(least);
        }
        let (mut bound, mut step) = (largest.to_array().into_iter().fold(0, i32::max), RANGE / 2);
        while step >= RESOLUTION {
            let mut within = 0;
            for minimum in &*minima {
                let is_within = i32x16::load_array_ref(simd, minimum).simd_le(bound - step);
                within += is_within.to_bitmask().count_ones() as usize;
            }
            bound -= if within >= count { step } else { 0 };
            step /= 2;
        }
        f32::from_bits(bound as u32)
    })
}

fn indices_within(squares: &[[f32; 16]], limit: f32, found: &mut Vec<usize>) {
    found.clear();
    dispatch!(Level::new(), simd => {
        for (block, vectors) in squares.chunks(4).enumerate() {
            let mut bits = 0;
            for (position, vector) in vectors.iter().enumerate() {
                let near = f32x16::load_array_ref(simd, vector).simd_le(limit);
                bits |= near.to_bitmask() << (16 * position);
            }
            while bits != 0 {
                found.push(64 * block + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    });
}
