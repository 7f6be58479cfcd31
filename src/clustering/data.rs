//! What is to be clustered.

use std::sync::Arc;

use super::classes::Classes;
use super::graph::{Edge, Graph, Merge};
use super::space::coordinates::{self, Coordinates};
use super::space::scaling::LARGEST_VALUE;
use crate::dataset::{Category, Dataset, Encoder, Feature, FeatureKind, Values, inference};
use crate::error::require;
use crate::linear::checks::require_entries;
use crate::linear::dense::column_of;
use crate::{Error, Matrix, Result};

const ENTRY: (&str, &str) = ("the value in ", "");
const MOST_NODES: usize = 10_000_000;

/// Points or a ready-made graph, and optionally their true classes.
#[derive(Clone, Debug)]
pub struct Data {
    pub(crate) source: Source,
    pub(crate) classes: Option<Classes>,
    /// What each column of the points stands for. A graph has none.
    pub(crate) features: Vec<Feature>,
    pub(crate) categories: Vec<Category>,
    /// The name of each node of a graph. It is empty if the nodes have no names.
    pub(crate) node_names: Vec<String>,
    /// The encoder that made the points, if they came from a table.
    pub(crate) encoder: Option<Arc<Encoder>>,
    /// If the points were made from distances, how well they reproduce the distances, from 0 to 1.
    pub(crate) distance_fit: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Points(Matrix),
    Graph(Graph),
}

impl Data {
    /// The contents of a table, with its feature names, categories and classes.
    pub fn from_dataset(dataset: Dataset) -> Result<Self> {
        let Dataset { values, features, categories, classes, encoder, node_names, .. } = dataset;
        let mut data = match values {
            Values::Points(points) => Self::with_schema(points, features)?,
            Values::Affinity(weights) => Self::affinity(&weights)?,
            Values::Distances(distances) => Self::distances(&distances)?,
            Values::Edges { nodes, edges } => Self::edges(nodes, edges)?,
        };
        (data.categories, data.encoder) = (categories, encoder.map(Arc::new));
        data.node_names = node_names;
        classes.into_iter().try_fold(data, Self::with_labels)
    }

    /// One point in each row of the matrix.
    pub fn points(points: Matrix) -> Result<Self> {
        let features = unnamed_features(points.ncols());
        Self::with_schema(points, features)
    }

    fn with_schema(points: Matrix, mut features: Vec<Feature>) -> Result<Self> {
        check_rows(points.nrows())?;
        if points.ncols() == 0 {
            return Err(Error::invalid("the number of features", 0, "at least 1"));
        }
        let rule = format!("a finite number of size at most {LARGEST_VALUE:e}");
        require_entries(&points, ENTRY, &rule, |value| value.abs() <= LARGEST_VALUE)?;
        inference::mark_indicators(&points, &mut features);
        Ok(Self { features, ..Self::new(Source::Points(points)) })
    }

    /// A square matrix of similarities, none negative. The diagonal is ignored, and where the two
    /// entries of a pair differ, the larger counts.
    pub fn affinity(weights: &Matrix) -> Result<Self> {
        let rows = side("the affinity matrix", weights)?;
        require_entries(weights, ENTRY, "a finite similarity, 0 or more", |w| {
            w.is_finite() && w >= 0.0
        })?;
        let pairs = (0..rows).flat_map(|j| (0..j).map(move |i| (i, j)));
        Self::edges(rows, pairs.map(|(i, j)| (i, j, weights[(i, j)].max(weights[(j, i)]))))
    }

    /// A square matrix of distances, none negative. The diagonal is ignored, and where the two
    /// entries of a pair differ, their mean counts. The rows become points that lie as far apart,
    /// as nearly as 100 axes allow, and are never scaled.
    pub fn distances(distances: &Matrix) -> Result<Self> {
        let rows = side("the matrix of distances", distances)?;
        check_rows(rows)?;
        let is_distance = |d: f64| d.is_finite() && d >= 0.0;
        require_entries(distances, ENTRY, "a finite distance, 0 or more", is_distance)?;
        let mean = |i, j| if i == j { 0.0 } else { distances[(i, j)].midpoint(distances[(j, i)]) };
        let even = Matrix::from_fn(rows, rows, mean);
        let largest = even.max();
        require("the largest distance", largest, largest > 0.0, "above 0, to tell any rows apart")?;
        let Coordinates { points, fit } = coordinates::principal(even / largest);
        let features = unnamed_features(points.ncols());
        Ok(Self { features, distance_fit: Some(fit), ..Self::new(Source::Points(points)) })
    }

    /// A graph whose nodes are numbered from 0 to `nodes − 1`, with each edge as `(from, to, weight)`. Direction and loops are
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
        // Extreme weights are rescaled, or the ε that the Laplacian adds to each degree would matter.
        let heaviest = kept.iter().map(|edge| edge.weight).fold(0.0, f64::max);
        if !(1e-3..1e9).contains(&heaviest) {
            kept.iter_mut().for_each(|edge| edge.weight /= heaviest);
        }
        Ok(Self::new(Source::Graph(Graph::new(nodes, kept, Merge::Heaviest))))
    }

    /// Adds the true class of each row, `None` where it is unknown. Classes are used for
    /// scores alone, and never steer the clustering.
    pub fn with_labels<S: AsRef<str>>(
        mut self,
        labels: impl IntoIterator<Item = Option<S>>,
    ) -> Result<Self> {
        self.classes = Classes::new(labels, self.source.rows())?;
        Ok(self)
    }

    /// Names the features, in order, for the clusters' profiles.
    pub fn with_feature_names(mut self, names: Vec<String>) -> Self {
        self.features.iter_mut().zip(names).for_each(|(feature, name)| feature.name = name);
        inference::link_by_name(&mut self.features, &self.categories);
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
        inference::link_by_name(&mut self.features, &self.categories);
        Ok(self)
    }

    fn new(source: Source) -> Self {
        let (features, categories) = (Vec::new(), Vec::new());
        Self {
            source,
            classes: None,
            features,
            categories,
            encoder: None,
            distance_fit: None,
            node_names: Vec::new(),
        }
    }

    /// Whether the points were made from distances. Their columns then share a unit, and mean
    /// nothing to the user.
    pub(crate) fn are_coordinates(&self) -> bool {
        self.distance_fit.is_some()
    }

    /// The values of a feature, with NaN wherever a gap was filled in.
    pub(crate) fn cells(&self, feature: usize) -> Vec<f64> {
        let Source::Points(points) = &self.source else { return Vec::new() };
        let mut cells = column_of(points, feature).to_vec();
        self.features[feature].gaps.iter().for_each(|&row| cells[row] = f64::NAN);
        cells
    }

    /// The name of the table's column from which a feature came.
    pub(crate) fn column_name(&self, feature: usize) -> &str {
        let feature = &self.features[feature];
        match (feature.origin(), feature.category()) {
            (Some(origin), _) => &origin.column,
            (_, Some(category)) => &self.categories[category].name,
            _ => &feature.name,
        }
    }
}

pub(super) fn unnamed_features(count: usize) -> Vec<Feature> {
    let numbered = |number| Feature {
        name: format!("feature {number}"),
        kind: FeatureKind::Number,
        gaps: Vec::new(),
        is_required: false,
        origin: None,
    };
    (1..=count).map(numbered).collect()
}

impl Source {
    pub fn rows(&self) -> usize {
        match self {
            Self::Points(points) => points.nrows(),
            Self::Graph(graph) => graph.nodes(),
        }
    }
}

fn side(name: &str, matrix: &Matrix) -> Result<usize> {
    match matrix.shape() {
        (rows, columns) if rows == columns => Ok(rows),
        (rows, columns) => Err(Error::invalid(name, format!("{rows}×{columns}"), "square")),
    }
}

pub(super) fn check_rows(rows: usize) -> Result<()> {
    if rows < 3 {
        return Err(Error::invalid("the number of rows", rows, "at least 3 to look for clusters"));
    }
    Ok(())
}
