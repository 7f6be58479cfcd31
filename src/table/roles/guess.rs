//! Guesses the role of each column.

use super::ids::ENOUGH_ROWS;
use super::profile::Profile;
use super::{Verdict, categories, ids, label, survey};
use crate::table::grid::Declared;
use crate::table::values::Answers;
use crate::table::{Format, Role};

pub fn guess(profiles: &[Profile], format: Format, chosen_labels: &[usize]) -> Vec<Verdict> {
    let first = profiles.iter().position(|profile| profile.present > 0).unwrap_or(0);
    let verdict = |(column, profile): (usize, &Profile)| {
        let before = column.checked_sub(1).map(|before| &profiles[before]);
        as_declared(profile, alone(profile, column == first, before))
    };
    let mut verdicts: Vec<Verdict> = profiles.iter().enumerate().map(verdict).collect();
    for column in survey::own_columns(profiles) {
        if verdicts[column].role != Role::Id {
            verdicts[column] = Verdict::SURVEY_TOOL;
        }
    }
    ids::set_aside(profiles, &mut verdicts, first);

    let mut is_class = label::surely_named(profiles);
    chosen_labels.iter().for_each(|&column| is_class[column] = true);
    let categories_count = categories::decide(profiles, &mut verdicts, &is_class);
    label::choose(profiles, &mut verdicts, format, categories_count);
    verdicts
}

/// What a column is, whatever the others are.
fn alone(profile: &Profile, is_first: bool, before: Option<&Profile>) -> Verdict {
    if profile.present == 0 {
        Verdict::EMPTY
    } else if profile.distinct == 1 && !profile.categories {
        Verdict::CONSTANT
    } else if let Some(answers) = profile.values.answers {
        if answers == Answers::YesOrNo { Verdict::YES_OR_NO } else { Verdict::ORDERED }
    } else if profile.values.numeric {
        by_name(profile, is_first, before).unwrap_or(Verdict::NUMBERS)
    } else if let Some(lists) = &profile.values.lists {
        lists
            .as_ref()
            .map_or_else(|reason| Verdict::new(Role::Ignored, reason), |_| Verdict::VECTORS)
    } else {
        of_text(profile)
    }
}

fn as_declared(profile: &Profile, guessed: Verdict) -> Verdict {
    match profile.declared {
        Some(Declared::Aside(reason))
            if guessed.role == Role::Feature || guessed == Verdict::EMPTY =>
        {
            Verdict::new(Role::Ignored, reason)
        }
        Some(Declared::Categories) if guessed == Verdict::NUMBERS && profile.categories => {
            Verdict::DESCRIBING
        }
        Some(Declared::Categories) if guessed == Verdict::NUMBERS => {
            Verdict::new(Role::Ignored, "declared as categories")
        }
        Some(Declared::Class) => Verdict::new(Role::Ignored, label::DECLARED),
        _ => guessed,
    }
}

fn of_text(profile: &Profile) -> Verdict {
    if profile.name.is_id() {
        Verdict::new(Role::Id, "named like an id")
    } else if 2 * profile.values.present().count() > profile.present && !profile.is_unique() {
        Verdict::new(Role::Ignored, "numbers mixed with much text")
    } else if profile.is_nearly_unique() && profile.present > profile.values.missing {
        Verdict::new(Role::Id, "text that differs from row to row")
    } else if profile.dates {
        Verdict::new(Role::Ignored, "dates or times")
    } else if profile.categories {
        Verdict::DESCRIBING
    } else {
        Verdict::TEXT
    }
}

/// Numbers that are no measurement, going by the name and confirmed by the values.
fn by_name(profile: &Profile, is_first: bool, before: Option<&Profile>) -> Option<Verdict> {
    let name = &profile.name;
    let is_own_output = before.is_some_and(|before| before.name.is_cluster());
    let never_repeats = profile.is_unique() && (is_first || profile.present >= ENOUGH_ROWS);
    if profile.whole && (name.is_id() || (name.is_counter() && never_repeats)) {
        Some(Verdict::new(Role::Id, "named like an id"))
    } else if profile.whole && name.is_code() {
        let role =
            if profile.is_nearly_unique() && name.is_counter() { Role::Id } else { Role::Ignored };
        Some(Verdict::new(role, "named like a code"))
    } else if name.is_date()
        || (name.is_year() && profile.is_whole_within(1000.0, 2200.0))
        || (name.is(&["month", "day"]) && profile.is_whole_within(1.0, 31.0))
    {
        Some(Verdict::new(Role::Ignored, "named like a date"))
    } else if name.is(&["confidence"]) && is_own_output {
        Some(Verdict::new(Role::Ignored, "the result of an earlier clustering"))
    } else {
        None
    }
}
