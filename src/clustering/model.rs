//! What is fitted to the data, up to plain spectral clustering.

use std::ops::Range;

use super::assign::kmeans::KMeans;
use super::assign::numbering::aligned;
use super::data::Source;
use super::graph::Graph;
use super::graph::builder::{GraphBuilder, GraphSpec};
use super::network::{self, Communities, Mixing, NetworkModel};
use super::plan::GraphPlan;
use super::report::{ChoiceReason, GraphSummary, Note, Verdict};
use super::select::{self, Candidates, Evidence, Selection};
use super::space::nodes::Nodes;
use super::space::{FittedSpace, Prepared};
use super::spectrum::Spectrum;
use super::verdict::{self, stability::Resample};
use super::{Data, GraphKind, Scale, Space, Structure, assign};
use crate::clustering::trial::Trial;
use crate::linear::cloud::{Cloud, sizes};
use crate::linear::order;
use crate::runtime::progress::Progress;
use crate::{Error, Matrix, Result};

/// Everything that stays the same while the penalty, λ, β and α change.
pub struct Model {
    pub plan: GraphPlan,
    pub k: usize,
    /// How rows become points. A graph that the user gave has no points.
    pub points: Option<PointModel>,
    /// What only a graph that the user gave has.
    pub network: Option<NetworkModel>,
    pub nodes: Nodes,
    /// The weight of each node in k-means, unless all weigh the same.
    weights: Option<Vec<f64>>,
    pub graph: Graph,
    pub summary: GraphSummary,
    pub spectrum: Spectrum,
    /// The plain spectral cluster of each node.
    pub plain: Vec<usize>,
    pub verdict: Verdict,
    /// For each node, 1 if it is ordinary, falling to 0 if it is an outlier.
    pub typicality: Vec<f64>,
    /// The evidence for each k, if k was chosen from the data.
    pub evidence: Option<Evidence>,
    pub notes: Vec<Note>,
}

/// The part of a [`Model`] that only a table of points has.
pub struct PointModel {
    /// Turns features into the points between which distances are measured.
    #[cfg_attr(not(feature = "table"), allow(dead_code, reason = "new rows and plots need it"))]
    pub space: FittedSpace,
    pub spec: GraphSpec,
    /// Why this space and this graph were taken.
    pub reason: ChoiceReason,
}

/// Sees a table of points while its model is being fitted. `()` does nothing.
pub trait Observer {
    /// The rows are ready to be scaled by `scale`. `row_order` has the user's row for each of them.
    fn prepared(
        &mut self,
        _builder: &mut GraphBuilder,
        _scale: Scale,
        _row_order: &[usize],
    ) -> Result<()> {
        Ok(())
    }

    /// The graph and k have been chosen. If this returns a cluster for each node, the plain clusters
    /// are numbered to match.
    fn selected(
        &mut self,
        _builder: &mut GraphBuilder,
        _choice: (GraphSpec, usize),
        _progress: &mut Progress,
    ) -> Result<Option<Vec<usize>>> {
        Ok(None)
    }
}

impl Observer for () {}

impl Model {
    pub fn fit(
        data: &Data,
        plan: GraphPlan,
        observer: &mut dyn Observer,
        progress: &mut Progress,
    ) -> Result<Self> {
        let mut model = match &data.source {
            Source::Points(points) => Self::of_points(points, data, plan, observer, progress)?,
            Source::Graph(graph) => Self::of_graph(graph, plan, progress)?,
        };

        if let Some(Evidence { suggestions, .. }) = &model.evidence {
            let stands_out = model.verdict.structure != Structure::None;
            model.notes.insert(
                0,
                Note::SuggestedK {
                    suggestions: suggestions.iter().map(|of| of.k).collect(),
                    stands_out,
                },
            );
        }
        Ok(model)
    }

    fn of_graph(whole: &Graph, plan: GraphPlan, progress: &mut Progress) -> Result<Self> {
        let Communities { network, graph, nodes, k, spectrum, labels, verdict, evidence, notes } =
            Communities::find(whole, &plan, progress)?;
        Ok(Self {
            summary: summary(whole, &whole.components(), &vec![1; whole.nodes()], None, None),
            plain: labels,
            typicality: vec![1.0; graph.nodes()],
            points: None,
            network: Some(network),
            weights: None,
            graph,
            verdict,
            notes,
            plan,
            k,
            nodes,
            spectrum,
            evidence,
        })
    }

    fn of_points(
        points: &Matrix,
        data: &Data,
        plan: GraphPlan,
        observer: &mut dyn Observer,
        progress: &mut Progress,
    ) -> Result<Self> {
        if let Some(tau) = plan.regularise {
            let rule = "left out for a table of points; it applies to a list of edges or an affinity matrix";
            return Err(Error::invalid("regularise", tau, rule));
        }
        let Prepared { rows, columns, row_order, preparation, unrelated } =
            Prepared::new(points, &data.features, plan.kind.is_explicit());
        let builder = &mut GraphBuilder::new(rows, &columns, &plan);
        check_enough(plan.k, builder.distinct_rows())?;
        let candidates = Candidates::new(builder, progress)?;
        observer.prepared(builder, candidates.for_given_k[0].scale, &row_order)?;
        let Selection { spec, reason, k, evidence, trial } =
            select::select(builder, &candidates, plan.k, progress)?;
        let estimate = observer.selected(builder, (spec, k), progress)?;
        let accuracy = plan.accuracy(spec.is_repaired(), builder.counts.len(), k);
        let Trial { repaired, spectrum, rough } =
            Trial::finished(trial, builder, (spec, k), accuracy, progress)?;
        let tightness = rough.tightness;
        let rough = spec.is_repaired().then_some(rough.labels);
        let weights = builder.weights().filter(|_| spec.is_repaired());
        let plain = assign::plain(&spectrum.start(k), weights.as_deref(), rough.as_deref(), &plan);
        let plain = estimate.map(|estimate| aligned(&plain, &estimate, k)).unwrap_or(plain);
        let agreement = evidence.as_ref().map(|evidence| evidence.agreement);
        let are_separate = repaired.components.len() == k;
        let clusters =
            verdict::Clusters { spec, k, labels: &plain, tightness, are_separate, agreement };
        let (verdict, deciding) = match plan.has_verdict {
            true => verdict::of_points(builder, candidates.scale, &clusters, progress)?,
            false => (Verdict::UNCHECKED, Vec::new()),
        };
        let typicality = verdict::typicality(builder, spec.scale, &plain, k, progress)?;

        let name = |feature: usize| data.column_name(feature).to_owned();
        let labels = builder.nodes.per_row(&plain);
        let attached = builder.counts.iter().zip(&repaired.attached).filter(|(_, is)| **is);
        let attached = attached.map(|(count, _)| count).sum();
        let mut notes: Vec<Note> =
            preparation.longitudes.columns().map(|c| Note::Longitude { column: name(c) }).collect();
        notes.extend(data.distance_fit.and_then(Note::poor_distance_fit));
        notes.extend((reason == ChoiceReason::Unscaled).then_some(Note::Unscaled { k }));
        notes.extend((attached > 0).then_some(Note::AttachedOutliers { rows: attached }));
        // Slices of a cloud in a plane often follow one of its axes, which is not worth a note.
        let are_slices = verdict.structure == Structure::None && columns.is_low_dimensional();
        if data.features.len() > 1 && !data.are_coordinates() && !are_slices {
            let names = Vec::from_iter(deciding.iter().map(|&c| name(preparation.column_order[c])));
            notes.extend(
                (!names.is_empty()).then_some(Note::SingleColumnsDecide { columns: names }),
            );
        }
        notes.extend((!unrelated.is_empty()).then(|| Note::UnrelatedColumns {
            columns: unrelated.into_iter().map(name).collect(),
        }));
        let outliers =
            builder.counts.iter().zip(&typicality).filter(|(_, typicality)| **typicality == 0.0);
        let outliers = outliers.map(|(count, _)| count).sum();
        notes.extend((outliers > 0).then_some(Note::Outliers { rows: outliers }));
        notes.extend(Note::tiny_cluster(&sizes(&labels, k)));
        let (scaler, projection) = builder.fitted(spec, progress)?;
        let space = FittedSpace { preparation, scaler, projection };
        let neighbours = builder.neighbour_count(spec.kind, Some(k));
        let kind = Some(spec.kind);
        let summary =
            summary(&repaired.graph, &repaired.components, &builder.counts, kind, neighbours);
        let sizes = summary.component_sizes.clone();
        notes.extend((sizes.len() > k).then_some(Note::Components { sizes, k, kind }));
        Ok(Self {
            summary,
            network: None,
            graph: repaired.graph,
            nodes: builder.nodes.in_table(&row_order),
            points: Some(PointModel { space, spec, reason }),
            plan,
            k,
            weights,
            spectrum,
            plain,
            verdict,
            typicality,
            evidence,
            notes,
        })
    }

    /// The scaling and the space in force. Neither changes a graph that the user gave.
    pub fn scale_and_space(&self) -> (Scale, Space) {
        let of_points = |PointModel { spec, .. }: &PointModel| (spec.scale, spec.space);
        self.points.as_ref().map_or((Scale::None, Space::Columns), of_points)
    }

    /// The rows that belong to no cluster. Only a network has any.
    pub fn unlabelled(&self) -> &[usize] {
        self.network.as_ref().map_or(&[], |network| &network.unlabelled)
    }

    /// How many labelled rows each node stands for.
    pub fn counts(&self) -> Vec<usize> {
        let mut counts = self.nodes.counts();
        counts[0] -= self.unlabelled().len();
        counts
    }

    /// The modularity of these clusters of the nodes, for a graph that the user gave.
    pub fn modularity(&self, labels: &[usize]) -> Option<f64> {
        self.network.as_ref().map(|_| Mixing::new(&self.graph, labels, self.k).modularity())
    }

    /// The clusters of the rows of `u`, numbered like the plain spectral clusters.
    pub fn clusters_of(&self, u: &Matrix) -> Vec<usize> {
        assign::following(u, self.weights.as_deref(), &self.plain, &self.plan)
    }

    /// Like [`clusters_of`](Self::clusters_of), but quicker: k-means starts only from the plain clusters.
    pub fn plain_moved_to(&self, u: &Matrix) -> Vec<usize> {
        let embedding = Cloud::unit_rows(u);
        KMeans::new(&embedding, self.k).weighted(self.weights.as_deref()).refine(&self.plain).labels
    }

    /// Clusters a random part of the data in the same way, for each of the `seeds`.
    pub fn resample(
        &self,
        data: &Data,
        seeds: Range<u64>,
        progress: &mut Progress,
    ) -> Result<Vec<Resample>> {
        let (Source::Points(points), Some(PointModel { spec, .. })) = (&data.source, &self.points)
        else {
            let tau = self.network.as_ref().map_or(0.0, |network| network.tau);
            return seeds
                .map(|seed| network::resample(&self.graph, tau, self.k, seed, progress))
                .collect();
        };
        let Prepared { rows, columns, .. } =
            Prepared::new(points, &data.features, self.plan.kind.is_explicit());
        let builder = &GraphBuilder::new(rows, &columns, &self.plan);
        seeds
            .map(|seed| Resample::of_points(builder, *spec, (&self.plain, self.k), seed, progress))
            .collect()
    }

    /// The evidence for each k. It is computed now if k was given.
    #[cfg(any(bindings, test))]
    pub fn evidence_for_k(&self, data: &Data, progress: &mut Progress) -> Result<Evidence> {
        let Prepared { rows, columns, .. } = match (&self.evidence, &data.source) {
            (Some(evidence), _) => return Ok(evidence.clone()),
            (_, Source::Graph(graph)) => {
                return network::evidence_for_k(graph, &self.plan, progress);
            }
            (_, Source::Points(points)) => {
                Prepared::new(points, &data.features, self.plan.kind.is_explicit())
            }
        };
        let builder = &mut GraphBuilder::new(rows, &columns, &self.plan);
        let candidates = Candidates::new(builder, progress)?;
        Ok(select::choose_k(builder, &candidates, progress)?.evidence.unwrap_or_default())
    }
}

fn summary(
    graph: &Graph,
    components: &[Vec<usize>],
    counts: &[usize],
    kind: Option<GraphKind>,
    neighbors: Option<usize>,
) -> GraphSummary {
    let rows_in = |nodes: &Vec<usize>| nodes.iter().map(|&node| counts[node]).sum();
    let mut component_sizes: Vec<usize> = components.iter().map(rows_in).collect();
    order::sort_by(&mut component_sizes, |&size| -(size as f64));
    let edges = graph.edges();
    GraphSummary {
        kind,
        neighbors,
        edges: edges.len(),
        weight_sum: edges.iter().map(|edge| edge.weight).sum(),
        components: component_sizes.len(),
        component_sizes,
    }
}

fn check_enough(k: Option<usize>, count: usize) -> Result<()> {
    match k {
        _ if count < 2 => Err(Error::invalid(
            "the number of distinct rows",
            count,
            "at least 2, or there is nothing to separate",
        )),
        Some(k) if k > count => {
            Err(Error::invalid("k", k, format!("at most the number of distinct rows, {count}")))
        }
        _ => Ok(()),
    }
}
