//! Exact neighbours by a k-d tree, which is quick where the points fill few dimensions.

use fearless_simd::{Level, dispatch, f64x4, prelude::*};

use super::Neighbour;
use crate::linear::cloud::Cloud;

const LEAF: usize = 16;

/// Between two halves: along `axis`, the lower half ends at `below` and the upper begins at `above`.
#[derive(Clone, Copy, Default)]
struct Split {
    axis: usize,
    below: f64,
    above: f64,
}

pub struct Tree<'a> {
    points: &'a Cloud,
    /// The points, leaf by leaf.
    pub order: Vec<usize>,
    /// For each leaf, each coordinate of its points. The padding is infinitely far away.
    leaves: Vec<[[f64; 4]; LEAF / 4]>,
    /// For each leaf but the first, the split between it and the one before.
    splits: Vec<Split>,
}

/// The state of one search, which the next one reuses.
#[derive(Default)]
pub struct Search {
    /// With squared distances, nearest first.
    pub found: Vec<Neighbour>,
    /// How many points have been measured, over all searches.
    pub measured: usize,
    /// Along each axis, the squared distance to the present cell.
    offsets: Vec<f64>,
    waiting: Vec<Task>,
}

enum Task {
    /// A range of leaves, its squared distance, and what that has along one axis.
    Visit {
        leaves: (usize, usize),
        square: f64,
        axis: usize,
        offset: f64,
    },
    Restore {
        axis: usize,
        offset: f64,
    },
}

impl<'a> Tree<'a> {
    pub fn new(points: &'a Cloud) -> Self {
        let (count, width) = (points.len().div_ceil(LEAF), points.width());
        let (mut order, mut splits) =
            ((0..points.len()).collect::<Vec<_>>(), vec![Split::default(); count]);
        let (mut ranges, mut keys) = (vec![(0, count)], Vec::new());
        while let Some((first, end)) = ranges.pop() {
            if end - first < 2 {
                continue;
            }
            let (middle, members) =
                ((first + end) / 2, &mut order[LEAF * first..points.len().min(LEAF * end)]);
            let axis = widest_axis(points, members);
            keys.clear();
            keys.extend(members.iter().map(|&point| (points.point(point)[axis], point)));
            let by_place =
                |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
            let (lower, pivot, _) = keys.select_nth_unstable_by(LEAF * (middle - first), by_place);
            let below = lower.iter().map(|key| key.0).fold(f64::NEG_INFINITY, f64::max);
            let (pivot, mut places) = (*pivot, [0, LEAF * (middle - first)]);
            // In their old order, which unlike the selection's is the same on every platform.
            let unparted = members.to_vec();
            for point in unparted {
                let side =
                    usize::from(by_place(&(points.point(point)[axis], point), &pivot).is_ge());
                members[places[side]] = point;
                places[side] += 1;
            }
            splits[middle] = Split { axis, below, above: pivot.0 };
            ranges.extend([(first, middle), (middle, end)]);
        }
        let mut leaves = vec![[[f64::INFINITY; 4]; LEAF / 4]; count * width];
        for (place, &point) in order.iter().enumerate() {
            for (lanes, &x) in leaves[place / LEAF * width..].iter_mut().zip(points.point(point)) {
                lanes.as_flattened_mut()[place % LEAF] = x;
            }
        }
        Self { points, order, leaves, splits }
    }

    /// Finds the `count` others nearest to this `point`; ties go by index.
    pub fn search(&self, point: usize, count: usize, search: &mut Search) {
        let Search { found, measured, offsets, waiting } = search;
        let query = self.points.point(point);
        found.clear();
        found.resize(count, Neighbour { index: usize::MAX, distance: f64::MAX });
        offsets.resize(query.len(), 0.0);
        waiting.push(Task::Visit {
            leaves: (0, self.splits.len()),
            square: 0.0,
            axis: 0,
            offset: 0.0,
        });
        dispatch!(Level::new(), simd => {
            while let Some(task) = waiting.pop() {
                let ((mut first, mut end), square) = match task {
                    Task::Restore { axis, offset } => {
                        offsets[axis] = offset;
                        continue;
                    }
                    Task::Visit { square, .. } if square * (1.0 - 1e-12) > found[count - 1].distance => continue,
                    Task::Visit { leaves, square, axis, offset } => {
                        waiting.push(Task::Restore { axis, offset: std::mem::replace(&mut offsets[axis], offset) });
                        (leaves, square)
                    }
                };
                while end - first > 1 {
                    let middle = (first + end) / 2;
                    let Split { axis, below, above } = self.splits[middle];
                    let (to_lower, to_upper) = (query[axis] - below, above - query[axis]);
                    let (leaves, gap) = if to_lower < to_upper { ((middle, end), to_upper) } else { ((first, middle), to_lower) };
                    (first, end) = if to_lower < to_upper { (first, middle) } else { (middle, end) };
                    let square = square + (gap * gap - offsets[axis]).max(0.0);
                    if square * (1.0 - 1e-12) <= found[count - 1].distance {
                        waiting.push(Task::Visit { leaves, square, axis, offset: (gap * gap).max(offsets[axis]) });
                    }
                }
                let mut sums = [f64x4::splat(simd, 0.0); LEAF / 4];
                for (lanes, &x) in self.leaves[first * query.len()..].iter().zip(query) {
                    for (sum, lanes) in sums.iter_mut().zip(lanes) {
                        let difference = f64x4::load_array_ref(simd, lanes) - x;
                        *sum += difference * difference;
                    }
                }
                *measured += LEAF;
                let (limit, mut near, mut squares) = (found[count - 1].distance, 0, [[0.0; 4]; LEAF / 4]);
                for (quarter, sum) in sums.iter().enumerate() {
                    near |= sum.simd_le(limit).to_bitmask() << (4 * quarter);
                    sum.store_array(&mut squares[quarter]);
                }
                while near != 0 {
                    let lane = near.trailing_zeros() as usize;
                    let (index, distance) = (self.order[LEAF * first + lane], squares.as_flattened()[lane]);
                    if index != point {
                        super::offer(found, Neighbour { index, distance });
                    }
                    near &= near - 1;
                }
            }
        });
    }
}

/// The axis along which a few of the `members` spread most.
fn widest_axis(points: &Cloud, members: &[usize]) -> usize {
    let mut spreads = vec![0.0; points.width()];
    // Steps of the golden ratio pair near and far members alike, whatever their order.
    let member = |draw: u64| {
        members[(((draw * 0x9E37_79B9 % (1 << 32)) * members.len() as u64) >> 32) as usize]
    };
    for pair in 0..24 {
        let [a, b] = [pair * pair, pair * 31 + 7].map(|draw| points.point(member(draw)));
        spreads.iter_mut().zip(a).zip(b).for_each(|((spread, a), b)| *spread += (a - b).abs());
    }
    (0..spreads.len()).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b])).unwrap_or(0)
}
