//! Writes the notes that tell the user which roles were guessed, and which features look
//! suspicious.

use super::Assignment;
use super::gap_codes::GapCodes;
use super::profile::ColumnProfile;
use crate::table::Role;
use crate::table::cell::number::trim;
use crate::table::layout::Body;
use crate::table::notes::RoleNote;
use crate::table::values::Answers;

/// The most columns that get a note of their own about unreadable text. Any further columns share
/// one note, so that the list stays short.
const MAX_STRAY_TEXT_NOTES: usize = 5;

/// Writes all the notes on roles, except the one from [`gap_codes`].
pub fn write(
    body: &Body,
    profiles: &[ColumnProfile],
    assignments: &[Assignment],
    notes: &mut Vec<RoleNote>,
) {
    note_guesses(body, profiles, assignments, notes);
    let is_feature = |column: &usize| {
        assignments[*column].role == Role::Feature && !assignments[*column].one_hot
    };
    let features: Vec<usize> = (0..profiles.len()).filter(is_feature).collect();
    let names = |test: &dyn Fn(usize) -> bool| -> Vec<String> {
        features
            .iter()
            .filter(|&&column| test(column))
            .map(|&column| body.names[column].clone())
            .collect()
    };
    let yes_or_no = names(&|column| profiles[column].values.answers == Some(Answers::YesOrNo));
    if !yes_or_no.is_empty() {
        notes.push(RoleNote::YesOrNo { names: yes_or_no });
    }
    let is_ordered = |column: usize| profiles[column].values.answers == Some(Answers::Ordered);
    if let Some(&first) = features.iter().find(|&&column| is_ordered(column)) {
        let ColumnProfile { values, max, .. } = &profiles[first];
        let row = values.numbers.iter().position(|number| number == max).unwrap_or(0);
        let example = trim(body.cell(row, first)).into();
        notes.push(RoleNote::OrderedAnswers {
            names: names(&is_ordered),
            example,
            rank: *max as usize,
        });
    }
    note_stray_text(body, profiles, &features, notes);

    let codes = names(&|column| {
        assignments[column] == Assignment::NUMBERS
            && profiles[column].is_code_like(10)
            && profiles[column].values.content.is_none()
            && !profiles[column].name.is_coordinate()
    });
    // Warn of possible category codes only if at least a third of the features are continuous. In a
    // table of counts, grades or pixels, a few distinct whole numbers are normal.
    let continuous = names(&|column| !profiles[column].is_whole || profiles[column].distinct > 50);
    if !codes.is_empty() && 3 * continuous.len() >= features.len() {
        notes.push(RoleNote::PossibleCodes { names: codes });
    }
    let ids = names(&|column| assignments[column] == Assignment::POSSIBLE_IDS);
    if !ids.is_empty() {
        notes.push(RoleNote::PossibleIds { names: ids });
    }
    let vectors = names(&|column| profiles[column].values.vectors().is_some());
    if !vectors.is_empty() {
        let widths = features.iter().filter_map(|&column| profiles[column].values.vectors());
        let features = widths.map(|vectors| vectors.width).sum();
        notes.push(RoleNote::Vectors { names: vectors, features });
    }
    // Far more features than rows suggests that the samples are in the columns.
    if features.len() >= 20 && features.len() > 5 * body.rows() && body.position_noun == "line" {
        notes.push(RoleNote::WideTable { features: features.len(), rows: body.rows() });
    }
}

/// Writes one note for each kind of guess that excludes a column from the features or one-hot
/// encodes it. A text column that is clearly named as the label needs no note.
fn note_guesses(
    body: &Body,
    profiles: &[ColumnProfile],
    assignments: &[Assignment],
    notes: &mut Vec<RoleNote>,
) {
    let mut groups: Vec<(Assignment, Vec<String>)> = Vec::new();
    for ((&assignment, profile), name) in assignments.iter().zip(profiles).zip(&body.names) {
        let is_obvious_label = assignment.role == Role::Label
            && !assignment.is_doubtful
            && !profile.values.is_written_as_numbers()
            && profile.name.class_rank().is_some();
        let is_one_feature = assignment.role == Role::Feature && !assignment.one_hot;
        if is_one_feature || assignment.is_chosen || is_obvious_label {
            continue;
        }
        match groups.iter_mut().find(|(other, _)| *other == assignment) {
            Some((_, names)) => names.push(name.clone()),
            None => groups.push((assignment, vec![name.clone()])),
        }
    }
    for (assignment, names) in groups {
        let reason = assignment.reason;
        notes.push(match assignment.role {
            _ if [Assignment::EMPTY, Assignment::CONSTANT].contains(&assignment) => {
                RoleNote::UninformativeColumns { names, reason }
            }
            _ if assignment == Assignment::DESCRIPTIVE_CATEGORIES => {
                RoleNote::DescriptiveCategories { names }
            }
            Role::Feature => RoleNote::OneHotCategories { names },
            Role::Label if assignment.is_doubtful => RoleNote::DoubtfulLabel { names, reason },
            Role::Label => RoleNote::GuessedLabel { names, reason },
            _ => RoleNote::SetAside { names, reason },
        });
    }
}

/// Reports the text cells in numeric features, which are read as gaps.
fn note_stray_text(
    body: &Body,
    profiles: &[ColumnProfile],
    features: &[usize],
    notes: &mut Vec<RoleNote>,
) {
    let mut affected =
        features.iter().filter(|&&column| !profiles[column].values.unreadable_rows.is_empty());
    for &column in affected.by_ref().take(MAX_STRAY_TEXT_NOTES) {
        let rows = &profiles[column].values.unreadable_rows;
        let lines: Vec<usize> = rows.iter().map(|&row| body.line(row)).collect();
        notes.push(RoleNote::StrayText {
            name: body.names[column].clone(),
            holds: match profiles[column].values {
                values if values.vectors().is_some() => "lists of one length",
                values if values.is_written_as_numbers() => "numbers",
                _ => "answers",
            },
            example: trim(body.cell(rows[0], column)).into(),
            place: body.position_noun,
            lines,
        });
    }
    let more: Vec<String> = affected.map(|&column| body.names[column].clone()).collect();
    if !more.is_empty() {
        notes.push(RoleNote::MoreStrayText { names: more });
    }
}

/// Returns the numbers in the features that are probably codes for a missing value, and writes a
/// note if there are any.
pub fn gap_codes(
    body: &Body,
    profiles: &[ColumnProfile],
    assignments: &[Assignment],
    notes: &mut Vec<RoleNote>,
) -> Vec<String> {
    let (known, mut codes, mut names) = (GapCodes::new(), Vec::new(), Vec::new());
    for ((profile, assignment), name) in profiles.iter().zip(assignments).zip(&body.names) {
        let is_numeric_feature = assignment.role == Role::Feature && !assignment.one_hot;
        let found = if is_numeric_feature { known.find(profile) } else { Vec::new() };
        names.extend((!found.is_empty()).then(|| name.clone()));
        for code in found.into_iter().map(String::from) {
            if !codes.contains(&code) {
                codes.push(code);
            }
        }
    }
    if !codes.is_empty() {
        notes.push(RoleNote::GapCodes { names, codes: codes.clone() });
    }
    codes
}
