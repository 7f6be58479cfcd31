//! Announces the guessed roles, and what is suspicious about the features.

use super::Verdict;
use super::profile::Profile;
use crate::table::Role;
use crate::table::layout::Body;
use crate::table::number::trim;
use crate::table::wording::{columns, count, numbered, quoted};

/// Stray words are reported one column at a time, for this many columns.
const MOST_STRAY_NOTES: usize = 5;
/// Numbers that instruments and surveys write for "no value".
const PLACEHOLDERS: [f64; 6] = [-99.0, -999.0, -9999.0, -99999.0, 9999.0, 99999.0];

pub fn write(body: &Body, profiles: &[Profile], verdicts: &[Verdict], notes: &mut Vec<String>) {
    guesses(body, profiles, verdicts, notes);
    let is_feature = |column: &usize| {
        verdicts[*column].role == Role::Feature && verdicts[*column] != Verdict::ONE_HOT
    };
    let features: Vec<usize> = (0..profiles.len()).filter(is_feature).collect();
    strays(body, profiles, &features, notes);

    let names = |test: &dyn Fn(usize) -> bool| -> Vec<&String> {
        features.iter().filter(|&&column| test(column)).map(|&column| &body.names[column]).collect()
    };
    let codes = names(&|column| {
        verdicts[column] == Verdict::NUMBERS
            && profiles[column].is_code_like(10)
            && !profiles[column].name.is_coordinate()
    });
    // Among counts, grades or pixels, a few whole numbers are no sign of a code.
    let varied = names(&|column| !profiles[column].whole || profiles[column].distinct > 50);
    if !codes.is_empty() && 3 * varied.len() >= features.len() {
        notes.push(format!(
            "the few whole numbers in {} count as measurements; if they are codes, change the role \
             (--ignore, --labels or --one-hot)",
            columns(&codes)
        ));
    }
    let placeholders = names(&|column| has_placeholder(&profiles[column]));
    if !placeholders.is_empty() {
        notes.push(format!(
            "an extreme such as -999 in {} counts as a number; if it marks a gap, replace it by NA",
            columns(&placeholders)
        ));
    }
    if features.len() >= 20 && features.len() > 5 * body.rows() && body.place == "line" {
        notes.push(format!(
            "there are {} but only {}; if the samples are the columns, transpose the table \
             (--transpose)",
            count(features.len(), "feature"),
            count(body.rows(), "row")
        ));
    }
}

/// One note for each kind of guess that keeps a column out of the features.
fn guesses(body: &Body, profiles: &[Profile], verdicts: &[Verdict], notes: &mut Vec<String>) {
    let mut groups: Vec<(Verdict, Vec<&String>)> = Vec::new();
    for ((&verdict, profile), name) in verdicts.iter().zip(profiles).zip(&body.names) {
        let is_chosen = verdict == Verdict::chosen(verdict.role) || verdict == Verdict::NOT_CHOSEN;
        let is_plain_label = verdict.role == Role::Label
            && !profile.values.numeric
            && profile.name.class_rank().is_some();
        if verdict.role == Role::Feature || is_chosen || is_plain_label {
            continue;
        }
        match groups.iter_mut().find(|(other, _)| *other == verdict) {
            Some((_, names)) => names.push(name),
            None => groups.push((verdict, vec![name])),
        }
    }
    for (verdict, names) in groups {
        let (names, reason) = (columns(&names), verdict.reason);
        notes.push(match verdict.role {
            _ if [Verdict::EMPTY, Verdict::CONSTANT].contains(&verdict) => {
                format!("set aside {names}: {reason}")
            }
            Role::Label => format!(
                "took {names} for the true classes, used for scores only: {reason}; you can \
                 change the role (--include or --ignore)"
            ),
            _ => format!("set aside {names}: {reason}; you can change the role (--include)"),
        });
    }
}

fn strays(body: &Body, profiles: &[Profile], features: &[usize], notes: &mut Vec<String>) {
    let mut affected =
        features.iter().filter(|&&column| !profiles[column].values.strays.is_empty());
    for &column in affected.by_ref().take(MOST_STRAY_NOTES) {
        let rows = &profiles[column].values.strays;
        let lines: Vec<usize> = rows.iter().map(|&row| body.line(row)).collect();
        notes.push(format!(
            "{} holds numbers, but {}{} on {}, which counts as a gap",
            columns(&[&body.names[column]]),
            if rows.len() > 1 { "text such as " } else { "" },
            quoted(trim(body.cell(rows[0], column))),
            numbered(body.place, &lines)
        ));
    }
    let more: Vec<&String> = affected.map(|&column| &body.names[column]).collect();
    if !more.is_empty() {
        notes.push(format!("stray text also counts as gaps in {}", columns(&more)));
    }
}

/// Whether a placeholder lies far beyond all other values.
fn has_placeholder(profile: &Profile) -> bool {
    [profile.low, profile.high]
        .into_iter()
        .filter(|end| PLACEHOLDERS.contains(end))
        .any(|end| profile.values.present().all(|number| number == end || number / end < 0.5))
}
