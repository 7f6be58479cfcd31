//! `--nodes`, and `-o` with the name of a network.

use std::fs;

use serde_json::json;

use super::support::*;

/// Two groups of six nodes that one edge joins, and the node 12 without any edge.
fn edges() -> String {
    let pairs = (0..12).flat_map(|a| (a + 1..12).map(move |b| (a, b)));
    let kept = pairs.filter(|&(a, b)| a / 6 == b / 6 || (a, b) == (5, 6));
    format!("source,target\n{}12,\n", String::from_iter(kept.map(|(a, b)| format!("{a},{b}\n"))))
}

#[test]
fn attributes_describe_the_communities_and_are_written_with_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (edges, people) = (edges(), path("people.csv"));
    let rows = (0..13).map(|node| format!("{node},{}\n", ["red", "blue", "red"][node / 6]));
    fs::write(&people, format!("name,team\n{}", String::from_iter(rows))).unwrap();
    let cluster = ["cluster", "-k", "2", "--nodes", &people];
    let report = json_of(&[&cluster[..], &["--labels", "team"]].concat(), &edges);
    assert_eq!(report["labels"], json!([0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, null]));
    assert_eq!(report["scores"]["ari"], 1.0);
    assert_contains(&report["clusters"][1]["name"].to_string(), "blue");

    for network in [path("out.graphml"), path("out.gexf.gz")] {
        assert!(run(&[&cluster[..], &["-", "-o", &network]].concat(), &edges).status.success());
        let again = run(&["cluster", &network, "-k", "2"], "").stdout;
        let again = String::from_utf8(again).unwrap();
        assert_contains(&again, "node,team,cluster,cluster_2\n0,red,0,0\n");
        assert_contains(&again, "11,blue,1,1\n12,red,,\n");
    }
    let over_nodes = run(&[&cluster[..], &["-", "-o", &people]].concat(), &edges);
    assert_refused(&over_nodes, 2, "would replace the input");
    let points = run(&["cluster", "-", "-o", &path("iris.gexf")], IRIS);
    assert_refused(&points, 2, "not read as a list of edges");
    assert_refused(&run(&["cluster", "-", "--nodes", "-"], &edges), 2, "give one as a file");
}
