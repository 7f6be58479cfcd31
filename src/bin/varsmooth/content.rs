//! From a table to what is clustered.

use std::mem::take;

use clap::ValueEnum;
use varsmooth::Matrix;
use varsmooth::clustering::Data;
use varsmooth::table::{Category, Features, Table};

use crate::failure::Failure;

/// What a table holds.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Holds {
    /// One point in each row
    Points,
    /// A square matrix of similarities
    Affinity,
    /// One edge in each row: from, to, and perhaps a weight
    Edges,
}

pub struct Content {
    pub data: Data,
    pub rows: Rows,
    pub warnings: Vec<String>,
}

/// The rows that the clusters are written beside.
pub struct Rows {
    /// The input, or the nodes of its edges.
    pub table: Table,
    /// Which rows became points. Of nodes, all do.
    features: Option<Features>,
}

impl Rows {
    /// One value for each row from one for each point, with NaN for the rows left out.
    pub fn column(&self, per_point: Vec<f64>) -> Vec<f64> {
        match &self.features {
            Some(features) => features.spread(&per_point, self.table.rows()),
            None => per_point,
        }
    }
}

impl Content {
    pub fn new(table: Table, holds: Holds) -> Result<Self, Failure> {
        let (mut features, warnings) = match holds {
            Holds::Points => (table.features()?, table.warnings()),
            Holds::Affinity => (table.affinity()?, table.form_warnings()),
            Holds::Edges => return Self::of_edges(&table),
        };
        // Taken, so that the solve does not hold the numbers twice.
        let matrix =
            Matrix::from_row_slice(features.rows.len(), features.width, &take(&mut features.data));
        let mut data = match holds {
            Holds::Points => Data::points(matrix)?.with_feature_names(take(&mut features.names)),
            _ => Data::affinity(&matrix)?,
        };
        if let Some(labels) = features.labels.take() {
            data = data.with_labels(labels)?;
        }
        for Category { name, levels, codes, .. } in take(&mut features.categories) {
            data = data.with_category(name, levels, codes)?;
        }
        let warnings = [warnings, &features.warnings].concat();
        Ok(Self { data, rows: Rows { table, features: Some(features) }, warnings })
    }

    fn of_edges(table: &Table) -> Result<Self, Failure> {
        let list = table.edge_list()?;
        Ok(Self {
            data: Data::edges(list.nodes.rows(), list.edges)?,
            rows: Rows { table: list.nodes, features: None },
            warnings: table.form_warnings().to_vec(),
        })
    }
}
