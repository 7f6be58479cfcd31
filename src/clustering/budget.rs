//! What a setting will cost, known before any work.

use super::data::Source;
use super::optimise::{Pairs, relaxation};
use super::plan::{GraphPlan, RunPlan};
use super::{GraphKind, Method};
use crate::runtime::memory;
use crate::{Error, Result};

/// The memory for each neighbour of each node: the list, the edges while they are sorted, the Laplacian and
/// its approximate inverse.
const BYTES_A_NEIGHBOUR: f64 = 100.0;
/// How many N×k matrices are held at most: by the eigensolver, and by the solver with its L-BFGS
/// memory when it sums over sampled pairs or over all pairs.
const EIGENSOLVER_MATRICES: f64 = 8.0;
const SAMPLED_MATRICES: f64 = 22.0;
const ALL_PAIRS_MATRICES: f64 = 38.0;
/// With more rows than this, work on all pairs takes hours, so it needs the setting `exact`.
const MOST_FOR_ALL_PAIRS: usize = 50_000;

/// Fails if these settings would take more memory than there is, or hours that the user may not expect.
pub fn check(source: &Source, graph: &GraphPlan, run: &RunPlan) -> Result<()> {
    let rows = source.rows();
    if run.method == Method::Relax {
        relaxation::check_rows(rows)?;
    }
    let (neighbours, width) = match (source, graph.kind) {
        (Source::Graph(given), _) => (given.edges().len() / rows, 0),
        (Source::Points(points), GraphKind::Knn) => (graph.neighbours.min(rows), points.ncols()),
        // In many dimensions, the paper's graph keeps hundreds of neighbours.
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
