//! From bytes to text, in a build without the tables of other encodings.

use std::borrow::Cow;

use crate::table::Error;
use crate::table::notes::FormNote;

/// The text, and the name of its encoding.
pub fn decode<'a>(
    bytes: &'a [u8],
    chosen: Option<&str>,
    _notes: &mut Vec<FormNote>,
) -> Result<(Cow<'a, str>, String), Error> {
    let is_allowed = chosen.is_none_or(|name| name.eq_ignore_ascii_case("utf-8"));
    let text = str::from_utf8(bytes).ok().filter(|text| is_allowed && !text.contains('\0'));
    let text = text.ok_or(Error::WrongFile {
        kind: "something other than UTF-8 text",
        advice: "this build reads nothing else, so build with the feature `table`",
    })?;
    Ok((text.trim_start_matches('\u{feff}').into(), "utf-8".into()))
}
