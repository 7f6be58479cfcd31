//! Which space, graph and k: runs the stages on candidates, and weighs the evidence.

pub mod budget;
mod candidates;
mod selection;
pub mod suggestion;
pub mod weights;

use super::data::Source;
use super::graph::Graph;
use super::plan::{FEW_ROWS, GraphPlan};
use super::report::{GraphSummary, Note};
use super::space::nodes::Nodes;
use super::space::scaling;
use super::spectrum::{Accuracy, Spectrum};
use super::{GraphKind, Scale, assign};
use crate::runtime::progress::Progress;
use crate::{Error, Matrix, Result};
use candidates::Candidates;
use suggestion::Evidence;

/// Everything up to plain spectral clustering: what stays the same while λ, β and α change.
pub struct Model {
    pub plan: GraphPlan,
    pub k: usize,
    pub scale: Scale,
    pub nodes: Nodes,
    pub graph: Graph,
    pub summary: GraphSummary,
    pub spectrum: Spectrum,
    /// The plain spectral cluster of each node.
    pub plain: Vec<usize>,
    /// Known if k was suggested.
    pub evidence: Option<Evidence>,
    pub notes: Vec<Note>,
}

/// The nodes, and the graphs that could join them.
struct Graphs {
    pub scale: Scale,
    pub nodes: Nodes,
    pub candidates: Candidates,
}

impl Graphs {
    pub fn new(source: &Source, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        match source {
            Source::Points(points) => Self::of_points(points, plan, progress),
            Source::Graph(graph) => {
                check_enough(plan.k, graph.nodes(), "nodes")?;
                let (nodes, candidates) =
                    (Nodes::whole(graph.nodes()), Candidates::given(graph.clone()));
                Ok(Self { scale: Scale::None, nodes, candidates })
            }
        }
    }

    fn of_points(points: &Matrix, plan: &GraphPlan, progress: &mut Progress) -> Result<Self> {
        let scale = plan.scale.unwrap_or(Scale::Range);
        let cloud = scaling::scaled(points, scale, plan.distance);
        let mut nodes = Nodes::distinct(&cloud);
        check_enough(plan.k, nodes.rows.len(), "distinct rows")?;
        if plan.kind == GraphKind::Refined {
            nodes = Nodes::whole(cloud.len());
        }
        let candidates = Candidates::new(cloud.select(&nodes.rows), plan, progress)?;
        Ok(Self { scale, nodes, candidates })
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
        let evidence = plan.k.is_none().then(|| evidence(source, plan, progress)).transpose()?;
        let k = evidence.as_ref().map(|evidence| evidence.suggestions[0].k).or(plan.k);
        // The graphs depend on k, so a suggested k gets the same ones as if it had been given.
        let (given, k) = (GraphPlan { k, ..plan }, k.expect("k was given or suggested"));
        let (scaled, unscaled);
        scaled = Graphs::new(source, &given, progress)?;
        let mut graphs = &scaled;
        let mut choice =
            selection::choose(&graphs.candidates, &graphs.nodes.counts(), k, progress)?;
        if let Source::Points(points) = source
            && plan.scale.is_none()
            && choice.is_unclear()
            && selection::falls_apart(points, &graphs.nodes.rows, k, progress)?
        {
            unscaled =
                Graphs::new(source, &GraphPlan { scale: Some(Scale::None), ..given }, progress)?;
            graphs = &unscaled;
            choice = selection::choose(&graphs.candidates, &graphs.nodes.counts(), k, progress)?;
        }
        let (Graphs { scale, nodes, candidates }, counts) = (graphs, graphs.nodes.counts());
        let to_the_digit = choice.trial.is_none()
            && (plan.exact || plan.kind == GraphKind::Refined || counts.len() <= FEW_ROWS);
        let accuracy = match counts.len() * k {
            _ if to_the_digit => Accuracy::Precise,
            ..500_000 => Accuracy::Fine,
            _ => Accuracy::Rough,
        };
        let spectrum = Spectrum::new(&choice.graph, k, accuracy, progress)?;
        let plain = assign::clusters(&spectrum.start(k), None, None, plan.seed);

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
        let attached = attached.map(|(count, _)| count).sum();
        let notes = [
            evidence.as_ref().map(|evidence| Note::Suggested(evidence.suggestions.clone())),
            space
                .filter(|space| space.denoised)
                .map(|space| Note::Denoised { components: space.points.width() }),
            (attached > 0).then_some(Note::Attached { rows: attached }),
            (summary.components > k).then(|| Note::Components {
                sizes: summary.component_sizes.clone(),
                k,
                kind: summary.kind,
            }),
            (*scale != scaled.scale).then_some(Note::Unscaled { k }),
        ];
        Ok(Self {
            graph: choice.graph,
            notes: notes.into_iter().flatten().collect(),
            scale: *scale,
            nodes: nodes.clone(),
            evidence,
            plan,
            k,
            summary,
            spectrum,
            plain,
        })
    }

    /// The clusters of the rows of `u`, numbered like the plain ones.
    pub fn settle(&self, u: &Matrix) -> Vec<usize> {
        assign::clusters(u, None, Some(&self.plain), self.plan.seed)
    }
}

/// What speaks for each k, whichever the plan has.
pub fn evidence(source: &Source, plan: GraphPlan, progress: &mut Progress) -> Result<Evidence> {
    let graphs = Graphs::new(source, &GraphPlan { k: None, ..plan }, progress)?;
    suggestion::suggest(&graphs.candidates, &graphs.nodes.counts(), progress)
}
