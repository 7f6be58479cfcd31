//! The innermost loops. They work on a tile of `UUᵀ` that fits in the L1 cache: four rows, and the
//! columns of one strip.

use fearless_simd::prelude::*;

use super::knots::{Knot, MAX_SUMS};
use super::lanes::Real;

/// The number of rows in a tile. Their accumulators fill half of the sixteen 128-bit registers that
/// wasm can use on x86.
pub(super) const ROWS: usize = 4;

/// A part of a tile that is one SIMD vector wide.
pub(super) type Cell<T> = [<T as Real>::Lanes; ROWS];

/// Computes the tile's `entries` of `UUᵀ`. `rows` has one item for each of the k columns of `U`,
/// and `strip` has k SIMD vectors for each cell.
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

/// Adds the contribution of `knot` over the `entries`, times `weight`, to `sums`. With
/// `WITH_SLOPES` it also adds the knot's term of the derivative at each entry to `slopes`, or
/// overwrites `slopes` if this is the `first` knot.
#[inline(always)]
pub(super) fn apply_knot<S: Simd, T: Real, const WITH_SLOPES: bool>(
    simd: S,
    knot: &Knot,
    weight: f64,
    entries: &[Cell<T>],
    (slopes, first): (&mut [Cell<T>], bool),
    sums: &mut [f64; MAX_SUMS],
) {
    let splat = |value: f64| T::Vector::<S>::splat(simd, T::round(value));
    let (high, low) = (splat(knot.width), splat(-knot.width));
    // Each slope is used for both (i, j) and (j, i), so it gets half of the weight.
    let factor = splat(knot.slope() * weight / 2.0);
    let (mut linear, mut square) = ([splat(0.0); 2], [splat(0.0); 2]);
    for (cell, slopes) in entries.iter().zip(slopes) {
        for r in 0..ROWS {
            let entry = T::Vector::<S>::load_array_ref(simd, &cell[r]);
            let size = if WITH_SLOPES {
                let clamped = T::lane_max(T::lane_min(entry, high), low);
                let mut slope = clamped * factor;
                if !first {
                    slope += T::Vector::<S>::load_array_ref(simd, &slopes[r]);
                }
                slope.store_array(&mut slopes[r]);
                clamped.abs()
            } else {
                T::lane_min(entry.abs(), high)
            };
            linear[r % 2] += size;
            square[r % 2] += size * size;
        }
    }
    let linear: f64 = T::sum_lanes((linear[0] + linear[1]).to_array()).into();
    let square: f64 = T::sum_lanes((square[0] + square[1]).to_array()).into();
    for (index, sum) in sums.iter_mut().enumerate() {
        *sum += weight * (knot.linear[index] * linear + knot.square[index] * square);
    }
}

/// Adds the tile's contribution to `EU`, where `slopes` holds the tile's entries of `E`. As `E` is
/// symmetric, the tile contributes both to its own rows (`row_sums`) and to the rows of the strip
/// (`strip_sums`).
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
            row_sum[r] += T::sum_lanes(sums[r].to_array());
        }
    }
}
