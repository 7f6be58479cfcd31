//! Distinguishes row numbers, ids, codes and dates from measurements by their values.

use super::Assignment;
use super::profile::ColumnProfile;
use crate::table::{ColumnKind, Role};

/// The fewest rows from which the values alone can identify an id. In a shorter column,
/// measurements may be consecutive or all distinct by chance. The strongest patterns need only half
/// as many rows.
pub const MIN_ROWS_FOR_IDS: usize = 20;
/// The fewest consecutive numbers, such as 1 to 5, for which the user is warned of a possible id.
const MIN_CONSECUTIVE: usize = 5;

/// Excludes the numeric columns that are not measurements from the features. If that would leave
/// nothing to cluster, they stay features and are marked as possible ids. `first` is the first
/// column that is not empty.
pub fn exclude_non_measurements(
    profiles: &[ColumnProfile],
    assignments: &mut [Assignment],
    first: usize,
) {
    let numeric_columns: Vec<usize> =
        (0..profiles.len()).filter(|&column| assignments[column] == Assignment::NUMBERS).collect();
    let others =
        numeric_columns.iter().filter(|&&column| column != first).map(|&column| &profiles[column]);
    let largest_other = others.map(|other| other.max.max(-other.min)).fold(0.0, f64::max);
    // "X" is a coordinate only beside "Y" or "Z". Alone, it is R's name for a column of row names.
    let has_axes = profiles.iter().filter(|profile| profile.name.is_coordinate()).count() > 1;
    let is_axis = |column: usize| has_axes && profiles[column].name.is_coordinate();
    let suspect = |&column: &usize| {
        let largest_other = (column == first).then_some(largest_other);
        Some((column, guess_from_values(&profiles[column], largest_other, is_axis(column))?))
    };
    let suspects: Vec<(usize, Assignment)> = numeric_columns.iter().filter_map(suspect).collect();
    for &column in numeric_columns.iter().filter(|&&column| !is_axis(column)) {
        if may_be_id(&profiles[column], column == first) {
            assignments[column] = Assignment::POSSIBLE_IDS;
        }
    }
    let is_usable = |(assignment, profile): &(&Assignment, &ColumnProfile)| {
        (assignment.role == Role::Feature
            || **assignment == Assignment::DESCRIPTIVE_CATEGORIES
            || profile.is_prose())
            && profile.name.class_rank().is_none()
    };
    let has_other_features =
        assignments.iter().zip(profiles).filter(is_usable).count() > suspects.len();
    for (column, assignment) in suspects {
        assignments[column] =
            if has_other_features { assignment } else { Assignment::POSSIBLE_IDS };
    }
}

/// Lets dates and times name the rows only if no other column does.
pub fn prefer_ids_to_dates(profiles: &[ColumnProfile], assignments: &mut [Assignment]) {
    let is_date = |&column: &usize| {
        let profile = &profiles[column];
        assignments[column] == Assignment::DISTINCT_TEXT
            && (profile.has_dates || profile.holds(ColumnKind::Dates))
    };
    let ids = (0..profiles.len()).filter(|&column| assignments[column].role == Role::Id);
    let (dates, others): (Vec<usize>, Vec<usize>) = ids.partition(is_date);
    // Row numbers say less about a row than its date does.
    if others.iter().any(|&column| assignments[column] != Assignment::ROW_NUMBERS) {
        dates.into_iter().for_each(|column| assignments[column] = Assignment::DATES);
    }
}

/// Recognises row numbers, serial numbers, zero-padded codes and dates among whole numbers.
///
/// `largest_other` is given for the first column only, and is the largest magnitude in the other
/// numeric columns. `is_axis` marks a coordinate, whose values may count up like row numbers.
fn guess_from_values(
    profile: &ColumnProfile,
    largest_other: Option<f64>,
    is_axis: bool,
) -> Option<Assignment> {
    if profile.holds(ColumnKind::Dates) {
        return Some(Assignment::new(Role::Ignored, "numbers that look like dates"));
    } else if !profile.is_whole {
        return None;
    }
    let (is_first, is_long) = (largest_other.is_some(), profile.present >= MIN_ROWS_FOR_IDS);
    let is_unnamed = profile.name.is_blank();
    let counts_from_start = is_first
        && is_consecutive(profile)
        && profile.min <= 1.0
        && profile.present >= MIN_ROWS_FOR_IDS / 2;
    // A ranking also has each number once, but it is rarely sorted and rarely the first column.
    let is_leading = is_first && profile.values.missing <= 1 && !profile.name.is_rank();
    let is_numbering =
        is_dense_and_unique(profile) && is_long && (is_leading || is_increasing(profile));
    // R and pandas write their row names in a first column with an empty heading.
    let is_row_name = is_first && is_unnamed && profile.has_header && profile.is_unique();
    // Serial numbers, such as 842302 beside measurements below 3000, are far larger than the rest.
    let is_far_larger =
        |largest: f64| profile.min > largest.max(1000.0) && profile.max > 100.0 * largest;
    let is_serial = is_unnamed
        && is_long
        && profile.is_nearly_unique()
        && largest_other.is_some_and(is_far_larger);
    // Account numbers all have the same length, and are spread over most numbers of that length.
    let is_account = is_first
        && is_long
        && profile.is_nearly_unique()
        && has_one_length(profile, 6)
        && profile.max > 5.0 * profile.min;
    if is_row_name || (!is_axis && (counts_from_start || is_numbering)) {
        Some(Assignment::ROW_NUMBERS)
    } else if is_serial || is_account {
        Some(Assignment::new(Role::Id, "large whole numbers that rarely repeat"))
    } else if profile.is_zero_padded {
        let role = if profile.is_nearly_unique() { Role::Id } else { Role::Ignored };
        Some(Assignment::new(role, "codes with leading zeros"))
    } else if is_compact_date(profile)
        || (is_unnamed && is_long && profile.is_whole_within(1900.0, 2100.0))
    {
        Some(Assignment::new(Role::Ignored, "numbers that look like dates"))
    } else {
        None
    }
}

/// Whether a column that stays a feature is similar enough to an id to warn the user.
fn may_be_id(profile: &ColumnProfile, is_first: bool) -> bool {
    let is_long = profile.present >= MIN_ROWS_FOR_IDS / 2;
    profile.is_whole
        && !profile.name.is_rank()
        && ((profile.present >= MIN_CONSECUTIVE && is_consecutive(profile))
            || (is_long && is_first && is_increasing(profile))
            || (is_long && is_first && profile.is_unique() && has_one_length(profile, 7))
            || (profile.present >= MIN_ROWS_FOR_IDS
                && is_dense_and_unique(profile)
                && profile.values.missing == 0))
}

/// Whether all numbers have the same number of digits, and at least `least`.
fn has_one_length(profile: &ColumnProfile, least: u32) -> bool {
    let digits = |number: f64| (number as u64).checked_ilog10().map_or(0, |power| power + 1);
    digits(profile.min) >= least && digits(profile.min) == digits(profile.max)
}

/// Whether the values are all distinct, yet cover at least half of the whole numbers in their
/// range. Measurements that dense would repeat.
fn is_dense_and_unique(profile: &ColumnProfile) -> bool {
    profile.is_unique() && profile.max - profile.min + 1.0 <= 2.0 * profile.present as f64
}

/// Whether each row's number is one more than the previous row's.
fn is_consecutive(profile: &ColumnProfile) -> bool {
    (0..).zip(&profile.values.numbers).all(|(row, &n)| n == profile.min + f64::from(row))
}

fn is_increasing(profile: &ColumnProfile) -> bool {
    profile.values.present().is_sorted_by(|a, b| a < b)
}

/// Whether all numbers are dates in the form YYYYMMDD, such as 20240301.
fn is_compact_date(profile: &ColumnProfile) -> bool {
    profile.is_whole_within(19_000_101.0, 21_001_231.0)
        && profile.values.present().map(|number| number as u32).all(|number| {
            (1..=12).contains(&(number / 100 % 100)) && (1..=31).contains(&(number % 100))
        })
}
