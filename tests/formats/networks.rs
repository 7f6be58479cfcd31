//! GraphML, GEXF, GML and Pajek are read, and the first two are written.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::table::{Added, Format, Holds, NetworkFormat, ReadOptions, Table};

use super::support::*;

/// The same network in each format.
const FILES: [(&str, Format); 4] = [
    (include_str!("../../fuzz/seeds/graphml"), Format::Graphml),
    (include_str!("../../fuzz/seeds/gexf"), Format::Gexf),
    (include_str!("../../fuzz/seeds/gml"), Format::Gml),
    (include_str!("../../fuzz/seeds/pajek"), Format::Pajek),
];

fn nodes(file: &str) -> String {
    cells(&read(file).edge_list().unwrap().nodes)
}

fn graphml(body: &str) -> String {
    format!("<graphml>\n<graph>\n{body}\n</graph>\n</graphml>")
}

fn written(file: &str, added: &[Added], format: NetworkFormat) -> String {
    let (table, mut bytes) = (read(file), Vec::new());
    let nodes = table.dataset(Some(Holds::Edges)).unwrap().nodes.unwrap();
    table.write_network(Some(Holds::Edges), &nodes, added, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_format_gives_the_same_nodes_attributes_and_edges() {
    for (file, format) in FILES {
        for table in [read(file), read(file.replace('\n', "\r\n")), read(gzip(file))] {
            assert_eq!((table.inspect().dialect.format, table.holds(None)), (format, Holds::Edges));
            let list = table.edge_list().unwrap();
            assert_eq!(cells(&list.nodes), "node|team / Zoë|R&D / lone|red / Al|R&D / NA|red");
            assert_eq!(list.edges, [(2, 0, 2.5), (2, 3, 1.0)], "{format:?}");
            assert_eq!(table.dataset(None).unwrap().rows, [0, 2, 3]);
        }
    }
}

#[test]
fn labels_name_the_nodes_only_if_they_differ() {
    let gml =
        "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]";
    assert_eq!(nodes(gml), "node|label / 1|x / 2|x");
    let yed = "<graphml><key id='g' for='node' yfiles.type='nodegraphics'/><graph>
        <node id='n0'><data key='g'><y:Shape><y:Fill/><y:NodeLabel>Ann<y:Model/></y:NodeLabel></y:Shape></data>
        <graph><node id='n0::n0'/></graph></node><edge source='n0' target='n0::n0'/></graph></graphml>";
    assert_eq!(nodes(yed), "node|label / n0|Ann / n0::n0|");
}

#[test]
fn an_attribute_is_the_weight_only_by_its_name() {
    let file = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 since 2019 ] ]";
    assert_eq!(read(file).edge_list().unwrap().edges, [(0, 1, 1.0)]);
}

#[test]
fn pajek_has_matrices_two_modes_and_partitions() {
    let project = "*Network n\n*Vertices 3 1\n*Matrix\n4 0.5\n*Partition side.clu\n*Vertices 3\n1\n2\n2\n*Network m";
    assert_eq!(read(project).edge_list().unwrap().edges, [(0, 1, 4.0), (0, 2, 0.5)]);
    assert_eq!(nodes(project), "node|side / 1|1 / 2|2 / 3|2");
    assert_note(&read(project), "several networks");
}

#[test]
fn a_fault_is_refused_with_its_line() {
    for (file, message) in [
        (graphml("<node id='a'/>\n<node id='a'/>"), "line 4 has a second node with the id \"a\""),
        (graphml("<edge source='a'/>"), "line 3 has an edge without a target"),
        (graphml("<node id='a'>\n</edge>"), "on line 4"),
        (graphml("<node id='a'><data key='k'/></node>"), "line 3 uses the key \"k\""),
        (graphml("<hyperedge/>"), "the hyperedge on line 3"),
        (graphml("<node id='a'/>"), "a network without edges"),
        (graphml(&"<node id='a'><graph>".repeat(1000)), "nest more than 64 levels"),
        ("<gexf>\n<graph>\n<nodes>".into(), "on line 3, the file ends inside an element"),
        ("graph [\nnode [ id ]\n]".into(), "line 2 has no value for the key \"id\""),
        ("graph [\nnode [ id 1 label \"a ]\n]".into(), "line 2 opens a quote"),
        ("graph [\nnode [ id 1 ]\n".into(), "lacks its closing bracket"),
        (
            "graph [ node [ id 1 label \"a\" ]\nedge [ source 1 target 2 ] ]".into(),
            "line 2 has an edge to \"2\"",
        ),
        ("*Vertices 2\n*Edges\n1 3".into(), "line 3 has \"3\" for a vertex from 1 to 2"),
        ("*Vertices 2\n*Matrix\n0 1\n1".into(), "2 × 2 matrix after 3 entries"),
        ("*Vertices 2000000000".into(), "500,000 rows"),
    ] {
        assert_refused(file, message);
    }
}

#[test]
fn no_entity_is_expanded() {
    let doctype = "<?xml version='1.0'?><!DOCTYPE graphml [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]>";
    let in_text = "<graphml><key id='k'/><graph><node id='n'>\n<data key='k'>&b;</data></node></graph></graphml>";
    assert_refused(format!("{doctype}{in_text}"), "the XML entity \"b\" on line 2");
    assert_refused(
        doctype.to_owned() + &graphml("<node id='&b;'/>"),
        "the XML entity \"b\" on line 3",
    );
    assert_eq!(
        nodes(&(doctype.to_owned() + &graphml("<edge source='a' target='b'/>"))),
        "node / a / b"
    );
}

#[test]
fn no_changed_byte_makes_a_parser_panic() {
    let (mut random, mut refused) = (ChaCha8Rng::seed_from_u64(3), 0);
    for (file, _) in FILES.into_iter().cycle().take(4000) {
        let mut bytes = file.as_bytes().to_vec();
        for _ in 0..2 {
            bytes[random.random_range(0..file.len())] =
                file.as_bytes()[random.random_range(0..file.len())];
        }
        let table = Table::read(&bytes, &ReadOptions::default());
        refused += usize::from(table.and_then(|table| table.dataset(None)).is_err());
    }
    assert!((400..3600).contains(&refused), "{refused}");
}

#[test]
fn a_written_network_reads_back_with_its_added_columns() {
    let names =
        ["=1+1", "<b>\"x\" & 'y'</b>", "two\nlines\tand a tab", "bell\u{7}"].map(String::from);
    let added =
        [Added::new("cluster", vec![0.0, f64::NAN, 0.0, 1.0]), Added::text("team", names.into())];
    for format in [NetworkFormat::Graphml, NetworkFormat::Gexf] {
        let list = read(written(FILES[2].0, &added, format)).edge_list().unwrap();
        assert_eq!(list.edges, [(2, 0, 2.5), (2, 3, 1.0)]);
        assert_eq!(
            cells(&list.nodes),
            "node|team|cluster|team_2 / Zoë|R&D|0|=1+1 / lone|red||<b>\"x\" & 'y'</b> / \
             Al|R&D|0|two\nlines\tand a tab / NA|red|1|bell\u{fffd}"
        );
    }
}

#[test]
fn a_column_is_written_as_numbers_only_if_nothing_is_lost() {
    let file = "source;target;km;code;load;year;open\na;b;1,5;007;3 kg;2001;True\nb;a;2,5;12;4 kg;;False\n";
    let text = written(file, &[], NetworkFormat::Graphml);
    for (name, kind) in [
        ("km", "double"),
        ("code", "string"),
        ("load", "string"),
        ("year", "long"),
        ("open", "boolean"),
    ] {
        assert!(
            text.contains(&format!("attr.name=\"{name}\" attr.type=\"{kind}\"")),
            "{name} {text}"
        );
    }
    assert!(
        text.contains(">1.5<") && text.contains(">007<") && text.contains("\"directed\""),
        "{text}"
    );
}
