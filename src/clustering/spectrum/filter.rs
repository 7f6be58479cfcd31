//! A polynomial in the Laplacian that damps all but its lowest eigenvectors (Zhou and Saad 2007).
//!
//! A step costs one sparse product in single precision and no dense algebra, so for many vectors,
//! or a graph that is well knit, it is far cheaper than a step of the eigensolver.

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use super::Laplacian;
use crate::Matrix;
use crate::runtime::parallel;

/// Nodes that are sorted by their number of edges, so that the processor foresees each loop's end.
const WINDOW: usize = 512;
/// Columns are filtered in panels of this many, or twice as many.
pub const PANEL: usize = 16;

/// `I − L`, with neighbours close together in memory.
pub struct Filter {
    /// The node at each place.
    order: Vec<u32>,
    lengths: Vec<u32>,
    /// A neighbour's place, and the entry.
    entries: Vec<(u32, f32)>,
}

/// How much a step raises the logarithm of an eigenvector's weight, against those above `cutoff`.
pub fn growth(value: f64, cutoff: f64) -> f64 {
    libm::acosh(((2.0 + cutoff - 2.0 * value) / (2.0 - cutoff)).max(1.0))
}

impl Filter {
    pub fn new(laplacian: &Laplacian) -> Self {
        let (offsets, columns, values) = laplacian.matrix().csr_data();
        let range = |node: u32| offsets[node as usize]..offsets[node as usize + 1];
        // Breadth first.
        let (mut order, mut places) = (Vec::new(), vec![u32::MAX; laplacian.size()]);
        let mut visited = 0;
        for root in 0..laplacian.size() {
            if std::mem::replace(&mut places[root], 0) == u32::MAX {
                order.push(root as u32);
            }
            while let Some(&node) = order.get(visited) {
                let fresh = columns[range(node)].iter();
                let fresh = fresh.filter(|&&other| std::mem::replace(&mut places[other], 0) != 0);
                order.extend(fresh.map(|&other| other as u32));
                visited += 1;
            }
        }
        order.chunks_mut(WINDOW).for_each(|window| window.sort_by_key(|&node| range(node).len()));
        order.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);

        let (mut entries, mut lengths) = (Vec::with_capacity(columns.len()), Vec::new());
        for &node in &order {
            let entry = |at: usize| {
                (places[columns[at]], (f64::from(columns[at] == node as usize) - values[at]) as f32)
            };
            // Smaller entries would make subnormal products, which are slow.
            let before = entries.len();
            entries.extend(range(node).map(entry).filter(|entry| entry.1 > 1e-15));
            lengths.push((entries.len() - before) as u32);
        }
        Self { order, lengths, entries }
    }

    /// Applies to `block` the Chebyshev polynomial of this `degree` that is least above `cutoff`.
    pub fn apply(&self, block: &mut Matrix, cutoff: f64, degree: usize) {
        let nodes = self.order.len();
        let mut panels: Vec<&mut [f64]> =
            block.as_mut_slice().chunks_mut(2 * PANEL * nodes).collect();
        parallel::map(&mut panels, |columns| match columns.len() / nodes {
            ..=8 => self.panel::<1>(columns, cutoff, degree),
            9..=PANEL => self.panel::<2>(columns, cutoff, degree),
            _ => self.panel::<4>(columns, cutoff, degree),
        });
    }

    fn panel<const V: usize>(&self, columns: &mut [f64], cutoff: f64, degree: usize) {
        let nodes = self.order.len();
        let (mut now, mut before) = (vec![[[0.0; 8]; V]; nodes], vec![[[0.0; 8]; V]; nodes]);
        for (vector, columns) in (0..V).zip(columns.chunks(8 * nodes)) {
            for (row, &node) in now.iter_mut().zip(&self.order) {
                for (lane, column) in row[vector].iter_mut().zip(columns.chunks_exact(nodes)) {
                    // As above, and a vector that is zero on a component would stay so.
                    *lane = column[node as usize] as f32 + 1e-12;
                }
            }
        }
        // With A = I − L, the eigenvalues from the cutoff to 2 are those of `scale·A + shift` in [−1, 1].
        let (scale, shift) = (2.0 / (2.0 - cutoff), cutoff / (2.0 - cutoff));
        dispatch!(Level::new(), simd => {
            for step in 0..degree {
                let twice = if step == 0 { 1.0 } else { 2.0 };
                let (scale, shift) = ((twice * scale) as f32, (twice * shift) as f32);
                let mut rest = self.entries.as_slice();
                for ((out, own), &length) in before.iter_mut().zip(&now).zip(&self.lengths) {
                    let (entries, mut sums) = (&rest[..length as usize], [f32x8::splat(simd, 0.0); V]);
                    rest = &rest[length as usize..];
                    for &(place, entry) in entries {
                        for (sum, other) in sums.iter_mut().zip(&now[place as usize]) {
                            *sum += f32x8::load_array_ref(simd, other) * entry;
                        }
                    }
                    for ((out, own), sum) in out.iter_mut().zip(own).zip(sums) {
                        let next = sum * scale + f32x8::load_array_ref(simd, own) * shift;
                        (next - f32x8::load_array_ref(simd, out)).store_array(out);
                    }
                }
                std::mem::swap(&mut now, &mut before);
            }
        });
        for (vector, columns) in (0..V).zip(columns.chunks_mut(8 * nodes)) {
            for (row, &node) in now.iter().zip(&self.order) {
                for (&lane, column) in row[vector].iter().zip(columns.chunks_exact_mut(nodes)) {
                    column[node as usize] = lane.into();
                }
            }
        }
    }
}
