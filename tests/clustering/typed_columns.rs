//! Tables from columns whose types are declared.

use varsmooth::table::Table;
use varsmooth::{Dataset, TypedColumn};

fn dataset(name: &str, column: TypedColumn) -> Dataset {
    Table::from_columns(&[(name.into(), column)]).unwrap().dataset(None).unwrap().dataset
}

fn texts(levels: &[&str]) -> Vec<String> {
    levels.iter().map(|&level| level.into()).collect()
}

#[test]
fn numbers_stay_exactly_as_they_are_under_any_name() {
    let numbers = [1.234, 23.0, 0.1 + 0.2, 1e-300, 2.0, 12.0, 22.5, 0.0];
    for name in ["id", "class", "hour", "timestamp"] {
        let found = dataset(name, TypedColumn::Numbers(numbers.into()));
        assert_eq!(found.points().unwrap().as_slice(), numbers, "{name}");
    }
    let like_dates = [20_240_301.0, 20_231_224.0, 20_220_115.0];
    let found = dataset("date", TypedColumn::Numbers(like_dates.into()));
    assert_eq!(found.points().unwrap().as_slice(), like_dates);
}

#[test]
fn levels_that_look_like_numbers_or_gaps_stay_apart() {
    let (levels, codes) = (texts(&["01", "1", "NA"]), [0, 1, 2, 1, 0, 1].map(Some).into());
    let found = dataset("code", TypedColumn::Categories { levels, codes });
    assert_eq!(Vec::from_iter(found.feature_names()), ["code=01", "code=1", "code=NA"]);
}

#[test]
fn ordered_levels_give_their_ranks_and_a_gap_is_filled() {
    let levels = texts(&["oak", "ash", "unused", "elm"]);
    let codes = vec![Some(3), Some(0), None, Some(1)];
    let found = dataset("tree", TypedColumn::Ordered { levels, codes });
    assert_eq!(found.points().unwrap().as_slice(), [4.0, 1.0, 2.0, 2.0]);
}

#[test]
fn a_table_without_cells_is_refused() {
    assert_eq!(Table::from_columns(&[]).unwrap_err().code(), "empty");
}
