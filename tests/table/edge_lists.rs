//! Lists of edges as programs write them, and narrow tables that are none.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::table::{Holds, Role, RoleChoice, Table};

use super::support::*;

/// Two groups of four nodes, joined by one edge.
fn edges() -> Vec<(usize, usize, f64)> {
    let pairs = (0..8).flat_map(|a| (a + 1..8).map(move |b| (a, b)));
    let kept = pairs.filter(|&(a, b)| a / 4 == b / 4 || (a, b) == (3, 4));
    kept.map(|(a, b)| (a, b, (a + b) as f64 + 0.5)).collect()
}

/// In `line`, A and B are the ends, W is the weight and N counts the edges.
fn file(header: &str, line: &str) -> String {
    let edges = edges();
    generate(header, edges.len(), |row| {
        let (a, b, weight) = edges[row];
        let values = [("A", a as f64), ("B", b as f64), ("W", weight), ("N", row as f64)];
        values
            .iter()
            .fold(line.into(), |line: String, (key, value)| line.replace(key, &value.to_string()))
    })
}

fn verdict(table: &Table) -> (Holds, Option<Holds>) {
    (table.inspect().holds, table.inspect().perhaps)
}

#[test]
fn a_list_of_edges_is_recognised_and_read_however_it_is_written() {
    for (header, line, is_plain) in [
        ("Source,Target,Weight", "nA,nB,W", true),
        ("Source,Target,Type,Id,Label,timeset,Weight", "A,B,undirected,N,,,W", true),
        ("weight;to;from", "W;nB;nA", true),
        (",source,target,calls", "N,A,B,W", true),
        ("\"\",\"V1\",\"V2\"", "\"1N\",\"nA\",\"nB\"", true),
        ("protein1 protein2 fusion combined_score", "pA pB N W", false),
        ("# A network\n# Nodes: 8 Edges: 13\n# FromNodeId\tToNodeId", "A\tB", true),
        ("", "nA nB", true),
        ("", "nA\tnB\tW", true),
        ("", "nA binds nB", true),
        ("", "A B {}", true),
        ("# by a script", "A B {'weight': W}", true),
        ("", "nA nB {'colour': 'dark red', 'weight': np.float64(W), 'path': [1, 2]}", true),
        ("", "A,B,{'since': 2001, 'weight': W}", true),
        ("", "A B", false),
        ("% sym positive", "A B W 120000000N0", false),
        ("", "A.0,B.0,W", false),
        ("home,away,goals", "tA,tB,W", false),
    ] {
        let table = read(file(header, line));
        let expected =
            if is_plain { (Holds::Edges, None) } else { (Holds::Points, Some(Holds::Edges)) };
        assert_eq!(verdict(&table), expected, "{header} {line}");
        assert_contains(&table.warnings_as(None).concat(), "(--input edges)");
        assert!(!table.warnings_as(Some(Holds::Edges)).concat().contains("--input"));
        let weighed = |(a, b, weight)| (a, b, if line.contains('W') { weight } else { 1.0 });
        let expected: Vec<_> = edges().into_iter().map(weighed).collect();
        assert_eq!(table.edge_list().unwrap().edges, expected, "{header} {line}");
    }
}

#[test]
fn narrow_tables_of_points_are_no_graphs() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut draws = |header: &str, line: &str, low: u32, high: u32| {
        let mut cell = |_| random.random_range(low..high).to_string();
        let mut line =
            |_| line.split('#').map(String::from).reduce(|a, b| a + &cell(()) + &b).unwrap();
        let lines: Vec<String> = (0..200).map(&mut line).collect();
        generate(header, 200, |row| lines[row].clone())
    };
    for file in [
        draws("", "#,#", 1, 11),
        draws("", "#,#,#", 0, 30),
        draws("", "#,#", 0, 1000),
        draws("age,score", "#,#", 18, 70),
        draws("x,y", "#,#", 0, 100),
        draws("from,to", "#.5,#.25", 0, 20),
        draws("first choice,second choice", "c#,c#", 0, 8),
        draws("source,target,age,income", "s#,#,#.5,#.25", 0, 3),
        draws("source,target,age,weight", "#,#,#.5,#.25", 0, 3),
        generate("", 900, |row| format!("{},{}", row / 30, row % 30)),
    ] {
        assert_eq!(verdict(&read(&file)), (Holds::Points, None), "{}", &file[..40]);
    }
    let depths = generate("from,to", 30, |row| format!("{row},{}", row + 1));
    for file in [depths, draws("from,to", "#,#", 1950, 2000)] {
        assert_eq!(verdict(&read(&file)).0, Holds::Points, "{}", &file[..40]);
    }
    let chosen =
        read_with(file("source,target,weight", "A,B,W"), |o| o.features = vec![0.into(), 1.into()]);
    assert_eq!(verdict(&chosen), (Holds::Points, Some(Holds::Edges)));
}

#[test]
fn without_weights_an_edge_weighs_as_often_as_it_is_listed_one_way() {
    let list = read("from,to\na,b\nb,c\na,b\nb,a\na,b\n").edge_list().unwrap();
    assert_eq!(list.edges, [(0, 1, 3.0), (1, 2, 1.0), (1, 0, 1.0)]);
    assert_contains(&list.warnings[0], "1 edge listed more than once");
    let mutual = read("from,to\na,b\nb,a\nb,c\n").edge_list().unwrap();
    assert_eq!(
        (mutual.edges, mutual.warnings),
        (vec![(0, 1, 1.0), (1, 0, 1.0), (1, 2, 1.0)], vec![])
    );
}

#[test]
fn doubts_about_the_weights_are_announced() {
    let notes = |file: &str| read(file).edge_list().unwrap().warnings.concat();
    assert_contains(&notes("a,b,distance\nu,v,3\nv,w,9\n"), "\"distance\" as distances");
    assert_contains(&notes("a,b,r\nu,v,0.5\nv,w,-0.25\n"), "1 negative correlation");
    assert_contains(&notes("a,b,w\nu,v,1\nu,v,2\n"), "the largest of its weights");
    assert_contains(&notes("x,y\n0.5,1.5\n2.5,3\n"), "look like measurements");
    let two = file("from,to,calls,minutes", "nA,nB,N,W");
    assert_contains(&notes(&two), "\"calls\" for the weights, and ignored column \"minutes\"");
    let chosen = read_with(two, |o| o.roles = vec![RoleChoice::new("minutes", Role::Feature)]);
    assert_eq!(chosen.edge_list().unwrap().edges, edges());
}

#[test]
fn a_leading_zero_makes_another_node() {
    let list = read("source,target\n1,2\n01,2\n2,3\n3,1\n").edge_list().unwrap();
    assert_eq!(list.nodes.rows(), 4);
}

#[test]
fn long_ids_stay_apart() {
    let list = read("9007199254740993 9007199254740992\n5 9007199254740993\n").edge_list().unwrap();
    assert_eq!(csv(&list.nodes, &[]), "node\n5\n9007199254740992\n9007199254740993\n");
}
