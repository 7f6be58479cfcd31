//! Recognises text formats by how they begin: the formats for networks, and those that cannot be
//! read, such as HTML, so that the error can name the format and say how to convert it.

use crate::table::Error;
#[cfg(feature = "table")]
use crate::table::Format;

pub const ADVICE_EXPORT_CSV: &str = "export the data as CSV";
#[cfg(feature = "table")]
const ADVICE_SAVE_EDGE_LIST: &str = "save it as a list of edges, with NetworkX's \
                                     write_weighted_edgelist or Gephi's table of edges";

/// Each entry has the prefixes that identify a format (in lower case, without whitespace), the name
/// of the format, and advice for the user.
const PREFIXES: &[(&[&str], &str, &str)] = &[
    (
        &["<!doctypehtml", "<html", "<table", "<head>", "<body", "<div", "<meta"],
        "a web page (HTML)",
        "download the raw file, or copy the table's cells and paste them",
    ),
    (&["versionhttps://git-lfs"], "a Git LFS pointer", "fetch the real file with git lfs pull"),
    #[cfg(not(feature = "table"))]
    (&["{\"", "[{", "[[", "%%matrixmarket"], "JSON or a matrix", "build with the feature `table`"),
    #[cfg(feature = "table")]
    (&["{'", "[{'", "[['", "[('"], "a printed Python object", "save it with json.dump"),
    #[cfg(feature = "table")]
    (&["nodedef>"], "a graph in the GDF format", ADVICE_SAVE_EDGE_LIST),
    #[cfg(feature = "table")]
    (&["dln="], "a graph in UCINET's DL format", ADVICE_SAVE_EDGE_LIST),
    #[cfg(feature = "table")]
    (&["\\begin{tab", "\\documentclass"], "a LaTeX document", ADVICE_EXPORT_CSV),
];

/// Kinds of XML document. Each entry has a string that occurs near the top, the name of the format,
/// and advice for the user. The last entry matches any document.
const XML_MARKERS: &[(&str, &str, &str)] = &[
    #[cfg(feature = "table")]
    ("<office:document", "a flat OpenDocument file", "save it as ods, xlsx or CSV"),
    #[cfg(feature = "table")]
    ("office:spreadsheet", "an Excel 2003 XML workbook", "save it as xlsx or CSV"),
    ("<svg", "an SVG image", "choose the file that holds the data"),
    ("<html", PREFIXES[0].1, PREFIXES[0].2),
    ("", "an XML document", ADVICE_EXPORT_CSV),
];

/// The first characters of a text.
fn head(text: &str) -> String {
    text.trim_start().chars().take(4096).collect()
}

/// The `head` in lower case, without whitespace and without the comments at its top.
fn squeeze(head: &str) -> String {
    let lines = head.lines().skip_while(|line| line.is_empty() || line.starts_with(['#', '%']));
    let non_whitespace = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    non_whitespace.map(|c| c.to_ascii_lowercase()).collect()
}

/// The format of a text that declares a network. GML begins with a word that could also be a column
/// name, so more of its syntax must be present.
#[cfg(feature = "table")]
pub fn network_format(text: &str) -> Option<Format> {
    let start = squeeze(&head(text));
    let starts = |words: &[&str]| words.iter().any(|word| start.starts_with(word));
    if starts(&["<?xml", "<!--", "<!doctype", "<graphml", "<gexf"]) {
        let position = |(tag, format)| Some((start.find::<&str>(tag)?, format));
        let roots = [("<graphml", Format::Graphml), ("<gexf", Format::Gexf)];
        roots.into_iter().filter_map(position).min_by_key(|root| root.0).map(|root| root.1)
    } else if starts(&["*vertices", "*network"]) {
        Some(Format::Pajek)
    } else {
        let is_gml = starts(&["graph[", "creator\"", "version"])
            && start.contains("graph[")
            && (start.contains("node[") || start.contains("edge["));
        is_gml.then_some(Format::Gml)
    }
}

/// Fails if the text is binary data, or starts like a format that is not read as a table.
pub fn reject_unsupported_text(text: &str) -> Result<(), Error> {
    let head = head(text);
    let start = squeeze(&head);
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| start.starts_with(prefix));
    let (kind, advice) = if is_binary(&head) {
        return Err(Error::BinaryFile);
    } else if let Some(&(_, kind, advice)) = PREFIXES.iter().find(|entry| starts(entry.0)) {
        (kind, advice)
    } else if let Some(&(_, kind, advice)) = XML_MARKERS.iter().find(|entry| {
        starts(&["<?xml", "<!--", "<svg", "<graphml", "<gexf"]) && start.contains(entry.0)
    }) {
        (kind, advice)
    } else {
        #[cfg(feature = "table")]
        if is_dot(&start) {
            let kind = "a graph in Graphviz's DOT";
            return Err(Error::WrongFile { kind, advice: ADVICE_SAVE_EDGE_LIST });
        }
        return Ok(());
    };
    Err(Error::WrongFile { kind, advice })
}

/// Whether decoded text is really binary data: more than about 2% of it is control characters, or
/// more than half is NUL. NUL and ESC do not count as control characters here, because NUL pads
/// fixed-width exports and ESC colours logs.
fn is_binary(head: &str) -> bool {
    let controls =
        head.bytes().filter(|byte| matches!(byte, 1..=8 | 0x0e..=0x19 | 0x1c..=0x1f)).count();
    let (nuls, length) = (head.bytes().filter(|&byte| byte == 0).count(), head.chars().count());
    controls > 2 + length / 50 || 2 * nuls > length
}

/// Recognises Graphviz's DOT. It begins with a word such as `graph`, which could also be a column
/// name, so more of its syntax must be present.
#[cfg(feature = "table")]
fn is_dot(start: &str) -> bool {
    ["graph", "digraph", "strict"].iter().any(|word| start.starts_with(word))
        && start.split_once('{').is_some_and(|(name, _)| !name.contains([',', ';']))
        && (start.contains("--") || start.contains("->"))
}
