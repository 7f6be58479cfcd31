//! The graph's Laplacian and its lowest eigenvectors: the answer of plain spectral clustering.

mod laplacian;
mod preconditioner;

use std::sync::Arc;

pub use laplacian::Laplacian;

use super::graph::Graph;
use crate::linear::eigensolver::{self, Operator};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};
use preconditioner::Preconditioner;

/// Residuals, as a share of the largest eigenvalue sought: enough to compare graphs by, enough to
/// start from, and enough to reproduce a dense solver's run. An eigenvalue's error is about the square.
pub const ROUGH: f64 = 3e-2;
pub const FINE: f64 = 1e-3;
pub const PRECISE: f64 = 1e-9;

/// The lowest eigenpairs of a Laplacian.
pub struct Spectrum {
    /// In rising order.
    pub values: Vec<f64>,
    pub vectors: Matrix,
    /// The least eigenvalue that is not one of the components' zeros.
    pub first_positive: f64,
    operator: Deflated,
}

impl Spectrum {
    /// The `count` lowest pairs, or all if there are fewer.
    ///
    /// Each component has the eigenvalue 0, with a known vector. Those come first, the largest
    /// component's ahead, which also settles the choice where there are more than `count`.
    pub fn new(
        graph: &Graph,
        count: usize,
        tolerance: f64,
        progress: &mut Progress,
    ) -> Result<Self> {
        Self::solve(Deflated::new(graph), count, tolerance, None, progress)
    }

    /// The same pairs, to a smaller tolerance.
    pub fn refined(self, tolerance: f64, progress: &mut Progress) -> Result<Self> {
        Self::solve(self.operator, self.values.len(), tolerance, Some(self.vectors), progress)
    }

    pub fn laplacian(&self) -> &Arc<Laplacian> {
        &self.operator.laplacian
    }

    fn solve(
        operator: Deflated,
        count: usize,
        tolerance: f64,
        guess: Option<Matrix>,
        progress: &mut Progress,
    ) -> Result<Self> {
        let (nodes, zeros) = (operator.size(), operator.null_space.len());
        let count = count.min(nodes);
        let wanted = count.saturating_sub(zeros).max(1);
        let known = guess.map(|guess| guess.columns_range(zeros.min(count)..).into_owned());
        let (rest, rest_vectors) =
            eigensolver::lowest(&operator, wanted, tolerance, known, progress)?;

        let mut vectors = Matrix::zeros(nodes, count);
        for (column, null) in operator.null_space.iter().take(count).enumerate() {
            null.iter().for_each(|&(node, entry)| vectors[(node, column)] = entry);
        }
        for column in zeros..count {
            vectors.set_column(column, &rest_vectors.column(column - zeros));
        }
        let values = std::iter::repeat_n(0.0, zeros).chain(rest.iter().map(|value| value.max(0.0)));
        let first_positive = rest.first().map_or(1.0, |value| value.max(0.0));
        Ok(Self { values: values.take(count).collect(), vectors, first_positive, operator })
    }

    /// The first `k` vectors.
    pub fn start(&self, k: usize) -> Matrix {
        self.vectors.columns(0, k).into_owned()
    }

    /// The eigenvalue after the first `k`, or the nearest thing to it that is positive.
    pub fn next_value(&self, k: usize) -> f64 {
        self.values[k.min(self.values.len() - 1)].max(self.first_positive)
    }
}

/// The Laplacian on the space orthogonal to its known null vectors.
struct Deflated {
    laplacian: Arc<Laplacian>,
    preconditioner: Preconditioner,
    /// The nonzero entries of each null vector.
    null_space: Vec<Vec<(usize, f64)>>,
}

impl Deflated {
    fn new(graph: &Graph) -> Self {
        let (laplacian, degrees) = (Arc::new(Laplacian::new(graph)), graph.degrees());
        let mut null_space = Vec::new();
        for component in graph.components() {
            let volume: f64 = component.iter().map(|&node| degrees[node] + f64::EPSILON).sum();
            // The ε in the degrees lifts the eigenvalue of a component with next to no weight, up
            // to 1 for a lone point. Those are left to the eigensolver.
            if component.len() as f64 * f64::EPSILON < 1e-11 * volume {
                let entry =
                    |&node: &usize| (node, ((degrees[node] + f64::EPSILON) / volume).sqrt());
                null_space.push(component.iter().map(entry).collect());
            }
        }
        Self { laplacian, preconditioner: Preconditioner::new(graph), null_space }
    }
}

impl Operator for Deflated {
    fn size(&self) -> usize {
        self.laplacian.size()
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        self.laplacian.apply(block)
    }

    fn precondition(&self, block: Matrix) -> Matrix {
        self.preconditioner.solve(&block)
    }

    fn deflate(&self, block: &mut Matrix) {
        for column in block.as_mut_slice().chunks_exact_mut(self.size()) {
            for null in &self.null_space {
                let overlap: f64 = null.iter().map(|&(node, entry)| entry * column[node]).sum();
                null.iter().for_each(|&(node, entry)| column[node] -= overlap * entry);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clustering::graph::Edge;
    use crate::runtime::progress::ignore;

    /// Three equal rings, so that eigenvalues repeat six times, then a path and a lone point.
    fn disconnected() -> Graph {
        let ring = |i: usize| Edge::new(i, i / 40 * 40 + (i + 1) % 40, 1.0);
        let path = |i: usize| Edge::new(i, i + 1, 0.01 + (i % 7) as f64);
        Graph::new(151, (0..120).map(ring).chain((120..149).map(path)).collect(), f64::max)
    }

    #[test]
    fn repeated_eigenvalues_of_a_disconnected_graph_agree_with_a_dense_solver() {
        let graph = disconnected();
        let dense = Laplacian::new(&graph).apply(&Matrix::identity(151, 151));
        let mut expected: Vec<f64> = dense.symmetric_eigenvalues().data.into();
        expected.sort_by(f64::total_cmp);
        for count in [2, 5, 12, 20, 151] {
            let found = Spectrum::new(&graph, count, PRECISE, &mut Progress(&mut ignore));
            let Spectrum { values, vectors, first_positive, .. } = found.unwrap();
            assert_eq!(values.len(), count);
            assert!(values.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-10), "{count}");
            assert!((first_positive - expected[4]).abs() < 1e-10);
            assert!((vectors.tr_mul(&vectors) - Matrix::identity(count, count)).norm() < 1e-10);
            let scaled = &vectors * Matrix::from_diagonal(&values.into());
            assert!((&dense * &vectors - scaled).norm() < 1e-8);
        }
    }
}
