//! Agreement between two labellings.

use std::collections::BTreeMap;

use super::Confusion;
use crate::clustering::classes::Classes;
use crate::linear::cloud::sizes;

/// With more classes than this, the labels are ids, and a table of them is of no use.
const MOST_CLASSES: usize = 1000;

/// How well clusters agree with true classes. Both are 1 for full agreement.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(bindings, derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Scores {
    /// Mutual information, divided by the geometric mean of the two entropies.
    pub nmi: f64,
    /// The adjusted Rand index, which is 0 on average by chance.
    pub ari: f64,
}

impl Scores {
    /// Compares the two labels of each point.
    pub fn new(pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let (mut cells, mut rows, mut columns) =
            (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        for (a, b) in pairs {
            *cells.entry((a, b)).or_insert(0.0) += 1.0;
            *rows.entry((a, 0)).or_insert(0.0) += 1.0;
            *columns.entry((0, b)).or_insert(0.0) += 1.0;
        }
        if cells.len() == rows.len() && cells.len() == columns.len() {
            return Self { nmi: 1.0, ari: 1.0 };
        }
        let total: f64 = cells.values().sum();
        let tables = [cells, rows, columns];
        let sum_over = |term: &dyn Fn(f64) -> f64| -> [f64; 3] {
            tables.each_ref().map(|counts| counts.values().map(|&count| term(count)).sum())
        };

        let [joint, first, second] = sum_over(&|count| -count / total * libm::log(count / total));
        let shared = first + second - joint;
        let nmi = if shared > 1e-14 { shared / (first * second).sqrt() } else { 0.0 };

        Self { nmi, ari: adjusted_rand_index(sum_over(&pairs_among), total) }
    }

    /// The adjusted Rand index of two labellings whose labels are small numbers. It is far quicker
    /// than [`new`](Self::new).
    pub(crate) fn ari_between(a: &[usize], b: &[usize]) -> f64 {
        let [rows, columns] = [a, b].map(|labels| labels.iter().max().map_or(0, |last| last + 1));
        let mut cells = vec![0; rows * columns];
        a.iter().zip(b).for_each(|(a, b)| cells[a * columns + b] += 1);
        let pairs =
            |counts: Vec<usize>| counts.into_iter().map(|count| pairs_among(count as f64)).sum();
        adjusted_rand_index([cells, sizes(a, rows), sizes(b, columns)].map(pairs), a.len() as f64)
    }

    /// Compares `labels` with the classes, on the rows that have a class.
    pub(crate) fn against(classes: &Classes, labels: &[usize]) -> Self {
        let pairs = labels.iter().zip(&classes.codes);
        Self::new(pairs.filter_map(|(&label, &class)| Some((label, class?))))
    }
}

fn pairs_among(count: f64) -> f64 {
    count * (count - 1.0) / 2.0
}

/// From the number of pairs of points that share a label in both labellings, in the first, and in
/// the second.
fn adjusted_rand_index([both, first, second]: [f64; 3], points: f64) -> f64 {
    let chance = first * second / pairs_among(points);
    if both == first && both == second {
        1.0
    } else {
        (both - chance) / ((first + second) / 2.0 - chance)
    }
}

impl Confusion {
    /// Counts the rows of each class in each cluster, unless there are too many classes.
    pub(crate) fn new(classes: &Classes, labels: &[usize], k: usize) -> Option<Self> {
        (classes.names.len() <= MOST_CLASSES).then(|| {
            let mut counts = vec![vec![0; classes.names.len()]; k];
            for (&label, &class) in labels.iter().zip(&classes.codes) {
                class.inspect(|&class| counts[label][class] += 1);
            }
            Self { classes: classes.names.clone(), counts }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_agree_with_scikit_learn() {
        // From normalized_mutual_info_score(average_method="geometric") and adjusted_rand_score.
        let cases: [(&[usize], &[usize], f64, f64); 5] = [
            (&[0, 0, 0, 1, 1, 1], &[0, 0, 1, 1, 2, 2], 0.5295405780575618, 0.24242424242424243),
            (&[0, 1, 2, 0, 1, 2, 0, 0], &[1, 1, 0, 0, 2, 2, 1, 1], 0.396240625180289, 0.125),
            (&[0, 0, 1, 1], &[0, 1, 0, 1], 0.0, -0.5),
            (&[0, 0, 0, 0], &[0, 1, 2, 3], 0.0, 0.0),
            (&[0, 0, 1, 2], &[5, 5, 3, 4], 1.0, 1.0),
        ];
        for (a, b, nmi, ari) in cases {
            let scores = Scores::new(a.iter().copied().zip(b.iter().copied()));
            assert!((scores.nmi - nmi).abs() < 1e-12 && (scores.ari - ari).abs() < 1e-12, "{a:?}");
        }
    }
}
