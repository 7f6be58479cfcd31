//! Wrong files, and files past the limits.

use varsmooth::table::limits;

use super::archive::zip;
use super::support::*;

#[test]
fn a_wrong_file_is_refused_by_name() {
    let workbook = super::workbook::save(&[("s", IRIS)]);
    let noise: Vec<u8> =
        (0..2000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    let files: [(&[u8], &str); 10] = [
        (b"\x89PNG\r\n\x1a\n", "PNG image"),
        (b"\xff\xd8\xff\xe0", "JPEG image"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook is damaged"),
        (b"\n<!DOCTYPE html>\n<p>1,2", "web page"),
        (&noise, "binary file"),
        (&zip(&[("word/document.xml", b"")]), "Word"),
        (&zip(&[("META-INF/manifest.xml", b"")]), "OpenDocument"),
        (&workbook[..workbook.len() / 2], "damaged"),
    ];
    for (bytes, name) in files {
        assert_contains(&refusal(bytes), name);
    }
}

#[test]
fn a_file_without_points_says_what_it_lacks() {
    assert_contains(&refusal(""), "empty");
    assert_contains(&refusal("\u{feff} \n,,\n"), "empty");
    assert_contains(&refusal("a,b\n"), "no rows");
    assert_contains(&refusal("a,b\n1,2\n"), "only 1 row");
    assert_contains(&refusal("name,size\nann,1\nbob,1\n"), "\"size\" (constant)");
}

#[test]
fn each_limit_is_exact() {
    let rows = |count| "1\n".repeat(count);
    assert_eq!(read(rows(limits::ROWS)).rows(), limits::ROWS);
    assert_contains(&refusal(rows(limits::ROWS + 1)), "500,000 rows");

    let columns = |count: usize| format!("{}1\n", "1,".repeat(count - 1));
    assert_eq!(read(columns(limits::COLUMNS)).columns().len(), limits::COLUMNS);
    assert_contains(&refusal(columns(limits::COLUMNS + 1)), "50,000 columns");

    assert!(limits::check_size(limits::BYTES as u64).is_ok());
    assert_contains(&refusal(vec![0; limits::BYTES + 1]), "the limit is 200 MB");
}

#[test]
fn short_rows_under_a_wide_header_count_in_full() {
    let header = (0..5000).map(|column| format!("c{column}")).collect::<Vec<_>>().join(",");
    assert_contains(&refusal(generate(&header, 5000, |_| "1,2".into())), "20,000,000 cells");
}

#[test]
fn messages_are_short_and_hold_no_control_characters() {
    let table = read(format!("a,b\n1,2\n\x1b[31m{},3\n4,5\n", "x".repeat(10_000)));
    assert_note(&table, "\\u{1b}[31m");
    assert!(table.warnings().iter().all(|note| note.len() < 200 && !note.contains('\x1b')));
}
