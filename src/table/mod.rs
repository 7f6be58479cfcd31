//! Reads tables as people save them: delimited text in any common dialect, workbooks, ARFF, JSON,
//! Parquet, npy, sparse matrices, GraphML, GEXF, GML and Pajek, also from gzip and zip.
//!
//! Whatever is not set in [`ReadOptions`] is guessed, and each guess that could be wrong leaves a
//! note in [`Inspection::notes`]. A message names a setting in words and then by the command's
//! flag, as in "the header line (--header)".
//!
//! [`Table::dataset`] gives what is clustered, and its [`Encoder`] turns the rows of other tables
//! into the same features. [`Table::features`] gives the points as a flat list of numbers:
//!
//! ```
//! use varsmooth::table::{ReadOptions, Role, Table};
//!
//! let file = "town;rain;sun\nBrest;1,2;4\nNice;0,7;7,5\nLyon;NA;5\n";
//! let table = Table::read(file.as_bytes(), &ReadOptions::default())?;
//! assert_eq!(table.columns()[0].role, Role::Id);
//!
//! let features = table.features()?;
//! assert_eq!(features.names, ["rain", "sun"]);
//! assert_eq!(features.data, [1.2, 4.0, 0.7, 7.5, 0.95, 5.0]);
//! # Ok::<(), varsmooth::table::Error>(())
//! ```

// Reading has these stages: `source` turns bytes into a `grid` of cells, `layout` finds the header
// and the rows, `values` parses each column, `roles` decides what each column is used for, and
// `readings` computes features from times, angles and words.
// `graphs` detects tables that hold a graph. `encoder` then turns the feature columns into points,
// and `dataset` chooses between the points and the graph. `network` adds a table about the nodes.
mod categories;
mod cell;
mod dataset;
mod encoder;
mod error;
mod features;
mod gaps;
mod graphs;
mod grid;
mod inspection;
mod layout;
pub mod limits;
#[cfg(feature = "table")]
mod network;
mod notes;
mod options;
#[cfg(feature = "table")]
mod readings;
mod roles;
mod source;
mod values;
mod wording;
mod write;

pub use crate::dataset::{Category, Encoder};
pub use dataset::TableData;
pub use error::Error;
pub use features::Features;
pub use graphs::{EdgeList, Holds};
pub use inspection::{Column, ColumnKind, Dialect, Format, Inspection};
#[cfg(feature = "table")]
pub use network::NetworkFormat;
#[cfg(feature = "table")]
pub use options::{AnswerOrder, DateOrder, Wrap};
pub use options::{ColumnRef, Decimal, Missing, ReadOptions, Role, RoleChoice, Separator};
pub use write::Added;

pub(crate) use wording::Style;

use std::borrow::Cow;

use cell::number::trim;
use layout::Body;
use notes::{FormNote, texts};
use values::{GapValues, Values};

/// A table that has been read: its cells, the numbers in them, and a role for each column.
///
/// Rows and columns count from 0. Titles, headers, comments and footers are not rows.
#[derive(Debug)]
pub struct Table {
    body: Body,
    values: Vec<Values>,
    gap_values: GapValues,
    inspection: Inspection,
    /// How many of the inspection's notes are about the file's form. They come first.
    form_notes: usize,
    /// How this table's notes name a setting.
    style: Style,
    missing: Missing,
    detection: Option<graphs::Detection>,
    /// What the file says about the nodes of this edge list.
    #[cfg(feature = "table")]
    node_table: Option<Box<network::NodeTable>>,
    /// The sparse matrix whose entries are this list of edges, and the options for reading it again.
    #[cfg(feature = "table")]
    square_matrix: Option<Box<(source::SquareMatrix, ReadOptions)>>,
    /// In the table of a data set's nodes, the rows that are clustered.
    #[cfg(bindings)]
    clustered_nodes: Option<Vec<usize>>,
}

impl Table {
    /// Reads the contents of a file.
    ///
    /// # Errors
    ///
    /// If the bytes hold no table, exceed the [`limits`], or do not fit the options. A table
    /// without features is still read, so that its roles can be seen and changed.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        Self::read_with_style(bytes.into(), options, Style::WithFlags)
    }

    /// The same as [`read`](Self::read), with less memory: it frees the `bytes` as soon as it has
    /// their cells.
    ///
    /// # Errors
    ///
    /// The same as for [`read`](Self::read).
    pub fn read_owned(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, Error> {
        Self::read_with_style(bytes.into(), options, Style::WithFlags)
    }

    /// The same as [`read`](Self::read), with every note on the table written in this `style`.
    pub(crate) fn read_with_style(
        bytes: Cow<[u8]>,
        options: &ReadOptions,
        style: Style,
    ) -> Result<Self, Error> {
        #[cfg(feature = "table")]
        return network::read(bytes, options, style);
        #[cfg(not(feature = "table"))]
        {
            let mut notes = Vec::new();
            Self::from_source(source::read(&bytes, options, &mut notes)?, options, style, notes)
        }
    }

    /// Finds the table among a file's cells. `notes` are those from reading the cells.
    fn from_source(
        source: source::Source,
        options: &ReadOptions,
        style: Style,
        mut notes: Vec<FormNote>,
    ) -> Result<Self, Error> {
        let source::Source { grid, mut dialect, sheets, own_fractions, .. } = source;
        let body = match graphs::layouts::arrange(&grid, options, &mut dialect, &mut notes)? {
            Some(body) => body,
            None => layout::find_table(grid, options, &mut dialect, &mut notes)?,
        };
        let mut table = Self::new(body, dialect, own_fractions, options, style, notes)?;
        table.inspection.sheets = sheets;
        #[cfg(feature = "table")]
        {
            table.square_matrix = source.square_matrix.map(|of| Box::new((of, options.clone())));
        }
        table.detect_graph(options);
        Ok(table)
    }

    /// Parses the columns of `body` and gives them roles. `own_fractions` says that some cells are
    /// a workbook's own numbers, which always have a decimal point.
    fn new(
        body: Body,
        mut dialect: Dialect,
        own_fractions: bool,
        options: &ReadOptions,
        style: Style,
        mut form_notes: Vec<FormNote>,
    ) -> Result<Self, Error> {
        let gap_values = GapValues::new(&options.na_values);
        let values = values::parse(
            &body,
            &gap_values,
            options.decimal,
            own_fractions,
            &mut dialect,
            &mut form_notes,
        );
        #[cfg(feature = "table")]
        let (values, options) = (
            readings::recognise(&body, &gap_values, values, options)?,
            &readings::with_implied_roles(options),
        );
        let mut role_notes = Vec::new();
        let (columns, gap_codes) =
            roles::assign(&body, &values, &gap_values, dialect.format, options, &mut role_notes)?;
        let mut notes = style.notes(&form_notes);
        notes.append(&mut style.notes(&role_notes));
        let (rows, sheets) = (body.rows(), Vec::new());
        let inspection = Inspection {
            rows,
            columns,
            dialect,
            sheets,
            holds: Holds::Points,
            perhaps: None,
            gap_codes,
            warnings: texts(&notes),
            notes,
        };
        let table = Self {
            body,
            values,
            gap_values,
            inspection,
            form_notes: form_notes.len(),
            style,
            missing: options.missing,
            detection: None,
            #[cfg(feature = "table")]
            node_table: None,
            #[cfg(feature = "table")]
            square_matrix: None,
            #[cfg(bindings)]
            clustered_nodes: None,
        };
        #[cfg(feature = "table")]
        let table = table.derive_features(options)?;
        Ok(table)
    }

    /// How the file was read.
    pub fn inspect(&self) -> &Inspection {
        &self.inspection
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.inspection.rows
    }

    /// The columns, in the file's order.
    pub fn columns(&self) -> &[Column] {
        &self.inspection.columns
    }

    /// The text of the notes on what was guessed, skipped or set aside, when the table is read as
    /// points.
    pub fn warnings(&self) -> &[String] {
        &self.inspection.warnings
    }

    /// The [`warnings`](Self::warnings) about the file's form, which come first. The other warnings
    /// are about the columns' roles, and do not apply to a table that holds a graph.
    pub fn form_warnings(&self) -> &[String] {
        &self.warnings()[..self.form_notes]
    }

    /// A cell's text as the file has it, without its quotes. A position outside the table gives
    /// the empty string.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        if row < self.rows() { self.body.cell(row, column) } else { "" }
    }

    /// The finite number in a cell, whatever the role of its column. An answer such as Yes or
    /// "agree" gives the number that stands for it.
    pub fn number(&self, row: usize, column: usize) -> Option<f64> {
        self.values.get(column)?.numbers.get(row).copied().filter(|number| !number.is_nan())
    }

    /// The line of the file on which a row starts, counted from 1. For a transposed table, this is
    /// the column of the file that holds the row.
    ///
    /// # Panics
    ///
    /// If there is no such row.
    pub fn line(&self, row: usize) -> usize {
        self.body.line(row)
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.columns().len()).filter(move |&column| self.columns()[column].role == role)
    }

    /// A cell's trimmed text, or the empty string if the caller named that value as a gap.
    fn cell_value(&self, row: usize, column: usize) -> &str {
        self.gap_values.blank_if_gap(trim(self.cell(row, column)))
    }

    /// The number that is written in a cell. The rank of an answer does not count.
    fn written_number(&self, row: usize, column: usize) -> Option<f64> {
        self.number(row, column).filter(|_| self.values[column].answers.is_none())
    }
}
