//! One candidate graph, repaired for k clusters, and its plain spectral clusters.

use super::GraphKind;
use super::assign::rough_partition;
use super::graph::Graph;
use super::graph::builder::{GraphBuilder, GraphSpec};
use super::graph::mend::{self, LARGEST_STRAY};
use super::spectrum::{Accuracy, Spectrum};
use crate::Result;
use crate::runtime::progress::Progress;

/// How many times at most a graph is repaired and solved again because outliers took a cluster.
const MOST_REPAIRS: usize = 2;
/// A separate group with fewer nodes than this is outliers, unless it completes exactly k components.
const LEAST_SMALL_GROUP: usize = 5;
/// Lloyd's iterations in a trial. Comparing candidates needs no converged k-means.
pub const ROUGH_ITERATIONS: usize = 12;

/// A graph, with a record of its repairs.
pub struct RepairedGraph {
    pub graph: Graph,
    /// The components, before any were joined to make k.
    pub components: Vec<Vec<usize>>,
    /// Which nodes were attached as outliers.
    pub attached: Vec<bool>,
    /// The number of nodes in the largest group that was attached.
    largest_attached: usize,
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
        let found = rough_partition(&spectrum.vectors, k, weights, iterations);
        let total = weights.map_or(found.labels.len() as f64, |weights| weights.iter().sum());
        Self { labels: found.labels, tightness: 1.0 - found.inertia / total }
    }

    /// The nodes of each cluster that has at most `largest` nodes, and is too small to be one of `k`.
    fn strays(&self, builder: &GraphBuilder, k: usize, largest: usize) -> Vec<Vec<usize>> {
        let mut clusters = vec![Vec::new(); k];
        self.labels.iter().enumerate().for_each(|(node, &label)| clusters[label].push(node));
        clusters.retain(|nodes| nodes.len() <= largest && builder.strays(k).is_stray(nodes));
        clusters
    }
}

impl RepairedGraph {
    pub fn new(graph: Graph) -> Self {
        Self {
            components: graph.components(),
            attached: vec![false; graph.nodes()],
            largest_attached: 0,
            graph,
        }
    }

    /// Attaches these `groups` to their nearest neighbours, and then every component that has at
    /// most `largest` nodes and is too small to be one of `k` clusters.
    pub fn attach(
        mut self,
        mut groups: Vec<Vec<usize>>,
        builder: &mut GraphBuilder,
        spec: GraphSpec,
        (k, largest): (usize, usize),
        progress: &mut Progress,
    ) -> Result<Self> {
        loop {
            if !groups.is_empty() {
                groups.iter().flatten().for_each(|&node| self.attached[node] = true);
                self.largest_attached =
                    groups.iter().map(Vec::len).fold(self.largest_attached, usize::max);
                self.graph = mend::attach(self.graph, &groups, &*builder.lists(spec, 0, progress)?);
                self.components = self.graph.components();
            }
            // A lone point has no degree, and so no place in the embedding.
            let strays = builder.strays(k);
            let is_stray = |group: &&Vec<usize>| {
                (group.len() <= largest && strays.is_stray(group)) || group.len() == 1
            };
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
    /// Solves the graph of `spec` so that outliers take no cluster. An explicit graph keeps them.
    pub fn new(
        builder: &mut GraphBuilder,
        spec: GraphSpec,
        k: usize,
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        let task = &mut Task { builder, spec, k, accuracy };
        let whole = task.whole_graph(progress)?;
        if !spec.is_repaired() {
            let is_joined = spec.kind == GraphKind::Knn;
            let graph =
                if is_joined { whole.join(task.builder, spec, k, progress)? } else { whole };
            return task.solve(graph, progress);
        }
        let is_complete = whole.components.len() == k
            && task.builder.strays(k).could_be_clusters(&whole.components);
        let trial = task.without_strays(whole, LARGEST_STRAY, progress)?;

        // A small group is a cluster after all if the graph shows k clusters only with that group.
        let largest_outliers = if is_complete { 2 } else { LEAST_SMALL_GROUP - 1 };
        if trial.repaired.largest_attached <= largest_outliers || trial.has_eigengap(k) {
            return Ok(trial);
        }
        let whole = task.whole_graph(progress)?;
        let with_small_groups = task.without_strays(whole, largest_outliers, progress)?;
        Ok(if with_small_groups.has_eigengap(k) { with_small_groups } else { trial })
    }

    /// The trial from which the run starts. A graph that may be a candidate is first solved roughly,
    /// unless `rough` is that trial already, so naming the chosen graph repeats the result exactly.
    pub fn finished(
        rough: Option<Self>,
        builder: &mut GraphBuilder,
        (spec, k): (GraphSpec, usize),
        accuracy: Accuracy,
        progress: &mut Progress,
    ) -> Result<Self> {
        let first = if spec.is_repaired() { Accuracy::Rough } else { accuracy };
        let mut trial = match rough.filter(|_| first == Accuracy::Rough) {
            Some(rough) => rough,
            None => Self::new(builder, spec, k, first, progress)?,
        };
        if accuracy != first {
            trial.spectrum =
                trial.spectrum.refined(&trial.repaired.graph, k, accuracy, progress)?;
            trial.rough = RoughClusters::new(&trial.spectrum, k, builder.weights().as_deref());
        }
        Ok(Self { spectrum: trial.spectrum.finished(), ..trial })
    }

    /// Whether the graph shows exactly k clusters: the next eigenvalue is over twice the k-th.
    pub fn has_eigengap(&self, k: usize) -> bool {
        self.repaired.components.len() <= k
            && self.spectrum.next_value(k) > 2.0 * self.spectrum.values[k - 1]
    }
}

/// The arguments of one trial.
struct Task<'a, 'b> {
    builder: &'a mut GraphBuilder<'b>,
    spec: GraphSpec,
    k: usize,
    accuracy: Accuracy,
}

impl Task<'_, '_> {
    fn whole_graph(&mut self, progress: &mut Progress) -> Result<RepairedGraph> {
        Ok(RepairedGraph::new(self.builder.graph(self.spec, Some(self.k), progress)?))
    }

    fn solve(&self, repaired: RepairedGraph, progress: &mut Progress) -> Result<Trial> {
        let spectrum = Spectrum::new(&repaired.graph, self.k, self.accuracy, progress)?;
        let rough = RoughClusters::new(&spectrum, self.k, self.builder.weights().as_deref());
        Ok(Trial { repaired, spectrum, rough })
    }

    /// Attaches the stray components of at most `largest` nodes, and then any such group that
    /// still takes a cluster.
    fn without_strays(
        &mut self,
        mut graph: RepairedGraph,
        largest: usize,
        progress: &mut Progress,
    ) -> Result<Trial> {
        let (spec, k, mut groups, mut repairs) = (self.spec, self.k, Vec::new(), 0);
        loop {
            graph = graph.attach(groups, self.builder, spec, (k, largest), progress)?;
            let joined = graph.join(self.builder, spec, k, progress)?;
            let trial = self.solve(joined, progress)?;
            groups = trial.rough.strays(self.builder, k, largest);
            if groups.is_empty() || repairs == MOST_REPAIRS || trial.repaired.components.len() > k {
                return Ok(trial);
            }
            (graph, repairs) = (trial.repaired, repairs + 1);
        }
    }
}
