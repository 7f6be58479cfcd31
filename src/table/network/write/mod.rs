//! Writes a network back as GraphML or GEXF, with columns added to its nodes.

mod attribute;
mod gexf;
mod graphml;

use std::collections::HashSet;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::attributes::Attribute as XmlAttribute;
use quick_xml::events::{BytesDecl, Event};
use quick_xml::name::QName;
use serde::Deserialize;

use self::attribute::Attribute;
use crate::table::graphs::EdgeReading;
use crate::table::layout::unique_name;
use crate::table::{Added, Holds, Table};

/// A file format in which a network can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum NetworkFormat {
    /// GraphML, which NetworkX, igraph, Cytoscape, yEd and Gephi read.
    Graphml,
    /// GEXF 1.2, the format of Gephi.
    Gexf,
}

/// A network, ready to be written.
struct Network<'a> {
    names: Vec<&'a str>,
    node_attributes: Vec<Attribute<'a>>,
    /// The two ends of each edge, as positions in `names`.
    edges: Vec<[usize; 2]>,
    edge_attributes: Vec<Attribute<'a>>,
    /// "directed" or "undirected", which both formats spell alike.
    direction: &'static str,
}

impl Table {
    /// Writes this edge list as a network. `nodes` is the table of nodes that
    /// [`dataset`](Self::dataset) gave for `said`, and `added` has a value for each of its rows.
    ///
    /// The columns of the nodes and of the edges become attributes. Every edge is written as the
    /// file has it, also one that is repeated or has a negative weight. The network is directed if
    /// the file says so, or lists some pair of nodes in both directions.
    ///
    /// # Errors
    ///
    /// If this table is not an edge list, `nodes` lacks some of its nodes, or writing fails.
    pub fn write_network(
        &self,
        said: Option<Holds>,
        nodes: &Table,
        added: &[Added],
        format: NetworkFormat,
        output: impl Write,
    ) -> io::Result<()> {
        let reading = self.edge_reading(said).map_err(io::Error::other)?;
        let EdgeReading { columns, endpoints, has_distances, .. } = &reading;
        if nodes.rows() < endpoints.nodes.len() {
            let (found, needed) = (nodes.rows(), endpoints.nodes.len());
            return Err(io::Error::other(format!(
                "the table of nodes has {found} rows, but the edges need {needed}; pass the table \
                 that `dataset` gave"
            )));
        }
        // A sparse matrix keeps each node without entries as a self-loop of weight 0.
        let is_placeholder = |edge: usize| {
            let [from, to] = endpoints.pairs[edge];
            self.is_sparse_matrix()
                && from == to
                && self.number(endpoints.rows[edge], 2) == Some(0.0)
        };
        let kept = || (0..endpoints.pairs.len()).filter(|&edge| !is_placeholder(edge));
        let edges = Vec::from_iter(kept().map(|edge| endpoints.pairs[edge]));
        let edge_rows = Vec::from_iter(kept().map(|edge| endpoints.rows[edge]));
        let weights = if *has_distances { Attribute::from_column } else { Attribute::weights };
        let weights = columns.weights.map(|column| weights(self, column, &edge_rows));
        let others = columns.others.iter().map(|&c| Attribute::from_column(self, c, &edge_rows));

        let node_rows = Vec::from_iter(0..nodes.rows());
        let own = (1..nodes.columns().len()).map(|c| Attribute::from_column(nodes, c, &node_rows));
        let pairs: HashSet<[usize; 2]> = edges.iter().copied().collect();
        let is_directed = self.node_table.as_ref().is_some_and(|nodes| nodes.is_directed)
            || edges.iter().any(|&[from, to]| from != to && pairs.contains(&[to, from]));
        let network = Network {
            names: node_rows.iter().map(|&row| nodes.cell(row, 0)).collect(),
            node_attributes: with_unique_names(own.chain(added.iter().map(Attribute::from_added))),
            edges,
            edge_attributes: with_unique_names(weights.into_iter().chain(others)),
            direction: if is_directed { "directed" } else { "undirected" },
        };
        let mut writer = Writer::new_with_indent(output, b' ', 2);
        writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        match format {
            NetworkFormat::Graphml => graphml::write(&network, &mut writer),
            NetworkFormat::Gexf => gexf::write(&network, &mut writer),
        }?;
        writeln!(writer.get_mut())
    }
}

fn with_unique_names<'a>(attributes: impl Iterator<Item = Attribute<'a>>) -> Vec<Attribute<'a>> {
    let mut taken = HashSet::new();
    let rename = |mut attribute: Attribute<'a>| {
        attribute.name = unique_name(&attribute.name, |name| taken.contains(&name.to_lowercase()));
        taken.insert(attribute.name.to_lowercase());
        attribute
    };
    attributes.map(rename).collect()
}

/// Escapes the user's text. A parser would turn a bare tab or line break in an attribute into a
/// space, and XML has no way at all to write the other control characters.
fn escape(text: &str) -> String {
    let is_forbidden = |c| matches!(c, '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    let text = quick_xml::escape::escape(text);
    let text = text.replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;");
    text.replace(is_forbidden, "\u{fffd}")
}

/// An XML attribute whose value is the user's text.
fn quote(key: &'static str, text: &str) -> XmlAttribute<'static> {
    XmlAttribute { key: QName(key), value: escape(text).into() }
}
