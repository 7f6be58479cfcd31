//! The innermost loops: four rows of `UUᵀ` against a strip of its columns, in the first-level cache.

use fearless_simd::prelude::*;

use super::knots::{Knot, SUMS};
use super::lanes::Real;

/// Rows of a tile. Their sums fill half of the sixteen 128-bit registers that wasm gets on x86.
pub(super) const ROWS: usize = 4;

/// One vector of columns in each row of a tile.
pub(super) type Cell<T> = [<T as Real>::Lanes; ROWS];

/// The entries of `UUᵀ`. `rows` has one item for each of the k coordinates, and `strip` has k
/// vectors for each cell.
#[inline(always)]
pub(super) fn products<S: Simd, T: Real>(
    simd: S,
    rows: &[[T; ROWS]],
    strip: &[T::Lanes],
    entries: &mut [Cell<T>],
) {
    for (panel, cell) in strip.chunks_exact(rows.len()).zip(entries) {
        let first = T::Vector::<S>::load_array_ref(simd, &panel[0]);
        let mut sums =
            [first * rows[0][0], first * rows[0][1], first * rows[0][2], first * rows[0][3]];
        for (columns, row) in panel[1..].iter().zip(&rows[1..]) {
            let columns = T::Vector::<S>::load_array_ref(simd, columns);
            for r in 0..ROWS {
                sums[r] += columns * row[r];
            }
        }
        for r in 0..ROWS {
            sums[r].store_array(&mut cell[r]);
        }
    }
}

/// Adds `weight` times what `knot` contributes over the `entries` to `sums`, and if `SLOPES`, to
/// the slope at each entry. The `first` knot overwrites the slopes.
#[inline(always)]
pub(super) fn apply_knot<S: Simd, T: Real, const SLOPES: bool>(
    simd: S,
    knot: &Knot,
    weight: f64,
    entries: &[Cell<T>],
    (slopes, first): (&mut [Cell<T>], bool),
    sums: &mut [f64; SUMS],
) {
    let splat = |value: f64| T::Vector::<S>::splat(simd, T::round(value));
    let (high, low) = (splat(knot.width), splat(-knot.width));
    // The slopes serve both (i, j) and (j, i), each of which has half of the weight.
    let factor = splat(knot.slope() * weight / 2.0);
    let (mut linear, mut square) = ([splat(0.0); 2], [splat(0.0); 2]);
    for (cell, slopes) in entries.iter().zip(slopes) {
        for r in 0..ROWS {
            let entry = T::Vector::<S>::load_array_ref(simd, &cell[r]);
            let size = if SLOPES {
                let clamped = T::greatest(T::least(entry, high), low);
                let mut slope = clamped * factor;
                if !first {
                    slope += T::Vector::<S>::load_array_ref(simd, &slopes[r]);
                }
                slope.store_array(&mut slopes[r]);
                clamped.abs()
            } else {
                T::least(entry.abs(), high)
            };
            linear[r % 2] += size;
            square[r % 2] += size * size;
        }
    }
    let linear: f64 = T::total((linear[0] + linear[1]).to_array()).into();
    let square: f64 = T::total((square[0] + square[1]).to_array()).into();
    for (index, sum) in sums.iter_mut().enumerate() {
        *sum += weight * (knot.linear[index] * linear + knot.square[index] * square);
    }
}

/// Adds the tile's part of `EU`, for the matrix `E` of `slopes`: to the strip's points, and by
/// symmetry to the rows'.
#[inline(always)]
pub(super) fn accumulate<S: Simd, T: Real>(
    simd: S,
    (rows, row_sums): (&[[T; ROWS]], &mut [[T; ROWS]]),
    (strip, strip_sums): (&[T::Lanes], &mut [T::Lanes]),
    slopes: &[Cell<T>],
) {
    let k = rows.len();
    for (c, (row, row_sum)) in (0..k).zip(rows.iter().zip(row_sums)) {
        let mut sums = [T::Vector::<S>::splat(simd, T::default()); ROWS];
        let panels = strip.chunks_exact(k).zip(strip_sums.chunks_exact_mut(k));
        for ((panel, panel_sum), cell) in panels.zip(slopes) {
            let columns = T::Vector::<S>::load_array_ref(simd, &panel[c]);
            let mut column_sum = T::Vector::<S>::load_array_ref(simd, &panel_sum[c]);
            for r in 0..ROWS {
                let slope = T::Vector::<S>::load_array_ref(simd, &cell[r]);
                sums[r] += slope * columns;
                column_sum += slope * row[r];
            }
            column_sum.store_array(&mut panel_sum[c]);
        }
        for r in 0..ROWS {
            row_sum[r] += T::total(sums[r].to_array());
        }
    }
}
