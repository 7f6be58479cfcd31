//! A fitted model's encoder and space, applied to rows that it has not seen.

use rand::RngExt;
use varsmooth::clustering::{Clusterer, Data};
use varsmooth::table::{ReadOptions, Table};
use varsmooth::{Dataset, Matrix};

use super::support::*;

const HEADER: &str = "age,income,plan,region";

/// Three groups in turn, with a skewed column, two categories, and gaps in a number and a category.
fn lines(count: usize) -> Vec<String> {
    let mut random = random(1);
    let line = |row: usize| {
        let group = row % 3;
        let age = 25.0 + 20.0 * group as f64 + 2.0 * normal(&mut random);
        let income = (8.0 + group as f64 + 0.5 * normal(&mut random)).exp();
        let income = if row.is_multiple_of(17) { String::new() } else { format!("{income:.1}") };
        let plan = if row.is_multiple_of(23) { "" } else { ["basic", "plus", "top"][group] };
        let region = ["north", "south"][usize::from((group == 0) != random.random_bool(0.02))];
        format!("{age:.2},{income},{plan},{region}")
    };
    (0..count).map(line).collect()
}

fn table(header: &str, lines: &[String]) -> Table {
    let text = format!("{header}\n{}\n", lines.join("\n"));
    Table::read(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn dataset(table: &Table) -> Dataset {
    table.dataset(None).unwrap().dataset
}

fn place(clusterer: &Clusterer, lines: &[String]) -> Matrix {
    let encoded = clusterer.encoder().unwrap().apply(&table(HEADER, lines)).unwrap();
    clusterer.transform(&encoded).unwrap()
}

#[test]
fn the_rest_of_a_table_lands_beside_the_fitted_rows_of_its_groups() {
    let lines = lines(300);
    let (part, rest) = lines.split_at(240);
    let fitted = dataset(&table(HEADER, part));
    assert!(fitted.feature_names().any(|name| name == "plan=plus"));
    for space in ["columns", "components", "whitened", "directions"] {
        let options = options!({"k": 3, "method": "sc", "scale": "balanced", "space": space});
        let data = Data::from_dataset(fitted.clone()).unwrap();
        let clusterer = Clusterer::new(data, &options).unwrap();
        let own = clusterer.transform(&fitted).unwrap();

        // Nothing is learnt again: a row gets the same place alone, among a few, or among all.
        assert!((place(&clusterer, &part[..1]) - own.rows(0, 1)).amax() < 1e-9, "{space}");
        assert!((place(&clusterer, &part[30..36]) - own.rows(30, 6)).amax() < 1e-9, "{space}");

        let (placed, labels) = (place(&clusterer, rest), clusterer.report().labels);
        let nearest_label = |row: usize| {
            let distance = |other: usize| (placed.row(row) - own.row(other)).norm();
            labels[(0..240).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap()]
        };
        let found = Vec::from_iter((0..60).map(nearest_label));
        assert!(ari(&found, &Vec::from_iter((0..60).map(|row| row % 3))) > 0.9, "{space}");
    }
}

#[test]
fn the_transformed_rows_are_the_points_of_the_graph() {
    let fitted = dataset(&table(HEADER, &lines(150)));
    let options = options!({"k": 3, "method": "sc", "scale": "balanced", "space": "whitened", "neighbors": 8});
    let clusterer = Clusterer::new(Data::from_dataset(fitted.clone()).unwrap(), &options).unwrap();
    let points = Data::points(clusterer.transform(&fitted).unwrap()).unwrap();
    let unscaled = options!({"k": 3, "method": "sc", "scale": "none", "neighbors": 8});
    let [graph, again] =
        [clusterer, Clusterer::new(points, &unscaled).unwrap()].map(|c| c.setup().graph);
    assert_eq!(graph.edges, again.edges);
    assert!((graph.weight_sum - again.weight_sum).abs() < 1e-8);
}

#[test]
fn other_features_are_refused_by_name() {
    let data = Data::from_dataset(dataset(&table(HEADER, &lines(60)))).unwrap();
    let clusterer = Clusterer::new(data, &options!({"k": 3, "method": "sc"})).unwrap();
    let other = dataset(&table("years,income,plan,region", &lines(60)));
    let message = clusterer.transform(&other).unwrap_err().to_string();
    assert!(message.contains("years") && message.contains("age"), "{message}");
}
