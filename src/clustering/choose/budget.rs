//! What a setting will cost, known before any work.

use crate::clustering::data::Source;
use crate::clustering::optimise::{Pairs, relaxation};
use crate::clustering::plan::{GraphPlan, RunPlan};
use crate::clustering::{GraphKind, Method};
use crate::runtime::memory;
use crate::{Error, Result};

/// For each neighbour of each node: its list, the edges while they are sorted, the Laplacian and
/// its approximate inverse.
const BYTES_A_NEIGHBOUR: f64 = 100.0;
/// The N×k matrices that the eigensolver holds at most, and the solver with its memory of steps.
const EIGENSOLVER_MATRICES: f64 = 8.0;
const SAMPLED_MATRICES: f64 = 22.0;
const ALL_PAIRS_MATRICES: f64 = 38.0;
/// Beyond this, work on all pairs of rows takes hours, and must be asked for by name.
const MOST_FOR_ALL_PAIRS: usize = 50_000;

/// Fails if these settings would take more memory than there is, or far more time than they seem to.
pub fn check(source: &Source, graph: &GraphPlan, run: &RunPlan) -> Result<()> {
    let rows = source.rows();
    if run.method == Method::Relax {
        relaxation::check_rows(rows)?;
    }
    let (neighbours, width) = match (source, graph.kind) {
        (Source::Graph(given), _) => (given.edges().len() / rows, 0),
        (Source::Points(points), GraphKind::Knn) => (graph.neighbours.min(rows), points.ncols()),
        // In many dimensions it keeps hundreds.
        (Source::Points(points), GraphKind::Refined) => {
            (rows.min(20 * points.ncols().min(20)), points.ncols())
        }
        (Source::Points(points), _) => (20, points.ncols()),
    };
    let pairs = (run.method != Method::Sc).then(|| run.pairs(rows));
    let refined = width > 0 && graph.kind == GraphKind::Refined;
    if (refined || pairs == Some(Pairs::All)) && rows > MOST_FOR_ALL_PAIRS && !graph.exact {
        let rule = format!(
            "at most {MOST_FOR_ALL_PAIRS} for the paper's graph or steps, which visit every pair of \
             rows; use the graph auto and the fast steps, or the setting \"exact\" to wait for them"
        );
        return Err(Error::invalid("the number of rows", rows, rule));
    }

    let matrices = match pairs {
        None => EIGENSOLVER_MATRICES,
        Some(Pairs::Sampled) => SAMPLED_MATRICES,
        Some(Pairs::All) => ALL_PAIRS_MATRICES,
    };
    let for_edges = BYTES_A_NEIGHBOUR * neighbours as f64;
    let for_clusters = 8.0 * matrices * graph.k.unwrap_or(2) as f64;
    let remedy = if for_edges > for_clusters {
        "use fewer neighbours"
    } else {
        "use a smaller k or fewer rows"
    };
    // The graph is built, and its working space given back, before the solver starts.
    let peak = (for_edges + 32.0 * width as f64).max(for_edges / 2.0 + for_clusters);
    memory::require(rows as f64 * peak, remedy)
}
