//! Fitting an encoder on one table, and applying it to another.

use varsmooth::Dataset;
use varsmooth::table::{Encoder, Missing, Role, RoleChoice, Table};

use super::support::*;

const SURVEY: &str = "\
name,age,colour,smokes,mood,place
ann,30,red,yes,agree,\"[1, 10]\"
bob,40,blue,no,disagree,\"[2, 20]\"
cat,,red,no,strongly agree,\"[3, 30]\"
dan,60,green,yes,agree,\"[4, 40]\"
eve,51,blue,no,neutral,\"[9, 50]\"
";
const SURVEY_HEADER: &str = "age,colour,smokes,mood,place";

fn survey_encoder() -> Encoder {
    let table = read_with(SURVEY, |options| {
        options.features = ["age", "colour", "smokes", "mood", "place"].map(Into::into).into();
    });
    Encoder::fit(&table).unwrap()
}

/// Reads a small table, whose header could not be guessed reliably.
fn small(file: impl AsRef<[u8]>) -> Table {
    read_with(file, |options| options.header = Some(1))
}

fn rows(dataset: &Dataset) -> Vec<Vec<f64>> {
    dataset.points().unwrap().row_iter().map(|row| row.iter().copied().collect()).collect()
}

/// Each note as its code and its columns.
fn notes(dataset: &Dataset) -> Vec<String> {
    dataset.notes().iter().map(|note| format!("{} {}", note.code, note.columns.join(","))).collect()
}

#[test]
fn applying_to_the_fitted_table_gives_its_features() {
    for file in [SURVEY, IRIS, PENGUINS] {
        let table = read(file);
        let (features, encoder) = (table.features().unwrap(), Encoder::fit(&table).unwrap());
        let (own, applied) = (table.dataset(None).unwrap().dataset, encoder.apply(&table).unwrap());
        assert_eq!(own.encoder(), Some(&encoder));
        for dataset in [own, applied] {
            assert_eq!(rows(&dataset).concat(), features.data);
            assert_eq!(Vec::from_iter(dataset.feature_names()), features.names);
        }
    }
}

#[test]
fn columns_are_matched_by_name_and_extra_ones_are_ignored() {
    let new = small("mood,extra,place,smokes,colour,age\nDisagree,7,\"[5, 6]\",Y,green,22\n");
    let dataset = survey_encoder().apply(&new).unwrap();
    assert_eq!(
        Vec::from_iter(dataset.feature_names()).join(" "),
        "age colour=blue colour=green colour=red smokes mood place[1] place[2]"
    );
    assert_eq!(rows(&dataset), [[22.0, 0.0, 1.0, 0.0, 1.0, 2.0, 5.0, 6.0]]);
    assert_eq!(dataset.notes(), []);
}

#[test]
fn gaps_get_the_fitted_medians_also_in_columns_that_had_no_gaps() {
    let new = small(format!("{SURVEY_HEADER}\nNA,,,,\n1,red,yes,agree,\"[nan, 7]\"\n"));
    let dataset = survey_encoder().apply(&new).unwrap();
    assert_eq!(
        rows(&dataset),
        [[45.5, 0.0, 0.0, 0.0, 0.0, 4.0, 3.0, 30.0], [1.0, 0.0, 0.0, 1.0, 1.0, 4.0, 3.0, 7.0]]
    );
    assert_eq!(notes(&dataset), [format!("gapsFilledAsFitted {SURVEY_HEADER}")]);
}

#[test]
fn an_unseen_level_is_all_zeros_and_gets_a_note() {
    let new = small(format!("{SURVEY_HEADER}\n1,amber,no,agree,1 2\n2,red,no,agree,3 4\n"));
    let dataset = survey_encoder().apply(&new).unwrap();
    let colours: Vec<_> = rows(&dataset).iter().map(|row| row[1..4].to_vec()).collect();
    assert_eq!(colours, [[0.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
    assert_eq!(notes(&dataset), ["unseenLevels colour"]);
    assert_contains(&dataset.notes()[0].text, "column \"colour\" holds \"amber\"");
}

#[test]
fn gaps_keep_the_feature_that_they_had_when_fitted() {
    let line = |row: usize| format!("{},{}", ["oak", "elm", ""][row % 3], ["sun", "fog"][row % 2]);
    let encoder = Encoder::fit(&small(generate("tree,sky", 30, line))).unwrap();
    let dataset = encoder.apply(&small("tree,sky\n,fog\nash,sun\n")).unwrap();
    assert_eq!(dataset.feature_names().nth(2), Some("tree=(empty)"));
    assert_eq!(rows(&dataset), [[0.0, 0.0, 1.0, 1.0, 0.0], [0.0, 0.0, 0.0, 0.0, 1.0]]);
    assert_eq!(notes(&dataset), ["unseenLevels tree"]);
}

#[test]
fn answers_are_ranked_on_the_fitted_scale() {
    let line = |row: usize| format!("{row}.5,{}", ["very low", "low", "high"][row % 3]);
    let encoder = Encoder::fit(&read(generate("x,risk", 12, line))).unwrap();
    // By itself this table is ranked on a shorter scale, and no fitted row said "medium".
    let new = small("x,risk\n1,low\n2,Medium\n3,high\n");
    assert_eq!(new.number(0, 1), Some(1.0));
    assert_eq!(rows(&encoder.apply(&new).unwrap()), [[1.0, 2.0], [2.0, 3.0], [3.0, 4.0]]);
}

#[test]
fn levels_are_compared_as_text_or_as_numbers_as_when_fitted() {
    let file = "code,size\n01,1\nA,2\nB,2\nC,3\n";
    let table = read_with(file, |options| options.one_hot = vec!["code".into(), "size".into()]);
    let dataset = Encoder::fit(&table).unwrap().apply(&small("code,size\n01,2.0\n")).unwrap();
    assert_eq!(rows(&dataset), [[1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]]);
    assert_eq!(dataset.notes(), []);
}

#[test]
fn the_roles_and_the_treatment_of_gaps_in_the_new_table_play_no_part() {
    let encoder = Encoder::fit(&read("a,b\n1.5,2\n2.5,7\n4,3\n")).unwrap();
    let new = read_with("a,b\n1,5\n2,\n3,6\n", |options| {
        options.missing = Missing::Drop;
        options.one_hot = vec!["b".into()];
        options.roles = vec![RoleChoice::new("a", Role::Label)];
    });
    assert_eq!(rows(&encoder.apply(&new).unwrap()), [[1.0, 5.0], [2.0, 3.0], [3.0, 6.0]]);
}

#[test]
fn a_cell_of_another_kind_is_a_gap_with_a_note() {
    let lines = "yes,red,7,maybe,\"[1, 2, 3]\"\nno,red,8,agree,\"[4, 5, 6]\"";
    let dataset = survey_encoder().apply(&small(format!("{SURVEY_HEADER}\n{lines}\n"))).unwrap();
    assert_eq!(rows(&dataset)[0], [45.5, 0.0, 0.0, 1.0, 0.0, 4.0, 3.0, 30.0]);
    let unreadable =
        ["age", "smokes", "mood", "place"].map(|name| format!("unreadableCells {name}"));
    assert_eq!(notes(&dataset)[..4], unreadable);
    assert_contains(&dataset.notes()[2].text, "on line 2, starting with \"maybe\"");
}

#[test]
fn missing_columns_are_named() {
    let error = survey_encoder().apply(&small("age,smokes,place\n1,no,2\n")).unwrap_err();
    assert_eq!(error.code(), "missingColumns");
    assert_contains(&error.to_string(), "lacks columns \"colour\" and \"mood\"");
}

#[test]
fn the_sampled_median_of_a_long_column_is_not_misled_by_a_period() {
    // Every fourth row is far from the rest, and the median of x is 6,666.5.
    let line = |row: usize| {
        format!("{}.5,{}", if row.is_multiple_of(4) { 50_000 } else { row }, (row % 7) as f64 / 4.0)
    };
    let table = read_with(generate("x,y", 10_000, line), |options| {
        options.features = vec!["x".into(), "y".into()];
        options.missing = varsmooth::table::Missing::Median;
    });
    let dataset = Encoder::fit(&table).unwrap().apply(&small("x,y\nNA,1\n")).unwrap();
    let median = rows(&dataset)[0][0];
    assert!((median - 6_666.5).abs() < 200.0, "{median}");
}
