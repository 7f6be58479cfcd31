//! An approximate inverse of the Laplacian, by randomised elimination (Kyng and Sachdeva 2016).
//!
//! Eliminating a node joins all its neighbours to one another. Keeping only a random tree of that
//! clique, with the right expected weights, leaves the factor about as sparse as the graph. With
//! it the eigensolver needs some twenty iterations, however small the eigenvalues are.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::laplacian::by_rows;
use crate::Matrix;
use crate::clustering::graph::Graph;

/// The matrix that is factorised is `L + SHIFT · I`, which is not singular.
const SHIFT: f64 = 1e-9;

/// A neighbour, and the weight of the edge to it. Single precision is plenty for an approximation.
type Link = (u32, f32);

/// The elimination of one node: a column of the factor.
struct Pivot {
    node: usize,
    diagonal: f64,
    /// The neighbours that it had left, each with its share of the diagonal.
    shares: Vec<(usize, f64)>,
}

pub(super) struct Preconditioner {
    pivots: Vec<Pivot>,
    root_degrees: Vec<f64>,
}

impl Preconditioner {
    pub fn new(graph: &Graph) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut order: Vec<usize> = (0..graph.nodes()).collect();
        order.shuffle(&mut random);
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);

        // An edge is stored at the end that is eliminated first.
        let usual = 4 * graph.edges().len() / order.len();
        let mut lists: Vec<Vec<Link>> = order.iter().map(|_| Vec::with_capacity(usual)).collect();
        let link = |lists: &mut [Vec<Link>], a: usize, b: usize, weight: f64| {
            let (first, second) = if ranks[a] < ranks[b] { (a, b) } else { (b, a) };
            lists[first].push((second as u32, (weight as f32).max(f32::MIN_POSITIVE)));
        };
        graph.edges().iter().for_each(|edge| link(&mut lists, edge.from, edge.to, edge.weight));
        let degrees = graph.degrees();
        let mut excess: Vec<f64> = degrees.iter().map(|d| SHIFT * d + f64::EPSILON).collect();

        let (mut pivots, mut running) = (Vec::with_capacity(order.len()), Vec::new());
        let (mut sums, mut keys) = (vec![0.0; order.len()], Vec::new());
        for &node in &order {
            let mut star = merged(&std::mem::take(&mut lists[node]), &mut sums, &mut keys);
            let mut total = 0.0;
            running.clear();
            running.extend(star.iter().map(|(_, weight)| {
                total += weight;
                total
            }));
            let diagonal = total + excess[node];
            let (per_diagonal, passed_on) = (1.0 / diagonal, excess[node] / diagonal);
            // Each neighbour is joined to one heavier neighbour, drawn by weight.
            for (position, &(neighbour, weight)) in star.iter().enumerate() {
                excess[neighbour] += weight * passed_on;
                if position + 1 < star.len() {
                    let rest = total - running[position];
                    let draw = running[position] + rest * f64::from(random.random::<f32>());
                    let drawn = running.partition_point(|&sum| sum < draw);
                    let other = star[drawn.clamp(position + 1, star.len() - 1)].0;
                    link(&mut lists, neighbour, other, weight * rest * per_diagonal);
                }
            }
            star.iter_mut().for_each(|(_, weight)| *weight *= per_diagonal);
            pivots.push(Pivot { node, diagonal, shares: star });
        }
        Self { pivots, root_degrees: degrees.iter().map(|d| (d + f64::EPSILON).sqrt()).collect() }
    }

    /// Roughly `L⁻¹ · block`, by a forward and a backward substitution.
    pub fn solve(&self, block: &Matrix) -> Matrix {
        by_rows(block, |rows| {
            dispatch!(Level::new(), simd => {
                // The factor is of D − W, and L = D^(−1/2) (D − W) D^(−1/2).
                scale(simd, rows, &self.root_degrees);
                for pivot in &self.pivots {
                    let row = f64x8::load_array(simd, rows[pivot.node]);
                    for &(neighbour, share) in &pivot.shares {
                        let target = &mut rows[neighbour];
                        (f64x8::load_array_ref(simd, target) + row * share).store_array(target);
                    }
                }
                for pivot in self.pivots.iter().rev() {
                    let mut row = f64x8::load_array(simd, rows[pivot.node]) * (1.0 / pivot.diagonal);
                    for &(neighbour, share) in &pivot.shares {
                        row += f64x8::load_array_ref(simd, &rows[neighbour]) * share;
                    }
                    row.store_array(&mut rows[pivot.node]);
                }
                scale(simd, rows, &self.root_degrees);
            });
        })
    }
}

#[inline(always)]
fn scale<S: Simd>(simd: S, rows: &mut [[f64; 8]], factors: &[f64]) {
    for (row, &factor) in rows.iter_mut().zip(factors) {
        (f64x8::load_array_ref(simd, row) * factor).store_array(row);
    }
}

/// The links with one entry for each neighbour, lightest first. `sums` is all zero before and after.
fn merged(links: &[Link], sums: &mut [f32], keys: &mut Vec<u64>) -> Vec<(usize, f64)> {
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
