//! From a graph to the start: its Laplacian's lowest eigenvectors, which are the answer of plain
//! spectral clustering.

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
use coarse::Coarse;
use preconditioner::Preconditioner;
use subspace::Subspace;

/// From this many nodes, the search begins on a coarse graph.
const MANY_NODES: usize = 4000;

/// How close the eigenvectors are to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accuracy {
    /// Enough to compare graphs by, and for the labels.
    Rough,
    /// Enough that what the solver gains from there is the penalty's doing.
    Fine,
    /// Enough to reproduce a dense solver's run.
    Precise,
}

/// The lowest eigenpairs of a Laplacian.
pub struct Spectrum {
    /// In rising order.
    pub values: Vec<f64>,
    pub vectors: Matrix,
    /// The least eigenvalue that is not one of the components' zeros.
    pub first_positive: f64,
    laplacian: Arc<Laplacian>,
}

impl Spectrum {
    /// The `k + 1` lowest pairs, or all if there are fewer. The last only tells how far off the
    /// next eigenvalue is, so it may be less accurate.
    ///
    /// Each component has the eigenvalue 0, with a known vector. Those come first, the largest
    /// component's ahead, which also settles the choice where there are too many.
    pub fn new(
        graph: &Graph,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        let mut operator = Deflated::new(graph, None);
        let (nodes, zeros) = (operator.size(), operator.null_space.len());
        let count = (k + 1).min(nodes);
        let wanted = count.saturating_sub(zeros).max(1);
        let (rest, rest_vectors) = operator.lowest(graph, wanted, accuracy, progress)?;

        let mut vectors = Matrix::zeros(nodes, count);
        for (column, null) in operator.null_space.iter().take(count).enumerate() {
            null.iter().for_each(|&(node, entry)| vectors[(node, column)] = entry);
        }
        let after_zeros = vectors.as_mut_slice().iter_mut().skip(zeros.saturating_mul(nodes));
        after_zeros.zip(rest_vectors.as_slice()).for_each(|(to, from)| *to = *from);
        let values = std::iter::repeat_n(0.0, zeros).chain(rest.iter().map(|value| value.max(0.0)));
        let first_positive = rest.first().map_or(1.0, |value| value.max(0.0));
        let laplacian = operator.laplacian;
        Ok(Self { values: values.take(count).collect(), vectors, first_positive, laplacian })
    }

    pub fn laplacian(&self) -> &Arc<Laplacian> {
        &self.laplacian
    }

    /// The first `k` vectors.
    pub fn start(&self, k: usize) -> Matrix {
        let rows = self.vectors.nrows();
        Matrix::from_column_slice(rows, k, &self.vectors.as_slice()[..rows * k])
    }

    /// The eigenvalue after the first `k`, or the nearest thing to it that is positive.
    pub fn next_value(&self, k: usize) -> f64 {
        self.values[k.min(self.values.len() - 1)].max(self.first_positive)
    }
}

/// The Laplacian on the space orthogonal to its known null vectors.
struct Deflated {
    laplacian: Arc<Laplacian>,
    /// Made only if filtering does not finish the work.
    preconditioner: Option<Preconditioner>,
    /// The nonzero entries of each null vector.
    null_space: Vec<Vec<(usize, f64)>>,
}

impl Deflated {
    fn new(graph: &Graph, loops: Option<&[f64]>) -> Self {
        let mut degrees = graph.degrees();
        degrees
            .iter_mut()
            .zip(loops.unwrap_or_default())
            .for_each(|(degree, more)| *degree += more);
        let laplacian = Arc::new(Laplacian::new(graph, &degrees, loops));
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
        Self { laplacian, preconditioner: None, null_space }
    }

    fn has_room(&self, wanted: usize) -> bool {
        self.size() - self.null_space.len() >= 2 * Subspace::width(wanted)
    }

    /// A filtered block, and whether it is as close as the `tolerance` asks.
    fn filtered(
        &self,
        graph: &Graph,
        wanted: usize,
        tolerance: f64,
        progress: &mut Progress,
    ) -> Result<(Subspace, bool)> {
        let sharp = (wanted - 1).max(1);
        let coarse =
            (self.size() >= MANY_NODES).then(|| Coarse::new(graph, &self.laplacian)).flatten();
        let small = coarse.as_ref().map(|coarse| Self::new(&coarse.graph, Some(&coarse.loops)));
        let (mut subspace, hopeful) =
            match coarse.zip(small.filter(|small| small.has_room(2 * wanted))) {
                Some((coarse, small)) => {
                    let mut subspace = Subspace::random(small.size(), wanted);
                    let hopeful = subspace.filter(&small, sharp, 0.5, progress)?;
                    (subspace.refined(&coarse), hopeful)
                }
                None => (Subspace::random(self.size(), wanted), true),
            };
        let done = hopeful && subspace.filter(self, sharp, tolerance, progress)?;
        Ok((subspace, done))
    }

    fn lowest(
        &mut self,
        graph: &Graph,
        wanted: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<(Vec<f64>, Matrix)> {
        // The filter's tolerance is on the energy of the error, and the eigensolver's on its residual.
        let (energy, residual) = match accuracy {
            Accuracy::Rough => (0.2, 1e-1),
            Accuracy::Fine => (1e-2, 1e-2),
            Accuracy::Precise => (0.0, 1e-9),
        };
        let mut guess = None;
        if accuracy != Accuracy::Precise && self.has_room(wanted) {
            let (subspace, done) = self.filtered(graph, wanted, energy, progress)?;
            let Subspace { mut values, vectors, .. } = subspace;
            if done && values.len() >= wanted {
                values.truncate(wanted);
                return Ok((values, vectors));
            }
            let kept = vectors.ncols().min(wanted + eigensolver::GUARDS);
            guess = Some(vectors.resize_horizontally(kept, 0.0));
        }
        self.preconditioner = Some(Preconditioner::new(graph));
        eigensolver::lowest(self, wanted, residual, guess, progress)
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
        self.preconditioner.as_ref().map(|inverse| inverse.solve(&block)).unwrap_or(block)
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
}
