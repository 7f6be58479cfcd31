//! Mending each candidate graph for k clusters, and choosing the clearest.

use super::candidates::{Candidate, Candidates, MEDIUM};
use crate::clustering::GraphKind;
use crate::clustering::assign::kmeans::{KMeans, mean_silhouette};
use crate::clustering::graph::mend::{self, Strays};
use crate::clustering::graph::{Graph, local, neighbours};
use crate::clustering::spectrum::{Accuracy, Spectrum};
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// How often a graph is solved again because outliers took a cluster.
const MOST_REPAIRS: usize = 4;
/// Clusters with this mean silhouette in the embedding are all but separate.
const CLEAR: f64 = 0.95;

/// Groups that are separate show in this many rows.
const ENOUGH_ROWS: usize = 800;

/// A graph that is ready for k clusters.
pub struct Choice<'a> {
    pub candidate: &'a Candidate,
    pub graph: Graph,
    /// The components, before any were joined to make k.
    pub components: Vec<Vec<usize>>,
    /// Which nodes were attached as outliers.
    pub attached: Vec<bool>,
    /// Known if the graph has been tried.
    pub trial: Option<Trial>,
}

/// A rough plain spectral clustering.
pub struct Trial {
    pub spectrum: Spectrum,
    silhouette: f64,
    stray_clusters: Vec<Vec<usize>>,
}

pub fn choose<'a>(
    candidates: &'a Candidates,
    counts: &[usize],
    k: usize,
    progress: &mut Progress,
) -> Result<Choice<'a>> {
    let strays = Strays::new(counts, k);
    let (mut best, mut widening) = (None::<Choice>, true);
    for candidate in &candidates.all {
        if !widening && candidates.space(candidate).is_some_and(|space| !space.denoised) {
            continue;
        }
        let mut choice = Choice::unmended(candidates, candidate);
        if candidates.kind == Some(GraphKind::Auto) {
            choice = choice.mended(candidates, &strays, k, progress)?;
        }
        match &best {
            // Once widening has blurred a sound graph, widening further would only blur it more.
            Some(best) if best.merit(k) >= choice.merit(k) => widening = !best.is_sound(),
            _ => best = Some(choice),
        }
    }
    let mut best = best.expect("there is at least one candidate");
    if let Some(space) = candidates.space(best.candidate) {
        best.graph = mend::join(best.graph, &space.points, k, progress)?;
    }
    Ok(best)
}

/// Whether these rows of `points` fall into exactly k separate groups, none of them tiny beside the
/// others, and a few strays.
pub fn falls_apart(
    points: &Matrix,
    rows: &[usize],
    k: usize,
    progress: &mut Progress,
) -> Result<bool> {
    let points = &Cloud::from_rows(&points.select_rows(&Vec::from_iter(
        rows.iter().copied().step_by(rows.len().div_ceil(ENOUGH_ROWS)),
    )));
    let reach = MEDIUM.within(points.len() - 1);
    let lists = neighbours::of_each(points, reach.neighbours, false, progress)?;
    let mut components = local::build(&lists, reach).components();
    components.retain(|component| component.len() > reach.neighbours);
    Ok(components.len() == k && components[k - 1].len() >= points.len() / (5 * k))
}

impl<'a> Choice<'a> {
    /// Whether the graph `auto` found only clusters that touch.
    pub fn is_unclear(&self) -> bool {
        self.trial.as_ref().is_some_and(|trial| trial.silhouette < CLEAR)
    }

    fn is_sound(&self) -> bool {
        self.trial.as_ref().is_some_and(|trial| trial.stray_clusters.is_empty())
    }

    /// A graph in more than k pieces says nothing about which belong together, so it comes last.
    fn merit(&self, k: usize) -> impl PartialOrd {
        let silhouette = self.trial.as_ref().map(|trial| trial.silhouette);
        (std::cmp::Reverse(self.components.len().max(k)), self.is_sound(), silhouette)
    }

    fn unmended(candidates: &Candidates, candidate: &'a Candidate) -> Self {
        let graph = candidates.graph(candidate);
        let (components, attached) = (graph.components(), vec![false; graph.nodes()]);
        Self { candidate, graph, components, attached, trial: None }
    }

    /// Attaches stray components, and then any strays that still take a cluster.
    fn mended(
        mut self,
        candidates: &Candidates,
        strays: &Strays,
        k: usize,
        progress: &mut Progress,
    ) -> Result<Self> {
        let Some(space) = candidates.space(self.candidate) else { return Ok(self) };
        let pieces = self.components.clone();
        let mut groups = Vec::new();
        for _ in 0..=MOST_REPAIRS {
            (self.graph, self.components) =
                space.attach(self.graph, groups, strays, &mut self.attached);
            if self.components.len() > k {
                return Ok(self);
            }
            let trial = self.trial.insert(Trial::new(&self.graph, strays, k, progress)?);
            groups = trial.stray_clusters.clone();
            if groups.is_empty() {
                break;
            }
        }

        // Small groups are clusters after all if they complete exactly k separate pieces, and no
        // eigengap shows k clusters without them.
        let has_gap =
            |trial: &Trial| trial.spectrum.next_value(k) > 2.0 * trial.spectrum.values[k - 1];
        let without_gap = !self.trial.as_ref().is_some_and(has_gap);
        if pieces.len() == k && strays.could_be_clusters(&pieces) && without_gap {
            self = Self::unmended(candidates, self.candidate);
            let trial = Trial::new(&self.graph, strays, k, progress)?;
            self.trial = Some(Trial { stray_clusters: Vec::new(), ..trial });
        }
        Ok(self)
    }
}

impl Trial {
    fn new(graph: &Graph, strays: &Strays, k: usize, progress: &mut Progress) -> Result<Self> {
        let spectrum = Spectrum::new(graph, k, Accuracy::Rough, progress)?;
        let (labels, silhouette) = rough_clusters(&spectrum, k);
        let mut clusters = vec![Vec::new(); k];
        labels.iter().enumerate().for_each(|(node, &label)| clusters[label].push(node));
        clusters.retain(|cluster| strays.is_stray(cluster));
        Ok(Self { spectrum, silhouette, stray_clusters: clusters })
    }
}

/// Plain spectral clusters from a few restarts, and their mean silhouette in the embedding.
pub fn rough_clusters(spectrum: &Spectrum, k: usize) -> (Vec<usize>, f64) {
    let embedding = Cloud::unit_rows(&spectrum.start(k));
    let labels = KMeans::new(&embedding, k)
        .grow(&crate::clustering::assign::pivots(&spectrum.vectors, &embedding))
        .labels;
    let silhouette = mean_silhouette(&embedding, &labels, k);
    (labels, silhouette)
}
