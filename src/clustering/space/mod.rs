//! From rows to the points between which distances are measured.
//!
//! A saved model holds a [`FittedSpace`] as serde writes it, so its fields are part of that file's
//! format. Give a new field a default, and check its values in [`FittedSpace::takes_width`].

mod arrangement;
pub mod columns;
pub mod coordinates;
mod longitude;
pub mod nodes;
pub mod projection;
mod relevance;
pub mod rows;
pub mod scaling;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::Matrix;
use crate::dataset::Feature;
use columns::Columns;
use longitude::LongitudeCuts;
use projection::Projection;
use rows::Rows;
use scaling::Scaler;

/// All that was learnt on the way from a table's features to the points of its graph. It places
/// any rows with the same features in the same space.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct FittedSpace {
    pub preparation: Preparation,
    pub scaler: Scaler,
    pub projection: Projection,
}

impl FittedSpace {
    /// The rows after scaling and before projection.
    #[cfg_attr(not(feature = "table"), allow(dead_code, reason = "new rows and plots need it"))]
    pub fn scale(&self, rows: &Matrix) -> Matrix {
        self.scaler.apply(self.preparation.apply(rows))
    }

    #[cfg(feature = "table")]
    pub fn apply(&self, rows: &Matrix) -> crate::linear::cloud::Cloud {
        self.projection.apply(self.scale(rows))
    }

    /// Whether the parts fit each other, and rows of `width` features. A space that was read from
    /// a file must pass this check before it is applied.
    #[cfg(feature = "table")]
    pub fn takes_width(&self, width: usize) -> bool {
        let Preparation { longitudes, column_order } = &self.preparation;
        longitudes.columns().chain(column_order.iter().copied()).all(|column| column < width)
            && (1..=width).contains(&column_order.len())
            && self.scaler.takes_width(column_order.len())
            && self.projection.takes_width(column_order.len())
    }
}

/// What is done to the columns before any scaling is chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Preparation {
    pub longitudes: LongitudeCuts,
    /// For each prepared column, its position among the user's features. Some may be left out.
    pub column_order: Vec<usize>,
}

impl Preparation {
    pub fn apply(&self, rows: &Matrix) -> Matrix {
        self.longitudes.apply(rows).select_columns(&self.column_order)
    }
}

/// A table that is ready to be scaled.
pub struct Prepared<'a> {
    pub rows: Rows<'a>,
    pub columns: Columns,
    /// For each prepared row, its position among the user's rows.
    pub row_order: Vec<usize>,
    pub preparation: Preparation,
    /// The first feature of each column that was left out, since the others cannot predict it.
    pub unrelated: Vec<usize>,
}

impl<'a> Prepared<'a> {
    /// Unless the graph `is_explicit`, unrelated discrete columns are left out, and the rows and
    /// the columns get an order that depends on their values alone.
    pub fn new(points: &'a Matrix, features: &[Feature], is_explicit: bool) -> Self {
        let longitudes = LongitudeCuts::fit(points, features);
        let mut rows = longitudes.apply(points);
        let mut columns = Columns::new(&rows, features);
        let mut row_order = Vec::from_iter(0..rows.nrows());
        let mut column_order = Vec::from_iter(0..rows.ncols());
        let mut unrelated = Vec::new();
        let rows = if is_explicit {
            Rows::new(rows)
        } else {
            unrelated = relevance::unrelated_columns(&rows, &columns, features);
            if !unrelated.is_empty() {
                column_order.retain(|c| !unrelated.iter().any(|column| column.contains(c)));
                rows = Cow::Owned(rows.select_columns(&column_order));
                let kept = Vec::from_iter(column_order.iter().map(|&c| features[c].clone()));
                columns = Columns::new(&rows, &kept);
            }
            let order = arrangement::columns(&rows, &columns.groups());
            row_order = arrangement::rows(&rows, &order);
            columns = columns.reordered(&order);
            column_order = order.iter().map(|&c| column_order[c]).collect();
            Rows::reordered(rows, row_order.clone(), order)
        };
        let unrelated = unrelated.into_iter().map(|column| column.start).collect();
        Self {
            rows,
            columns,
            row_order,
            preparation: Preparation { longitudes, column_order },
            unrelated,
        }
    }
}
