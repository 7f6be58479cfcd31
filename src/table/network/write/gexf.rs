//! Writes GEXF in version 1.2, which more programs read than 1.3.

use std::io::{self, Write};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{ElementWriter, Writer};

use super::{Attribute, Network, quote};

pub fn write<W: Write>(network: &Network, writer: &mut Writer<W>) -> io::Result<()> {
    let Network { names, node_attributes, edges, edge_attributes, direction } = network;
    // GEXF has places of its own for a node's label and an edge's weight.
    let (labels, node_attributes): (Vec<_>, Vec<_>) =
        node_attributes.iter().partition(|attribute| attribute.name.eq_ignore_ascii_case("label"));
    let (weights, edge_attributes): (Vec<_>, Vec<_>) = (edge_attributes.iter())
        .partition(|attribute| attribute.name == "weight" && attribute.type_name == "double");
    let root = BytesStart::new("gexf")
        .with_attributes([("xmlns", "http://www.gexf.net/1.2draft"), ("version", "1.2")]);
    let graph = BytesStart::new("graph")
        .with_attributes([("defaultedgetype", *direction), ("mode", "static")]);
    writer.write_event(Event::Start(root.borrow()))?;
    writer.write_event(Event::Start(graph.borrow()))?;
    declare(writer, "node", &node_attributes)?;
    declare(writer, "edge", &edge_attributes)?;
    writer.create_element("nodes").write_inner_content(|writer| {
        names.iter().enumerate().try_for_each(|(index, name)| {
            let label = labels.first().and_then(|labels| labels.value(index)).unwrap_or(name);
            let node = writer
                .create_element("node")
                .with_attributes([quote("id", name), quote("label", label)]);
            write_values(node, &node_attributes, index)
        })
    })?;
    writer.create_element("edges").write_inner_content(|writer| {
        edges.iter().enumerate().try_for_each(|(index, &[from, to])| {
            let weight = weights.first().and_then(|weights| weights.value(index));
            let edge =
                (writer.create_element("edge").with_attribute(quote("id", &index.to_string())))
                    .with_attributes([quote("source", names[from]), quote("target", names[to])])
                    .with_attributes(weight.map(|weight| quote("weight", weight)));
            write_values(edge, &edge_attributes, index)
        })
    })?;
    writer.write_event(Event::End(graph.to_end()))?;
    writer.write_event(Event::End(root.to_end()))
}

fn declare<W: Write>(
    writer: &mut Writer<W>,
    class: &str,
    attributes: &[&Attribute],
) -> io::Result<()> {
    if attributes.is_empty() {
        return Ok(());
    }
    let list =
        writer.create_element("attributes").with_attributes([("class", class), ("mode", "static")]);
    list.write_inner_content(|writer| {
        for (id, Attribute { name, type_name, .. }) in attributes.iter().enumerate() {
            let parts =
                [quote("id", &id.to_string()), quote("title", name), quote("type", type_name)];
            writer.create_element("attribute").with_attributes(parts).write_empty()?;
        }
        Ok(())
    })?;
    Ok(())
}

/// Completes the `element` of the node or edge at `index` with its values.
fn write_values<W: Write>(
    element: ElementWriter<W>,
    attributes: &[&Attribute],
    index: usize,
) -> io::Result<()> {
    if attributes.iter().all(|attribute| attribute.value(index).is_none()) {
        return element.write_empty().map(drop);
    }
    let write_each = |writer: &mut Writer<W>| {
        for (id, attribute) in attributes.iter().enumerate() {
            if let Some(value) = attribute.value(index) {
                let parts = [quote("for", &id.to_string()), quote("value", value)];
                writer.create_element("attvalue").with_attributes(parts).write_empty()?;
            }
        }
        Ok(())
    };
    let write_list = |writer: &mut Writer<W>| {
        writer.create_element("attvalues").write_inner_content(write_each).map(drop)
    };
    element.write_inner_content(write_list).map(drop)
}
