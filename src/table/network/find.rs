//! Finds a table about the nodes in the file that holds the edges: the nodes that a network format
//! declares, or another sheet of a workbook.

use std::borrow::Cow;

use super::NodeTable;
use crate::table::graphs::{Detection, normalise_name};
use crate::table::notes::GraphNote;
use crate::table::source::{self, DeclaredNodes};
use crate::table::{ColumnRef, Error, Holds, ReadOptions, Role, RoleChoice, Style, Table};

/// Names of sheets, as [`normalise_name`] gives them.
const EDGE_SHEETS: [&str; 8] =
    ["edges", "edgelist", "links", "ties", "arcs", "connections", "relationships", "interactions"];
const NODE_SHEETS: [&str; 7] =
    ["nodes", "nodelist", "vertices", "elements", "actors", "attributes", "nodeattributes"];
/// In a workbook with at most this many sheets, a sheet with any name is tried. Each try reads the
/// file again.
const MAX_SHEETS_TRIED: usize = 3;

/// Reads a file's table, together with its table of nodes if it has one.
pub fn read(bytes: Cow<[u8]>, options: &ReadOptions, style: Style) -> Result<Table, Error> {
    let mut notes = Vec::new();
    let mut source = source::read(&bytes, options, &mut notes)?;
    if let Some(DeclaredNodes { body, is_directed }) = source.declared_nodes.take() {
        let edge_names = Vec::from_iter(source.grid.record(0).cells().map(String::from));
        let (edge_options, mut node_options) = divide_roles(options, &edge_names, &body.names);
        node_options.roles.push(RoleChoice::new(0, Role::Id));
        let table =
            Table::new(body, source.dialect.clone(), true, &node_options, style, Vec::new())?;
        let edges = Table::from_source(source, &edge_options, style, notes)?;
        return Ok(Table { node_table: Some(Box::new(NodeTable { table, is_directed })), ..edges });
    }
    // A caller who selects features intends the rows to be points.
    let may_have_nodes = source.dialect.format.is_workbook()
        && source.sheets.len() > 1
        && !options.transpose
        && options.features.is_empty()
        && options.one_hot.is_empty();
    if !may_have_nodes {
        drop(bytes);
        return Table::from_source(source, options, style, notes);
    }
    let table = Table::from_source(source, options, style, notes);
    let book = Workbook { bytes: &bytes, options, style };
    let sheets = match &table {
        Ok(table) => book.find_sheets(table),
        // The unknown column may be on the sheet of nodes.
        Err(Error::UnknownColumn { .. }) => {
            let options = ReadOptions { roles: Vec::new(), ..options.clone() };
            book.read(&options).ok().and_then(|table| book.find_sheets(&table))
        }
        Err(_) => None,
    };
    sheets.map_or(table, |(edges, nodes)| book.read_network(edges, nodes))
}

/// The options for the edges and for the nodes. A role goes to the nodes if it is given to a column
/// that only they have. So does the label, if they have that column at all.
fn divide_roles(
    options: &ReadOptions,
    edges: &[String],
    nodes: &[String],
) -> (ReadOptions, ReadOptions) {
    let is_for_nodes = |choice: &RoleChoice| {
        let ColumnRef::Typed(typed) = &choice.column else { return false };
        let is_among = |names: &[String]| {
            names.iter().any(|name| normalise_name(name) == normalise_name(typed))
        };
        is_among(nodes) && (choice.role == Role::Label || !is_among(edges))
    };
    let (node_roles, roles) = options.roles.iter().cloned().partition(is_for_nodes);
    let (na_values, decimal) = (options.na_values.clone(), options.decimal);
    let node_options =
        ReadOptions { roles: node_roles, na_values, decimal, ..ReadOptions::default() };
    (ReadOptions { roles, ..options.clone() }, node_options)
}

struct Workbook<'a> {
    bytes: &'a [u8],
    options: &'a ReadOptions,
    style: Style,
}

/// The name of a sheet, and the names of its columns.
struct Sheet {
    name: String,
    columns: Vec<String>,
}

impl Sheet {
    fn of(table: &Table) -> Self {
        let name = table.inspection.dialect.sheet.clone().unwrap_or_default();
        Self { name, columns: table.body.names.clone() }
    }
}

impl Workbook<'_> {
    fn read(&self, options: &ReadOptions) -> Result<Table, Error> {
        let mut notes = Vec::new();
        let source = source::read(self.bytes, options, &mut notes)?;
        Table::from_source(source, options, self.style, notes)
    }

    /// The sheets besides that of `table` that are worth trying, read without any options. Those
    /// with one of the `usual_names` come first.
    fn other_sheets(&self, table: &Table, usual_names: &[&str]) -> impl Iterator<Item = Table> {
        let (all, own) = (&table.inspection.sheets, table.inspection.dialect.sheet.as_ref());
        let (mut names, unusual): (Vec<&String>, Vec<&String>) = (all.iter())
            .filter(|&name| Some(name) != own)
            .partition(|name| usual_names.contains(&normalise_name(name).as_str()));
        names.extend(unusual.into_iter().filter(|_| all.len() <= MAX_SHEETS_TRIED));
        names.into_iter().take(MAX_SHEETS_TRIED).filter_map(|name| {
            self.read(&ReadOptions { sheet: Some(name.clone()), ..ReadOptions::default() }).ok()
        })
    }

    /// The sheets of edges and of nodes. `first` is the sheet that was chosen or guessed.
    fn find_sheets(&self, first: &Table) -> Option<(Sheet, Sheet)> {
        let is_named = |table: &Table, names: &[&str]| {
            names.contains(&normalise_name(&Sheet::of(table).name).as_str())
        };
        let holds_edges =
            |table: &Table| table.inspection.holds.is_edge_list() || is_named(table, &EDGE_SHEETS);
        let with_nodes = |edges: &Table, nodes: &Table| {
            (!holds_edges(nodes) && edges.is_described_by(nodes))
                .then(|| (Sheet::of(edges), Sheet::of(nodes)))
        };
        if holds_edges(first) {
            return self
                .other_sheets(first, &NODE_SHEETS)
                .find_map(|nodes| with_nodes(first, &nodes));
        }
        let has_usual_name = |name: &String| EDGE_SHEETS.contains(&normalise_name(name).as_str());
        let may_have_edges = first.with_role(Role::Id).next().is_some()
            || first.inspection.sheets.iter().any(has_usual_name);
        if self.options.sheet.is_some() || !may_have_edges {
            return None;
        }
        let edges = self.other_sheets(first, &EDGE_SHEETS).find(holds_edges)?;
        with_nodes(&edges, first).or_else(|| {
            self.other_sheets(&edges, &NODE_SHEETS).find_map(|nodes| with_nodes(&edges, &nodes))
        })
    }

    fn read_network(&self, edges: Sheet, nodes: Sheet) -> Result<Table, Error> {
        let (edge_options, node_options) =
            divide_roles(self.options, &edges.columns, &nodes.columns);
        let note =
            GraphNote::NetworkSheets { edges: edges.name.clone(), nodes: nodes.name.clone() };
        let table = self.read(&ReadOptions { sheet: Some(nodes.name), ..node_options })?;
        let mut edges = self.read(&ReadOptions { sheet: Some(edges.name), ..edge_options })?;
        if !edges.inspection.holds.is_edge_list() {
            let reason = "another sheet describes its nodes";
            let holds = edges.inspection.perhaps.filter(|holds| holds.is_edge_list());
            edges.set_detection(Detection {
                holds: holds.unwrap_or(Holds::Edges),
                is_certain: true,
                reason,
            });
        }
        edges.insert_note(&note);
        edges.form_notes += 1;
        Ok(Table { node_table: Some(Box::new(NodeTable { table, is_directed: false })), ..edges })
    }
}
