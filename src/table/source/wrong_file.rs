//! Names the files that are not tables.

use crate::table::Error;

pub const EXPORT: &str = "export the data as CSV";
pub const UNPACK: &str = "unpack it and open the table inside";
pub const SAVE_AGAIN: &str = "save it as xlsx or CSV";
const CHOOSE: &str = "choose the file that holds the data";

/// An offset, the bytes there, the kind of file, and the way out.
const SIGNATURES: [(usize, &[u8], &str, &str); 27] = [
    (0, b"\x89PNG", "a PNG image", CHOOSE),
    (0, b"\xff\xd8\xff", "a JPEG image", CHOOSE),
    (0, b"GIF87a", "a GIF image", CHOOSE),
    (0, b"GIF89a", "a GIF image", CHOOSE),
    (0, b"II*\0", "a TIFF image", CHOOSE),
    (0, b"MM\0*", "a TIFF image", CHOOSE),
    (8, b"WEBPVP8", "a WebP image", CHOOSE),
    (8, b"WAVEfmt", "a sound file", CHOOSE),
    (3, b"\x18ftyp", "a photo or video", CHOOSE),
    (3, b"\x20ftyp", "a photo or video", CHOOSE),
    (0, b"\x7fELF", "a program", CHOOSE),
    (0, b"%PDF-", "a PDF document", EXPORT),
    (0, b"{\\rtf", "an RTF document", "save it as plain text"),
    (0, b"\xd0\xcf\x11\xe0", "an old (xls) or password-protected Office file", SAVE_AGAIN),
    (0, b"\x1f\x8b", "a gzip archive", UNPACK),
    (4, b"1AY&SY", "a bzip2 archive", UNPACK),
    (0, b"\xfd7zXZ", "an xz archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (0, b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (0, b"PAR1\x15", "a Parquet file", EXPORT),
    (0, b"ARROW1\0", "an Arrow file", EXPORT),
    (0, b"\x93NUMPY", "a NumPy array", EXPORT),
    (0, b"\x89HDF", "an HDF5 file", EXPORT),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", EXPORT),
    (0, b"SQLite format 3\0", "an SQLite database", EXPORT),
];

pub fn check_bytes(bytes: &[u8]) -> Result<(), Error> {
    for (offset, signature, kind, advice) in SIGNATURES {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(Error::WrongFile { kind, advice });
        }
    }
    Ok(())
}

pub fn check_text(text: &str) -> Result<(), Error> {
    let head: Vec<char> = text.trim_start().chars().take(4096).collect();
    // NUL pads fixed-width exports and ESC colours logs, so neither proves anything alone.
    let odd = |c: &&char| matches!(c, '\x01'..='\x08' | '\x0e'..='\x19' | '\x1c'..='\x1f');
    let nuls = head.iter().filter(|&&c| c == '\0').count();
    let binary = head.iter().filter(odd).count() > 2 + head.len() / 50 || 2 * nuls > head.len();
    let start: String = head.iter().filter(|c| !c.is_whitespace()).take(40).collect();
    let starts =
        |prefixes: &[&str]| prefixes.iter().any(|p| start.to_ascii_lowercase().starts_with(p));
    let (kind, advice) = if binary {
        ("a binary file", "export the data as CSV, or if it is text, set the encoding (--encoding)")
    } else if starts(&["<!doctypehtml", "<html", "<table"]) {
        ("a web page", "download the raw file, or copy the table's cells and paste them")
    } else if starts(&["<?xml", "<svg"]) {
        ("an XML or SVG document", EXPORT)
    } else if starts(&["{\"", "[{", "[["]) {
        ("a JSON file", EXPORT)
    } else if starts(&["versionhttps://git-lfs"]) {
        ("a Git LFS pointer", "fetch the real file with git lfs pull")
    } else {
        return Ok(());
    };
    Err(Error::WrongFile { kind, advice })
}
