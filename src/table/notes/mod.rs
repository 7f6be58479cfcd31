//! What the reader tells its caller. A note holds its figures, and its type says what it is about.

mod feature;
mod form;
mod role;

pub use feature::FeatureNote;
pub use form::{FormNote, Skipped};
pub use role::RoleNote;

/// The notes as the public `warnings` have them.
pub fn sentences(notes: &[impl ToString]) -> Vec<String> {
    notes.iter().map(ToString::to_string).collect()
}
