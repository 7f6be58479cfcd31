//! What a network has besides its edges: a table about its nodes, which `find` looks for in the
//! file and `join` attaches to the nodes. `write` saves the network with its communities.

mod find;
mod join;
mod write;

pub use find::read;
pub use write::NetworkFormat;

use super::Table;
#[cfg(bindings)]
use super::{Error, Holds};

/// A table about the nodes that came in the same file as the edges.
#[derive(Debug)]
pub struct NodeTable {
    pub table: Table,
    /// Whether the file says that its edges have a direction.
    pub is_directed: bool,
}

#[cfg(bindings)]
impl Table {
    /// The positions of the columns with the two ends of each edge, and of the one with its weight.
    pub(crate) fn ends_and_weights(
        &self,
        said: Option<Holds>,
    ) -> Result<([usize; 2], Option<usize>), Error> {
        let columns = self.edge_reading(said)?.columns;
        Ok((columns.ends, columns.weights))
    }
}
