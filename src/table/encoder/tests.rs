//! The schema of encoded points, which the public interface does not show.

use crate::dataset::{Dataset, FeatureKind};
use crate::table::{ReadOptions, Table};

const FILE: &str = "\
pet,x,colour,smokes,mood
cat,1.5,red,yes,agree
dog,,blue,no,disagree
cat,2.5,,no,
dog,4,red,yes,neutral
";

fn read(file: &str) -> Table {
    let features = ["x", "colour", "smokes", "mood"].map(Into::into).into();
    let options = ReadOptions { header: Some(1), features, ..ReadOptions::default() };
    Table::read(file.as_bytes(), &options).unwrap()
}

/// Each feature's name, its kind with the name of its category, and its gaps.
fn schema(dataset: &Dataset) -> Vec<String> {
    let name = |category: usize| &dataset.categories[category].name;
    let kind = |kind| match kind {
        FeatureKind::Number => "number".into(),
        FeatureKind::Answer { category: None } => "answer".into(),
        FeatureKind::Answer { category: Some(category) } => format!("answer to {}", name(category)),
        FeatureKind::Level { category, .. } => format!("level of {}", name(category)),
        FeatureKind::Indicator { first } => format!("indicator from {first}"),
        other => format!("{other:?}"),
    };
    let features = dataset.features.iter();
    features
        .map(|feature| format!("{}: {} {:?}", feature.name, kind(feature.kind), feature.gaps))
        .collect()
}

#[test]
fn each_feature_has_its_kind_and_its_gaps() {
    let fitted = read(FILE).dataset(None).unwrap().dataset;
    let expected = [
        "x: number [1]",
        "colour=blue: level of colour [2]",
        "colour=red: level of colour [2]",
        "smokes: answer to smokes []",
        "mood: answer [2]",
    ];
    assert_eq!(schema(&fitted), expected);
    assert_eq!(schema(&fitted.encoder().unwrap().apply(&read(FILE)).unwrap()), expected);
}

#[test]
fn an_applied_category_lists_the_levels_with_a_feature_first() {
    let fitted = read(FILE).dataset(None).unwrap().dataset;
    let new = read("x,colour,smokes,mood\n1,,no,agree\n2,red,no,agree\n3,amber,no,agree\n");
    let applied = fitted.encoder().unwrap().apply(&new).unwrap();
    assert_eq!(applied.categories[0].levels, ["blue", "red", "amber", "(empty)"]);
    assert_eq!(applied.categories[0].codes, [3, 1, 2]);
    assert_eq!(applied.features[1].gaps, [0]);
}
