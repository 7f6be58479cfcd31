//! What pandas declares about a data frame in Parquet and JSON, and Parquet's nested types.

use varsmooth::table::{ColumnKind, Holds, Role, Table};

use super::support::*;

fn fixture(name: &str) -> Table {
    read(file(&format!("frames/{name}")))
}

fn features(table: &Table) -> Vec<String> {
    table.features().unwrap().names
}

#[track_caller]
fn column<'a>(table: &'a Table, name: &str) -> Vec<&'a str> {
    let index = table.columns().iter().position(|column| column.name == name).unwrap();
    (0..table.rows()).map(|row| table.cell(row, index)).collect()
}

#[test]
fn a_range_index_is_a_column_unless_it_only_counts_the_rows() {
    let named = fixture("range.parquet");
    assert_eq!(cells(&named), "plot|x|y / 30|1.5|4 / 25|2.5|2 / 20|9.5|7 / 15|3.5|9");
    assert_eq!(named.columns()[0].role, Role::Id);
    assert_eq!(column(&fixture("slice.parquet"), "index"), ["1", "2", "3"]);
    assert_eq!(fixture("types.parquet").columns()[0].name, "x");
}

#[test]
fn no_kind_of_index_is_a_feature() {
    let split = |index: &str| {
        read(format!(r#"{{"columns":["x","y"],"index":{index},"data":[[1.5,4],[2.5,2],[9.5,7]]}}"#))
    };
    for table in [
        fixture("levels.parquet"),
        fixture("levels.json"),
        split("[0,1,0]"),
        split("[1704067200000,1704067200000,1704153600000]"),
        split("[0.5,7.25,3]"),
    ] {
        assert_eq!(features(&table), ["x", "y"], "{}", cells(&table));
    }
}

#[test]
fn the_index_of_filtered_pairs_is_no_end_of_an_edge() {
    let data = fixture("pairs.parquet").dataset(Some(Holds::Edges)).unwrap();
    assert_eq!(cells(&data.nodes.unwrap()), "node / 1 / 2 / 3 / 4");
}

#[test]
fn dates_beside_an_index_are_found_and_can_be_included() {
    let json = r#"{"x":{"a":1.5,"b":2.5},"day":{"a":1709251200000,"b":-86400000000}}"#;
    assert_eq!(features(&read(json)), ["x"]);
    let included = read_with(json, |options| options.features = vec!["day".into()]);
    assert_eq!(included.features().unwrap().data, [1_709_251_200.0, -86_400_000.0]);
}

#[test]
fn categories_time_zones_and_durations_keep_their_meaning() {
    for name in ["types.parquet", "types.fastparquet.parquet"] {
        let table = fixture(name);
        assert_eq!(features(&table), ["x", "y", "wait"], "{name}");
        assert_eq!(table.columns()[2].kind, ColumnKind::Categories);
        assert_eq!(column(&table, "seen")[0], "2024-02-29 15:00:00+00:00");
        let waits = ["1 days 06:00:00", "-1 days +23:00:00", "0 days 00:00:01.5", ""];
        assert_eq!(column(&table, "wait"), waits);
        assert_eq!(table.features().unwrap().data[2], 30.0 * 3600.0);
    }
}

#[test]
fn periods_are_written_as_dates() {
    let table = fixture("types.parquet");
    for (frequency, expected) in [
        ("Y", ["2024", "1969"]),
        ("Q", ["2024Q1", "1969Q4"]),
        ("M", ["2024-03", "1969-12"]),
        ("W", ["2024-02-26", "1969-12-29"]),
        ("W-WED", ["2024-02-29", "1969-12-25"]),
        ("D", ["2024-03-01", "1969-12-31"]),
        ("h", ["2024-03-01", "1969-12-31"]),
    ] {
        assert_eq!(column(&table, frequency)[..2], expected, "{frequency}");
    }
}

#[test]
fn a_map_is_matched_by_key_or_set_aside_and_booleans_in_a_list_are_numbers() {
    let table = fixture("nested.parquet");
    assert_eq!(features(&table), ["size.h", "size.w", "bits[1]", "bits[2]"]);
    assert_eq!(column(&table, "size.h"), ["1.5", "3.5", "", ""]);
    assert_eq!(column(&table, "size.w"), ["2.5", "4.5", "6.5", ""]);
    assert_eq!(table.features().unwrap().data[..4], [1.5, 2.5, 1.0, 0.0]);
}

#[test]
fn a_frame_without_names_has_the_default_orientation_or_a_note() {
    let object = |count: usize, value: &dyn Fn(usize) -> String| {
        let members = (0..count).map(|key| format!("\"{key}\":{}", value(key)));
        format!("{{{}}}", Vec::from_iter(members).join(","))
    };
    for (outer, inner, rows) in [(30, 12, 12), (40, 3, 40)] {
        let table = read(object(outer, &|i| object(inner, &|j| format!("{}.5", i * j % 7))));
        assert_eq!(table.rows(), rows);
        assert_note(&table, "transpose the table");
    }
}
