//! Finds the lowest eigenpairs that are not known in advance, by whichever method suits the graph.

use std::sync::Arc;

use super::coarse::CoarseGraph;
use super::preconditioner::Preconditioner;
use super::subspace::Subspace;
use super::{Accuracy, Laplacian};
use crate::clustering::graph::Graph;
use crate::linear::eigensolver::{self, Operator};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// From this many nodes on, the first guess of the eigenvectors is computed on a coarsened graph.
const MIN_NODES_TO_COARSEN: usize = 4000;
/// Up to this many nodes, filtering costs so little that it is never rough. A choice between graphs
/// that score alike then does not depend on the random first guess.
const FEW_NODES: usize = 200;
/// Up to this many nodes, a fine spectrum gets two more digits, since that costs little.
const CHEAP_NODES: usize = 1000;
/// If the wanted eigenvectors have not separated from the rest after this many rounds of filtering,
/// their eigenvalues lie so close to the next ones that any mixture of these vectors serves as well.
const MAX_ROUNDS: usize = 7;

/// The Laplacian restricted to the orthogonal complement of its known null vectors.
pub(super) struct DeflatedLaplacian {
    pub laplacian: Arc<Laplacian>,
    /// Built only when LOBPCG runs, because Chebyshev filtering does not need it.
    preconditioner: Option<Preconditioner>,
    /// The nonzero entries of each null vector.
    pub null_space: Vec<Vec<(usize, f64)>>,
    /// The multiple of the mean degree that was added to each degree, and the amount that this is.
    pub tau: f64,
    added_degree: f64,
    /// The vectors of the latest solution, if filtering found it.
    subspace: Option<Subspace>,
}

impl DeflatedLaplacian {
    pub fn new(graph: &Graph, self_loops: Option<&[f64]>, tau: f64) -> Self {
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
        Self { laplacian, preconditioner: None, null_space, tau, added_degree, subspace: None }
    }

    pub fn is_in_single_precision(&self) -> bool {
        self.subspace.is_some()
    }

    /// Whether the deflated space has at least twice the dimension of the block that filtering
    /// needs for `wanted` eigenpairs.
    fn fits_filter_block(&self, wanted: usize) -> bool {
        self.size() - self.null_space.len() >= 2 * Subspace::width(wanted)
    }

    /// The vectors that filtering begins with, and whether it may converge. On a large graph, they
    /// are a coarse graph's eigenvectors.
    fn first_guess(
        &self,
        graph: &Graph,
        wanted: usize,
        progress: &mut Progress,
    ) -> Result<(Subspace, bool)> {
        let coarse = (self.size() >= MIN_NODES_TO_COARSEN && self.tau == 0.0)
            .then(|| CoarseGraph::new(graph, &self.laplacian))
            .flatten();
        let coarse_operator =
            coarse.as_ref().map(|coarse| Self::new(&coarse.graph, Some(&coarse.self_loops), 0.0));
        let coarse_operator =
            coarse_operator.filter(|operator| operator.fits_filter_block(2 * wanted));
        let Some((coarse, coarse_operator)) = coarse.zip(coarse_operator) else {
            return Ok((Subspace::random(self, wanted), true));
        };
        let mut subspace = Subspace::random(&coarse_operator, wanted);
        let may_converge =
            subspace.filter(&coarse_operator, (wanted - 1).max(1), (0.5, MAX_ROUNDS), progress)?;
        Ok((subspace.prolonged(&coarse, self), may_converge))
    }

    /// The `wanted` lowest eigenpairs. Filtering is tried first where the accuracy allows it, and
    /// LOBPCG continues from its vectors if it does not converge.
    pub fn lowest(
        &mut self,
        graph: &Graph,
        wanted: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<(Vec<f64>, Matrix)> {
        // Filtering bounds the error in the energy norm, and LOBPCG bounds the residual.
        let (energy, residual) = match accuracy {
            Accuracy::Rough if self.size() <= FEW_NODES => (1e-2, 1e-1),
            Accuracy::Rough => (0.2, 1e-1),
            Accuracy::Fine if self.size() <= CHEAP_NODES => (1e-4, 1e-2),
            Accuracy::Fine => (1e-2, 1e-2),
            Accuracy::Precise => (0.0, 1e-9),
        };
        // Further rounds serve to approach eigenvalues near 0, and regularising leaves none.
        let rounds = if accuracy == Accuracy::Rough && self.tau > 0.0 { 4 } else { MAX_ROUNDS };
        let (earlier, mut guess) = (self.subspace.take().and_then(|of| of.narrowed(wanted)), None);
        if accuracy != Accuracy::Precise && self.fits_filter_block(wanted) {
            let (mut subspace, may_converge) = match earlier {
                Some(earlier) => (earlier, true),
                None => self.first_guess(graph, wanted, progress)?,
            };
            if may_converge
                && subspace.filter(self, (wanted - 1).max(1), (energy, rounds), progress)?
                && let Some(pairs) = subspace.lowest(self, wanted)
            {
                self.subspace = Some(subspace);
                return Ok(pairs);
            }
            guess = Some(subspace.vectors(wanted + eigensolver::GUARD_VECTORS));
        }
        self.preconditioner = Some(Preconditioner::new(graph, self.added_degree));
        // The residual is measured against the eigenvalue, which regularising raises far above the gaps.
        let residual = if self.tau > 0.0 { residual / 10.0 } else { residual };
        let pairs = eigensolver::lowest(self, wanted, residual, guess, progress);
        self.preconditioner = None;
        pairs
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
