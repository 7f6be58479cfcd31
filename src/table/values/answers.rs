//! Converts survey answers to numbers: No and Yes to 0 and 1, and ordered answers such as "Agree"
//! to their rank on a known scale.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::scales::{Answers, Scale};
use super::{GapValues, Values};
use crate::dataset::Ranks;
use crate::table::cell::number::{is_gap, trim};
use crate::table::layout::Body;

/// The most distinct cells in a column of answers. This leaves room for a few spellings of each
/// point of a scale, and for gaps.
const MAX_SPELLINGS: usize = 32;
/// Answers that have no position on any scale, and so count as gaps.
const NON_ANSWERS: [&str; 12] = [
    "refused",
    "don't know",
    "dont know",
    "do not know",
    "not sure",
    "unsure",
    "unknown",
    "no answer",
    "no opinion",
    "not applicable",
    "prefer not to say",
    "prefer not to answer",
];

/// Converts each text column whose answers all belong to one known scale into a numeric column.
pub fn read(body: &Body, gaps: &GapValues, values: &mut [Values]) {
    let scales: Vec<Scale> = Scale::all().collect();
    let (mut candidates, mut columns_per_scale) = (Vec::new(), vec![0_usize; scales.len()]);
    // The questions of a survey repeat the same answers, so the search through the scales is cached
    // for each answer and for each set of answers.
    let (mut is_known_answer, mut scales_by_answers) = (HashMap::new(), HashMap::new());
    let is_answer = |word: &String| scales.iter().any(|scale| scale.number(word).is_some());
    let mut is_answer_or_gap = |cell: &str| {
        let word = distinct_answers(&[cell]).pop();
        word.is_none_or(|word| *is_known_answer.entry(word).or_insert_with_key(is_answer))
    };
    let cells = |column| body.column(column).map(|cell| gaps.blank_if_gap(cell));
    for column in (0..values.len()).filter(|&column| !values[column].numeric) {
        let Some(spellings) = distinct_cells(cells(column), &mut is_answer_or_gap) else {
            continue;
        };
        let fitting: &Vec<usize> =
            scales_by_answers.entry(distinct_answers(&spellings)).or_insert_with_key(|answers| {
                (0..scales.len()).filter(|&scale| fits(scales[scale], answers)).collect()
            });
        fitting.iter().for_each(|&scale| columns_per_scale[scale] += 1);
        candidates.push((column, fitting.clone()));
    }
    let mut ranks = vec![None; scales.len()];
    for (column, fitting) in candidates {
        // If several scales fit, take the one that fits the most columns. Questions usually share a
        // scale, even if nobody picked some of its points in this column.
        if let Some(scale) =
            fitting.into_iter().min_by_key(|&scale| Reverse(columns_per_scale[scale]))
        {
            let ranks = ranks[scale].get_or_insert_with(|| Arc::new(scales[scale].ranks()));
            let converted =
                Values::of_answers(cells(column), scales[scale].kind, Arc::clone(ranks));
            if converted.present().count() > converted.unreadable_rows.len() {
                values[column] = converted;
            }
        }
    }
}

/// The distinct cells of a column. Returns `None` if there are too many, or if a cell is neither a
/// known answer nor a gap.
fn distinct_cells<'a>(
    cells: impl Iterator<Item = &'a str>,
    mut is_answer_or_gap: impl FnMut(&str) -> bool,
) -> Option<Vec<&'a str>> {
    let mut spellings = Vec::new();
    for cell in cells.map(trim) {
        if !spellings.contains(&cell) {
            if spellings.len() == MAX_SPELLINGS || !is_answer_or_gap(cell) {
                return None;
            }
            spellings.push(cell);
        }
    }
    Some(spellings)
}

/// The distinct normalised answers among `spellings`, sorted, without gaps and non-answers. "None"
/// is a point on some scales, so it does not count as a gap here.
fn distinct_answers(spellings: &[&str]) -> Vec<String> {
    let non_gaps =
        spellings.iter().filter(|cell| !is_gap(cell) || cell.eq_ignore_ascii_case("none"));
    let normalised: Vec<String> = non_gaps.map(|cell| normalise(cell)).collect();
    let mut answers: Vec<&str> = normalised.iter().map(String::as_str).collect();
    answers.retain(|answer| !NON_ANSWERS.contains(answer));
    answers.sort_unstable();
    answers.dedup();
    answers.into_iter().map(String::from).collect()
}

/// Whether `words` is a gap or a non-answer such as "don't know".
pub fn is_no_answer(words: &str) -> bool {
    is_gap(words) && !words.eq_ignore_ascii_case("none")
        || NON_ANSWERS.contains(&normalise(words).as_str())
}

/// Converts an answer to the form used in the scales: lower case, single spaces instead of hyphens
/// and underscores, straight apostrophes, and no final full stop. An answer that starts or ends
/// with a hyphen keeps its hyphens, since the grade A- is not the grade A.
pub fn normalise(cell: &str) -> String {
    let hyphen = if cell.starts_with('-') || cell.ends_with('-') { '_' } else { '-' };
    let lower =
        cell.trim_end_matches('.').to_lowercase().replace(['_', hyphen], " ").replace('’', "'");
    lower.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether all `answers` are on `scale` and cover at least two of its points.
///
/// On an ordered scale, no two answers may share a point: a survey that offers both "very likely"
/// and "extremely likely" means different things by them. Y and Yes may share a point.
fn fits(scale: Scale, answers: &[String]) -> bool {
    let add = |point_bits: u32, answer: &String| Some(point_bits | 1 << scale.number(answer)?);
    let points = answers.iter().try_fold(0, add).map_or(0, u32::count_ones) as usize;
    points >= 2 && (scale.kind == Answers::YesOrNo || points == answers.len())
}

/// The rank of each cell's answer, or NaN if the cell holds no answer on the scale.
pub fn rank_answers<'a>(cells: impl Iterator<Item = &'a str>, ranks: &Ranks) -> Vec<f64> {
    let mut known = HashMap::new();
    let rank = |cell: &&str| {
        let answer = normalise(trim(cell));
        let found = ranks.iter().find(|(spelling, _)| *spelling == answer);
        found.map_or(f64::NAN, |&(_, rank)| rank.into())
    };
    cells.map(|cell| *known.entry(cell).or_insert_with_key(rank)).collect()
}

impl Values {
    /// Converts each cell to its number on the `scale`.
    pub fn of_answers<'a>(
        cells: impl Iterator<Item = &'a str>,
        kind: Answers,
        scale: Arc<Ranks>,
    ) -> Self {
        let cells = Vec::from_iter(cells);
        let numbers = rank_answers(cells.iter().copied(), &scale);
        let gaps = || (0..cells.len()).filter(|&row| numbers[row].is_nan());
        Self {
            unreadable_rows: gaps().filter(|&row| !is_gap(cells[row])).collect(),
            missing: gaps().count(),
            numbers,
            numeric: true,
            answers: Some(kind),
            scale: Some(scale),
            ..Self::default()
        }
    }
}
