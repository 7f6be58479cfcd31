//! xls, xlsb and ods. `tests/fixtures/workbooks/write.py` writes the files.

use std::io::{Cursor, Write};

use varsmooth::table::Format;

use super::archive;
use super::support::*;

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/workbooks/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub fn compound(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

/// The kind and the fields of a record of xls.
pub type Record = (u16, Vec<u8>);

pub fn shorts(numbers: &[u16]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

/// A workbook of one sheet, in the BIFF version 5 or 8.
pub fn xls(version: u16, settings: &[Record], sheet: &[Record]) -> Vec<u8> {
    let part = |records: &[Record]| -> Vec<u8> {
        let begin = (0x809, shorts(&[if version == 5 { 0x500 } else { 0x600 }, 0]));
        let all = [&[begin], records, &[(0x0a, Vec::new())]].concat().into_iter();
        all.flat_map(|(kind, fields)| [shorts(&[kind, fields.len() as u16]), fields].concat())
            .collect()
    };
    let head = |address: usize| {
        let name: &[u8] = if version == 5 { b"\x01s" } else { b"\x01\0s" };
        let tab = (0x85, [&(address as u32).to_le_bytes(), &[0, 0][..], name].concat());
        part(&[settings, &[tab]].concat())
    };
    let stream = [head(head(0).len()), part(sheet)].concat();
    compound(if version == 5 { "Book" } else { "Workbook" }, &stream)
}

pub fn float(row: u16, column: u16, number: f64) -> Record {
    (0x203, [shorts(&[row, column, 0]), number.to_le_bytes().into()].concat())
}

#[test]
fn the_samples_give_the_points_and_classes_of_their_csv() {
    for (name, clean) in [("iris", IRIS), ("penguins", PENGUINS)] {
        let expected = read(clean).features().unwrap();
        for (ending, format) in [("xls", Format::Xls), ("xlsb", Format::Xlsb), ("ods", Format::Ods)]
        {
            let table = read(fixture(&format!("{name}.{ending}")));
            let found = table.features().unwrap();
            assert_eq!((table.inspect().dialect.format, table.form_warnings()), (format, &[][..]));
            assert!(found.data == expected.data, "{name}.{ending}");
            assert!(found.names == expected.names && found.labels == expected.labels);
        }
    }
}

#[test]
fn a_hidden_sheet_of_long_texts_can_be_chosen() {
    for ending in ["xls", "xlsb", "ods"] {
        let file = fixture(&format!("oddities.{ending}"));
        let table = read_with(file, |options| options.sheet = Some("Drafts".into()));
        assert_eq!(table.cell(59, 0), format!("59{}", "語".repeat(531)), "{ending}");
        assert_eq!((table.rows(), table.number(59, 2)), (60, Some(-7.375)));
    }
}

#[test]
fn excel_95_has_a_code_page_and_the_cells_of_a_chart_are_not_the_sheets() {
    let label =
        |column, text: &[u8]| (0x204, [&shorts(&[0, column, 0, text.len() as u16]), text].concat());
    let chart = [(0x809, shorts(&[0x500, 0x20])), float(3, 0, 9.0), (0x0a, Vec::new())];
    let cells = [label(0, b"\xe2\xe5\xf1"), float(1, 0, 1.5), float(2, 0, 4.0)];
    let table = read(xls(5, &[(0x42, shorts(&[1251]))], &[&chart[..], &cells].concat()));
    assert_eq!((names(&table), data(&table)), (vec!["вес"], vec![1.5, 4.0]));
}

#[test]
fn a_shared_string_may_change_its_width_between_records() {
    // "a" and "b" in bytes, "語" in UTF-16, then one run of fonts that is split too; and "c".
    let strings = [
        (0xfc, [&shorts(&[2, 0, 2, 0, 3]), &b"\x08\x01\0ab"[..]].concat()),
        (0x3c, b"\x01\x9e\x8a\0\0".to_vec()),
        (0x3c, b"\0\0\x01\0\0c".to_vec()),
    ];
    let shared = |column| (0xfd, shorts(&[0, column, 0, column, 0]));
    let cells = [shared(0), shared(1), float(1, 0, 1.0), float(1, 1, 2.0)];
    assert_eq!(names(&read(xls(8, &strings, &cells))), ["ab語", "c"]);
}

#[test]
fn formulas_in_xls_give_their_stored_results() {
    let formula = |row, column, result: [u8; 8]| {
        (0x06, [&shorts(&[row, column, 0]), &result[..], &[0; 8]].concat())
    };
    let row = |row, number: f64| {
        [
            formula(row, 0, number.to_le_bytes()),
            formula(row, 1, [1, 0, 1, 0, 0, 0, 0xff, 0xff]),
            formula(row, 2, [2, 0, 0x2a, 0, 0, 0, 0xff, 0xff]),
            formula(row, 3, [0, 0, 0, 0, 0, 0, 0xff, 0xff]),
            (0x207, b"\x02\0\0ok".to_vec()),
        ]
    };
    let table = read(xls(8, &[], &[row(0, 1.5), row(1, 4.0)].concat()));
    assert_eq!([0, 1, 2, 3].map(|column| table.cell(1, column)), ["4", "TRUE", "#N/A", "ok"]);
}

#[test]
fn repeats_in_ods_count_and_comments_do_not() {
    let cell = |value, times| {
        format!(
            r#"<table:table-cell office:value-type="float" office:value="{value}"
               table:number-columns-repeated="{times}"/>"#
        )
    };
    let text = r#"<table:table-cell office:value-type="string"><office:annotation><text:p>no</text:p>
        </office:annotation><text:p>a<text:s text:c="2"/>&amp;</text:p><text:p>b</text:p></table:table-cell>"#;
    let rest = r#"<table:table-cell table:number-columns-repeated="16380"/>"#;
    let row = |times, cells: String| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{times}">{cells}{rest}</table:table-row>"#
        )
    };
    let rows = row(2, cell(1.5, 2) + &cell(3.0, 1) + text) + &row(1, cell(7.0, 3) + text);
    let table = read(archive::ods((rows + &row(1_048_573, String::new())).as_bytes()));
    assert_eq!(data(&table), [1.5, 1.5, 3.0, 1.5, 1.5, 3.0, 7.0, 7.0, 7.0]);
    assert_eq!(table.cell(1, 3), "a  &\nb");
}

#[test]
fn locked_files_and_other_office_files_are_named() {
    let manifest = |part: &mut Vec<u8>| part.extend(b"<manifest:encryption-data/>");
    for (file, name) in [
        (xls(8, &[(0x2f, shorts(&[0]))], &[]), "password"),
        (compound("EncryptedPackage", b""), "password"),
        (archive::changed(&fixture("iris.ods"), "manifest.xml", manifest), "password"),
        (compound("WordDocument", b""), "Word"),
    ] {
        assert_contains(&refusal(file), name);
    }
}
