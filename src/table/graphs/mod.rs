//! Reads tables that hold a graph, as an edge list or a square matrix, instead of points.

// `layouts` rearranges graph files that are not rectangular tables. `edge_columns` and `square`
// find the columns of an edge list and of a matrix, `edges` and `matrix` read their values, and
// `detect` guesses whether a table holds a graph at all.
mod detect;
mod edge_columns;
mod edges;
mod endpoints;
mod id_names;
pub mod layouts;
mod matrix;
mod square;
mod weights;

use serde::{Deserialize, Serialize};

pub use detect::Detection;
pub use edges::EdgeList;
#[cfg(feature = "table")]
pub use edges::EdgeReading;

use self::edge_columns::EdgeColumns;
use super::notes::{GraphNote, texts};
use super::{Error, Format, Role, Table};
use crate::Note;

/// What a table holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[cfg_attr(command, derive(clap::ValueEnum))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Holds {
    /// One point in each row
    Points,
    /// Similarities or correlations: a square or triangular matrix, or a list of pairs
    Affinity,
    /// Distances: a square or triangular matrix, or a list of pairs
    Distance,
    /// One edge in each row: from, to, and perhaps a weight
    Edges,
    /// Edges whose two columns name different kinds of thing, such as people and clubs
    Bipartite,
}

impl Holds {
    pub(super) fn is_edge_list(self) -> bool {
        matches!(self, Self::Edges | Self::Bipartite)
    }
}

impl Table {
    /// How the table will be read. `said` is what the caller says it holds; with `None`, the
    /// detected kind is used. Every edge list gives [`Holds::Edges`]: also a two-mode list, a list
    /// of pairs with their similarities or distances, and a sparse matrix unless it is said to hold
    /// points or has the distance of every pair.
    pub fn holds(&self, said: Option<Holds>) -> Holds {
        match said.unwrap_or(self.inspection.holds) {
            #[cfg(feature = "table")]
            Holds::Distance if self.square_matrix.as_ref().is_some_and(|of| of.0.has_all_pairs) => {
                Holds::Distance
            }
            Holds::Affinity | Holds::Distance if self.lists_pairs() => Holds::Edges,
            Holds::Bipartite => Holds::Edges,
            holds => holds,
        }
    }

    /// Whether the table is not a matrix, but has a pair of nodes and a number in each row.
    fn lists_pairs(&self) -> bool {
        let has_pairs = |columns: EdgeColumns| {
            let is_detected = self.detection.is_some_and(|found| found.holds.is_edge_list());
            let has_node_columns = || {
                columns.others.is_empty()
                    && columns.ends.iter().all(|&end| self.may_name_nodes(end))
                    && self.endpoints(columns.ends).is_ok_and(|ends| ends.columns_share_nodes())
            };
            columns.weights.is_some() && (is_detected || has_node_columns())
        };
        // A table with at most one more row than it has columns is more likely a faulty matrix.
        self.is_sparse_matrix()
            || self.is_declared_network()
            || (self.rows() > self.columns().len() + 1
                && self.edge_columns(false).is_ok_and(has_pairs))
    }

    /// The [`warnings`](Self::warnings) that apply when the table is read as [`holds`](Self::holds)
    /// decides for `said`. For a graph, these are the notes on the file's form, and a note if the
    /// graph was detected automatically or the table looks like another kind than `said`.
    pub fn warnings_as(&self, said: Option<Holds>) -> Vec<String> {
        texts(&self.notes_as(said))
    }

    /// The notes whose text [`warnings_as`](Self::warnings_as) returns.
    pub(super) fn notes_as(&self, said: Option<Holds>) -> Vec<Note> {
        let holds = self.holds(said);
        if holds == Holds::Points {
            return self.inspection.notes.clone();
        }
        let note = self.detection.and_then(|detection| match said {
            None => Some(GraphNote::ReadAsGraph(detection)),
            Some(_) if holds == Holds::Edges && detection.holds.is_edge_list() => None,
            Some(_) => (detection.holds != holds).then_some(GraphNote::LooksLikeGraph(detection)),
        });
        let mut notes = self.inspection.notes[..self.form_notes].to_vec();
        notes.extend(note.map(|note| self.style.note(&note)));
        notes
    }

    /// Whether this is a sparse square matrix, which was converted to an edge list when it was read.
    pub(super) fn is_sparse_matrix(&self) -> bool {
        matches!(self.inspection.dialect.format, Format::MatrixMarket | Format::SparseNpz)
            && self.body.names == ["source", "target", "weight"]
    }

    /// Whether the rows are the edges of a file that declares a network, such as GraphML.
    fn is_declared_network(&self) -> bool {
        self.inspection.dialect.format.is_network() && !self.inspection.dialect.transpose
    }

    /// The columns that may be part of the graph: all except those to which the user gave a role
    /// other than feature.
    fn graph_columns(&self) -> Vec<usize> {
        let is_kept = |&column: &usize| {
            let column = &self.columns()[column];
            !column.is_chosen || column.role == Role::Feature
        };
        (0..self.columns().len()).filter(is_kept).collect()
    }

    /// Improves an error from reading the table as `wanted`. If a matrix was wanted but the table
    /// looks like an edge list, or the reverse, the error says that instead.
    fn explain_wrong_kind(&self, wanted: Holds, error: Error) -> Error {
        let is_edges = Holds::is_edge_list;
        match self.detection.filter(|detection| is_edges(detection.holds) != is_edges(wanted)) {
            Some(Detection { holds, is_certain, reason }) => {
                Error::OtherGraph { looks_like: holds, is_certain, reason }
            }
            None => error,
        }
    }
}

/// Reduces a column name to its letters and digits in lower case, so that `Node_ID` matches
/// `nodeid`.
pub fn normalise_name(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase()
}
