//! Parses the header and the entries of a Matrix Market file.

use crate::table::Error;
use crate::table::source::signatures::ADVICE_TAKE_REAL_PART;
use crate::table::source::sparse::Visit;
use crate::table::wording::{grouped, quoted};

pub struct Header {
    pub rows: usize,
    pub columns: usize,
    /// The declared number of entries in coordinate format, or `None` in array format.
    pub entries: Option<usize>,
    /// Whether the entries have no values, in which case each counts as 1.
    is_pattern: bool,
    /// If only one triangle is stored, the factor that gives the other triangle: 1 for a symmetric
    /// matrix, and −1 for a skew-symmetric one.
    pub symmetry_factor: Option<f64>,
}

/// Parses the `%%MatrixMarket` banner and the size line that follows the comments.
pub fn parse_header(banner: &str, sizes: &str) -> Result<Header, Error> {
    let words: Vec<String> =
        banner.split_whitespace().take(6).map(str::to_ascii_lowercase).collect();
    let unknown = || Error::Unsupported {
        what: format!("Matrix Market's {}", quoted(banner.split_once(' ').map_or("", |b| b.1))),
        advice: "write a real matrix with scipy.io.mmwrite, or export the data as CSV",
    };
    let [_, object, storage, field, symmetry] = &words[..] else { return Err(unknown()) };
    let is_pattern = match (object.as_str(), storage.as_str(), field.as_str()) {
        (_, _, "complex") => {
            return Err(Error::WrongFile {
                kind: "a matrix of complex numbers",
                advice: ADVICE_TAKE_REAL_PART,
            });
        }
        ("matrix", "coordinate", "pattern") => true,
        ("matrix", "coordinate" | "array", "real" | "double" | "integer" | "unsigned-integer") => {
            false
        }
        _ => return Err(unknown()),
    };
    let symmetry_factor = match symmetry.as_str() {
        "general" => None,
        "symmetric" | "hermitian" => Some(1.0),
        "skew-symmetric" => Some(-1.0),
        _ => return Err(unknown()),
    };
    let size =
        |word: &str| word.parse::<u128>().ok().map(|size| size.try_into().unwrap_or(usize::MAX));
    let numbers: Option<Vec<usize>> = sizes.split_whitespace().take(4).map(size).collect();
    let (rows, columns, entries) = match (storage.as_str(), numbers.as_deref()) {
        ("array", Some(&[rows, columns])) => (rows, columns, None),
        ("coordinate", Some(&[rows, columns, entries])) => (rows, columns, Some(entries)),
        _ => {
            return Err(damaged(&format!(
                "the line that should give its size is {}",
                quoted(sizes)
            )));
        }
    };
    if rows == 0 || columns == 0 {
        return Err(Error::Empty);
    } else if symmetry_factor.is_some() && rows != columns {
        return Err(damaged(
            "its banner declares a symmetric matrix, but the matrix is not square",
        ));
    }
    Ok(Header { rows, columns, entries, is_pattern, symmetry_factor })
}

/// Calls `visit` with each stored entry, and checks that the declared number of entries is present.
pub fn visit_entries<'a>(
    header: &Header,
    lines: impl Iterator<Item = (usize, &'a str)>,
    visit: Visit,
) -> Result<(), Error> {
    let &Header { rows, columns, is_pattern, symmetry_factor, .. } = header;
    // The array format lists values column by column. A symmetric matrix starts each column at the
    // diagonal, and a skew-symmetric one just below it, since its diagonal is zero.
    let first_row = |column| symmetry_factor.map_or(0, |factor| column + usize::from(factor < 0.0));
    let mut positions =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| (row, column)));
    let declared =
        header.entries.unwrap_or_else(|| (0..columns).map(|c| rows - first_row(c)).sum());
    let mut found = 0;
    for (line, text) in lines {
        let mut words = text.split_whitespace();
        let mut index =
            |size| words.next()?.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < size);
        let position = if header.entries.is_some() {
            index(rows).zip(index(columns))
        } else {
            positions.next()
        };
        let value = if is_pattern { Some(1.0) } else { words.next().and_then(parse_number) };
        found += 1;
        match position.zip(value) {
            Some(((row, column), value)) if found <= declared && words.next().is_none() => {
                visit(line, row, column, value)?;
            }
            _ => {
                let (text, entries) = (quoted(text), grouped(declared));
                let rule =
                    format!("not one of the {entries} entries of a {rows} × {columns} matrix");
                return Err(damaged(&format!("line {line} has {text}, which is {rule}")));
            }
        }
    }
    if found < declared {
        let (found, declared) = (grouped(found), grouped(declared));
        return Err(damaged(&format!("it has {found} of its {declared} entries")));
    }
    Ok(())
}

/// Parses a value. Fortran may write the exponent with a D, as in `1.5D+03`.
fn parse_number(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replace(['D', 'd'], "e").parse()).ok()
}

fn damaged(cause: &str) -> Error {
    Error::damaged("Matrix Market file", cause)
}
