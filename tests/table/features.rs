//! Gaps, one-hot columns and classes.

use varsmooth::table::{Added, Missing};

use super::support::*;

const GAPPY: &str = "a,b\n1,10\n,20\n4,?\nNA,NA\n9,60\n";

#[test]
fn gaps_get_the_median_and_are_counted() {
    let table = read(GAPPY);
    assert_eq!(data(&table), [1.0, 10.0, 4.0, 20.0, 4.0, 20.0, 4.0, 20.0, 9.0, 60.0]);
    assert_note(&table, "filled 4 gaps in 3 rows");
    assert_note(&table, "no feature has a value on line 5");
}

#[test]
fn dropped_rows_keep_their_place_in_the_output() {
    let table = read_with(GAPPY, |o| o.missing = Missing::Drop);
    let features = table.features().unwrap();
    assert_eq!(
        (&features.rows[..], &features.data[..]),
        (&[0, 4][..], &[1.0, 10.0, 9.0, 60.0][..])
    );
    let added = Added::new("cluster", features.spread(&[0.0, 1.0], table.rows()));
    assert_eq!(csv(&table, &[added]), "a,b,cluster\n1,10,0\n,20,\n4,?,\nNA,NA,\n9,60,1\n");
}

#[test]
fn dropping_every_row_is_refused() {
    let file = "a,b\n1,\n2,\n3,\n,4\n,5\n";
    assert_contains(
        &refusal_with(file, |o| o.missing = Missing::Drop),
        "most often in column \"b\"",
    );
}

#[test]
fn one_hot_columns_have_a_feature_for_each_value() {
    let table = read_with("colour,legs\nred,2\nblue,4\n,2.0\n", |o| {
        o.features = vec!["colour".into()];
        o.one_hot = vec!["legs".into()];
    });
    let features = table.features().unwrap();
    assert_eq!(features.names, ["colour=blue", "colour=red", "legs=2", "legs=4"]);
    assert_eq!(features.data, [0.0, 1.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 0.0]);
}

#[test]
fn one_hot_features_obey_the_limits() {
    let file = generate("name,x", 5000, |row| format!("n{row},{}", row % 7));
    assert_contains(
        &refusal_with(file, |o| o.one_hot = vec!["name".into()]),
        "5,000 different values",
    );
}

#[test]
fn classes_that_look_alike_are_announced() {
    assert_note(&read("x,class\n1,cat\n2,Cat\n4,dog\n"), "\"cat\" and \"Cat\" look alike");
}

#[test]
fn numbers_can_be_had_whatever_the_role() {
    let table = read("id,to,weight\n1,ann,1\n2,7,1\n3,bob,1\n");
    let row: Vec<_> = (0..4).map(|column| table.number(1, column)).collect();
    assert_eq!(row, [Some(2.0), Some(7.0), Some(1.0), None]);
}

#[test]
fn each_point_tells_how_much_of_it_was_filled_in() {
    let table = read("a,b,c,d\n1,2,3,4\n2,,,5\n,,,7\n4,1,1,1\n5,3,2,2\n");
    assert_eq!(table.features().unwrap().filled, [0.0, 0.5, 0.75, 0.0, 0.0]);
    assert_note(&table, "most features are filled-in gaps on line 4,");
}
