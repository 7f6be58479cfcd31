//! A message for the user, in a form that programs can act on.

/// Something that the user should know about a table or a result.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Note {
    /// The kind of note, in camelCase. It stays the same when the wording changes.
    pub code: &'static str,
    /// The message. Its wording may change between releases.
    pub text: String,
    /// The names of the columns that the note is about, if any.
    pub columns: Vec<String>,
    /// Whether the user may need to act on it. Other notes only record what was done.
    pub needs_attention: bool,
}
