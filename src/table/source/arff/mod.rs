//! Reads Weka's ARFF format, dense or sparse.
//!
//! The declared attribute types do not decide which columns are numeric, because columns of
//! measurements are often declared as nominal.

mod tokens;

use self::tokens::{Token, tokens};
use super::split::{Splitter, lines};
use crate::table::grid::{Declared, Grid};
use crate::table::notes::FormNote;
use crate::table::wording::{count, quoted};
use crate::table::{Error, Separator, limits};

struct Attribute {
    name: String,
    /// The value of this attribute when a sparse row omits it: 0, or the first nominal value.
    default: String,
    is_text: bool,
    is_date: bool,
}

pub fn is_arff(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, first)| {
        after_keyword(first, "@relation").or(after_keyword(first, "@attribute")).is_some()
    })
}

/// Returns a grid whose first record holds the attribute names.
pub fn read(text: &str, notes: &mut Vec<FormNote>) -> Result<Grid, Error> {
    let mut statements = statements(text);
    let (mut attributes, mut header_line) = (Vec::new(), None);
    for (line, statement) in statements.by_ref() {
        if let Some(declaration) = after_keyword(statement, "@attribute") {
            attributes.push(parse_attribute(declaration, line)?);
            limits::check_shape(0, attributes.len())?;
            header_line.get_or_insert(line);
        } else if after_keyword(statement, "@data").is_some() {
            break;
        }
    }
    let line = header_line.ok_or_else(|| invalid(1, "no @attribute comes before @data"))?;
    let (mut grid, mut row, mut weighted_lines) = (Grid::new(), Vec::new(), Vec::new());
    grid.push_record(attributes.iter().map(|attribute| attribute.name.as_str()), line)?;
    for column in (0..attributes.len()).filter(|&column| attributes[column].is_date) {
        grid.declare(column, Declared::Excluded("declared as dates"));
    }
    let rows = statements.filter(|(_, row)| after_keyword(row, "@data").is_none());
    for (index, (line, text)) in rows.enumerate() {
        limits::check_shape(index + 1, attributes.len())?;
        row.clear();
        // A valid row has at most an index and a value for each attribute, two braces, and three
        // tokens for its weight. One more token is enough to show that a row is too long.
        row.extend(tokens(text).take(2 * attributes.len() + 6));
        let values = match &row[..] {
            // A row may end with an instance weight, such as `{2}`, which is dropped.
            [values @ .., Token::OpenBrace, weight, Token::CloseBrace] if !values.is_empty() => {
                weighted_lines.extend((weight.text().parse() != Ok(1.0)).then_some(line));
                values
            }
            values => values,
        };
        match values {
            [Token::OpenBrace, entries @ ..] => push_sparse(&mut grid, entries, &attributes, line)?,
            _ if values.len() == attributes.len() => {
                let mut cells = values.iter().zip(&attributes);
                cells
                    .try_for_each(|(value, attribute)| grid.push(cell(value, attribute.is_text)))?;
            }
            _ => push_comma_separated(&mut grid, text, values.len(), attributes.len(), line)?,
        }
        grid.end_row(line)?;
    }
    notes.extend(
        (!weighted_lines.is_empty()).then_some(FormNote::RowWeights { lines: weighted_lines }),
    );
    Ok(grid)
}

/// The lines that are neither blank nor comments, each with its line number.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let trimmed = lines(text).map(|line| line.trim().trim_end_matches('\x1a'));
    (1..).zip(trimmed).filter(|(_, line)| tokens(line).next().is_some())
}

/// The rest of the statement, if it starts with `keyword` as a whole word in any letter case.
fn after_keyword<'a>(statement: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = statement.split_at_checked(keyword.len())?;
    let whole_word = rest.is_empty() || rest.starts_with([' ', '\t', '\'', '"', '%', ',']);
    (whole_word && start.eq_ignore_ascii_case(keyword)).then_some(rest)
}

/// Parses the text that follows `@attribute`.
fn parse_attribute(declaration: &str, line: usize) -> Result<Attribute, Error> {
    let mut tokens = tokens(declaration);
    let Some(name @ (Token::Word(_) | Token::Quoted(_))) = tokens.next() else {
        return Err(invalid(line, "an @attribute needs a name"));
    };
    let kind = tokens.next().map_or(String::new(), |kind| kind.text().to_ascii_lowercase());
    let default = match (kind.as_str(), tokens.next()) {
        ("relational", _) => {
            return Err(invalid(line, "relational attributes are not read; flatten them first"));
        }
        ("{", Some(first)) if first != Token::CloseBrace => cell(&first, true).into(),
        ("{" | "string" | "date", _) => String::new(),
        _ => "0".into(),
    };
    let (is_text, is_date) = (kind == "{" || kind == "string", kind == "date");
    Ok(Attribute { name: name.text().trim().into(), default, is_text, is_date })
}

/// The cell text for a value. In ARFF, `?` is a missing value but `'?'` is ordinary text, so the
/// quotes are kept to stop later stages from reading that text as missing.
fn cell<'a>(value: &'a Token, is_text: bool) -> &'a str {
    match value {
        Token::Quoted(text) if is_text && text == "?" => "'?'",
        _ => value.text(),
    }
}

/// Adds a row that Weka's tokenizer splits into the wrong number of values, by splitting it at
/// commas only. Weka rejects empty values, and spaces or `%` outside quotes, but other programs
/// write them.
fn push_comma_separated(
    grid: &mut Grid,
    row: &str,
    token_count: usize,
    width: usize,
    line: usize,
) -> Result<(), Error> {
    let mut found = 0;
    Splitter::new(row, Separator::Comma, line).with_single_quotes().record(|cell| {
        let cell = cell.trim();
        // A row may end with a trailing comma, or with its weight in braces.
        if found >= width && (cell.is_empty() || cell.starts_with('{')) {
            return Ok(());
        }
        found += 1;
        grid.push(cell)
    })?;
    if found != width {
        let values = count(if row.contains(',') { found } else { token_count }, "value");
        let declared = count(width, "attribute");
        return Err(invalid(
            line,
            &format!("it has {values} for {declared}; write ? for a missing value"),
        ));
    }
    Ok(())
}

/// Adds a sparse row such as `{1 X, 3 Y}`. `entries` are the tokens after the opening brace.
fn push_sparse(
    grid: &mut Grid,
    mut entries: &[Token],
    attributes: &[Attribute],
    line: usize,
) -> Result<(), Error> {
    let mut cells: Vec<&str> = attributes.iter().map(|a| a.default.as_str()).collect();
    while entries != [Token::CloseBrace] {
        let index = entries.first().map_or("", Token::text);
        let column = index.parse().ok().filter(|&column: &usize| column < cells.len());
        let (Some(column), [_, value @ (Token::Word(_) | Token::Quoted(_)), rest @ ..]) =
            (column, entries)
        else {
            let (index, width) = (quoted(index), attributes.len());
            let rule = format!("expected an index below {width} and its value, or }}, at {index}");
            return Err(invalid(line, &rule));
        };
        (cells[column], entries) = (cell(value, attributes[column].is_text), rest);
    }
    cells.into_iter().try_for_each(|cell| grid.push(cell))
}

fn invalid(line: usize, rule: &str) -> Error {
    Error::Arff { line, rule: rule.into() }
}
