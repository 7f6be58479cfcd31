//! Guesses the role of each column.

use super::ids::MIN_ROWS_FOR_IDS;
use super::profile::ColumnProfile;
use super::{Assignment, categories, ids, label, survey};
use crate::dataset::AngleFormat;
use crate::table::grid::Declared;
use crate::table::values::{Answers, Content};
use crate::table::{ColumnKind, Format, Role};

/// Guesses from each column alone, and then refines the guesses with rules that compare columns:
/// survey metadata, ids, free text, categories and finally the label.
pub fn guess(
    profiles: &[ColumnProfile],
    format: Format,
    chosen_labels: &[usize],
) -> Vec<Assignment> {
    let first = profiles.iter().position(|profile| profile.present > 0).unwrap_or(0);
    let assignment = |(column, profile): (usize, &ColumnProfile)| {
        let previous = column.checked_sub(1).map(|previous| &profiles[previous]);
        apply_declaration(profile, guess_column(profile, column == first, previous))
    };
    let mut assignments: Vec<Assignment> = profiles.iter().enumerate().map(assignment).collect();
    for column in survey::metadata_columns(profiles) {
        if assignments[column].role != Role::Id {
            assignments[column] = Assignment::SURVEY_METADATA;
        }
    }
    ids::exclude_non_measurements(profiles, &mut assignments, first);

    let mut is_class = label::clearly_named(profiles);
    chosen_labels.iter().for_each(|&column| is_class[column] = true);
    let is_mostly_categorical = !use_text_if_alone(profiles, &mut assignments, &is_class)
        && categories::decide(profiles, &mut assignments, &is_class);
    ids::prefer_ids_to_dates(profiles, &mut assignments);
    label::choose(profiles, &mut assignments, format, is_mostly_categorical);
    assignments
}

/// Makes the sentences features if the table has nothing else to cluster on, apart from one
/// category. Returns whether it did.
fn use_text_if_alone(
    profiles: &[ColumnProfile],
    assignments: &mut [Assignment],
    is_class: &[bool],
) -> bool {
    let usable = || (0..profiles.len()).filter(|&column| !is_class[column]);
    let is_text = |&column: &usize| {
        profiles[column].is_prose()
            && profiles[column].declared.is_none()
            && [Assignment::DISTINCT_TEXT, Assignment::TEXT].contains(&assignments[column])
    };
    let texts = Vec::from_iter(usable().filter(is_text));
    let is_category = |&column: &usize| assignments[column] == Assignment::DESCRIPTIVE_CATEGORIES;
    let is_alone = !texts.is_empty()
        && usable().all(|column| assignments[column].role != Role::Feature)
        && usable().filter(is_category).count() <= 1;
    for column in texts.into_iter().filter(|_| is_alone) {
        assignments[column] = Assignment::TERMS;
    }
    is_alone
}

/// Guesses a role from the column's own name and values. `previous` is the column to its left.
fn guess_column(
    profile: &ColumnProfile,
    is_first: bool,
    previous: Option<&ColumnProfile>,
) -> Assignment {
    if profile.present == 0 {
        Assignment::EMPTY
    } else if profile.distinct == 1 && !profile.is_categorical {
        Assignment::CONSTANT
    } else if let Some(answers) = profile.values.answers {
        if answers == Answers::YesOrNo { Assignment::YES_OR_NO } else { Assignment::ORDERED }
    } else if profile.values.numeric {
        guess_from_name(profile, is_first, previous).unwrap_or(Assignment::NUMBERS)
    } else if let Some(lists) = &profile.values.lists {
        lists
            .as_ref()
            .map_or_else(|reason| Assignment::new(Role::Ignored, reason), |_| Assignment::VECTORS)
    } else {
        guess_text_column(profile)
    }
}

/// Overrides a guess with the role that the file declares for the column.
fn apply_declaration(profile: &ColumnProfile, guessed: Assignment) -> Assignment {
    match profile.declared {
        Some(Declared::Excluded(reason))
            if guessed.role == Role::Feature || guessed == Assignment::EMPTY =>
        {
            Assignment::new(Role::Ignored, reason)
        }
        Some(Declared::Index) if guessed.role == Role::Feature => {
            let role = if profile.is_unique() { Role::Id } else { Role::Ignored };
            Assignment::new(role, "the index in pandas")
        }
        Some(Declared::Categories) if guessed == Assignment::NUMBERS && profile.is_categorical => {
            Assignment::DESCRIPTIVE_CATEGORIES
        }
        Some(Declared::Categories) if guessed == Assignment::NUMBERS => {
            Assignment::new(Role::Ignored, "declared as categories")
        }
        Some(Declared::UnixMilliseconds) => {
            Assignment::new(Role::Ignored, "dates, in milliseconds since 1970")
        }
        Some(Declared::Class) => Assignment::new(Role::Ignored, label::DECLARED_REASON),
        _ => guessed,
    }
}

/// Guesses the role of a text column.
fn guess_text_column(profile: &ColumnProfile) -> Assignment {
    let has_bearings = matches!(
        profile.values.content,
        Some(Content::Angles { format: AngleFormat::Compass, .. })
    );
    if profile.name.is_id() {
        Assignment::new(Role::Id, "named like an id")
    } else if has_bearings || (profile.holds(ColumnKind::Durations) && !profile.is_categorical) {
        Assignment::QUANTITIES
    } else if profile.holds(ColumnKind::MultipleChoice) {
        Assignment::DESCRIPTIVE_CATEGORIES
    } else if 2 * profile.values.present().count() > profile.present && !profile.is_unique() {
        Assignment::new(Role::Ignored, "numbers mixed with too much text")
    } else if profile.is_nearly_unique() && profile.present > profile.values.missing {
        Assignment::DISTINCT_TEXT
    } else if profile.has_dates {
        Assignment::DATES
    } else if profile.is_categorical {
        Assignment::DESCRIPTIVE_CATEGORIES
    } else {
        Assignment::TEXT
    }
}

/// Recognises a numeric column that is not a measurement (an id, a code, a date or this program's
/// own output) by its name, provided that its values agree.
fn guess_from_name(
    profile: &ColumnProfile,
    is_first: bool,
    previous: Option<&ColumnProfile>,
) -> Option<Assignment> {
    let name = &profile.name;
    let follows_cluster_column = previous.is_some_and(|previous| previous.name.is_cluster());
    // A few ids may repeat, as when a customer was entered twice.
    let rarely_repeats = (is_first && profile.is_unique())
        || (profile.present >= MIN_ROWS_FOR_IDS && profile.is_nearly_unique());
    if profile.is_whole && (name.is_id() || (name.may_name_id() && rarely_repeats)) {
        Some(Assignment::new(Role::Id, "named like an id"))
    } else if profile.is_whole && name.is_code() {
        let role =
            if profile.is_nearly_unique() && name.may_name_id() { Role::Id } else { Role::Ignored };
        Some(Assignment::new(role, "named like a code"))
    } else if name.is_date()
        || (name.is_year() && profile.is_whole_within(1000.0, 2200.0))
        || (name.is_one_of(&["month", "day"]) && profile.is_whole_within(1.0, 31.0))
    {
        Some(Assignment::new(Role::Ignored, "named like a date"))
    } else if name.is_one_of(&["confidence"]) && follows_cluster_column {
        Some(Assignment::new(Role::Ignored, "the result of an earlier clustering"))
    } else {
        None
    }
}
