//! The two precisions in which the kernel runs.
//!
//! A SIMD vector has 256 bits on every machine, in one register or two, and products are rounded
//! before they are added. Native code and wasm therefore give bit-identical results.

use fearless_simd::{SimdFloatElement, f32x8, f64x4, prelude::*};

pub(super) trait Real: SimdFloatElement + Into<f64> + Send + Sync {
    type Vector<S: Simd>: SimdFloat<S, Element = Self, Array = Self::Lanes>;
    /// The lanes of a SIMD vector, as an array in memory.
    type Lanes: Copy + Default + AsRef<[Self]> + AsMut<[Self]> + Send + Sync;
    const LANES: usize;

    fn round(value: f64) -> Self;

    /// The sum of the lanes, in a fixed order.
    fn sum_lanes(lanes: Self::Lanes) -> Self;

    fn lane_min<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;

    fn lane_max<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
}

/// Defines a lane-wise minimum or maximum. In wasm it uses `pmin` and `pmax`, which compile to one
/// x86 instruction; wasm's `min` and `max` need several because of their rules for NaN.
macro_rules! extremum {
    ($name:ident, $portable:ident, $wasm:ident) => {
        #[inline(always)]
        fn $name<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S> {
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            {
                let (simd, (a_low, a_high), (b_low, b_high)) = (a.simd, a.split(), b.split());
                let low = core::arch::wasm32::$wasm(a_low.into(), b_low.into());
                let high = core::arch::wasm32::$wasm(a_high.into(), b_high.into());
                let [low, high]: [<Self::Vector<S> as SimdSplit<S>>::Split; 2] =
                    [low.simd_into(simd), high.simd_into(simd)];
                low.combine(high)
            }
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
            a.$portable(b)
        }
    };
}

impl Real for f64 {
    type Vector<S: Simd> = f64x4<S>;
    type Lanes = [f64; 4];
    const LANES: usize = 4;

    fn round(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn sum_lanes([a, b, c, d]: [f64; 4]) -> f64 {
        (a + c) + (b + d)
    }

    extremum!(lane_min, min, f64x2_pmin);
    extremum!(lane_max, max, f64x2_pmax);
}

impl Real for f32 {
    type Vector<S: Simd> = f32x8<S>;
    type Lanes = [f32; 8];
    const LANES: usize = 8;

    fn round(value: f64) -> Self {
        value as f32
    }

    #[inline(always)]
    fn sum_lanes([a, b, c, d, e, f, g, h]: [f32; 8]) -> f32 {
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }

    extremum!(lane_min, min, f32x4_pmin);
    extremum!(lane_max, max, f32x4_pmax);
}
