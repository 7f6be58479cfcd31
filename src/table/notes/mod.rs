//! What the reader tells its caller. A note holds its figures, and its type says what it is about.

mod feature;
mod form;
mod graph;
mod role;
#[cfg(feature = "table")]
mod sheet;
mod skipped;
mod source;
mod value;

pub use feature::FeatureNote;
pub use form::FormNote;
pub use graph::GraphNote;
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

/// A typed note, from which the public [`Note`] is made.
pub trait Describe: std::fmt::Display {
    /// The name of the variant, in camelCase.
    fn code(&self) -> &'static str;

    /// The names of the columns that the note is about.
    fn columns(&self) -> Vec<String>;
}

impl Style {
    pub(super) fn note(self, note: &dyn Describe) -> Note {
        Note { code: note.code(), text: self.apply(note.to_string()), columns: note.columns() }
    }

    pub(super) fn notes(self, notes: &[impl Describe]) -> Vec<Note> {
        notes.iter().map(|note| self.note(note)).collect()
    }
}

/// The notes as the public `warnings` have them.
pub fn texts(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| note.text.clone()).collect()
}
