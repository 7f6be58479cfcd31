//! Decides whether categorical columns are used as features, or only to describe the clusters.

use super::Assignment;
use super::profile::ColumnProfile;
use crate::table::grid::Declared;
use crate::table::{ColumnKind, limits};

/// Makes the categorical columns one-hot features if, together with the survey answers, they are at
/// least half of the usable columns. Returns whether they reach that share. Below it they are left
/// out, because a lone category among measurements would split the graph by its own values.
///
/// `is_class` marks the columns that are known to hold the true classes, which are not usable.
pub fn decide(
    profiles: &[ColumnProfile],
    assignments: &mut [Assignment],
    is_class: &[bool],
) -> bool {
    let columns_with = |wanted: &[Assignment]| -> Vec<usize> {
        let is_usable = |column: usize| {
            !is_class[column]
                && !matches!(
                    profiles[column].declared,
                    Some(Declared::Excluded(_) | Declared::Index)
                )
        };
        (0..assignments.len())
            .filter(|&column| is_usable(column) && wanted.contains(&assignments[column]))
            .collect()
    };
    let categories = columns_with(&[Assignment::DESCRIPTIVE_CATEGORIES]);
    let answers = columns_with(&[Assignment::YES_OR_NO, Assignment::ORDERED]).len();
    let numeric_columns = columns_with(&[
        Assignment::NUMBERS,
        Assignment::POSSIBLE_IDS,
        Assignment::VECTORS,
        Assignment::QUANTITIES,
    ]);
    let numeric_features: usize =
        numeric_columns.into_iter().map(|column| profiles[column].values.width()).sum();
    if categories.len() + answers < numeric_features.max(1) {
        return false;
    }
    // The options of a multiple-choice question are limited when they are fitted.
    let has_options = |column: usize| profiles[column].holds(ColumnKind::MultipleChoice);
    let levels = |&column: &usize| match has_options(column) {
        true => 1,
        false => profiles[column].distinct + usize::from(profiles[column].values.missing > 0),
    };
    let width = numeric_features + answers + categories.iter().map(levels).sum::<usize>();
    let fits = limits::check_shape(profiles[0].values.numbers.len(), width).is_ok();
    for column in categories {
        assignments[column] = match (fits, has_options(column)) {
            (true, true) => Assignment::TERMS,
            (true, false) => Assignment::CATEGORIES,
            (false, _) => Assignment::TOO_MANY_VALUES,
        };
    }
    true
}
