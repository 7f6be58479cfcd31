//! Reads Weka's ARFF, dense or sparse. Declared types are not trusted: columns of measurements are
//! often declared nominal.

use super::split::{Splitter, lines};
use crate::table::grid::Grid;
use crate::table::number::trim;
use crate::table::wording::{count, quoted};
use crate::table::{Error, Separator, limits};

struct Attribute {
    name: String,
    /// What a sparse row means by leaving it out: zero, or the first nominal value.
    default: String,
}

pub fn is_arff(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, first)| {
        after_keyword(first, "@relation").or(after_keyword(first, "@attribute")).is_some()
    })
}

/// A grid whose first record holds the names.
pub fn read(text: &str) -> Result<Grid, Error> {
    let mut statements = statements(text);
    let (mut attributes, mut header_line) = (Vec::new(), None);
    for (line, statement) in statements.by_ref() {
        if let Some(declaration) = after_keyword(statement, "@attribute") {
            attributes.push(attribute(declaration, line)?);
            limits::check_shape(0, attributes.len())?;
            header_line.get_or_insert(line);
        } else if after_keyword(statement, "@data").is_some() {
            break;
        }
    }
    let line = header_line.ok_or_else(|| invalid(1, "no @attribute comes before @data"))?;
    let mut grid = Grid::new();
    grid.push_record(attributes.iter().map(|attribute| attribute.name.as_str()), line)?;
    let rows = statements.filter(|(_, row)| after_keyword(row, "@data").is_none());
    for (index, (line, row)) in rows.enumerate() {
        limits::check_shape(index + 1, attributes.len())?;
        match row.strip_prefix('{') {
            Some(entries) => push_sparse(&mut grid, entries, &attributes, line)?,
            None => push_dense(&mut grid, row, attributes.len(), line)?,
        }
        grid.end_record(line)?;
    }
    Ok(grid)
}

/// The lines that are neither blank nor comments, with their numbers.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(lines(text).map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('%'))
}

fn after_keyword<'a>(statement: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = statement.split_at_checked(keyword.len())?;
    let whole_word = rest.is_empty() || rest.starts_with([' ', '\t', '\'', '"']);
    (whole_word && start.eq_ignore_ascii_case(keyword)).then(|| rest.trim())
}

fn attribute(declaration: &str, line: usize) -> Result<Attribute, Error> {
    let (name, kind) = take_value(declaration, &[' ', '\t', '{']);
    if name.is_empty() {
        return Err(invalid(line, "an @attribute needs a name"));
    }
    if after_keyword(kind, "relational").is_some() {
        return Err(invalid(line, "relational attributes are not read; flatten them first"));
    }
    let default = kind.strip_prefix('{').map_or("0", |values| take_value(values, &[',', '}']).0);
    Ok(Attribute { name: name.into(), default: default.into() })
}

/// A value in quotes or up to one of `ends`, and what follows it.
fn take_value<'a>(text: &'a str, ends: &[char]) -> (&'a str, &'a str) {
    let text = text.trim_start();
    let quoted =
        ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.split_once(quote));
    let (value, rest) =
        quoted.unwrap_or_else(|| text.split_at(text.find(ends).unwrap_or(text.len())));
    (trim(value), rest.trim_start())
}

fn push_dense(grid: &mut Grid, row: &str, width: usize, line: usize) -> Result<(), Error> {
    let separator = if row.contains(',') { Separator::Comma } else { Separator::Spaces };
    let mut found = 0;
    Splitter::new(row, separator, line).with_single_quotes().record(|cell| {
        let cell = cell.trim();
        // A row may end in a comma, or in its weight in braces.
        if found >= width && (cell.is_empty() || cell.starts_with('{')) {
            return Ok(());
        }
        found += 1;
        grid.push(cell)
    })?;
    if found != width {
        let (values, declared) = (count(found, "value"), count(width, "attribute"));
        return Err(invalid(line, &format!("it has {values} for {declared}; write ? for a gap")));
    }
    Ok(())
}

fn push_sparse(
    grid: &mut Grid,
    mut entries: &str,
    attributes: &[Attribute],
    line: usize,
) -> Result<(), Error> {
    let mut cells: Vec<&str> = attributes.iter().map(|a| a.default.as_str()).collect();
    while !entries.trim_start().starts_with('}') {
        let (index, rest) = take_value(entries, &[' ', '\t']);
        let (value, rest) = take_value(rest, &[',', '}']);
        let Some(cell) = index.parse().ok().and_then(|index: usize| cells.get_mut(index)) else {
            let (index, width) = (quoted(index), attributes.len());
            return Err(invalid(
                line,
                &format!("expected an index below {width} or }}, not {index}"),
            ));
        };
        *cell = value;
        entries = rest.strip_prefix(',').unwrap_or(rest);
    }
    cells.into_iter().try_for_each(|cell| grid.push(cell))
}

fn invalid(line: usize, rule: &str) -> Error {
    Error::Arff { line, rule: rule.into() }
}
