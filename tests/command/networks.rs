//! What the command prints and writes for a network.

use super::support::*;

/// Two cliques of five that one edge joins, and a stray pair.
fn edges() -> String {
    let mut text = "source,target\nx,y\na4,b4\n".to_owned();
    for side in ["a", "b"] {
        let pairs = (0..5).flat_map(|from| (0..from).map(move |to| (from, to)));
        text.extend(pairs.map(|(from, to)| format!("{side}{from},{side}{to}\n")));
    }
    text
}

#[test]
fn a_node_without_a_community_has_an_empty_cell() {
    let output = run(&["cluster", "-", "--names", "--confidence"], edges());
    assert_contains(&String::from_utf8_lossy(&output.stdout), "\nx,,,\ny,,,\na4,0,around a4 and a");
    let summary = String::from_utf8_lossy(&output.stderr);
    assert_contains(&summary, "10 nodes in 2 communities, with a modularity of 0.45.");
    assert_contains(&summary, "95%  around b4 and b");
    assert_contains(&summary, "2 of the 12 nodes belong to no community");
}

#[test]
fn a_node_without_a_community_is_null_in_json() {
    let report = json_of(&["cluster", "--regularise", "0.5"], edges());
    assert_eq!(report["unlabelled"], serde_json::json!([0, 1]));
    assert!(report["labels"][1].is_null() && report["labels"][2] == 0);
    assert_eq!(report["regularise"], 0.5);
}
