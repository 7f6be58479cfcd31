//! Collects nodes or edges whose attributes arrive in any order, and lays them out as a grid.

use std::collections::HashMap;

use crate::table::cell::number::trim;
use crate::table::grid::{Declared, Grid};
use crate::table::{Error, limits};

pub struct Records {
    columns: Vec<Attribute>,
    /// The position in `columns` of each attribute. The fixed columns are not listed, so that an
    /// attribute called "source" cannot replace an end of an edge.
    by_name: HashMap<String, usize>,
    /// The line on which each record starts.
    lines: Vec<usize>,
    /// The text of all cells, one after the other.
    text: String,
    cell_count: usize,
}

#[derive(Default)]
struct Attribute {
    name: String,
    /// The value of the records that do not set this attribute.
    default: String,
    /// Whether the file declares the values to be text, even those that look like numbers.
    is_text: bool,
    /// Each value as its record, and its start and end in [`Records::text`].
    cells: Vec<[u32; 3]>,
}

impl Records {
    /// Starts with the `fixed` columns, which are numbered from 0.
    pub fn new(fixed: &[&str]) -> Self {
        let column = |&name: &&str| Attribute { name: name.into(), ..Attribute::default() };
        let (columns, by_name) = (fixed.iter().map(column).collect(), HashMap::new());
        Self { columns, by_name, lines: Vec::new(), text: String::new(), cell_count: 0 }
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.lines[row]
    }

    /// Adds a record with the values of its fixed columns, and returns its row.
    pub fn add(&mut self, line: usize, fixed: &[&str]) -> Result<usize, Error> {
        let row = self.len();
        limits::check_shape(row + 1, 1)?;
        self.lines.push(line);
        fixed.iter().enumerate().try_for_each(|(column, value)| self.set(row, column, value))?;
        Ok(row)
    }

    pub fn find_column(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// The column of the attribute with this name, which is added if it is new.
    pub fn column(&mut self, name: &str) -> Result<usize, Error> {
        if let Some(column) = self.find_column(name) {
            return Ok(column);
        }
        limits::check_name(name)?;
        limits::check_shape(0, self.columns.len() + 1)?;
        self.by_name.insert(name.into(), self.columns.len());
        self.columns.push(Attribute { name: name.into(), ..Attribute::default() });
        Ok(self.columns.len() - 1)
    }

    pub fn declare_text(&mut self, column: usize) {
        self.columns[column].is_text = true;
    }

    pub fn set_default(&mut self, column: usize, value: &str) {
        self.columns[column].default = trim(value).into();
    }

    /// Sets a cell. If a cell is set twice, the last value counts.
    pub fn set(&mut self, row: usize, column: usize, value: &str) -> Result<(), Error> {
        self.cell_count += 1;
        limits::check(self.cell_count, limits::CELLS, "cells")?;
        let [start, end] = self.store(trim(value))?;
        self.columns[column].cells.push([row as u32, start, end]);
        Ok(())
    }

    pub fn set_named(&mut self, row: usize, name: &str, value: &str) -> Result<(), Error> {
        let column = self.column(name)?;
        self.set(row, column, value)
    }

    /// Appends to the text, and returns the range. The limit keeps the range within 32 bits.
    fn store(&mut self, value: &str) -> Result<[u32; 2], Error> {
        let start = self.text.len();
        limits::check(start + value.len(), limits::BYTES, "characters")?;
        self.text.push_str(value);
        Ok([start as u32, self.text.len() as u32])
    }

    /// Each record's value in a column.
    pub fn cells(&self, column: usize) -> Vec<&str> {
        let Attribute { default, cells, .. } = &self.columns[column];
        let mut values = vec![default.as_str(); self.len()];
        for &[row, start, end] in cells {
            values[row as usize] = &self.text[start as usize..end as usize];
        }
        values
    }

    /// Replaces each value of these `columns` that is a key of `names`.
    pub fn rename(
        &mut self,
        columns: &[usize],
        names: &HashMap<String, String>,
    ) -> Result<(), Error> {
        for &column in columns {
            let mut cells = std::mem::take(&mut self.columns[column].cells);
            for [_, start, end] in &mut cells {
                if let Some(name) = names.get(&self.text[*start as usize..*end as usize]) {
                    [*start, *end] = self.store(name)?;
                }
            }
            self.columns[column].cells = cells;
        }
        Ok(())
    }

    pub fn clear_column(&mut self, column: usize) {
        self.columns[column] = Attribute::default();
    }

    /// The grid and the names of its columns. Attributes without any value are left out.
    pub fn into_grid(mut self, with_header: bool) -> Result<(Grid, Vec<String>), Error> {
        let fixed = self.columns.len() - self.by_name.len();
        let mut positions = 0..;
        self.columns.retain(|column| {
            positions.next() < Some(fixed)
                || !(column.cells.is_empty() && column.default.is_empty())
        });
        limits::check_shape(self.len(), self.columns.len())?;
        let names: Vec<String> = self.columns.iter().map(|column| column.name.clone()).collect();
        let mut grid = Grid::new();
        if with_header {
            grid.push_record(names.iter().map(String::as_str), 1)?;
        }
        let columns = Vec::from_iter((0..names.len()).map(|column| self.cells(column)));
        for (row, &line) in self.lines.iter().enumerate() {
            grid.push_record(columns.iter().map(|cells| cells[row]), line)?;
        }
        for column in (0..names.len()).filter(|&column| self.columns[column].is_text) {
            grid.declare(column, Declared::Categories);
        }
        Ok((grid, names))
    }
}
