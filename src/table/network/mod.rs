//! What a network has besides its edges: a table about its nodes, which `find` looks for in the
//! file and `join` attaches to the nodes. `write` saves the network with its communities.

mod find;
mod join;
mod write;

pub use find::read;
pub use write::NetworkFormat;

use super::Table;

/// A table about the nodes that came in the same file as the edges.
#[derive(Debug)]
pub struct NodeTable {
    pub table: Table,
    /// Whether the file says that its edges have a direction.
    pub is_directed: bool,
}
