//! Reads a column's annotated numbers, such as `<0.5` or `5 - very much`, if the rest of the column
//! confirms that they are numbers and not category names.

use std::mem::discriminant;

use super::Values;
use super::answers::is_no_answer;
use crate::table::cell::annotation::{Annotation, split};
use crate::table::cell::number::{is_flag, is_gap, trim};
use crate::table::layout::Body;
use crate::table::notes::ValueNote;

/// The most labelled points on a rating scale. The longest common scale runs from 0 to 10, and a
/// few more codes may stand for missing answers.
const MAX_SCALE_POINTS: usize = 15;
/// Words that express a degree. When every number has a label, they distinguish a rating such as
/// `1 - very poor` from a category code such as `1 - north`.
const DEGREE_WORDS: &str = "not no none very strongly extremely somewhat slightly moderately never \
    rarely seldom sometimes often always daily weekly monthly low medium moderate high poor fair good \
    excellent agree disagree neutral much little mild severe satisfied dissatisfied sehr nicht muy \
    nada très pas";
/// The words of degree that only a rating scale has.
const INTENSIFIERS: &str = "very strongly extremely somewhat slightly sehr muy très";

/// A column's numbers after its annotated cells have been read.
pub struct AnnotatedNumbers<'a> {
    pub numbers: Vec<f64>,
    /// The first row with each kind of annotation, for the notes to the user.
    pub examples: Vec<(usize, Annotation<'a>)>,
}

/// Reads the annotated cells among those that `values` has no number for. Returns `None` if none is
/// accepted, or if more than half of the rows hold other text.
///
/// `parse` must return `None` for the caller's gap values.
pub fn read<'a>(
    values: &Values,
    unit: &str,
    cell: impl Fn(usize) -> &'a str,
    parse: impl Fn(&str) -> Option<f64>,
) -> Option<AnnotatedNumbers<'a>> {
    let rows = values.numbers.len();
    let (mut annotated_cells, mut text_cells) = (Vec::new(), 0);
    for row in (0..rows).filter(|&row| values.numbers[row].is_nan() && !is_gap(cell(row))) {
        // In a column with a unit, only limits are accepted: among lengths in km, `5 ft` has a
        // different unit and no annotation. A supposed unit such as ` p` may itself be a flag.
        let has_no_unit = unit.is_empty() || is_flag(trim(unit));
        let is_allowed = |(_, kind): &_| {
            has_no_unit || matches!(kind, Annotation::BelowLimit | Annotation::AboveLimit)
        };
        match split(cell(row)).filter(is_allowed) {
            Some((_, Annotation::ScaleLabel(words))) if is_no_answer(words) => {}
            Some((number, annotation)) => annotated_cells.push((row, parse(number), annotation)),
            None if 2 * text_cells > rows => return None,
            None => text_cells += 1,
        }
    }
    let (low, high) =
        values.present().fold((f64::MAX, f64::MIN), |(low, high), n| (low.min(n), high.max(n)));
    let scale_points = scale_points(&annotated_cells)
        .filter(|_| values.present().all(|number| number.fract() == 0.0));
    // Most annotations need an unannotated number in the same column. Without one, "<30" and ">60"
    // are the names of groups, and "5 b" is a school class.
    let has_unannotated = low <= high;
    // If every number has a label, one word of degree may be chance, as in "1. Never married".
    let has_degree_labels = scale_points.as_ref().is_some_and(|points| {
        let degrees = points.iter().filter(|point| has_word(point.1, DEGREE_WORDS)).count();
        let is_sure = has_unannotated || points.iter().any(|point| has_word(point.1, INTENSIFIERS));
        degrees >= if is_sure { 1 } else { (2 * points.len()).div_ceil(5).max(2) }
    });
    let smallest_positive = values.present().filter(|&number| number > 0.0).reduce(f64::min);

    let mut result = AnnotatedNumbers { numbers: values.numbers.clone(), examples: Vec::new() };
    let has_fractions =
        annotated_cells.iter().any(|(_, number, _)| number.is_some_and(|n| n.fract() != 0.0));
    for &(row, number, mut annotation) in &annotated_cells {
        let value = match annotation {
            // Half of the limit is the usual substitute, and is below all measured values. An
            // unstated limit is taken to be the smallest positive value.
            Annotation::BelowLimit => {
                number.or(smallest_positive).map(|n| n.min(n / 2.0)).filter(|_| has_unannotated)
            }
            Annotation::AboveLimit => number.filter(|_| has_unannotated),
            Annotation::Flag => number.filter(|_| has_unannotated || has_fractions),
            Annotation::ScaleLabel(_) => {
                number.filter(|_| has_degree_labels || (has_unannotated && scale_points.is_some()))
            }
            Annotation::LabelOrUnit(words) => {
                annotation = Annotation::ScaleLabel(words);
                // Often only the two ends of a scale have labels: "1 never", 2, 3, "4 daily".
                let is_scale_end = |n: f64| has_unannotated && (n == low - 1.0 || n == high + 1.0);
                number.filter(|&n| has_degree_labels || (scale_points.is_some() && is_scale_end(n)))
            }
        };
        let Some(value) = value else { continue };
        result.numbers[row] = value;
        if result.examples.iter().all(|(_, seen)| discriminant(seen) != discriminant(&annotation)) {
            result.examples.push((row, annotation));
        }
    }
    (!result.examples.is_empty()).then_some(result)
}

/// The labelled points of a rating scale. Returns `None` if there are too many, or if numbers and
/// labels do not match one to one.
fn scale_points<'a>(
    annotated_cells: &[(usize, Option<f64>, Annotation<'a>)],
) -> Option<Vec<(f64, &'a str)>> {
    let mut scale_points: Vec<(f64, &str)> = Vec::new();
    for (_, number, annotation) in annotated_cells {
        let (&Some(number), &(Annotation::ScaleLabel(words) | Annotation::LabelOrUnit(words))) =
            (number, annotation)
        else {
            continue;
        };
        let is_same =
            |point: &(f64, &str)| [point.0 == number, point.1.eq_ignore_ascii_case(words)];
        match scale_points.iter().map(is_same).find(|same| same.contains(&true)) {
            Some([true, true]) => {}
            None if scale_points.len() < MAX_SCALE_POINTS => scale_points.push((number, words)),
            _ => return None,
        }
    }
    Some(scale_points)
}

/// Whether any of the `words` is in the `list`.
fn has_word(words: &str, list: &str) -> bool {
    words.split(' ').any(|word| list.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

/// Builds one note for each kind of annotation. `examples` holds the column, the row and the
/// annotation of the first such cell in each column.
pub fn notes(
    body: &Body,
    values: &[Values],
    examples: Vec<(usize, usize, Annotation)>,
) -> Vec<ValueNote> {
    let mut notes = Vec::new();
    for (column, row, annotation) in examples {
        let (name, kind) = (body.names[column].clone(), annotation.treatment());
        let same = notes.iter_mut().find_map(|note| match note {
            ValueNote::Annotations { names, treatment, .. } if *treatment == kind => Some(names),
            _ => None,
        });
        match same {
            Some(names) => names.push(name),
            None => notes.push(ValueNote::Annotations {
                names: vec![name],
                treatment: kind,
                example: trim(body.cell(row, column)).into(),
                taken_for: values[column].numbers[row],
            }),
        }
    }
    notes
}
