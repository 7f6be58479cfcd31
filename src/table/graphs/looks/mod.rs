//! Tells whether a table holds a graph, though nobody has said so.

mod edges;
mod matrix;

use super::Holds;
use crate::table::notes::GraphNote;
use crate::table::{ReadOptions, Table};

/// What a table seems to hold instead of points.
#[derive(Debug, Clone, Copy)]
pub struct Look {
    pub holds: Holds,
    /// Whether it is read so unasked.
    pub is_plain: bool,
    /// Why, as a clause that follows "since".
    pub reason: &'static str,
}

impl Table {
    /// Puts what the table seems to hold into its inspection.
    pub(in crate::table) fn recognise(&mut self, options: &ReadOptions) {
        let Some(mut look) = matrix::look(self).or_else(|| edges::look(self)) else { return };
        // Who picks features has points in mind.
        look.is_plain &= options.features.is_empty() && options.one_hot.is_empty();
        if look.is_plain {
            self.inspection.holds = look.holds;
        } else {
            self.inspection.perhaps = Some(look.holds);
        }
        let note = self.style.note(&GraphNote::LooksLike(look));
        self.inspection.warnings.insert(self.form_notes, note.text.clone());
        self.inspection.notes.insert(self.form_notes, note);
        self.look = Some(look);
    }
}
