//! Reads the sparse format of LIBSVM and SVMlight. Each line has a class, followed by `index:value`
//! for each feature that is not 0, as in `1 3:0.5 7:2`.

use super::split::lines;
use crate::table::grid::Grid;
use crate::table::wording::quoted;
use crate::table::{Error, limits};

/// How many lines at the start of the text are checked to recognise the format.
const SAMPLE_LINES: usize = 50;

/// Whether the text is in LIBSVM's format.
///
/// Clock times such as `9:30 12:45` and match scores such as `2:1` also look like `index:value`. To
/// rule them out, at least one pair must be impossible as a time, and at least one row must have
/// several pairs.
pub fn is_libsvm(text: &str) -> bool {
    let (mut has_non_time_pair, mut has_row_with_several_pairs) = (false, false);
    let all_rows_parse = rows(text).take(SAMPLE_LINES).all(|(_, row)| {
        let mut pairs = 0;
        let class = parse_row(row, &mut |index, value| {
            let is_minutes = value.len() == 2 && value.parse::<u8>().is_ok_and(|value| value < 60);
            has_non_time_pair |= index > 24 || !is_minutes;
            pairs += 1;
        });
        has_row_with_several_pairs |= pairs > 1;
        class.is_some()
    });
    all_rows_parse && has_non_time_pair && has_row_with_several_pairs
}

/// Returns a dense grid whose first record holds the column names.
pub fn read(text: &str) -> Result<Grid, Error> {
    // Feature indices start at 1 in LIBSVM's own files, and at 0 in those of scikit-learn.
    let (mut first_index, mut last_index) = (1, 0);
    for (count, (line, row)) in (1..).zip(rows(text)) {
        parse_row(row, &mut |index, _| {
            (first_index, last_index) = (first_index.min(index), last_index.max(index))
        })
        .ok_or_else(|| {
            let rule = "not a class followed by index:value pairs in ascending order";
            Error::damaged(
                "LIBSVM file",
                &format!("line {line} has {}, which is {rule}", quoted(row)),
            )
        })?;
        limits::check_shape(count, last_index.saturating_add(2) - first_index)?;
    }
    let names: Vec<String> =
        (first_index..=last_index).map(|index| format!("feature {index}")).collect();
    let mut grid = Grid::new();
    grid.push_record(["class"].into_iter().chain(names.iter().map(String::as_str)), 1)?;
    for (line, row) in rows(text) {
        let mut cells = vec!["0"; names.len()];
        let class = parse_row(row, &mut |index, value| cells[index - first_index] = value);
        grid.push_record(class.into_iter().chain(cells), line)?;
    }
    Ok(grid)
}

/// The non-empty lines without their `#` comments, each with its line number.
fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let without_comments = lines(text).map(|line| line.split('#').next().unwrap_or("").trim());
    (1..).zip(without_comments).filter(|(_, line)| !line.is_empty())
}

/// Calls `on_feature` with each index and value of a row, and returns the row's class. Returns
/// `None` if the row is not valid LIBSVM. SVMlight's query ids (`qid:3`) are skipped.
fn parse_row<'a>(row: &'a str, on_feature: &mut dyn FnMut(usize, &'a str)) -> Option<&'a str> {
    let mut words = row.split_ascii_whitespace();
    let class = words.next().filter(|class| class.parse::<f64>().is_ok())?;
    let mut previous = None;
    for word in words.filter(|word| !word.starts_with("qid:")) {
        let (index, value) = word.split_once(':')?;
        let index = index.parse().ok().filter(|&index| previous < Some(index))?;
        value.parse::<f64>().ok()?;
        on_feature(index, value);
        previous = Some(index);
    }
    Some(class)
}
