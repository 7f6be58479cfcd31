//! Builds the graph of any recipe on one table, and keeps what several recipes share.

use std::borrow::Cow;
use std::rc::Rc;

use crate::clustering::graph::local::{self, Reach};
use crate::clustering::graph::mend::{LARGEST_STRAY, Strays};
use crate::clustering::graph::neighbours::{self, Lists};
use crate::clustering::graph::{Graph, density, refined, wide};
use crate::clustering::plan::GraphPlan;
use crate::clustering::space::columns::Columns;
use crate::clustering::space::nodes::Nodes;
use crate::clustering::space::{Scaled, scaling};
use crate::clustering::{Distance, GraphKind, Scale, Space};
use crate::linear::cloud::Cloud;
use crate::runtime::progress::Progress;
use crate::{Matrix, Result};

/// From here on, the edges of a broad graph would be most of a run's memory and time.
const MANY_NODES: usize = 50_000;

/// One way from rows to a graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub scale: Scale,
    pub space: Space,
    pub kind: GraphKind,
}

impl Recipe {
    pub fn is_mended(self) -> bool {
        !self.kind.is_spelt_out()
    }
}

pub struct Workshop<'a> {
    pub rows: Cow<'a, Matrix>,
    pub columns: &'a Columns,
    pub plan: &'a GraphPlan,
    pub nodes: Nodes,
    /// How many rows each node stands for.
    pub counts: Vec<usize>,
    scaled: Vec<(Scale, Scaled)>,
    places: Vec<Place>,
    /// A graph that was handed back, with its recipe and k.
    spare: Option<((Recipe, Option<usize>), Graph)>,
}

/// The nodes in one space, and their neighbours there once those are needed.
struct Place {
    key: (Scale, Space),
    points: Rc<Cloud>,
    lists: Option<Rc<Lists>>,
}

impl<'a> Workshop<'a> {
    pub fn new(rows: Cow<'a, Matrix>, columns: &'a Columns, plan: &'a GraphPlan) -> Self {
        let nodes = match (plan.kind, plan.distance) {
            (GraphKind::Refined, _) => Nodes::whole(rows.nrows()),
            (_, Distance::Euclidean) => Nodes::distinct(&Cloud::from_rows(&rows)),
            (_, Distance::Cosine) => {
                let scale = plan.scale.unwrap_or(Scale::None);
                Nodes::distinct(&Cloud::from_rows(&scaling::scaled(
                    &rows,
                    columns,
                    scale,
                    plan.distance,
                )))
            }
        };
        Self {
            counts: nodes.counts(),
            rows,
            columns,
            plan,
            nodes,
            scaled: Vec::new(),
            places: Vec::new(),
            spare: None,
        }
    }

    /// The same for at most so many of the rows, drawn at random; `None` if there are no more.
    pub fn sample(&self, most: usize) -> Option<Self> {
        (self.counts.len() > most).then(|| {
            let rows = self.rows.select_rows(&self.nodes.draw(most));
            Self::new(Cow::Owned(rows), self.columns, self.plan)
        })
    }

    /// The paper's graph has a node even for a repeated row.
    pub fn distinct(&self) -> usize {
        match self.plan.kind {
            GraphKind::Refined => Nodes::distinct(&Cloud::from_rows(&self.rows)).rows.len(),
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

    pub fn scaled(&mut self, scale: Scale) -> &mut Scaled {
        let known = self.scaled.iter().position(|(of, _)| *of == scale);
        let index = known.unwrap_or_else(|| {
            let mut points = scaling::scaled(&self.rows, self.columns, scale, self.plan.distance);
            if self.counts.len() < points.nrows() {
                points = points.select_rows(&self.nodes.rows);
            }
            self.scaled.push((scale, Scaled::new(points)));
            self.scaled.len() - 1
        });
        &mut self.scaled[index].1
    }

    fn place(&mut self, recipe: Recipe, progress: &mut Progress) -> Result<&mut Place> {
        let key = (recipe.scale, recipe.space);
        let known = self.places.iter().position(|place| place.key == key);
        if known.is_none() {
            let points = Rc::new(self.scaled(recipe.scale).space(recipe.space, progress)?);
            self.places.push(Place { key, points, lists: None });
        }
        let last = self.places.len() - 1;
        Ok(&mut self.places[known.unwrap_or(last)])
    }

    pub fn points(&mut self, recipe: Recipe, progress: &mut Progress) -> Result<Rc<Cloud>> {
        Ok(self.place(recipe, progress)?.points.clone())
    }

    /// At least `count` neighbours of each node, as far as there are any.
    pub fn lists(
        &mut self,
        recipe: Recipe,
        count: usize,
        progress: &mut Progress,
    ) -> Result<Rc<Lists>> {
        let (points, exact) = (self.points(recipe, progress)?, self.plan.exact);
        let count = count.max(LARGEST_STRAY).min(points.len() - 1);
        let lists = &mut self.place(recipe, progress)?.lists;
        Ok(Rc::clone(match lists.take().filter(|lists| lists.count >= count) {
            Some(known) => lists.insert(known),
            None => lists.insert(Rc::new(neighbours::of_each(&points, count, exact, progress)?)),
        }))
    }

    /// How many of its nearest a node reaches, for about `k` clusters.
    pub fn reach(&self, kind: GraphKind, k: Option<usize>) -> Option<usize> {
        let (nodes, flat) = (self.counts.len(), self.columns.is_flat());
        // A neighbourhood should fit inside a cluster of average size.
        let cluster = nodes / k.unwrap_or(2);
        let reach = match kind {
            GraphKind::Refined | GraphKind::Auto => return None,
            GraphKind::Knn => self.plan.neighbours,
            GraphKind::Narrow | GraphKind::Local | GraphKind::Density | GraphKind::Blend => {
                cluster.saturating_sub(1).clamp(2, 10)
            }
            GraphKind::Broad => cluster.clamp(2, if nodes < MANY_NODES { 30 } else { 20 }),
            GraphKind::Wide if k.is_none() => (nodes / 30).max(5),
            GraphKind::Wide => (cluster / if flat { 16 } else { 4 }).max(5.min(cluster.max(2))),
        };
        Some(reach.min(nodes - 1))
    }

    /// Keeps an unchanged [`graph`](Self::graph), in case it is the next that is asked for.
    pub fn hand_back(&mut self, recipe: Recipe, k: usize, graph: Graph) {
        self.spare = Some(((recipe, Some(k)), graph));
    }

    /// The recipe's graph, before any mending.
    pub fn graph(
        &mut self,
        recipe: Recipe,
        k: Option<usize>,
        progress: &mut Progress,
    ) -> Result<Graph> {
        if let Some((_, graph)) = self.spare.take().filter(|(of, _)| *of == (recipe, k)) {
            return Ok(graph);
        }
        let (points, exact) = (self.points(recipe, progress)?, self.plan.exact);
        let Some(reach) = self.reach(recipe.kind, k) else {
            return refined::build(&points, progress);
        };
        let mut graph = match recipe.kind {
            GraphKind::Wide => wide::build(&points, reach, exact, progress)?,
            GraphKind::Density => density::build(&*self.lists(recipe, reach, progress)?, reach),
            kind => {
                let scale_rank = if kind == GraphKind::Narrow { 3 } else { 7 }.min(reach);
                local::build(
                    &*self.lists(recipe, reach, progress)?,
                    Reach { neighbours: reach, scale_rank },
                )
            }
        };
        if recipe.kind == GraphKind::Blend {
            // k clusters differ along at most k − 1 axes, and a whole cluster's reach sees only those.
            let k = k.unwrap_or(10);
            let (scaled, reach) =
                (self.scaled(recipe.scale), (points.len() / k).max(5).min(points.len() - 1));
            let noisy = scaled.is_noise_after(k - 1, progress)?;
            let leading = scaled.leading(if noisy { k - 1 } else { k }, progress)?;
            let far = wide::build(&leading, reach, exact, progress)?;
            graph = if noisy { far } else { graph.blended(far) };
        }
        if recipe.is_mended() && self.counts.len() < self.rows.nrows() {
            // A repeated row draws its neighbours, but as a plain product of counts it would leave them no say.
            graph.reweigh(&Vec::from_iter(self.counts.iter().map(|&count| (count as f64).sqrt())));
        }
        Ok(graph)
    }
}
