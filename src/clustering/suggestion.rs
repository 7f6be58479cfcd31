//! How many clusters there seem to be.

use super::GraphKind;
use super::candidates::{Candidates, Strays};
use super::progress::Progress;
use super::selection::rough_clusters;
use super::spectrum::{ROUGH, Spectrum};
use crate::Result;

/// The largest k that is tried, unless the graph has more components, and the largest even then.
const USUAL_LIMIT: usize = 12;
const LIMIT: usize = 50;
/// Eigenvalues under this share of the largest that is computed are all as good as zero.
const NEGLIGIBLE: f64 = 0.03;

/// A number of clusters, with the evidence for it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// The number of clusters.
    pub k: usize,
    /// `(silhouette² + eigengap · (1 − 1/k)) / 2`; higher is better.
    pub score: f64,
    /// The jump after the k-th eigenvalue, as a share of the next one.
    pub eigengap: f64,
    /// How tight the k clusters are in the embedding, from 0 to 1.
    pub silhouette: f64,
}

/// The best three, and the eigenvalues of the graph that speaks for the first.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Evidence {
    pub suggestions: Vec<Suggestion>,
    pub eigenvalues: Vec<f64>,
}

/// Scores each k on each graph, and keeps its best.
pub(super) fn suggest(
    candidates: &Candidates,
    counts: &[usize],
    progress: &mut Progress,
) -> Result<Evidence> {
    let mut graphs = Vec::new();
    for candidate in &candidates.all {
        let space =
            candidates.space(candidate).filter(|_| candidates.kind == Some(GraphKind::Auto));
        let (strays, mut attached) = (Strays::new(counts, 2), vec![false; counts.len()]);
        graphs.push(match space {
            Some(space) => space.attach(&candidate.graph, Vec::new(), &strays, &mut attached),
            None => candidate.graph.clone(),
        });
    }
    let fewest = graphs.iter().map(|graph| graph.components().len()).min().unwrap_or(1);
    let limit = USUAL_LIMIT.min(counts.len() / 3).max(fewest).clamp(2, LIMIT);

    let (mut scored, mut spectra) = (Vec::new(), Vec::new());
    for graph in &graphs {
        let spectrum = Spectrum::new(graph, limit + 2, ROUGH, None, progress)?;
        let floor = NEGLIGIBLE * spectrum.next_value(limit);
        for k in 2..=limit {
            progress.report("suggesting k", scored.len(), graphs.len() * (limit - 1))?;
            let silhouette = rough_clusters(&spectrum, k).1;
            let next = spectrum.values.get(k).unwrap_or(&spectrum.values[k - 1]);
            let eigengap = (next - spectrum.values[k - 1]) / (next + floor).max(f64::MIN_POSITIVE);
            // Any elongated shape has large gaps at small k, so those count for less.
            let score = (silhouette * silhouette + eigengap * (1.0 - 1.0 / k as f64)) / 2.0;
            scored.push((Suggestion { k, score, eigengap, silhouette }, spectra.len()));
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
