//! Reads multiple-choice answers, such as `golf;chess`, as one 0/1 feature for each option.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::dataset::{Category, Reading};
use crate::linear::order;
use crate::table::cell::number::{is_gap, trim};

const SEPARATORS: [char; 4] = [';', '|', '\n', ','];
/// The most options that get a feature. A column with more is recognised only on request.
pub const MAX_OPTIONS: usize = 100;

/// The options that a cell lists. It may be a JSON or Python list. A separator in parentheses is
/// part of its option, as in `games (chess, go)`.
fn split(cell: &str, separator: char) -> impl Iterator<Item = &str> {
    let list = cell.strip_prefix(['[', '{']).and_then(|rest| rest.strip_suffix([']', '}']));
    let mut depth = 0_u32;
    let ends_option = move |character: char| {
        match character {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == separator && depth == 0
    };
    let options = list.unwrap_or(cell).split(ends_option).map(trim);
    options
        .map(move |option| if list.is_some() { option.trim_matches(['"', '\'']) } else { option })
        .filter(|option| !is_gap(option))
}

/// The separator of the options, if the `sample` of cells looks like multiple-choice answers.
pub fn recognise(sample: &[&str]) -> Option<char> {
    SEPARATORS.into_iter().find(|&separator| {
        10 * cells_with(sample, separator) >= sample.len() && are_options(sample, separator)
    })
}

/// The separator for a column that the caller says holds multiple-choice answers.
pub fn likeliest_separator(sample: &[&str]) -> char {
    let most_used = SEPARATORS.into_iter().rev().max_by_key(|&mark| cells_with(sample, mark));
    // Some survey tools put only spaces between the options.
    let most_used = || most_used.filter(|&mark| cells_with(sample, mark) > 0).unwrap_or(' ');
    recognise(sample).unwrap_or_else(most_used)
}

fn cells_with(sample: &[&str], separator: char) -> usize {
    sample.iter().filter(|cell| cell.contains(separator)).count()
}

/// Options repeat, and there are fewer of them than of their combinations, unlike the parts of
/// `Yes, always`. They also change places, unlike the parts of `Smith, Ann`.
fn are_options(sample: &[&str], separator: char) -> bool {
    // How often each option stands first in its cell, and how often later.
    let mut places: HashMap<&str, [usize; 2]> = HashMap::new();
    for cell in sample {
        for (position, option) in split(cell, separator).enumerate() {
            places.entry(option).or_default()[position.min(1)] += 1;
        }
    }
    let repeated = Vec::from_iter(places.values().filter(|[first, later]| first + later > 1));
    let mentions: usize = places.values().flatten().sum();
    let change_places = repeated.iter().filter(|counts| !counts.contains(&0)).count();
    repeated.len() <= MAX_OPTIONS
        && repeated.len() < HashSet::<&&str>::from_iter(sample).len()
        && 10 * (places.len() - repeated.len()) <= mentions
        && 3 * change_places >= repeated.len().max(1)
}

/// The reading with the commonest options, at most `most`, and the number of options left out. If
/// there are too many, an option that a single row chose is free text and is never kept.
pub fn fit<'a>(
    cells: impl Iterator<Item = &'a str>,
    separator: char,
    most: usize,
) -> (Reading, usize) {
    let mut counts = BTreeMap::new();
    for option in cells.flat_map(|cell| split(cell, separator)) {
        *counts.entry(option).or_insert(0_usize) += 1;
    }
    let (found, most) = (counts.len(), most.min(MAX_OPTIONS));
    let mut kept =
        Vec::from_iter(counts.into_iter().filter(|&(_, rows)| rows > 1 || found <= most));
    order::sort_by(&mut kept, |&(_, count)| -(count as f64));
    let options = BTreeSet::from_iter(kept.into_iter().take(most).map(|(option, _)| option));
    let left_out = found - options.len();
    (
        Reading::Choices { separator, options: options.into_iter().map(Into::into).collect() },
        left_out,
    )
}

/// The 0/1 features of one cell after another. An empty cell has chosen nothing, and is no gap.
pub fn encode<'a>(
    cells: impl ExactSizeIterator<Item = &'a str>,
    separator: char,
    options: &[String],
) -> Vec<f64> {
    let mut numbers = vec![0.0; cells.len() * options.len()];
    for (cell, features) in cells.zip(numbers.chunks_exact_mut(options.len())) {
        for position in split(cell, separator).filter_map(|option| find(options, option)) {
            features[position] = 1.0;
        }
    }
    numbers
}

fn find(options: &[String], option: &str) -> Option<usize> {
    options.binary_search_by(|known| known.as_str().cmp(option)).ok()
}

/// The options in `cells` that a multiple-choice `reading` has no feature for.
pub fn unseen_options<'a>(cells: impl Iterator<Item = &'a str>, reading: &Reading) -> Vec<String> {
    let Reading::Choices { separator, options } = reading else { return Vec::new() };
    let listed = cells.flat_map(|cell| split(cell, *separator));
    let unseen = BTreeSet::from_iter(listed.filter(|option| find(options, option).is_none()));
    unseen.into_iter().map(Into::into).collect()
}

/// For each option of a multiple-choice `reading`, a category that says which of the `rows` chose
/// it. `numbers` has the features of all rows.
pub fn option_categories(
    column: &str,
    reading: &Reading,
    numbers: &[f64],
    rows: &[usize],
) -> Vec<Category> {
    let Reading::Choices { options, .. } = reading else { return Vec::new() };
    let category = |(entry, option): (usize, &String)| {
        let code = |&row: &usize| u32::from(numbers[row * options.len() + entry] == 0.0);
        Category {
            name: column.into(),
            levels: vec![option.clone(), format!("not {option}")],
            codes: rows.iter().map(code).collect(),
        }
    };
    options.iter().enumerate().map(category).collect()
}
