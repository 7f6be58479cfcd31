//! Encodings, separators and quotes.

use encoding_rs::{EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use varsmooth::table::Separator;

use crate::support::*;

#[test]
fn legacy_code_pages_are_detected_and_announced() {
    for (encoding, name) in [
        (WINDOWS_1252, "température élevée"),
        (WINDOWS_1251, "средняя температура воздуха"),
        (SHIFT_JIS, "きょうの気温とデータ"),
        (GBK, "今天的平均温度和湿度"),
        (EUC_KR, "오늘의 평균 기온과 습도"),
    ] {
        let table = read(encoding.encode(&format!("{name},b\n1,2\n3,5\n")).0);
        assert_eq!(names(&table)[0], name);
        assert_note(&table, encoding.name());
    }
}

#[test]
fn a_chosen_encoding_is_used_or_refused() {
    let file = b"a,b\n\xe4,1\n\xf6,2\n";
    assert_eq!(read_with(file, |o| o.encoding = Some("cp1251".into())).cell(0, 0), "д");
    assert_contains(
        &refusal_with(file, |o| o.encoding = Some("utf8".into())),
        "line 2 is not valid",
    );
    assert_contains(&refusal_with(file, |o| o.encoding = Some("runes".into())), "\"runes\"");
}

#[test]
fn one_stray_byte_does_not_spoil_utf8() {
    let table = read(["name,x\näöüéè,1\n".as_bytes(), b"caf\xe9,2\n"].concat());
    assert_eq!([table.cell(0, 0), table.cell(1, 0)], ["äöüéè", "café"]);
    assert_note(&table, "line 3");
}

#[test]
fn utf32_is_not_taken_for_utf16() {
    let bytes: Vec<u8> =
        "\u{feff}x\n1\n5\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_eq!(data(&read(bytes)), [1.0, 5.0]);
}

#[test]
fn the_separator_is_the_one_that_leaves_numbers_whole() {
    for file in
        ["1,5;2,5\n3,5;4\n", "1,5 2,5\n3,5 4,0\n", "1,5\t2,5\n3,5\t4\n", "1.5, 2.5\n3.5, 4\n"]
    {
        assert_eq!(data(&read(file)), [1.5, 2.5, 3.5, 4.0], "{file}");
    }
    assert_eq!(data(&read("Sample 1,2\nSample 2,3\nSample 3,7\n")), [2.0, 3.0, 7.0]);
}

#[test]
fn commas_part_two_columns_unless_the_header_has_one_name() {
    assert_eq!(data(&read("1,5\n2,7\n")), [1.0, 5.0, 2.0, 7.0]);
    let table = read("length\n1,5\n2,7\n");
    assert_eq!(data(&table), [1.5, 2.7]);
    assert_note(&table, "--separator");
}

#[test]
fn a_chosen_separator_beats_the_guess() {
    let table = read_with("a;b|c\nx;1|2\ny;3|5\n", |o| o.separator = Some(Separator::Pipe));
    assert_eq!(names(&table), ["a;b", "c"]);
}

#[test]
fn doubled_tabs_are_padding_only_if_rows_differ_in_length() {
    assert_eq!(data(&read("1\t2\n3\t\t4\n5\t7\n")), [1.0, 2.0, 3.0, 4.0, 5.0, 7.0]);
    let table = read("a\tb\tc\n1\t2\t3\n4\t\t6\n7\t8\t1\n");
    assert_eq!((table.number(1, 1), table.number(1, 2)), (None, Some(6.0)));
}

#[test]
fn quotes_hold_separators_line_ends_and_quotes() {
    let table =
        read("name,x\n \"a,b\" ,1\n\"c\rd\r\ne\",2\n\"f\"\"g\",3\n\"h\\\"i\",4\n5\" disk,9\n");
    let cells: Vec<&str> = (0..5).map(|row| table.cell(row, 0)).collect();
    assert_eq!(cells, ["a,b", "c\rd\r\ne", "f\"g", "h\"i", "5\" disk"]);
    assert_eq!(table.line(2), 6);
}

#[test]
fn stray_quotes_never_swallow_rows_silently() {
    let table = read("name,x\n\"open,1\nb,2\nc,4\n");
    assert_eq!(data(&table), [1.0, 2.0, 4.0]);
    assert_note(&table, "quote on line 2");
    assert_note(&read("name,x,y\na,1,2\n\",2,3\n\",4,5\nb,6,1\n"), "starts on line 3");
}
