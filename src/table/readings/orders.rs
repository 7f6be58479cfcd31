//! Ranks answers in an order that the caller gave, or that words of degree show, as in "minor
//! effect" and "major effect".

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use crate::dataset::Ranks;
use crate::table::cell::number::trim;
use crate::table::layout::Body;
use crate::table::roles::resolve;
use crate::table::values::{Answers, GapValues, Values, is_no_answer, normalise};
use crate::table::{AnswerOrder, Error};

/// The most answers on a scale, since a rank is one byte.
const MAX_ANSWERS: usize = u8::MAX as usize;
/// The most distinct cells in a column whose scale is guessed, and the fewest points that it uses.
const MAX_SPELLINGS: usize = 20;
const LEAST_POINTS: usize = 3;
/// Scales of any subject. `+` stands for the subject, and `-` for the subject with a prefix such as
/// "un". `<` separates the points, and `|` the spellings of one point.
const TEMPLATES: [&str; 8] = [
    "no +|not a +|not an +|none < minor +|slight +|small +|little +|low +|mild +|weak + \
     < moderate +|some +|medium + < major +|large +|big +|high +|strong +|great +|severe +|serious +",
    "no +|not a +|not an + < minor +|slight +|small +|little +|low + < neutral \
     < moderate +|some + < major +|large +|big +|high +|strong +|great +|severe +|serious +",
    "no +|none < very low +|very little + < low +|little + < medium +|moderate +|average +|some + \
     < high +|much + < very high +|very much +",
    "not at all +|not + at all|not + < slightly +|not so +|not very +|a little + \
     < moderately +|somewhat +|fairly + < very + < extremely +|completely +",
    "not at all +|not + at all|not + < slightly +|a little + < somewhat + < moderately +|fairly + \
     < very +|extremely +|completely +",
    "not at all +|not + at all|not + < slightly +|a little + < moderately +|somewhat +|fairly + \
     < + < very +",
    "very -|extremely -|completely -|strongly - < -|somewhat -|slightly - \
     < neutral|neither + nor -|neither - nor + < +|somewhat +|slightly + \
     < very +|extremely +|completely +|strongly +",
    "very -|extremely -|completely -|strongly - < - < somewhat -|slightly - \
     < neutral|neither + nor -|neither - nor + < somewhat +|slightly + < + \
     < very +|extremely +|completely +|strongly +",
];
const NEGATIONS: [&str; 5] = ["un", "dis", "in", "im", "ir"];

/// The cells of the table, as scales see them.
pub struct Answered<'a> {
    pub body: &'a Body,
    pub gaps: &'a GapValues,
}

impl Answered<'_> {
    /// Ranks the columns that an `order` names, or else every column that has only its answers.
    pub fn apply(&self, order: &AnswerOrder, values: &mut [Values]) -> Result<(), Error> {
        let answers = Vec::from_iter(order.answers.iter().map(|answer| normalise(trim(answer))));
        let distinct = BTreeSet::from_iter(answers.iter().filter(|answer| !answer.is_empty()));
        if distinct.len() != answers.len() || !(2..=MAX_ANSWERS).contains(&answers.len()) {
            return Err(Error::BadOrder { answers: order.answers.clone() });
        }
        let ranks: Arc<Ranks> = Arc::new(answers.into_iter().zip(1..=u8::MAX).collect());
        let mut columns = Vec::new();
        for reference in &order.columns {
            columns.extend(resolve(reference, &self.body.names)?);
        }
        let unlisted = |column: usize| {
            let answers = self.answers(column, 2 * MAX_ANSWERS)?;
            let total = answers.len();
            let unlisted = answers.into_iter().filter(|answer| rank(&ranks, answer).is_none());
            Some((Vec::from_iter(unlisted), total))
        };
        if columns.is_empty() {
            let fits = |&column: &usize| {
                unlisted(column).is_some_and(|(unlisted, total)| unlisted.is_empty() && total > 0)
            };
            columns.extend((0..values.len()).filter(fits));
        }
        if columns.is_empty() {
            return Err(Error::UnusedOrder { answers: order.answers.clone() });
        }
        for &column in &columns {
            values[column] = self.ranked(column, &ranks);
            if values[column].present().count() <= values[column].unreadable_rows.len() {
                let column_name = self.body.names[column].clone();
                let unlisted = unlisted(column).unwrap_or_default().0;
                return Err(Error::UnlistedAnswers { column: column_name, unlisted });
            }
        }
        Ok(())
    }

    /// Ranks each text column whose answers are degrees of one subject. If several scales fit, the
    /// one that fits the most columns is taken, since questions usually share their scale.
    pub fn guess(&self, values: &mut [Values]) {
        let is_text = |&column: &usize| !values[column].numeric && values[column].lists.is_none();
        let columns = (0..values.len()).filter(is_text);
        let answers_of = |column| Some((column, self.answers(column, MAX_SPELLINGS)?));
        let columns = Vec::from_iter(columns.filter_map(answers_of));
        let answer_sets = BTreeSet::from_iter(columns.iter().map(|(_, answers)| answers));
        let mut scales: Vec<Arc<Ranks>> = Vec::new();
        for scale in answer_sets.into_iter().flat_map(fitting_scales) {
            // A survey has few scales. The bound keeps the time linear in the number of columns.
            if scales.len() < MAX_ANSWERS && !scales.iter().any(|known| **known == scale) {
                scales.push(Arc::new(scale));
            }
        }
        scales.sort_by_cached_key(|scale| {
            Reverse(columns.iter().filter(|(_, answers)| points(scale, answers).is_some()).count())
        });
        for (column, answers) in &columns {
            if let Some(scale) = scales.iter().find(|scale| points(scale, answers) > Some(1)) {
                values[*column] = self.ranked(*column, scale);
            }
        }
    }

    /// A column's distinct answers, without gaps and answers such as "don't know". Returns `None`
    /// if the column has more than `most` distinct cells.
    fn answers(&self, column: usize, most: usize) -> Option<BTreeSet<String>> {
        let mut spellings = HashSet::new();
        for cell in self.cells(column) {
            spellings.insert(cell);
            if spellings.len() > most {
                return None;
            }
        }
        Some(spellings.into_iter().filter(|cell| !is_no_answer(cell)).map(normalise).collect())
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.column(column).map(|cell| self.gaps.blank_if_gap(trim(cell)))
    }

    fn ranked(&self, column: usize, ranks: &Arc<Ranks>) -> Values {
        Values::of_answers(self.cells(column), Answers::Ordered, Arc::clone(ranks))
    }
}

fn rank(ranks: &Ranks, answer: &str) -> Option<u8> {
    ranks.iter().find(|(spelling, _)| spelling == answer).map(|&(_, rank)| rank)
}

/// The number of `answers`, if each has a point of its own on the scale.
fn points(scale: &Ranks, answers: &BTreeSet<String>) -> Option<usize> {
    let ranks: Option<BTreeSet<u8>> = answers.iter().map(|answer| rank(scale, answer)).collect();
    Some(ranks?.len()).filter(|&points| points == answers.len())
}

/// The scales on which the `answers` lie. The subject is the words with which one of them ends.
fn fitting_scales(answers: &BTreeSet<String>) -> Vec<Ranks> {
    let endings = answers.iter().flat_map(|answer| {
        answer.match_indices(' ').take(3).map(move |(space, _)| &answer[space + 1..])
    });
    // One answer may be "neutral", and one may end in "at all".
    let is_shared = |ending: &&str| {
        answers.iter().filter(|answer| answer.ends_with(ending)).count() + 2 >= answers.len().max(4)
    };
    let mut scales = Vec::new();
    for subject in BTreeSet::from_iter(endings.filter(is_shared)) {
        let opposites = NEGATIONS.map(|prefix| format!("{prefix}{subject}"));
        let is_used = |opposite: &&String| answers.iter().any(|answer| answer.ends_with(*opposite));
        let opposite = opposites.iter().find(is_used).unwrap_or(&opposites[0]);
        let scale = |template: &str| -> Ranks {
            let points = template.split('<').zip(1..=u8::MAX);
            let spellings = points.flat_map(|(point, rank)| {
                point.trim().split('|').map(move |spelling| (spelling, rank))
            });
            let filled = |spelling: &str| spelling.replace('-', opposite).replace('+', subject);
            spellings.map(|(spelling, rank)| (filled(spelling), rank)).collect()
        };
        let fits = |scale: &Ranks| points(scale, answers) >= Some(LEAST_POINTS);
        scales.extend(TEMPLATES.into_iter().map(scale).filter(fits));
    }
    scales
}
