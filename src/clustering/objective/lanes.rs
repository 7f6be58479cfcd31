//! The two precisions in which the kernel runs.
//!
//! A vector is 256 bits on every machine, in one register or two, and products are rounded before
//! they are added. Native code and wasm therefore compute the same bits.

use fearless_simd::{SimdFloatElement, f32x8, f64x4, prelude::*};

pub(super) trait Real: SimdFloatElement + Into<f64> + Send + Sync {
    type Vector<S: Simd>: SimdFloat<S, Element = Self, Array = Self::Lanes>;
    /// A vector in memory.
    type Lanes: Copy + Default + AsRef<[Self]> + AsMut<[Self]> + Send + Sync;
    const LANES: usize;

    fn round(value: f64) -> Self;

    /// The sum of the lanes, in a fixed order.
    fn total(lanes: Self::Lanes) -> Self;
}

impl Real for f64 {
    type Vector<S: Simd> = f64x4<S>;
    type Lanes = [f64; 4];
    const LANES: usize = 4;

    fn round(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn total([a, b, c, d]: [f64; 4]) -> f64 {
        (a + c) + (b + d)
    }
}

impl Real for f32 {
    type Vector<S: Simd> = f32x8<S>;
    type Lanes = [f32; 8];
    const LANES: usize = 8;

    fn round(value: f64) -> Self {
        value as f32
    }

    #[inline(always)]
    fn total([a, b, c, d, e, f, g, h]: [f32; 8]) -> f32 {
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// `min`, without wasm's rules for NaN, which cost several instructions on x86.
#[inline(always)]
pub(super) fn least<S: Simd, V: SimdFloat<S>>(a: V, b: V) -> V {
    if cfg!(target_arch = "wasm32") { b.simd_lt(a).select(b, a) } else { a.min(b) }
}

/// `max`, likewise.
#[inline(always)]
pub(super) fn greatest<S: Simd, V: SimdFloat<S>>(a: V, b: V) -> V {
    if cfg!(target_arch = "wasm32") { a.simd_lt(b).select(b, a) } else { a.max(b) }
}
