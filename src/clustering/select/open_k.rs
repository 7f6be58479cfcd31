//! Chooses k, by scoring every k on each candidate graph.

use super::Selection;
use super::candidates::Candidates;
use super::consensus::Voters;
use super::gaussian_fit::GaussianFit;
use super::score::{Information, SMALL_CLUSTER, eigengap};
use crate::Result;
use crate::clustering::assign::kmeans::mean_silhouette;
use crate::clustering::graph::Graph;
use crate::clustering::graph::builder::GraphBuilder;
use crate::clustering::graph::mend::LARGEST_STRAY;
use crate::clustering::plan::MOST_CLUSTERS;
use crate::clustering::report::ChoiceReason;
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::clustering::trial::{ROUGH_ITERATIONS, RepairedGraph, RoughClusters};
use crate::clustering::{KScore, Suggestion};
use crate::linear::cloud::Cloud;
use crate::linear::order;
use crate::runtime::progress::Progress;

/// More clusters than this are hard to use, so unless its clusters are plainly separate, the score of
/// a larger k is multiplied by half its eigengap. On 200 public tables, that takes the number with a
/// larger k from about 15 to 1.
const USABLE_K: usize = 12;
/// The largest k that is tried rises in these steps, for as long as the graph may hold more groups.
const LIMITS: [usize; 3] = [20, 55, MOST_CLUSTERS];
/// An eigenvalue under this leaves room for more groups: a cluster would lose under 2% of its edges.
const SMALL_EIGENVALUE: f64 = 0.02;
/// A cluster has at least this many nodes on average.
const LEAST_CLUSTER: usize = 5;
/// A partition's weight in the vote is its score to this power. On 200 public tables, the power 1
/// gives a steadiness of 0.87, and 2 and 4 give 0.88.
const VOTE_POWER: f64 = 2.0;
/// Clusters this tight in the embedding, with a wide eigengap, are plainly separate.
const SEPARATE: f64 = 0.99;
/// An eigengap this wide means that the next eigenvalue is over three times as large.
const WIDE_GAP: f64 = 0.7;

/// The evidence for each k.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Evidence {
    /// The best three.
    pub suggestions: Vec<Suggestion>,
    /// Every k that was tried, in order.
    pub k_scores: Vec<KScore>,
    /// The eigenvalues of the graph that gave the first suggestion.
    pub eigenvalues: Vec<f64>,
    /// How well the other good partitions agree with the first suggestion's, from 0 to 1.
    #[serde(skip)]
    pub agreement: f64,
}

/// The plain spectral clusters for one k on one graph.
pub struct Partition {
    pub k: usize,
    /// The graph's position among the candidates.
    pub graph: usize,
    pub clusters: RoughClusters,
    pub gap: f64,
    pub score: f64,
    pub agreement: f64,
}

impl Partition {
    fn is_separate(&self) -> bool {
        self.clusters.tightness >= SEPARATE && self.gap >= WIDE_GAP
    }
}

/// The k and the graph of the best partition, with the evidence for each k.
pub fn choose(
    builder: &mut GraphBuilder,
    candidates: &Candidates,
    progress: &mut Progress,
) -> Result<Selection> {
    let mut sample = builder.sample(builder.columns.shape.sample_size());
    let builder = match &mut sample {
        Some(sample) => sample,
        None => builder,
    };
    let (is_shape, weights) = (builder.columns.is_low_dimensional(), builder.weights());
    builder.find_neighbours(&candidates.for_open_k, None, progress)?;
    let mut spectra: Vec<Spectrum> = Vec::new();
    for &spec in &candidates.for_open_k {
        let mut repaired = RepairedGraph::new(builder.graph(spec, None, progress)?);
        if spec.is_repaired() && !builder.strays(2).could_be_clusters(&repaired.components) {
            let pieces = repaired.components.len().max(2);
            repaired =
                repaired.attach(Vec::new(), builder, spec, (pieces, LARGEST_STRAY), progress)?;
        }
        spectra.push(match spectra.first() {
            None => first_spectrum(&repaired.graph, 0.0, is_shape, weights.as_deref(), progress)?,
            Some(first) => {
                // A graph cannot show clusters that are smaller than its neighbourhoods.
                let neighbours = builder.neighbour_count(spec.kind, None).unwrap_or(1);
                let visible = (builder.counts.len() / neighbours).max(USABLE_K);
                let limit =
                    (2 * promising(first)[0]).max(LIMITS[0]).min(visible).min(largest_k(first));
                Spectrum::new(&repaired.graph, limit, Accuracy::Rough, progress)?
            }
        });
    }

    let fit = GaussianFit::new(builder, candidates.scale, progress)?;
    let partitions = if is_shape {
        let information = Information::Entropy(builder.counts.clone());
        let mut partitions =
            scored_partitions(&spectra, weights.as_deref(), &information, progress)?;
        prefer_round_groups(&mut partitions, &fit);
        partitions
    } else {
        let information = Information::Gaussian(fit);
        let mut partitions =
            scored_partitions(&spectra, weights.as_deref(), &information, progress)?;
        vote(&mut partitions, builder.columns.is_ordinary());
        partitions
    };
    let (evidence, graph) = summarise(partitions, &spectra);
    let (spec, k) = (candidates.for_open_k[graph], evidence.suggestions[0].k);
    Ok(Selection {
        evidence: Some(evidence),
        ..Selection::new(spec, k, ChoiceReason::WithK { tried: candidates.for_open_k.len() })
    })
}

/// The spectrum of a graph whose degrees are regularised by `tau`, as far as it may hold groups.
pub fn first_spectrum(
    graph: &Graph,
    tau: f64,
    is_shape: bool,
    weights: Option<&[f64]>,
    progress: &mut Progress,
) -> Result<Spectrum> {
    let nodes = graph.nodes();
    let most = (nodes / LEAST_CLUSTER).max(4.min(nodes / 2)).clamp(2, MOST_CLUSTERS);
    let mut step = usize::from(is_shape);
    loop {
        let limit = LIMITS[step].min(most);
        let spectrum = Spectrum::regularised(graph, tau, limit, Accuracy::Rough, progress)?;
        // Every large shape has small eigenvalues, so there the clusters must still get tighter.
        let tightness = |k: usize| RoughClusters::after(1, &spectrum, k, weights).tightness;
        let may_hold_more = || match is_shape {
            true => {
                spectrum.values[limit] == 0.0 || tightness(limit) >= tightness(limit * 2 / 3) + 0.01
            }
            false => spectrum.values[limit] < SMALL_EIGENVALUE,
        };
        if limit == most || !may_hold_more() {
            return Ok(spectrum);
        }
        step += 1;
    }
}

/// The largest k for which enough eigenvalues were computed.
pub fn largest_k(spectrum: &Spectrum) -> usize {
    (spectrum.values.len() - 1).max(2)
}

/// The four values of k with the widest eigengaps, the best first. A gap counts more at a larger k.
fn promising(spectrum: &Spectrum) -> Vec<usize> {
    let mut ks = Vec::from_iter(2..=largest_k(spectrum));
    order::sort_by(&mut ks, |&k| -eigengap(spectrum, k) * libm::log(k as f64));
    ks.truncate(4);
    ks
}

/// A usable or promising k is tried on each graph. Any other k gets one iteration of k-means, on
/// the graph where its eigengap is widest.
fn scored_partitions(
    spectra: &[Spectrum],
    weights: Option<&[f64]>,
    information: &Information,
    progress: &mut Progress,
) -> Result<Vec<Partition>> {
    let (promising, mut partitions) = (Vec::from_iter(spectra.iter().map(promising)), Vec::new());
    for k in 2..=largest_k(&spectra[0]) {
        progress.report("choosing k", k, largest_k(&spectra[0]))?;
        let gaps = Vec::from_iter(spectra.iter().map(|spectrum| eigengap(spectrum, k)));
        let widest = (0..spectra.len()).rev().max_by(|&a, &b| gaps[a].total_cmp(&gaps[b]));
        for (graph, spectrum) in spectra.iter().enumerate().filter(|(_, of)| k <= largest_k(of)) {
            let iterations = match k <= USABLE_K || promising[graph].contains(&k) {
                true => ROUGH_ITERATIONS,
                false if widest == Some(graph) => 1,
                false => continue,
            };
            let (clusters, gap) =
                (RoughClusters::after(iterations, spectrum, k, weights), gaps[graph]);
            let score = information.score_for_open_k(&clusters, k, gap);
            partitions.push(Partition { k, graph, clusters, gap, score, agreement: 1.0 });
        }
    }
    Ok(partitions)
}

/// Replaces each score by the partition's agreement with the best ones, times the fourth root of
/// the score as a share of the highest. The root leaves most of the decision to the agreement.
fn vote(partitions: &mut [Partition], prefers_usable_k: bool) {
    let too_many = partitions
        .iter_mut()
        .filter(|partition| prefers_usable_k && partition.k > USABLE_K && !partition.is_separate());
    too_many.for_each(|partition| partition.score *= partition.gap / 2.0);
    let best = partitions.iter().map(|partition| partition.score).fold(f64::MIN_POSITIVE, f64::max);
    let voters =
        Voters::new(partitions.iter().map(|of| (of.score, &of.clusters.labels[..])), VOTE_POWER);
    let agreements =
        Vec::from_iter(partitions.iter().map(|of| voters.agreement(&of.clusters.labels)));
    for (partition, agreement) in partitions.iter_mut().zip(agreements) {
        // Plainly separate clusters with the highest score need no vote.
        let agreement =
            if partition.score == best && partition.is_separate() { 1.0 } else { agreement };
        (partition.score, partition.agreement) =
            (agreement * (partition.score / best).sqrt().sqrt(), agreement);
    }
}

/// Round groups that touch are never perfectly tight, and small clusters may come from gaps that
/// chance made. So a Gaussian mixture has a say: it may raise k while the clusters stay large, or
/// lower k if they are small. Its k wins if the eigengap there is wide. Without this, two of 32
/// benchmark shapes lose 0.2 to 0.3 in ARI.
fn prefer_round_groups(partitions: &mut [Partition], fit: &GaussianFit) {
    let Some(tightest) = partitions.iter().rev().max_by(|a, b| a.score.total_cmp(&b.score)) else {
        return;
    };
    let most_large = (tightest.clusters.labels.len() as f64 / SMALL_CLUSTER) as usize;
    let allowed = if tightest.k > most_large { 2..=tightest.k } else { tightest.k..=most_large };
    let likelihood = |of: &Partition| (fit.mixture_gain(&of.clusters.labels, of.k), of.k);
    let (score, own) = (tightest.score, likelihood(tightest));
    let others = partitions.iter().filter(|of| allowed.contains(&of.k)).map(likelihood);
    let (best, k) = others.fold(own, |best, other| if other.0 > best.0 { other } else { best });
    if k != own.1
        && let Some(round) = partitions.iter_mut().find(|of| of.k == k && of.gap >= WIDE_GAP)
    {
        round.score = score * (1.01 + best - own.0);
    }
}

/// The evidence, and the position of the graph that gave the best partition.
pub fn summarise(mut partitions: Vec<Partition>, spectra: &[Spectrum]) -> (Evidence, usize) {
    order::sort_by(&mut partitions, |partition| -partition.score);
    let mut best: Vec<&Partition> = Vec::new();
    for partition in &partitions {
        best.extend(best.iter().all(|better| better.k != partition.k).then_some(partition));
    }
    let suggestion = |&&Partition { k, graph, gap, score, ref clusters, .. }: &&Partition| {
        let embedding = Cloud::unit_rows_of_first(&spectra[graph].vectors, k);
        Suggestion {
            k,
            score,
            eigengap: gap,
            silhouette: mean_silhouette(&embedding, &clusters.labels, k),
        }
    };
    let mut k_scores = Vec::from_iter(best.iter().map(|of| KScore { k: of.k, score: of.score }));
    order::sort_by(&mut k_scores, |scored| scored.k as f64);
    let evidence = Evidence {
        suggestions: best.iter().take(3).map(suggestion).collect(),
        k_scores,
        eigenvalues: spectra[best[0].graph].values.clone(),
        agreement: best[0].agreement,
    };
    (evidence, best[0].graph)
}
