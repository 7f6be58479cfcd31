//! What is not read is refused by its name.

use super::support::*;

#[test]
fn each_kind_has_its_own_name() {
    let tar = [&[b'a'; 257][..], b"ustar  \0"].concat();
    let files: [(&[u8], &str); 19] = [
        (b"strict graph g {\n a -- b\n}", "DOT"),
        (b"<table border=\"1\" class=\"dataframe\">", "HTML"),
        (b"<?xml version='1.0'?>\n<office:document>", "flat OpenDocument"),
        (b"<?xml version='1.0'?>\n<data><row>", "XML document"),
        (b"[{'x': 1}, {'x': 2}]", "printed Python object"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"\xff\xff\xff\xff\x28\x04\0\0\x10\0\0\0\0\0\x0a\0", "Arrow stream"),
        (b"ARROW1\0\0", "Feather"),
        (b"\x80\x05\x95\x10", "pickle"),
        (&gzip(b"X\n\0\0\0\x03"), "RDS"),
        (b"$FL2@(#) SPSS DATA FILE", "SPSS"),
        (b"<stata_dta><header>", "Stata"),
        (b"SQLite format 3\0", "SQLite"),
        (&gzip(&tar), "tar archive"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\xfd7zXZ\0", "xz"),
        (b"\x28\xb5\x2f\xfd", "Zstandard"),
        (b"7z\xbc\xaf\x27\x1c", "7z"),
        (b"PARE\0\0PARE", "encrypted Parquet"),
    ];
    files.iter().for_each(|(bytes, name)| assert_refused(bytes, name));
}

#[test]
fn a_table_may_begin_like_another_format() {
    for names in ["PAR1,PAR2", "graph[a],nodes", "graph,x{1}--y", "version,creator", "ORC,CDF"] {
        assert_eq!(read(format!("{names}\n1,2\n3,4\n")).rows(), 2, "{names}");
    }
}
