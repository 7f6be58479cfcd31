//! An approximate inverse of the Laplacian, by randomised Cholesky factorisation (Kyng and Sachdeva
//! 2016).
//!
//! Eliminating a node exactly would join all of its neighbours in a clique. Keeping only a random
//! spanning tree of the clique, weighted to be right in expectation, leaves the factor about as
//! sparse as the graph. With this preconditioner LOBPCG needs about twenty iterations, however
//! small the eigenvalues are.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::laplacian::to_rows;
use crate::Matrix;
use crate::clustering::graph::Graph;

/// `L` is singular, so `L + SHIFT · I` is factorised instead.
const SHIFT: f64 = 1e-9;

/// A neighbour, and the weight of the edge to it. Single precision is enough for a preconditioner.
type Link = (u32, f32);

/// One column of the Cholesky factor, which results from eliminating one node.
struct Pivot {
    node: usize,
    diagonal: f64,
    /// The node's neighbours at the time of its elimination, each with its edge weight divided by
    /// `diagonal`.
    multipliers: Vec<(usize, f64)>,
}

pub(super) struct Preconditioner {
    pivots: Vec<Pivot>,
    sqrt_degrees: Vec<f64>,
}

impl Preconditioner {
    /// `added_degree` is the amount by which each degree is regularised.
    pub fn new(graph: &Graph, added_degree: f64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut order: Vec<usize> = (0..graph.nodes()).collect();
        order.shuffle(&mut random);
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);

        // An edge is stored at the end that is eliminated first.
        let list_capacity = 4 * graph.edges().len() / order.len();
        let mut lists: Vec<Vec<Link>> =
            order.iter().map(|_| Vec::with_capacity(list_capacity)).collect();
        let link = |lists: &mut [Vec<Link>], a: usize, b: usize, weight: f64| {
            let (first, second) = if ranks[a] < ranks[b] { (a, b) } else { (b, a) };
            lists[first].push((second as u32, (weight as f32).max(f32::MIN_POSITIVE)));
        };
        graph
            .edges()
            .iter()
            .for_each(|edge| link(&mut lists, edge.first(), edge.second(), edge.weight));
        let degrees = graph.degrees();
        let mut diagonal_excess: Vec<f64> =
            degrees.iter().map(|d| SHIFT * d + added_degree + f64::EPSILON).collect();

        let (mut pivots, mut cumulative) = (Vec::with_capacity(order.len()), Vec::new());
        let (mut sums, mut keys) = (vec![0.0; order.len()], Vec::new());
        for &node in &order {
            let mut neighbours =
                merge_links(&std::mem::take(&mut lists[node]), &mut sums, &mut keys);
            let mut total = 0.0;
            cumulative.clear();
            cumulative.extend(neighbours.iter().map(|(_, weight)| {
                total += weight;
                total
            }));
            let diagonal = total + diagonal_excess[node];
            let (inverse_diagonal, excess_ratio) =
                (1.0 / diagonal, diagonal_excess[node] / diagonal);
            // Join each neighbour to one heavier neighbour, drawn with probability proportional to
            // its weight.
            for (position, &(neighbour, weight)) in neighbours.iter().enumerate() {
                diagonal_excess[neighbour] += weight * excess_ratio;
                if position + 1 < neighbours.len() {
                    let heavier_weight = total - cumulative[position];
                    let draw =
                        cumulative[position] + heavier_weight * f64::from(random.random::<f32>());
                    let drawn = cumulative.partition_point(|&sum| sum < draw);
                    let other = neighbours[drawn.clamp(position + 1, neighbours.len() - 1)].0;
                    link(&mut lists, neighbour, other, weight * heavier_weight * inverse_diagonal);
                }
            }
            neighbours.iter_mut().for_each(|(_, weight)| *weight *= inverse_diagonal);
            pivots.push(Pivot { node, diagonal, multipliers: neighbours });
        }
        Self {
            pivots,
            sqrt_degrees: degrees
                .iter()
                .map(|d| (d + added_degree + f64::EPSILON).sqrt())
                .collect(),
        }
    }

    /// Approximates `L⁻¹ · block` by a forward and a backward substitution.
    pub fn solve(&self, block: &Matrix) -> Matrix {
        let (height, mut solved) = (block.nrows(), block.clone());
        for columns in solved.as_mut_slice().chunks_mut(8 * height) {
            let mut rows = to_rows::<8, 1>(columns, height);
            let rows = rows.as_flattened_mut();
            dispatch!(Level::new(), simd => {
                // The factorisation is of D − W, so both sides are scaled: L⁻¹ = D^(1/2) (D − W)⁻¹
                // D^(1/2).
                scale_rows(simd, rows, &self.sqrt_degrees);
                for pivot in &self.pivots {
                    let row = f64x8::load_array(simd, rows[pivot.node]);
                    for &(neighbour, multiplier) in &pivot.multipliers {
                        let target = &mut rows[neighbour];
                        (f64x8::load_array_ref(simd, target) + row * multiplier).store_array(target);
                    }
                }
                for pivot in self.pivots.iter().rev() {
                    let mut row = f64x8::load_array(simd, rows[pivot.node]) * (1.0 / pivot.diagonal);
                    for &(neighbour, multiplier) in &pivot.multipliers {
                        row += f64x8::load_array_ref(simd, &rows[neighbour]) * multiplier;
                    }
                    row.store_array(&mut rows[pivot.node]);
                }
                scale_rows(simd, rows, &self.sqrt_degrees);
            });
            for (node, row) in rows.iter().enumerate() {
                columns[node..].iter_mut().step_by(height).zip(row).for_each(|(to, x)| *to = *x);
            }
        }
        solved
    }
}

#[inline(always)]
fn scale_rows<S: Simd>(simd: S, rows: &mut [[f64; 8]], factors: &[f64]) {
    for (row, &factor) in rows.iter_mut().zip(factors) {
        (f64x8::load_array_ref(simd, row) * factor).store_array(row);
    }
}

/// Adds up the links to each neighbour, and returns them lightest first. `sums` and `keys` are
/// scratch space; `sums` must be all zero, and is left all zero.
fn merge_links(links: &[Link], sums: &mut [f32], keys: &mut Vec<u64>) -> Vec<(usize, f64)> {
    links.iter().for_each(|&(neighbour, weight)| sums[neighbour as usize] += weight);
    keys.clear();
    for &(neighbour, _) in links {
        let weight = std::mem::take(&mut sums[neighbour as usize]);
        if weight > 0.0 {
            keys.push(u64::from(weight.to_bits()) << 32 | u64::from(neighbour));
        }
    }
    keys.sort_unstable();
    keys.iter()
        .map(|&key| (key as u32 as usize, f32::from_bits((key >> 32) as u32).into()))
        .collect()
}
