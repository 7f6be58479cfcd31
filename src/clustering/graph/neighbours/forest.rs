//! Approximate neighbours in many dimensions, in about linear time.
//!
//! Random hyperplanes cut the points into small leaves, several times over, and all pairs in a leaf
//! are measured (Dasgupta and Freund 2008). Then each point tries its neighbours' neighbours (Dong,
//! Charikar and Li 2011). A round reads only the last round's lists, so threads change nothing.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::screen::Frame;
use super::{Neighbour, offer};
use crate::Result;
use crate::linear::cloud::Cloud;
use crate::runtime::parallel;
use crate::runtime::progress::Progress;

const TREES: usize = 6;
const ROUNDS: usize = 2;
const LEAF: usize = 256;
/// So many neighbours of a point, and as many that have chosen it, pass on their own.
const LINKS: usize = 12;
const TASK: usize = 2048;

/// The points in single precision, each padded to whole vectors.
struct Rows {
    vectors: Vec<[f32; 8]>,
    width: usize,
}

impl Rows {
    fn of(&self, point: usize) -> &[[f32; 8]] {
        &self.vectors[point * self.width..][..self.width]
    }

    #[inline(always)]
    fn square<S: Simd>(&self, simd: S, a: usize, b: usize) -> f32 {
        let mut sum = f32x8::splat(simd, 0.0);
        for (a, b) in self.of(a).iter().zip(self.of(b)) {
            let difference = f32x8::load_array_ref(simd, a) - f32x8::load_array_ref(simd, b);
            sum += difference * difference;
        }
        let [a, b, c, d, e, f, g, h] = sum.to_array();
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// `count` near others for each point in turn, with distances that serve only to rank them.
pub fn search(points: &Cloud, count: usize, progress: &mut Progress) -> Result<Vec<Neighbour>> {
    let (frame, width) = (Frame::new(points), points.width().div_ceil(8));
    let mut rows = Rows { vectors: vec![[0.0; 8]; points.len() * width], width };
    for (row, point) in rows.vectors.chunks_exact_mut(width).zip(points.points()) {
        row.as_flattened_mut().iter_mut().zip(frame.place(point)).for_each(|(lane, x)| *lane = x);
    }
    let mut lists = vec![Neighbour { index: usize::MAX, distance: f64::MAX }; points.len() * count];
    let mut order = Vec::new();
    for tree in 0..TREES {
        progress.report("finding neighbours", tree, TREES + 3 * ROUNDS)?;
        let mut leaves = leaves(&rows, LEAF.max(4 * count), tree as u64);
        for batch in leaves.chunks_mut(32) {
            let found = parallel::map(batch, |leaf| within(&rows, leaf, &lists, count));
            for (&point, list) in batch.iter().flatten().zip(found.concat().chunks_exact(count)) {
                lists[point * count..][..count].copy_from_slice(list);
            }
        }
        order = leaves.concat();
    }
    for round in 0..ROUNDS {
        progress.report("finding neighbours", TREES + 3 * round, TREES + 3 * ROUNDS)?;
        let links = links(&lists, count);
        // In the order of the leaves, one point's candidates are still in the cache for the next.
        for batch in order.chunks(8 * TASK) {
            let mut tasks: Vec<&[usize]> = batch.chunks(TASK).collect();
            let found =
                parallel::map(&mut tasks, |task| descend(&rows, task, &links, &lists, count));
            for (&point, list) in batch.iter().zip(found.concat().chunks_exact(count)) {
                lists[point * count..][..count].copy_from_slice(list);
            }
        }
    }
    Ok(lists)
}

/// Halves the points, each time by which of two random ones is nearer, down to at most `most`.
fn leaves(rows: &Rows, most: usize, seed: u64) -> Vec<Vec<usize>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let (mut leaves, mut cells) =
        (Vec::new(), vec![Vec::from_iter(0..rows.vectors.len() / rows.width)]);
    while let Some(cell) = cells.pop() {
        if cell.len() <= most {
            leaves.push(cell);
            continue;
        }
        let [a, b] = [(); 2].map(|()| cell[random.random_range(0..cell.len() as u32) as usize]);
        let mut keys = Vec::with_capacity(cell.len());
        dispatch!(Level::new(), simd => {
            for &point in &cell {
                keys.push((rows.square(simd, point, a) - rows.square(simd, point, b), point));
            }
        });
        let by_side = |a: &(f32, usize), b: &(f32, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        let median = *keys.clone().select_nth_unstable_by(cell.len() / 2, by_side).1;
        for lower in [true, false] {
            let half = keys.iter().filter(|key| by_side(key, &median).is_lt() == lower);
            cells.push(half.map(|key| key.1).collect());
        }
    }
    leaves
}

/// The lists of a leaf's points, once all pairs in it have been tried.
fn within(rows: &Rows, leaf: &[usize], lists: &[Neighbour], count: usize) -> Vec<Neighbour> {
    let width = 8 * rows.width;
    let mut panels = vec![[[f32::INFINITY; 8]; 4]; leaf.len().div_ceil(32) * width];
    for (place, &point) in leaf.iter().enumerate() {
        for (lanes, &x) in
            panels[place / 32 * width..].iter_mut().zip(rows.of(point).as_flattened())
        {
            lanes.as_flattened_mut()[place % 32] = x;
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
                            offer(list, Neighbour { index, distance: squares[lane].into() });
                        }
                        near &= near - 1;
                    }
                }
            }
        }
    });
    found
}

/// For each point, its nearest and some that have it among theirs; spare places hold the point.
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

/// The lists of these points, once their links' links have been tried.
fn descend(
    rows: &Rows,
    points: &[usize],
    links: &[[u32; 2 * LINKS]],
    lists: &[Neighbour],
    count: usize,
) -> Vec<Neighbour> {
    let mut found: Vec<_> =
        points.iter().flat_map(|point| &lists[point * count..][..count]).copied().collect();
    let (mut tried_for, mut fresh) = (vec![u16::MAX; links.len()], [0; 4 * LINKS * LINKS + 1]);
    dispatch!(Level::new(), simd => {
        for ((turn, &point), list) in (0..).zip(points).zip(found.chunks_exact_mut(count)) {
            list.iter().map(|known| known.index).chain([point]).for_each(|known| tried_for[known] = turn);
            let mut length = 0;
            for &other in links[point].iter().flat_map(|&link| &links[link as usize]) {
                fresh[length] = other as usize;
                length += usize::from(std::mem::replace(&mut tried_for[other as usize], turn) != turn);
            }
            for &index in &fresh[..length] {
                offer(list, Neighbour { index, distance: rows.square(simd, point, index).into() });
            }
        }
    });
    found
}
