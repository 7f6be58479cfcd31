//! Weka's format.

use crate::support::*;

const HEADER: &str = "% notes\n@RELATION r\n@attribute 'leaf size' real\n@attribute count {1,5}\n\
                      @attribute class {'big, red',small}\n@data\n";

#[test]
fn dense_rows_have_quotes_gaps_and_weights() {
    let table = read(format!("{HEADER}1.5, 1, 'big, red'\n% more\n?,5,?\n2.5,5,small,{{3}}\n"));
    assert_eq!(names(&table), ["leaf size", "count", "class"]);
    let features = table.features().unwrap();
    assert_eq!(features.data, [1.5, 1.0, 2.0, 5.0, 2.5, 5.0]);
    assert_eq!(features.labels.unwrap(), [Some("big, red".into()), None, Some("small".into())]);
}

#[test]
fn sparse_rows_leave_out_zeros_and_first_values() {
    let table = read(format!("{HEADER}{{0 2, 2 small}}\n{{1 5}}\n{{}}\n"));
    assert_eq!(data(&table), [2.0, 1.0, 0.0, 5.0, 0.0, 1.0]);
    assert_eq!(table.cell(1, 2), "big, red");
}

#[test]
fn a_row_that_does_not_fit_is_refused_with_its_line() {
    assert_contains(
        &refusal(format!("{HEADER}1,1\n")),
        "line 7 is not valid ARFF: it has 2 values",
    );
    assert_contains(&refusal(format!("{HEADER}{{3 1}}\n")), "an index below 3");
}
