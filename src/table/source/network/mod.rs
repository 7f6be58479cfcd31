//! Reads the file formats for networks: GraphML, GEXF, GML and Pajek. Each gives a table of edges,
//! with the edges' attributes as further columns, and a table of nodes.

mod gexf;
mod gml;
mod graphml;
mod pajek;
mod records;
mod xml;

use std::collections::{HashMap, HashSet};

use self::records::Records;
use super::Source;
use crate::table::layout::Body;
use crate::table::notes::{FormNote, FormatNote};
use crate::table::wording::quoted;
use crate::table::{Dialect, Error, Format};

/// The columns of [`Network::nodes`] and [`Network::edges`] that every format has.
const ID: usize = 0;
const SOURCE: usize = 0;
const TARGET: usize = 1;

/// What a file of a network declares besides its edges.
pub struct DeclaredNodes {
    /// One row for each node, with its name in the first column.
    pub body: Body,
    pub is_directed: bool,
}

/// A network while it is being parsed.
struct Network {
    /// The file's kind in messages, such as "GML file".
    kind: &'static str,
    nodes: Records,
    edges: Records,
    is_directed: bool,
    /// Whether the file has further networks, which are not read.
    has_more_networks: bool,
}

impl Network {
    fn new(kind: &'static str) -> Self {
        let (nodes, edges) = (Records::new(&["node"]), Records::new(&["source", "target"]));
        Self { kind, nodes, edges, is_directed: false, has_more_networks: false }
    }

    /// The error for a line that breaks a rule. `fault` follows the words "line 7".
    fn fault(&self, line: usize, fault: &str) -> Error {
        Error::damaged(self.kind, &format!("line {line} {fault}"))
    }

    /// Fails if a node lacks an id of its own, or an edge lacks an end.
    fn check(&self) -> Result<(), Error> {
        let mut seen = HashSet::new();
        for (row, id) in self.nodes.cells(ID).into_iter().enumerate() {
            if id.is_empty() {
                return Err(self.fault(self.nodes.line(row), "has a node without an id"));
            } else if !seen.insert(id) {
                let fault = format!("has a second node with the id {}", quoted(id));
                return Err(self.fault(self.nodes.line(row), &fault));
            }
        }
        for (end, name) in [(SOURCE, "source"), (TARGET, "target")] {
            if let Some(row) = self.edges.cells(end).iter().position(|id| id.is_empty()) {
                let fault = format!("has an edge without a {name}");
                return Err(self.fault(self.edges.line(row), &fault));
            }
        }
        if self.edges.len() == 0 {
            let advice = "save the network with its edges, or export its nodes as CSV";
            return Err(Error::WrongFile { kind: "a network without edges", advice });
        }
        Ok(())
    }

    /// Names the nodes by their labels, if each has a label of its own. The ids of GML and Pajek
    /// are only numbers by which the edges refer to the nodes.
    fn name_nodes_by_label(&mut self) -> Result<(), Error> {
        let Some(column) = self.nodes.find_column("label") else { return Ok(()) };
        let labels = self.nodes.cells(column);
        if labels.contains(&"") || HashSet::<&&str>::from_iter(&labels).len() < labels.len() {
            return Ok(());
        }
        let ids = self.nodes.cells(ID).into_iter().map(String::from);
        let names: HashMap<String, String> =
            ids.zip(labels.into_iter().map(String::from)).collect();
        let ends = [SOURCE, TARGET].into_iter();
        for (row, id) in ends.flat_map(|end| self.edges.cells(end).into_iter().enumerate()) {
            if !names.contains_key(id) {
                let fault = format!("has an edge to {}, which is no node's id", quoted(id));
                return Err(self.fault(self.edges.line(row), &fault));
            }
        }
        self.nodes.rename(&[ID], &names)?;
        self.edges.rename(&[SOURCE, TARGET], &names)
    }
}

/// Reads a file in one of the formats for which [`Format::is_network`] holds.
pub fn read(text: &str, format: Format, notes: &mut Vec<FormNote>) -> Result<Source, Error> {
    let mut network = match format {
        Format::Graphml => graphml::read(text),
        Format::Gexf => gexf::read(text),
        Format::Gml => gml::read(text),
        _ => pajek::read(text),
    }?;
    network.check()?;
    if matches!(format, Format::Gml | Format::Pajek) {
        network.name_nodes_by_label()?;
    }
    let Network { mut nodes, edges, is_directed, has_more_networks, .. } = network;
    // Most writers give every node a label, which often only repeats its name.
    if let Some(labels) = nodes.find_column("label").filter(|&c| nodes.cells(c) == nodes.cells(ID))
    {
        nodes.clear_column(labels);
    }
    notes.extend(has_more_networks.then(|| FormatNote::SeveralNetworks.into()));
    let (grid, headings) = nodes.into_grid(false)?;
    let width = headings.len();
    let body = Body::from_rows(grid, Some(headings), width, &mut Vec::new())?;
    Ok(Source {
        own_fractions: true,
        declared_nodes: Some(DeclaredNodes { body, is_directed }),
        ..Source::new(edges.into_grid(true)?.0, Dialect::new(format))
    })
}
