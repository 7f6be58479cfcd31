//! Products of tall, thin matrices that give the same bits on every machine.
//!
//! nalgebra's general product picks its summation order and its use of fused multiply-add by
//! processor, and a quasi-Newton run amplifies such last-bit differences until labels differ.
//! Here the lanes have a fixed width, and every product is rounded before it is added. The tiles
//! suit the machine's registers, and do not change the order of any sum.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use nalgebra::DMatrixView;

use crate::Matrix;

type View<'a> = DMatrixView<'a, f64>;
type Four = [f64; 4];

/// In wasm a vector takes two of the sixteen registers.
const TILE: usize = if cfg!(target_arch = "wasm32") { 1 } else { 3 };
/// A Gram matrix has vectors on both sides, and a third row of sums would push one out of the registers.
const GRAM_TILE: usize = if cfg!(target_arch = "wasm32") { 1 } else { 2 };
const WIDE: usize = 4;
/// Vectors of rows that are packed at a time, so that they stay in the cache.
const GRAM_CHUNK: usize = 48;

/// `aᵀb`
pub fn gram<'a>(a: impl Into<View<'a>>, b: impl Into<View<'a>>) -> Matrix {
    gram_of(&a.into(), &b.into(), false)
}

/// `aᵀb` where that is known to be symmetric, for half the work.
pub fn symmetric_gram<'a>(a: impl Into<View<'a>>, b: impl Into<View<'a>>) -> Matrix {
    let mut product = gram_of(&a.into(), &b.into(), true);
    product.fill_lower_triangle_with_upper_triangle();
    product
}

fn column<'a>(view: &'a View<'_>, j: usize) -> &'a [f64] {
    view.column(j).data.into_slice()
}

/// The rows from `first` on, as groups of `N` columns in which each step has four rows of each.
#[inline(always)]
fn pack<const N: usize>(view: &View, first: usize, packed: &mut [[[Four; N]; GRAM_CHUNK]]) {
    for j in 0..view.ncols() {
        let (fours, rest) = column(view, j)[first..].as_chunks::<4>();
        let mut steps = packed[j / N].iter_mut().map(|step| &mut step[j % N]);
        fours.iter().zip(&mut steps).for_each(|(four, step)| *step = *four);
        if let Some(last) = steps.next() {
            *last = std::array::from_fn(|lane| rest.get(lane).copied().unwrap_or(0.0));
        }
    }
}

fn gram_of(a: &View, b: &View, upper_only: bool) -> Matrix {
    let mut left = vec![[[Four::default(); GRAM_TILE]; GRAM_CHUNK]; a.ncols().div_ceil(GRAM_TILE)];
    let mut right = vec![[[Four::default(); WIDE]; GRAM_CHUNK]; b.ncols().div_ceil(WIDE)];
    let mut totals = vec![[[Four::default(); WIDE]; GRAM_TILE]; left.len() * right.len()];
    dispatch!(Level::new(), simd => {
        for first in (0..a.nrows()).step_by(4 * GRAM_CHUNK) {
            let steps = (a.nrows() - first).div_ceil(4).min(GRAM_CHUNK);
            pack(a, first, &mut left);
            pack(b, first, &mut right);
            for (j, b_steps) in right.iter().enumerate() {
                let needed = if upper_only { (WIDE * (j + 1)).div_ceil(GRAM_TILE) } else { left.len() };
                for (a_steps, total) in left.iter().zip(&mut totals[j * left.len()..]).take(needed) {
                    let mut sums = [[f64x4::splat(simd, 0.0); WIDE]; GRAM_TILE];
                    for (a_step, b_step) in a_steps[..steps].iter().zip(b_steps) {
                        for (sums, a) in sums.iter_mut().zip(a_step) {
                            let a = f64x4::load_array_ref(simd, a);
                            for (sum, b) in sums.iter_mut().zip(b_step) {
                                *sum += a * f64x4::load_array_ref(simd, b);
                            }
                        }
                    }
                    for (total, sum) in total.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
                        (f64x4::load_array_ref(simd, total) + *sum).store_array(total);
                    }
                }
            }
        }
    });
    Matrix::from_fn(a.ncols(), b.ncols(), |i, j| {
        let tile = i / GRAM_TILE;
        let [p, q, r, s] = totals[j / WIDE * left.len() + tile][i - tile * GRAM_TILE][j % WIDE];
        (p + q) + (r + s)
    })
}

/// `ab`
pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let mut sum = Matrix::zeros(a.nrows(), b.ncols());
    add_product(&mut sum, a, b);
    sum
}

/// `sum += ab`
pub fn add_product(sum: &mut Matrix, a: &Matrix, b: &Matrix) {
    const ROWS: usize = 4 * TILE;
    const CHUNK: usize = 20 * ROWS;
    let ((rows, inner), width) = (a.shape(), b.ncols());
    if a.is_empty() {
        return;
    }
    let factors: Vec<[f64; WIDE]> = (0..width.div_ceil(WIDE) * inner)
        .map(|at| {
            std::array::from_fn(|c| *b.get((at % inner, at / inner * WIDE + c)).unwrap_or(&0.0))
        })
        .collect();
    let (mut packed, sum) =
        (vec![[Four::default(); TILE]; CHUNK / ROWS * inner], sum.as_mut_slice());
    dispatch!(Level::new(), simd => {
        for first in (0..rows).step_by(CHUNK) {
            let count = CHUNK.min(rows - first);
            for (c, column) in a.as_slice().chunks_exact(rows).enumerate() {
                let (whole, rest) = column[first..first + count].as_chunks::<ROWS>();
                let mut steps = packed[c..].iter_mut().step_by(inner).map(|step| step.as_flattened_mut());
                whole.iter().zip(&mut steps).for_each(|(values, step)| step.copy_from_slice(values));
                steps.take(1).for_each(|step| step[..rest.len()].copy_from_slice(rest));
            }
            for (group, factors) in factors.chunks_exact(inner).enumerate() {
                let mut tiles = [[Four::default(); CHUNK / 4]; WIDE];
                for (tile, steps) in packed.chunks_exact(inner).take(count.div_ceil(ROWS)).enumerate() {
                    let mut sums = [[f64x4::splat(simd, 0.0); TILE]; WIDE];
                    for (step, factors) in steps.iter().zip(factors) {
                        for (sums, &factor) in sums.iter_mut().zip(factors) {
                            for (sum, a) in sums.iter_mut().zip(step) {
                                *sum += f64x4::load_array_ref(simd, a) * factor;
                            }
                        }
                    }
                    for (sums, out) in sums.iter().zip(&mut tiles) {
                        for (sum, out) in sums.iter().zip(&mut out[tile * TILE..][..TILE]) {
                            sum.store_array(out);
                        }
                    }
                }
                for (j, tile) in (group * WIDE..width).zip(&tiles) {
                    let out = &mut sum[j * rows + first..][..count];
                    out.iter_mut().zip(tile.as_flattened()).for_each(|(out, add)| *out += add);
                }
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_agree_with_nalgebra() {
        for (rows, inner) in [(0, 2), (1, 1), (7, 3), (37, 9), (128, 4), (301, 14)] {
            let a = Matrix::from_fn(rows, inner, |i, j| ((3 * i + 7 * j) as f64).sin());
            let b = Matrix::from_fn(inner, 5, |i, j| ((i + 2 * j) as f64).cos());
            let ab = &a * &b;
            assert!((product(&a, &b) - &ab).norm() < 1e-12);
            assert!((gram(&a, &ab) - a.tr_mul(&ab)).norm() < 1e-10);
            assert!((symmetric_gram(&a, &a) - a.tr_mul(&a)).norm() < 1e-10);
        }
    }
}
