//! One candidate graph, repaired for k clusters, and its plain spectral clusters.

use super::assign::kmeans::KMeans;
use super::assign::pivots;
use super::graph::Graph;
use super::graph::builder::{GraphBuilder, GraphSpec};
use super::graph::mend::{self, Strays};
use super::spectrum::{Accuracy, Spectrum};
use crate::Result;
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;

/// How many times at most a graph is repaired and solved again because outliers took a cluster.
const MOST_REPAIRS: usize = 2;
/// Lloyd's iterations in a trial. Comparing candidates needs no converged k-means.
pub const ROUGH_ITERATIONS: usize = 12;

/// A graph, with a record of its repairs.
pub struct RepairedGraph {
    pub graph: Graph,
    /// The components, before any were joined to make k.
    pub components: Vec<Vec<usize>>,
    /// Which nodes were attached as outliers.
    pub attached: Vec<bool>,
}

/// A rough plain spectral clustering.
pub struct RoughClusters {
    pub labels: Vec<usize>,
    /// 1 less the mean squared distance of a unit row of `U` from its centre.
    pub tightness: f64,
}

pub struct Trial {
    pub repaired: RepairedGraph,
    pub spectrum: Spectrum,
    pub rough: RoughClusters,
}

impl RoughClusters {
    pub fn new(spectrum: &Spectrum, k: usize, weights: Option<&[f64]>) -> Self {
        Self::after(ROUGH_ITERATIONS, spectrum, k, weights)
    }

    /// The clusters after at most this many of Lloyd's `iterations`.
    pub fn after(
        iterations: usize,
        spectrum: &Spectrum,
        k: usize,
        weights: Option<&[f64]>,
    ) -> Self {
        let embedding = Cloud::unit_rows_of_first(&spectrum.vectors, k);
        let kmeans = KMeans::new(&embedding, k).weighted(weights).at_most(iterations);
        let found = kmeans.grow(&pivots(&spectrum.vectors, &embedding));
        let total = weights.map_or(embedding.len() as f64, |weights| weights.iter().sum());
        Self { labels: found.labels, tightness: 1.0 - found.inertia / total }
    }
}

impl RepairedGraph {
    pub fn new(graph: Graph) -> Self {
        Self { components: graph.components(), attached: vec![false; graph.nodes()], graph }
    }

    /// Attaches these `groups` to their nearest neighbours, and then every component that is too
    /// small to be one of `k` clusters.
    pub fn attach(
        mut self,
        mut groups: Vec<Vec<usize>>,
        builder: &mut GraphBuilder,
        spec: GraphSpec,
        k: usize,
        progress: &mut Progress,
    ) -> Result<Self> {
        loop {
            if !groups.is_empty() {
                groups.iter().flatten().for_each(|&node| self.attached[node] = true);
                self.graph = mend::attach(self.graph, &groups, &*builder.lists(spec, 0, progress)?);
                self.components = self.graph.components();
            }
            // A lone point has no degree, and so no place in the embedding.
            let strays = builder.strays(k);
            let is_stray = |group: &&Vec<usize>| strays.is_stray(group) || group.len() == 1;
            groups = self.components.iter().filter(is_stray).cloned().collect();
            if groups.is_empty() {
                return Ok(self);
            }
        }
    }

    /// Joins components until only `k` are left.
    pub fn join(
        self,
        builder: &mut GraphBuilder,
        spec: GraphSpec,
        k: usize,
        progress: &mut Progress,
    ) -> Result<Self> {
        if self.components.len() <= k {
            return Ok(self);
        }
        let graph = mend::join(self.graph, &*builder.points(spec, progress)?, k, progress)?;
        Ok(Self { graph, ..self })
    }
}

impl Trial {
    /// Attaches stray components, and then any strays that still take a cluster.
    pub fn new(
        builder: &mut GraphBuilder,
        spec: GraphSpec,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        let (weights, counts) = (builder.weights(), builder.counts.clone());
        let (strays, whole) =
            (Strays::new(&counts, k), RepairedGraph::new(builder.graph(spec, Some(k), progress)?));
        let solve = |repaired: RepairedGraph, progress: &mut Progress| -> Result<Self> {
            let spectrum = Spectrum::new(&repaired.graph, k, accuracy, progress)?;
            Ok(Self {
                rough: RoughClusters::new(&spectrum, k, weights.as_deref()),
                repaired,
                spectrum,
            })
        };
        let complete = whole.components.len() == k && strays.could_be_clusters(&whole.components);
        let spare = complete.then(|| whole.graph.clone());

        let (mut repaired, mut groups, mut repairs) = (whole, Vec::new(), 0);
        let trial = loop {
            repaired = repaired
                .attach(groups, builder, spec, k, progress)?
                .join(builder, spec, k, progress)?;
            let trial = solve(repaired, progress)?;
            groups = vec![Vec::new(); k];
            trial
                .rough
                .labels
                .iter()
                .enumerate()
                .for_each(|(node, &label)| groups[label].push(node));
            groups.retain(|cluster| strays.is_stray(cluster));
            if groups.is_empty() || repairs == MOST_REPAIRS || trial.repaired.components.len() > k {
                break trial;
            }
            (repaired, repairs) = (trial.repaired, repairs + 1);
        };

        // Small groups are clusters after all if they complete exactly k separate pieces, and no
        // eigengap shows k clusters without them.
        let has_gap = trial.spectrum.next_value(k) > 2.0 * trial.spectrum.values[k - 1];
        match spare.filter(|_| !has_gap) {
            Some(graph) => solve(RepairedGraph::new(graph), progress),
            None => Ok(trial),
        }
    }
}
