//! Exact nearest neighbours by a k-d tree, which is fast when the points have a low intrinsic
//! dimension.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};

use super::Neighbour;
use crate::linear::cloud::Cloud;
use crate::linear::order::{compare_indexed, select_indexed};

const LEAF_SIZE: usize = 16;

/// The split of a cell into two halves. Along `axis`, the lower half ends at `lower_max` and the
/// upper half begins at `upper_min`.
#[derive(Clone, Copy, Default)]
struct Split {
    axis: usize,
    lower_max: f64,
    upper_min: f64,
}

pub struct Tree<'a> {
    points: &'a Cloud,
    /// The indices of the points, leaf after leaf.
    pub order: Vec<usize>,
    /// The coordinates of each leaf's points, axis after axis. Padding lanes hold infinity.
    leaves: Vec<[[f64; 4]; LEAF_SIZE / 4]>,
    /// Entry `i` is the split between the leaves `i − 1` and `i`. Entry 0 is unused.
    splits: Vec<Split>,
}

/// The result and the buffers of a search. Reusing them for the next search avoids allocation.
#[derive(Default)]
pub struct Search {
    /// The neighbours, nearest first. Their `distance` fields hold squared distances.
    pub found: Vec<Neighbour>,
    /// The number of distances computed, summed over all searches.
    pub distance_count: usize,
    /// The squared distance from the query to the current cell along each axis.
    offsets: Vec<f64>,
    stack: Vec<Pending>,
}

/// Work that the depth-first search has put off.
enum Pending {
    /// Search the cell made of this range of leaves. `cell_distance` is its squared distance from
    /// the query, and `offset` is the part of that distance along `axis`.
    Visit { leaves: (usize, usize), cell_distance: f64, axis: usize, offset: f64 },
    /// Put back the entry of `offsets` that a finished visit changed.
    Restore { axis: usize, offset: f64 },
}

impl<'a> Tree<'a> {
    pub fn new(points: &'a Cloud) -> Self {
        let (count, width) = (points.len().div_ceil(LEAF_SIZE), points.width());
        let (mut order, mut splits) =
            ((0..points.len()).collect::<Vec<_>>(), vec![Split::default(); count]);
        let (mut ranges, mut keys) = (vec![(0, count)], Vec::new());
        while let Some((first, end)) = ranges.pop() {
            if end - first < 2 {
                continue;
            }
            let (middle, members) = (
                (first + end) / 2,
                &mut order[LEAF_SIZE * first..points.len().min(LEAF_SIZE * end)],
            );
            let axis = widest_axis(points, members);
            keys.clear();
            keys.extend(members.iter().map(|&point| (points.point(point)[axis], point)));
            let lower_count = LEAF_SIZE * (middle - first);
            let pivot = select_indexed(&mut keys, lower_count);
            let lower = keys[..lower_count].iter().map(|key| key.0);
            let (lower_max, mut next_slot) =
                (lower.fold(f64::NEG_INFINITY, f64::max), [0, lower_count]);
            // Partition the members stably. The order that the selection leaves may
            // differ between platforms.
            let unpartitioned = members.to_vec();
            for point in unpartitioned {
                let side = usize::from(
                    compare_indexed(&(points.point(point)[axis], point), &pivot).is_ge(),
                );
                members[next_slot[side]] = point;
                next_slot[side] += 1;
            }
            splits[middle] = Split { axis, lower_max, upper_min: pivot.0 };
            ranges.extend([(first, middle), (middle, end)]);
        }
        let mut leaves = vec![[[f64::INFINITY; 4]; LEAF_SIZE / 4]; count * width];
        for (position, &point) in order.iter().enumerate() {
            for (lanes, &x) in
                leaves[position / LEAF_SIZE * width..].iter_mut().zip(points.point(point))
            {
                lanes.as_flattened_mut()[position % LEAF_SIZE] = x;
            }
        }
        Self { points, order, leaves, splits }
    }

    /// Finds the `count` nearest neighbours of `point`. Ties go to the lower index.
    pub fn search(&self, point: usize, count: usize, search: &mut Search) {
        self.search_near(self.points.point(point), point, count, search);
    }

    /// Finds the `count` points nearest to `query`, other than the `excluded` one.
    pub fn search_near(&self, query: &[f64], excluded: usize, count: usize, search: &mut Search) {
        let Search { found, distance_count, offsets, stack } = search;
        found.clear();
        found.resize(count, Neighbour { index: usize::MAX, distance: f64::MAX });
        offsets.resize(query.len(), 0.0);
        stack.push(Pending::Visit {
            leaves: (0, self.splits.len()),
            cell_distance: 0.0,
            axis: 0,
            offset: 0.0,
        });
        dispatch!(Level::new(), simd => {
            while let Some(pending) = stack.pop() {
                let ((mut first, mut end), cell_distance) = match pending {
                    Pending::Restore { axis, offset } => {
                        offsets[axis] = offset;
                        continue;
                    }
                    Pending::Visit { cell_distance, .. } if cell_distance * (1.0 - 1e-12) > found[count - 1].distance => continue,
                    Pending::Visit { leaves, cell_distance, axis, offset } => {
                        stack.push(Pending::Restore { axis, offset: std::mem::replace(&mut offsets[axis], offset) });
                        (leaves, cell_distance)
                    }
                };
                while end - first > 1 {
                    let middle = (first + end) / 2;
                    let Split { axis, lower_max, upper_min } = self.splits[middle];
                    let (to_lower, to_upper) = (query[axis] - lower_max, upper_min - query[axis]);
                    let (leaves, gap) = if to_lower < to_upper { ((middle, end), to_upper) } else { ((first, middle), to_lower) };
                    (first, end) = if to_lower < to_upper { (first, middle) } else { (middle, end) };
                    let cell_distance = cell_distance + (gap * gap - offsets[axis]).max(0.0);
                    if cell_distance * (1.0 - 1e-12) <= found[count - 1].distance {
                        stack.push(Pending::Visit { leaves, cell_distance, axis, offset: (gap * gap).max(offsets[axis]) });
                    }
                }
                let mut sums = [f64x4::splat(simd, 0.0); LEAF_SIZE / 4];
                for (lanes, &x) in self.leaves[first * query.len()..].iter().zip(query) {
                    for (sum, lanes) in sums.iter_mut().zip(lanes) {
                        let difference = f64x4::load_array_ref(simd, lanes) - x;
                        *sum += difference * difference;
                    }
                }
                *distance_count += LEAF_SIZE;
                let (limit, mut near, mut squares) = (found[count - 1].distance, 0, [[0.0; 4]; LEAF_SIZE / 4]);
                for (quarter, sum) in sums.iter().enumerate() {
                    near |= sum.simd_le(limit).to_bitmask() << (4 * quarter);
                    sum.store_array(&mut squares[quarter]);
                }
                while near != 0 {
                    let lane = near.trailing_zeros() as usize;
                    let (index, distance) = (self.order[LEAF_SIZE * first + lane], squares.as_flattened()[lane]);
                    if index != excluded {
                        super::insert_if_nearer(found, Neighbour { index, distance });
                    }
                    near &= near - 1;
                }
            }
        });
    }
}

/// The axis along which a sample of the `members` has the greatest spread.
fn widest_axis(points: &Cloud, members: &[usize]) -> usize {
    let mut spreads = vec![0.0; points.width()];
    // Multiplicative hashing by the golden ratio scatters the draws, so that the pairs do not
    // depend on how the members happen to be sorted.
    let member = |draw: u64| {
        members[(((draw * 0x9E37_79B9 % (1 << 32)) * members.len() as u64) >> 32) as usize]
    };
    for pair in 0..24 {
        let [a, b] = [pair * pair, pair * 31 + 7].map(|draw| points.point(member(draw)));
        spreads.iter_mut().zip(a).zip(b).for_each(|((spread, a), b)| *spread += (a - b).abs());
    }
    (0..spreads.len()).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b])).unwrap_or(0)
}
