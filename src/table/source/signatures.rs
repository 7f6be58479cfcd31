//! Recognises binary formats that cannot be read, so that the error can name the format and say how
//! to convert it. A file is recognised by its magic bytes or, if it is a zip, by its entries.

use super::text_signatures::ADVICE_EXPORT_CSV;
use crate::table::Error;

pub const ADVICE_UNPACK: &str = "unpack it and open the table inside";
pub const ADVICE_SAVE_AS_XLSX: &str = "save it as xlsx or CSV";
pub const ADVICE_CHOOSE_DATA_FILE: &str = "choose the file that holds the data";
pub const ADVICE_TAKE_REAL_PART: &str = "save its real part or its absolute values";
const ADVICE_CONVERT_IN_PANDAS: &str = "load it with pandas and save it with to_parquet or to_csv";
const ADVICE_CONVERT_IN_R: &str = "load it in R and save the table with write.csv";

/// Each entry has the offset of the magic bytes, the magic bytes, the name of the format, and
/// advice for the user.
const SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (0, b"\x89PNG", "a PNG image", ADVICE_CHOOSE_DATA_FILE),
    (0, b"\xff\xd8\xff", "a JPEG image", ADVICE_CHOOSE_DATA_FILE),
    (0, b"GIF87a", "a GIF image", ADVICE_CHOOSE_DATA_FILE),
    (0, b"GIF89a", "a GIF image", ADVICE_CHOOSE_DATA_FILE),
    (0, b"II*\0", "a TIFF image", ADVICE_CHOOSE_DATA_FILE),
    (0, b"MM\0*", "a TIFF image", ADVICE_CHOOSE_DATA_FILE),
    (8, b"WEBPVP8", "a WebP image", ADVICE_CHOOSE_DATA_FILE),
    (8, b"WAVEfmt", "a sound file", ADVICE_CHOOSE_DATA_FILE),
    (3, b"\x18ftyp", "a photo or video", ADVICE_CHOOSE_DATA_FILE),
    (3, b"\x20ftyp", "a photo or video", ADVICE_CHOOSE_DATA_FILE),
    (0, b"\x7fELF", "a program", ADVICE_CHOOSE_DATA_FILE),
    (0, b"%PDF-", "a PDF document", ADVICE_EXPORT_CSV),
    (0, b"{\\rtf", "an RTF document", "save it as plain text"),
    (4, b"1AY&SY", "a bzip2 archive", ADVICE_UNPACK),
    (0, b"\xfd7zXZ", "an xz archive", ADVICE_UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", ADVICE_UNPACK),
    (0, b"7z\xbc\xaf", "a 7z archive", ADVICE_UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", ADVICE_UNPACK),
    (257, b"ustar\0", "a tar archive", ADVICE_UNPACK),
    (257, b"ustar  \0", "a tar archive", ADVICE_UNPACK),
    (0, b"\x04\x22\x4d\x18", "an LZ4 archive", ADVICE_UNPACK),
    (0, b"\x1f\x9d", "an archive made by compress (.Z)", ADVICE_UNPACK),
    (0, b"PK\x07\x08", "one part of a split zip file", ADVICE_UNPACK),
    (0, b"\x09\x00\x04\x00", "an Excel 2 sheet", ADVICE_SAVE_AS_XLSX),
    (0, b"\x09\x02\x06\x00", "an Excel 3 sheet", ADVICE_SAVE_AS_XLSX),
    (0, b"\x09\x04\x06\x00", "an Excel 4 file", ADVICE_SAVE_AS_XLSX),
    (0, b"ARROW1\0", "a Feather (Arrow) file", ADVICE_CONVERT_IN_PANDAS),
    (8, b"\x10\0\0\0\0\0\x0a\0", "an Arrow stream", ADVICE_CONVERT_IN_PANDAS),
    (0, b"FEA1\0", "a Feather file", ADVICE_CONVERT_IN_PANDAS),
    (0, b"ORC\x0a", "an ORC file", ADVICE_CONVERT_IN_PANDAS),
    (0, b"Obj\x01", "an Avro file", ADVICE_EXPORT_CSV),
    (0, b"\x89HDF", "an HDF5 file", "export one of its data sets as CSV, Parquet or npy"),
    (0, b"CDF\x01", "a NetCDF file", ADVICE_EXPORT_CSV),
    (0, b"CDF\x02", "a NetCDF file", ADVICE_EXPORT_CSV),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", "save the matrix with writematrix"),
    (0, b"MATLAB 7.3 MAT", "a MATLAB file", "save the matrix with writematrix"),
    (0, b"SQLite format 3\0", "an SQLite database", "export one of its tables as CSV"),
    (8, b"DUCK@\0", "a DuckDB database", "export one of its tables as CSV or Parquet"),
    (4, b"Standard Jet DB", "an Access database", "export one of its tables as CSV"),
    (4, b"Standard ACE DB", "an Access database", "export one of its tables as CSV"),
    (0, b"X\n\0\0\0", "an R object (RDS)", ADVICE_CONVERT_IN_R),
    (0, b"RDX2\n", "an R workspace (RData)", ADVICE_CONVERT_IN_R),
    (0, b"RDX3\n", "an R workspace (RData)", ADVICE_CONVERT_IN_R),
    (0, b"$FL2@(#)", "an SPSS file", ADVICE_EXPORT_CSV),
    (0, b"$FL3@(#)", "an SPSS file", ADVICE_EXPORT_CSV),
    (0, b"<stata_dta>", "a Stata file", ADVICE_EXPORT_CSV),
    (0, b"\x71\x02\x01\0", "a Stata file", ADVICE_EXPORT_CSV),
    (0, b"\x72\x02\x01\0", "a Stata file", ADVICE_EXPORT_CSV),
    (0, b"\x73\x02\x01\0", "a Stata file", ADVICE_EXPORT_CSV),
    (12, b"\xc2\xea\x81\x60\xb3\x14\x11\xcf", "a SAS file", ADVICE_EXPORT_CSV),
    (0, b"HEADER RECORD*******LIB", "a SAS transport file", ADVICE_EXPORT_CSV),
    (0, b"SIMPLE  =     ", "a FITS file", ADVICE_EXPORT_CSV),
    (0, b"\x80\x02", "a Python pickle", ADVICE_CONVERT_IN_PANDAS),
    (0, b"\x80\x03", "a Python pickle", ADVICE_CONVERT_IN_PANDAS),
    (0, b"\x80\x04", "a Python pickle", ADVICE_CONVERT_IN_PANDAS),
    (0, b"\x80\x05", "a Python pickle", ADVICE_CONVERT_IN_PANDAS),
];

/// Formats that are zip archives. Each entry has the end of a path that is typical of the format,
/// the name of the format, and advice for the user.
const ZIP_SIGNATURES: [(&str, &str, &str); 7] = [
    ("Index/Document.iwa", "an Apple Numbers or Pages file", ADVICE_EXPORT_CSV),
    ("word/document.xml", "a Word document", ADVICE_EXPORT_CSV),
    ("ppt/presentation.xml", "a PowerPoint presentation", ADVICE_EXPORT_CSV),
    ("META-INF/manifest.xml", "an OpenDocument text, drawing or presentation", ADVICE_EXPORT_CSV),
    ("META-INF/MANIFEST.MF", "a Java archive", ADVICE_CHOOSE_DATA_FILE),
    ("/data.pkl", "a PyTorch file", "save the tensor with numpy.save"),
    (".shp", "a shapefile", "export its table of attributes as CSV"),
];

/// Fails if the file has the magic bytes of a format that this build cannot read.
pub fn reject_unsupported_binary(bytes: &[u8]) -> Result<(), Error> {
    for &(offset, signature, kind, advice) in SIGNATURES {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(Error::WrongFile { kind, advice });
        }
    }
    if is_parquet(bytes) {
        return Err(Error::NoParquet);
    } else if bytes.starts_with(b"PARE") && bytes.ends_with(b"PARE") {
        return Err(ENCRYPTED_PARQUET);
    }
    Ok(())
}

pub const ENCRYPTED_PARQUET: Error =
    Error::WrongFile { kind: "an encrypted Parquet file", advice: "save it without encryption" };

/// Whether the file is Parquet. The magic bytes `PAR1` are not enough, since a CSV file may begin
/// with a column of that name. They must be followed by `0x15`, the first byte of a Thrift page
/// header, or the file must also end as Parquet does.
pub fn is_parquet(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PAR1\x15") || (bytes.starts_with(b"PAR1") && bytes.ends_with(b"\0PAR1"))
}

/// Fails if the paths in a zip archive show that it is a document in an unsupported format. If the
/// archive `has_table`, only a path at its root counts, since the others may just accompany the table.
pub fn reject_unsupported_zip(paths: &[String], has_table: bool) -> Result<(), Error> {
    let has = |suffix: &str| {
        paths.iter().any(|path| path == suffix || (!has_table && path.ends_with(suffix)))
    };
    match ZIP_SIGNATURES.iter().find(|(suffix, ..)| has(suffix)) {
        Some(&(_, kind, advice)) => Err(Error::WrongFile { kind, advice }),
        None => Ok(()),
    }
}
