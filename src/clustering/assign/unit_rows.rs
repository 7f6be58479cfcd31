//! The rows of `U` scaled to length 1, in single precision. Each SIMD lane holds one point, so the
//! nearest centre is found without a branch.

use fearless_simd::{Level, dispatch, f32x16, prelude::*};

use crate::Matrix;
use crate::linear::cloud::MIN_ROW_NORM;

/// This many centres are compared at once, so that their sums do not wait for each other. In wasm,
/// each sum takes four of the sixteen registers.
const CENTRES_AT_ONCE: usize = if cfg!(target_arch = "wasm32") { 2 } else { 4 };
pub const LANES: usize = 16;

/// Rounds to single precision, and to 0 where products would be subnormal and therefore slow.
#[inline(always)]
pub fn flushed(x: f64) -> f32 {
    if x.abs() < 1e-12 { 0.0 } else { x as f32 }
}

/// Points of length 1 or 0, in panels of [`LANES`] points.
pub struct UnitRows {
    /// For each panel, one vector for each of the `width` coordinates.
    vectors: Vec<[f32; LANES]>,
    squared_norms: Vec<[f32; LANES]>,
    pub width: usize,
    pub count: usize,
}

impl UnitRows {
    /// The rows of the first `width` columns of `u`, which have these squared lengths.
    pub fn new(u: &Matrix, width: usize, squares: &[f64]) -> Self {
        let (count, panels) = (u.nrows(), u.nrows().div_ceil(LANES));
        let mut squared_norms = vec![[0.0; LANES]; panels];
        let mut vectors = vec![[0.0; LANES]; panels * width];
        let (mut factors, mut scaled) = (squares.to_vec(), squared_norms.clone());
        dispatch!(Level::new(), _ => {
            for (factor, norm) in factors.iter_mut().zip(squared_norms.as_flattened_mut()) {
                let length = factor.sqrt();
                (*factor, *norm) = if length > MIN_ROW_NORM { (1.0 / length, 1.0) } else { (0.0, 0.0) };
            }
            for (c, column) in u.as_slice().chunks_exact(count).take(width).enumerate() {
                let cells = scaled.as_flattened_mut().iter_mut().zip(column).zip(&factors);
                cells.for_each(|((lane, x), factor)| *lane = flushed(x * factor));
                vectors[c..].iter_mut().step_by(width).zip(&scaled).for_each(|(to, from)| *to = *from);
            }
        });
        Self { vectors, squared_norms, width, count }
    }

    pub fn point(&self, index: usize) -> impl Iterator<Item = f32> {
        self.vectors[index / LANES * self.width..][..self.width]
            .iter()
            .map(move |lanes| lanes[index % LANES])
    }

    /// Writes the number of each point's nearest centre to `labels`, and the squared distance from that
    /// centre to `squares`.
    pub fn nearest(
        &self,
        centres: &[f32],
        labels: &mut Vec<[f32; LANES]>,
        squares: &mut Vec<[f32; LANES]>,
    ) {
        // ‖x − c‖² = ‖x‖² + ‖c‖² − 2⟨x, c⟩. A group holds the ‖c‖² of its centres, and then their −2c.
        let (width, k) = (self.width, centres.len() / self.width);
        let mut groups = vec![[0.0; CENTRES_AT_ONCE]; k.div_ceil(CENTRES_AT_ONCE) * (width + 1)];
        groups.iter_mut().step_by(width + 1).for_each(|norms| norms.fill(f32::INFINITY));
        for (index, centre) in centres.chunks_exact(width).enumerate() {
            let norm: f32 = centre.iter().map(|x| x * x).sum();
            let values = std::iter::once(norm).chain(centre.iter().map(|x| -2.0 * x));
            let group = groups[index / CENTRES_AT_ONCE * (width + 1)..].iter_mut();
            group.zip(values).for_each(|(slots, x)| slots[index % CENTRES_AT_ONCE] = x);
        }
        labels.resize(self.squared_norms.len(), [0.0; LANES]);
        squares.resize(self.squared_norms.len(), [0.0; LANES]);
        dispatch!(Level::new(), simd => {
            let panels = self.vectors.chunks_exact(width).zip(&self.squared_norms);
            for ((panel, norms), (labels, squares)) in panels.zip(labels.iter_mut().zip(squares)) {
                let (mut least, mut nearest) = (f32x16::splat(simd, f32::INFINITY), f32x16::splat(simd, 0.0));
                let mut label = nearest;
                for group in groups.chunks_exact(width + 1) {
                    let mut sums = [least; CENTRES_AT_ONCE];
                    for (sum, &norm) in sums.iter_mut().zip(&group[0]) {
                        *sum = f32x16::splat(simd, norm);
                    }
                    for (lanes, factors) in panel.iter().zip(&group[1..]) {
                        let lanes = f32x16::load_array_ref(simd, lanes);
                        for (sum, &factor) in sums.iter_mut().zip(factors) {
                            *sum += lanes * factor;
                        }
                    }
                    for sum in sums {
                        let is_nearer = sum.simd_lt(least);
                        (least, nearest) = (is_nearer.select(sum, least), is_nearer.select(label, nearest));
                        label += 1.0;
                    }
                }
                nearest.store_array(labels);
                (least + f32x16::load_array_ref(simd, norms)).abs().store_array(squares);
            }
        });
    }
}
