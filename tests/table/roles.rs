//! Guessed and chosen roles.

use std::fs;

use varsmooth::table::{Role, RoleChoice};

use super::support::*;

/// Two measurements, neither of which repeats.
fn measurements(row: usize) -> String {
    format!("{}.5,{}.25", row * 7 % 40, row * 11 % 40)
}

#[test]
fn the_samples_have_a_label_and_otherwise_features() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/data");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_sample = |path: &std::path::PathBuf| {
        path.extension().is_some_and(|extension| extension == "csv")
            && !path.ends_with("penguins.csv")
    };
    let samples: Vec<_> = paths.filter(is_sample).collect();
    assert!(samples.len() > 10);
    for path in samples {
        for column in read(fs::read(&path).unwrap()).columns() {
            let expected = match (column.name.as_str(), column.reason.as_str()) {
                ("class", _) => Role::Label,
                (_, "constant") => Role::Ignored,
                _ => Role::Feature,
            };
            assert_eq!(column.role, expected, "{path:?}: {}", column.name);
        }
    }
    assert_eq!(roles(&read(PENGUINS)), "L-FFFF--");
}

#[test]
fn plain_small_data_are_all_features() {
    let grid = |header| generate(header, 100, |row| format!("{},{}", row / 10, row % 10));
    let bits = generate("", 64, |row| {
        format!("{},{},{},{}", row % 2, row / 2 % 2, row / 4 % 2, row / 8 % 2)
    });
    assert_eq!(roles(&read(generate("", 10, |row| (row + 1).to_string()))), "F");
    assert_eq!(roles(&read("a,b\n1,2\n2,3\n3,4\n4,8\n5,9\n")), "FF");
    assert_eq!(roles(&read(grid("x,y"))), "FF");
    assert_eq!(roles(&read(grid(""))), "FF");
    assert_eq!(roles(&read(bits)), "FFFF");
    assert_eq!(roles(&read(generate("x,y", 40, |row| format!("{row},{}.5", row % 7)))), "FF");
}

#[test]
fn numbers_that_are_no_measurement_are_set_aside_with_a_note() {
    type Cell = fn(usize) -> String;
    let cases: [(&str, Cell, &str); 10] = [
        ("CustomerID", |row| (row / 2 * 17).to_string(), "IFF"),
        ("", |row| (row * 3).to_string(), "IFF"),
        ("n", |row| (row + 1).to_string(), "IFF"),
        ("shuffled", |row| (row * 7 % 40 + 100).to_string(), "IFF"),
        ("shop", |row| format!("{:04}", row * 37), "IFF"),
        ("zip code", |row| (10_000 + row % 5 * 77).to_string(), "-FF"),
        ("year", |row| (2000 + row % 9).to_string(), "-FF"),
        ("when", |row| (20_240_101 + row % 12 * 100).to_string(), "-FF"),
        ("fixed", |_| "7".into(), "-FF"),
        ("void", |_| "NA".into(), "-FF"),
    ];
    for (name, cell, expected) in cases {
        let line = |row| format!("{},{}", cell(row), measurements(row));
        let table = read(generate(&format!("{name},a,b"), 40, line));
        assert_eq!(roles(&table), expected, "{name}");
        assert_note(&table, &table.columns()[0].reason);
    }
}

#[test]
fn names_that_only_resemble_ids_stay_features() {
    for name in
        ["body mass index", "lines of code", "citric acid", "years", "number of rooms", "NO"]
    {
        let line = |row| format!("{},{}", row % 13 * 9, measurements(row));
        assert_eq!(roles(&read(generate(&format!("{name},a,b"), 40, line))), "FFF", "{name}");
    }
}

#[test]
fn without_a_header_serial_numbers_and_class_codes_are_told_by_their_values() {
    let line =
        |row| format!("{},{},{}", 1_000_000 + row * row * 31, measurements(row), row % 2 * 2 + 2);
    assert_eq!(roles(&read(generate("", 40, line))), "IFFL");
    assert_eq!(
        roles(&read(generate("", 40, |row| format!("{},{}", row / 14, measurements(row))))),
        "LFF"
    );
}

#[test]
fn a_possible_code_among_the_features_is_announced() {
    let table =
        read(generate("region,a,b", 40, |row| format!("{},{}", row % 3, measurements(row))));
    assert_eq!(roles(&table), "FFF");
    assert_note(&table, "column \"region\" count as measurements");
}

#[test]
fn an_earlier_result_does_not_become_a_feature() {
    let line = |row| format!("{},c{},{},0.{row}", measurements(row), row % 2, row % 3);
    assert_eq!(roles(&read(generate("a,b,class,cluster,confidence", 40, line))), "FFL--");
}

#[test]
fn a_choice_changes_no_other_role_but_the_old_label() {
    let with = |column: &str, role| {
        roles(&read_with(PENGUINS, |o| o.roles = vec![RoleChoice::new(column, role)]))
    };
    assert_eq!(with("species", Role::Ignored), "--FFFF--");
    assert_eq!(with("Island", Role::Label), "-LFFFF--");
    assert_eq!(with("8", Role::Feature), "L-FFFF-F");
    assert_eq!(with("3-4", Role::Id), "L-IIFF--");
    assert_eq!(
        roles(&read_with(PENGUINS, |o| o.features = vec![2.into(), "year".into()])),
        "L-F----F"
    );
}

#[test]
fn a_choice_that_fits_no_single_column_is_refused() {
    let label = |file, column: &str| {
        refusal_with(file, |o| o.roles = vec![RoleChoice::new(column, Role::Label)])
    };
    assert_contains(&label(IRIS, "colour"), "no column \"colour\"; give a position from 1 to 5");
    assert_contains(&label(IRIS, "0"), "no column \"0\"");
    assert_contains(&label(IRIS, "1-2"), "there can be only one");
    let numbered = ",0,1,2\na,1,2,3\nb,4,5,7\nc,2,2,1\n";
    assert_contains(&label(numbered, "2"), "write '#2' or '#4'");
    assert_eq!(roles(&read_with(numbered, |o| o.features = vec!["#2".into()])), "IF--");
}

#[test]
fn a_last_column_of_small_numbers_is_not_by_that_alone_the_classes() {
    for (header, least, expected) in [
        ("a,b,children", 0, "FFF"),
        ("a,b,rating", 1, "FFF"),
        ("a,b,sleep quality", 1, "FFF"),
        ("", 9, "FFF"),
        ("a,b,quality", 3, "FFL"),
        ("V1,V2,V3", 1, "FFL"),
        ("a,b,class", 9, "FFL"),
    ] {
        let line = |row| format!("{},{}", measurements(row), least + row % 4);
        assert_eq!(roles(&read(generate(header, 40, line))), expected, "{header}");
    }
}
