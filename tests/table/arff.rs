//! Weka's format.

use super::support::*;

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

#[test]
fn quotes_escapes_comments_and_separators_are_wekas() {
    let head = "@relation r % made up\n@attribute 'it\\'s' numeric % in cm\n@attribute text string\n\
                @data % now\n";
    for (row, cell) in [
        (r"1,'9\% of C:\\'", r"9% of C:\"),
        (r"1,'ours\', theirs'", "ours', theirs"),
        (r#"1 "a\tb\n\"c\" \101""#, "a\tb\n\"c\" A"),
        ("1\t'a, b'", "a, b"),
        ("1,plain % a remark, with a comma", "plain"),
        ("1,'50% {x}'% remark", "50% {x}"),
        ("1 ,, plain {0.5}", "plain"),
        ("1,'?'", "'?'"),
        (r"{0 1,1 'Down\'s, too'}, {2} % sparse", "Down's, too"),
        ("{0\t1}", ""),
        ("1,two words", "two words"),
    ] {
        let table = read(format!("{head}{row}\n4,other\n"));
        assert_eq!((names(&table), table.cell(0, 1)), (vec!["it's", "text"], cell), "{row}");
        assert_eq!(data(&table), [1.0, 4.0], "{row}");
    }
}

#[test]
fn weights_are_announced_and_dates_are_no_features() {
    let head = "@relation r\n@attribute day date yyDDD\n@attribute x real\n@data\n";
    let table = read(format!("{head}24001,1.5 {{2}}\n24090,2.5,{{1}}\n24017,4, {{.5}}\n"));
    assert_eq!(data(&table), [1.5, 2.5, 4.0]);
    assert_note(&table, "weights in braces on lines 5 and 7");
}
