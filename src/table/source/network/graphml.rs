//! Reads GraphML. Graphs that are nested in nodes are merged into the outer graph.

use std::collections::HashMap;

use super::Network;
use super::records::Records;
use super::xml::{Document, Element};
use crate::table::wording::quoted;
use crate::table::{Error, limits};

/// The elements in which yEd keeps the visible text, among the details of a drawing.
const YED_LABELS: [&str; 2] = ["NodeLabel", "EdgeLabel"];

/// For the id of each `<key>`, its column, or `None` for a key that holds no attribute.
type Keys = HashMap<String, Option<usize>>;

struct Parser<'a> {
    document: Document<'a>,
    network: Network,
    node_keys: Keys,
    edge_keys: Keys,
}

pub fn read(text: &str) -> Result<Network, Error> {
    let network = Network::new("GraphML file");
    let (document, root) = Document::open(text, network.kind)?;
    let mut parser = Parser { document, network, node_keys: Keys::new(), edge_keys: Keys::new() };
    let mut has_graph = false;
    while let Some(element) = parser.document.child(&root)? {
        match element.name() {
            "key" => parser.key(&element)?,
            "graph" if has_graph => parser.network.has_more_networks = true,
            "graph" => {
                has_graph = true;
                parser.network.is_directed =
                    parser.document.attribute(&element, "edgedefault")? == "directed";
                parser.graph(&element)?;
            }
            _ => {}
        }
    }
    Ok(parser.network)
}

impl Parser<'_> {
    /// Declares an attribute. Keys with the same name share a column, because NetworkX writes one
    /// key for each type that an attribute's values have.
    fn key(&mut self, key: &Element) -> Result<(), Error> {
        let get = |name| self.document.attribute(key, name);
        let (id, domain, yed_type) = (get("id")?, get("for")?, get("yfiles.type")?);
        let (name, is_text) = (get("attr.name")?, get("attr.type")? == "string");
        let name = match yed_type.as_str() {
            "" => Some(if name.is_empty() { &id } else { name.as_str() }),
            "nodegraphics" | "edgegraphics" => Some("label"),
            _ => None,
        };
        let mut default = String::new();
        while let Some(child) = self.document.child(key)? {
            if child.name() == "default" {
                default = self.document.text(&child, &[])?;
            }
        }
        let declare = |records: &mut Records, keys: &mut Keys| {
            let column = name.map(|name| records.column(name)).transpose()?;
            if let Some(column) = column {
                records.set_default(column, &default);
                if is_text {
                    records.declare_text(column);
                }
            }
            keys.insert(id.clone(), column);
            limits::check_shape(0, keys.len())
        };
        if ["node", "all", ""].contains(&domain.as_str()) {
            declare(&mut self.network.nodes, &mut self.node_keys)?;
        }
        if ["edge", "all", ""].contains(&domain.as_str()) {
            declare(&mut self.network.edges, &mut self.edge_keys)?;
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element) -> Result<(), Error> {
        while let Some(element) = self.document.child(graph)? {
            let get = |name| self.document.attribute(&element, name);
            let row = match element.name() {
                "node" => self.network.nodes.add(element.line, &[&get("id")?])?,
                "edge" => {
                    self.network.edges.add(element.line, &[&get("source")?, &get("target")?])?
                }
                "hyperedge" => {
                    return Err(Error::Unsupported {
                        what: format!("the hyperedge on line {}", element.line),
                        advice: "replace it by a node that has an edge to each of its members",
                    });
                }
                _ => continue,
            };
            while let Some(child) = self.document.child(&element)? {
                match child.name() {
                    "data" => self.data(&child, element.name() == "node", row)?,
                    "graph" => self.graph(&child)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn data(&mut self, data: &Element, is_node: bool, row: usize) -> Result<(), Error> {
        let key = self.document.attribute(data, "key")?;
        let Some(&column) = if is_node { &self.node_keys } else { &self.edge_keys }.get(&key)
        else {
            let fault = format!("uses the key {}, which is not declared", quoted(&key));
            return Err(self.network.fault(data.line, &fault));
        };
        let Some(column) = column else { return Ok(()) };
        let value = self.document.text(data, &YED_LABELS)?;
        if value.trim().is_empty() {
            return Ok(());
        }
        if is_node { &mut self.network.nodes } else { &mut self.network.edges }
            .set(row, column, &value)
    }
}
