//! Builds any graph on one table, and keeps the projected points and neighbours that graphs share.

use std::rc::Rc;

use super::local::{self, Reach};
use super::mend::{LARGEST_STRAY, Strays};
use super::neighbours::{self, Lists};
use super::{Graph, density, refined, wide};
use crate::clustering::plan::GraphPlan;
use crate::clustering::space::columns::Columns;
use crate::clustering::space::nodes::Nodes;
use crate::clustering::space::projection::{self, MOST_COMPONENTS, Projection};
use crate::clustering::space::rows::Rows;
use crate::clustering::space::scaling::Scaler;
use crate::clustering::{Distance, GraphKind, Scale, Space};
use crate::linear::cloud::Cloud;
use crate::linear::order;
use crate::linear::pca::{self, Components};
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// From this many nodes on, 30 neighbours each would take most of a run's memory and time.
const MANY_NODES: usize = 50_000;

/// One way from rows to a graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GraphSpec {
    pub scale: Scale,
    pub space: Space,
    pub kind: GraphKind,
}

impl GraphSpec {
    /// Whether outliers are attached to the graph, so that they take no cluster.
    pub fn is_repaired(self) -> bool {
        !self.kind.is_explicit()
    }
}

pub struct GraphBuilder<'a> {
    pub rows: Rows<'a>,
    pub columns: &'a Columns,
    pub plan: &'a GraphPlan,
    pub nodes: Nodes,
    /// How many rows each node stands for.
    pub counts: Vec<usize>,
    /// Each scaling so far, with the principal components of its points once those are needed.
    scaled: Vec<(Scaler, Option<Components>)>,
    projected: Vec<Projected>,
    /// A graph that a caller has returned unchanged, with the arguments that built it.
    cached: Option<((GraphSpec, Option<usize>), Graph)>,
}

/// The nodes in one space, and their nearest neighbours there once those are needed.
struct Projected {
    key: (Scale, Space),
    projection: Projection,
    points: Rc<Cloud>,
    lists: Option<Rc<Lists>>,
}

impl<'a> GraphBuilder<'a> {
    pub fn new(rows: Rows<'a>, columns: &'a Columns, plan: &'a GraphPlan) -> Self {
        let nodes = match (plan.kind, plan.distance) {
            (GraphKind::Refined, _) => Nodes::one_for_each_row(rows.nrows()),
            (_, Distance::Euclidean) => rows.distinct(),
            (_, Distance::Cosine) => {
                let scale = plan.scale.unwrap_or(Scale::None);
                let scaler = Scaler::fit(&rows, columns, scale, plan.distance);
                Nodes::distinct(&scaler.apply(rows.to_matrix()))
            }
        };
        Self {
            counts: nodes.counts(),
            rows,
            columns,
            plan,
            nodes,
            scaled: Vec::new(),
            projected: Vec::new(),
            cached: None,
        }
    }

    /// A builder for a random sample of `most` nodes, or `None` if there are no more than that.
    pub fn sample(&self, most: usize) -> Option<Self> {
        (self.counts.len() > most).then(|| self.part(&self.nodes.draw(most)))
    }

    /// A builder for these `rows` alone.
    pub fn part(&self, rows: &[usize]) -> Self {
        Self::new(self.rows.part(rows), self.columns, self.plan)
    }

    /// How many rows differ. The paper's graph has more nodes, since it gives each copy its own.
    pub fn distinct_rows(&self) -> usize {
        match self.plan.kind {
            GraphKind::Refined => self.rows.distinct().rows.len(),
            _ => self.counts.len(),
        }
    }

    pub fn strays(&self, k: usize) -> Strays<'_> {
        Strays::new(&self.counts, k)
    }

    /// The nodes' weights, unless each is one row.
    pub fn weights(&self) -> Option<Vec<f64>> {
        (self.counts.len() < self.rows.nrows())
            .then(|| self.counts.iter().map(|&count| count as f64).collect())
    }

    /// The position of this scaling in `scaled`.
    fn scaling(&mut self, scale: Scale) -> usize {
        let known = self.scaled.iter().position(|(scaler, _)| scaler.scale == scale);
        known.unwrap_or_else(|| {
            self.scaled
                .push((Scaler::fit(&self.rows, self.columns, scale, self.plan.distance), None));
            self.scaled.len() - 1
        })
    }

    /// The nodes after scaling. They are not kept, since they are as large as the table.
    pub fn scaled(&mut self, scale: Scale) -> Matrix {
        let position = self.scaling(scale);
        self.scaled[position].0.apply(self.rows.select(&self.nodes.rows))
    }

    /// The principal components of the scaled nodes.
    pub fn components(&mut self, scale: Scale, progress: &mut Progress) -> Result<&Components> {
        let position = self.scaling(scale);
        let components = match self.scaled[position].1.take() {
            Some(known) => known,
            None => pca::components(self.scaled(scale), MOST_COMPONENTS, progress)?,
        };
        Ok(self.scaled[position].1.insert(components))
    }

    fn projected(&mut self, spec: GraphSpec, progress: &mut Progress) -> Result<&mut Projected> {
        let key = (spec.scale, spec.space);
        let known = self.projected.iter().position(|projected| projected.key == key);
        if known.is_none() {
            let (projection, points) = match spec.space {
                Space::Columns => {
                    (Projection::Identity, Cloud::from_rows(&self.scaled(spec.scale)))
                }
                space => projection::fit(self.components(spec.scale, progress)?, space),
            };
            self.projected.push(Projected { key, projection, points: points.into(), lists: None });
        }
        let last = self.projected.len() - 1;
        Ok(&mut self.projected[known.unwrap_or(last)])
    }

    /// The scaling and the projection that lead to the [`points`](Self::points) of `spec`.
    pub fn fitted(
        &mut self,
        spec: GraphSpec,
        progress: &mut Progress,
    ) -> Result<(Scaler, Projection)> {
        let projection = self.projected(spec, progress)?.projection.clone();
        let position = self.scaling(spec.scale);
        Ok((self.scaled[position].0.clone(), projection))
    }

    pub fn points(&mut self, spec: GraphSpec, progress: &mut Progress) -> Result<Rc<Cloud>> {
        Ok(self.projected(spec, progress)?.points.clone())
    }

    /// The nearest neighbours of each node: at least `count`, or all other nodes if there are fewer.
    pub fn lists(
        &mut self,
        spec: GraphSpec,
        count: usize,
        progress: &mut Progress,
    ) -> Result<Rc<Lists>> {
        let (points, exact) = (self.points(spec, progress)?, self.plan.exact);
        let count = count.max(LARGEST_STRAY).min(points.len() - 1);
        let lists = &mut self.projected(spec, progress)?.lists;
        Ok(Rc::clone(match lists.take().filter(|lists| lists.count >= count) {
            Some(known) => lists.insert(known),
            None => lists.insert(Rc::new(neighbours::of_each(&points, count, exact, progress)?)),
        }))
    }

    /// To how many nearest neighbours each node is joined, in a graph for about `k` clusters.
    pub fn neighbour_count(&self, kind: GraphKind, k: Option<usize>) -> Option<usize> {
        let (nodes, is_low_dimensional) = (self.counts.len(), self.columns.is_low_dimensional());
        // A neighbourhood should fit inside a cluster of average size.
        let cluster = nodes / k.unwrap_or(2);
        let reach = match kind {
            GraphKind::Refined | GraphKind::Auto => return None,
            GraphKind::Knn => self.plan.neighbours,
            GraphKind::Narrow | GraphKind::Local | GraphKind::Density | GraphKind::Blend => {
                cluster.saturating_sub(1).clamp(2, 10)
            }
            GraphKind::Broad => cluster.clamp(2, if nodes < MANY_NODES { 30 } else { 20 }),
            GraphKind::Regional => (nodes / 12).max(5),
            GraphKind::Wide if k.is_none() => (nodes / 30).max(5),
            GraphKind::Wide => {
                (cluster / if is_low_dimensional { 16 } else { 4 }).max(5.min(cluster.max(2)))
            }
        };
        Some(reach.min(nodes - 1))
    }

    fn uses_lists(&self, kind: GraphKind, reach: usize) -> bool {
        !matches!(kind, GraphKind::Wide | GraphKind::Regional)
            || wide::is_unsampled(self.counts.len(), reach)
    }

    /// Finds the neighbours that the graphs of these `specs` need, with one search for each space.
    pub fn find_neighbours(
        &mut self,
        specs: &[GraphSpec],
        k: Option<usize>,
        progress: &mut Progress,
    ) -> Result<()> {
        let with_reach = |&spec: &GraphSpec| Some((spec, self.neighbour_count(spec.kind, k)?));
        let mut needs = Vec::from_iter(specs.iter().filter_map(with_reach));
        needs.retain(|&(spec, reach)| self.uses_lists(spec.kind, reach));
        order::sort_by(&mut needs, |&(_, reach)| -(reach as f64));
        needs.into_iter().try_for_each(|(spec, reach)| self.lists(spec, reach, progress).map(drop))
    }

    /// Keeps an unchanged [`graph`](Self::graph), in case it is the next that is asked for.
    pub fn cache(&mut self, spec: GraphSpec, k: usize, graph: Graph) {
        self.cached = Some(((spec, Some(k)), graph));
    }

    /// The graph for about `k` clusters, before any repair.
    pub fn graph(
        &mut self,
        spec: GraphSpec,
        k: Option<usize>,
        progress: &mut Progress,
    ) -> Result<Graph> {
        if let Some((_, graph)) = self.cached.take().filter(|(of, _)| *of == (spec, k)) {
            return Ok(graph);
        }
        let (points, exact) = (self.points(spec, progress)?, self.plan.exact);
        let Some(reach) = self.neighbour_count(spec.kind, k) else {
            return refined::build(&points, progress);
        };
        let mut graph = match spec.kind {
            kind if !self.uses_lists(kind, reach) => wide::build(&points, reach, exact, progress)?,
            GraphKind::Wide | GraphKind::Regional => {
                wide::from_lists(&*self.lists(spec, reach, progress)?, reach)
            }
            GraphKind::Density => density::build(&*self.lists(spec, reach, progress)?, reach),
            kind => {
                let scale_rank = if kind == GraphKind::Narrow { 3 } else { 7 }.min(reach);
                local::build(
                    &*self.lists(spec, reach, progress)?,
                    Reach { neighbours: reach, scale_rank },
                )
            }
        };
        if spec.kind == GraphKind::Blend {
            // The means of k clusters differ along at most k − 1 axes, so the second graph uses only
            // those, with a neighbourhood as large as a cluster.
            let k = k.unwrap_or(10);
            let reach = (points.len() / k).max(5).min(points.len() - 1);
            let components = self.components(spec.scale, progress)?;
            let noisy = projection::is_noise_after(components, k - 1);
            let leading = projection::leading(components, if noisy { k - 1 } else { k });
            let far = wide::build(&leading, reach, exact, progress)?;
            graph = if noisy { far } else { graph.blended(far) };
        }
        if spec.is_repaired() && self.counts.len() < self.rows.nrows() {
            // Edges of repeated rows weigh more, by the root of the count. By the count itself, they
            // would outweigh every other edge of their neighbours.
            graph.reweigh(&Vec::from_iter(self.counts.iter().map(|&count| (count as f64).sqrt())));
        }
        Ok(graph)
    }
}
