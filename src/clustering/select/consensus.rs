//! Prefers the partition that the other good partitions agree with.
//!
//! The highest score alone jumps between very different partitions when a few rows change. A
//! partition that is close to all the good ones is also close to the winner on other rows.

use crate::clustering::Scores;
use crate::linear::order;

/// Only this many of the best partitions vote, and only those with this share of the top weight.
const MOST_VOTERS: usize = 12;
const LEAST_WEIGHT: f64 = 0.03;

/// The best partitions, each weighted by its score.
pub struct Voters<'a>(Vec<(f64, &'a [usize])>);

impl<'a> Voters<'a> {
    /// A partition's weight is its score to the given `power`.
    pub fn new(scored: impl Iterator<Item = (f64, &'a [usize])>, power: f64) -> Self {
        let mut voters = Vec::from_iter(scored);
        order::sort_by(&mut voters, |(score, _)| -score);
        voters.truncate(MOST_VOTERS);
        let best = voters[0].0;
        for (score, _) in &mut voters {
            *score = if best > 0.0 { libm::pow(*score / best, power) } else { 1.0 };
        }
        voters.retain(|(weight, _)| *weight > LEAST_WEIGHT);
        Self(voters)
    }

    /// The weighted mean of the adjusted Rand index between `labels` and each voter, at least 0.
    pub fn agreement(&self, labels: &[usize]) -> f64 {
        let total: f64 = self.0.iter().map(|(weight, _)| weight).sum();
        let vote = |(weight, other): &(f64, &[usize])| weight * Scores::ari_between(labels, other);
        (self.0.iter().map(vote).sum::<f64>() / total).max(0.0)
    }
}
