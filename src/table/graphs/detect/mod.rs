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
        let reason = "the file declares a network";
        let declared = self.is_declared_network().then_some(Detection {
            holds: Holds::Edges,
            is_certain: true,
            reason,
        });
        let detected = || matrix::detect(self).or_else(|| edges::detect(self));
        let Some(mut detection) = declared.or_else(detected) else {
            return;
        };
        // A user who selects features intends the rows to be points.
        detection.is_certain &= options.features.is_empty() && options.one_hot.is_empty();
        self.set_detection(detection);
    }

    /// Records a detection, in place of any earlier one.
    pub(in crate::table) fn set_detection(&mut self, detection: Detection) {
        if self.detection.replace(detection).is_some() {
            self.inspection.warnings.remove(self.form_notes);
            self.inspection.notes.remove(self.form_notes);
        }
        (self.inspection.holds, self.inspection.perhaps) = if detection.is_certain {
            (detection.holds, None)
        } else {
            (Holds::Points, Some(detection.holds))
        };
        self.insert_note(&GraphNote::LooksLikeGraph(detection));
    }

    /// Adds a note to the inspection, directly after the notes on the file's form.
    pub(in crate::table) fn insert_note(&mut self, note: &GraphNote) {
        let note = self.style.note(note);
        self.inspection.warnings.insert(self.form_notes, note.text.clone());
        self.inspection.notes.insert(self.form_notes, note);
    }
}
