//! The first stage of reading a table: detects the format of a file, and turns its bytes into a
//! grid of text cells.

#[cfg(feature = "table")]
mod archive;
mod arff;
#[cfg_attr(not(feature = "table"), path = "decode_utf8.rs")]
mod decode;
mod delimited;
#[cfg(feature = "table")]
mod json;
#[cfg(feature = "table")]
mod libsvm;
#[cfg(feature = "table")]
mod matrix_market;
#[cfg(feature = "table")]
mod network;
#[cfg(feature = "table")]
mod npy;
#[cfg(feature = "table")]
mod numpy_printout;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "table")]
mod scipy;
mod separator;
#[cfg(feature = "table")]
mod signatures;
#[cfg(feature = "table")]
mod sparse;
mod split;
mod text_signatures;
#[cfg(feature = "table")]
mod typed;
mod unquoted;
#[cfg(feature = "table")]
mod value_text;
#[cfg(feature = "table")]
mod workbook;

#[cfg(feature = "table")]
pub use self::{network::DeclaredNodes, sparse::SquareMatrix};

use super::grid::Grid;
use super::notes::{FormNote, SourceNote};
use super::{Dialect, Error, Format, ReadOptions, limits};

/// The cells of a file, and what was learnt about its format while reading them.
pub struct Source {
    pub grid: Grid,
    pub dialect: Dialect,
    /// The names of the workbook sheets or JSON members that can be chosen with `--sheet`.
    pub sheets: Vec<String>,
    /// Whether the file stores some non-integer values as numbers rather than as text. The decimal
    /// mark of such cells is known, and need not be guessed.
    pub own_fractions: bool,
    /// The nodes of a network whose edges are in `grid`.
    #[cfg(feature = "table")]
    pub declared_nodes: Option<DeclaredNodes>,
    /// The sparse matrix whose entries are the edges in `grid`.
    #[cfg(feature = "table")]
    pub square_matrix: Option<SquareMatrix>,
}

impl Source {
    fn new(grid: Grid, dialect: Dialect) -> Self {
        Self {
            grid,
            dialect,
            sheets: Vec::new(),
            own_fractions: false,
            #[cfg(feature = "table")]
            declared_nodes: None,
            #[cfg(feature = "table")]
            square_matrix: None,
        }
    }
}

/// Reads a file of any supported format. The format is detected from the contents, because file
/// names can mislead and pasted cells have no file name.
pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    limits::check_size(bytes.len() as u64)?;
    #[cfg(feature = "table")]
    let (bytes, options) = &archive::unpack(bytes, options, notes)?;
    let source = read_bytes(bytes, options, notes)?;
    if options.sheet.is_some() && source.dialect.sheet.is_none() {
        notes.push(FormNote::Source(SourceNote::SheetOptionUnused));
    }
    Ok(source)
}

/// Reads a decompressed file: as one of the binary formats if it has the signature, or else as
/// text.
fn read_bytes(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    #[cfg(feature = "parquet")]
    if signatures::is_parquet(bytes) {
        return parquet::read(bytes, options, notes);
    }
    #[cfg(feature = "table")]
    if workbook::is_workbook(bytes) {
        return workbook::read(bytes, options, notes);
    } else if scipy::is_sparse_matrix(bytes) {
        return scipy::read(bytes, options, notes);
    } else if bytes.starts_with(npy::MAGIC) {
        return npy::read(bytes, options, notes);
    } else {
        signatures::reject_unsupported_binary(bytes)?;
    }
    let (text, encoding) = decode::decode(bytes, options.encoding.as_deref(), notes)?;
    let mut source = read_text(&text, options, notes)?;
    source.dialect.encoding = Some(encoding);
    Ok(source)
}

/// Reads decoded text. Delimited text has no signature, so it is tried last.
fn read_text(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<Source, Error> {
    #[cfg(feature = "table")]
    if let Some(format) = text_signatures::network_format(text) {
        return network::read(text, format, notes);
    } else if numpy_printout::is_printed_array(text) {
        return Ok(Source::new(numpy_printout::read(text)?, Dialect::new(Format::Text)));
    } else if json::is_json(text, options) {
        return json::read(text, options, notes);
    } else if matrix_market::is_matrix_market(text) {
        return matrix_market::read(text, options, notes);
    } else if options.separator.is_none() && libsvm::is_libsvm(text) {
        notes.push(super::notes::FormatNote::Libsvm.into());
        return Ok(Source::new(libsvm::read(text)?, Dialect::new(Format::Text)));
    }
    text_signatures::reject_unsupported_text(text)?;
    if arff::is_arff(text) {
        return Ok(Source::new(arff::read(text, notes)?, Dialect::new(Format::Arff)));
    }
    let (grid, separator) = delimited::read(text, options, notes)?;
    Ok(Source::new(grid, Dialect { separator: Some(separator), ..Dialect::new(Format::Text) }))
}
