//! Estimates the penalty in linear time, from the pairs within fixed random blocks of rows.
//!
//! A diagonal entry of `UUᵀ` has the weight 1, and any other entry within a block of `m` rows has
//! the weight `(N − 1)/(m − 1)`. At the starting point this is an unbiased estimate of the sum over
//! all pairs. The estimate is itself a fixed function of the form `g∘G`, so the algorithm and its
//! convergence theorem apply unchanged.

use fearless_simd::{Level, dispatch};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::kernel::{FLUSH_TO_ZERO_BELOW, Pass, Worker};
use super::knots::{Knot, MAX_SUMS};
use crate::Matrix;
use crate::runtime::parallel;

/// The most rows in a block.
const BLOCK_ROWS: usize = 256;
/// The number of blocks in one task for a thread.
const BLOCKS_PER_TASK: usize = 4;

pub(super) struct BlockSampler {
    /// The slot of each row: its block's index times [`BLOCK_ROWS`], plus its position in the
    /// block.
    slots: Vec<u32>,
    /// `U`, block after block, in the kernel's layout.
    panels: Vec<[f32; 8]>,
    /// `EU` in the same layout, where `E` holds the penalty's derivative at each entry of `UUᵀ`.
    gradient: Vec<[f32; 8]>,
    k: usize,
}

impl BlockSampler {
    pub fn new(rows: usize, k: usize, seed: u64) -> Self {
        let block_count = rows.div_ceil(BLOCK_ROWS);
        let mut slots: Vec<u32> =
            (0..rows).map(|i| (i % block_count * BLOCK_ROWS + i / block_count) as u32).collect();
        slots.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let panels = vec![[0.0; 8]; block_count * BLOCK_ROWS / 8 * k];
        Self { slots, gradient: panels.clone(), panels, k }
    }

    #[cfg(test)]
    pub fn block_of(&self, row: usize) -> usize {
        self.slots[row] as usize / BLOCK_ROWS
    }

    /// Estimates each function that the `knots` describe, summed over `UUᵀ`. If a `gradient` is
    /// given, `EU` is added to it.
    pub fn run(
        &mut self,
        u: &Matrix,
        knots: &[Knot],
        gradient: Option<&mut Matrix>,
    ) -> [f64; MAX_SUMS] {
        let (rows, k, with_gradient) = (self.slots.len(), self.k, gradient.is_some());
        let (block_count, vectors_per_block) = (rows.div_ceil(BLOCK_ROWS), BLOCK_ROWS / 8 * k);
        let size = |block: usize| (rows - block).div_ceil(block_count);
        let weight = |block: usize| (rows - 1) as f64 / (size(block) - 1) as f64;

        // Permute the rows into their blocks one column at a time, through a buffer that stays in
        // the cache.
        let (mut buffer, mut diagonal) =
            (vec![[0.0; 8]; block_count * BLOCK_ROWS / 8], vec![0.0; rows]);
        for (c, column) in u.as_slice().chunks_exact(rows).enumerate() {
            let lanes = buffer.as_flattened_mut();
            for ((&x, &slot), square) in column.iter().zip(&self.slots).zip(&mut diagonal) {
                lanes[slot as usize] = if x.abs() < FLUSH_TO_ZERO_BELOW { 0.0 } else { x as f32 };
                *square += x * x;
            }
            self.panels[c..].iter_mut().step_by(k).zip(&buffer).for_each(|(to, from)| *to = *from);
        }

        let groups = self
            .panels
            .chunks(BLOCKS_PER_TASK * vectors_per_block)
            .zip(self.gradient.chunks_mut(BLOCKS_PER_TASK * vectors_per_block));
        let task_sums = parallel::map(
            &mut groups.enumerate().collect::<Vec<_>>(),
            |(group, (panels, gradient))| {
                let (mut worker, mut sums) =
                    (Worker::<f32>::new(0, k, vectors_per_block), [0.0; MAX_SUMS]);
                let blocks =
                    panels.chunks(vectors_per_block).zip(gradient.chunks_mut(vectors_per_block));
                for (block, (panels, gradient)) in (BLOCKS_PER_TASK * *group..).zip(blocks) {
                    let pass = Pass::new(
                        &panels[..size(block).div_ceil(8) * k],
                        knots,
                        1,
                        (f64::INFINITY, with_gradient),
                    );
                    let block_sums = dispatch!(Level::new(), simd => worker.run(simd, &pass));
                    sums.iter_mut()
                        .zip(block_sums)
                        .for_each(|(sum, term)| *sum += weight(block) * term);
                    gradient.copy_from_slice(&worker.gradient);
                }
                sums
            },
        );
        let mut sums: [f64; MAX_SUMS] =
            std::array::from_fn(|sum| task_sums.iter().map(|task| task[sum]).sum());

        // The kernel gave the diagonal entries their block's weight. Subtract the excess over 1.
        let weights: Vec<f64> = (0..block_count).map(weight).collect();
        for (entry, &slot) in diagonal.iter_mut().zip(&self.slots) {
            let (excess_weight, mut slope) = (weights[slot as usize / BLOCK_ROWS] - 1.0, 0.0);
            for knot in knots {
                let size = entry.min(knot.width);
                for (index, sum) in sums.iter_mut().enumerate() {
                    *sum -= excess_weight * size * (knot.linear[index] + knot.square[index] * size);
                }
                slope += knot.slope() * size;
            }
            *entry = excess_weight * slope;
        }
        let columns =
            gradient.into_iter().flat_map(|matrix| matrix.as_mut_slice().chunks_exact_mut(rows));
        for (c, (out, column)) in columns.zip(u.as_slice().chunks_exact(rows)).enumerate() {
            buffer
                .iter_mut()
                .zip(self.gradient[c..].iter().step_by(k))
                .for_each(|(to, from)| *to = *from);
            let lanes = buffer.as_flattened();
            for (((out, x), &slot), excess_weight) in
                out.iter_mut().zip(column).zip(&self.slots).zip(&diagonal)
            {
                let slot = slot as usize;
                *out += weights[slot / BLOCK_ROWS] * f64::from(lanes[slot]) - excess_weight * x;
            }
        }
        sums
    }
}
