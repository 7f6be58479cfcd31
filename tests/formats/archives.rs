//! gzip and zip.

use super::support::*;

const TABLE: &[u8] = b"x,y\n1,2\n3,4\n";
const CELLS: &str = "x|y / 1|2 / 3|4";

#[test]
fn a_table_is_found_within_two_wrappings() {
    for bytes in [
        [gzip(&TABLE[..6]), gzip(&TABLE[6..])].concat(),
        gzip(gzip(TABLE)),
        zip(&[("a.csv.gz", &gzip(TABLE))]),
        zip(&[("a/", b""), ("a/t", TABLE), ("__MACOSX/a/._t", b"x"), ("a/.DS_Store", b"x")]),
    ] {
        let table = read(bytes);
        assert_eq!((cells(&table).as_str(), table.form_warnings()), (CELLS, &[][..]));
    }
    assert_eq!(read(gzip(file("types/index.parquet"))).rows(), 3);
    assert_refused(gzip(gzip(gzip(TABLE))), "an archive within an archive");
}

#[test]
fn a_workbook_in_a_zip_keeps_its_sheets() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, numbers) in [("one", [1, 2]), ("two", [7, 9])] {
        workbook.add_worksheet().set_name(name).unwrap().write_column(0, 0, numbers).unwrap();
    }
    let bytes = zip(&[("book.xlsx", &workbook.save_to_buffer().unwrap())]);
    let table = read_with(bytes, |options| options.sheet = Some("two".into()));
    assert_eq!(cells(&table), "column 1 / 7 / 9");
}

#[test]
fn what_accompanies_a_table_is_passed_over_but_a_second_table_is_not() {
    let table = read(zip(&[("README.txt", b"a,b"), ("t.csv", TABLE), ("paper.pdf", b"")]));
    assert_eq!(cells(&table), CELLS);
    assert_note(&table, "read \"t.csv\" from the zip file, and ignored 2 other files");

    let several = zip(&[("X.npy", &file("types/line.npy")), ("data/t.csv", TABLE)]);
    assert_refused(&several, "holds \"X.npy\" and \"data/t.csv\"");
    for (name, rows) in [("X", 3), ("t.csv", 2), ("data/t.csv", 2)] {
        let table = read_with(&several, |options| options.sheet = Some(name.into()));
        assert_eq!((table.rows(), table.form_warnings()), (rows, &[][..]));
    }
    assert_refused(zip(&[]), "without a table");
    assert_refused(zip(&[("a.png", b""), ("b.pdf", b"")]), "without a table");
}

#[test]
fn zeros_after_a_gzip_member_are_padding_but_other_bytes_are_damage() {
    let padded = [gzip(&TABLE[..6]), vec![0; 3], gzip(&TABLE[6..]), vec![0; 512]].concat();
    assert_eq!(cells(&read(padded)), CELLS);
    assert_refused([gzip(TABLE), b"\0and more text".into()].concat(), "damaged");
}

#[test]
fn a_table_is_read_whatever_the_other_members_are_called() {
    for other in
        ["s/data.pkl", "s/map.shp", "s/fit.R", "s/_SUCCESS", "s/_committed_7", "LICENSE-MIT"]
    {
        assert_eq!(cells(&read(zip(&[(other, b"x"), ("s/t.csv", TABLE)]))), CELLS, "{other}");
    }
    assert_eq!(cells(&read(zip(&[("done", b""), ("t.csv", TABLE)]))), CELLS);
    let unclear = zip(&[("s/data.pkl", b"x"), ("s/t.dat", TABLE)]);
    assert_eq!(cells(&read_with(unclear, |options| options.sheet = Some("t.dat".into()))), CELLS);
    assert_refused(zip(&[("citations.txt", TABLE), ("t.csv", TABLE)]), "only one table");
    assert_refused(zip(&[("word/document.xml", b"x"), ("word/t.xlsx", b"x")]), "a Word document");
}
