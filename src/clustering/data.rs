//! What is to be clustered.

use std::collections::HashMap;

use super::graph::{Edge, Graph};
use super::report::Truth;
use super::report::profile::Category;
use super::space::scaling::LARGEST_VALUE;
use crate::error::require;
use crate::linear::checks::require_entries;
use crate::{Error, Matrix, Result};

const ENTRY: (&str, &str) = ("the value in ", "");
const MOST_NODES: usize = 10_000_000;

/// Points or a ready-made graph, and optionally their true classes.
#[derive(Clone, Debug)]
pub struct Data {
    pub(crate) source: Source,
    pub(crate) truth: Option<Truth>,
    pub(crate) feature_names: Vec<String>,
    pub(crate) categories: Vec<Category>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Points(Matrix),
    Graph(Graph),
}

impl Data {
    /// One point in each row of the matrix.
    pub fn points(points: Matrix) -> Result<Self> {
        check_rows(points.nrows())?;
        if points.ncols() == 0 {
            return Err(Error::invalid("the number of features", 0, "at least 1"));
        }
        let rule = format!("a finite number of size at most {LARGEST_VALUE:e}");
        require_entries(&points, ENTRY, &rule, |value| value.abs() <= LARGEST_VALUE)?;
        Ok(Self::new(Source::Points(points)))
    }

    /// A square matrix of similarities, none negative. The diagonal is ignored, and where the two
    /// entries of a pair differ, the larger counts.
    pub fn affinity(weights: &Matrix) -> Result<Self> {
        let (rows, columns) = weights.shape();
        if rows != columns {
            return Err(Error::invalid(
                "the affinity matrix",
                format!("{rows}×{columns}"),
                "square",
            ));
        }
        require_entries(weights, ENTRY, "a finite similarity, 0 or more", |w| {
            w.is_finite() && w >= 0.0
        })?;
        let pairs = (0..rows).flat_map(|j| (0..j).map(move |i| (i, j)));
        Self::edges(rows, pairs.map(|(i, j)| (i, j, weights[(i, j)].max(weights[(j, i)]))))
    }

    /// A graph on the nodes below `nodes`, as `(from, to, weight)`. Direction and loops are
    /// ignored, and of several edges between two nodes, the heaviest counts.
    pub fn edges(
        nodes: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self> {
        check_rows(nodes)?;
        if nodes > MOST_NODES {
            return Err(Error::invalid(
                "the number of nodes",
                nodes,
                format!("at most {MOST_NODES}"),
            ));
        }
        let mut kept = Vec::new();
        for (position, (from, to, weight)) in (1_u64..).zip(edges) {
            if from.max(to) >= nodes {
                let rule = format!("below the number of nodes, {nodes}");
                return Err(Error::invalid(
                    format!("a node of edge {position}"),
                    from.max(to),
                    rule,
                ));
            }
            if weight != 0.0 {
                require(
                    &format!("the weight of edge {position}"),
                    weight,
                    weight > 0.0,
                    "0 or more",
                )?;
                kept.extend((from != to).then(|| Edge::new(from, to, weight)));
            }
        }
        if kept.is_empty() {
            let rule = "at least 1: an edge has two different ends and a positive weight";
            return Err(Error::invalid("the number of edges", 0, rule));
        }
        // The Laplacian does not depend on the unit of the weights, but for the ε in its degrees.
        let heaviest = kept.iter().map(|edge| edge.weight).fold(0.0, f64::max);
        if !(1e-3..1e9).contains(&heaviest) {
            kept.iter_mut().for_each(|edge| edge.weight /= heaviest);
        }
        Ok(Self::new(Source::Graph(Graph::new(nodes, kept, f64::max))))
    }

    /// Adds the true class of each row, `None` where it is unknown. Classes are only scored against.
    pub fn with_labels<S: AsRef<str>>(
        mut self,
        labels: impl IntoIterator<Item = Option<S>>,
    ) -> Result<Self> {
        let (mut names, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |name: S| {
            numbers.get(name.as_ref()).copied().unwrap_or_else(|| {
                numbers.insert(name.as_ref().to_owned(), names.len());
                names.push(name.as_ref().to_owned());
                names.len() - 1
            })
        };
        let classes: Vec<_> = labels.into_iter().map(|label| label.map(&mut number)).collect();
        if classes.len() != self.source.rows() {
            let rule = format!("the number of rows, {}", self.source.rows());
            return Err(Error::invalid("the number of labels", classes.len(), rule));
        }
        self.truth = (!names.is_empty()).then_some(Truth { names, classes });
        Ok(self)
    }

    /// Names the features, in order, for the clusters' profiles.
    pub fn with_feature_names(mut self, names: Vec<String>) -> Self {
        self.feature_names = names;
        self
    }

    /// Adds a category, whose shares describe the clusters but never steer them. `codes` has the
    /// position in `levels` of each row's value. A feature that is called `name` or `name=level` is
    /// taken to stand for this category.
    pub fn with_category(
        mut self,
        name: String,
        levels: Vec<String>,
        codes: Vec<u32>,
    ) -> Result<Self> {
        if codes.len() != self.source.rows() {
            let rule = format!("the number of rows, {}", self.source.rows());
            return Err(Error::invalid(
                format!("the number of codes of {name:?}"),
                codes.len(),
                rule,
            ));
        }
        if let Some(code) = codes.iter().find(|&&code| code as usize >= levels.len()) {
            let rule = format!("below the number of its levels, {}", levels.len());
            return Err(Error::invalid(format!("a code of {name:?}"), code, rule));
        }
        self.categories.push(Category { name, levels, codes });
        Ok(self)
    }

    fn new(source: Source) -> Self {
        Self { source, truth: None, feature_names: Vec::new(), categories: Vec::new() }
    }
}

impl Source {
    pub fn rows(&self) -> usize {
        match self {
            Self::Points(points) => points.nrows(),
            Self::Graph(graph) => graph.nodes(),
        }
    }
}

fn check_rows(rows: usize) -> Result<()> {
    if rows < 3 {
        return Err(Error::invalid("the number of rows", rows, "at least 3 to look for clusters"));
    }
    Ok(())
}
