//! The part that single columns play in the groups.

use crate::clustering::space::columns::{Columns, Kind};
use crate::clustering::space::rows::Rows;
use crate::clustering::space::scaling::mean_and_deviation;
use crate::linear::cloud::sizes;
use crate::linear::order;

/// The clusters follow a column if they explain this share of its variance.
const FOLLOWED: f64 = 0.5;
/// They ignore a column if they explain less than this, beyond what chance gives.
const IGNORED: f64 = 0.1;
/// Two columns are unrelated if one explains less than this share of the other's variance.
const UNRELATED: f64 = 0.02;
/// The valleys between two equal Gaussians that lie about six, and four, standard deviations apart.
pub const DEEP_VALLEY: f64 = 0.125;
pub const SHALLOW_VALLEY: f64 = 0.5;
/// A valley's depth is lowered by this many standard errors, since it is the deepest of many.
const CHANCE: f64 = 3.0;

/// For each column, the share of its variance that the clusters explain.
fn explained(rows: &Rows, labels: &[usize], k: usize) -> Vec<f64> {
    let sizes = sizes(labels, k);
    let share = |column: &[f64]| {
        let ((mean, deviation), mut sums) = (mean_and_deviation(column), vec![0.0; k]);
        column
            .iter()
            .zip(labels)
            .for_each(|(x, &label)| sums[label] += (x - mean) / deviation.max(f64::MIN_POSITIVE));
        let between: f64 =
            sums.iter().zip(&sizes).map(|(sum, &size)| sum * sum / size.max(1) as f64).sum();
        between / labels.len() as f64
    };
    (0..rows.ncols()).map(|c| share(&rows.column(c))).collect()
}

/// What single columns show of the groups.
pub struct SingleColumns {
    /// The least [`valley`] among the columns of numbers that the clusters follow.
    pub deepest_valley: f64,
    /// The columns that make the clusters each on its own, if any do: one column, or several
    /// unrelated ones whose combinations are the clusters.
    pub deciding: Vec<usize>,
}

impl SingleColumns {
    pub fn new(rows: &Rows, columns: &Columns, labels: &[usize], k: usize) -> Self {
        let shares = explained(rows, labels, k);
        let is_number = |c: usize| matches!(columns.kinds[c], Kind::FewValues | Kind::Continuous);
        // Among very many columns, some would have a valley by chance.
        let followed = (0..shares.len())
            .filter(|&c| shares[c] >= FOLLOWED && is_number(c) && !columns.is_wide());
        let valleys = Vec::from_iter(followed.map(|c| (c, valley(rows.values(c)))));
        let split = Vec::from_iter(
            valleys.iter().filter(|(_, depth)| *depth < SHALLOW_VALLEY).map(|&(c, _)| c),
        );
        let are_unrelated = || {
            let pairs = split
                .iter()
                .flat_map(|&a| split.iter().take_while(move |&&b| b < a).map(move |&b| [a, b]));
            pairs
                .map(|[a, b]| correlation([&rows.column(a), &rows.column(b)]))
                .all(|r| r * r < UNRELATED)
        };
        let deciding = match decider(&shares, columns, labels.len(), k) {
            Some(column) => vec![column],
            None if are_others_ignored(&shares, &split, labels.len(), k) && are_unrelated() => {
                split
            }
            None => Vec::new(),
        };
        Self {
            deepest_valley: valleys.iter().map(|(_, depth)| *depth).fold(1.0, f64::min),
            deciding,
        }
    }
}

/// The column that the clusters follow while they ignore all others, if there is one. For a one-hot
/// category, this is its first feature.
pub fn deciding_column(
    rows: &Rows,
    columns: &Columns,
    labels: &[usize],
    k: usize,
) -> Option<usize> {
    decider(&explained(rows, labels, k), columns, labels.len(), k)
}

fn decider(shares: &[f64], columns: &Columns, rows: usize, k: usize) -> Option<usize> {
    let top = (0..shares.len()).max_by(|&a, &b| shares[a].total_cmp(&shares[b]))?;
    let own = columns.groups().into_iter().find(|group| group.contains(&top));
    let own = own.unwrap_or(top..top + 1);
    // A word is only a part of its column.
    (columns.kinds[top] != Kind::Word).then_some(())?;
    (shares[top] >= FOLLOWED && are_others_ignored(shares, &Vec::from_iter(own.clone()), rows, k))
        .then_some(own.start)
}

fn are_others_ignored(shares: &[f64], own: &[usize], rows: usize, k: usize) -> bool {
    // By chance alone, k clusters explain about (k − 1)/N.
    let most = IGNORED + 2.0 * (k - 1) as f64 / rows as f64;
    (0..shares.len()).all(|c| own.contains(&c) || shares[c] < most)
}

/// Whether some column is discrete, or has one value in over a tenth of its rows.
pub fn has_common_values(rows: &Rows, columns: &Columns) -> bool {
    let has_common_value = |c: usize| {
        let mut values = rows.values(c).to_vec();
        order::sort(&mut values);
        values.chunk_by(|a, b| a == b).any(|equal| equal.len() > (rows.nrows() / 10).max(1))
    };
    let mut kinds = columns.kinds.iter().enumerate().filter(|(_, kind)| **kind != Kind::Constant);
    kinds.any(|(c, kind)| kind.is_discrete() || has_common_value(c))
}

fn correlation(pair: [&[f64]; 2]) -> f64 {
    let [(mean_a, deviation_a), (mean_b, deviation_b)] = pair.map(mean_and_deviation);
    let products = pair[0]
        .iter()
        .zip(pair[1])
        .map(|(a, b)| (a - mean_a) / deviation_a * (b - mean_b) / deviation_b);
    products.sum::<f64>() / pair[0].len() as f64
}

/// The density in the deepest valley of the values, as a share of the lower of the peaks on its two
/// sides. It is 1 if there is no valley beyond chance.
fn valley(column: &[f64]) -> f64 {
    let values = without_ties(column);
    let mut deepest: f64 = 1.0;
    // Wide windows find shallow valleys, and narrow ones find the valley beside a small group.
    for window in [values.len() / 8, values.len() / 32].into_iter().filter(|&window| window >= 3) {
        // The density is inversely proportional to the span of a fixed number of sorted values.
        let spans = Vec::from_iter(values.windows(window + 1).map(|run| run[window] - run[0]));
        let mut least_after = spans.clone();
        (1..spans.len())
            .rev()
            .for_each(|i| least_after[i - 1] = least_after[i - 1].min(least_after[i]));
        let (mut least_before, allowance) =
            (f64::INFINITY, libm::exp(CHANCE / (window as f64).sqrt()));
        for (&span, after) in spans.iter().zip(least_after) {
            least_before = least_before.min(span);
            deepest = deepest.min(allowance * least_before.max(after) / span);
        }
    }
    deepest
}

/// The sorted values, with equal ones spread evenly half way to the next different value on each
/// side. Rounded values then have no valley between one step and the next.
fn without_ties(column: &[f64]) -> Vec<f64> {
    let mut sorted = column.to_vec();
    order::sort(&mut sorted);
    let (runs, mut values) = (Vec::from_iter(sorted.chunk_by(|a, b| a == b)), Vec::new());
    for (position, run) in runs.iter().enumerate() {
        let half_way = |other: usize| runs.get(other).map(|other| (other[0] - run[0]).abs() / 2.0);
        let (below, above) = (half_way(position.wrapping_sub(1)), half_way(position + 1));
        let [below, above] = [below.or(above), above.or(below)].map(|reach| reach.unwrap_or(0.0));
        let step = (below + above) / run.len() as f64;
        let spread = (0..run.len()).map(|i| run[0] - below + (i as f64 + 0.5) * step);
        values.extend(spread.map(|value| if run.len() == 1 { run[0] } else { value }));
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::dense::noise;

    #[test]
    fn only_a_real_gap_is_a_valley() {
        let uniform = noise(400, 1, 1);
        let valley_of = |change: fn(usize, f64) -> f64| {
            valley(&Vec::from_iter(
                uniform.iter().enumerate().map(|(row, &x)| change(row, x + 0.5)),
            ))
        };
        assert!(valley_of(|_, x| x) > SHALLOW_VALLEY);
        assert!(valley_of(|_, x| (5.0 * x).floor()) > SHALLOW_VALLEY, "rounded");
        assert!(valley_of(|_, x| (x - 0.6).max(0.0)) > SHALLOW_VALLEY, "mostly zero");
        assert!(valley_of(|_, x| libm::exp(8.0 * x)) > SHALLOW_VALLEY, "skewed");
        assert!(valley_of(|row, x| x + (row % 2 * 3) as f64) < DEEP_VALLEY);
        assert!(valley_of(|row, x| x + f64::from(row < 25) * 9.0) < DEEP_VALLEY, "a small group");
    }
}
