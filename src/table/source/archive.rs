//! Decompresses gzip files, and extracts the table from a zip archive.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::signatures::{self, ADVICE_UNPACK};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Error, ReadOptions, limits};

/// The most archives that may be nested. Two allow a `.csv.gz` inside a zip. More are refused
/// because each layer may decompress to the whole size limit, which takes time.
const MAX_NESTED_ARCHIVES: usize = 2;
const GZIP: &str = "gzip file";
const ZIP: &str = "zip file";

/// Files and folders that macOS and Windows add to a zip on their own. Names that begin with a dot
/// are ignored as well.
const SYSTEM_FILES: [&str; 3] = ["__macosx", "thumbs.db", "desktop.ini"];
/// How the names of documentation files begin, as in `README.txt`.
const DOCUMENTATION_PREFIXES: [&str; 7] =
    ["readme", "read_me", "license", "licence", "copying", "citation", "changelog"];
/// The extensions of documents, images and scripts, which often accompany a table in a zip.
const NON_TABLE_EXTENSIONS: [&str; 14] = [
    "md", "rst", "pdf", "doc", "docx", "rtf", "htm", "html", "png", "jpg", "jpeg", "names", "py",
    "ipynb",
];

/// Removes every layer of gzip and zip, and returns the inner file with the options that still
/// apply to it. Workbooks and SciPy's sparse matrices are zip archives too,
/// but are returned unchanged.
pub fn unpack<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
    notes: &mut Vec<FormNote>,
) -> Result<(Cow<'a, [u8]>, ReadOptions), Error> {
    let (mut bytes, mut options) = (Cow::Borrowed(bytes), options.clone());
    for layer in 0.. {
        let is_gzip = bytes.starts_with(b"\x1f\x8b");
        let is_table =
            || super::workbook::is_workbook(&bytes) || super::scipy::is_sparse_matrix(&bytes);
        if !is_gzip && (!is_zip(&bytes) || is_table()) {
            break;
        } else if layer == MAX_NESTED_ARCHIVES {
            let kind = "an archive within an archive within an archive";
            return Err(Error::WrongFile { kind, advice: ADVICE_UNPACK });
        }
        bytes = Cow::Owned(if is_gzip {
            decompress(MultiGzDecoder::new(&*bytes), GZIP)?
        } else {
            unzip(&bytes, &mut options.sheet, notes)?
        });
    }
    Ok((bytes, options))
}

/// A zip starts with a local file header or, if it is empty, with the end-of-directory record.
fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Extracts the file that `sheet` names, or else the only table in the archive.
///
/// If `sheet` names a file, it is cleared, so that it is not also taken for the name of a sheet
/// inside that file.
fn unzip(
    bytes: &[u8],
    sheet: &mut Option<String>,
    notes: &mut Vec<FormNote>,
) -> Result<Vec<u8>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(ZIP, cause))?;
    let names = archive.file_names().map(|name| name.map(String::from));
    let names = names.collect::<Result<Vec<_>, _>>().map_err(|cause| damaged(ZIP, cause))?;
    signatures::reject_unsupported_zip(&names)?;
    let files: Vec<usize> =
        (0..names.len()).filter(|&index| !is_folder_or_system_file(&names[index])).collect();
    let is_requested =
        |&index: &usize| sheet.as_ref().is_some_and(|sheet| matches_name(&names[index], sheet));
    let index = if let Some(index) = files.iter().copied().find(is_requested) {
        *sheet = None;
        index
    } else {
        let index = only_table(&files, &names)?;
        if files.len() > 1 {
            let (name, others) = (names[index].clone(), files.len() - 1);
            notes.push(FormatNote::Unzipped { name, others }.into());
        }
        index
    };
    let entry = archive.by_index_raw(index).map_err(|cause| damaged(ZIP, cause))?;
    let is_supported =
        [CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&entry.compression());
    if entry.encrypted() {
        return Err(Error::WrongFile { kind: "a zip file with a password", advice: ADVICE_UNPACK });
    } else if !is_supported {
        let kind = "a zip file that is compressed by a method other than Deflate";
        return Err(Error::WrongFile { kind, advice: ADVICE_UNPACK });
    } else if entry.size() > limits::BYTES as u64 {
        return Err(Error::UnpacksTooLarge { kind: ZIP });
    }
    drop(entry);
    decompress(archive.by_index(index).map_err(|cause| damaged(ZIP, cause))?, ZIP)
}

/// The index of the only file, or else of the only file whose name could be that of a table.
fn only_table(files: &[usize], names: &[String]) -> Result<usize, Error> {
    let tables: Vec<usize> = files.iter().copied().filter(|&i| may_be_table(&names[i])).collect();
    match (files, &tables[..]) {
        (&[index], _) | (_, &[index]) => Ok(index),
        (_, []) => Err(Error::WrongFile {
            kind: "a zip file without a table",
            advice: signatures::ADVICE_CHOOSE_DATA_FILE,
        }),
        _ => {
            Err(Error::SeveralTables { names: tables.iter().map(|&i| names[i].clone()).collect() })
        }
    }
}

/// Whether a zip entry is a folder, a hidden file, or a file that the operating system added.
fn is_folder_or_system_file(path: &str) -> bool {
    let is_hidden = |part: &str| part.starts_with('.') && !matches!(part, "." | "..");
    let is_system_file =
        |part: &str| SYSTEM_FILES.iter().any(|name| part.eq_ignore_ascii_case(name));
    path.ends_with(['/', '\\'])
        || path.split(['/', '\\']).any(|p| is_hidden(p) || is_system_file(p))
}

fn may_be_table(path: &str) -> bool {
    let name = file_name(path).to_ascii_lowercase();
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_documentation = matches!(extension, "" | "txt")
        && DOCUMENTATION_PREFIXES.iter().any(|word| name.starts_with(word));
    !is_documentation && !NON_TABLE_EXTENSIONS.contains(&extension)
}

/// Whether `wanted` is the entry's path, its file name, or its path without `.npy`, which is how
/// NumPy names the arrays of an `.npz`.
fn matches_name(path: &str, wanted: &str) -> bool {
    [path, file_name(path), path.trim_end_matches(".npy")].contains(&wanted)
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Decompresses a stream. The size that an archive declares can be false, so this enforces the size
/// limit by reading at most one byte past it.
pub fn decompress(decoder: impl Read, kind: &'static str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let mut decoder = decoder.take(limits::BYTES as u64 + 1);
    decoder.read_to_end(&mut bytes).map_err(|cause| damaged(kind, cause))?;
    if bytes.len() > limits::BYTES { Err(Error::UnpacksTooLarge { kind }) } else { Ok(bytes) }
}

fn damaged(kind: &'static str, cause: impl Display) -> Error {
    Error::damaged(kind, &cause.to_string())
}
