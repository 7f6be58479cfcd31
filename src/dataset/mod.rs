//! Values with a typed schema: what the table reader produces and what clustering consumes.

mod encoder;
#[cfg(feature = "plain-table")]
mod imputer;
pub(crate) mod inference;
mod reading;
mod schema;
#[cfg(feature = "table")]
mod stored;
pub(crate) mod units;

pub use encoder::Encoder;
#[cfg(feature = "plain-table")]
pub(crate) use encoder::{EncodedColumn, Encoding, Ranks};
#[cfg(feature = "plain-table")]
pub(crate) use imputer::Imputer;
#[cfg(feature = "table")]
pub(crate) use reading::Normalisation;
#[cfg(feature = "plain-table")]
pub(crate) use reading::{AngleFormat, Reading, TimeFormat};
pub use schema::Category;
#[cfg(feature = "plain-table")]
pub(crate) use schema::Origin;
pub(crate) use schema::{Feature, FeatureKind, one_hot_groups};
pub(crate) use units::{Cycle, TimeUnit};

use crate::{Matrix, Note};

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
    /// The encoder that made the points from a table. A graph has none.
    pub(crate) encoder: Option<Encoder>,
    /// The name of each node of a graph. It is empty if the nodes have no names.
    pub(crate) node_names: Vec<String>,
    pub(crate) notes: Vec<Note>,
}

impl Dataset {
    /// A data set with values and nothing that describes them.
    #[cfg(feature = "plain-table")]
    pub(crate) fn new(values: Values) -> Self {
        let (features, categories, notes) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            values,
            features,
            categories,
            classes: None,
            encoder: None,
            node_names: Vec::new(),
            notes,
        }
    }

    /// The points, one in each row, or `None` if the data set is a graph or a matrix of distances.
    pub fn points(&self) -> Option<&Matrix> {
        match &self.values {
            Values::Points(points) => Some(points),
            _ => None,
        }
    }

    /// The name of each column of [`points`](Self::points).
    pub fn feature_names(&self) -> impl Iterator<Item = &str> {
        self.features.iter().map(|feature| feature.name.as_str())
    }

    /// The encoder that made the points. It turns the rows of other tables into the same features.
    pub fn encoder(&self) -> Option<&Encoder> {
        self.encoder.as_ref()
    }

    /// What was guessed, skipped or filled in on the way from the table.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The numbers of a [`Dataset`].
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "plain-table"), expect(dead_code, reason = "only tables give data sets"))]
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
