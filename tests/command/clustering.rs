//! `varsmooth cluster`

use std::fs;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::support::*;

fn printed(line: &str, input: &str) -> String {
    String::from_utf8(run(&words(line), input).stdout).unwrap()
}

#[test]
fn the_flags_reproduce_the_reference_runs() {
    let expected: Value = serde_json::from_str(include_str!("../fixtures/trace.json")).unwrap();
    for run in expected["runs"].as_array().unwrap() {
        let mut line = "cluster -k 3 --preset paper --max-iterations 20".to_owned();
        for (name, value) in run.as_object().unwrap() {
            if name != "trace" && !value.is_null() {
                line += &format!(" --{name} {}", value.to_string().trim_matches('"'));
            }
        }
        let found = json_of(&words(&line), include_str!("../fixtures/trace_points.csv"));
        assert_eq!(found["graph"]["edges"], expected["edges"]);
        for (n, field) in (1..=20).flat_map(|n| ["objective", "mu", "step"].map(|field| (n, field)))
        {
            let value = |of: &Value| of["trace"][n][field].as_f64().unwrap();
            assert!((value(&found) / value(run) - 1.0).abs() < 1e-6, "{line}: {field} at {n}");
        }
    }
}

#[test]
fn rows_come_back_unchanged_with_their_clusters() {
    let labels = json_of(&["cluster", "-k", "3"], IRIS)["labels"].clone();
    let added = [json!("cluster")].into_iter().chain(labels.as_array().unwrap().clone());
    let line =
        |(line, cell): (&str, Value)| format!("{line},{}\n", cell.to_string().trim_matches('"'));
    assert_eq!(
        printed("cluster - -k 3", IRIS),
        IRIS.lines().zip(added).map(line).collect::<String>()
    );
}

#[test]
fn a_row_that_is_left_out_keeps_its_place() {
    let file = "x,y\n1,1.1\n1.2,1\n,5\n1.1,0.9\n9,9.1\n9.2,9\n9.1,8.9\n";
    let report = json_of(&words("cluster -k 2 --missing drop"), file);
    assert_eq!(report["labels"], json!([0, 0, null, 0, 1, 1, 1]));
    assert_contains(&printed("cluster - -k 2 --missing drop --confidence", file), "\n,5,,\n");
}

#[test]
fn a_table_of_only_text_is_clustered_and_described_by_shares() {
    let row = |row: usize| {
        let fruit = if row < 20 { "Yes,red,round" } else { "No,green,flat" };
        format!("{fruit},{}\n", ["a", "b", "c", "d", "e"][row % 5])
    };
    let file = format!("ripe,colour,form,crate\n{}", (0..40).map(row).collect::<String>());
    let report = json_of(&words("cluster -k 2"), &file);
    assert_eq!(report["labels"], json!([[0; 20], [1; 20]].concat()));
    let share = json!({"column": "ripe", "level": "Yes", "share": 1.0, "overallShare": 0.5});
    assert_eq!(report["clusters"][0]["shares"][0], share);
    let said = String::from_utf8(run(&words("cluster - -k 2 --verbose"), &file).stderr).unwrap();
    let name = report["clusters"][1]["name"].as_str().unwrap();
    assert_contains(
        &said,
        &format!("cluster 1: 20 rows, {name}; ripe: 100% No, against 50% overall; colour: 100%"),
    );
}

#[test]
fn a_graph_is_clustered_as_edges_and_as_a_matrix() {
    let edges = "from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n";
    let expected = "node,cluster\na,0\nb,0\nc,0\nd,1\ne,1\nf,1\n";
    assert_eq!(printed("cluster - -k 2 --input edges", edges), expected);
    assert_eq!(json_of(&words("cluster -k 2 --input edges"), edges)["nodes"][3], "d");
    let matrix = "0 1 1 0 0 0\n1 0 1 0 0 0\n1 1 0 1 0 0\n0 0 1 0 1 1\n0 0 0 1 0 1\n0 0 0 1 1 0\n";
    let report = json_of(&words("cluster -k 2 --input affinity"), matrix);
    assert_eq!(report["labels"], json!([0, 0, 0, 1, 1, 1]));
}

#[test]
fn bad_input_gets_the_value_and_the_rule() {
    for (line, input, message) in [
        ("cluster -", "a,b\nred,up\nblue,down\ngreen,left\n", "no column of numbers or categories"),
        ("cluster -", "a,b\n1.5,2\n3,4.5\n", "the number of rows is 2, but must be at least 3"),
        ("cluster - -k 1", IRIS, "k is 1, but must be from 2"),
        ("cluster - --alpha 1", IRIS, "alpha is 1, but must be greater than 1"),
        ("cluster - --lambda -1", IRIS, "lambda is -1, but"),
        ("cluster - --beta nan", IRIS, "beta is NaN, but"),
    ] {
        assert_fails(&run(&words(line), input), 1, message);
    }
    assert_fails(&run(&words("cluster - --method l2"), IRIS), 2, "mcp");
}

#[test]
fn an_output_file_is_whole_or_untouched_and_never_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["in.csv", "out.csv"].map(|name| folder.path().join(name));
    fs::write(&input, IRIS).unwrap();
    fs::write(&output, "old").unwrap();
    let cluster = |k: &str, to: &std::path::Path| {
        run(&["cluster", input.to_str().unwrap(), "-k", k, "-o", to.to_str().unwrap()], "")
    };
    assert_fails(&cluster("3", &input), 2, "would replace the input");
    assert_fails(&cluster("1", &output), 1, "k is 1");
    assert_eq!([&input, &output].map(|path| fs::read_to_string(path).unwrap()), [IRIS, "old"]);
    assert!(cluster("3", &output).status.success());
    assert_eq!(fs::read_to_string(&output).unwrap(), printed("cluster - -k 3", IRIS));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
#[ignore = "for make test-long"]
fn a_large_edge_list_needs_no_other_flag() {
    const HALF: u64 = 15_000;
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut edges = String::from("from,to\n");
    for node in 0..2 * HALF {
        for _ in 0..4 {
            let other = node / HALF * HALF + random.random_range(0..HALF);
            edges += &format!("{node},{other}\n");
        }
        if node % 50 == 0 {
            edges += &format!("{node},{}\n", (node + HALF + 1) % (2 * HALF));
        }
    }
    let report = json_of(&words("cluster --input edges"), &edges);
    let halves: Vec<u64> = (0..2 * HALF).map(|node| node / HALF).collect();
    assert!(report["labels"] == json!(halves), "k = {}", report["k"]);
}

#[test]
fn a_plain_graph_needs_no_flag_and_a_flag_keeps_its_meaning() {
    let said = |line: &str, file: &str| String::from_utf8(run(&words(line), file).stderr).unwrap();
    let edges = "source,target,weight\na,b,2\nb,c,3\nc,a,4\nc,d,1\nd,e,5\ne,f,6\nf,d,7\n";
    assert_eq!(json_of(&words("cluster -k 2"), edges)["labels"], json!([0, 0, 0, 1, 1, 1]));
    assert_contains(&said("cluster - -k 2", edges), "read the table as a list of edges");
    let points = json_of(&words("cluster -k 2 --input points"), edges);
    assert_eq!((points["labels"].as_array().unwrap().len(), points.get("nodes")), (7, None));
    assert_contains(&points["warnings"].to_string(), "(--input edges)");

    let triangle = "1\n2 1\n20 19 18\n21 20 19 1\n23 22 21 3 2\n";
    for line in ["cluster -k 2", "cluster -k 2 --input distance"] {
        assert_eq!(json_of(&words(line), triangle)["labels"], json!([0, 0, 0, 1, 1, 1]));
    }
    assert_contains(&said("cluster - -k 2 --input affinity", triangle), "(--input distance)");
}

#[test]
fn names_are_added_on_request_and_are_no_features_when_read_again() {
    let file = "x,y\n1,1.1\n1.2,1\n-9,5\n1.1,0.9\n9,9.1\n9.2,9\n9.1,8.9\n";
    let flags = "-k 2 --na-values -9,99 --missing drop";
    let name = &json_of(&words(&format!("cluster {flags}")), file)["clusters"][0]["name"];
    let written = printed(&format!("cluster - {flags} --names --confidence"), file);
    assert!(written.starts_with("x,y,cluster,cluster_name,confidence\n"), "{written}");
    assert_contains(written.lines().nth(1).unwrap(), name.as_str().unwrap());
    assert_contains(&written, "\n-9,5,,,\n");
    let columns = &json_of(&["inspect"], &written)["columns"];
    assert!((2..5).all(|column| columns[column]["role"] != "feature"), "{columns}");
}

#[test]
fn a_doubtful_label_is_not_presented_as_the_truth() {
    let headless = IRIS.split_once('\n').unwrap().1;
    let said = String::from_utf8(run(&words("cluster - -k 3"), headless).stderr).unwrap();
    assert_contains(&said, "Agreement with \"column 5\", which may not be the classes: NMI");
    assert_eq!(said.matches("ARI").count(), 1);
    assert_eq!(json_of(&words("cluster -k 3"), headless)["doubtfulLabel"], "column 5");
}
