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

    fn least<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;

    fn greatest<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
}

/// wasm's `min` and `max` have rules for NaN that cost several instructions on x86, where its
/// `pmin` and `pmax` cost one.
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
    fn total([a, b, c, d]: [f64; 4]) -> f64 {
        (a + c) + (b + d)
    }

    extremum!(least, min, f64x2_pmin);
    extremum!(greatest, max, f64x2_pmax);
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

    extremum!(least, min, f32x4_pmin);
    extremum!(greatest, max, f32x4_pmax);
}
