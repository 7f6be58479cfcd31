//! Tables that hold a graph.

use varsmooth::table::{Role, RoleChoice};

use super::support::*;

#[test]
fn an_affinity_matrix_reads_alike_with_names_and_as_a_triangle() {
    let whole = [0.0, 0.5, 0.25, 0.5, 0.0, 1.0, 0.25, 1.0, 0.0];
    for file in [
        "0,0.5,0.25\n0.5,0,1\n0.25,1,0\n",
        ",a,b,c\na,0,0.5,0.25\nb,0.5,0,1\nc,0.25,1,0\n",
        ",0,1,2\n0,0,0.5,0.25\n1,0.5,0,1\n2,0.25,1,0\n",
    ] {
        assert_eq!(read(file).affinity().unwrap().data, whole, "{file}");
    }
    let triangle = read("a,b,c\n1,0.5,0.25\n,1,1\n,,1\n").affinity().unwrap();
    assert_eq!(triangle.data, [1.0, 0.5, 0.25, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0]);
    assert_contains(&triangle.warnings[0], "3 gaps");
}

#[test]
fn no_column_of_a_square_matrix_is_lost_to_a_guess() {
    let table = read("id,b,class\n1,0,1\n2,0,2\n3,0,1\n");
    assert_eq!((roles(&table).as_str(), table.affinity().unwrap().width), ("I-L", 3));
    assert_contains(&read(IRIS).affinity().unwrap_err().to_string(), "150 rows and 4 columns");
}

#[test]
fn nodes_are_in_order_of_appearance_or_of_number() {
    let list = read("from,to,weight\nOslo,Bern,2\nBern,Riga,0.5\n").edge_list().unwrap();
    assert_eq!(list.edges, [(0, 1, 2.0), (1, 2, 0.5)]);
    assert_eq!(csv(&list.nodes, &[]), "node\nOslo\nBern\nRiga\n");
    let list = read("10 9\n9 2\n2 10\n10 30\n").edge_list().unwrap();
    assert_eq!(list.edges, [(2, 1, 1.0), (1, 0, 1.0), (0, 2, 1.0), (2, 3, 1.0)]);
    assert_eq!(csv(&list.nodes, &[]), "node\n2\n9\n10\n30\n");
}

#[test]
fn a_faulty_edge_list_is_refused_with_its_line() {
    let fault = |file: &str| read(file).edge_list().unwrap_err().to_string();
    assert_contains(
        &fault("s,t,w\na,b,1\nb,c,1\nc,a,\n"),
        "line 4 has \"\" in a cell that must be",
    );
    assert_contains(&fault("s,t,w\na,b,1\n,c,1\n"), "line 3");
    let wide = "s,t,day,w\na,b,mon,1\nb,c,tue,3\n";
    assert_contains(&fault(IRIS), "5 columns");
    assert_contains(&fault("s,t,w\na,b,-1\nb,c,-2\n"), "must be a positive weight");
    let table =
        read_with(wide, |options| options.roles = vec![RoleChoice::new("day", Role::Ignored)]);
    assert_eq!(table.edge_list().unwrap().edges[1], (1, 2, 3.0));
}
