//! Row numbers, ranks and a survey tool's own columns.

use varsmooth::table::{Role, RoleChoice};

use super::support::*;

#[test]
fn a_survey_tools_own_columns_are_set_aside_by_name() {
    let survey = |own: &str| {
        let cells =
            |row: usize| (0..own.split(',').count()).map(move |c| (row * (c + 2) % 17).to_string());
        let line =
            |row| format!("{},{},{}", Vec::from_iter(cells(row)).join(","), row % 5, row % 4);
        generate(&format!("{own},Q1,Q2"), 30, line)
    };
    for own in [
        "Status,Progress,Duration (in seconds),LocationLatitude,LocationLongitude,Q9_Page Submit",
        "Respondent ID,Collector ID,Custom Data 1",
        "lastpage,seed,interviewtime,groupTime12",
        "QUESTNNR,TIME001,TIME_SUM,MAXPAGE,MISSING",
        "redcap_repeat_instance,record_id,intake_complete",
        "HITId,Reward,WorkTimeInSeconds",
    ] {
        let table = read(survey(own));
        assert_eq!(table.features().unwrap().names, ["Q1", "Q2"], "{own}");
        assert_note(&table, "a survey tool's own");
        let back = read_with(survey(own), |o| o.roles = vec![RoleChoice::new(2, Role::Feature)]);
        assert_eq!(back.features().unwrap().width, 3);
    }
    assert_eq!(roles(&read(survey("status,progress,seed,latitude,completion time"))), "FFFFFFF");
}

#[test]
fn row_numbers_are_clustered_on_only_as_a_last_resort_and_never_in_silence() {
    let answers = generate("n,tree,ill", 30, |row| {
        format!("{},{},{}", row + 1, ["ash", "elm", "oak"][row % 3], ["yes", "no"][row % 2])
    });
    assert_eq!(roles(&read(answers)), "IFF");
    assert_eq!(roles(&read(generate("X,a", 30, |row| format!("{},0.{}", row + 1, row % 7)))), "IF");
    for file in [
        generate("n,name", 30, |row| format!("{},p{row}", row + 1)),
        generate("n,a", 6, |row| format!("{},0.{}", row + 1, row % 4)),
        generate("n,a", 30, |row| format!("{},0.{}", 500 + row * row, row % 4)),
        generate("a,n", 30, |row| format!("0.{},{}", row % 4, row * 7 % 30)),
    ] {
        assert_note(&read(file), "column \"n\" look like ids");
    }
}

#[test]
fn a_ranking_is_a_feature() {
    let rank = |row: usize| (row * 7 % 30 + 1).to_string();
    let gappy = |row: usize| if row.is_multiple_of(2) { rank(row / 2) } else { String::new() };
    for file in [
        generate("a,ease", 60, |row| format!("0.{row},{}", gappy(row))),
        generate("ease,a", 60, |row| format!("{},0.{row}", gappy(row))),
        generate("world rank,a", 30, |row| format!("{},0.{row}", rank(row))),
    ] {
        let table = read(&file);
        assert_eq!((roles(&table).as_str(), table.warnings()), ("FF", &[][..]), "{file}");
    }
}
