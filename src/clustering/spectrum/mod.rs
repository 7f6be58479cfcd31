//! Computes the lowest eigenvectors of a graph's Laplacian. They are the solution of plain spectral
//! clustering, and the spectral start of the optimisation.

mod coarse;
mod filter;
mod laplacian;
mod preconditioner;
mod subspace;

use std::sync::Arc;

pub use laplacian::Laplacian;

use super::graph::Graph;
use crate::linear::eigensolver::{self, Operator};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};
use coarse::CoarseGraph;
use preconditioner::Preconditioner;
use subspace::Subspace;

/// From this many nodes on, the first guess of the eigenvectors is computed on a coarsened graph.
const MIN_NODES_TO_COARSEN: usize = 4000;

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
        let mut operator = DeflatedLaplacian::new(graph, None, tau);
        let (nodes, null_count) = (operator.size(), operator.null_space.len());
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
        let laplacian = operator.laplacian;
        let lift = if tau > 0.0 { first_positive } else { 0.0 };
        Ok(Self { values: values.take(count).collect(), vectors, first_positive, lift, laplacian })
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

/// The Laplacian restricted to the orthogonal complement of its known null vectors.
struct DeflatedLaplacian {
    laplacian: Arc<Laplacian>,
    /// Built only when LOBPCG runs, because Chebyshev filtering does not need it.
    preconditioner: Option<Preconditioner>,
    /// The nonzero entries of each null vector.
    null_space: Vec<Vec<(usize, f64)>>,
    /// The multiple of the mean degree that was added to each degree, and the amount that this is.
    tau: f64,
    added_degree: f64,
}

impl DeflatedLaplacian {
    fn new(graph: &Graph, self_loops: Option<&[f64]>, tau: f64) -> Self {
        let mut degrees = graph.degrees();
        let added_degree = tau * degrees.iter().sum::<f64>() / degrees.len() as f64;
        degrees.iter_mut().for_each(|degree| *degree += added_degree);
        degrees
            .iter_mut()
            .zip(self_loops.unwrap_or_default())
            .for_each(|(degree, self_loop)| *degree += self_loop);
        let laplacian = Arc::new(Laplacian::new(graph, &degrees, self_loops));
        let mut null_space = Vec::new();
        for component in if tau == 0.0 { graph.components() } else { Vec::new() } {
            let volume: f64 = component.iter().map(|&node| degrees[node] + f64::EPSILON).sum();
            // The ε that is added to each degree raises the lowest eigenvalue of a component with
            // almost no edge weight, up to 1 for an isolated node. Such a component has no null
            // vector, so the eigensolver has to find its eigenpairs.
            if component.len() as f64 * f64::EPSILON < 1e-11 * volume {
                let entry =
                    |&node: &usize| (node, ((degrees[node] + f64::EPSILON) / volume).sqrt());
                null_space.push(component.iter().map(entry).collect());
            }
        }
        Self { laplacian, preconditioner: None, null_space, tau, added_degree }
    }

    /// Whether the deflated space has at least twice the dimension of the block that filtering
    /// needs for `wanted` eigenpairs.
    fn fits_filter_block(&self, wanted: usize) -> bool {
        self.size() - self.null_space.len() >= 2 * Subspace::width(wanted)
    }

    /// Runs Chebyshev-filtered subspace iteration, from a coarse graph's eigenvectors if the graph
    /// is large. Returns the subspace, and whether it met the `tolerance`.
    fn filtered(
        &self,
        graph: &Graph,
        wanted: usize,
        tolerance: f64,
        progress: &mut Progress,
    ) -> Result<(Subspace, bool)> {
        let accurate_count = (wanted - 1).max(1);
        let coarse = (self.size() >= MIN_NODES_TO_COARSEN && self.tau == 0.0)
            .then(|| CoarseGraph::new(graph, &self.laplacian))
            .flatten();
        let coarse_operator =
            coarse.as_ref().map(|coarse| Self::new(&coarse.graph, Some(&coarse.self_loops), 0.0));
        let coarse_operator =
            coarse_operator.filter(|operator| operator.fits_filter_block(2 * wanted));
        let (mut subspace, may_converge) = match coarse.zip(coarse_operator) {
            Some((coarse, coarse_operator)) => {
                let mut subspace = Subspace::random(coarse_operator.size(), wanted);
                let may_converge =
                    subspace.filter(&coarse_operator, accurate_count, 0.5, progress)?;
                (subspace.prolonged(&coarse), may_converge)
            }
            None => (Subspace::random(self.size(), wanted), true),
        };
        let converged =
            may_converge && subspace.filter(self, accurate_count, tolerance, progress)?;
        Ok((subspace, converged))
    }

    /// The `wanted` lowest eigenpairs. Filtering is tried first where the accuracy allows it, and
    /// LOBPCG continues from its vectors if it does not converge.
    fn lowest(
        &mut self,
        graph: &Graph,
        wanted: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<(Vec<f64>, Matrix)> {
        // Filtering bounds the error in the energy norm, and LOBPCG bounds the residual.
        let (energy, residual) = match accuracy {
            Accuracy::Rough => (0.2, 1e-1),
            Accuracy::Fine => (1e-2, 1e-2),
            Accuracy::Precise => (0.0, 1e-9),
        };
        let mut guess = None;
        if accuracy != Accuracy::Precise && self.fits_filter_block(wanted) {
            let (subspace, converged) = self.filtered(graph, wanted, energy, progress)?;
            let Subspace { mut values, vectors, .. } = subspace;
            if converged && values.len() >= wanted {
                values.truncate(wanted);
                return Ok((values, vectors));
            }
            let kept = vectors.ncols().min(wanted + eigensolver::GUARD_VECTORS);
            guess = Some(vectors.resize_horizontally(kept, 0.0));
        }
        self.preconditioner = Some(Preconditioner::new(graph, self.added_degree));
        // The residual is measured against the eigenvalue, which regularising raises far above the gaps.
        let residual = if self.tau > 0.0 { residual / 10.0 } else { residual };
        eigensolver::lowest(self, wanted, residual, guess, progress)
    }
}

impl Operator for DeflatedLaplacian {
    fn size(&self) -> usize {
        self.laplacian.size()
    }

    fn apply(&self, block: &Matrix) -> Matrix {
        self.laplacian.apply(block)
    }

    fn precondition(&self, block: Matrix) -> Matrix {
        self.preconditioner.as_ref().map(|inverse| inverse.solve(&block)).unwrap_or(block)
    }

    fn deflate(&self, block: &mut Matrix) {
        for column in block.as_mut_slice().chunks_exact_mut(self.size()) {
            for null_vector in &self.null_space {
                let overlap: f64 =
                    null_vector.iter().map(|&(node, entry)| entry * column[node]).sum();
                null_vector.iter().for_each(|&(node, entry)| column[node] -= overlap * entry);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clustering::graph::Edge;
    use crate::runtime::progress::ignore;

    /// Three equal rings, whose eigenvalues repeat six times, a path and an isolated node.
    fn disconnected() -> Graph {
        let ring = |i: usize| Edge::new(i, i / 40 * 40 + (i + 1) % 40, 1.0);
        let path = |i: usize| Edge::new(i, i + 1, 0.01 + (i % 7) as f64);
        Graph::new(151, (0..120).map(ring).chain((120..149).map(path)).collect(), f64::max)
    }

    fn spectrum(graph: &Graph, k: usize, accuracy: Accuracy) -> Spectrum {
        Spectrum::new(graph, k, accuracy, &mut Progress(&mut ignore)).unwrap()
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
        let [sheet, path] = [(4165, sheet), (3000, path)].map(|(n, e)| Graph::new(n, e, f64::max));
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
    fn the_next_eigenvalue_is_right_also_far_above_the_others() {
        // Three rings of 60 nodes, each joined to its 12 next, with one edge to the next ring.
        let ring = |i: usize| (1..13).map(move |by| Edge::new(i, i / 60 * 60 + (i + by) % 60, 1.0));
        let edges = (0..180).flat_map(ring).chain([Edge::new(0, 60, 1.0), Edge::new(90, 120, 1.0)]);
        let graph = Graph::new(180, edges.collect(), f64::max);
        let exact = spectrum(&graph, 3, Accuracy::Precise).values[3];
        for accuracy in [Accuracy::Rough, Accuracy::Fine] {
            let found = spectrum(&graph, 3, accuracy).values[3];
            assert!((found / exact - 1.0).abs() < 0.1, "{found}, {exact}");
        }
    }
}
