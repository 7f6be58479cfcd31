//! Categories as features, and as descriptions.

use varsmooth::table::{Decimal, Missing, Role, RoleChoice};

use super::support::*;

const FRUIT: &str = "colour,form,skin\nred,flat,rough\nred,round,rough\n,round,smooth\n\
                     green,flat,smooth\ngreen,flat,rough\n";

/// Forty rows, with a kind of cell for each name.
fn table_of(header: &str) -> String {
    let cell = |name: &str, row: usize| match name {
        "x" | "w" | "v" => format!("{}.5", row * 7 % 40),
        "grade" => (row % 3).to_string(),
        "ill" => ["yes", "no", "Yes"][row % 3].into(),
        "ticked" => ["x", ""][row % 2].into(),
        "person" => format!("p{row}"),
        "seen" => format!("{}-OCT-2024", 1 + row % 3),
        "remark" if row.is_multiple_of(8) => format!("came back on day {row}"),
        "remark" => "fine".into(),
        _ => ["ash", "elm", "oak"][row % 3].into(),
    };
    generate(header, 40, |row| {
        header.split(',').map(|name| cell(name, row)).collect::<Vec<_>>().join(",")
    })
}

#[test]
fn a_table_of_only_text_is_one_hot_with_a_level_for_gaps() {
    let table = read(FRUIT);
    let features = table.features().unwrap();
    assert_eq!(features.names[..4], ["colour=green", "colour=red", "colour=(empty)", "form=flat"]);
    assert_eq!(features.data[14..21], [0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0]);
    assert_eq!((features.labels, features.warnings.len()), (None, 0));
    assert_note(&table, "as categories, with one 0/1 feature");
    let complete = read_with(FRUIT, |o| o.missing = Missing::Drop).features().unwrap();
    assert_eq!((complete.rows, complete.width), (vec![0, 1, 3, 4], 6));
}

#[test]
fn categories_count_when_they_are_half_of_the_usable_columns() {
    for (header, expected) in [
        ("x,w,tree,wood", "FFFF"),
        ("x,w,tree,ill", "FFFF"),
        ("x,w,tree,ticked", "FFFF"),
        ("x,w,v,tree,wood", "FFF--"),
        ("x,w,tree,class", "FF-L"),
        ("x,w,tree,person,seen,remark", "FF-I--"),
    ] {
        assert_eq!(roles(&read(table_of(header))), expected, "{header}");
    }
    let choose = |o: &mut varsmooth::table::ReadOptions| {
        o.roles = vec![RoleChoice::new("wood", Role::Label)]
    };
    assert_eq!(roles(&read_with(table_of("x,w,tree,wood"), choose)), "FF-L");
}

#[test]
fn where_categories_count_only_a_name_makes_classes() {
    for (header, expected) in [
        ("tree,wood,ill,x,w,grade", "FFFFFF"),
        ("tree,wood,leaf type", "FFF"),
        ("tree,species,wood", "FLF"),
        ("tree,species,class", "F-L"),
    ] {
        assert_eq!(roles(&read(table_of(header))), expected, "{header}");
    }
}

#[test]
fn categories_that_stay_out_describe_the_points_and_can_be_brought_in() {
    let file = table_of("x,w,v,tree,ill,person,class");
    let table = read(&file);
    assert_note(&table, "column \"tree\" only describe the clusters");
    assert_note(&table, "(--include)");
    let features = table.features().unwrap();
    assert_eq!(features.names, ["x", "w", "v", "ill"]);
    let [tree, ill] = &features.categories[..] else { panic!("{:?}", features.categories) };
    assert_eq!((tree.name.as_str(), &tree.codes[..4]), ("tree", &[0, 1, 2, 0][..]));
    assert_eq!((ill.levels.join(" "), &ill.codes[..3]), ("no yes".into(), &[1, 0, 1][..]));
    let table = read_with(&file, |o| o.roles = vec![RoleChoice::new("tree", Role::Feature)]);
    assert_eq!(table.features().unwrap().width, 7);
}

#[test]
fn chosen_features_replace_guessed_categories() {
    assert_eq!(roles(&read_with(FRUIT, |o| o.features = vec!["form".into()])), "-F-");
}

#[test]
fn numbers_under_a_wrong_decimal_mark_are_no_categories() {
    assert_contains(&refusal_with(IRIS, |o| o.decimal = Some(Decimal::Comma)), "(--decimal)");
}

#[test]
fn a_name_may_be_a_value_of_another_column() {
    let rows = generate("", 12, |row| ["b,c,a", "c,a,b", "b,a,b"][row % 3].into());
    assert_eq!(names(&read(format!("a,b,c\n{rows}"))), ["a", "b", "c"]);
    assert_eq!(read(rows).rows(), 12);
}

#[test]
fn levels_that_look_alike_are_announced() {
    assert_note(
        &read(format!("{FRUIT}Red,flat,rough\nred,flat,rough\n")),
        "\"Red\" and \"red\" in column",
    );
}

#[test]
fn categories_that_would_pass_the_limits_stay_out() {
    let line = |row: usize| format!("{row}.5{}", format!(",v{}", row % 50).repeat(1001));
    let table = read(generate("", 100, line));
    assert_eq!(table.features().unwrap().width, 1);
    assert_note(&table, "too many values");
}

#[test]
fn a_named_trait_describes_the_clusters_and_is_not_their_truth() {
    let features = read(table_of("gender,x,w,v")).features().unwrap();
    assert_eq!((features.labels, features.categories[0].name.as_str()), (None, "gender"));
}

#[test]
fn a_label_that_nothing_names_is_doubtful_and_describes_the_clusters_too() {
    let headless = table_of("x,w,v,tree").split_once('\n').unwrap().1.to_owned();
    for file in
        [headless, table_of("x,w,v,V4"), table_of("x,w,v,result"), table_of("x,w,v,blood type")]
    {
        let table = read(&file);
        assert_eq!((roles(&table).as_str(), table.columns()[3].doubtful_label), ("FFFL", true));
        assert_eq!(table.features().unwrap().categories.len(), 1);
        assert_note(&table, "may hold classes");
        let chosen = read_with(&file, |o| o.roles = vec![RoleChoice::new(3, Role::Label)]);
        assert!(!chosen.columns()[3].doubtful_label);
    }
    assert!(!read(IRIS).columns()[4].doubtful_label);
}
