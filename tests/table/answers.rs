//! Yes and No, and ordered answers.

use varsmooth::table::{Role, RoleChoice, Table};

use super::support::*;

/// Three measurements, and then the cells under `name`.
fn beside_numbers(name: &str, cells: &str) -> String {
    let cells: Vec<&str> = cells.split(',').collect();
    let line = |row: usize| format!("{row}.5,{row}.25,0.{row}1,{}", cells[row % cells.len()]);
    generate(&format!("a,b,c,{name}"), 4 * cells.len(), line)
}

fn numbers(table: &Table, column: usize, rows: usize) -> String {
    let spell = |row| table.number(row, column).map_or("-".into(), |number| number.to_string());
    (0..rows).map(spell).collect()
}

#[test]
fn answers_are_features_with_their_place_on_the_whole_scale() {
    for (cells, expected) in [
        ("Yes,no, YES ,N,?,", "1010--"),
        ("t,f", "10"),
        ("FALSE,TRUE", "01"),
        ("Ja,Nein", "10"),
        ("Sí,No", "10"),
        ("Нет,Да", "01"),
        ("Agree,Neutral.,STRONGLY_AGREE,N/A", "435-"),
        ("Strongly disagree,Somewhat agree,Neither agree nor disagree", "143"),
        ("Disagree,Somewhat disagree,Agree", "236"),
        ("Never,Often,Always", "145"),
        ("Very dissatisfied,Satisfied", "14"),
        ("Unlikely,Very likely", "25"),
        ("Not at all likely,Very likely,Extremely likely", "145"),
        ("Poor,Good,Very good,Excellent", "1345"),
        ("high,low", "31"),
        ("None,Low,High", "124"),
    ] {
        let table = read(beside_numbers("q", cells));
        assert_eq!(numbers(&table, 3, expected.len()), expected, "{cells}");
        assert_eq!(roles(&table), "FFFF", "{cells}");
        assert_eq!(table.warnings().len(), 1, "{cells}");
    }
    assert_note(&read(beside_numbers("q", "Agree,Disagree")), "such as 4 for \"Agree\"");
}

#[test]
fn words_that_are_not_all_on_one_scale_stay_text() {
    for cells in [
        "y,n,f",
        "Yes,No,Maybe",
        "Yes,No,None",
        "Agree,Often",
        "Unlikely,Very likely,Extremely likely",
        "Yes,",
    ] {
        assert!(!read(beside_numbers("q", cells)).columns()[3].numeric, "{cells}");
    }
}

#[test]
fn the_questions_of_a_table_share_their_scale() {
    let table = read("q1,q2\nlow,very low\nhigh,high\nlow,very high\nhigh,high\n");
    assert_eq!([numbers(&table, 0, 3), numbers(&table, 1, 3)], ["242", "145"]);
}

#[test]
fn no_answer_is_a_gap_with_a_note() {
    let table = read(beside_numbers("q", "Yes,No,Yes,Don’t know"));
    assert_eq!((data(&table)[15], table.columns()[3].missing), (1.0, 4));
    assert_note(&table, "holds answers, but has text such as \"Don’t know\" on lines 5");
}

#[test]
fn answers_are_the_classes_only_by_name_and_then_keep_their_words() {
    let table = read(beside_numbers("outcome", "Yes,No"));
    assert_eq!(roles(&table), "FFFL");
    assert_eq!(table.features().unwrap().labels.unwrap()[1].as_deref(), Some("No"));
    assert_eq!(roles(&read(beside_numbers("income group", "low,high"))), "FFFF");
}

#[test]
fn chosen_answers_stay_numbers_unless_made_one_hot() {
    let file = beside_numbers("q", "Often,Never");
    let table = read_with(&file, |o| o.roles = vec![RoleChoice::new("q", Role::Feature)]);
    assert_eq!(table.features().unwrap().names[3..], ["q"]);
    let table = read_with(&file, |o| o.one_hot = vec!["q".into()]);
    assert_eq!(table.features().unwrap().names[3..], ["q=Never", "q=Often"]);
}

#[test]
fn a_graph_has_no_answers() {
    let list = read("from,to\ny,n\nn,y\n").edge_list().unwrap();
    assert_eq!(csv(&list.nodes, &[]), "node\ny\nn\n");
    let error = read("from,to,weight\na,b,low\nb,c,high\n").edge_list().unwrap_err();
    assert_contains(&error.to_string(), "must be a weight");
    assert_eq!(read("a,b,c,ill\n0,1,2,y\n1,0,3,n\n2,3,0,y\n").affinity().unwrap().width, 3);
}
