//! The wording of the notes that come with a result.

use super::Suggestion;
use super::report::GraphSummary;

pub(super) fn suggested(suggestions: &[Suggestion]) -> String {
    let describe = |s: &Suggestion| {
        format!("{} (eigengap {:.2}, silhouette {:.2})", s.k, s.eigengap, s.silhouette)
    };
    let others: Vec<String> = suggestions[1..].iter().map(describe).collect();
    let advice = if others.is_empty() {
        String::new()
    } else {
        format!(" Also try {}.", others.join(" and "))
    };
    format!("No k was given; the data suggests {}.{advice}", describe(&suggestions[0]))
}

pub(super) fn represented(solved: usize, rows: usize) -> String {
    format!(
        "Solved on {solved} representative rows of {rows}, drawn at random; each other row follows \
         its nearest representatives. The setting \"exact\" solves on every row, in a time that \
         grows with the square of their number."
    )
}

pub(super) fn denoised(components: usize) -> String {
    format!(
        "Most of the variance in these columns looks like noise, so the graph is built on their \
         leading principal components ({components}), with the noisiest columns weighted down."
    )
}

pub(super) fn unscaled(k: usize) -> String {
    format!(
        "The features are left unscaled: as they are, the rows fall into exactly {k} separate \
         groups, which scaling would blur."
    )
}

pub(super) fn attached(rows: usize) -> Option<String> {
    let subject = match rows {
        0 => return None,
        1 => "1 outlying row was".to_owned(),
        _ => format!("{rows} outlying rows were"),
    };
    Some(format!("{subject} attached to the nearest neighbour, so that outliers take no cluster."))
}

pub(super) fn components(graph: &GraphSummary, k: usize) -> Option<String> {
    const LISTED: usize = 12;
    let count = graph.components;
    (count > k).then(|| {
        let sizes: Vec<String> =
            graph.component_sizes.iter().take(LISTED).map(usize::to_string).collect();
        let more = if count > LISTED { ", …" } else { "" };
        let remedy = match graph.kind {
            Some(super::GraphKind::Refined) => "or the graph auto, which attaches the small ones",
            Some(_) => "or a knn graph with more neighbours to connect them",
            None => "or add edges between them",
        };
        format!(
            "The graph falls into {count} separate components (sizes {}{more}), more than k = {k}, \
             so some share a cluster without any edge between them. Try k = {count}, {remedy}.",
            sizes.join(", ")
        )
    })
}

pub(super) fn destroyed(lambda: f64, advised: f64, cut: f64, plain_cut: f64) -> String {
    format!(
        "lambda = {lambda:.1e} is too large: it has destroyed the structure. {:.0}% of a cluster's \
         edge weight now leaves it, against {:.0}% for plain spectral clustering. Try {advised:.1e}.",
        100.0 * cut,
        100.0 * plain_cut
    )
}

pub(super) fn flattened(lambda: f64, advised: f64) -> String {
    format!(
        "lambda = {lambda:.1e} is too large: the smoothing still hid most of the penalty when the \
         run ended, so this is not the minimum for that lambda. Try {advised:.1e}."
    )
}

pub(super) fn unsettled(iterations: usize) -> String {
    format!(
        "From the random start, the graph's term had not settled after {iterations} iterations, so \
         these clusters are unfinished. The start \"spectral\" begins where it would settle."
    )
}

pub(super) fn stuck(cut: f64, plain_cut: f64) -> String {
    format!(
        "The cold start ended in poor clusters: {:.1}% of a cluster's edge weight leaves it, against \
         {:.1}% for plain spectral clustering. Try the start \"random\", or a smaller lambda.",
        100.0 * cut,
        100.0 * plain_cut
    )
}
