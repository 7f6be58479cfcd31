//! Says what each column is for: the reader's guess, and then the caller's choices.

mod choices;
mod guess;
mod label;
mod name;
mod notes;
mod profile;

use self::profile::Profile;
use super::layout::Body;
use super::notes::RoleNote;
use super::values::Values;
use super::{Column, Error, ReadOptions, Role};

/// A role, and why a column has it.
#[derive(Clone, Copy, PartialEq)]
struct Verdict {
    role: Role,
    reason: &'static str,
    /// Whether it follows from the caller's word, and not from a guess.
    is_chosen: bool,
}

impl Verdict {
    const NUMBERS: Self = Self::new(Role::Feature, "numbers");
    const TEXT: Self = Self::new(Role::Ignored, "text");
    const EMPTY: Self = Self::new(Role::Ignored, "empty");
    const CONSTANT: Self = Self::new(Role::Ignored, "constant");
    const ONE_HOT: Self = Self { reason: "chosen, one-hot", ..Self::chosen(Role::Feature) };
    const NOT_CHOSEN: Self =
        Self { reason: "not among the chosen features", ..Self::chosen(Role::Ignored) };

    const fn new(role: Role, reason: &'static str) -> Self {
        Self { role, reason, is_chosen: false }
    }

    const fn chosen(role: Role) -> Self {
        Self { role, reason: "chosen", is_chosen: true }
    }
}

pub fn assign(
    body: &Body,
    values: &[Values],
    options: &ReadOptions,
    notes: &mut Vec<RoleNote>,
) -> Result<Vec<Column>, Error> {
    let profile = |(column, values)| Profile::new(body, column, values);
    let profiles: Vec<Profile> = values.iter().enumerate().map(profile).collect();
    // The guesses do not depend on the choices, so that changing one role never changes another.
    let mut verdicts = guess::guess(&profiles);
    choices::apply(&mut verdicts, &profiles, &body.names, options)?;
    notes::write(body, &profiles, &verdicts, notes);
    let describe = |((name, values), verdict): ((&String, &Values), Verdict)| Column {
        name: name.clone(),
        role: verdict.role,
        reason: verdict.reason.into(),
        numeric: values.numeric,
        one_hot: verdict == Verdict::ONE_HOT,
        missing: values.missing,
        sum: values.numeric.then(|| values.present().sum()),
        is_set_aside: verdict.is_chosen && verdict.role != Role::Feature,
    };
    Ok(body.names.iter().zip(values).zip(verdicts).map(describe).collect())
}
