//! Decompresses gzip files, and extracts the table from a zip archive.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};

use flate2::bufread::GzDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::signatures::{self, ADVICE_UNPACK};
use crate::table::notes::{FormNote, FormatNote};
use crate::table::{Error, ReadOptions, limits};

/// The most archives that may be nested. Two allow a `.csv.gz` inside a zip. More are refused
/// because each layer may decompress to the whole size limit, which takes time.
const MAX_NESTED_ARCHIVES: usize = 2;
const GZIP: &str = "gzip file";
const ZIP: &str = "zip file";

/// Files and folders that macOS, Windows and Spark add on their own. Names that begin with a dot
/// are ignored as well.
const SYSTEM_FILES: [&str; 6] =
    ["__macosx", "thumbs.db", "desktop.ini", "_success", "_metadata", "_common_metadata"];
/// How the names of the files begin in which Spark records its writes.
const SYSTEM_PREFIXES: [&str; 2] = ["_committed_", "_started_"];
/// The extensions that leave no doubt that a file is a table.
const TABLE_EXTENSIONS: [&str; 10] =
    ["csv", "tsv", "xlsx", "xls", "ods", "arff", "parquet", "jsonl", "npy", "mtx"];
/// The names of documentation files, as in `README.txt` or `LICENSE-MIT`.
const DOCUMENTATION_NAMES: [&str; 7] =
    ["readme", "read_me", "license", "licence", "copying", "citation", "changelog"];
/// The extensions of documents, images, scripts and unreadable data, which often accompany a table.
const NON_TABLE_EXTENSIONS: [&str; 31] = [
    "md", "rst", "pdf", "doc", "docx", "rtf", "htm", "html", "png", "jpg", "jpeg", "names", "py",
    "ipynb", "r", "rmd", "sh", "log", "yaml", "yml", "svg", "pkl", "pickle", "rds", "rdata", "shp",
    "shx", "dbf", "prj", "cpg", "crc",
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
            gunzip(&bytes)?
        } else {
            unzip(&bytes, &mut options.sheet, notes)?
        });
    }
    Ok((bytes, options))
}

/// Decompresses one gzip member after another. Zeros may follow a member, since tapes and some
/// stores fill their last block with them.
fn gunzip(mut rest: &[u8]) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    while !rest.is_empty() {
        decompress_into(GzDecoder::new(&mut rest), GZIP, &mut bytes)?;
        rest = &rest[rest.iter().take_while(|&&byte| byte == 0).count()..];
    }
    Ok(bytes)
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
    let mut files: Vec<usize> =
        (0..names.len()).filter(|&index| !is_folder_or_system_file(&names[index])).collect();
    let is_requested =
        |&index: &usize| sheet.as_ref().is_some_and(|sheet| matches_name(&names[index], sheet));
    let index = if let Some(index) = files.iter().copied().find(is_requested) {
        *sheet = None;
        index
    } else {
        let has_table = files.iter().any(|&i| TABLE_EXTENSIONS.contains(&&*extension(&names[i])));
        signatures::reject_unsupported_zip(&names, has_table)?;
        let others = files.len().saturating_sub(1);
        if others > 0 {
            files.retain(|&index| !archive.by_index_raw(index).is_ok_and(|file| file.size() == 0));
        }
        let index = only_table(&files, &names)?;
        if others > 0 {
            notes.push(FormatNote::Unzipped { name: names[index].clone(), others }.into());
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
    let is_system_file = |part: &str| {
        SYSTEM_FILES.iter().any(|name| part.eq_ignore_ascii_case(name))
            || SYSTEM_PREFIXES.iter().any(|prefix| part.starts_with(prefix))
    };
    path.ends_with(['/', '\\'])
        || path.split(['/', '\\']).any(|p| is_hidden(p) || is_system_file(p))
}

fn may_be_table(path: &str) -> bool {
    let (name, extension) = (file_name(path).to_ascii_lowercase(), extension(path));
    // `citations.txt` and `license_plates.txt` are tables, but `README_first.txt` is not.
    let is_named = |word: &&str| {
        let rest = name.strip_prefix(word);
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.starts_with(['.', '-']) || word.starts_with("read")
        })
    };
    let is_documentation =
        matches!(&*extension, "" | "txt") && DOCUMENTATION_NAMES.iter().any(is_named);
    !is_documentation && !NON_TABLE_EXTENSIONS.contains(&&*extension)
}

/// In lower case, and empty if there is none.
fn extension(path: &str) -> String {
    file_name(path).rsplit_once('.').map_or("", |(_, extension)| extension).to_ascii_lowercase()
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
    decompress_into(decoder, kind, &mut bytes).map(|()| bytes)
}

fn decompress_into(
    decoder: impl Read,
    kind: &'static str,
    bytes: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut decoder = decoder.take((limits::BYTES + 1 - bytes.len()) as u64);
    decoder.read_to_end(bytes).map_err(|cause| damaged(kind, cause))?;
    if bytes.len() > limits::BYTES { Err(Error::UnpacksTooLarge { kind }) } else { Ok(()) }
}

fn damaged(kind: &'static str, cause: impl Display) -> Error {
    Error::damaged(kind, &cause.to_string())
}
