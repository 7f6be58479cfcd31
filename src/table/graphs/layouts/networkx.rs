//! Reads NetworkX's edge list, in which a Python dictionary follows the two endpoints:
//! `a b {'weight': 5}`. Each key becomes a column.

use super::{Rectangle, is_comment};
use crate::table::cell::number::trim;
use crate::table::grid::{Grid, Record};
use crate::table::{Error, Separator};

/// The most keys that become columns. Any further keys are ignored.
const MAX_KEYS: usize = 12;

/// Returns `None` unless every line other than a comment has this form.
pub fn read(grid: &Grid, separator: Option<Separator>) -> Option<Result<Rectangle, Error>> {
    let delimiter = char::from(separator?.byte()).to_string();
    // Rejoin the cells of each line, because the commas and spaces inside the dictionaries may have
    // led to a wrong guess of the separator.
    let lines = || {
        let records = grid.records().filter(|record| !is_comment(record));
        records.map(|record: Record| (record.line, Vec::from_iter(record.cells()).join(&delimiter)))
    };
    let mut headings = vec!["source".to_owned(), "target".to_owned()];
    for (_, line) in lines() {
        for (key, _) in items(split_edge(&line)?.1) {
            if headings.len() < 2 + MAX_KEYS && !headings[2..].iter().any(|known| known == key) {
                headings.push(key.into());
            }
        }
    }
    lines().next()?;
    let mut rows = Grid::new();
    let add = |(number, line): (usize, String)| {
        let (endpoints, dictionary) = split_edge(&line).unwrap_or_default();
        let value = |key: &String| {
            let default = if key == "weight" { "1" } else { "" };
            items(dictionary).find(|item| item.0 == key).map_or(default, |item| item.1)
        };
        rows.push_record(endpoints.into_iter().chain(headings[2..].iter().map(value)), number)
    };
    let (added, width) = (lines().try_for_each(add), headings.len());
    let skipped_records = grid.records().take_while(is_comment).count();
    Some(added.map(|()| Rectangle {
        rows,
        headings: Some(headings),
        width,
        header_line: 0,
        skipped_records,
    }))
}

/// Splits a line into its two endpoints and the text between the braces.
fn split_edge(line: &str) -> Option<([&str; 2], &str)> {
    let (endpoints, dictionary) = trim(line).strip_suffix('}')?.split_once('{')?;
    let delimiter =
        endpoints.chars().next_back().filter(|delimiter| " \t,;|".contains(*delimiter))?;
    let mut endpoints = endpoints.split(delimiter).map(trim).filter(|end| !end.is_empty());
    let pair = [endpoints.next()?, endpoints.next()?];
    let is_dictionary = dictionary.is_empty() || items(dictionary).next().is_some();
    (endpoints.next().is_none() && is_dictionary).then_some((pair, dictionary))
}

/// The keys and values of a dictionary, without their quotes.
fn items(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    const QUOTES: [char; 2] = ['\'', '"'];
    dictionary.split(',').filter_map(|item| {
        let (key, value) = item.split_once(':')?;
        let value = trim(value);
        // NumPy 2 prints its numbers as `np.float64(0.5)`.
        let number = || value.strip_prefix("np.")?.strip_suffix(')')?.split_once('(');
        let value = number().map_or(value, |call| call.1).trim_matches(QUOTES);
        Some((trim(key).strip_prefix(QUOTES)?.strip_suffix(QUOTES)?, value))
    })
}
