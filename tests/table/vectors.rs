//! A list of numbers in one cell.

use super::support::*;

fn file(separator: char, cell: impl Fn(usize) -> String) -> String {
    generate(&format!("doc{separator}v"), 12, |row| format!("d{row}{separator}{}", cell(row)))
}

#[test]
fn a_vector_gives_a_feature_for_each_place_however_it_is_written() {
    let expected: Vec<f64> = (0..12).flat_map(|row| [f64::from(row) + 0.5, -2.0, 0.25]).collect();
    for (separator, form) in [
        (',', "\"[#.5, -2, 0.25]\""),
        (',', "[ #.5 -2.   0.25]"),
        (',', "\"[#.5e+00 -2.0e+00\n 2.5e-01]\""),
        (',', "\"(#.5, -2, 0.25)\""),
        (',', "\"{#.5,-2,0.25}\""),
        (',', "\"array([#.5, -2., 0.25], dtype=float32)\""),
        (',', "\"[np.float64(#.5), np.float64(-2.0), np.float64(0.25)]\""),
        (',', "#.5 -2 0.25"),
        (',', "#.5;-2;0.25"),
        ('\t', "[#.5, -2, 0.25]"),
        ('\t', "[#,5; -2; 0,25]"),
    ] {
        let table = read(file(separator, |row| form.replace('#', &row.to_string())));
        let features = table.features().unwrap_or_else(|error| panic!("{form}: {error}"));
        assert_eq!(features.names, ["v[1]", "v[2]", "v[3]"], "{form}");
        assert_eq!((&features.data, table.columns()[1].sum), (&expected, Some(51.0)), "{form}");
        assert_note(&table, "as 3 features");
    }
}

#[test]
fn gaps_in_vectors_are_filled_place_by_place() {
    let odd = ["[null, 7]", "", "[1, 2, 3]"];
    let cell = |row: usize| odd.get(row).map_or(format!("[{row}, 1]"), |cell| cell.to_string());
    let table = read(file('\t', cell));
    let features = table.features().unwrap();
    assert_eq!(features.data[..6], [7.0, 7.0, 7.0, 1.0, 7.0, 1.0]);
    assert_eq!(features.filled[..4], [0.5, 1.0, 1.0, 0.0]);
    assert_note(&table, "\"[1, 2, 3]\" on line 4");
}

#[test]
fn other_lists_are_no_features() {
    let uneven = file('\t', |row| format!("[{row}{}]", ", 1".repeat(1 + row % 3)));
    assert_contains(&refusal(uneven), "differ in length");
    assert_contains(&refusal(file('\t', |row| format!("[{row}.5 1.5 ... 2.5]"))), "cut short");
    for form in ["(#.5, 20.5]", "+44 20 79# 0958", "#.1.2020"] {
        let cell = |row: usize| format!("{}\t{}.5", form.replace('#', &row.to_string()), row % 5);
        assert_eq!(read(generate("v\tx", 12, cell)).features().unwrap().width, 1, "{form}");
    }
}
