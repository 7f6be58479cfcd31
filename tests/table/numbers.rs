//! Number formats, gaps and stray words.

use varsmooth::table::Decimal;

use super::support::*;

fn column(cells: &[&str]) -> String {
    generate("name\tvalue", cells.len(), |row| format!("r{row}\t{}", cells[row]))
}

#[test]
fn dressed_numbers_keep_their_value() {
    for (cell, number) in [
        ("−3.5", -3.5),
        ("+2", 2.0),
        ("-$1,200.50", -1200.5),
        ("$-4", -4.0),
        ("(1,200.5)", -1200.5),
        ("58.1%", 58.1),
        ("12 €", 12.0),
        ("1'234.5", 1234.5),
        ("12,34,567", 1_234_567.0),
        ("1.5D+03", 1500.0),
        ("５．１", 5.1),
        (".5", 0.5),
    ] {
        assert_eq!(read(column(&["0.5", cell, "7"])).number(1, 1), Some(number), "{cell}");
    }
}

#[test]
fn what_only_resembles_a_number_is_reported_with_its_line() {
    for cell in ["1.2.3", "1,23,4", "2024-03-01", "1D3", "inf", "1e999", "--5", "<x", "1 2", "oops"]
    {
        let table = read(column(&["0.5", cell, "7"]));
        assert_eq!(data(&table), [0.5, 3.75, 7.0], "{cell}");
        assert_note(&table, &format!("\"{cell}\" on line 3"));
    }
}

#[test]
fn one_cell_settles_the_mark_of_its_whole_column() {
    assert_eq!(data(&read(column(&["1,234", "2,5"]))), [1.234, 2.5]);
    assert_eq!(data(&read(column(&["1,234", "2.5"]))), [1234.0, 2.5]);
    assert_eq!(data(&read(column(&["1.234", "1.234.567"]))), [1234.0, 1_234_567.0]);
    assert_eq!(data(&read("a;b\n1.5;1,5\n2.125;2,125\n")), [1.5, 1.5, 2.125, 2.125]);
}

#[test]
fn a_mark_that_nothing_settles_is_announced_and_can_be_chosen() {
    let file = column(&["1,234", "2,345"]);
    assert_note(&read(&file), "\"1,234\" was read as 1.234");
    assert_note(&read(column(&["1,234", "345"])), "\"1,234\" was read as 1234");
    assert_note(&read(column(&["1.234", "2.345", "3,5"])), "\"1.234\" was read as 1234");
    let table = read_with(&file, |o| o.decimal = Some(Decimal::Point));
    assert_eq!(data(&table), [1234.0, 2345.0]);
    assert!(table.warnings().iter().all(|note| !note.contains("--decimal")));
}

#[test]
fn mixed_marks_are_announced() {
    let table = read(column(&["1.5", "2,5", "3.5"]));
    assert_eq!(data(&table), [1.5, 2.5, 3.5]);
    assert_note(&table, "both decimal points and decimal commas");
}

#[test]
fn a_unit_is_taken_off_only_where_it_is_the_same() {
    let table = read(column(&["1 kg", "2 kg", "3 kg", "4 kg", "5 lb"]));
    assert_eq!(data(&table), [1.0, 2.0, 3.0, 4.0, 2.5]);
    assert_note(&table, "\"5 lb\" on line 6");
    assert!(!read(column(&["1A", "2A", "3A"])).columns()[1].numeric);
}

#[test]
fn na_is_a_gap_among_numbers_and_a_word_among_words() {
    let table = read("x,class\n1,EU\nNA,NA\n3,EU\n4,\n");
    assert_eq!([table.columns()[0].missing, table.columns()[1].missing], [1, 1]);
    let class = |name: &str| Some(name.to_owned());
    assert_eq!(
        table.features().unwrap().labels.unwrap(),
        [class("EU"), class("NA"), class("EU"), None]
    );
}

#[test]
fn a_placeholder_is_announced() {
    assert_note(&read(column(&["1", "-999", "3"])), "such as -999 in column \"value\"");
}

#[test]
fn plain_numbers_of_every_length_are_rounded_exactly() {
    let digits = "9007199254740993141";
    let spell = |(length, point): (usize, usize)| {
        format!("-{}.{}", &digits[..point], &digits[point..length])
    };
    let places =
        (1..=digits.len()).flat_map(|length| (0..length).map(move |point| (length, point)));
    let cells: Vec<String> = places.map(spell).collect();
    let expected: Vec<f64> = cells.iter().map(|cell| cell.parse().unwrap()).collect();
    let file = column(&cells.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(data(&read(&file)), expected);
    assert_eq!(data(&read(file.replace('.', ","))), expected);
}

#[test]
fn a_chosen_mark_overrules_the_one_in_a_plain_cell() {
    let file = column(&["1.234", "2,5", "7", "8", "1.5"]);
    let table = read_with(file, |o| o.decimal = Some(Decimal::Comma));
    let numbers: Vec<_> = (0..5).map(|row| table.number(row, 1)).collect();
    assert_eq!(numbers, [Some(1234.0), Some(2.5), Some(7.0), Some(8.0), None]);
}

#[test]
fn a_column_with_a_mark_of_its_own_is_announced() {
    let table = read("a;height;b\n1.5;6,10;2.5\n2.5;5,9;3.25\n");
    assert_note(&table, "in column \"height\" were read with a decimal comma");
    assert_note(
        &read("a;b;c\n1,5;6.1;2,5\n2,5;5.9;3,25\n"),
        "\"b\" were read with a decimal point",
    );
    assert!(read("a;b\n1,5;6\n2,5;5\n").warnings().is_empty());
}
