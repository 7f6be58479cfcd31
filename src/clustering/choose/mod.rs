//! Which space, graph, k and λ: runs the stages on candidates, and weighs the evidence.

mod alone;
pub mod budget;
mod count;
mod judge;
mod recipes;
mod repeats;
mod selection;
mod trial;
mod verdict;
pub mod weights;
mod workshop;

pub use count::Evidence;

use std::borrow::Cow;

use super::data::Source;
use super::graph::Graph;
use super::plan::{FEW_ROWS, GraphPlan};
use super::report::{GraphSummary, Ground, Note};
use super::space::arrangement;
use super::space::columns::{self, Columns};
use super::space::nodes::Nodes;
use super::spectrum::{Accuracy, Spectrum};
use super::{Data, GraphKind, Scale, Space, Structure, assign};
use crate::linear::cloud::sizes;
use crate::linear::order;
use crate::runtime::progress::Progress;
use crate::{Error, Matrix, Result};
use recipes::Recipes;
use trial::{Mended, Trial};
use workshop::{Recipe, Workshop};

/// Everything up to plain spectral clustering: what stays the same while λ, β and α change.
pub struct Model {
    pub plan: GraphPlan,
    pub k: usize,
    pub scale: Scale,
    pub space: Space,
    /// Why this space and graph; absent for a graph of the user's own.
    pub ground: Option<Ground>,
    pub nodes: Nodes,
    /// What each node counts for in k-means, unless all count alike.
    weights: Option<Vec<f64>>,
    pub graph: Graph,
    pub summary: GraphSummary,
    pub spectrum: Spectrum,
    /// The plain spectral cluster of each node.
    pub plain: Vec<usize>,
    pub structure: Structure,
    /// Known if k was suggested.
    pub evidence: Option<Evidence>,
    pub notes: Vec<Note>,
}

impl Model {
    pub fn new(data: &Data, plan: GraphPlan, progress: &mut Progress) -> Result<Self> {
        let mut model = match &data.source {
            Source::Points(points) => Self::of_points(points, data, plan, progress)?,
            Source::Graph(graph) => Self::of_graph(graph, plan, progress)?,
        };
        let Self { k, summary: GraphSummary { kind, component_sizes, .. }, .. } = &model;
        let sizes = (component_sizes.len() > *k).then(|| component_sizes.clone());
        model.notes.extend(sizes.map(|sizes| Note::Components { sizes, k: *k, kind: *kind }));
        if let Some(Evidence { suggestions, .. }) = &model.evidence {
            let stands_out = model.structure != Structure::None;
            model.notes.insert(0, Note::Suggested { suggestions: suggestions.clone(), stands_out });
        }
        Ok(model)
    }

    fn of_graph(graph: &Graph, plan: GraphPlan, progress: &mut Progress) -> Result<Self> {
        check_enough(plan.k, graph.nodes(), "nodes")?;
        let (k, evidence) = given_or_suggested(plan.k, || count::of_graph(graph, progress))?;
        let spectrum = Spectrum::new(graph, k, accuracy(&plan, false, graph.nodes(), k), progress)?;
        let nodes = Nodes::whole(graph.nodes());
        Ok(Self {
            summary: summary(&Mended::untouched(graph.clone()), &nodes.counts(), None, None),
            plain: assign::plain(&spectrum.start(k), None, None, &plan),
            structure: verdict::of_graph(graph, &spectrum, k),
            graph: graph.clone(),
            scale: Scale::None,
            space: Space::Columns,
            ground: None,
            weights: None,
            notes: Vec::new(),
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
        progress: &mut Progress,
    ) -> Result<Self> {
        let Arranged { rows, columns, sources, features, wrapped } =
            Arranged::new(points, data, &plan);
        let shop = &mut Workshop::new(rows, &columns, &plan);
        check_enough(plan.k, shop.distinct(), "distinct rows")?;
        let recipes = Recipes::new(shop, progress)?;
        let (k, evidence) =
            given_or_suggested(plan.k, || count::of_points(shop, &recipes, progress))?;
        let (recipe, ground) = selection::choose(shop, &recipes, k, progress)?;
        let Recipe { scale, space, kind } = recipe;
        let verdict_in = if scale == Scale::None { scale } else { recipes.verdict_in };
        let mut structure = verdict::of_points(shop, verdict_in, k, progress)?;

        let accuracy = accuracy(&plan, recipe.is_mended(), shop.counts.len(), k);
        let (mended, spectrum, rough) = if recipe.is_mended() {
            let Trial { mended, spectrum, rough } =
                Trial::new(shop, recipe, k, accuracy, progress)?;
            (mended, spectrum, Some(rough.labels))
        } else {
            let mut mended = Mended::untouched(shop.graph(recipe, Some(k), progress)?);
            if kind == GraphKind::Knn {
                mended = mended.join(shop, recipe, k, progress)?;
            }
            let spectrum = Spectrum::new(&mended.graph, k, accuracy, progress)?;
            (mended, spectrum, None)
        };
        let weights = shop.weights().filter(|_| recipe.is_mended());
        let start = spectrum.start(k);
        let plain = assign::plain(&start, weights.as_deref(), rough.as_deref(), &plan);
        if structure != Structure::Clear
            && verdict::are_more_than_slices(shop, verdict_in, &start, &plain, progress)?
        {
            structure =
                if structure == Structure::None { Structure::Weak } else { Structure::Clear };
        }

        let name = |column: usize| data.feature_name(column);
        let labels = shop.nodes.spread(&plain);
        let attached = shop.counts.iter().zip(&mended.attached).filter(|(_, attached)| **attached);
        let attached = attached.map(|(count, _)| count).sum();
        let mut notes: Vec<Note> =
            wrapped.into_iter().map(|c| Note::Wrapped { column: name(c) }).collect();
        notes.extend(data.fit.and_then(Note::misfit));
        notes.extend((ground == Ground::Unscaled).then_some(Note::Unscaled { k }));
        notes.extend((attached > 0).then_some(Note::Attached { rows: attached }));
        notes.extend(
            alone::deciding_column(&shop.rows, &columns, &labels, k)
                .filter(|_| !data.are_coordinates())
                .map(|c| Note::Alone { column: name(features[c]) }),
        );
        notes.extend(Note::few_rows(&sizes(&labels, k)));
        Ok(Self {
            summary: summary(&mended, &shop.counts, Some(kind), shop.reach(kind, Some(k))),
            graph: mended.graph,
            nodes: shop.nodes.in_table(&sources),
            ground: Some(ground),
            plan,
            k,
            scale,
            space,
            weights,
            spectrum,
            plain,
            structure,
            evidence,
            notes,
        })
    }

    /// The clusters of the rows of `u`, numbered like the plain ones.
    pub fn settle(&self, u: &Matrix) -> Vec<usize> {
        assign::following(u, self.weights.as_deref(), &self.plain, &self.plan)
    }
}

/// The table as the stages get it.
struct Arranged<'a> {
    rows: Cow<'a, Matrix>,
    columns: Columns,
    /// Where each row, and each column, stands in the user's table.
    sources: Vec<usize>,
    features: Vec<usize>,
    /// The user's columns of longitudes that were cut anew.
    wrapped: Vec<usize>,
}

impl<'a> Arranged<'a> {
    fn new(points: &'a Matrix, data: &Data, plan: &GraphPlan) -> Self {
        let (rows, wrapped) = columns::unwrapped(points, &data.feature_names);
        let columns = Columns::new(&rows);
        if plan.kind.is_spelt_out() {
            let (sources, features) = ((0..rows.nrows()).collect(), (0..rows.ncols()).collect());
            return Self { rows, columns, sources, features, wrapped };
        }
        let features = arrangement::columns(&rows, &columns.categories);
        let sources = arrangement::rows(&rows, &features);
        let value = |row: usize, c: usize| rows[(sources[row], features[c])];
        let rows = Cow::Owned(Matrix::from_fn(sources.len(), features.len(), value));
        Self { rows, columns: columns.rearranged(&features), sources, features, wrapped }
    }
}

/// What speaks for each k, whichever the plan has.
#[cfg(bindings)]
pub fn evidence(data: &Data, plan: &GraphPlan, progress: &mut Progress) -> Result<Evidence> {
    let Arranged { rows, columns, .. } = match &data.source {
        Source::Points(points) => Arranged::new(points, data, plan),
        Source::Graph(graph) => return count::of_graph(graph, progress),
    };
    let shop = &mut Workshop::new(rows, &columns, plan);
    let recipes = Recipes::new(shop, progress)?;
    count::of_points(shop, &recipes, progress)
}

fn given_or_suggested(
    k: Option<usize>,
    weigh: impl FnOnce() -> Result<Evidence>,
) -> Result<(usize, Option<Evidence>)> {
    match k {
        Some(k) => Ok((k, None)),
        None => weigh().map(|evidence| (evidence.suggestions[0].k, Some(evidence))),
    }
}

/// A graph that the user has named is solved to the last digit where that is cheap or asked for.
fn accuracy(plan: &GraphPlan, chosen: bool, nodes: usize, k: usize) -> Accuracy {
    match nodes * k {
        _ if !chosen && (plan.exact || plan.kind == GraphKind::Refined || nodes <= FEW_ROWS) => {
            Accuracy::Precise
        }
        ..500_000 => Accuracy::Fine,
        _ => Accuracy::Rough,
    }
}

fn summary(
    mended: &Mended,
    counts: &[usize],
    kind: Option<GraphKind>,
    neighbors: Option<usize>,
) -> GraphSummary {
    let rows_in = |nodes: &Vec<usize>| nodes.iter().map(|&node| counts[node]).sum();
    let mut component_sizes: Vec<usize> = mended.components.iter().map(rows_in).collect();
    order::sort_by(&mut component_sizes, |&size| -(size as f64));
    let edges = mended.graph.edges();
    GraphSummary {
        kind,
        neighbors,
        edges: edges.len(),
        weight_sum: edges.iter().map(|edge| edge.weight).sum(),
        components: component_sizes.len(),
        component_sizes,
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
