//! An order of the rows and of the columns that depends on their values alone. Samples, ties, seeds
//! and rounding then fall alike however the table was laid out, and one sorted by class gives nothing away.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::scaling::mean_and_deviation;
use crate::Matrix;
use crate::linear::dense::column_of;
use crate::linear::order;

/// The column that takes each place. Those of one of the `categories` stay together.
pub fn columns(points: &Matrix, categories: &[Range<usize>]) -> Vec<usize> {
    let mut columns = Vec::from_iter(0..points.ncols());
    let of_rows = row_keys(points, &columns);
    let key = |c| marks(column_of(points, c)).zip(&of_rows).map(|(mark, key)| mark * key).sum();
    let keys: Vec<f64> = (0..points.ncols()).map(key).collect();
    let mut shared = keys.clone();
    for levels in categories {
        shared[levels.clone()].fill(keys[levels.clone()].iter().sum());
        order::sort_by(&mut columns[levels.clone()], |&column| keys[column]);
    }
    order::sort_by(&mut columns, |&column| shared[column]);
    columns
}

/// The row that takes each place, once the `columns` have theirs.
pub fn rows(points: &Matrix, columns: &[usize]) -> Vec<usize> {
    let keys = row_keys(points, columns);
    let mut rows = Vec::from_iter(0..points.nrows());
    order::sort_by(&mut rows, |&row| keys[row]);
    // In the order of the keys, ties between neighbours would all be broken to one side.
    let mut random = ChaCha8Rng::seed_from_u64(0);
    // A sample that was drawn from the same stream would undo the shuffle, and hold the lowest keys.
    random.set_stream(1);
    rows.shuffle(&mut random);
    rows
}

fn row_keys(points: &Matrix, columns: &[usize]) -> Vec<f64> {
    let mut keys = vec![0.0; points.nrows()];
    for &column in columns {
        keys.iter_mut().zip(marks(column_of(points, column))).for_each(|(key, mark)| *key += mark);
    }
    keys
}

/// The values without their unit. Plain scores would have one sum for all rows of shares that add up to 1.
fn marks(column: &[f64]) -> impl Iterator<Item = f64> {
    let (mean, deviation) = mean_and_deviation(column);
    let unit = if deviation > 0.0 { deviation } else { f64::INFINITY };
    column.iter().map(move |value| (value - mean) / unit).map(|score| score + 0.3 * score.abs())
}

#[cfg(test)]
mod tests {
    use super::super::nodes::Nodes;
    use super::*;

    #[test]
    fn a_sample_of_the_arranged_rows_is_a_fair_one() {
        let rows = rows(&Matrix::from_fn(5000, 1, |row, _| row as f64), &[0]);
        let sum: usize = Nodes::whole(5000).draw(1000).iter().map(|&place| rows[place]).sum();
        assert!((2300..2700).contains(&(sum / 1000)), "{sum}");
    }
}
