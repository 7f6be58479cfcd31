//! A table from columns whose types are declared, such as those of a data frame.

use crate::TypedColumn;
use crate::table::grid::Grid;
use crate::table::layout::Body;
use crate::table::values::Values;
use crate::table::{
    AnswerOrder, ColumnRef, Decimal, Dialect, Error, Format, ReadOptions, Style, Table, Wrap,
    limits,
};

impl TypedColumn {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(numbers) => numbers.len(),
            Self::Categories { codes, .. }
            | Self::Ordered { codes, .. }
            | Self::Written { codes, .. } => codes.len(),
        }
    }

    /// Writes the text of one cell to `text`, which stays empty for a gap.
    fn write_cell(&self, row: usize, text: &mut String) {
        match self {
            Self::Numbers(numbers) => match numbers.get(row).filter(|number| number.is_finite()) {
                // `Display` would write 1e-300 with all its zeros.
                Some(&x) if x != 0.0 && !(1e-9..1e18).contains(&x.abs()) => {
                    *text += &format!("{x:e}")
                }
                Some(x) => *text += &x.to_string(),
                None => (),
            },
            Self::Categories { levels, codes }
            | Self::Ordered { levels, codes }
            | Self::Written { levels, codes } => {
                *text +=
                    codes.get(row).and_then(|code| levels.get((*code)?)).map_or("", |level| level);
            }
        }
    }
}

impl Table {
    /// A table of these named `columns`. Every column is a feature of its declared type, and nothing
    /// is guessed from its name. A column that is shorter than another ends in gaps.
    ///
    /// # Errors
    ///
    /// If there is no cell, the table exceeds the [`limits`], or an order is not valid.
    pub fn from_columns(columns: &[(String, TypedColumn)]) -> Result<Self, Error> {
        let rows = columns.iter().map(|(_, column)| column.len()).max().unwrap_or(0);
        if rows == 0 {
            return Err(Error::Empty);
        }
        limits::check_shape(rows, columns.len())?;
        let (mut grid, mut text) = (Grid::new(), String::new());
        for row in 0..rows {
            for (_, column) in columns {
                text.clear();
                column.write_cell(row, &mut text);
                grid.push(&text)?;
            }
            grid.end_row(row + 1)?;
        }
        let (names, mut notes) =
            (columns.iter().map(|(name, _)| name.clone()).collect(), Vec::new());
        let mut body = Body::from_rows(grid, Some(names), columns.len(), &mut notes)?;
        body.position_noun = "row";
        let (dialect, options) = (Dialect::new(Format::Json), options_for(columns));
        let mut table = Self::new(body, dialect, true, &options, Style::WithoutFlags, notes)?;
        for (index, (_, column)) in columns.iter().enumerate() {
            // Some numbers look like dates, such as 20240301.
            if let TypedColumn::Numbers(_) = column {
                (table.values[index].content, table.values[index].derived) = (None, None);
                table.inspection.columns[index].missing = table.values[index].missing;
            }
            // Levels such as "01" and "1" differ, though they are the same number.
            let is_plain_number =
                |level: &String| level.parse().is_ok_and(|x: f64| x.to_string() == *level);
            if let TypedColumn::Categories { levels, .. } = column
                && !levels.iter().all(is_plain_number)
            {
                let missing =
                    (0..rows).filter(|&row| table.cell_value(row, index).is_empty()).count();
                table.values[index] =
                    Values { numbers: vec![f64::NAN; rows], missing, ..Values::default() };
                table.inspection.columns[index].missing = missing;
            }
        }
        // The notes so far are about guesses, which the declared types have replaced.
        (table.inspection.notes, table.inspection.warnings) = (Vec::new(), Vec::new());
        table.form_notes = 0;
        Ok(table)
    }
}

/// The options under which each column is read as its type declares.
fn options_for(columns: &[(String, TypedColumn)]) -> ReadOptions {
    let mut options = ReadOptions { decimal: Some(Decimal::Point), ..ReadOptions::default() };
    for (index, (_, column)) in columns.iter().enumerate() {
        let reference = ColumnRef::Index(index);
        options.features.push(reference.clone());
        match column {
            TypedColumn::Numbers(_) => options.wrap.push(Wrap::new(reference, 0.0)),
            TypedColumn::Ordered { levels, .. } if levels.len() > 1 => {
                options.orders.push(AnswerOrder::new(vec![reference], levels.clone()));
            }
            TypedColumn::Categories { .. } | TypedColumn::Ordered { .. } => {
                options.one_hot.push(reference);
            }
            TypedColumn::Written { .. } => (),
        }
    }
    options
}
