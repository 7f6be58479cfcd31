//! How many clusters there seem to be.

use std::ops::RangeInclusive;

use super::candidates::Candidates;
use super::judge::{GaussianFit, entropy};
use crate::Result;
use crate::clustering::assign::kmeans::mean_silhouette;
use crate::clustering::graph::Graph;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::plan::MOST_CLUSTERS;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::trial::{ROUGH_ITERATIONS, RepairedGraph, RoughClusters};
use crate::clustering::{KScore, Suggestion};
use crate::linear::cloud::Cloud;
use crate::linear::order;
use crate::runtime::progress::Progress;

/// The largest k that is tried, unless the evidence still rises there.
const USUAL_LIMIT: usize = 55;
/// The evidence is taken from at most so many nodes.
const FLAT_NODES: usize = 10_000;
const OTHER_NODES: usize = 3000;
/// Every k is tried on the graph where its eigengap is widest, and each graph at so many more.
const PROMISING: usize = 4;
/// A k is not promising where another's gap is over this many times as telling.
const OUTDONE: f64 = 4.0;
/// Up to here, each k is tried on every graph.
const CHEAP: usize = 8;
/// An eigengap this wide means that the next eigenvalue is over three times as large.
const WIDE_GAP: f64 = 0.7;

/// What speaks for each k.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Evidence {
    /// The best three.
    pub suggestions: Vec<Suggestion>,
    /// Every k that was tried, in order.
    pub k_scores: Vec<KScore>,
    /// The eigenvalues of the graph that speaks for the first suggestion.
    pub eigenvalues: Vec<f64>,
}

/// The plain clusters for one k on one graph.
struct Split {
    k: usize,
    graph: usize,
    rough: RoughClusters,
    gap: f64,
    entropy: f64,
    gain: f64,
    score: f64,
}

/// The nodes, and how their clusters are weighed.
struct KScorer<'a> {
    counts: &'a [usize],
    weights: Option<&'a [f64]>,
    judge: Option<&'a GaussianFit>,
    /// Whether tightness can be trusted by itself.
    flat: bool,
}

pub fn of_points(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    progress: &mut Progress,
) -> Result<Evidence> {
    let flat = builder.columns.is_low_dimensional();
    let mut sample = builder.sample(if flat { FLAT_NODES } else { OTHER_NODES });
    let builder = match &mut sample {
        Some(sample) => sample,
        None => builder,
    };
    let mut graphs = Vec::new();
    for &spec in &candidates.for_count {
        let mut repaired = RepairedGraph::new(builder.graph(spec, None, progress)?);
        let pieces = repaired.components.len().max(2);
        if spec.is_repaired() && !builder.strays(2).could_be_clusters(&repaired.components) {
            repaired = repaired.attach(Vec::new(), builder, spec, pieces, progress)?;
        }
        // A graph shows only clusters that are somewhat larger than its reach. The first speaks for all k.
        let reach = builder.neighbour_count(spec.kind, None).filter(|_| !graphs.is_empty());
        let most = reach
            .map_or(MOST_CLUSTERS, |reach| (9 * builder.counts.len() / (10 * reach)).max(CHEAP));
        graphs.push((repaired.graph, most));
    }
    let (judge, weights) =
        (GaussianFit::new(builder, candidates.judged_in, progress)?, builder.weights());
    KScorer { counts: &builder.counts, weights: weights.as_deref(), judge: Some(&judge), flat }
        .weigh(&Vec::from_iter(graphs.iter().map(|(graph, most)| (graph, *most))), progress)
}

pub fn of_graph(graph: &Graph, progress: &mut Progress) -> Result<Evidence> {
    let jury = KScorer { counts: &vec![1; graph.nodes()], weights: None, judge: None, flat: false };
    jury.weigh(&[(graph, MOST_CLUSTERS)], progress)
}

impl KScorer<'_> {
    /// Each graph comes with the largest k for which it is heard.
    fn weigh(&self, graphs: &[(&Graph, usize)], progress: &mut Progress) -> Result<Evidence> {
        let nodes = self.counts.len();
        let furthest = (nodes / 5).max(4.min(nodes / 2)).clamp(2, graphs[0].1);
        let mut limit = furthest.min(USUAL_LIMIT);
        let first = loop {
            let first = Spectrum::new(graphs[0].0, limit, Accuracy::Rough, progress)?;
            // Beyond the true k, and where there is none, tightness falls.
            let tightness = |k: usize| RoughClusters::after(1, &first, k, self.weights).tightness;
            if limit == furthest
                || (first.values[limit] > 0.0 && tightness(limit) < tightness(limit * 2 / 3) + 0.01)
            {
                break first;
            }
            limit = furthest;
        };
        // A wide gap in the first graph leaves the others to look near its promising k.
        let heard = match (2..=limit).any(|k| gap(&first, k) >= WIDE_GAP) {
            true => limit.min(2 * promising(&first, limit).into_iter().fold(CHEAP / 2, usize::max)),
            false => limit,
        };
        let mut spectra = vec![first];
        for (graph, most) in &graphs[1..] {
            spectra.push(Spectrum::new(graph, heard.min(*most), Accuracy::Rough, progress)?);
        }
        let mut splits = self.splits(&spectra, limit, progress)?;
        order::sort_by(&mut splits, |split| -split.score);
        if self.flat {
            prefer_round_groups(&mut splits);
        }

        let mut best: Vec<&Split> = Vec::new();
        for split in &splits {
            best.extend(best.iter().all(|better| better.k != split.k).then_some(split));
        }
        let suggest = |&&Split { k, graph, gap: eigengap, score, ref rough, .. }: &&Split| {
            let embedding = Cloud::unit_rows_of_first(&spectra[graph].vectors, k);
            Suggestion {
                k,
                score,
                eigengap,
                silhouette: mean_silhouette(&embedding, &rough.labels, k),
            }
        };
        let mut k_scores: Vec<KScore> =
            best.iter().map(|split| KScore { k: split.k, score: split.score }).collect();
        order::sort_by(&mut k_scores, |scored| scored.k as f64);
        let eigenvalues = spectra[best[0].graph].values.clone();
        Ok(Evidence {
            suggestions: best.iter().take(3).map(suggest).collect(),
            k_scores,
            eigenvalues,
        })
    }

    fn splits(
        &self,
        spectra: &[Spectrum],
        limit: usize,
        progress: &mut Progress,
    ) -> Result<Vec<Split>> {
        let widest = |k: usize| {
            let gaps = spectra.iter().map(|spectrum| gap(spectrum, k)).enumerate();
            gaps.rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(graph, _)| graph)
        };
        let mut tried = Vec::new();
        for (graph, spectrum) in spectra.iter().enumerate() {
            let promising = promising(spectrum, limit);
            for k in reach(spectrum, limit) {
                let rank = promising.iter().position(|&one| one == k);
                let hopeful = k <= CHEAP || rank.is_some_and(|rank| rank < PROMISING);
                // Among many columns the score goes with the gap, so an outdone k needs no more than seeds.
                let iterations = match hopeful {
                    true => ROUGH_ITERATIONS,
                    false => usize::from(self.flat || rank.is_some()),
                };
                tried.extend(
                    (hopeful || widest(k) == Some(graph)).then_some((k, graph, iterations)),
                );
            }
        }
        order::sort_by(&mut tried, |&(k, ..)| k as f64);

        let mut splits = Vec::new();
        for (index, &(k, graph, iterations)) in tried.iter().enumerate() {
            progress.report("choosing k", index, tried.len())?;
            let (spectrum, gap) = (&spectra[graph], gap(&spectra[graph], k).max(0.0));
            let rough = RoughClusters::after(iterations, spectrum, k, self.weights);
            let entropy = entropy(&rough.labels, self.counts, k);
            let gain = self.judge.map_or(entropy, |judge| judge.gain(&rough.labels, k));
            let tight = |power: f64| libm::pow(rough.tightness.max(0.0), power);
            // Where density can be measured: the finest split that is still almost perfectly tight.
            let score = if self.flat {
                entropy * tight(35.0) * gap.sqrt()
            } else {
                gain * tight(4.0) * gap
            };
            splits.push(Split { k, graph, rough, gap, entropy, gain, score });
        }
        Ok(splits)
    }
}

/// The k that a spectrum can speak for.
fn reach(spectrum: &Spectrum, limit: usize) -> RangeInclusive<usize> {
    2..=limit.min(spectrum.values.len() - 1).max(2)
}

/// The relative gap after the k-th eigenvalue. Those that are next to nothing beside the largest have none.
fn gap(Spectrum { values, .. }: &Spectrum, k: usize) -> f64 {
    let Some(next) = values.get(k) else { return -1.0 };
    (next - values[k - 1]) / (next + 0.002 * values[values.len() - 1] + 1e-5)
}

/// The k whose gaps are not outdone, the most telling first.
fn promising(spectrum: &Spectrum, limit: usize) -> Vec<usize> {
    let promise = |k: usize| gap(spectrum, k) * libm::log(k as f64);
    let mut ks = Vec::from_iter(reach(spectrum, limit));
    order::sort_by(&mut ks, |&k| -promise(k));
    let least = promise(ks[0]) / OUTDONE;
    ks.retain(|&k| promise(k) >= least);
    ks
}

/// Round groups that touch are never perfectly tight. Their sign is that Gaussians fit best at their
/// k, once the labels' own entropy is paid for, and that the graph has a wide gap there too.
fn prefer_round_groups(splits: &mut [Split]) {
    let fit = |split: &Split| split.gain - split.entropy;
    let Some(peak) = splits.iter().max_by(|a, b| fit(a).total_cmp(&fit(b))) else { return };
    let (k, score) = (peak.k, splits[0].score * (1.01 + fit(peak) - fit(&splits[0])));
    if let Some(at) =
        splits.iter().position(|split| split.k == k && k > splits[0].k && split.gap >= WIDE_GAP)
    {
        splits[at].score = score;
        splits[..=at].rotate_right(1);
    }
}
