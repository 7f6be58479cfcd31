//! Announces the guessed roles, and what is suspicious about the features.

use super::Verdict;
use super::gap_codes::Codes;
use super::profile::Profile;
use crate::table::Role;
use crate::table::layout::Body;
use crate::table::notes::RoleNote;
use crate::table::number::trim;
use crate::table::values::Answers;

/// Stray words are reported one column at a time, for this many columns.
const MOST_STRAY_NOTES: usize = 5;

pub fn write(body: &Body, profiles: &[Profile], verdicts: &[Verdict], notes: &mut Vec<RoleNote>) {
    guesses(body, profiles, verdicts, notes);
    let is_feature =
        |column: &usize| verdicts[*column].role == Role::Feature && !verdicts[*column].one_hot;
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
        let Profile { values, high, .. } = &profiles[first];
        let row = values.numbers.iter().position(|number| number == high).unwrap_or(0);
        let example = trim(body.cell(row, first)).into();
        notes.push(RoleNote::Ranks { names: names(&is_ordered), example, rank: *high as usize });
    }
    strays(body, profiles, &features, notes);

    let codes = names(&|column| {
        verdicts[column] == Verdict::NUMBERS
            && profiles[column].is_code_like(10)
            && !profiles[column].name.is_coordinate()
    });
    // Among counts, grades or pixels, a few whole numbers are no sign of a code.
    let varied = names(&|column| !profiles[column].whole || profiles[column].distinct > 50);
    if !codes.is_empty() && 3 * varied.len() >= features.len() {
        notes.push(RoleNote::PerhapsCodes { names: codes });
    }
    let ids = names(&|column| verdicts[column] == Verdict::PERHAPS_IDS);
    if !ids.is_empty() {
        notes.push(RoleNote::PerhapsIds { names: ids });
    }
    let vectors = names(&|column| profiles[column].values.vectors().is_some());
    if !vectors.is_empty() {
        let widths = features.iter().filter_map(|&column| profiles[column].values.vectors());
        let features = widths.map(|vectors| vectors.width).sum();
        notes.push(RoleNote::Vectors { names: vectors, features });
    }
    if features.len() >= 20 && features.len() > 5 * body.rows() && body.place == "line" {
        notes.push(RoleNote::Wide { features: features.len(), rows: body.rows() });
    }
}

/// One note for each kind of guess that keeps a column out of the features, or makes it several.
fn guesses(body: &Body, profiles: &[Profile], verdicts: &[Verdict], notes: &mut Vec<RoleNote>) {
    let mut groups: Vec<(Verdict, Vec<String>)> = Vec::new();
    for ((&verdict, profile), name) in verdicts.iter().zip(profiles).zip(&body.names) {
        let is_plain_label = verdict.role == Role::Label
            && !verdict.is_doubtful
            && !profile.values.is_in_digits()
            && profile.name.class_rank().is_some();
        let is_one_feature = verdict.role == Role::Feature && !verdict.one_hot;
        if is_one_feature || verdict.is_chosen || is_plain_label {
            continue;
        }
        match groups.iter_mut().find(|(other, _)| *other == verdict) {
            Some((_, names)) => names.push(name.clone()),
            None => groups.push((verdict, vec![name.clone()])),
        }
    }
    for (verdict, names) in groups {
        let reason = verdict.reason;
        notes.push(match verdict.role {
            _ if [Verdict::EMPTY, Verdict::CONSTANT].contains(&verdict) => {
                RoleNote::Useless { names, reason }
            }
            _ if verdict == Verdict::DESCRIBING => RoleNote::Describing { names },
            Role::Feature => RoleNote::Categories { names },
            Role::Label if verdict.is_doubtful => RoleNote::PerhapsClasses { names, reason },
            Role::Label => RoleNote::Classes { names, reason },
            _ => RoleNote::SetAside { names, reason },
        });
    }
}

fn strays(body: &Body, profiles: &[Profile], features: &[usize], notes: &mut Vec<RoleNote>) {
    let mut affected =
        features.iter().filter(|&&column| !profiles[column].values.strays.is_empty());
    for &column in affected.by_ref().take(MOST_STRAY_NOTES) {
        let rows = &profiles[column].values.strays;
        let lines: Vec<usize> = rows.iter().map(|&row| body.line(row)).collect();
        notes.push(RoleNote::Strays {
            name: body.names[column].clone(),
            holds: match profiles[column].values {
                values if values.vectors().is_some() => "lists of one length",
                values if values.is_in_digits() => "numbers",
                _ => "answers",
            },
            example: trim(body.cell(rows[0], column)).into(),
            place: body.place,
            lines,
        });
    }
    let more: Vec<String> = affected.map(|&column| body.names[column].clone()).collect();
    if !more.is_empty() {
        notes.push(RoleNote::MoreStrays { names: more });
    }
}

/// The numbers among the features that probably stand for gaps, with a note if there are any.
pub fn gap_codes(
    body: &Body,
    profiles: &[Profile],
    verdicts: &[Verdict],
    notes: &mut Vec<RoleNote>,
) -> Vec<String> {
    let (known, mut codes, mut names) = (Codes::new(), Vec::new(), Vec::new());
    for ((profile, verdict), name) in profiles.iter().zip(verdicts).zip(&body.names) {
        let counts = verdict.role == Role::Feature && !verdict.one_hot;
        let found = if counts { known.find(profile) } else { Vec::new() };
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
