//! Reads free text as weighted words (tf-idf), with no model of the language.

use std::collections::{BTreeMap, HashMap, HashSet};

use unicode_segmentation::UnicodeSegmentation;

use super::stop_words;
use crate::dataset::Reading;
use crate::linear::order;
use crate::table::values::Content;

/// The most words that get a feature.
const MAX_WORDS: usize = 2000;
/// The most texts from which the words are counted, spread over the table.
const MAX_TEXTS_COUNTED: usize = 20_000;
/// A longer run of letters is an address or a code.
const MAX_WORD_LENGTH: usize = 60;
/// The mean number of words from which cells count as text, and as sentences.
const WORDS_IN_TEXT: usize = 3;
const WORDS_IN_PROSE: usize = 5;
/// Only this many words of each cell are counted to recognise text, which bounds the cost.
const WORDS_COUNTED: usize = 12;

/// The words of a text, in lower case. Links, numbers and single Latin letters are left out.
fn words_of(text: &str) -> impl Iterator<Item = String> {
    let without_links = text.split_whitespace().filter(|piece| !piece.contains("://"));
    let is_word = |word: &&str| {
        (2..=MAX_WORD_LENGTH).contains(&word.len()) && word.contains(char::is_alphabetic)
    };
    without_links.flat_map(str::unicode_words).filter(is_word).map(|word| {
        let mut word = word.to_lowercase();
        if word.contains('’') {
            word = word.replace('’', "'");
        }
        word.truncate(word.strip_suffix("'s").map_or(word.len(), str::len));
        word
    })
}

/// Recognises free text: cells of several words, most of which occur only once.
pub fn recognise(sample: &[&str]) -> Option<Content> {
    let has_words = |cell: &&&str| cell.contains(' ') || !cell.is_ascii();
    let distinct = HashSet::<&&str>::from_iter(sample).len();
    if 2 * distinct <= sample.len().min(200) {
        return None;
    }
    let count = |cell: &&str| words_of(cell).take(WORDS_COUNTED).count();
    let words: usize = sample.iter().filter(has_words).map(count).sum();
    (words >= WORDS_IN_TEXT * sample.len())
        .then_some(Content::Words { is_prose: words >= WORDS_IN_PROSE * sample.len() })
}

/// The reading with the words that the most texts have, at most `most`. A word must occur in two
/// texts, and not in all, to say anything about which texts are alike.
pub fn fit<'a>(cells: impl ExactSizeIterator<Item = &'a str>, most: usize) -> Reading {
    let stride = cells.len().div_ceil(MAX_TEXTS_COUNTED).max(1);
    // For each word, the positions of the texts that have it.
    let (mut texts_with, mut texts) = (HashMap::<String, Vec<u32>>::new(), 0);
    for cell in cells.step_by(stride).filter(|cell| !cell.is_empty()) {
        for word in words_of(cell) {
            let positions = texts_with.entry(word).or_default();
            positions.extend((positions.last() != Some(&texts)).then_some(texts));
        }
        texts += 1;
    }
    let stop_words =
        stop_words::of_likeliest_language(|word| texts_with.get(word).map_or(0, Vec::len));
    texts_with.retain(|word, _| !stop_words.contains(word.as_str()));

    let mut merged: BTreeMap<&str, Vec<u32>> = BTreeMap::new();
    for (word, positions) in &texts_with {
        let singular = singular(word).filter(|singular| texts_with.contains_key(*singular));
        merged.entry(singular.unwrap_or(word)).or_default().extend(positions);
    }
    let count_texts = |(word, mut positions): (&'_ str, Vec<u32>)| {
        positions.sort_unstable();
        positions.dedup();
        (word.to_owned(), positions.len() as u32)
    };
    let counts = merged.into_iter().map(count_texts);
    let mut kept = Vec::from_iter(counts.filter(|(_, count)| (2..texts).contains(count)));
    order::sort_by(&mut kept, |&(_, count)| -f64::from(count));
    kept.truncate(most.min(MAX_WORDS));
    kept.sort_unstable();
    let weight = |&(_, count): &(String, u32)| libm::log(f64::from(texts) / f64::from(count));
    let weights = kept.iter().map(weight).collect();
    Reading::Words { words: kept.into_iter().map(|(word, _)| word).collect(), weights }
}

/// The word without a final s. It stands for the word only where the texts have it too.
fn singular(word: &str) -> Option<&str> {
    word.strip_suffix('s').filter(|rest| rest.len() > 3 && !rest.ends_with('s'))
}

/// The features of one text after another: for each word, `(1 + ln count) · weight`, scaled so that
/// the text has length 1. A text with none of the `words` is a gap.
pub fn encode<'a>(
    cells: impl ExactSizeIterator<Item = &'a str>,
    words: &[String],
    weights: &[f64],
) -> Vec<f64> {
    let positions: HashMap<&str, usize> = words.iter().map(String::as_str).zip(0..).collect();
    let mut numbers = vec![0.0; cells.len() * words.len()];
    for (cell, features) in cells.zip(numbers.chunks_exact_mut(words.len())) {
        for word in words_of(cell) {
            let position = positions.get(&*word).or_else(|| positions.get(singular(&word)?));
            position.into_iter().for_each(|&position| features[position] += 1.0);
        }
        let mut squares = 0.0;
        for (feature, weight) in features.iter_mut().zip(weights).filter(|(count, _)| **count > 0.0)
        {
            *feature = (1.0 + libm::log(*feature)) * weight;
            squares += *feature * *feature;
        }
        let length = if squares > 0.0 { f64::sqrt(squares) } else { f64::NAN };
        features.iter_mut().for_each(|feature| *feature /= length);
    }
    numbers
}
