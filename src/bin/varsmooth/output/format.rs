//! Chooses the output format from a file's name.

use std::path::Path;

use varsmooth::table::NetworkFormat;

use crate::failure::Failure;

/// Extensions of formats that the command cannot write, with the advice to give for each group.
const UNSUPPORTED: [(&[&str], &str); 5] = [
    (&["gml", "paj", "gdf"], "end the name in .graphml or .gexf for a network"),
    (
        &["xlsx", "xlsm", "xlsb", "xls", "ods", "fods", "numbers"],
        "end the name in .csv, which a spreadsheet opens",
    ),
    (
        &["zip", "7z", "rar", "tar", "tgz", "gz", "bz2", "xz", "zst", "lz4", "br"],
        "end the name in .csv.gz for a compressed file",
    ),
    (&["jsonl", "ndjson"], "end the name in .json, or add --json, for one object on one line"),
    (
        &[
            "parquet", "pq", "feather", "arrow", "orc", "avro", "h5", "hdf5", "h5ad", "nc", "npy",
            "npz", "mat", "mtx", "pkl", "pickle", "rds", "rda", "rdata", "sav", "dta", "sas7bdat",
            "arff", "db", "sqlite", "sqlite3", "duckdb", "sql", "xml", "yaml", "yml", "toml",
            "html", "htm", "md", "tex", "pdf", "docx", "png", "jpg", "jpeg", "svg",
        ],
        "end the name in .csv, .tsv or .json, and convert that file",
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Csv,
    Tsv,
    Json,
    Network(NetworkFormat),
}

/// A format, and whether it is compressed.
pub struct FileType {
    pub format: Format,
    pub gzip: bool,
}

impl FileType {
    /// The type to use when there is no file name, or its extension names no format.
    pub const fn uncompressed(json: bool) -> Self {
        Self { format: if json { Format::Json } else { Format::Csv }, gzip: false }
    }

    /// The type that a name asks for. `--json` overrides the extension of a text format.
    pub fn from_name(path: &Path, json: bool) -> Result<Self, Failure> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let inner = name.strip_suffix(".gz");
        let extension =
            inner.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
        let format = match (
            extension,
            UNSUPPORTED.iter().find(|(extensions, _)| extensions.contains(&extension)),
        ) {
            ("json", _) => Format::Json,
            ("jsonl" | "ndjson", _) if json => Format::Json,
            ("graphml" | "gexf", _) if json => {
                return Err(Failure::usage(format!(
                    "-o asks for .{extension}, but --json asks for JSON; leave out one of the two"
                )));
            }
            ("graphml", _) => Format::Network(NetworkFormat::Graphml),
            ("gexf", _) => Format::Network(NetworkFormat::Gexf),
            (_, Some((_, advice))) => {
                return Err(Failure::usage(format!(
                    "-o asks for .{extension}, but only CSV, TSV, JSON, GraphML and GEXF can be \
                     written; {advice}"
                )));
            }
            ("tsv" | "tab", _) if !json => Format::Tsv,
            _ => Self::uncompressed(json).format,
        };
        Ok(Self { format, gzip: inner.is_some() })
    }
}
