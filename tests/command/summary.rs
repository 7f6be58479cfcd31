//! What the command says about a result.

use serde_json::json;

use super::support::*;

const PENGUINS: &str = include_str!("../../data/penguins.csv");

fn said(line: &str, file: &str) -> String {
    String::from_utf8(run(&words(line), file).stderr).unwrap()
}

#[test]
fn the_summary_is_short_and_verbose_has_the_rest() {
    let short = said("cluster - -k 3", PENGUINS);
    assert!(short.starts_with("This data has clear groups"), "{short}");
    assert_contains(&short, "\n344 rows in 3 clusters.\n");
    assert_contains(&short, "Not clustered on: species, island, sex, year");
    // The two notes are about the rows with gaps.
    assert_eq!(short.matches("note:").count(), 2, "{short}");
    assert!(!short.contains("--lambda") && !short.contains("silhouette"), "{short}");

    let long = said("cluster - -k 3 --verbose", PENGUINS);
    assert!(short.lines().all(|line| long.contains(line)), "{long}");
    assert_contains(&long, "--lambda");
    assert_contains(&long, "only describe the clusters");
}

#[test]
fn stability_is_shown_only_when_asked_for() {
    assert_contains(&said("cluster - -k 2 --stability", PENGUINS), "1.00 stable");
    let of = |line: &str| json_of(&words(line), PENGUINS)["clusters"][0]["stability"].clone();
    assert_eq!((of("cluster -k 2"), of("cluster -k 2 --stability")), (json!(null), json!(1.0)));
}

#[test]
fn no_verdict_changes_nothing_but_the_verdict() {
    let edges =
        Vec::from_iter((0..200).map(|i| format!("{},{}", i % 40, (i % 40 + 2 + i / 40 * 2) % 40)));
    for (flags, file) in
        [("", PENGUINS), (" --input edges", &format!("source,target\n{}", edges.join("\n")))]
    {
        let [with, without] = ["", " --no-verdict"]
            .map(|last| json_of(&words(&format!("cluster{flags}{last}")), file));
        assert_eq!(
            (&with["labels"], &with["objective"]),
            (&without["labels"], &without["objective"])
        );
        assert_ne!(with["structure"], "unchecked");
        assert_eq!(without["structure"], "unchecked");
        assert_contains(without["verdict"].as_str().unwrap(), "It was not checked whether");
    }
}

#[test]
fn outliers_are_positions_in_labels_also_where_rows_were_left_out() {
    let mut lines = Vec::from_iter(PENGUINS.lines().map(str::to_owned));
    lines[11] = "Adelie,Torgersen,38.0,18.0,190,38000,male,2007".into();
    let file = lines.join("\n");
    let report = json_of(&words("cluster -k 3 --missing drop"), &file);
    assert_eq!((&report["labels"][3], &report["outliers"]), (&json!(null), &json!([10])));
    assert_contains(
        &said("cluster - -k 3 --missing drop", &file),
        "far from every cluster: line 12\n",
    );
}
