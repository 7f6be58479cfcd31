//! Matrices as text: Matrix Market, LIBSVM, and what NumPy prints.

use varsmooth::table::{Format, Holds, Role};

use super::support::*;

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a remark\n\n{body}\n")
}

#[test]
fn a_matrix_is_a_table_of_numbers() {
    for (kind, body, rows) in [
        ("array real general", "2 3\n1\n4\n2.5D0\n5\n3\n6e0", "1|2.5|3 / 4|5|6"),
        ("ARRAY Integer symmetric", "3 3\n1\n2\n3\n4\n5\n6", "1|2|3 / 2|4|5 / 3|5|6"),
        ("array real skew-symmetric", "3 3\n1\n2\n3", "0|-1|-2 / 1|0|-3 / 2|3|0"),
        ("coordinate real general", "2 3 3\n2 3 1.5\n1 1 2\n2 3 1", "2|0|0 / 0|0|2.5"),
        ("coordinate pattern general", "2 3 1\n1 2", "0|1|0 / 0|0|0"),
    ] {
        assert_eq!(
            cells(&read(market(kind, body))),
            format!("column 1|column 2|column 3 / {rows}")
        );
    }
}

#[test]
fn a_square_one_in_coordinates_is_a_list_of_edges_with_every_node() {
    let table = read(market("coordinate pattern symmetric", "4 4 2\n4 1\n2 1"));
    assert_eq!(cells(&table), "source|target|weight / 2|1|1 / 3|3|0 / 4|1|1");
    assert_eq!(cells(&table.edge_list().unwrap().nodes), "node / 1 / 2 / 3 / 4");
    let both_ways =
        read(market("coordinate real general", "3 3 5\n1 2 4\n2 1 4\n2 3 1\n3 2 1\n3 2 1"));
    assert_eq!(cells(&both_ways), "source|target|weight / 2|1|4 / 2|3|1 / 3|2|2");

    let nodes = 100_000;
    let ring: String = (1..nodes).map(|node| format!("{} {node} 0.5\n", node + 1)).collect();
    let body = format!("{nodes} {nodes} {}\n{ring}", nodes - 1);
    let table = read(market("coordinate real symmetric", &body));
    assert_eq!((table.rows(), table.columns().len()), (nodes - 1, 3));
}

#[test]
fn a_square_one_holds_points_or_distances_if_the_caller_says_so() {
    let dense = |kind: &str, body: &str, said: Holds| {
        let data = read(market(kind, body)).dataset(Some(said)).unwrap();
        (data.holds, cells(&data.nodes.unwrap()).split_once(" / ").unwrap().1.to_owned())
    };
    let general = "3 3 5\n1 2 4.5\n2 1 4.5\n3 1 1.5\n2 3 2.5\n3 3 7.5";
    let rows = "0|4.5|0 / 4.5|0|2.5 / 1.5|0|7.5";
    assert_eq!(
        dense("coordinate real general", general, Holds::Points),
        (Holds::Points, rows.into())
    );
    let (symmetric, pairs) = ("coordinate real symmetric", "3 3 3\n2 1 3\n3 1 4\n3 2 5");
    let rows = "0|3|4 / 3|0|5 / 4|5|0";
    assert_eq!(dense(symmetric, pairs, Holds::Distance), (Holds::Distance, rows.into()));
    // A pair without an entry has no known distance, and does not have the distance 0.
    assert_eq!(dense(symmetric, "3 3 2\n2 1 3\n3 1 4", Holds::Distance).0, Holds::Edges);
    let huge = read(market(symmetric, "9000 9000 1\n2 1 3")).dataset(Some(Holds::Points));
    assert_eq!(huge.unwrap_err().code(), "tooLarge");
}

#[test]
fn a_matrix_that_breaks_its_own_header_is_refused() {
    for (kind, body, message) in [
        ("coordinate real general", "2 3 2\n1 1 1", "it has 1 of its 2 entries"),
        ("coordinate real general", "2 3 1\n1 1 1\n2 2 2", "line 6 has \"2 2 2\""),
        ("coordinate real general", "2 3 1\n0 1 1", "line 5"),
        ("coordinate real general", "2 3 1\n1 4 1", "of a 2 × 3 matrix"),
        ("coordinate real general", "2 3 1\n1 1", "line 5"),
        ("array real symmetric", "2 3\n1", "not square"),
        ("array real general", "2", "the line that should give its size"),
        ("array complex general", "1 1\n1 0", "complex numbers"),
        ("array pattern general", "1 1", "\"matrix array pattern general\" is not supported"),
    ] {
        assert_refused(market(kind, body), message);
    }
}

#[test]
fn libsvm_has_a_class_and_zeros_for_what_it_leaves_out() {
    let table = read("# made by hand\n+1 1:0.5 3:2\n-1 qid:7 2:1e-3 # why\n+1\n-1 1:4\n");
    let rows = "+1|0.5|0|2 / -1|0|1e-3|0 / +1|0|0|0 / -1|4|0|0";
    assert_eq!(cells(&table), format!("class|feature 1|feature 2|feature 3 / {rows}"));
    assert_eq!(table.columns()[0].role, Role::Label);
    assert_eq!(cells(&read("1 0:5 1:6\n2 1:7\n")), "class|feature 0|feature 1 / 1|5|6 / 2|0|7");
    assert_refused("1 1:0.5 2:1\n".repeat(60) + "1 2:1 1:1", "line 61");
    assert_eq!(read("1 9:30 12:45\n2 8:15 16:05\n").cell(0, 1), "9:30");
}

#[test]
fn a_printed_array_is_read_unless_it_is_abridged() {
    for text in [
        "[[ 1.  -2.5\n   3e2]\n [ 4.   nan\n   6. ]]\n",
        "array([[1., -2.5, 3e2],\n [4., nan, 6.]], dtype=float32)",
    ] {
        let table = read(text);
        assert_eq!(cells(&table), "column 1|column 2|column 3 / 1|-2.5|3e2 / 4|nan|6");
        assert_eq!(table.inspect().dialect.format, Format::Text);
    }
    assert_refused("[[1 2]\n ...\n [3 4]]", "... stands for");
    assert_refused("[[1 ... 2]\n [3 ... 4]]", "... stands for");
    assert_refused("[1.5 2.\n 3. ]\n", "with one axis");
    assert_refused("[[1 2]\n [3 4]", "cut short");
    assert_refused("[['a' 'b']\n ['c' 'd']]", "printed NumPy array");
}
