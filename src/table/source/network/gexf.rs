//! Reads GEXF, the format of Gephi. Nested nodes become ordinary nodes, and an attribute that
//! changes over time has its last value.

use std::collections::HashMap;

use super::Network;
use super::records::Records;
use super::xml::{Document, Element};
use crate::table::wording::quoted;
use crate::table::{Error, limits};

/// Whether an element is about nodes or about edges.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Node,
    Edge,
}

struct Parser<'a> {
    document: Document<'a>,
    network: Network,
    /// The column of each declared attribute, by its id.
    columns: HashMap<(Class, String), usize>,
}

pub fn read(text: &str) -> Result<Network, Error> {
    let network = Network::new("GEXF file");
    let (document, root) = Document::open(text, network.kind)?;
    let mut parser = Parser { document, network, columns: HashMap::new() };
    while let Some(graph) = parser.document.child(&root)? {
        if graph.name() != "graph" {
            continue;
        }
        parser.network.is_directed =
            parser.document.attribute(&graph, "defaultedgetype")? == "directed";
        while let Some(section) = parser.document.child(&graph)? {
            parser.section(&section)?;
        }
    }
    Ok(parser.network)
}

impl Parser<'_> {
    fn records(&mut self, class: Class) -> &mut Records {
        if class == Class::Node { &mut self.network.nodes } else { &mut self.network.edges }
    }

    /// Reads a list of attributes, of nodes or of edges, and skips any other element.
    fn section(&mut self, section: &Element) -> Result<(), Error> {
        let is_about_edges = self.document.attribute(section, "class")? == "edge";
        while let Some(element) = self.document.child(section)? {
            match (section.name(), element.name()) {
                ("attributes", "attribute") if is_about_edges => {
                    self.declare(&element, Class::Edge)?
                }
                ("attributes", "attribute") => self.declare(&element, Class::Node)?,
                ("nodes", "node") => self.record(&element, Class::Node)?,
                ("edges", "edge") => self.record(&element, Class::Edge)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn declare(&mut self, attribute: &Element, class: Class) -> Result<(), Error> {
        let get = |name| self.document.attribute(attribute, name);
        let (id, title, is_text) = (get("id")?, get("title")?, get("type")? == "string");
        let column = self.records(class).column(if title.is_empty() { &id } else { &title })?;
        if is_text {
            self.records(class).declare_text(column);
        }
        while let Some(child) = self.document.child(attribute)? {
            if child.name() == "default" {
                let default = self.document.text(&child, &[])?;
                self.records(class).set_default(column, &default);
            }
        }
        self.columns.insert((class, id), column);
        limits::check_shape(0, self.columns.len())
    }

    fn record(&mut self, element: &Element, class: Class) -> Result<(), Error> {
        let get = |name| self.document.attribute(element, name);
        let built_in = [("label", get("label")?), ("weight", get("weight")?)];
        let row = match class {
            Class::Node => self.network.nodes.add(element.line, &[&get("id")?])?,
            Class::Edge => {
                self.network.edges.add(element.line, &[&get("source")?, &get("target")?])?
            }
        };
        for (name, value) in built_in.iter().filter(|(_, value)| !value.is_empty()) {
            self.records(class).set_named(row, name, value)?;
        }
        while let Some(child) = self.document.child(element)? {
            if child.name() == "attvalues" {
                self.values(&child, class, row)?;
            } else {
                self.section(&child)?;
            }
        }
        Ok(())
    }

    fn values(&mut self, values: &Element, class: Class, row: usize) -> Result<(), Error> {
        while let Some(element) = self.document.child(values)? {
            let get = |name| self.document.attribute(&element, name);
            // GEXF 1.0 has `id` where later versions have `for`.
            let (key, value) = (Some(get("for")?).filter(|id| !id.is_empty()), get("value")?);
            let key = (class, key.map_or_else(|| get("id"), Ok)?);
            match self.columns.get(&key) {
                Some(&column) => self.records(class).set(row, column, &value)?,
                // Gephi writes weights that change over time without declaring them.
                None if key.1 == "weight" => {
                    self.records(class).set_named(row, "weight", &value)?
                }
                None => {
                    let fault =
                        format!("uses the attribute {}, which is not declared", quoted(&key.1));
                    return Err(self.network.fault(element.line, &fault));
                }
            }
        }
        Ok(())
    }
}
