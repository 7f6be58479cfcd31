//! Overrides the guessed roles with those that the caller chose.

use super::Assignment;
use super::profile::ColumnProfile;
use crate::table::{ColumnRef, Error, ReadOptions, Role};

/// Applies the options `features`, `one_hot` and `roles` in that order, so that a later one wins. A
/// text column that is chosen as a feature is one-hot encoded unless features can be computed
/// from its cells, and a chosen label replaces the guessed one.
pub fn apply(
    assignments: &mut [Assignment],
    profiles: &[ColumnProfile],
    names: &[String],
    options: &ReadOptions,
) -> Result<(), Error> {
    if !options.features.is_empty() {
        let guessed = assignments.iter_mut().filter(|assignment| assignment.role == Role::Feature);
        guessed.for_each(|assignment| *assignment = Assignment::NOT_CHOSEN);
    }
    let feature = Assignment::chosen(Role::Feature);
    let choices = (options.features.iter().map(|column| (column, feature)))
        .chain(options.one_hot.iter().map(|column| (column, Assignment::ONE_HOT)))
        .chain(
            options.roles.iter().map(|choice| (&choice.column, Assignment::chosen(choice.role))),
        );
    for (reference, assignment) in choices {
        for column in resolve(reference, names)? {
            let profile = &profiles[column];
            assignments[column] = if assignment.role == Role::Feature && profile.present == 0 {
                Assignment::EMPTY
            } else if assignment == feature
                && (profile.is_categorical || !profile.has_numbers())
                && profile.values.content.is_none()
            {
                Assignment::ONE_HOT
            } else {
                assignment
            };
        }
    }
    let label = Assignment::chosen(Role::Label);
    let labels = names.iter().zip(&*assignments).filter(|(_, assignment)| **assignment == label);
    let columns: Vec<String> = labels.map(|(name, _)| name.clone()).collect();
    if columns.len() > 1 {
        return Err(Error::SeveralLabels { columns });
    }
    for assignment in assignments.iter_mut().filter(|_| columns.len() == 1) {
        if assignment.role == Role::Label && *assignment != label {
            assignment.role = Role::Ignored;
        }
    }
    Ok(())
}

/// The columns that the caller chose as the label. Invalid references are skipped here, because
/// [`apply`] reports them.
pub fn labels(names: &[String], options: &ReadOptions) -> Vec<usize> {
    let choices = options.roles.iter().filter(|choice| choice.role == Role::Label);
    choices.flat_map(|choice| resolve(&choice.column, names)).flatten().collect()
}

/// The indices of the columns that a reference selects. Typed text may be a name, a position from 1
/// (`3` or `#3`), or a range of positions (`2-5`).
pub fn resolve(reference: &ColumnRef, names: &[String]) -> Result<std::ops::Range<usize>, Error> {
    let unknown = |name: String| Error::UnknownColumn { name, columns: names.to_vec() };
    let typed = match reference {
        ColumnRef::Index(index) if *index < names.len() => return Ok(*index..index + 1),
        ColumnRef::Index(index) => return Err(unknown(format!("#{}", index.saturating_add(1)))),
        ColumnRef::Typed(typed) => typed.trim(),
    };
    let position = |text: &str| text.parse().ok().filter(|p| (1..=names.len()).contains(p));
    if let Some(position) = typed.strip_prefix('#').and_then(position) {
        return Ok(position - 1..position);
    }
    match (find_by_name(typed, names), position(typed)) {
        (Some(index), Some(position)) if index + 1 != position => {
            Err(Error::AmbiguousColumn { position, named: index + 1 })
        }
        (Some(index), _) => Ok(index..index + 1),
        (None, Some(position)) => Ok(position - 1..position),
        (None, None) => typed
            .split_once('-')
            .and_then(|(first, last)| Some(position(first)? - 1..position(last)?))
            .filter(|range| !range.is_empty())
            .ok_or_else(|| unknown(typed.into())),
    }
}

/// The column with exactly this name, or else the only column whose name matches when case, spaces
/// and underscores are ignored.
fn find_by_name(typed: &str, names: &[String]) -> Option<usize> {
    names.iter().position(|name| name == typed).or_else(|| {
        let simplify = |name: &str| name.to_lowercase().replace([' ', '_'], "");
        let wanted = simplify(typed);
        let mut matches = (0..names.len()).filter(|&index| simplify(&names[index]) == wanted);
        matches.next().filter(|_| matches.next().is_none())
    })
}
