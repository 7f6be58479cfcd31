//! Puts the few candidates for a point's neighbours in order.

use fearless_simd::{Level, dispatch, f64x8, i32x16, prelude::*};

use super::{Neighbour, sort_nearest_first};
use crate::linear::cloud::{Cloud, squared_distance_inline};

/// Up to this many candidates, counting the nearer ones for each is faster than sorting, because it
/// has no branch that depends on the distances.
const MOST_COUNTED: usize = 128;

/// Buffers that are reused from one query to the next.
#[derive(Default)]
pub(super) struct Ranking {
    distances: Vec<[f64; 8]>,
    sorted: Vec<Neighbour>,
    keys: Vec<[i32; 16]>,
}

impl Ranking {
    /// The `count` nearest of the `candidates`, which are in rising order. Ties go to the lower index.
    pub fn nearest(
        &mut self,
        query: &[f64],
        points: &Cloud,
        candidates: &[usize],
        count: usize,
    ) -> &[Neighbour] {
        let Self { distances, sorted, keys } = self;
        let length = candidates.len();
        distances.resize(length.div_ceil(8), [0.0; 8]);
        keys.resize(length.div_ceil(16), [0; 16]);
        sorted.resize(length, Neighbour { index: 0, distance: 0.0 });
        let is_sorted = dispatch!(Level::new(), simd => {
            for (distance, &index) in distances.as_flattened_mut().iter_mut().zip(candidates) {
                *distance = squared_distance_inline(query, points.point(index));
            }
            // A key is the distance in single precision, with the candidate's position in its lowest
            // bits. So no two keys are equal, and they sort like the candidates but for near ties.
            let key_groups = keys.as_flattened_mut().as_chunks_mut::<8>().0;
            for (group, (lanes, keys)) in distances.iter_mut().zip(key_groups).enumerate() {
                *keys = std::array::from_fn(|lane| {
                    ((lanes[lane] as f32).to_bits() as i32 & -(MOST_COUNTED as i32)) | (8 * group + lane) as i32
                });
                f64x8::load_array_ref(simd, lanes).sqrt().store_array(lanes);
            }
            let groups = candidates.chunks(16).zip(distances.as_flattened().chunks(16));
            for (group, (own, (indices, distances))) in keys.iter().zip(groups).enumerate() {
                let mut ranks = std::array::from_fn(|lane| (16 * group + lane) as i32);
                if length <= MOST_COUNTED {
                    let (own, mut nearer) = (i32x16::load_array_ref(simd, own), i32x16::splat(simd, 0));
                    for &other in &keys.as_flattened()[..length] {
                        nearer = own.simd_gt(other).select(nearer + 1, nearer);
                    }
                    nearer.store_array(&mut ranks);
                }
                for ((&index, &distance), rank) in indices.iter().zip(distances).zip(ranks) {
                    sorted[rank as usize] = Neighbour { index, distance };
                }
            }
            let pairs = sorted.iter().zip(&sorted[1..]);
            pairs.fold(true, |all, (a, b)| all & a.is_before(b))
        });
        if !is_sorted {
            sort_nearest_first(sorted, count);
        }
        &sorted[..count]
    }
}
