//! Writes GraphML.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesStart, BytesText, Event};

use super::{Attribute, Network, escape, quote};

pub fn write<W: Write>(network: &Network, writer: &mut Writer<W>) -> io::Result<()> {
    let Network { names, node_attributes, edges, edge_attributes, direction } = network;
    let root = BytesStart::new("graphml")
        .with_attributes([("xmlns", "http://graphml.graphdrawing.org/xmlns")]);
    writer.write_event(Event::Start(root.borrow()))?;
    for (class, attributes) in [("node", node_attributes), ("edge", edge_attributes)] {
        for (position, Attribute { name, type_name, .. }) in attributes.iter().enumerate() {
            let key = writer.create_element("key").with_attributes([
                quote("id", &format!("{class}{position}")),
                quote("for", class),
                quote("attr.name", name),
                quote("attr.type", type_name),
            ]);
            key.write_empty()?;
        }
    }
    let graph = writer.create_element("graph").with_attribute(("edgedefault", *direction));
    graph.write_inner_content(|writer| {
        for (index, name) in names.iter().enumerate() {
            let node = writer.create_element("node").with_attribute(quote("id", name));
            node.write_inner_content(|writer| write_data(writer, "node", node_attributes, index))?;
        }
        for (index, &[from, to]) in edges.iter().enumerate() {
            let ends = [quote("source", names[from]), quote("target", names[to])];
            let edge = writer.create_element("edge").with_attributes(ends);
            if edge_attributes.is_empty() {
                edge.write_empty()?;
            } else {
                edge.write_inner_content(|writer| {
                    write_data(writer, "edge", edge_attributes, index)
                })?;
            }
        }
        Ok(())
    })?;
    writer.write_event(Event::End(root.to_end()))
}

/// Writes the values of the node or edge at `index`.
fn write_data<W: Write>(
    writer: &mut Writer<W>,
    class: &str,
    attributes: &[Attribute],
    index: usize,
) -> io::Result<()> {
    for (position, attribute) in attributes.iter().enumerate() {
        if let Some(value) = attribute.value(index) {
            let key = quote("key", &format!("{class}{position}"));
            let text = BytesText::from_escaped(escape(value));
            writer.create_element("data").with_attribute(key).write_text_content(text)?;
        }
    }
    Ok(())
}
