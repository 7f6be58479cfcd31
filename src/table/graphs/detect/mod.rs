//! Detects whether a table holds a graph rather than points, without being told by the user.

mod edges;
mod matrix;

use super::Holds;
use crate::table::notes::GraphNote;
use crate::table::{ReadOptions, Table};

/// The kind of graph that a table appears to hold.
#[derive(Debug, Clone, Copy)]
pub struct Detection {
    pub holds: Holds,
    /// Whether the evidence is strong enough to read the table this way by default. Otherwise the
    /// user only gets a suggestion.
    pub is_certain: bool,
    /// The evidence, as a clause that can follow "since" in a note.
    pub reason: &'static str,
}

impl Table {
    /// Detects a graph, and records the result and a note about it in the table's inspection.
    pub(in crate::table) fn detect_graph(&mut self, options: &ReadOptions) {
        let Some(mut detection) = matrix::detect(self).or_else(|| edges::detect(self)) else {
            return;
        };
        // A user who selects features intends the rows to be points.
        detection.is_certain &= options.features.is_empty() && options.one_hot.is_empty();
        if detection.is_certain {
            self.inspection.holds = detection.holds;
        } else {
            self.inspection.perhaps = Some(detection.holds);
        }
        let note = self.style.note(&GraphNote::LooksLikeGraph(detection));
        self.inspection.warnings.insert(self.form_notes, note.text.clone());
        self.inspection.notes.insert(self.form_notes, note);
        self.detection = Some(detection);
    }
}
