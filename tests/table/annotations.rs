//! Numbers with a limit, a flag or the words of a scale beside them.

use varsmooth::table::Table;

use super::support::*;

/// The cells, parted by `|`, in two columns beside a name.
fn table_of(cells: &str) -> Table {
    let cells: Vec<&str> = cells.split('|').collect();
    let line = |row: usize| format!("r{row}\t{0}\t{0}", cells[row % cells.len()]);
    let table = read(generate("site\tu\tv", 2 * cells.len(), line));
    assert_eq!(
        (names(&table), table.rows()),
        (vec!["site", "u", "v"], 2 * cells.len()),
        "{cells:?}"
    );
    table
}

#[test]
fn annotated_numbers_keep_their_value_even_in_the_first_rows() {
    for (cells, expected, note) in [
        ("<0.5|< 0.5|<=0.2|3.5|4", "0.25 0.25 0.1 3.5 4", "\"<0.5\" is 0.25"),
        ("<0,5|≤1|2,5", "0.25 0.5 2.5", "half"),
        ("<LOD|bdl|3|0.8", "0.4 0.4 3 0.8", "below a limit"),
        (">100|≥ 90|7", "100 90 7", "above a limit"),
        ("3+|0|1|2", "3 0 1 2", "\"3+\" is 3"),
        ("7.5 b|8.5 ep|: c|:|9 ", "7.5 8.5 - - 9", "flags were removed"),
        ("7.5 p|8.5 e|1.5 p", "7.5 8.5 1.5", "flags"),
        ("7.5*|8 (p)|9 [e]|1.5E|2†|3", "7.5 8 9 1.5 2 3", "flags"),
        ("1 - not at all|5 - very much|2|3", "1 5 2 3", "the rating scale"),
        ("1=Cold|7 (Warm)|4", "1 7 4", "the rating scale"),
        ("Awful (0)|Great (10)|5", "0 10 5", "the rating scale"),
        ("1 Rigid|2|3|4 Loose", "1 2 3 4", "the rating scale"),
        ("1. Very poor|2. Middling|3. Fine|9. Don't know", "1 2 3 -", "the rating scale"),
    ] {
        let table = table_of(cells);
        let spell = |row| table.number(row, 1).map_or("-".into(), |number| number.to_string());
        let found: Vec<String> = (0..table.rows() / 2).map(spell).collect();
        assert_eq!((found.join(" "), roles(&table)), (expected.into(), "IFF".into()), "{cells}");
        assert_note(&table, note);
    }
}

#[test]
fn groups_codes_and_other_units_are_no_annotated_numbers() {
    for cells in [
        "<30|30-60|>60",
        "<=50K|>50K",
        "1 - North|2 - South|3 - West",
        "5 b|5 c|6 b",
        "3b|4e|5p",
        "12 High Street|7 Low Road|9 High Street",
    ] {
        assert!(!table_of(cells).columns()[1].numeric, "{cells}");
    }
    for cells in ["1|1.5b|2|3|4", "1 h|5 s|2 h|3 h|4 h", "1|40 days|2|3|4"] {
        assert_eq!(table_of(cells).number(1, 1), None, "{cells}");
    }
}

#[test]
fn a_header_may_look_annotated() {
    for header in ["<18,>=18", "1 - Price,2 - Speed", "2019 e,2020 p"] {
        assert_eq!(names(&read(format!("{header}\n1,2\n4,3\n2,2\n"))).join(","), header);
    }
}
