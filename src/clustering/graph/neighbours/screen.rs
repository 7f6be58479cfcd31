//! Distances in single precision, which rule out all but a few points as neighbours.
//!
//! The margins cover every rounding error, so no true neighbour is ruled out, and what the
//! processor rounds differently never shows in a result.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use crate::linear::cloud::{Cloud, QUERIES};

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
            few.sort_unstable_by(f64::total_cmp);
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
    frame: Frame,
    len: usize,
}

impl Screen {
    pub fn new(points: &Cloud) -> Self {
        let (len, width, frame) = (points.len(), points.width(), Frame::new(points));
        // The padding is infinitely far from everything.
        let mut panels = vec![[[f32::INFINITY; 8]; 2]; len.div_ceil(16) * width];
        for (index, point) in points.points().enumerate() {
            for (vectors, x) in panels[index / 16 * width..].iter_mut().zip(frame.place(point)) {
                vectors.as_flattened_mut()[index % 16] = x;
            }
        }
        Self { panels, frame, len }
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
            self.fill(&coordinates, &mut rows);
            for (slot, row) in rows.iter().enumerate().take(queries.len()) {
                let squares = row.as_flattened();
                let length = coordinates.iter().map(|c| c[slot] * c[slot]).sum::<f32>().sqrt();
                // Rounding the coordinates shifts a distance in proportion to the query's length,
                // and adding up the squares in proportion to the distance itself.
                let reach = bound(squares, count, &mut minima).sqrt() + 8.0 * f32::EPSILON * length;
                let reach = reach * (1.0 + 2.0 * (width + 8) as f32 * f32::EPSILON) + 1e-15;
                within(squares, (reach * reach).min(f32::MAX), &mut found);
                visit(group * QUERIES + slot, &found);
            }
        }
    }

    fn fill(&self, queries: &[[f32; QUERIES]], rows: &mut [Vec<Vectors>; QUERIES]) {
        dispatch!(Level::new(), simd => {
            for (index, panel) in self.panels.chunks_exact(queries.len()).enumerate() {
                // Eight sums hide the latency of the additions, but in wasm each takes two registers.
                const AT_ONCE: usize = if cfg!(target_arch = "wasm32") { 1 } else { 2 };
                for first in (0..2).step_by(AT_ONCE) {
                    let mut sums = [[f32x8::splat(simd, 0.0); AT_ONCE]; QUERIES];
                    for (vectors, queries) in panel.iter().zip(queries) {
                        for (sums, query) in sums.iter_mut().zip(queries) {
                            for (sum, points) in sums.iter_mut().zip(&vectors[first..]) {
                                let difference = f32x8::load_array_ref(simd, points) - *query;
                                *sum = difference.mul_add(difference, *sum);
                            }
                        }
                    }
                    for (sums, row) in sums.iter().zip(rows.iter_mut()) {
                        for (sum, out) in sums.iter().zip(&mut row[index][first..]) {
                            sum.store_array(out);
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
