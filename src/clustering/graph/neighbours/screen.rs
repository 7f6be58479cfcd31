//! Distances in single precision, which rule out all but a few points as neighbours.
//!
//! The margins cover every rounding error, so no true neighbour is ruled out, and what the
//! processor rounds differently never shows in a result.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use crate::linear::cloud::{Cloud, QUERIES};
use crate::linear::order;

/// One coordinate of sixteen adjacent points.
type Vectors = [[f32; 8]; 2];

/// A move to the origin and a scaling, after which single precision can hold the points.
pub(super) struct Frame {
    origin: Vec<f64>,
    factor: f64,
}

impl Frame {
    pub fn new(points: &Cloud) -> Self {
        // The median of a few points, which an outlier cannot drag away.
        let middle = |c: usize| {
            let mut few: Vec<f64> =
                points.points().step_by(1 + points.len() / 32).map(|p| p[c]).collect();
            order::sort(&mut few);
            few[few.len() / 2]
        };
        let origin: Vec<f64> = (0..points.width()).map(middle).collect();
        let offsets = points.points().flat_map(|p| p.iter().zip(&origin));
        let factor = 1e12 / offsets.map(|(x, origin)| (x - origin).abs()).fold(1e-250, f64::max);
        Self { origin, factor }
    }

    pub fn place(&self, point: &[f64]) -> impl Iterator<Item = f32> {
        point.iter().zip(&self.origin).map(|(x, origin)| ((x - origin) * self.factor) as f32)
    }
}

pub(super) struct Screen {
    panels: Vec<Vectors>,
    /// Each point's squared length. The padding is infinitely far from everything.
    norms: Vec<Vectors>,
    frame: Frame,
    len: usize,
}

impl Screen {
    pub fn new(points: &Cloud) -> Self {
        let (len, width, frame) = (points.len(), points.width(), Frame::new(points));
        let mut panels = vec![Vectors::default(); len.div_ceil(16) * width];
        let mut norms = vec![[[f32::INFINITY; 8]; 2]; len.div_ceil(16)];
        for (index, point) in points.points().enumerate() {
            let mut norm = 0.0;
            for (vectors, x) in panels[index / 16 * width..].iter_mut().zip(frame.place(point)) {
                vectors.as_flattened_mut()[index % 16] = -2.0 * x;
                norm += x * x;
            }
            norms[index / 16].as_flattened_mut()[index % 16] = norm;
        }
        Self { panels, norms, frame, len }
    }

    /// Calls `visit` for each query with the points, in order, that may be among its `count` nearest.
    pub fn candidates(
        &self,
        queries: &[&[f64]],
        count: usize,
        mut visit: impl FnMut(usize, &[usize]),
    ) {
        let width = self.frame.origin.len();
        let mut rows = [(); QUERIES].map(|()| vec![Vectors::default(); self.len.div_ceil(16)]);
        let mut coordinates = vec![[0.0; QUERIES]; width];
        let (mut minima, mut found) = (Vec::new(), Vec::new());
        for (group, queries) in queries.chunks(QUERIES).enumerate() {
            for (slot, query) in queries.iter().enumerate() {
                coordinates
                    .iter_mut()
                    .zip(self.frame.place(query))
                    .for_each(|(of_all, x)| of_all[slot] = x);
            }
            let norms =
                std::array::from_fn(|slot| coordinates.iter().map(|c| c[slot] * c[slot]).sum());
            self.fill(&coordinates, norms, &mut rows);
            for (slot, row) in rows.iter().enumerate().take(queries.len()) {
                let (squares, length) = (row.as_flattened(), f32::sqrt(norms[slot]));
                // A square is off by a share of (‖query‖ + ‖point‖)², and a near point is not much
                // longer than the query. Both the bound and the square of a neighbour may be off.
                let bound = bound(squares, count, &mut minima);
                let longest = 2.0 * length + bound.sqrt();
                let error = 4.0 * (width + 8) as f32 * f32::EPSILON * longest * longest + 1e-30;
                within(squares, (bound + error).min(f32::MAX), &mut found);
                visit(group * QUERIES + slot, &found);
            }
        }
    }

    /// `‖query‖² + ‖point‖² − 2⟨query, point⟩`, which costs one product for each coordinate.
    fn fill(
        &self,
        queries: &[[f32; QUERIES]],
        norms: [f32; QUERIES],
        rows: &mut [Vec<Vectors>; QUERIES],
    ) {
        dispatch!(Level::new(), simd => {
            for (index, panel) in self.panels.chunks_exact(queries.len()).enumerate() {
                // Eight sums hide the latency of the additions, but in wasm each takes two registers.
                const AT_ONCE: usize = if cfg!(target_arch = "wasm32") { 1 } else { 2 };
                for first in (0..2).step_by(AT_ONCE) {
                    let mut sums = [[f32x8::splat(simd, 0.0); AT_ONCE]; QUERIES];
                    for (vectors, queries) in panel.iter().zip(queries) {
                        for (sums, query) in sums.iter_mut().zip(queries) {
                            for (sum, points) in sums.iter_mut().zip(&vectors[first..]) {
                                *sum = f32x8::load_array_ref(simd, points).mul_add(*query, *sum);
                            }
                        }
                    }
                    for ((sums, row), norm) in sums.iter().zip(rows.iter_mut()).zip(norms) {
                        let others = self.norms[index][first..].iter().zip(&mut row[index][first..]);
                        for (sum, (other, out)) in sums.iter().zip(others) {
                            (*sum + f32x8::load_array_ref(simd, other) + norm).abs().store_array(out);
                        }
                    }
                }
            }
        });
    }
}

/// A value with at least `count` of the squares at or below it, and few more: the `count`-th least
/// of the minima of disjoint stripes. Squares are not negative, so their bits order them.
fn bound(squares: &[[f32; 8]], count: usize, minima: &mut Vec<u32>) -> f32 {
    let squares = squares.as_flattened();
    minima.clear();
    minima.resize((3 * count).next_multiple_of(32).min(squares.len()), u32::MAX);
    dispatch!(Level::new(), _ => {
        for chunk in squares.chunks(minima.len()) {
            minima.iter_mut().zip(chunk).for_each(|(least, x)| *least = x.to_bits().min(*least));
        }
    });
    f32::from_bits(*minima.select_nth_unstable(count - 1).1)
}

fn within(squares: &[[f32; 8]], limit: f32, found: &mut Vec<usize>) {
    found.clear();
    dispatch!(Level::new(), simd => {
        for (block, vectors) in squares.chunks(8).enumerate() {
            let mut bits = 0;
            for (position, vector) in vectors.iter().enumerate() {
                let near = f32x8::load_array_ref(simd, vector).simd_le(limit);
                bits |= near.to_bitmask() << (8 * position);
            }
            while bits != 0 {
                found.push(64 * block + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    });
}
