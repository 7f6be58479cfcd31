//! Decodes UTF-8 only. This replaces the `decode` module in builds without the feature `table`,
//! which leave out the tables of the other encodings.

use std::borrow::Cow;

use crate::table::Error;
use crate::table::notes::FormNote;

/// Returns the text and the name of its encoding. `requested` is the encoding that the user set.
pub fn decode<'a>(
    bytes: &'a [u8],
    requested: Option<&str>,
    _notes: &mut Vec<FormNote>,
) -> Result<(Cow<'a, str>, String), Error> {
    let is_allowed = requested.is_none_or(|name| name.eq_ignore_ascii_case("utf-8"));
    let text = str::from_utf8(bytes).ok().filter(|text| is_allowed && !text.contains('\0'));
    let text = text.ok_or(Error::WrongFile {
        kind: "something other than UTF-8 text",
        advice: "this build reads nothing else, so build with the feature `table`",
    })?;
    Ok((text.trim_start_matches('\u{feff}').into(), "utf-8".into()))
}
