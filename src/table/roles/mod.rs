//! Assigns each column a role: feature, label, id or ignored. Roles are first guessed from the
//! columns' names and values, and then overridden by the caller's choices.

mod categories;
mod choices;
mod gap_codes;
mod guess;
mod ids;
mod label;
mod name;
mod notes;
mod profile;
mod survey;

#[cfg(feature = "table")]
pub use self::{choices::resolve, name::ColumnName};

use self::profile::ColumnProfile;
use super::layout::Body;
use super::notes::RoleNote;
use super::values::{Answers, Content, GapValues, Values};
use super::{Column, ColumnKind, Error, Format, ReadOptions, Role};

/// A column's role, with the reason that the user is shown.
///
/// The guessing rules compare assignments with the constants below, so no two constants may be
/// equal.
#[derive(Clone, Copy, PartialEq)]
struct Assignment {
    role: Role,
    reason: &'static str,
    /// Whether the role comes from the caller's options, and not from a guess.
    is_chosen: bool,
    /// Whether the column gives one 0/1 feature for each of its values.
    one_hot: bool,
    /// Whether the column was taken for the label on weak evidence, and may be an ordinary
    /// attribute.
    is_doubtful: bool,
}

impl Assignment {
    const NUMBERS: Self = Self::new(Role::Feature, "numbers");
    const POSSIBLE_IDS: Self = Self::new(Role::Feature, "numbers, though they look like ids");
    const VECTORS: Self =
        Self::new(Role::Feature, "lists of numbers, with one feature for each position");
    const SURVEY_METADATA: Self =
        Self::new(Role::Ignored, "a survey tool's own metadata, not an answer");
    const YES_OR_NO: Self = Self::new(Role::Feature, "yes or no, as 1 or 0");
    const ORDERED: Self = Self::new(Role::Feature, "ordered answers, as ranks from 1");
    /// Durations or bearings that are written as text. Each counts as one measurement.
    const QUANTITIES: Self = Self::new(Role::Feature, "quantities that are written as text");
    /// Multiple-choice answers or free text, with a feature for each option or word.
    const TERMS: Self = Self::new(Role::Feature, "options or words");
    const DISTINCT_TEXT: Self = Self::new(Role::Id, "text that differs from row to row");
    const ROW_NUMBERS: Self = Self::new(Role::Id, "row numbers");
    const DATES: Self = Self::new(Role::Ignored, "dates or times");
    const CATEGORIES: Self =
        Self { one_hot: true, ..Self::new(Role::Feature, "categories, one-hot") };
    /// Categories that describe the clusters, but are not clustered on.
    const DESCRIPTIVE_CATEGORIES: Self =
        Self::new(Role::Ignored, "categories in a table that is mostly numbers");
    const TOO_MANY_VALUES: Self =
        Self::new(Role::Ignored, "categories with too many values to one-hot encode in this table");
    const TEXT: Self = Self::new(Role::Ignored, "text");
    const EMPTY: Self = Self::new(Role::Ignored, "empty");
    const CONSTANT: Self = Self::new(Role::Ignored, "constant");
    const ONE_HOT: Self =
        Self { reason: "chosen, one-hot", one_hot: true, ..Self::chosen(Role::Feature) };
    const NOT_CHOSEN: Self =
        Self { reason: "not among the chosen features", ..Self::chosen(Role::Ignored) };

    const fn new(role: Role, reason: &'static str) -> Self {
        Self { role, reason, is_chosen: false, one_hot: false, is_doubtful: false }
    }

    const fn chosen(role: Role) -> Self {
        Self { is_chosen: true, ..Self::new(role, "chosen") }
    }

    const fn doubtful_label(reason: &'static str) -> Self {
        Self { is_doubtful: true, ..Self::new(Role::Label, reason) }
    }
}

/// Assigns the roles. Returns the description of each column, and the numbers in the features that
/// are probably codes for a missing value, such as 99.
pub fn assign(
    body: &Body,
    values: &[Values],
    gaps: &GapValues,
    format: Format,
    options: &ReadOptions,
    notes: &mut Vec<RoleNote>,
) -> Result<(Vec<Column>, Vec<String>), Error> {
    let profile = |(column, values)| ColumnProfile::new(body, column, values, gaps);
    let profiles: Vec<ColumnProfile> = values.iter().enumerate().map(profile).collect();
    // The guesses depend on no choice except the label, so that the user can change one column's
    // role without the others changing too.
    let mut assignments = guess::guess(&profiles, format, &choices::labels(&body.names, options));
    choices::apply(&mut assignments, &profiles, &body.names, options)?;
    notes::write(body, &profiles, &assignments, notes);
    let codes = notes::gap_codes(body, &profiles, &assignments, notes);
    let describe =
        |((name, profile), assignment): ((&String, &ColumnProfile), Assignment)| Column {
            name: name.clone(),
            role: assignment.role,
            reason: assignment.reason.into(),
            doubtful_label: assignment.role == Role::Label && assignment.is_doubtful,
            numeric: profile.has_numbers(),
            one_hot: assignment.one_hot,
            kind: kind(profile),
            period: match profile.values.content {
                Some(Content::Angles { period, .. }) => Some(period),
                _ => None,
            },
            order: Vec::new(),
            missing: profile.values.missing,
            sum: profile.has_numbers().then(|| {
                profile.values.coordinates().iter().filter(|number| !number.is_nan()).sum()
            }),
            is_category: is_category(profile, assignment),
            gap_is_level: assignment == Assignment::CATEGORIES,
            is_chosen: assignment.is_chosen,
        };
    Ok((body.names.iter().zip(&profiles).zip(assignments).map(describe).collect(), codes))
}

fn kind(profile: &ColumnProfile) -> ColumnKind {
    match (profile.values.content, profile.values.answers) {
        (Some(content), _) => content.kind(),
        (_, Some(Answers::YesOrNo)) => ColumnKind::YesOrNo,
        (_, Some(Answers::Ordered)) => ColumnKind::OrderedAnswers,
        _ if profile.is_categorical => ColumnKind::Categories,
        _ if profile.values.numeric => ColumnKind::Numbers,
        _ if profile.values.vectors().is_some() => ColumnKind::Vectors,
        _ => ColumnKind::Other,
    }
}

/// Whether a cluster's profile gives the share of each value of this column, instead of its mean.
fn is_category(profile: &ColumnProfile, assignment: Assignment) -> bool {
    match assignment.role {
        Role::Feature => assignment.one_hot || profile.values.answers == Some(Answers::YesOrNo),
        Role::Ignored if assignment == Assignment::SURVEY_METADATA => false,
        Role::Ignored => profile.values.answers.is_some() || profile.is_categorical,
        Role::Label => assignment.is_doubtful && (profile.is_categorical || profile.values.numeric),
        Role::Id => false,
    }
}
