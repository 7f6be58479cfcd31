//! Approximate nearest neighbours in high dimensions, in about linear time.
//!
//! Each of several random projection trees splits the points into small leaves, and all pairs
//! within a leaf are compared (Dasgupta and Freund 2008). One round of neighbour descent then compares
//! each point with its neighbours' neighbours (Dong, Charikar and Li 2011). The candidates of that
//! round are fixed before it begins, so the result does not depend on the number of threads.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::screen::Rescaling;
use super::{Neighbour, insert_if_nearer};
use crate::Result;
use crate::linear::cloud::Cloud;
use crate::linear::order::{compare_indexed, select_indexed};
use crate::runtime::parallel;
use crate::runtime::progress::Progress;

/// Four of these trees find as many neighbours as a second round of descent would, in less time.
const TREES: usize = 10;
/// The descent takes about as long as this many trees.
const DESCENT_COST: usize = 6;
const LEAF_SIZE: usize = 256;
/// In the descent, a point is linked to this many of its nearest neighbours, and to at most as many
/// reverse neighbours (points that list it as a neighbour).
const LINKS: usize = 12;
const POINTS_PER_TASK: usize = 2048;

/// The points in single precision, each padded with zeros to a whole number of SIMD vectors.
struct PaddedPoints {
    vectors: Vec<[f32; 8]>,
    width: usize,
}

impl PaddedPoints {
    fn of(&self, point: usize) -> &[[f32; 8]] {
        &self.vectors[point * self.width..][..self.width]
    }

    #[inline(always)]
    fn squared_distance<S: Simd>(&self, simd: S, a: usize, b: usize) -> f32 {
        let mut sum = f32x8::splat(simd, 0.0);
        for (a, b) in self.of(a).iter().zip(self.of(b)) {
            let difference = f32x8::load_array_ref(simd, a) - f32x8::load_array_ref(simd, b);
            sum += difference * difference;
        }
        let [a, b, c, d, e, f, g, h] = sum.to_array();
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// Returns `count` approximate neighbours for each point, list after list. Their `distance` fields
/// are rescaled squared distances, which are good only for ranking.
pub fn search(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let (rescaling, width) = (Rescaling::new(points), points.width().div_ceil(8));
    let mut rows = PaddedPoints { vectors: vec![[0.0; 8]; points.len() * width], width };
    for (row, point) in rows.vectors.chunks_exact_mut(width).zip(points.points()) {
        row.as_flattened_mut()
            .iter_mut()
            .zip(rescaling.apply(point))
            .for_each(|(lane, x)| *lane = x);
    }
    let mut lists = vec![Neighbour { index: usize::MAX, distance: f64::MAX }; points.len() * count];
    let mut order = Vec::new();
    for tree in 0..TREES {
        progress.report("finding neighbours", tree, TREES + DESCENT_COST)?;
        let mut leaves = split_into_leaves(&rows, LEAF_SIZE.max(4 * count), tree as u64);
        for batch in leaves.chunks_mut(32) {
            let found =
                parallel::map(batch, |leaf| compare_within_leaf(&rows, leaf, &lists, count));
            for (&point, list) in batch.iter().flatten().zip(found.concat().chunks_exact(count)) {
                lists[point * count..][..count].copy_from_slice(list);
            }
        }
        order = leaves.concat();
    }
    progress.report("finding neighbours", TREES, TREES + DESCENT_COST)?;
    let links = links(&lists, count);
    // Points are visited leaf by leaf, so that the candidates of one point are still in the
    // cache for the next.
    for batch in order.chunks(8 * POINTS_PER_TASK) {
        let mut tasks: Vec<&[usize]> = batch.chunks(POINTS_PER_TASK).collect();
        let found = parallel::map(&mut tasks, |task| descend(&rows, task, &links, &lists, count));
        for (&point, list) in batch.iter().zip(found.concat().chunks_exact(count)) {
            lists[point * count..][..count].copy_from_slice(list);
        }
    }
    Ok(lists)
}

/// Builds one tree and returns its leaves. A cell of more than `max_size` points is split at the
/// median of its projection on the line through two of its points, drawn at random.
fn split_into_leaves(rows: &PaddedPoints, max_size: usize, seed: u64) -> Vec<Vec<usize>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let (mut leaves, mut cells) =
        (Vec::new(), vec![Vec::from_iter(0..rows.vectors.len() / rows.width)]);
    while let Some(cell) = cells.pop() {
        if cell.len() <= max_size {
            leaves.push(cell);
            continue;
        }
        let [a, b] = [(); 2].map(|()| cell[random.random_range(0..cell.len() as u32) as usize]);
        let mut keys = Vec::with_capacity(cell.len());
        dispatch!(Level::new(), simd => {
            for &point in &cell {
                let side = rows.squared_distance(simd, point, a) - rows.squared_distance(simd, point, b);
                keys.push((f64::from(side), point));
            }
        });
        let median = select_indexed(&mut keys.clone(), cell.len() / 2);
        for lower in [true, false] {
            let half = keys.iter().filter(|key| compare_indexed(key, &median).is_lt() == lower);
            cells.push(half.map(|key| key.1).collect());
        }
    }
    leaves
}

/// Compares all pairs of points in a leaf, and returns the improved lists of those points.
fn compare_within_leaf(
    rows: &PaddedPoints,
    leaf: &[usize],
    lists: &[Neighbour],
    count: usize,
) -> Vec<Neighbour> {
    let width = 8 * rows.width;
    let mut panels = vec![[[f32::INFINITY; 8]; 4]; leaf.len().div_ceil(32) * width];
    for (position, &point) in leaf.iter().enumerate() {
        for (lanes, &x) in
            panels[position / 32 * width..].iter_mut().zip(rows.of(point).as_flattened())
        {
            lanes.as_flattened_mut()[position % 32] = x;
        }
    }
    let mut found: Vec<_> =
        leaf.iter().flat_map(|point| &lists[point * count..][..count]).copied().collect();
    dispatch!(Level::new(), simd => {
        for (panel, others) in panels.chunks_exact(width).zip(leaf.chunks(32)) {
            for (&point, list) in leaf.iter().zip(found.chunks_exact_mut(count)) {
                let mut sums = [f32x8::splat(simd, 0.0); 4];
                for (lanes, &x) in panel.iter().zip(rows.of(point).as_flattened()) {
                    for (sum, lanes) in sums.iter_mut().zip(lanes) {
                        let difference = f32x8::load_array_ref(simd, lanes) - x;
                        *sum += difference * difference;
                    }
                }
                let limit = (list[count - 1].distance as f32).min(f32::MAX);
                for (sum, others) in sums.iter().zip(others.chunks(8)) {
                    let (mut near, squares) = (sum.simd_le(limit).to_bitmask(), sum.to_array());
                    while near != 0 {
                        let lane = near.trailing_zeros() as usize;
                        let index = others[lane];
                        if index != point && list.iter().all(|known| known.index != index) {
                            insert_if_nearer(list, Neighbour { index, distance: squares[lane].into() });
                        }
                        near &= near - 1;
                    }
                }
            }
        }
    });
    found
}

/// For each point, its nearest neighbours and then some of its reverse neighbours. Unused slots
/// hold the point's own index.
fn links(lists: &[Neighbour], count: usize) -> Vec<[u32; 2 * LINKS]> {
    let mut links: Vec<_> =
        (0..lists.len() / count).map(|point| [point as u32; 2 * LINKS]).collect();
    let mut filled = vec![LINKS; links.len()];
    for rank in 0..LINKS.min(count) {
        for (point, list) in lists.chunks_exact(count).enumerate() {
            let other = list[rank].index;
            links[point][rank] = other as u32;
            if filled[other] < 2 * LINKS {
                links[other][filled[other]] = point as u32;
                filled[other] += 1;
            }
        }
    }
    links
}

/// Neighbour descent: compares each of `points` with the links of its links, and
/// returns the improved lists of `points`.
fn descend(
    rows: &PaddedPoints,
    points: &[usize],
    links: &[[u32; 2 * LINKS]],
    lists: &[Neighbour],
    count: usize,
) -> Vec<Neighbour> {
    let mut found: Vec<_> =
        points.iter().flat_map(|point| &lists[point * count..][..count]).copied().collect();
    let (mut last_seen_by, mut candidates) =
        (vec![u16::MAX; links.len()], [0; 4 * LINKS * LINKS + 1]);
    let mut squares = [0.0; 4 * LINKS * LINKS];
    dispatch!(Level::new(), simd => {
        for ((query, &point), list) in (0..).zip(points).zip(found.chunks_exact_mut(count)) {
            list.iter().map(|known| known.index).chain([point]).for_each(|known| last_seen_by[known] = query);
            let mut length = 0;
            for &other in links[point].iter().flat_map(|&link| &links[link as usize]) {
                candidates[length] = other as usize;
                length += usize::from(std::mem::replace(&mut last_seen_by[other as usize], query) != query);
            }
            // No branch depends on a distance yet, so the processor can fetch many points at once.
            for (square, &index) in squares.iter_mut().zip(&candidates[..length]) {
                *square = rows.squared_distance(simd, point, index);
            }
            let mut limit = list[count - 1].distance;
            for (&square, &index) in squares.iter().zip(&candidates[..length]) {
                if f64::from(square) <= limit {
                    insert_if_nearer(list, Neighbour { index, distance: square.into() });
                    limit = list[count - 1].distance;
                }
            }
        }
    });
    found
}
