//! Computes the lowest eigenvectors of a graph's Laplacian. They are the solution of plain spectral
//! clustering, and the spectral start of the optimisation.

mod block;
mod coarse;
mod deflated;
mod filter;
mod laplacian;
mod preconditioner;
mod subspace;

use std::sync::Arc;

pub use laplacian::Laplacian;

use super::graph::Graph;
use crate::linear::dense::{product, symmetric_gram};
use crate::linear::eigensolver::orthonormalising_factor;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};
use deflated::DeflatedLaplacian;

/// The accuracy to which the eigenvectors are computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accuracy {
    /// Enough to compare candidate graphs and to assign labels.
    Rough,
    /// Enough that any further decrease of the objective is due to the penalty, not to errors in
    /// the eigenvectors.
    Fine,
    /// Enough to reproduce a run that starts from a dense eigensolver's vectors.
    Precise,
}

/// The lowest eigenpairs of a Laplacian.
pub struct Spectrum {
    /// The eigenvalues in ascending order.
    pub values: Vec<f64>,
    pub vectors: Matrix,
    /// The smallest eigenvalue apart from the zeros that the connected components contribute.
    pub first_positive: f64,
    /// How far regularised degrees have raised the lowest eigenvalue from 0.
    pub lift: f64,
    laplacian: Arc<Laplacian>,
    /// The eigensolver's state, from which [`refined`](Self::refined) goes on.
    solver: Option<DeflatedLaplacian>,
}

impl Spectrum {
    /// Computes the `k + 1` lowest eigenpairs, or all if the graph has fewer nodes. The last pair
    /// is only used to measure the eigengap, so it may be less accurate.
    ///
    /// Each connected component contributes the eigenvalue 0 with a known eigenvector. These pairs
    /// come first, from the largest component down, so the smallest components are left out if
    /// there are more than `k + 1`.
    pub fn new(
        graph: &Graph,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        Self::regularised(graph, 0.0, k, accuracy, progress)
    }

    /// Like [`new`](Self::new), with `tau` times the mean degree added to each degree (Qin and Rohe
    /// 2013). With `tau` above 0, no eigenvalue is 0 and no eigenvector is known in advance.
    pub fn regularised(
        graph: &Graph,
        tau: f64,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        Self::solve(DeflatedLaplacian::new(graph, None, tau), graph, k, accuracy, progress)
    }

    /// The spectrum of the same `graph` for another `k` or `accuracy`. It reuses the work done so
    /// far if that was for at least as many eigenpairs.
    pub fn refined(
        self,
        graph: &Graph,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        drop(self.vectors);
        let solver = self.solver.expect("a finished spectrum is never refined");
        Self::solve(solver, graph, k, accuracy, progress)
    }

    /// Frees the eigensolver's state, and makes the vectors orthonormal in double precision.
    pub fn finished(mut self) -> Self {
        if self.solver.take().is_some_and(|solver| solver.is_in_single_precision()) {
            let overlaps = symmetric_gram(&self.vectors, &self.vectors);
            if let Some(factor) = orthonormalising_factor(overlaps, 0.0) {
                self.vectors = product(&self.vectors, &factor);
            }
        }
        self
    }

    fn solve(
        mut operator: DeflatedLaplacian,
        graph: &Graph,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        let (nodes, null_count) = (graph.nodes(), operator.null_space.len());
        let count = (k + 1).min(nodes);
        let wanted = count.saturating_sub(null_count).max(1);
        let (nonzero_values, nonzero_vectors) =
            operator.lowest(graph, wanted, accuracy, progress)?;

        let mut vectors = Matrix::zeros(nodes, count);
        for (column, null_vector) in operator.null_space.iter().take(count).enumerate() {
            null_vector.iter().for_each(|&(node, entry)| vectors[(node, column)] = entry);
        }
        let after_zeros = vectors.as_mut_slice().iter_mut().skip(null_count.saturating_mul(nodes));
        after_zeros.zip(nonzero_vectors.as_slice()).for_each(|(to, from)| *to = *from);
        let values = std::iter::repeat_n(0.0, null_count)
            .chain(nonzero_values.iter().map(|value| value.max(0.0)));
        let first_positive = nonzero_values.first().map_or(1.0, |value| value.max(0.0));
        Ok(Self {
            values: values.take(count).collect(),
            vectors,
            first_positive,
            lift: if operator.tau > 0.0 { first_positive } else { 0.0 },
            laplacian: operator.laplacian.clone(),
            solver: Some(operator),
        })
    }

    pub fn laplacian(&self) -> &Arc<Laplacian> {
        &self.laplacian
    }

    /// The spectral start: the first `k` eigenvectors.
    pub fn start(&self, k: usize) -> Matrix {
        let rows = self.vectors.nrows();
        Matrix::from_column_slice(rows, k, &self.vectors.as_slice()[..rows * k])
    }

    /// The (k+1)-th eigenvalue, or the last one if fewer were computed. If that is one of the
    /// components' zeros, the first positive eigenvalue is returned instead.
    pub fn next_value(&self, k: usize) -> f64 {
        self.values[k.min(self.values.len() - 1)].max(self.first_positive)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clustering::graph::{Edge, Merge};
    use crate::runtime::progress::ignore;

    /// Three equal rings, whose eigenvalues repeat six times, a path and an isolated node.
    fn disconnected() -> Graph {
        let ring = |i: usize| Edge::new(i, i / 40 * 40 + (i + 1) % 40, 1.0);
        let path = |i: usize| Edge::new(i, i + 1, 0.01 + (i % 7) as f64);
        Graph::new(151, (0..120).map(ring).chain((120..149).map(path)).collect(), Merge::Heaviest)
    }

    fn spectrum(graph: &Graph, k: usize, accuracy: Accuracy) -> Spectrum {
        Spectrum::new(graph, k, accuracy, &mut Progress(&mut ignore)).unwrap().finished()
    }

    #[test]
    fn repeated_eigenvalues_of_a_disconnected_graph_agree_with_a_dense_solver() {
        let graph = disconnected();
        let dense =
            Laplacian::new(&graph, &graph.degrees(), None).apply(&Matrix::identity(151, 151));
        let mut expected: Vec<f64> = dense.symmetric_eigenvalues().data.into();
        expected.sort_by(f64::total_cmp);
        for count in [2, 5, 12, 20, 151] {
            let Spectrum { values, vectors, first_positive, .. } =
                spectrum(&graph, count - 1, Accuracy::Precise);
            assert_eq!(values.len(), count);
            assert!(values.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-10), "{count}");
            assert!((first_positive - expected[4]).abs() < 1e-10);
            assert!((vectors.tr_mul(&vectors) - Matrix::identity(count, count)).norm() < 1e-10);
            let scaled = &vectors * Matrix::from_diagonal(&values.into());
            assert!((&dense * &vectors - scaled).norm() < 1e-8);
        }
    }

    #[test]
    fn filtering_agrees_with_the_eigensolver_and_leaves_long_paths_to_it() {
        let step = |i: usize, by: usize| Edge::new(i, i + by, 1.0 + (i * i % 5) as f64);
        let sheet = (0..4100).flat_map(|i| [1, 2, 63, 64, 65].map(|by| step(i, by))).collect();
        let path = (0..2999).map(|i| step(i, 1)).collect();
        let [sheet, path] =
            [(4165, sheet), (3000, path)].map(|(n, e)| Graph::new(n, e, Merge::Heaviest));
        for (graph, k) in [(&disconnected(), 14), (&sheet, 3), (&sheet, 20), (&path, 3)] {
            let [found, exact] = [Accuracy::Fine, Accuracy::Precise].map(|a| spectrum(graph, k, a));
            let errors = found.values.iter().zip(&exact.values).map(|(a, b)| (a - b).abs());
            assert!(errors.take(k).fold(0.0, f64::max) < 1e-3 * exact.values[k], "{k}");
            assert!((found.values[k] / exact.values[k] - 1.0).abs() < 0.02);
            let gram = found.vectors.tr_mul(&found.vectors);
            assert!((gram - Matrix::identity(k + 1, k + 1)).norm() < 1e-7);
        }
    }

    #[test]
    fn a_rough_spectrum_can_be_refined_for_any_k() {
        let step = |i: usize, by: usize| Edge::new(i, i + by, 1.0 + (i * i % 5) as f64);
        let edges = (0..900).flat_map(|i| [1, 2, 29, 30, 31].map(|by| step(i, by)));
        let (graph, progress) =
            (&Graph::new(931, edges.collect(), Merge::Heaviest), &mut Progress(&mut ignore));
        for k in [3, 20, 30] {
            let rough = Spectrum::new(graph, 20, Accuracy::Rough, progress).unwrap();
            let found = rough.refined(graph, k, Accuracy::Fine, progress).unwrap().values;
            let exact = spectrum(graph, k, Accuracy::Precise).values;
            let errors = found.iter().zip(&exact).map(|(a, b)| (a - b).abs());
            assert!(errors.take(k).fold(0.0, f64::max) < 1e-3 * exact[k], "{k}");
        }
    }

    #[test]
    fn the_next_eigenvalue_is_right_also_far_above_the_others() {
        // Three rings of 60 nodes, each joined to its 12 next, with one edge to the next ring.
        let ring = |i: usize| (1..13).map(move |by| Edge::new(i, i / 60 * 60 + (i + by) % 60, 1.0));
        let edges = (0..180).flat_map(ring).chain([Edge::new(0, 60, 1.0), Edge::new(90, 120, 1.0)]);
        let graph = Graph::new(180, edges.collect(), Merge::Heaviest);
        let exact = spectrum(&graph, 3, Accuracy::Precise).values[3];
        for accuracy in [Accuracy::Rough, Accuracy::Fine] {
            let found = spectrum(&graph, 3, accuracy).values[3];
            assert!((found / exact - 1.0).abs() < 0.1, "{found}, {exact}");
        }
    }
}
