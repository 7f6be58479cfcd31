//! Everything up to plain spectral clustering: what stays the same while λ, β and α change.

use std::sync::Arc;

use super::candidates::Candidates;
use super::cloud::Cloud;
use super::data::Source;
use super::graph::Graph;
use super::kmeans::KMeans;
use super::options::GraphPlan;
use super::progress::Progress;
use super::report::GraphSummary;
use super::sample::Sample;
use super::spectrum::{FINE, Laplacian, PRECISE, Spectrum};
use super::suggestion::{self, Evidence};
use super::{GraphKind, Scale, notes, scaling, selection};
use crate::{Error, Matrix, Result};

/// The restarts of k-means for a final answer.
pub(super) const RESTARTS: usize = 10;

pub(super) struct Model {
    pub plan: GraphPlan,
    pub k: usize,
    pub scale: Scale,
    pub sample: Sample,
    pub graph: Graph,
    pub summary: GraphSummary,
    pub laplacian: Arc<Laplacian>,
    pub spectrum: Spectrum,
    /// The plain spectral cluster of each node.
    pub plain: Vec<usize>,
    /// Known if k was suggested.
    pub evidence: Option<Evidence>,
    pub notes: Vec<String>,
}

/// The nodes, and the graphs that could join them.
pub(super) struct Graphs {
    pub scale: Scale,
    pub sample: Sample,
    pub candidates: Candidates,
}

impl Graphs {
    pub fn new(source: &Source, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        match source {
            Source::Points(points) => Self::of_points(points, plan, progress),
            Source::Graph(graph) => {
                check_enough(plan.k, graph.nodes(), "nodes")?;
                let (sample, candidates) =
                    (Sample::whole(graph.nodes()), Candidates::given(graph.clone()));
                Ok(Self { scale: Scale::None, sample, candidates })
            }
        }
    }

    fn of_points(points: &Matrix, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        let scale = plan.scale.unwrap_or(Scale::Range);
        let cloud = scaling::scaled(points, scale, plan.distance);
        let mut sample = Sample::distinct(&cloud);
        check_enough(plan.k, sample.rows.len(), "distinct rows")?;
        if plan.kind == GraphKind::Refined {
            sample = Sample::whole(cloud.len());
        }
        if let Some(rows) = sample.thinned(plan.seed).filter(|_| !plan.exact) {
            sample = Sample::represented(&cloud, rows, progress)?;
        }
        let candidates = Candidates::new(cloud.select(&sample.rows), plan, progress)?;
        Ok(Self { scale, sample, candidates })
    }
}

fn check_enough(k: Option<usize>, count: usize, of: &str) -> Result<()> {
    match k {
        _ if count < 2 => Err(Error::invalid(
            format!("the number of {of}"),
            count,
            "at least 2, or there is nothing to separate",
        )),
        Some(k) if k > count => {
            Err(Error::invalid("k", k, format!("at most the number of {of}, {count}")))
        }
        _ => Ok(()),
    }
}

impl Model {
    pub fn new(source: &Source, plan: GraphPlan, progress: &mut Progress) -> Result<Self> {
        let Graphs { scale, sample, candidates } = Graphs::new(source, &plan, progress)?;
        let counts = sample.counts();
        let Some(k) = plan.k else {
            // Starting again makes the result the same as if that k had been given.
            let evidence = suggestion::suggest(&candidates, &counts, progress)?;
            let k = Some(evidence.suggestions[0].k);
            let mut model = Self::new(source, GraphPlan { k, ..plan }, progress)?;
            model.notes.insert(0, notes::suggested(&evidence.suggestions));
            return Ok(Self { plan, evidence: Some(evidence), ..model });
        };

        let choice = selection::choose(&candidates, &counts, k, progress)?;
        if let Source::Points(points) = source
            && plan.scale.is_none()
            && choice.is_unclear()
            && selection::falls_apart(points, &sample.rows, k, progress)?
        {
            let mut model =
                Self::new(source, GraphPlan { scale: Some(Scale::None), ..plan }, progress)?;
            model.notes.push(notes::unscaled(k));
            return Ok(Self { plan, ..model });
        }
        let spectrum = match choice.trial {
            Some(trial) => trial.spectrum.refined(FINE, progress)?,
            None => Spectrum::new(&choice.graph, k + 1, PRECISE, progress)?,
        };
        let embedding = Cloud::unit_rows(&spectrum.start(k));
        let plain = KMeans::new(&embedding, k).best(RESTARTS, plan.seed).labels;

        let rows_in = |nodes: &Vec<usize>| nodes.iter().map(|&node| counts[node]).sum();
        let mut component_sizes: Vec<usize> = choice.components.iter().map(rows_in).collect();
        component_sizes.sort_by_key(|&size| std::cmp::Reverse(size));
        let summary = GraphSummary {
            kind: candidates.kind,
            neighbors: choice.candidate.neighbours(),
            edges: choice.graph.edges().len(),
            weight_sum: choice.graph.edges().iter().map(|edge| edge.weight).sum(),
            components: component_sizes.len(),
            component_sizes,
        };
        let space = candidates.space(choice.candidate);
        let attached = counts.iter().zip(&choice.attached).filter(|(_, attached)| **attached);
        let notes = [
            sample
                .is_represented()
                .then(|| notes::represented(sample.rows.len(), sample.nodes.len())),
            space.filter(|space| space.denoised).map(|space| notes::denoised(space.points.width())),
            notes::attached(attached.map(|(count, _)| count).sum()),
            notes::components(&summary, k),
        ];
        Ok(Self {
            laplacian: spectrum.laplacian().clone(),
            graph: choice.graph,
            notes: notes.into_iter().flatten().collect(),
            evidence: None,
            plan,
            k,
            scale,
            sample,
            summary,
            spectrum,
            plain,
        })
    }

    /// The clusters of the rows of `u`, numbered like the plain ones: those followed to where they
    /// have moved, unless a restart of k-means finds tighter ones.
    pub fn settle(&self, u: &Matrix) -> Vec<usize> {
        let embedding = Cloud::unit_rows(u);
        let kmeans = KMeans::new(&embedding, self.k);
        let followed = kmeans.refine(&self.plain);
        let best = followed.clone().or_tighter(kmeans.best(RESTARTS, self.plan.seed));
        super::scores::aligned(&best.labels, &followed.labels, self.k)
    }
}
