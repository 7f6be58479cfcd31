//! Clustering on times, angles, options, words and shapes, and how the clusters are described.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::support::*;

const ROWS: usize = 180;

/// A table whose rows belong to three groups in turn. `cells` gets the group.
fn table(header: &str, mut cells: impl FnMut(usize, &mut ChaCha8Rng) -> String) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let line = |row: usize| format!("{},g{}\n", cells(row % 3, &mut random), row % 3);
    format!("{header},class\n{}", String::from_iter((0..ROWS).map(line)))
}

fn normal(random: &mut ChaCha8Rng) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

/// The profile of each group, once the clusters are known to be the groups.
#[track_caller]
fn profiles(flags: &str, file: &str) -> Vec<Value> {
    let report = json_of(&words(format!("cluster {flags}").trim()), file);
    assert_eq!(report["k"], 3);
    assert!(report["ari"].as_f64().or(report["scores"]["ari"].as_f64()).unwrap() > 0.9);
    let labels = report["labels"].as_array().unwrap();
    let profile = |group: usize| {
        let count =
            |label: &usize| labels[group..].iter().step_by(3).filter(|l| *l == label).count();
        report["clusters"][(0..3).max_by_key(count).unwrap()].clone()
    };
    (0..3).map(profile).collect()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn a_group_around_midnight_stays_whole_and_has_a_circular_mean() {
    let file = table("hour,stay", |group, random| {
        let hour = (8.0 * group as f64 + 0.7 * normal(random)).rem_euclid(24.0);
        format!("{hour:.2},{:.2}", normal(random))
    });
    let night = &profiles("", &file)[0];
    let (found, mean) = (&night["traits"][0], night["traits"][0]["mean"].as_f64().unwrap());
    assert!(!(0.3..23.7).contains(&mean), "{mean}");
    assert_eq!(night["name"], format!("hour around {}", text(&found["meanText"])));
    assert_eq!(found["overallMeanText"], "no clear mean");
}

#[test]
fn unrelated_words_are_not_called_groups() {
    let texts = table("comment", |_, random| {
        let word = |_| format!("word{} ", (300.0 * random.random::<f64>().powi(2)) as u32);
        (0..12).map(word).collect()
    });
    assert_eq!(json_of(&["cluster"], texts)["structure"], "none");
}

#[test]
fn means_of_dates_and_durations_read_as_such() {
    let file = table("joined,lap", |group, random| {
        let (day, second) = (random.random_range(1..=28), random.random_range(10..50));
        format!("{day}/06/{},0:{}:{second}", 2020 + group, 30 - 5 * group)
    });
    let first = &profiles("--include joined -k 3", &file)[0];
    assert_contains(text(&first["name"]), "early joined");
    assert_contains(text(&first["name"]), "long lap");
    let said = run(&words("cluster - --include joined -k 3 -v"), &file).stderr;
    let said = String::from_utf8(said).unwrap();
    assert_contains(&said, "joined 2020-06-1");
    assert_contains(&said, "lap 30:");
}

const TOPICS: [[&str; 6]; 3] = [
    ["parcel", "late", "courier", "depot", "damaged", "tracking"],
    ["invoice", "refund", "charged", "card", "price", "receipt"],
    ["password", "login", "screen", "reset", "crash", "update"],
];

#[track_caller]
fn assert_named_by_topics(profiles: &[Value]) {
    for (profile, topic) in profiles.iter().zip(TOPICS) {
        let name = text(&profile["name"]);
        let terms = Vec::from_iter(name.trim_start_matches("often ").split(", "));
        assert!(terms.len() == 3 && terms.iter().all(|term| topic.contains(term)), "{name}");
        assert!(topic.contains(&text(&profile["shares"][0]["level"])));
    }
}

#[test]
fn clusters_of_texts_are_named_by_their_words() {
    let file = table("rating,comment", |group, random| {
        let fillers = ["the", "my", "was", "today", "help", "thanks", "order", "week"];
        let mut word = |list: &[&'static str]| *list.choose(random).unwrap();
        let words = Vec::from_iter((0..5).flat_map(|_| [word(&TOPICS[group]), word(&fillers)]));
        format!("{},{}", random.random_range(1..=5), words.join(" "))
    });
    assert_named_by_topics(&profiles("--text comment", &file));
}

#[test]
fn clusters_of_choices_are_named_by_their_options() {
    let file = table("trouble", |group, random| {
        let is_chosen = |&(position, _): &(usize, &&str)| {
            random.random_bool(if position / 6 == group { 0.7 } else { 0.04 })
        };
        let chosen = TOPICS.iter().flatten().enumerate().filter(is_chosen);
        Vec::from_iter(chosen.map(|(_, option)| *option)).join(";")
    });
    assert_named_by_topics(&profiles("", &file));
}

#[test]
fn shapes_are_offered_and_find_what_sizes_hide() {
    let file = table("w1,w2,w3,w4,w5,w6", |group, random| {
        let size = (4.0 + normal(random)).exp();
        let peak = |week: usize| if week / 2 == group { 1.6 } else { 1.0 };
        let sales = |week| format!("{:.1}", size * (peak(week) + 0.08 * normal(random)));
        Vec::from_iter((0..6).map(sales)).join(",")
    });
    let said = String::from_utf8(run(&words("cluster - -k 3"), &file).stderr).unwrap();
    assert_contains(&said, "compare their shapes (--shapes)");
    assert_contains(text(&profiles("--shapes", &file)[2]["name"]), "high relative w6");
}

#[test]
fn an_order_and_a_period_are_parsed_from_their_flags() {
    let file = "age\tpay\tmonth\n<18\t1,000 or less\t12\n>=65\tmore\t1\n18-64\tmore\t6\n";
    let orders = ["--order", "<18,18-64,>=65", "--order", "pay=1,000 or less < more"];
    let flags = [&["inspect", "--header", "1", "--wrap", "month=12"][..], &orders].concat();
    let columns = &json_of(&flags, file)["columns"];
    assert_eq!(columns[0]["order"], serde_json::json!(["<18", "18-64", ">=65"]));
    assert_eq!(columns[1]["order"], serde_json::json!(["1,000 or less", "more"]));
    assert_eq!((&columns[2]["kind"], &columns[2]["period"]), (&"cyclic".into(), &12.0.into()));
    assert_fails(&run(&words("inspect - --wrap month"), file), 2, "such as hour=24");
    assert_fails(&run(&words("inspect - --order low"), file), 2, "at least two answers");
}
