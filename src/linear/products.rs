//! Products of tall, thin matrices, with bit-identical results on every machine.
//!
//! nalgebra's general product chooses its summation order and its use of fused multiply-add by
//! processor, and a quasi-Newton run amplifies such last-bit differences until the labels differ.
//! Here the SIMD vectors have a fixed width, and every product is rounded before it is added. Tile
//! sizes depend on the target's registers, but do not change the order of any sum.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use nalgebra::DMatrixView;

use crate::Matrix;

type View<'a> = DMatrixView<'a, f64>;
type Lanes = [f64; 4];

/// The height of a tile of `ab`, in SIMD vectors. It is lower in wasm, where each vector takes two
/// of the sixteen registers.
const TILE_VECTORS: usize = if cfg!(target_arch = "wasm32") { 1 } else { 3 };
/// The height of a tile of `aᵀb`. Both operands are loaded as SIMD vectors, so a third row of sums
/// would not fit in the registers.
const GRAM_TILE_ROWS: usize = if cfg!(target_arch = "wasm32") { 1 } else { 2 };
const TILE_COLUMNS: usize = 4;
/// The number of SIMD vectors of each column that are packed at a time, so that the packed operands
/// stay in the cache.
const GRAM_CHUNK: usize = 48;

/// `aᵀb`
pub fn gram<'a>(a: impl Into<View<'a>>, b: impl Into<View<'a>>) -> Matrix {
    gram_of(&a.into(), &b.into(), false)
}

/// `aᵀb` for a product that is known to be symmetric. Only the upper triangle is computed.
pub fn symmetric_gram<'a>(a: impl Into<View<'a>>, b: impl Into<View<'a>>) -> Matrix {
    let mut product = gram_of(&a.into(), &b.into(), true);
    product.fill_lower_triangle_with_upper_triangle();
    product
}

fn column<'a>(view: &'a View<'_>, j: usize) -> &'a [f64] {
    view.column(j).data.into_slice()
}

/// Copies one chunk of rows, from row `first` on, into groups of `N` columns. Each step of a group
/// holds four consecutive rows of each of its columns. The last step is padded with zeros.
#[inline(always)]
fn pack<const N: usize>(view: &View, first: usize, packed: &mut [[[Lanes; N]; GRAM_CHUNK]]) {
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
    let mut left =
        vec![[[Lanes::default(); GRAM_TILE_ROWS]; GRAM_CHUNK]; a.ncols().div_ceil(GRAM_TILE_ROWS)];
    let mut right =
        vec![[[Lanes::default(); TILE_COLUMNS]; GRAM_CHUNK]; b.ncols().div_ceil(TILE_COLUMNS)];
    let mut totals =
        vec![[[Lanes::default(); TILE_COLUMNS]; GRAM_TILE_ROWS]; left.len() * right.len()];
    dispatch!(Level::new(), simd => {
        for first in (0..a.nrows()).step_by(4 * GRAM_CHUNK) {
            let steps = (a.nrows() - first).div_ceil(4).min(GRAM_CHUNK);
            pack(a, first, &mut left);
            pack(b, first, &mut right);
            for (j, b_steps) in right.iter().enumerate() {
                let needed = if upper_only { (TILE_COLUMNS * (j + 1)).div_ceil(GRAM_TILE_ROWS) } else { left.len() };
                for (a_steps, total) in left.iter().zip(&mut totals[j * left.len()..]).take(needed) {
                    let mut sums = [[f64x4::splat(simd, 0.0); TILE_COLUMNS]; GRAM_TILE_ROWS];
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
        let tile = i / GRAM_TILE_ROWS;
        let [p, q, r, s] = totals[j / TILE_COLUMNS * left.len() + tile][i - tile * GRAM_TILE_ROWS]
            [j % TILE_COLUMNS];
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
    const ROWS: usize = 4 * TILE_VECTORS;
    const CHUNK: usize = 20 * ROWS;
    let ((rows, inner), width) = (a.shape(), b.ncols());
    if a.is_empty() {
        return;
    }
    let factors: Vec<[f64; TILE_COLUMNS]> = (0..width.div_ceil(TILE_COLUMNS) * inner)
        .map(|at| {
            std::array::from_fn(|c| {
                *b.get((at % inner, at / inner * TILE_COLUMNS + c)).unwrap_or(&0.0)
            })
        })
        .collect();
    let (mut packed, sum) =
        (vec![[Lanes::default(); TILE_VECTORS]; CHUNK / ROWS * inner], sum.as_mut_slice());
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
                let mut tiles = [[Lanes::default(); CHUNK / 4]; TILE_COLUMNS];
                for (tile, steps) in packed.chunks_exact(inner).take(count.div_ceil(ROWS)).enumerate() {
                    let mut sums = [[f64x4::splat(simd, 0.0); TILE_VECTORS]; TILE_COLUMNS];
                    for (step, factors) in steps.iter().zip(factors) {
                        for (sums, &factor) in sums.iter_mut().zip(factors) {
                            for (sum, a) in sums.iter_mut().zip(step) {
                                *sum += f64x4::load_array_ref(simd, a) * factor;
                            }
                        }
                    }
                    for (sums, out) in sums.iter().zip(&mut tiles) {
                        for (sum, out) in sums.iter().zip(&mut out[tile * TILE_VECTORS..][..TILE_VECTORS]) {
                            sum.store_array(out);
                        }
                    }
                }
                for (j, tile) in (group * TILE_COLUMNS..width).zip(&tiles) {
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
