//! Guesses which column, if any, holds the true classes.

use super::Assignment;
use super::profile::ColumnProfile;
use crate::table::grid::Declared;
use crate::table::{ColumnKind, Format, Role};

/// The reason for the role of a column that the file declares to be the class.
pub const DECLARED_REASON: &str = "declared as the class";
/// The most distinct values in an unnamed column of class codes. A column with a name gets half as
/// many, because it is more likely to be a measurement.
const MAX_CLASS_CODES: usize = 20;
/// The fewest columns that could be the pixels of an image.
const MIN_PIXELS: usize = 16;

/// For each column, whether its name clearly says that it holds the true classes.
pub fn clearly_named(profiles: &[ColumnProfile]) -> Vec<bool> {
    profiles
        .iter()
        .map(|profile| is_named_class(profile) && !profile.name.is_attribute_like())
        .collect()
}

/// Gives the label role to at most one column, the first that is found among:
///
/// 1. a column that the file declares to be the class;
/// 2. a column with a name such as "class" or "species";
/// 3. class codes in the last column;
/// 4. categories in a column with no meaningful name, or in a last column that is an outcome;
/// 5. class codes in the first column of a table without a header.
///
/// If the table is mostly categorical, every column looks like classes, so only a declaration or a
/// clear name counts.
pub fn choose(
    profiles: &[ColumnProfile],
    assignments: &mut [Assignment],
    format: Format,
    is_mostly_categorical: bool,
) {
    if let Some(column) =
        profiles.iter().position(|profile| profile.declared == Some(Declared::Class))
    {
        assignments[column] = Assignment::new(Role::Label, DECLARED_REASON);
        return;
    }
    let unused = [Assignment::EMPTY, Assignment::CONSTANT, Assignment::SURVEY_METADATA];
    let used: Vec<usize> =
        (0..profiles.len()).filter(|&column| !unused.contains(&assignments[column])).collect();
    let is_named = |&column: &usize| {
        let profile = &profiles[column];
        let needs_clear_name = is_mostly_categorical || profile.values.answers.is_some();
        is_named_class(profile) && !(needs_clear_name && profile.name.is_attribute_like())
    };
    let named: Vec<usize> = used.iter().copied().filter(is_named).collect();
    // No column that is named like a class may stay a feature, even if another becomes the label.
    for &column in &named {
        if profiles[column].values.numeric
            || (is_mostly_categorical && profiles[column].is_categorical)
        {
            assignments[column] = Assignment::new(Role::Ignored, "named like a class");
        }
    }
    let (Some(&first), Some(&last)) = (used.first(), used.last()) else { return };
    let codes = |column: usize| {
        stands_out_as_codes(column, profiles, assignments)
            .then_some((column, "a few whole numbers, like class codes"))
    };
    let may_be_text_classes = |&column: &usize| {
        let profile = &profiles[column];
        // A name such as "gender" marks an ordinary attribute. In an ARFF file, the last column is
        // the class by Weka's convention.
        let is_outcome = column == last && (profile.name.is_outcome() || format == Format::Arff);
        assignments[column] == Assignment::DESCRIPTIVE_CATEGORIES
            && (profile.name.is_placeholder() || is_outcome)
            && profile.distinct > 1
            && !profile.holds(ColumnKind::MultipleChoice)
            && profile.present > profile.values.missing
    };
    let by_name = named.iter().min_by_key(|&&column| profiles[column].name.class_rank());
    let text = || [last].into_iter().chain(used.iter().copied()).find(may_be_text_classes);
    let by_values = || {
        codes(last)
            .or_else(|| text().map(|column| (column, "text with a few repeating values")))
            .or_else(|| codes(first).filter(|_| !profiles[first].has_header))
    };
    if let Some(&column) = by_name {
        let is_doubtful = profiles[column].name.is_attribute_like();
        assignments[column] =
            Assignment { is_doubtful, ..Assignment::new(Role::Label, "named like a class") };
    } else if let Some((column, reason)) = by_values().filter(|_| !is_mostly_categorical) {
        assignments[column] = Assignment::doubtful_label(reason);
    }
}

/// Whether a column is named like a class, and its values are discrete and repeat as classes do.
fn is_named_class(profile: &ColumnProfile) -> bool {
    // The names "class" and "label" are trusted even in a short table in which no value repeats.
    let is_class_or_label = profile.name.is_one_of(&["class", "label"]);
    let repeats = 2 * profile.distinct <= profile.present
        || (is_class_or_label && (!profile.is_unique() || profile.present <= 10))
        || (!profile.values.is_written_as_numbers() && !profile.is_nearly_unique());
    let is_discrete = !profile.values.numeric
        || (profile.is_whole && (is_class_or_label || profile.distinct <= 100));
    profile.name.class_rank().is_some() && repeats && is_discrete
}

/// Whether a column looks like class codes: it has a few small whole numbers, and the other numeric
/// columns have over twice as many distinct values. That must hold for all of the others if the
/// column has a name other than "y", and otherwise for most of them.
fn stands_out_as_codes(
    column: usize,
    profiles: &[ColumnProfile],
    assignments: &[Assignment],
) -> bool {
    let profile = &profiles[column];
    let is_numbers =
        |assignment| [Assignment::NUMBERS, Assignment::POSSIBLE_IDS].contains(&assignment);
    let others =
        (0..profiles.len()).filter(|&other| other != column && is_numbers(assignments[other]));
    let (count, more_varied) = others.fold((0, 0), |(count, more_varied), other| {
        (count + 1, more_varied + usize::from(profiles[other].distinct > 2 * profile.distinct))
    });
    let is_named = !profile.name.is_blank() && !profile.name.is_one_of(&["y"]);
    let stands_out = if is_named { more_varied == count } else { 2 * more_varied > count };
    assignments[column] == Assignment::NUMBERS
        // Under a meaningful name, such as "rooms", small numbers are a measurement.
        && (profile.name.is_placeholder() || profile.name.is_outcome())
        // Class codes start at 0 or 1, or occasionally at 2, as in 2 and 4.
        && (profile.min <= 2.0 || profile.name.is_outcome())
        && profile.is_code_like(if is_named { MAX_CLASS_CODES / 2 } else { MAX_CLASS_CODES })
        && count >= 2
        && stands_out
        && !(profile.name.is_placeholder() && is_at_edge_of_image(column, profiles))
}

/// Whether a column is like its neighbour, as the pixels at an image's edge are: both are mostly
/// zero, or have the same small range. Such pixels have few distinct values, like class codes.
fn is_at_edge_of_image(column: usize, profiles: &[ColumnProfile]) -> bool {
    let own = &profiles[column];
    let is_mostly_zero = |profile: &ColumnProfile| {
        2 * profile.values.present().filter(|&number| number == 0.0).count() > profile.present
    };
    let is_alike = |other: &ColumnProfile| {
        other.is_whole
            && match is_mostly_zero(other) {
                true => is_mostly_zero(own),
                false => [other.min, other.max] == [own.min, own.max],
            }
    };
    let neighbours = [column.wrapping_sub(1), column + 1];
    profiles.len() >= MIN_PIXELS && neighbours.iter().flat_map(|&c| profiles.get(c)).any(is_alike)
}
