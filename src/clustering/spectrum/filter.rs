//! A Chebyshev filter: a polynomial in the Laplacian that damps all but its lowest eigenvectors
//! (Zhou and Saad 2007).
//!
//! Each degree of the polynomial costs one sparse product in single precision and no dense algebra.
//! For many vectors, or a well-connected graph, filtering is therefore far cheaper than LOBPCG.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use super::Laplacian;
use crate::Matrix;
use crate::runtime::parallel;

/// Within each window of this many nodes, the nodes are sorted by their number of edges, so that
/// the branch predictor can foresee where the loop over a row ends.
const SORT_WINDOW: usize = 512;
/// The filter is most efficient on a multiple of this many columns. One thread takes up to twice as
/// many at a time.
pub const PANEL_COLUMNS: usize = 16;

/// The sparse matrix `I − L`, with its nodes reordered so that neighbours are close in memory.
pub struct Filter {
    /// The original index of the node at each position.
    order: Vec<u32>,
    row_lengths: Vec<u32>,
    /// The nonzero entries, row after row, each as its column's position and its value.
    entries: Vec<(u32, f32)>,
}

/// The logarithm of the factor by which one more degree amplifies an eigenvector with the
/// eigenvalue `value`, relative to the eigenvectors above `cutoff`.
pub fn growth_rate(value: f64, cutoff: f64) -> f64 {
    libm::acosh(((2.0 + cutoff - 2.0 * value) / (2.0 - cutoff)).max(1.0))
}

impl Filter {
    pub fn new(laplacian: &Laplacian) -> Self {
        let (offsets, columns, values) = laplacian.matrix().csr_data();
        let range = |node: u32| offsets[node as usize]..offsets[node as usize + 1];
        // Order the nodes by breadth-first search.
        let (mut order, mut positions) = (Vec::new(), vec![u32::MAX; laplacian.size()]);
        let mut visited = 0;
        for root in 0..laplacian.size() {
            if std::mem::replace(&mut positions[root], 0) == u32::MAX {
                order.push(root as u32);
            }
            while let Some(&node) = order.get(visited) {
                let unvisited = columns[range(node)].iter();
                let unvisited =
                    unvisited.filter(|&&other| std::mem::replace(&mut positions[other], 0) != 0);
                order.extend(unvisited.map(|&other| other as u32));
                visited += 1;
            }
        }
        order
            .chunks_mut(SORT_WINDOW)
            .for_each(|window| window.sort_by_key(|&node| range(node).len()));
        order.iter().zip(0..).for_each(|(&node, position)| positions[node as usize] = position);

        let (mut entries, mut row_lengths) = (Vec::with_capacity(columns.len()), Vec::new());
        for &node in &order {
            let entry = |at: usize| {
                (
                    positions[columns[at]],
                    (f64::from(columns[at] == node as usize) - values[at]) as f32,
                )
            };
            // Smaller entries would make subnormal products, which are slow.
            let row_start = entries.len();
            entries.extend(range(node).map(entry).filter(|entry| entry.1 > 1e-15));
            row_lengths.push((entries.len() - row_start) as u32);
        }
        Self { order, row_lengths, entries }
    }

    /// Multiplies `block` by the Chebyshev polynomial of this `degree`, which is the smallest on
    /// the eigenvalues from `cutoff` to 2.
    pub fn apply(&self, block: &mut Matrix, cutoff: f64, degree: usize) {
        let nodes = self.order.len();
        let mut panels: Vec<&mut [f64]> =
            block.as_mut_slice().chunks_mut(2 * PANEL_COLUMNS * nodes).collect();
        parallel::map(&mut panels, |columns| match columns.len() / nodes {
            ..=8 => self.apply_to_panel::<1>(columns, cutoff, degree),
            9..=PANEL_COLUMNS => self.apply_to_panel::<2>(columns, cutoff, degree),
            _ => self.apply_to_panel::<4>(columns, cutoff, degree),
        });
    }

    fn apply_to_panel<const V: usize>(&self, columns: &mut [f64], cutoff: f64, degree: usize) {
        let nodes = self.order.len();
        let (mut current, mut previous) = (vec![[[0.0; 8]; V]; nodes], vec![[[0.0; 8]; V]; nodes]);
        for (vector, columns) in (0..V).zip(columns.chunks(8 * nodes)) {
            for (row, &node) in current.iter_mut().zip(&self.order) {
                for (lane, column) in row[vector].iter_mut().zip(columns.chunks_exact(nodes)) {
                    // The offset avoids slow subnormal products. It also makes the vector nonzero
                    // on every component, where filtering could never amplify a zero.
                    *lane = column[node as usize] as f32 + 1e-12;
                }
            }
        }
        // With A = I − L, the map `scale·A + shift` takes the eigenvalues of L in [cutoff, 2] to
        // [−1, 1].
        let (scale, shift) = (2.0 / (2.0 - cutoff), cutoff / (2.0 - cutoff));
        dispatch!(Level::new(), simd => {
            for step in 0..degree {
                let recurrence_factor = if step == 0 { 1.0 } else { 2.0 };
                let (scale, shift) = ((recurrence_factor * scale) as f32, (recurrence_factor * shift) as f32);
                let mut rest = self.entries.as_slice();
                for ((out, own), &length) in previous.iter_mut().zip(&current).zip(&self.row_lengths) {
                    let (entries, mut sums) = (&rest[..length as usize], [f32x8::splat(simd, 0.0); V]);
                    rest = &rest[length as usize..];
                    for &(position, entry) in entries {
                        for (sum, other) in sums.iter_mut().zip(&current[position as usize]) {
                            *sum += f32x8::load_array_ref(simd, other) * entry;
                        }
                    }
                    for ((out, own), sum) in out.iter_mut().zip(own).zip(sums) {
                        let next = sum * scale + f32x8::load_array_ref(simd, own) * shift;
                        (next - f32x8::load_array_ref(simd, out)).store_array(out);
                    }
                }
                std::mem::swap(&mut current, &mut previous);
            }
        });
        for (vector, columns) in (0..V).zip(columns.chunks_mut(8 * nodes)) {
            for (row, &node) in current.iter().zip(&self.order) {
                for (&lane, column) in row[vector].iter().zip(columns.chunks_exact_mut(nodes)) {
                    column[node as usize] = lane.into();
                }
            }
        }
    }
}
