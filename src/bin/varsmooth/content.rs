//! From a table to what is clustered.

use clap::ValueEnum;
use varsmooth::Matrix;
use varsmooth::clustering::Data;
use varsmooth::table::Table;

use crate::output::Failure;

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
    /// The table that the clusters are written beside: the input, or the nodes of its edges.
    pub table: Table,
    /// The row in it of each point.
    pub rows: Vec<usize>,
    pub warnings: Vec<String>,
}

impl Content {
    pub fn new(table: Table, holds: Holds) -> Result<Self, Failure> {
        let (features, warnings) = match holds {
            Holds::Points => (table.features()?, table.warnings()),
            Holds::Affinity => (table.affinity()?, table.form_warnings()),
            Holds::Edges => return Self::of_edges(&table),
        };
        let matrix = Matrix::from_row_slice(features.rows.len(), features.width, &features.data);
        let mut data = match holds {
            Holds::Points => Data::points(matrix)?.with_feature_names(features.names),
            _ => Data::affinity(&matrix)?,
        };
        if let Some(labels) = features.labels {
            data = data.with_labels(labels)?;
        }
        let warnings = [warnings, &features.warnings].concat();
        Ok(Self { data, table, rows: features.rows, warnings })
    }

    fn of_edges(table: &Table) -> Result<Self, Failure> {
        let list = table.edge_list()?;
        Ok(Self {
            data: Data::edges(list.nodes.rows(), list.edges)?,
            rows: (0..list.nodes.rows()).collect(),
            table: list.nodes,
            warnings: table.form_warnings().to_vec(),
        })
    }
}
