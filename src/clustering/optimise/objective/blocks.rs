//! The penalty in linear time: its sum within fixed random blocks of rows.
//!
//! The diagonal of `UUᵀ` counts once, and another entry within a block of `m` rows `(N − 1)/(m − 1)`
//! times, which at the start estimates the sum over all pairs without bias. That is again a fixed
//! function of the form `g∘G`, so the algorithm and its theorem apply to it as they stand.

use fearless_simd::{Level, dispatch};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::kernel::{NEGLIGIBLE, Part, Pass};
use super::knots::{Knot, SUMS};
use crate::Matrix;
use crate::runtime::parallel;

/// The most rows in a block.
const BLOCK: usize = 256;
/// Blocks that a thread takes at a time.
const GROUP: usize = 4;

pub(super) struct Blocks {
    /// Each row's place: its block times [`BLOCK`], and its position there.
    places: Vec<u32>,
    /// `U` and then `EU`, block by block, in the kernel's layout.
    panels: Vec<[f32; 8]>,
    gradient: Vec<[f32; 8]>,
    k: usize,
}

impl Blocks {
    pub fn new(rows: usize, k: usize, seed: u64) -> Self {
        let count = rows.div_ceil(BLOCK);
        let mut places: Vec<u32> =
            (0..rows).map(|at| (at % count * BLOCK + at / count) as u32).collect();
        places.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let panels = vec![[0.0; 8]; count * BLOCK / 8 * k];
        Self { places, gradient: panels.clone(), panels, k }
    }

    #[cfg(test)]
    pub fn block_of(&self, row: usize) -> usize {
        self.places[row] as usize / BLOCK
    }

    /// Each sum of the `knots`. If there is a `gradient`, `EU` is added to it.
    pub fn run(
        &mut self,
        u: &Matrix,
        knots: &[Knot],
        gradient: Option<&mut Matrix>,
    ) -> [f64; SUMS] {
        let (rows, k, with_gradient) = (self.places.len(), self.k, gradient.is_some());
        let (count, length) = (rows.div_ceil(BLOCK), BLOCK / 8 * k);
        let size = |block: usize| (rows - block).div_ceil(count);
        let weight = |block: usize| (rows - 1) as f64 / (size(block) - 1) as f64;

        // Rows are moved one column at a time, through a buffer that stays in the cache.
        let (mut buffer, mut diagonal) = (vec![[0.0; 8]; count * BLOCK / 8], vec![0.0; rows]);
        for (c, column) in u.as_slice().chunks_exact(rows).enumerate() {
            let lanes = buffer.as_flattened_mut();
            for ((&x, &place), square) in column.iter().zip(&self.places).zip(&mut diagonal) {
                lanes[place as usize] = if x.abs() < NEGLIGIBLE { 0.0 } else { x as f32 };
                *square += x * x;
            }
            self.panels[c..].iter_mut().step_by(k).zip(&buffer).for_each(|(to, from)| *to = *from);
        }

        let groups =
            self.panels.chunks(GROUP * length).zip(self.gradient.chunks_mut(GROUP * length));
        let found = parallel::map(
            &mut groups.enumerate().collect::<Vec<_>>(),
            |(group, (panels, gradient))| {
                let (mut part, mut sums) = (Part::<f32>::new(0, k, length), [0.0; SUMS]);
                let blocks = panels.chunks(length).zip(gradient.chunks_mut(length));
                for (block, (panels, gradient)) in (GROUP * *group..).zip(blocks) {
                    let pass = Pass::new(
                        &panels[..size(block).div_ceil(8) * k],
                        knots,
                        1,
                        (f64::INFINITY, with_gradient),
                    );
                    let found = dispatch!(Level::new(), simd => part.run(simd, &pass));
                    sums.iter_mut()
                        .zip(found)
                        .for_each(|(sum, found)| *sum += weight(block) * found);
                    gradient.copy_from_slice(&part.gradient);
                }
                sums
            },
        );
        let mut sums: [f64; SUMS] = std::array::from_fn(|sum| found.iter().map(|of| of[sum]).sum());

        // The blocks have weighted the diagonal like the rest, which is taken back here.
        let weights: Vec<f64> = (0..count).map(weight).collect();
        for (entry, &place) in diagonal.iter_mut().zip(&self.places) {
            let (excess, mut slope) = (weights[place as usize / BLOCK] - 1.0, 0.0);
            for knot in knots {
                let size = entry.min(knot.width);
                for (index, sum) in sums.iter_mut().enumerate() {
                    *sum -= excess * size * (knot.linear[index] + knot.square[index] * size);
                }
                slope += knot.slope() * size;
            }
            *entry = excess * slope;
        }
        let columns =
            gradient.into_iter().flat_map(|matrix| matrix.as_mut_slice().chunks_exact_mut(rows));
        for (c, (out, column)) in columns.zip(u.as_slice().chunks_exact(rows)).enumerate() {
            buffer
                .iter_mut()
                .zip(self.gradient[c..].iter().step_by(k))
                .for_each(|(to, from)| *to = *from);
            let lanes = buffer.as_flattened();
            for (((out, x), &place), excess) in
                out.iter_mut().zip(column).zip(&self.places).zip(&diagonal)
            {
                let place = place as usize;
                *out += weights[place / BLOCK] * f64::from(lanes[place]) - excess * x;
            }
        }
        sums
    }
}
