//! A table about the nodes, from a second file or a second sheet.

use rust_xlsxwriter::Workbook;
use varsmooth::table::{Holds, Role, RoleChoice, Table, TableData};

use super::support::*;

const EDGES: &str = "source,target\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n";
const PEOPLE: &str = "team,name\nblue,f\nblue,e\nblue,d\nred,c\nred,b\nred,a\n";
const JOINED: &str = "node,team\na,red\nb,red\nc,red\nd,blue\ne,blue\nf,blue\n";

fn join(edges: &str, nodes: &Table) -> TableData {
    read(edges).dataset_with_nodes(None, nodes).unwrap()
}

fn nodes(data: &TableData) -> String {
    csv(data.nodes.as_ref().unwrap(), &[])
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(table.lines()) {
            sheet.write_row(row, 0, line.split(',')).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn attributes_are_joined_by_the_column_that_names_the_nodes() {
    assert_eq!(nodes(&join(EDGES, &read(PEOPLE))), JOINED);
    let with_index = read(",code,size\n0,2.0,20\n1,0.0,0\n2,1.0,10\n");
    assert_eq!(nodes(&join("0 1\n1 2\n", &with_index)), "node,size\n0,0\n1,10\n2,20\n");
    let bosses = "boss,who\na,b\nb,c\nc,a\n";
    let chosen = read_with(bosses, |o| o.roles = vec![RoleChoice::new("who", Role::Id)]);
    assert_eq!(nodes(&join("source,target\na,b\nb,c\n", &chosen)), "node,boss\na,c\nb,a\nc,b\n");
}

#[test]
fn missing_extra_and_repeated_rows_are_announced() {
    let data = join(EDGES, &read("id,node\na,1\nz,2\na,3\nb,4\n"));
    assert_eq!(nodes(&data), "node,node_2\na,1\nb,4\nc,\nd,\ne,\nf,\nz,2\n");
    assert_eq!(data.rows, [0, 1, 2, 3, 4, 5]);
    let notes: String = data.dataset.notes().iter().map(|note| note.text.as_str()).collect();
    for part in ["describes 2 of 6 nodes", "first row is used: \"a\"", "left 1 node without"] {
        assert_contains(&notes, part);
    }
}

#[test]
fn a_table_that_cannot_be_joined_is_refused() {
    let error = read(EDGES).dataset_with_nodes(None, &read(IRIS)).unwrap_err();
    assert_contains(&error.to_string(), "such as \"a\", \"b\" and \"c\"");
    let error = read(EDGES).dataset_with_nodes(Some(Holds::Points), &read(PEOPLE)).unwrap_err();
    assert_eq!(error.code(), "nodesWithoutEdgeList");
}

#[test]
fn in_a_two_mode_list_the_heading_says_which_kind_is_described() {
    let (edges, items) = (read("user,item\n1,1\n2,1\n"), read("item,genre\n1,jazz\n2,folk\n"));
    assert_eq!(
        nodes(&edges.dataset_with_nodes(Some(Holds::Bipartite), &items).unwrap()),
        "node,kind,name,genre\nuser 1,user,1,\nuser 2,user,2,\nitem 1,item,1,jazz\nitem 2,item,2,folk\n"
    );
}

#[test]
fn a_workbook_may_have_a_sheet_of_nodes_and_one_of_edges() {
    let unnamed_ends = EDGES.replace("source,target", "who,whom");
    for sheets in [
        &[("Nodes", PEOPLE), ("Edges", EDGES)][..],
        &[("Friends", EDGES), ("Staff", PEOPLE)],
        &[("Staff", PEOPLE), ("Friends", EDGES)],
        &[("About", "A survey"), ("Log", "None"), ("Links", &unnamed_ends), ("Vertices", PEOPLE)],
    ] {
        let file = workbook(sheets);
        assert_eq!(nodes(&read(&file).dataset(None).unwrap()), JOINED, "{}", sheets[0].0);
        assert_contains(&read(&file).form_warnings().concat(), "read a network");
        let labelled = read_with(&file, |o| o.roles = vec![RoleChoice::new("team", Role::Label)]);
        assert_eq!(labelled.edge_list().unwrap().nodes.columns()[1].role, Role::Label);
    }
    let file = workbook(&[("Nodes", PEOPLE), ("Edges", EDGES)]);
    assert_eq!(read_with(file, |o| o.sheet = Some("Nodes".into())).holds(None), Holds::Points);
    let unrelated = read(workbook(&[("Edges", EDGES), ("Prices", "fruit,price\nfig,2\nyam,3")]));
    assert_eq!(unrelated.edge_list().unwrap().nodes.columns().len(), 1);
}
