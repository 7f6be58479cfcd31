//! What a setting will cost in memory, known before any work.

use crate::Result;
use crate::clustering::data::Source;
use crate::clustering::optimise::relaxation;
use crate::clustering::plan::{GraphPlan, RunPlan};
use crate::clustering::space::sample::MOST_SOLVED;
use crate::clustering::{GraphKind, Method};
use crate::runtime::memory;

/// For each neighbour of each node: its list, the edges while they are sorted, the Laplacian and
/// its approximate inverse.
const BYTES_A_NEIGHBOUR: f64 = 130.0;
/// The N×k matrices that the eigensolver holds at most, and the solver with its memory of steps.
const EIGENSOLVER_MATRICES: f64 = 12.0;
const SOLVER_MATRICES: f64 = 32.0;

/// Fails if these settings would take more memory than there is.
pub fn check(source: &Source, graph: &GraphPlan, run: &RunPlan) -> Result<()> {
    if run.method == Method::Relax {
        relaxation::check_rows(source.rows())?;
    }
    let (nodes, neighbours) = match source {
        Source::Graph(given) => (given.nodes(), given.edges().len() / given.nodes()),
        Source::Points(points) => {
            let nodes = if graph.exact { points.nrows() } else { points.nrows().min(MOST_SOLVED) };
            (nodes, if graph.kind == GraphKind::Knn { graph.neighbours.min(nodes) } else { 30 })
        }
    };
    let matrices = if run.method == Method::Sc { EIGENSOLVER_MATRICES } else { SOLVER_MATRICES };
    let for_edges = BYTES_A_NEIGHBOUR * neighbours as f64;
    let for_clusters = 8.0 * matrices * graph.k.unwrap_or(2) as f64;
    let remedy = if for_edges > for_clusters {
        "use fewer neighbours"
    } else {
        "use a smaller k or fewer rows"
    };
    memory::require(nodes as f64 * (for_edges + for_clusters), remedy)
}
