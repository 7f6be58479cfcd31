//! The notes in which the reader reports what it guessed, skipped or repaired.
//!
//! Each stage of reading has an enum of notes. A variant holds the figures for its message, and its
//! name in camelCase is the note's public code. Renaming a variant therefore changes the interface,
//! and no two variants in this folder may share a name.

mod feature;
mod form;
mod graph;
#[cfg(feature = "table")]
mod reading;
mod role;
#[cfg(feature = "table")]
mod sheet;
mod skipped;
mod source;
mod value;

pub use feature::FeatureNote;
pub use form::FormNote;
pub use graph::GraphNote;
#[cfg(feature = "table")]
pub use reading::ReadingNote;
pub use role::RoleNote;
#[cfg(feature = "table")]
pub use sheet::{SheetNote, address};
pub use skipped::Skipped;
#[cfg(feature = "table")]
pub use source::FormatNote;
pub use source::SourceNote;
pub use value::ValueNote;

use super::Style;
use crate::Note;

/// A typed note, from which a public [`Note`] is made.
pub trait Describe {
    /// The name of the variant, in camelCase.
    fn code(&self) -> &'static str;

    /// The message for the user.
    fn text(&self, style: Style) -> String;

    /// The names of the columns that the note is about.
    fn columns(&self) -> &[String] {
        &[]
    }

    /// Whether the note is about something that may have been misread or lost.
    fn needs_attention(&self) -> bool {
        true
    }
}

impl Style {
    pub(super) fn note(self, note: &dyn Describe) -> Note {
        Note {
            code: note.code(),
            text: note.text(self),
            columns: note.columns().to_vec(),
            needs_attention: note.needs_attention(),
        }
    }

    pub(super) fn notes(self, notes: &[impl Describe]) -> Vec<Note> {
        notes.iter().map(|note| self.note(note)).collect()
    }
}

/// The text of each note, for the lists named `warnings`.
pub fn texts(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| note.text.clone()).collect()
}
