//! Iris and penguins are the same from every format.

use varsmooth::table::{Role, RoleChoice, Table};

use super::support::*;

const SAMPLES: [(&str, &str); 2] = [
    ("iris", include_str!("../../data/iris.csv")),
    ("penguins", include_str!("../../data/penguins.csv")),
];

fn features(table: &Table) -> Vec<&str> {
    let features = table.columns().iter().filter(|column| column.role == Role::Feature);
    features.map(|column| column.name.as_str()).collect()
}

/// The solver sees nothing of a file but these, so the clusters are the same too.
#[test]
fn every_file_gives_the_points_and_classes_of_the_csv() {
    let files = files("samples");
    assert!(files.len() > 30);
    for (sample, csv) in SAMPLES.map(|(name, csv)| (name, read(csv))) {
        let expected = csv.features().unwrap();
        for (name, bytes) in files.iter().filter(|(name, _)| name.starts_with(sample)) {
            // Without its name, nothing says that the last column of penguins is a year.
            let is_values = name.contains(".values.");
            let year = (is_values && sample == "penguins").then_some(7);
            let table = read_with(bytes, |options| {
                options.roles.extend(year.map(|c| RoleChoice::new(c, Role::Ignored)));
            });
            let points = table.features().unwrap();
            assert!(points.data == expected.data, "{name}: {:?}", table.warnings());
            if !name.contains(".numbers.") && !is_values {
                assert_eq!(features(&table), features(&csv), "{name}");
                assert!(points.labels == expected.labels, "{name}");
                assert_eq!(table.form_warnings(), csv.form_warnings(), "{name}");
            }
        }
    }
}
