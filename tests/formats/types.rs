//! The typed values of Parquet and NumPy, as cells.

use varsmooth::table::{Decimal, Role, Table};

use super::support::*;

#[track_caller]
fn assert_columns<const ROWS: usize>(table: &Table, expected: &[(&str, [&str; ROWS])]) {
    assert_eq!((table.rows(), table.columns().len()), (ROWS, expected.len()));
    for (index, (column, expected)) in table.columns().iter().zip(expected).enumerate() {
        let cells = std::array::from_fn(|row| table.cell(row, index));
        assert_eq!((column.name.as_str(), cells), *expected);
    }
}

#[test]
fn parquet_gives_each_type_its_usual_text_and_keeps_a_row_of_nulls() {
    let uuids = [format!("0x{:032x}", 255), format!("0x{:032x}", 1_u128 << 127)];
    let expected = [
        ("flag", ["true", "", "false"]),
        ("small", ["-128", "", "127"]),
        ("large", ["18446744073709551615", "", "0"]),
        ("half", ["0.1", "", "-2048"]),
        ("single", ["5.1", "", "1e-30"]),
        ("price", ["12.50", "", "-0.07"]),
        ("wide", ["12.50", "", "-0.07"]),
        ("moment", ["2024-02-29 13:05:09.25", "", "1899-12-31"]),
        ("day", ["2000-03-01", "", "1969-12-31"]),
        ("time", ["07:30:00", "", "23:59:59"]),
        ("text", ["Łódź", "", "a,b"]),
        ("key", [&uuids[0], "", &uuids[1]]),
        ("vector", ["[1.5, null, 3]", "", "[]"]),
        ("matrix", ["[[1, 2], [], null, [3]]", "", "[[4]]"]),
        ("place.x", ["1", "", ""]),
        ("place.tags", ["[a, b]", "", ""]),
        ("counts.a", ["1", "", ""]),
        ("counts.b", ["2", "", ""]),
        ("nothing", ["", "", ""]),
    ];
    assert_columns(&read(file("types/first.parquet")), &expected);
    assert_columns(&read(file("types/second.parquet")), &expected);
}

#[test]
fn the_index_of_pandas_comes_first_and_is_no_feature() {
    for (name, expected) in [
        ("index", "index|x|y / 40|1.5|4 / 7|2.5|2 / 1900|9.5|7"),
        ("number_index", "height|x|y / 40|1.5|4 / 7|2.5|2 / 1900|9.5|7"),
        ("named_index", "who|x|y / ann|1.5|4 / bob|2.5|2 / cy|9.5|7"),
    ] {
        let table = read(file(&format!("types/{name}.parquet")));
        assert_eq!(cells(&table), expected);
        assert_ne!(table.columns()[0].role, Role::Feature);
    }
}

#[test]
fn a_structured_array_has_a_column_for_each_value_and_none_for_padding() {
    let expected = [
        ("flag", ["true", "false"]),
        ("small", ["-300", "7"]),
        ("large", ["18446744073709551615", "0"]),
        ("größe €", ["Łódź", ""]),
        ("bytes", ["ab", "xyz"]),
        ("day", ["2000-03-01", ""]),
        ("moment", ["2024-02-29 13:05:09.25", "1899-12-31"]),
        ("place.x", ["5.1", "NaN"]),
        ("place.y", ["0.1", "-2048"]),
        ("pair[0]", ["1", "3"]),
        ("pair[1]", ["-2", "4"]),
    ];
    assert_columns(&read(file("types/fields.npy")), &expected);
}

#[test]
fn an_array_has_a_row_for_each_step_along_its_first_axis() {
    assert_eq!(cells(&read(file("types/line.npy"))), "column 1 / 3 / -1 / 4");
    let cube = read(file("types/cube.npy"));
    assert!(cells(&cube).ends_with("column 6 / 0|1|2|3|4|5 / 6|7|8|9|10|11"));
    assert_note(&cube, "2 × 2 × 3");
    assert_eq!(cells(&read(file("types/strings.npy"))), "name|size / ann|1.5 / bob|2");
    assert_note(&read(file("types/line.npy").repeat(2)), "only the first");
    assert_refused(file("types/objects.npy"), "pickled Python objects");
}

#[test]
fn the_options_apply_as_far_as_a_format_leaves_room() {
    let swapped = read_with(file("types/cube.npy"), |options| options.transpose = true);
    assert_eq!(cells(&swapped), "column 1|column 2 / 0|6 / 1|7 / 2|8 / 3|9 / 4|10 / 5|11");
    let headed = read_with(file("types/line.npy"), |options| options.header = Some(1));
    assert_eq!(cells(&headed), "3 / -1 / 4");
    let headless = read_with(file("types/strings.npy"), |options| options.header = Some(0));
    assert_eq!(headless.rows(), 3);

    let named = file("types/named_index.parquet");
    let swapped = read_with(&named, |options| options.transpose = true);
    assert_eq!(cells(&swapped), "who|ann|bob|cy / x|1.5|2.5|9.5 / y|4|2|7");
    assert_note(&read_with(&named, |options| options.header = Some(0)), "names its own columns");
    let with_commas = read_with(&named, |options| options.decimal = Some(Decimal::Comma));
    assert_eq!(with_commas.number(0, 1), Some(1.5));
}
