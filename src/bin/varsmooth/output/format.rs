//! What the name of a file asks for.

use std::path::Path;

use crate::failure::Failure;

/// Endings that promise what the command does not write, and the way out for each kind.
const REFUSED: [(&[&str], &str); 4] = [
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
}

/// A format, and whether it is compressed.
pub struct Shape {
    pub format: Format,
    pub gzip: bool,
}

impl Shape {
    /// For a name that says nothing.
    pub const fn plain(json: bool) -> Self {
        Self { format: if json { Format::Json } else { Format::Csv }, gzip: false }
    }

    /// What a name says. Among the text formats, `--json` has the last word.
    pub fn named(path: &Path, json: bool) -> Result<Self, Failure> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let inner = name.strip_suffix(".gz");
        let ending = inner.unwrap_or(&name).rsplit_once('.').map_or("", |(_, ending)| ending);
        let format = match (ending, REFUSED.iter().find(|(endings, _)| endings.contains(&ending))) {
            ("json", _) => Format::Json,
            ("jsonl" | "ndjson", _) if json => Format::Json,
            (_, Some((_, way_out))) => {
                return Err(Failure::usage(format!(
                    "-o asks for .{ending}, but only CSV, TSV and JSON are written; {way_out}"
                )));
            }
            ("tsv" | "tab", _) if !json => Format::Tsv,
            _ => Self::plain(json).format,
        };
        Ok(Self { format, gzip: inner.is_some() })
    }
}
