//! The columns of the table that a Parquet file gives. Most are stored as they are. A map gives a
//! column for each of its keys, as an object in JSON does.

use std::collections::BTreeMap;

use super::column::Column;
use crate::table::grid::Declared;
use crate::table::source::typed::TypedGrid;
use crate::table::{Error, limits};

/// A map with more keys than this is data about its keys, and no set of columns.
const MAX_KEYS: usize = 2000;

/// One column of the table, or all the columns of a map.
pub struct Output {
    pub name: String,
    pub declared: Option<Declared>,
    pub cells: Cells,
}

pub enum Cells {
    Stored(Box<Column>),
    /// Whole numbers that the file describes, and does not store.
    Range {
        next: i128,
        step: i128,
    },
    /// `positions` has the position of each key's column.
    Map {
        keys: Box<Column>,
        values: Box<Column>,
        positions: BTreeMap<String, usize>,
    },
}

impl Output {
    pub fn all(columns: Vec<Column>, rows: usize) -> Result<Vec<Self>, Error> {
        let (mut outputs, mut width) = (Vec::new(), columns.len());
        let mut columns = columns.into_iter().map(Box::new).peekable();
        while let Some(mut column) = columns.next() {
            let path = column.leaf.path.clone();
            let map = path.name.strip_suffix(".key").filter(|_| path.is_in_map);
            let has_plain_values = columns.peek().zip(map).is_some_and(|(next, map)| {
                next.leaf.path.name == format!("{map}.value")
                    && [&path, &next.leaf.path].iter().all(|path| path.lists.len() == 1)
            });
            let positions = if has_plain_values { key_positions(&mut column, rows)? } else { None };
            let fits =
                |keys: &BTreeMap<_, _>| limits::check_shape(rows, width + keys.len()).is_ok();
            if let (Some(map), Some(positions)) = (map, positions.filter(fits))
                && let Some(values) = columns.next()
            {
                width += positions.len();
                let cells = Cells::Map { keys: column, values, positions };
                outputs.push(Self { name: map.into(), declared: None, cells });
            } else {
                // The entries of a map have no order, so their positions mean nothing.
                let unmatched = Declared::Excluded("a map whose values cannot be matched by key");
                let declared = path.is_in_map.then_some(unmatched);
                outputs.push(Self { name: path.name, declared, cells: Cells::Stored(column) });
            }
        }
        Ok(outputs)
    }

    /// The name of each of its columns.
    pub fn names(&self) -> Vec<String> {
        let Cells::Map { positions, .. } = &self.cells else { return vec![self.name.clone()] };
        let mut names = vec![String::new(); positions.len()];
        positions
            .iter()
            .for_each(|(key, &position)| names[position] = format!("{}.{key}", self.name));
        names
    }

    /// Adds the cells of the next row to the grid. `text` is a buffer.
    pub fn push_next(&mut self, grid: &mut TypedGrid, text: &mut String) -> Result<(), Error> {
        let mut push = |text: &str, is_fractional: bool| {
            if is_fractional { grid.push_number(text) } else { grid.push_text(text) }
        };
        match &mut self.cells {
            Cells::Stored(column) => {
                text.clear();
                column.next_cell(text)?;
                push(text, column.is_fractional())
            }
            Cells::Range { next, step } => {
                *next += *step;
                push(&(*next - *step).to_string(), false)
            }
            Cells::Map { keys, values, positions } => {
                let (mut places, mut cells) = (Vec::new(), vec![String::new(); positions.len()]);
                keys.visit_next_list(text, &mut |key| places.push(positions.get(key).copied()))?;
                let mut places = places.into_iter();
                values.visit_next_list(text, &mut |value| {
                    places
                        .next()
                        .flatten()
                        .into_iter()
                        .for_each(|place| cells[place] = value.into());
                })?;
                cells.iter().try_for_each(|cell| push(cell, values.leaf.logical.is_fractional()))
            }
        }
    }
}

/// The position of each key, in the order in which the keys first appear. Returns `None` if there
/// is no key, or if there are too many or too long ones.
fn key_positions(keys: &mut Column, rows: usize) -> Result<Option<BTreeMap<String, usize>>, Error> {
    let (mut positions, mut fits, mut text) = (BTreeMap::new(), true, String::new());
    for _ in 0..rows {
        keys.visit_next_list(&mut text, &mut |key| {
            if fits && !positions.contains_key(key) {
                fits = positions.len() < MAX_KEYS && limits::check_name(key).is_ok();
                positions.insert(key.to_owned(), positions.len());
            }
        })?;
        if !fits {
            break;
        }
    }
    keys.rewind();
    Ok((fits && !positions.is_empty()).then_some(positions))
}
