//! A Chebyshev filter: a polynomial in the Laplacian that damps all but its lowest eigenvectors
//! (Zhou and Saad 2007).
//!
//! Each degree of the polynomial costs one sparse product in single precision and no dense algebra.
//! For many vectors, or a well-connected graph, filtering is therefore far cheaper than LOBPCG.

use fearless_simd::{Level, dispatch, f32x8, f32x16, prelude::*};

use super::Laplacian;
use super::block::{Block, Panel};
use crate::runtime::parallel;

/// Within each window of this many nodes, the nodes are sorted by their number of edges, so that
/// the branch predictor can foresee where the loop over a row ends.
const SORT_WINDOW: usize = 512;
/// With fewer nodes than this, a block of vectors stays in the cache whatever their order.
const MIN_NODES_TO_REORDER: usize = 4000;

/// The sparse matrix `I − L`, with its nodes reordered so that neighbours are close in memory.
pub struct Filter {
    /// The original index of the node at each position, and the position of each node.
    pub order: Vec<u32>,
    pub positions: Vec<u32>,
    /// The number of pairs of entries in each row.
    row_lengths: Vec<u32>,
    /// The nonzero entries, row after row, each as its column's position and its value. A row with
    /// an odd number of entries is padded with a zero.
    entries: Vec<(u32, f32)>,
}

/// The logarithm of the factor by which one more degree amplifies an eigenvector with the
/// eigenvalue `value`, relative to the eigenvectors above `cutoff`.
pub fn growth_rate(value: f64, cutoff: f64) -> f64 {
    libm::acosh(((2.0 + cutoff - 2.0 * value) / (2.0 - cutoff)).max(1.0))
}

/// The nodes in the order of a breadth-first search.
fn breadth_first(laplacian: &Laplacian) -> Vec<u32> {
    let (mut order, mut is_seen, mut visited) = (Vec::new(), vec![false; laplacian.size()], 0);
    for root in 0..laplacian.size() {
        if !std::mem::replace(&mut is_seen[root], true) {
            order.push(root as u32);
        }
        while let Some(&node) = order.get(visited) {
            let neighbours = laplacian.row(node as usize).0.iter();
            order.extend(
                neighbours.filter(|&&other| !std::mem::replace(&mut is_seen[other as usize], true)),
            );
            visited += 1;
        }
    }
    order
}

impl Filter {
    pub fn new(laplacian: &Laplacian) -> Self {
        let nodes = laplacian.size();
        let mut order = match nodes {
            ..MIN_NODES_TO_REORDER => Vec::from_iter(0..nodes as u32),
            _ => breadth_first(laplacian),
        };
        let length = |node: u32| laplacian.row(node as usize).0.len() / 2;
        for window in order.chunks_mut(SORT_WINDOW) {
            let mut keys = Vec::from_iter(
                window.iter().map(|&node| (length(node) as u64) << 32 | u64::from(node)),
            );
            keys.sort_unstable();
            window.iter_mut().zip(keys).for_each(|(node, key)| *node = key as u32);
        }
        let mut positions = vec![0; nodes];
        order.iter().zip(0..).for_each(|(&node, position)| positions[node as usize] = position);

        let mut entries = vec![(0, 0.0); laplacian.nonzero_count() + nodes + 1];
        let (mut row_lengths, mut filled) = (Vec::with_capacity(nodes), 0);
        for &node in &order {
            let ((columns, values), row_start) = (laplacian.row(node as usize), filled);
            for (&column, value) in columns.iter().zip(values) {
                let entry = (f64::from(column == node) - value) as f32;
                entries[filled] = (positions[column as usize], entry);
                // Smaller entries would make subnormal products, which are slow.
                filled += usize::from(entry > 1e-15);
            }
            entries[filled] = (positions[node as usize], 0.0);
            filled += filled % 2;
            row_lengths.push((filled - row_start) as u32 / 2);
        }
        entries.truncate(filled);
        Self { order, positions, row_lengths, entries }
    }

    /// Multiplies `block` by the Chebyshev polynomial of this `degree`, which is the smallest on
    /// the eigenvalues from `cutoff` to 2. `images` becomes the Laplacian times the new block.
    pub fn apply(&self, block: &mut Block, images: &mut Block, cutoff: f64, degree: usize) {
        // With A = I − L, the map `scale·A + shift` takes the eigenvalues of L in [cutoff, 2] to
        // [−1, 1].
        let (scale, shift) = (2.0 / (2.0 - cutoff), cutoff / (2.0 - cutoff));
        let panels = block.panels.iter_mut().zip(&mut images.panels);
        parallel::map(&mut Vec::from_iter(panels), |(current, previous)| {
            for step in 0..degree {
                let factors = match step {
                    0 => [scale, shift, 0.0],
                    _ => [2.0 * scale, 2.0 * shift, 1.0],
                };
                self.step(current, previous, factors.map(|x| x as f32));
                std::mem::swap(*current, *previous);
            }
            self.step(current, previous, [-1.0, 1.0, 0.0]);
        });
    }

    /// `previous = (scale·A + shift)·current − weight·previous`
    fn step(&self, current: &Panel, previous: &mut Panel, factors: [f32; 3]) {
        let step = match current.vectors {
            1 => Self::step_of_width::<8, 0>,
            2 => Self::step_of_width::<16, 1>,
            3 => Self::step_of_width::<24, 1>,
            _ => Self::step_of_width::<32, 2>,
        };
        step(self, current.values.as_flattened(), previous.values.as_flattened_mut(), factors);
    }

    /// A row has `WIDTH` values: `WIDE` vectors of 16 lanes, and one of 8 if any values are left.
    fn step_of_width<const WIDTH: usize, const WIDE: usize>(
        &self,
        current: &[f32],
        previous: &mut [f32],
        [scale, shift, weight]: [f32; 3],
    ) {
        let (current, previous) =
            (current.as_chunks::<WIDTH>().0, previous.as_chunks_mut::<WIDTH>().0);
        dispatch!(Level::new(), simd => {
            let wide = |row: &[f32; WIDTH], v: usize| f32x16::from_slice(simd, &row[16 * v..][..16]);
            let narrow = |row: &[f32; WIDTH]| f32x8::from_slice(simd, &row[WIDTH - 8..]);
            let mut rest = self.entries.as_chunks::<2>().0;
            for ((out, own), &length) in previous.iter_mut().zip(current).zip(&self.row_lengths) {
                let (mut sums, mut last) = ([f32x16::splat(simd, 0.0); WIDE], f32x8::splat(simd, 0.0));
                let pairs = &rest[..length as usize];
                rest = &rest[length as usize..];
                // Adding the terms in pairs halves the chain of additions that wait for each other.
                for &[(a, x), (b, y)] in pairs {
                    let (a, b) = (&current[a as usize], &current[b as usize]);
                    for (v, sum) in sums.iter_mut().enumerate() {
                        *sum += wide(a, v) * x + wide(b, v) * y;
                    }
                    if 16 * WIDE < WIDTH {
                        last += narrow(a) * x + narrow(b) * y;
                    }
                }
                for (v, &sum) in sums.iter().enumerate() {
                    (sum * scale + wide(own, v) * shift - wide(out, v) * weight).store_slice(&mut out[16 * v..][..16]);
                }
                if 16 * WIDE < WIDTH {
                    (last * scale + narrow(own) * shift - narrow(out) * weight).store_slice(&mut out[WIDTH - 8..]);
                }
            }
        });
    }
}
