//! A name for each cluster, from what sets it apart.

use super::contrast::MOST_ROWS;
use super::{Distinction, Share};
use crate::dataset::Feature;
use crate::linear::order;

/// A name has so many phrases, and one more where two clusters would otherwise share it.
const PHRASES: usize = 2;
/// In standard deviations. Beyond this, a cluster is very high or very low.
const VERY: f64 = 1.75;
/// A smaller share of a cluster's rows than this is "mostly".
const NEARLY_ALL: f64 = 0.9;
/// A survey's column is often a whole question.
const LONGEST_WORDS: usize = 40;

pub struct Evidence<'a> {
    /// Each with how far the cluster leans, in standard deviations.
    pub traits: &'a [(f64, Distinction)],
    pub shares: &'a [Share],
    /// The mean square of its rows' standard scores, which is 1 for the whole table; absent if
    /// there are no features.
    pub offset: Option<f64>,
}

impl Evidence<'_> {
    /// All that can truly be said, the most telling first.
    fn phrases(&self, features: &[Feature]) -> Vec<String> {
        let measured = self.traits.iter().map(|(leaning, Distinction { name, effect, .. })| {
            let very = if *leaning >= VERY { "very " } else { "" };
            let side = if *effect > 0.0 { "high" } else { "low" };
            (*leaning, format!("{very}{side} {}", shortened(without_unit(name, features))))
        });
        let common = self.shares.iter().filter(|found| found.share >= MOST_ROWS).map(|found| {
            let Share { column, level, share, overall_share } = found;
            let mostly = if *share < NEARLY_ALL { "mostly " } else { "" };
            // As far as the cluster leans in a 0/1 column for this value.
            let leaning = (share - overall_share) / (overall_share * (1.0 - overall_share)).sqrt();
            (leaning, format!("{}: {mostly}{}", shortened(column), shortened(level)))
        });
        let mut phrases: Vec<_> = measured.chain(common).collect();
        order::sort_by(&mut phrases, |(leaning, _)| -leaning);
        phrases.into_iter().map(|(_, phrase)| phrase).collect()
    }

    /// For a cluster that leans nowhere, as the rings around a centre do.
    fn plain_name(&self, cluster: usize, alone: bool) -> String {
        match self.offset {
            None => format!("cluster {cluster}"),
            Some(..0.7) => "near the average".into(),
            Some(1.3..) => "all around the average".into(),
            Some(_) if alone => "the rest".into(),
            Some(_) => "no marked traits".into(),
        }
    }
}

pub fn distinct(clusters: &[Evidence], features: &[Feature]) -> Vec<String> {
    let phrases: Vec<_> = clusters.iter().map(|cluster| cluster.phrases(features)).collect();
    let name = |cluster: usize, count: usize| match &phrases[cluster][..] {
        [] => clusters[cluster]
            .plain_name(cluster, phrases.iter().filter(|all| all.is_empty()).count() == 1),
        all => all[..count.min(all.len())].join(", "),
    };
    // "a, b" and "b, a" say the same.
    let opening = |cluster: usize| &phrases[cluster][..PHRASES.min(phrases[cluster].len())];
    let says_as_much = |a: usize, b: usize| opening(a).iter().all(|one| opening(b).contains(one));
    let fitting = |cluster: usize| {
        let is_shared =
            (0..clusters.len()).any(|other| other != cluster && says_as_much(cluster, other));
        name(cluster, PHRASES + usize::from(is_shared))
    };
    let names: Vec<String> = (0..clusters.len()).map(fitting).collect();
    let numbered = |(cluster, name): (usize, &String)| {
        let namesakes = |among: &[String]| among.iter().filter(|other| *other == name).count();
        match namesakes(&names) {
            1 => name.clone(),
            _ => format!("{name} ({})", namesakes(&names[..=cluster])),
        }
    };
    names.iter().enumerate().map(numbered).collect()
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

/// On one line, and without its middle if it is long: questions often differ only at their ends.
fn shortened(words: &str) -> String {
    let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
    let letters: Vec<char> = words.chars().collect();
    if letters.len() <= LONGEST_WORDS {
        return words;
    }
    let (start, end) =
        (&letters[..LONGEST_WORDS / 3], &letters[letters.len() - 2 * LONGEST_WORDS / 3..]);
    start.iter().chain(&['…']).chain(end).collect()
}
