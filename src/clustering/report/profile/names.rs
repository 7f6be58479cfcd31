//! A name for each cluster, from what sets it apart.

use super::contrast::MOST_ROWS;
use super::{Distinction, Share, terms};
use crate::dataset::{Feature, FeatureKind};
use crate::linear::order;

/// A name has this many phrases, and one more where two clusters would otherwise share it.
pub const PHRASES: usize = 2;
/// A cluster is very high or very low from this many standard deviations on.
const VERY: f64 = 1.75;
/// A value that a smaller share of a cluster's rows have gets the word "mostly".
const NEARLY_ALL: f64 = 0.9;
/// Longer names of columns and values are shortened. A survey's column is often a whole question.
const LONGEST_WORDS: usize = 40;
/// What survey tools write between a question and one of its items.
const ITEM_SEPARATORS: [&str; 5] = [" - ", " – ", ": ", "? ", "["];

/// All that is true of most of a cluster's rows, the most distinctive first. Each of the `traits`
/// comes with the size of its mean standard score.
pub fn phrases(
    traits: &[(f64, Distinction)],
    shares: &[Share],
    features: &[Feature],
) -> Vec<String> {
    let measured = traits.iter().map(|(score, found)| {
        let very = if *score >= VERY { "very " } else { "" };
        let name = short_name(&found.name, features);
        let side = found.side.as_deref().unwrap_or(if found.effect > 0.0 { "high" } else { "low" });
        match (features[found.index].kind, &found.mean_text) {
            (FeatureKind::Cosine(_), Some(mean)) => (*score, format!("{name} around {mean}")),
            _ => (*score, format!("{very}{side} {name}")),
        }
    });
    let is_common = |found: &&Share| {
        found.share >= MOST_ROWS && terms::kind_of(&found.column, features).is_none()
    };
    let common = shares.iter().filter(is_common).map(|found| {
        let Share { column, level, share, .. } = found;
        let mostly = if *share < NEARLY_ALL { "mostly " } else { "" };
        (found.score(), format!("{}: {mostly}{}", short_column(column, features), shortened(level)))
    });
    let mut phrases: Vec<_> = measured.chain(common).collect();
    phrases.extend(terms::phrases(shares, features));
    order::sort_by(&mut phrases, |(score, _)| -score);
    phrases.into_iter().map(|(_, phrase)| phrase).collect()
}

/// A name for each cluster, which another cluster may have too. `spreads` has the mean square of
/// each cluster's standard scores, which is 1 for the whole table. Points from distances have none.
pub fn from_phrases(phrases: &[Vec<String>], spreads: Option<&Vec<f64>>) -> Vec<String> {
    let without_phrases = phrases.iter().filter(|own| own.is_empty()).count();
    // "a, b" and "b, a" say the same.
    let opening = |cluster: usize| &phrases[cluster][..PHRASES.min(phrases[cluster].len())];
    let is_true_of = |a: usize, b: usize| opening(a).iter().all(|one| opening(b).contains(one));
    let name = |(cluster, own): (usize, &Vec<String>)| {
        if !own.is_empty() {
            let is_shared =
                (0..phrases.len()).any(|other| other != cluster && is_true_of(cluster, other));
            return own[..own.len().min(PHRASES + usize::from(is_shared))].join(", ");
        }
        match spreads.map(|spreads| spreads[cluster]) {
            None => format!("cluster {cluster}"),
            Some(..0.7) => "near the average".into(),
            Some(1.3..) => "all around the average".into(),
            Some(_) if without_phrases == 1 => "the rest".into(),
            Some(_) => "no marked traits".into(),
        }
    };
    phrases.iter().enumerate().map(name).collect()
}

/// A feature's name as it stands in a cluster's name.
pub fn short_name(name: &str, features: &[Feature]) -> String {
    shortened(without_question(name, features).unwrap_or_else(|| without_unit(name, features)))
}

/// The name of a column of categories as it stands in a cluster's name.
pub fn short_column(column: &str, features: &[Feature]) -> String {
    shortened(without_question(column, features).unwrap_or(column))
}

/// "Speed" for a long name such as "How would you rate the following? - Speed", if another of the
/// `features` begins with the same question and none ends with the same item.
fn without_question<'a>(name: &'a str, features: &[Feature]) -> Option<&'a str> {
    name.chars().nth(LONGEST_WORDS)?;
    // The feature for one value of a category is named "column=value".
    let others = || {
        let others = features.iter().filter(|other| !other.name.starts_with(name));
        others.map(|other| other.name.split_once('=').map_or(&*other.name, |(column, _)| column))
    };
    let ends = ITEM_SEPARATORS
        .iter()
        .flat_map(|separator| name.match_indices(separator).map(|(at, found)| at + found.len()));
    let end = ends.filter(|&end| others().any(|other| other.starts_with(&name[..end]))).max()?;
    let (question, rest) = name.split_at(end);
    let item = rest.strip_suffix(']').filter(|_| question.ends_with('[')).unwrap_or(rest).trim();
    let is_taken = others().any(|other| other.trim_end_matches(']').ends_with(item));
    (item.starts_with(char::is_alphabetic) && !is_taken).then_some(item)
}

/// "income" for "income (k$)", unless another of the `features` would then go by the same name.
fn without_unit<'a>(name: &'a str, features: &[Feature]) -> &'a str {
    fn stem(name: &str) -> &str {
        let opening = name.rfind(['(', '[']).filter(|_| name.ends_with([')', ']']));
        // "log(price)" has no unit.
        opening.and_then(|at| name[..at].strip_suffix([' ', '\n'])).unwrap_or(name).trim_end()
    }
    let bare = stem(name);
    let is_clear =
        !bare.is_empty() && features.iter().filter(|other| stem(&other.name) == bare).count() == 1;
    if is_clear { bare } else { name }
}

/// The words on one line. A long text loses its middle, since questions often differ at their ends.
pub fn shortened(words: &str) -> String {
    let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
    let letters: Vec<char> = words.chars().collect();
    if letters.len() <= LONGEST_WORDS {
        return words;
    }
    let (start, end) =
        (&letters[..LONGEST_WORDS / 3], &letters[letters.len() - 2 * LONGEST_WORDS / 3..]);
    start.iter().chain(&['…']).chain(end).collect()
}
