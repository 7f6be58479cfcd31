//! The shapes of JSON.

use varsmooth::table::{Decimal, Format, Role};

use super::support::*;

#[test]
fn every_shape_gives_the_same_table() {
    for text in [
        r#"[{"x": 1.5, "y": "a"}, {"y": "b", "x": 2}, {"y": "c"}]"#,
        "{\"x\": 1.5, \"y\": \"a\"}\r\n\r\n{\"x\": 2, \"y\": \"b\"}\r\n{\"x\": NaN, \"y\": \"c\"}",
        r#"[["x", "y"], [1.5, "a"], [2, "b"], [null, "c"]]"#,
        "[\"x\", \"y\"]\n[1.5, \"a\"]\n[2, \"b\"]\n[-Infinity, \"c\"]\n",
        r#"{"x": [1.5, 2, null], "y": ["a", "b", "c"]}"#,
        r#"{"x": {"0": 1.5, "1": 2, "2": null}, "y": {"2": "c", "0": "a", "1": "b"}}"#,
        r#"{"0": {"x": 1.5, "y": "a"}, "1": {"x": 2, "y": "b"}, "2": {"y": "c"}}"#,
        r#"{"columns": ["x", "y"], "index": [0, 1, 2], "data": [[1.5, "a"], [2, "b"], [null, "c"]]}"#,
        r#"{"data": {"x": [1.5, 2, null], "y": ["a", "b", "c"]}}"#,
        "\u{feff} {\"rows\": [{\"\\u0078\": 1.5, \"y\": \"\\u0061\"}, {\"x\": 2, \"y\": \"b\"}, {\"y\": \"c\"}]}",
    ] {
        let table = read(text);
        assert_eq!(cells(&table), "x|y / 1.5|a / 2|b / |c", "{text}");
        assert_eq!(
            (table.inspect().dialect.format, table.form_warnings()),
            (Format::Json, &[][..])
        );
    }
    assert_eq!(cells(&read("[[0, 1], [5, 7]]")), "column 1|column 2 / 0|1 / 5|7");
    assert_eq!(cells(&read("[3, null, 4]")), "column 1 / 3 /  / 4");
    assert_eq!(cells(&read(r#"{"0": 3, "1": 4}"#)), "column 1 / 3 / 4");
}

#[test]
fn objects_become_columns_and_lists_stay_in_their_cells() {
    let text = r#"[{"at": {"x": 1, "in": {"y": true}}, "v": [ 1,2.5 ], "w": ["a, \"b\" NaN"]},
                   {}, {"id": 12345678901234567890123}]"#;
    let rows = r#"1|true|[1, 2.5]|["a, \"b\" NaN"]| / |||| / ||||12345678901234567890123"#;
    assert_eq!(cells(&read(text)), format!("at.x|at.in.y|v|w|id / {rows}"));
    let twins = read(r#"{"columns": ["a", "a"], "data": [[1, 2], [3, 4]]}"#);
    assert_eq!(cells(&twins), "a|a (column 2) / 1|2 / 3|4");
}

#[test]
fn a_wrapper_gives_its_largest_list_and_says_what_it_left_out() {
    let text = r#"{"page": {"size": 2}, "result": {"total": 2, "tags": [{"t": 1}],
                   "items": [{"x": 1}, {"x": 2}]}}"#;
    let table = read(text);
    assert_eq!(cells(&table), "x / 1 / 2");
    assert_note(&table, r#"from "result.items", and left out "page", "total" and "tags""#);
    assert_eq!(table.inspect().sheets, ["tags", "items"]);
    let chosen = read_with(text, |options| options.sheet = Some("tags".into()));
    assert_eq!((cells(&chosen).as_str(), chosen.form_warnings()), ("t / 1", &[][..]));
}

#[test]
fn keys_that_could_name_rows_or_columns_go_by_types_and_else_by_number() {
    let by_types =
        read(r#"{"ann": {"x": 1, "y": 2, "z": "p"}, "bob": {"x": 3, "y": 4, "z": "q"}}"#);
    assert_eq!(cells(&by_types), "index|x|y|z / ann|1|2|p / bob|3|4|q");
    assert!(by_types.form_warnings().is_empty());
    for text in [
        r#"{"x": {"ann": 1, "bob": 3, "cy": 5}, "y": {"ann": 2, "bob": 4, "cy": 6}}"#,
        r#"{"ann": {"x": 1, "y": 2}, "bob": {"x": 3, "y": 4}, "cy": {"x": 5, "y": 6}}"#,
    ] {
        assert_eq!(cells(&read(text)), "index|x|y / ann|1|2 / bob|3|4 / cy|5|6");
        assert_note(&read(text), "keys such as \"ann\"");
    }
    let wide = read(r#"{"x": {"0": 1, "1": 2}, "y": {"0": 3, "1": 4}, "z": {"0": 5, "1": 6}}"#);
    assert_eq!(cells(&wide), "x|y|z / 1|3|5 / 2|4|6");
}

#[test]
fn a_number_has_a_point_whatever_the_strings_have() {
    let text = r#"[{"x": 1.234, "y": "1,5"}, {"x": 2.345, "y": "2,25"}]"#;
    for table in [read(text), read_with(text, |options| options.decimal = Some(Decimal::Comma))] {
        assert_eq!((table.number(0, 0), table.number(0, 1)), (Some(1.234), Some(1.5)));
    }
}

#[test]
fn dates_in_milliseconds_are_no_features_but_large_amounts_are() {
    let table = read(
        r#"{"born": [-86400000, null, 631238400000], "seen": [1600000001000, 1700000000000, null],
            "created_at": [1600000000123, 1700000000456, 1650000000789], "none": [0, 0, 86400000],
            "debt": [1600000000123, 1700000000456, 1650000000789], "gdp": [1600000001000, 52000, 7]}"#,
    );
    let is_feature = table.columns().iter().map(|column| column.role == Role::Feature);
    assert_eq!(Vec::from_iter(is_feature), [false, false, false, true, true, true]);
    assert_note(&table, "milliseconds since 1970");
}

#[test]
fn json_that_is_no_table_is_refused_with_its_place() {
    assert_refused("[[1, 2], [3]]", "row 2 has 1 value, but the table has 2 values");
    assert_refused(r#"[{"x": 1}, 5]"#, "row 2 has 1 value, but the table has named values");
    assert_refused(r#"{"columns": ["x"], "data": [[1, 2]]}"#, "row 1 has 2 values");
    assert_refused(r#"{"x": [1, 2], "y": [1]}"#, "the list \"y\" has 1 value");
    assert_refused("{\"x\": 1}\n{\"x\": 2,}\n", "line 2");
    assert_refused("[1, 2,", "cut short");
    ["[]", "{}", "[{}, {}]"].iter().for_each(|text| assert_refused(text, "empty"));
    assert_eq!(read("{\"x\": 1}\n\n{\"x\": 2}").line(1), 3);
}

#[test]
fn delimited_text_may_begin_with_a_bracket() {
    for text in
        ["[id],[x]\n1,2\n3,4\n", "[2020]\nx,y\n1,2\n3,4\n", "[1];2\n[2];3\n", "{a},2\n{b},3\n"]
    {
        assert_eq!(read(text).inspect().dialect.format, Format::Text, "{text}");
    }
}

#[test]
fn the_columns_of_pandas_are_matched_by_the_names_of_their_rows() {
    // "0" and "2" stand in their own places, and "3" and "1" do not.
    let text = r#"{"x": {"0": 1, "3": 2, "2": 3, "1": 4}, "y": {"2": 7, "3": 6, "0": 5, "4": 9}}"#;
    assert_eq!(cells(&read(text)), "index|x|y / 0|1|5 / 3|2|6 / 2|3|7 / 1|4| / 4||9");
}

#[test]
fn a_comment_or_a_code_fence_around_the_json_is_passed_over() {
    let rows = "{\"x\": 1, \"y\": 2}\n{\"x\": 3, \"y\": 4}\n";
    for file in [format!("// saved today\n{rows}"), format!("```json\n{rows}```\n")] {
        let table = read(file);
        assert_eq!((cells(&table).as_str(), table.line(0)), ("x|y / 1|2 / 3|4", 2));
    }
}
