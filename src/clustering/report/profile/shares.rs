//! Which values of the categories are commoner in a cluster than overall.

use crate::dataset::Category;

pub const MOST_SHARES: usize = 5;
/// A share that is nearer than this to the overall one is not reported.
const LEAST_EXCESS: f64 = 0.1;
/// The probability that any share is reported for categories that are unrelated to the clusters.
const FALSE_ALARMS: f64 = 0.05;

/// How common one value of a category is in a cluster.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Share {
    /// The category's name.
    pub column: String,
    /// The value.
    pub level: String,
    /// The share of the cluster's rows that have it, from 0 to 1.
    pub share: f64,
    /// The share of all rows that have it.
    pub overall_share: f64,
}

impl Share {
    pub(super) fn excess(&self) -> f64 {
        self.share - self.overall_share
    }

    /// The cluster's mean standard score in a 0/1 column for this value.
    pub(super) fn score(&self) -> f64 {
        self.excess() / (self.overall_share * (1.0 - self.overall_share)).sqrt()
    }
}

/// For each cluster, the most distinctive value of each category that has one.
pub fn shares(categories: &[&Category], labels: &[usize], sizes: &[usize]) -> Vec<Vec<Share>> {
    let (rows, mut shares) = (labels.len(), vec![Vec::<Share>::new(); sizes.len()]);
    // Each level is tested in each cluster, so that probability is divided among all tests (Bonferroni).
    let tests =
        sizes.len() * categories.iter().map(|category| category.levels.len()).sum::<usize>();
    for Category { name, levels, codes } in categories {
        let mut totals = vec![0; levels.len()];
        let mut counts = vec![totals.clone(); sizes.len()];
        for (&code, &label) in codes.iter().zip(labels) {
            totals[code as usize] += 1;
            counts[label][code as usize] += 1;
        }
        for ((shares, counts), &size) in shares.iter_mut().zip(counts).zip(sizes) {
            let share = |level: usize| counts[level] as f64 / size.max(1) as f64;
            let overall = |level: usize| totals[level] as f64 / rows as f64;
            let excess = |level: usize| share(level) - overall(level);
            let is_distinctive = |&level: &usize| {
                excess(level) >= LEAST_EXCESS
                    && p_value(counts[level], size, totals[level], rows) * tests as f64
                        <= FALSE_ALARMS
            };
            let distinctive = (0..levels.len()).filter(is_distinctive);
            let Some(best) = distinctive.max_by(|&a, &b| excess(a).total_cmp(&excess(b))) else {
                continue;
            };
            let rank = shares.partition_point(|other| other.excess() >= excess(best));
            let (column, level) = (name.clone(), levels[best].clone());
            shares.insert(
                rank,
                Share { column, level, share: share(best), overall_share: overall(best) },
            );
            shares.truncate(MOST_SHARES);
        }
    }
    shares
}

/// Fisher's exact test: how likely `size` of the `rows`, drawn at random, are to hold at least
/// `count` of the `total` that have some value. `count` is above its expectation.
fn p_value(count: usize, size: usize, total: usize, rows: usize) -> f64 {
    let ln_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    let ln_choose = |n, r| ln_factorial(n) - ln_factorial(r) - ln_factorial(n - r);
    let exactly = |count| {
        libm::exp(
            ln_choose(total, count) + ln_choose(rows - total, size - count) - ln_choose(rows, size),
        )
    };
    // The terms fall ever faster, so those that are left out add nothing.
    (count..=size.min(total)).map(exactly).take_while(|&term| term > 1e-18).sum()
}
