//! Reads JSON and JSON Lines.
//!
//! `syntax` walks the text, `search` and `nested_objects` find the table in a document, and
//! `flatten` converts its rows to cells.

mod flatten;
mod nested_objects;
mod search;
pub mod syntax;
mod table_schema;
mod timestamps;

use std::borrow::Cow;
use std::collections::BTreeMap;

use self::search::TableSearch;
use self::syntax::{Value, documents, invalid};
use super::Source;
use super::split::count_line_ends;
use crate::table::grid::Declared;
use crate::table::notes::FormNote;
use crate::table::{Error, Format, ReadOptions, limits};

/// The table that was found in a document. Its values are still unparsed JSON text.
struct Frame<'a> {
    /// The name of each row, if the file stores row names separately. Otherwise empty.
    index: Vec<Cow<'a, str>>,
    /// The column names. Empty if the file has none, or if each row is an object with its own keys.
    names: Vec<Cow<'a, str>>,
    cells: Cells<'a>,
    /// The line number of each row in JSON Lines. Empty for a single document, whose rows are
    /// reported by their position.
    lines: Vec<usize>,
    /// What the file declares about some columns, by their names.
    declared: BTreeMap<String, Declared>,
}

enum Cells<'a> {
    /// One value for each row: an object, an array or a scalar.
    Rows(Vec<Value<'a>>),
    /// The values of each column. There is at least one column, and all have the same length.
    Columns(Vec<Vec<Value<'a>>>),
}

impl<'a> Frame<'a> {
    fn new(cells: Cells<'a>) -> Self {
        Self {
            index: Vec::new(),
            names: Vec::new(),
            cells,
            lines: Vec::new(),
            declared: BTreeMap::new(),
        }
    }
}

/// Whether the text is JSON. A leading bracket is not enough, because delimited text may begin with
/// one too, as in `[id],[size]` or `[1 2],a`.
pub fn is_json(text: &str, options: &ReadOptions) -> bool {
    let text = without_wrapping(text).0.trim_start();
    let mut characters = text.chars().filter(|c| !c.is_whitespace());
    match [characters.next(), characters.next(), characters.next()] {
        // Single quotes mean that this is a printed Python object.
        [_, Some('[' | '{'), Some('\'')] => false,
        [Some('{'), Some('"' | '}'), _] | [Some('['), Some('[' | '{' | ']'), _] => true,
        [Some('['), ..] if options.separator.is_none() => match documents(text).next() {
            Some(Ok((_, end))) => {
                let rest = text[end..].trim_start_matches([' ', '\t']);
                let next = rest.trim_start();
                next.is_empty() || (rest.starts_with(['\r', '\n']) && next.starts_with('['))
            }
            Some(Err(cause)) => cause.is_eof(),
            None => false,
        },
        _ => false,
    }
}

/// The text without the comments and the Markdown code fence around it, as it comes when it is
/// copied from a page, and the number of lines that were removed above it.
fn without_wrapping(text: &str) -> (&str, usize) {
    let mut rest = text.trim_start();
    while rest.starts_with("```") || rest.starts_with("//") {
        rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let removed_lines = count_line_ends(&text[..text.len() - rest.len()]);
    (rest.trim_end().strip_suffix("```").unwrap_or(rest), removed_lines)
}

pub fn read(text: &str, options: &ReadOptions, notes: &mut Vec<FormNote>) -> Result<Source, Error> {
    // Blank lines stand in for the removed ones, so that errors give the file's line numbers.
    let text = match without_wrapping(text) {
        (inner, 0) => Cow::Borrowed(inner),
        (inner, removed_lines) => Cow::Owned("\n".repeat(removed_lines) + inner),
    };
    let text = syntax::sanitise(&text)?;
    let (mut values, mut lines, mut line, mut counted_to) = (Vec::new(), Vec::new(), 1, 0);
    for document in documents(&text) {
        let (value, end) = document.map_err(|cause| invalid(&cause))?;
        let start = end - value.0.len();
        line += count_line_ends(&text[std::mem::replace(&mut counted_to, start)..start]);
        limits::check_shape(values.len(), 0)?;
        values.push(value);
        lines.push(line);
    }
    let mut search = TableSearch::new(options.sheet.as_deref(), notes);
    let frame = match values[..] {
        [document] => search.find_table(document)?,
        _ => Frame { lines, ..Frame::new(Cells::Rows(values)) },
    };
    frame.names.iter().try_for_each(|name| limits::check_name(name))?;
    let (sheet, sheets) = search.finish();
    let mut source = flatten::to_grid(&frame, options)?.finish(Format::Json, options, notes);
    (source.dialect.sheet, source.sheets) = (sheet, sheets);
    Ok(source)
}
