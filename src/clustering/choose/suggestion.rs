//! How many clusters there seem to be.

use super::candidates::Candidates;
use super::selection::rough_clusters;
use crate::Result;
use crate::clustering::graph::mend::Strays;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::{GraphKind, Suggestion};
use crate::runtime::progress::Progress;

/// The largest k that is tried, unless the graph has more components, and the largest even then.
const USUAL_LIMIT: usize = 12;
const LIMIT: usize = 50;
/// Eigenvalues under this share of the largest that is computed are all as good as zero.
const NEGLIGIBLE: f64 = 0.1;

/// The best three, and the eigenvalues of the graph that speaks for the first.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Evidence {
    pub suggestions: Vec<Suggestion>,
    pub eigenvalues: Vec<f64>,
}

/// Scores each k on each graph, and keeps its best.
pub fn suggest(
    candidates: &Candidates,
    counts: &[usize],
    progress: &mut Progress,
) -> Result<Evidence> {
    let (strays, mut graphs) = (Strays::new(counts, 2), Vec::new());
    for candidate in &candidates.all {
        let space =
            candidates.space(candidate).filter(|_| candidates.kind == Some(GraphKind::Auto));
        let graph = candidates.graph(candidate);
        let pieces = graph.components();
        graphs.push(match space.filter(|_| !strays.could_be_clusters(&pieces)) {
            Some(space) => {
                space.attach(graph, Vec::new(), &strays, &mut vec![false; counts.len()]).0
            }
            None => graph,
        });
    }
    let fewest = graphs.iter().map(|graph| graph.components().len()).min().unwrap_or(1);
    let limit = USUAL_LIMIT.min(counts.len() / 3).max(fewest).clamp(2, LIMIT);

    let (mut scored, mut spectra) = (Vec::new(), Vec::new());
    for (index, graph) in graphs.iter().enumerate() {
        let spectrum = Spectrum::new(graph, limit, Accuracy::Rough, progress)?;
        let mut silhouettes = Vec::new();
        for k in 2..=limit + 1 {
            progress.report("suggesting k", index * limit + k - 2, graphs.len() * limit)?;
            silhouettes.push(rough_clusters(&spectrum, k.min(counts.len())).1);
        }
        let floor = (NEGLIGIBLE * spectrum.next_value(limit)).max(f64::MIN_POSITIVE);
        for (k, pair) in (2..).zip(silhouettes.windows(2)) {
            let (silhouette, fall) = (pair[0], pair[0] - pair[1]);
            let next = spectrum.values.get(k).unwrap_or(&spectrum.values[k - 1]);
            let eigengap = (next - spectrum.values[k - 1]) / (next + floor);
            // The right k is tight, and one more cuts through a cluster. Any elongated shape has
            // large gaps at small k, so those count for less.
            let score = silhouette * silhouette + 2.0 * fall + eigengap * (1.0 - 1.0 / k as f64);
            scored.push((Suggestion { k, score, eigengap, silhouette }, index));
        }
        spectra.push(spectrum.values);
    }

    scored.sort_by(|a, b| b.0.score.total_cmp(&a.0.score));
    let mut suggestions: Vec<Suggestion> = Vec::new();
    for (suggestion, _) in &scored {
        if suggestions.len() < 3 && suggestions.iter().all(|better| better.k != suggestion.k) {
            suggestions.push(*suggestion);
        }
    }
    Ok(Evidence { suggestions, eigenvalues: spectra.swap_remove(scored[0].1) })
}
