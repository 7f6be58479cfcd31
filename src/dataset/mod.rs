//! Values with a typed schema: what the table reader produces and what clustering consumes.

mod schema;

pub use schema::Category;
pub(crate) use schema::{Feature, FeatureKind};

use crate::Matrix;

/// The contents of a table, ready to be clustered.
///
/// [`Data::from_dataset`](crate::clustering::Data::from_dataset) takes it from here.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub(crate) values: Values,
    /// What each column of [`Values::Points`] stands for. It is empty for the other values.
    pub(crate) features: Vec<Feature>,
    /// Every column of categories, whether it is a feature or only describes the clusters.
    pub(crate) categories: Vec<Category>,
    /// The true class of each row, if the table has a label column.
    pub(crate) classes: Option<Vec<Option<String>>>,
}

/// The numbers of a [`Dataset`].
#[derive(Clone, Debug)]
pub(crate) enum Values {
    /// One point in each row, with every gap filled.
    Points(Matrix),
    /// A square matrix of similarities.
    Affinity(Matrix),
    /// A square matrix of distances.
    Distances(Matrix),
    /// A graph on `nodes` nodes, with each edge as `(from, to, weight)`.
    Edges { nodes: usize, edges: Vec<(usize, usize, f64)> },
}
