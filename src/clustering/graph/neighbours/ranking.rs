//! Puts the few candidates for a point's neighbours in order.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};

use super::{Neighbour, sort_nearest_first};
use crate::linear::cloud::{Cloud, squared_distance_inline};

/// Up to this many candidates, counting the nearer ones for each is faster than sorting, because it
/// has no branch that depends on the distances.
const MOST_COUNTED: usize = 128;

/// Buffers that are reused from one query to the next.
#[derive(Default)]
pub(super) struct Ranking {
    distances: Vec<[f64; 8]>,
    /// For each rank, how many candidates with that rank have been placed.
    ties: Vec<usize>,
    sorted: Vec<Neighbour>,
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
        let Self { distances, ties, sorted } = self;
        let length = candidates.len();
        distances.resize(length.div_ceil(8), [0.0; 8]);
        sorted.resize(length, Neighbour { index: 0, distance: 0.0 });
        ties.clear();
        ties.resize(length, 0);
        dispatch!(Level::new(), simd => {
            for (distance, &index) in distances.as_flattened_mut().iter_mut().zip(candidates) {
                *distance = squared_distance_inline(query, points.point(index));
            }
            for lanes in distances.iter_mut() {
                f64x8::load_array_ref(simd, lanes).sqrt().store_array(lanes);
            }
            for (group, (own, indices)) in distances.iter().zip(candidates.chunks(8)).enumerate() {
                let mut ranks: [usize; 8] = std::array::from_fn(|lane| 8 * group + lane);
                if length <= MOST_COUNTED {
                    let (own, mut nearer) = (f64x8::load_array_ref(simd, own), f64x8::splat(simd, 0.0));
                    let (one, zero) = (f64x8::splat(simd, 1.0), f64x8::splat(simd, 0.0));
                    for &other in &distances.as_flattened()[..length] {
                        nearer += own.simd_gt(other).select(one, zero);
                    }
                    ranks = nearer.to_array().map(|count| count as i32 as usize);
                }
                for ((&index, &distance), rank) in indices.iter().zip(own).zip(ranks) {
                    sorted[rank + ties[rank]] = Neighbour { index, distance };
                    ties[rank] += 1;
                }
            }
        });
        if length > MOST_COUNTED {
            sort_nearest_first(sorted, count);
        }
        &sorted[..count]
    }
}
