//! Recognises text formats that are not tables, such as HTML and GraphML, so that the error can
//! name the format and say how to convert it.

use crate::table::Error;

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
    (&["*vertices", "*network"], "a graph in Pajek's format", ADVICE_SAVE_EDGE_LIST),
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
    ("<graphml", "a graph in GraphML", ADVICE_SAVE_EDGE_LIST),
    #[cfg(feature = "table")]
    ("<gexf", "a graph in GEXF", ADVICE_SAVE_EDGE_LIST),
    #[cfg(feature = "table")]
    ("<office:document", "a flat OpenDocument file", "save it as ods, xlsx or CSV"),
    #[cfg(feature = "table")]
    ("office:spreadsheet", "an Excel 2003 XML workbook", "save it as xlsx or CSV"),
    ("<svg", "an SVG image", "choose the file that holds the data"),
    ("<html", PREFIXES[0].1, PREFIXES[0].2),
    ("", "an XML document", ADVICE_EXPORT_CSV),
];

/// Fails if the text is binary data, or starts like a format that is not read as a table.
pub fn reject_unsupported_text(text: &str) -> Result<(), Error> {
    let head: String = text.trim_start().chars().take(4096).collect();
    let lines = head.lines().skip_while(|line| line.is_empty() || line.starts_with(['#', '%']));
    let non_whitespace = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    let start: String = non_whitespace.map(|c| c.to_ascii_lowercase()).collect();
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
        if let Some(kind) = graph_language(&start) {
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

/// Recognises the graph languages GML and DOT. Both begin with a word such as `graph`, which could
/// also be a column name, so more of their syntax must be present.
#[cfg(feature = "table")]
fn graph_language(start: &str) -> Option<&'static str> {
    let starts = |words: &[&str]| words.iter().any(|word| start.starts_with(word));
    let is_dot = start.split_once('{').is_some_and(|(name, _)| !name.contains([',', ';']));
    if starts(&["graph[", "creator\"", "version"])
        && start.contains("graph[")
        && start.contains("node[")
    {
        Some("a graph in GML")
    } else if starts(&["graph", "digraph", "strict"])
        && is_dot
        && (start.contains("--") || start.contains("->"))
    {
        Some("a graph in Graphviz's DOT")
    } else {
        None
    }
}
