//! Tables that hold a ready-made graph instead of points.

// `forms` reads the files that are no rectangle. `ends` and `square` find a graph's columns,
// `edges` and `matrix` read them, and `looks` tells whether a table holds a graph at all.
mod edges;
mod ends;
pub mod forms;
mod looks;
mod matrix;
mod square;

use serde::{Deserialize, Serialize};

pub use edges::EdgeList;
pub use looks::Look;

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
    /// A square or triangular matrix of similarities or correlations
    Affinity,
    /// A square or triangular matrix of distances
    Distance,
    /// One edge in each row: from, to, and perhaps a weight
    Edges,
}

impl Table {
    /// How to read the table, given what the caller says that it holds, if anything. A sparse
    /// matrix of similarities is read as the list of its edges.
    pub fn holds(&self, said: Option<Holds>) -> Holds {
        match said {
            Some(Holds::Affinity) if self.is_sparse_matrix() => Holds::Edges,
            _ => said.unwrap_or(self.inspection.holds),
        }
    }

    /// The [`warnings`](Self::warnings) that bear on the table as it [`holds`](Self::holds) that,
    /// with a note if it is taken for a graph unasked, or looks like something else.
    pub fn warnings_as(&self, said: Option<Holds>) -> Vec<String> {
        texts(&self.notes_as(said))
    }

    /// The notes whose text [`warnings_as`](Self::warnings_as) returns.
    pub(super) fn notes_as(&self, said: Option<Holds>) -> Vec<Note> {
        let holds = self.holds(said);
        if holds == Holds::Points {
            return self.inspection.notes.clone();
        }
        let note = self.look.and_then(|look| match said {
            None => Some(GraphNote::ReadAs(look)),
            Some(_) => (look.holds != holds).then_some(GraphNote::LooksLike(look)),
        });
        let mut notes = self.inspection.notes[..self.form_notes].to_vec();
        notes.extend(note.map(|note| self.style.note(&note)));
        notes
    }

    fn is_sparse_matrix(&self) -> bool {
        self.inspection.dialect.format == Format::MatrixMarket
            && self.body.names == ["source", "target", "weight"]
    }

    /// All but the columns that the caller set aside.
    fn graph_columns(&self) -> Vec<usize> {
        let is_kept = |&column: &usize| {
            let column = &self.columns()[column];
            !column.is_chosen || column.role == Role::Feature
        };
        (0..self.columns().len()).filter(is_kept).collect()
    }

    /// Why the table does not hold what is `wanted`, and what it may hold instead.
    fn misfit(&self, wanted: Holds, error: Error) -> Error {
        let is_edges = |holds| holds == Holds::Edges;
        match self.look.filter(|look| is_edges(look.holds) != is_edges(wanted)) {
            Some(look) => Error::Graph { cause: GraphNote::LooksLike(look).to_string() },
            None => error,
        }
    }
}

/// A name in lower case, with only its letters and digits.
fn bare(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase()
}
