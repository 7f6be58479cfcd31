//! Reads the annotated numbers of a column, if the column as a whole bears them out.

use std::mem::discriminant;

use super::Values;
use super::answers::is_no_answer;
use crate::table::cell::annotation::{Annotation, split};
use crate::table::layout::Body;
use crate::table::notes::ValueNote;
use crate::table::number::{is_flag, is_gap, trim};

/// The longest scale in use runs from 0 to 10, and some steps are for those who did not answer.
const MOST_STEPS: usize = 15;
/// These tell `1 - very poor` from `1 - north`, where every number has words.
const DEGREES: [&str; 27] = [
    "not",
    "very",
    "strongly",
    "extremely",
    "somewhat",
    "slightly",
    "never",
    "always",
    "often",
    "low",
    "high",
    "poor",
    "good",
    "agree",
    "disagree",
    "neutral",
    "much",
    "little",
    "mild",
    "severe",
    "satisfied",
    "sehr",
    "nicht",
    "muy",
    "nada",
    "très",
    "pas",
];

/// The numbers of a column with those of its annotated cells, and the first row with each kind.
pub struct Reading<'a> {
    pub numbers: Vec<f64>,
    pub examples: Vec<(usize, Annotation<'a>)>,
}

/// `parse` gives no number for a value that the caller takes for a gap.
pub fn read<'a>(
    values: &Values,
    unit: &str,
    cell: impl Fn(usize) -> &'a str,
    parse: impl Fn(&str) -> Option<f64>,
) -> Option<Reading<'a>> {
    let rows = values.numbers.len();
    let (mut found, mut strays) = (Vec::new(), 0);
    for row in (0..rows).filter(|&row| values.numbers[row].is_nan() && !is_gap(cell(row))) {
        // Among lengths in km, "5 ft" has another unit, and no flag.
        let has_no_unit = unit.is_empty() || is_flag(trim(unit));
        let fits =
            |(_, kind): &_| has_no_unit || matches!(kind, Annotation::Below | Annotation::Above);
        match split(cell(row)).filter(fits) {
            Some((_, Annotation::Anchor(words))) if is_no_answer(words) => {}
            Some((number, annotation)) => found.push((row, parse(number), annotation)),
            None if 2 * strays > rows => return None,
            None => strays += 1,
        }
    }
    let (low, high) = values.present().fold((f64::MAX, f64::MIN), |(l, h), n| (l.min(n), h.max(n)));
    let steps = steps(&found).filter(|_| values.present().all(|number| number.fract() == 0.0));
    let is_graded = steps.as_ref().is_some_and(|steps| steps.iter().any(|step| has_degree(step.1)));
    // Without a plain number, "<30" and ">60" are the names of groups, and "5 b" is a school class.
    let has_plain = low <= high;
    let least = values.present().filter(|&number| number > 0.0).reduce(f64::min);

    let mut reading = Reading { numbers: values.numbers.clone(), examples: Vec::new() };
    let has_fractions = found.iter().any(|(_, number, _)| number.is_some_and(|n| n.fract() != 0.0));
    for &(row, number, mut annotation) in &found {
        let value = match annotation {
            // Half of the limit is the usual stand-in, and keeps the value below all measured ones.
            Annotation::Below => number.or(least).map(|n| n.min(n / 2.0)).filter(|_| has_plain),
            Annotation::Above => number.filter(|_| has_plain),
            Annotation::Flag => number.filter(|_| has_plain || has_fractions),
            Annotation::Anchor(_) => number.filter(|_| is_graded || (has_plain && steps.is_some())),
            Annotation::Words(words) => {
                annotation = Annotation::Anchor(words);
                let is_end = |n: f64| has_plain && (n == low - 1.0 || n == high + 1.0);
                number.filter(|&n| is_graded || (steps.is_some() && is_end(n)))
            }
        };
        let Some(value) = value else { continue };
        reading.numbers[row] = value;
        if reading.examples.iter().all(|(_, seen)| discriminant(seen) != discriminant(&annotation))
        {
            reading.examples.push((row, annotation));
        }
    }
    (!reading.examples.is_empty()).then_some(reading)
}

/// The numbers that have words, if they are few and each has words of its own.
fn steps<'a>(found: &[(usize, Option<f64>, Annotation<'a>)]) -> Option<Vec<(f64, &'a str)>> {
    let mut steps: Vec<(f64, &str)> = Vec::new();
    for (_, number, annotation) in found {
        let (&Some(number), &(Annotation::Anchor(words) | Annotation::Words(words))) =
            (number, annotation)
        else {
            continue;
        };
        let is_same = |step: &(f64, &str)| [step.0 == number, step.1.eq_ignore_ascii_case(words)];
        match steps.iter().map(is_same).find(|same| same.contains(&true)) {
            Some([true, true]) => {}
            None if steps.len() < MOST_STEPS => steps.push((number, words)),
            _ => return None,
        }
    }
    Some(steps)
}

fn has_degree(words: &str) -> bool {
    words.split(' ').any(|word| DEGREES.iter().any(|degree| degree.eq_ignore_ascii_case(word)))
}

/// One note for each kind of annotation, from the column and the first row of each find.
pub fn notes(
    body: &Body,
    values: &[Values],
    finds: Vec<(usize, usize, Annotation)>,
) -> Vec<ValueNote> {
    let mut notes = Vec::new();
    for (column, row, annotation) in finds {
        let (name, kind) = (body.names[column].clone(), annotation.treatment());
        let same = notes.iter_mut().find_map(|note| match note {
            ValueNote::Annotated { names, treatment, .. } if *treatment == kind => Some(names),
            _ => None,
        });
        match same {
            Some(names) => names.push(name),
            None => notes.push(ValueNote::Annotated {
                names: vec![name],
                treatment: kind,
                example: trim(body.cell(row, column)).into(),
                taken_for: values[column].numbers[row],
            }),
        }
    }
    notes
}
