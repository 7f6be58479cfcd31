//! Lists of edges with blanks, ids, an index, distances, negative weights or two kinds of node.

use varsmooth::table::{Holds, Table};

use super::support::*;

/// Every pair within each of two groups of five nodes, and one pair between the groups.
fn pairs() -> Vec<(usize, usize)> {
    let all = (0..10).flat_map(|a| (a + 1..10).map(move |b| (a, b)));
    all.filter(|&(a, b)| a / 5 == b / 5 || (a, b) == (4, 5)).collect()
}

fn file(header: &str, line: impl Fn(usize, usize, usize) -> String) -> String {
    let pairs = pairs();
    generate(header, pairs.len(), |row| line(row, pairs[row].0, pairs[row].1))
}

fn ends(table: &Table) -> Vec<(usize, usize)> {
    table.edge_list().unwrap().edges.iter().map(|&(from, to, _)| (from, to)).collect()
}

fn notes(table: &Table, said: Option<Holds>) -> String {
    let data = table.dataset(said).unwrap();
    data.dataset.notes().iter().map(|note| note.text.as_str()).collect()
}

/// Twelve users with three of eight items each. Both are numbered from 0.
fn ratings(header: &str, line: impl Fn(usize, usize) -> String) -> String {
    generate(header, 36, |row| line(row / 3, row / 18 * 4 + (row / 3 + row % 3) % 4))
}

#[test]
fn a_row_with_one_end_names_a_node_that_gets_no_community() {
    for (header, prefix, lone) in [
        ("source,target", "n", "n77,"),
        ("source,target", "n", "n77,NA"),
        ("source,target", "n", ",n77"),
        ("source,target", "", "77,"),
        ("source,target", "", "77,nan"),
        ("", "n", "n77,"),
    ] {
        let table = read(file(header, |_, a, b| format!("{prefix}{a},{prefix}{b}")) + lone);
        let data = table.dataset(None).unwrap();
        assert_eq!(ends(&table), pairs(), "{lone}");
        assert_eq!((data.nodes.unwrap().rows(), data.rows), (11, Vec::from_iter(0..10)), "{lone}");
        assert_contains(&notes(&table, None), "left 1 node without a community");
        assert_contains(&notes(&table, None), "one end is missing on line 2");
    }
    let weighted = read("source,target,weight\nz,,\na,b,1\nb,c,2\n").dataset(None).unwrap();
    assert_eq!(weighted.rows, [1, 2, 3]);
    assert_eq!(ends(&read("source,target\nZA,NA\nNA,BW\n")), [(0, 1), (1, 2)]);
    let outline = read("source,target\na,b\n,c\n,d\nb,c\n,d\n");
    assert_contains(&outline.edge_list().unwrap_err().to_string(), "line 3");
}

#[test]
fn two_columns_of_the_same_ids_are_edges() {
    for header in [
        "user_id,friend_id",
        "userId,followerId",
        "paper_id,cited_paper_id",
        "id1,id2",
        "winner_id,loser_id",
    ] {
        let table = read(file(header, |_, a, b| format!("{},{}", 1000 + 7 * a, 1000 + 7 * b)));
        assert_eq!((table.inspect().holds, ends(&table)), (Holds::Edges, pairs()), "{header}");
    }
    let staff = generate("employee_id,manager_id,salary", 40, |row| {
        format!("{},{},{}.5", row + 1, row / 4, row * 37 % 50)
    });
    let chemistry = file("acid,lipid", |_, a, b| format!("{a},{b}"));
    for table in [read(staff), read(chemistry)] {
        assert_eq!((table.inspect().holds, table.inspect().perhaps), (Holds::Points, None));
    }
}

#[test]
fn an_index_is_neither_an_end_nor_a_weight() {
    for index in ["", "Unnamed: 0", "index", "level_0", "...1"] {
        for number in [|row| row, |row| row * 8 % 21, |row| row % 12] {
            let header = format!("{index},left,right");
            let list = read(file(&header, |row, a, b| format!("{},{a},{b}", number(row))));
            let expected = Vec::from_iter(pairs().into_iter().map(|(a, b)| (a, b, 1.0)));
            assert_eq!(list.edge_list().unwrap().edges, expected, "{index}");
        }
    }
    let twice = file(",Unnamed: 0,left,right", |row, a, b| format!("{row},{},{a},{b}", 2 * row));
    let headless = file("", |row, a, b| format!("{row},n{a},n{b}"));
    let numbered = file("index1,index2", |_, a, b| format!("{a},{b}"));
    let neighbours = file("index,neighbour,distance", |row, a, b| format!("{a},{b},{row}.5"));
    for file in [twice, headless, numbered, neighbours] {
        assert_eq!(ends(&read(file)), pairs());
    }
}

#[test]
fn a_shorter_distance_gives_a_larger_weight_in_any_unit() {
    let weights = |unit: f64| {
        let length = |a, b| unit * if (a, b) == (4, 5) { 9.0 } else { 1.0 };
        let table = read(file("from,to,km", |_, a, b| format!("n{a},n{b},{}", length(a, b))));
        assert_eq!(table.inspect().holds, Holds::Edges);
        Vec::from_iter(table.edge_list().unwrap().edges.iter().map(|edge| edge.2))
    };
    assert_eq!(weights(1.0), weights(1024.0));
    assert!((weights(1.0)[0] - (-1.0_f64).exp()).abs() < 1e-12);
    assert_eq!(weights(1.0)[10], 1e-6);

    let unnamed = read(file("p,q,d", |row, a, b| format!("{a},{b},{row}.5")));
    assert_eq!(unnamed.holds(Some(Holds::Distance)), Holds::Edges);
    assert_contains(&notes(&unnamed, Some(Holds::Distance)), "\"d\" as distances");
    let named = read(file("from,to,length", |row, a, b| format!("n{a},n{b},{row}.5")));
    assert!(!notes(&named, Some(Holds::Affinity)).contains("as distances"));
    let negative = read("from,to,distance\na,b,1\nb,c,-2\n").edge_list().unwrap_err();
    assert_contains(&negative.to_string(), "line 3 has \"-2\" in a cell that must be a distance");
}

#[test]
fn a_negative_weight_counts_as_no_edge() {
    let list = read("source,target,weight\na,b,3\nb,c,-2\nc,a,1\n").edge_list().unwrap();
    assert_eq!(list.edges, [(0, 1, 3.0), (1, 2, 0.0), (2, 0, 1.0)]);
    assert_contains(&list.warnings[0], "1 negative weight as 0");
}

#[test]
fn user_7_and_item_7_are_different_nodes() {
    for table in [
        read(ratings("user,item", |user, item| format!("{user},{item}"))),
        read(ratings("userId,movieId,rating,timestamp", |u, i| {
            format!("{u},{i},4.5,96498{u:02}{i}0")
        })),
        read(ratings("rating,user_id,item_id", |user, item| format!("4.5,{user},{item}"))),
        read(ratings("shop_id,brand_id", |user, item| format!("{user},{item}"))),
    ] {
        assert_eq!(table.inspect().holds, Holds::Bipartite, "{:?}", names(&table));
        let data = table.dataset(None).unwrap();
        assert_eq!((data.holds, data.rows.len()), (Holds::Edges, 20));
        assert_eq!(table.dataset(Some(Holds::Edges)).unwrap().rows.len(), 12);
        assert_contains(&notes(&table, Some(Holds::Edges)), "(--input bipartite)");
    }
    let nodes = read("u,i\n7,7\n8,7\n").dataset(Some(Holds::Bipartite)).unwrap().nodes.unwrap();
    assert_eq!(csv(&nodes, &[]), "node,kind,name\nu 7,u,7\nu 8,u,8\ni 7,i,7\n");
    let headless = read(ratings("", |user, item| format!("{user} {item}")));
    assert_contains(&notes(&headless, Some(Holds::Edges)), "(--input bipartite)");
}

#[test]
fn names_of_two_kinds_are_a_network_unless_they_are_categories() {
    let table = read(ratings("bee,flower", |bee, flower| format!("b{bee},f{flower}")));
    assert_eq!(table.inspect().holds, Holds::Bipartite);
    assert!(csv(&table.edge_list().unwrap().nodes, &[]).starts_with("node,kind\nb0,bee\n"));
    let categories = generate("colour,size", 90, |row| format!("c{},s{}", row % 6, row % 4));
    let grid =
        generate("country,measure,value", 40, |row| format!("c{},m{},{row}.5", row / 5, row % 5));
    for table in [read(categories), read(grid)] {
        assert_eq!((table.inspect().holds, table.inspect().perhaps), (Holds::Points, None));
    }
}

#[test]
fn a_matrix_of_mostly_isolated_nodes_gives_a_small_graph() {
    let table = read("%%MatrixMarket matrix coordinate real general\n9000 9000 2\n5 6 1\n6 9 1\n");
    assert_eq!(table.dataset(None).unwrap().rows, [4, 5, 8]);
}
