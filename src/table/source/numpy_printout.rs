//! Reads a matrix as NumPy prints it: `[[1. 2.] [3. 4.]]` from `print`, or
//! `array([[1., 2.], [3., 4.]])` from `repr`.

use super::split::count_line_ends;
use crate::table::Error;
use crate::table::grid::Grid;
use crate::table::wording::quoted;

const ADVICE_SAVE_ARRAY: &str = "save it with numpy.save or numpy.savetxt";

/// Whether the text is a printed NumPy array. Without the `array(` prefix, it is told from JSON by
/// having spaces instead of commas between the numbers of its first row.
pub fn is_printed_array(text: &str) -> bool {
    let text = text.trim_start();
    let first_row = text.strip_prefix("[[").and_then(|rest| rest.split_once(']'));
    let is_space_separated = |(row, rest): (&str, &str)| {
        !row.contains([',', '"', '{']) && rest.trim_start().starts_with(['[', '.'])
    };
    text.starts_with("array([")
        || is_one_dimensional(text)
        || first_row.is_some_and(is_space_separated)
}

/// Whether the text is a printed one-dimensional array, such as `[1. 2. 3.]`.
fn is_one_dimensional(text: &str) -> bool {
    let inner = text.strip_prefix('[').and_then(|rest| rest.trim_end().strip_suffix(']'));
    let is_numbers = |inner: &str| inner.split_whitespace().all(|word| word.parse::<f64>().is_ok());
    inner.is_some_and(|inner| inner.trim().contains(' ') && is_numbers(inner))
}

pub fn read(text: &str) -> Result<Grid, Error> {
    let refuse = |kind| Err(Error::WrongFile { kind, advice: ADVICE_SAVE_ARRAY });
    let (before, rows) = text.split_once('[').unwrap_or_default();
    let (mut grid, mut line, mut width) = (Grid::new(), 1 + count_line_ends(before), None);
    grid.has_no_header = true;
    if !rows.starts_with('[') {
        return refuse("a printed NumPy array with one axis");
    }
    let Some((rows, after)) = rows.split_once("]]") else {
        return Err(Error::damaged("printed array", "the closing ]] is missing"));
    };
    if after.contains(['[', ']']) {
        return refuse("a printout of several arrays, or of one with more than two axes");
    }
    for piece in rows.split(']') {
        let (between_rows, row) = piece.split_once('[').unwrap_or(("", piece));
        line += count_line_ends(between_rows);
        let mut found = 0;
        for cell in row.split(|c: char| c == ',' || c.is_whitespace()).filter(|c| !c.is_empty()) {
            if cell == "..." || between_rows.contains("...") {
                return refuse("a printed NumPy array in which ... stands for most of the values");
            } else if cell.parse::<f64>().is_err() && !matches!(cell, "True" | "False") {
                let what = format!("{} in a printed NumPy array", quoted(cell));
                return Err(Error::Unsupported { what, advice: ADVICE_SAVE_ARRAY });
            }
            grid.push(cell.trim_end_matches('.'))?;
            found += 1;
        }
        let expected = *width.get_or_insert(found);
        if found != expected {
            let (found, expected) = (Some(found), Some(expected));
            return Err(Error::UnevenRows { row: grid.len() + 1, found, expected });
        }
        grid.end_row(line)?;
        line += count_line_ends(row);
    }
    Ok(grid)
}
